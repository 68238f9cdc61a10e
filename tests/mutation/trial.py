"""Run tests in a fork of a pytest session that has not yet imported lowdiam."""

import os
import resource
import signal
import sys
import traceback
from dataclasses import dataclass
from itertools import zip_longest
from threading import BrokenBarrierError

import pytest

MEMORY_BYTES = 2 << 30
STALL_SECONDS = 900


@dataclass(frozen=True)
class Verdict:
    outcome: str
    """`passed`, `failed` (a test), `broken` (an import) or `runaway` (CPU time or memory)."""
    where: str
    """The test or the test file that ended the trial."""
    cpu_seconds: float


def trial(session, files, cpu_seconds=0):
    """Run these test files in order, as far as the first failure."""
    reader, writer = os.pipe()
    sys.stdout.flush()
    if (child := os.fork()) == 0:
        try:
            # The limit is on CPU time, which other load does not use up. The clock only ends a
            # stall, and that is an error, never a kill.
            signal.setitimer(signal.ITIMER_PROF, cpu_seconds)
            signal.alarm(STALL_SECONDS)
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            _Child(writer).run(session, files)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writer)
    with open(reader) as pipe:
        said = pipe.read()
    _, status, usage = os.wait4(child, 0)
    status = os.waitstatus_to_exitcode(status)
    outcome, _, where = (said or "runaway").partition(" ")
    if status not in (0, -signal.SIGPROF) or outcome == "stalled":
        raise RuntimeError(f"a trial stalled or crashed, with status {status} {where}")
    return Verdict(outcome, where, usage.ru_utime + usage.ru_stime)


class _Child:
    """A pytest plugin that leaves at the first failure, before any report is formatted."""

    def __init__(self, writer):
        self.writer = writer

    def run(self, session, files):
        session.config.pluginmanager.register(self)
        for file in files:
            items = session.perform_collect([file])
            for item, following in zip_longest(items, items[1:]):
                item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
        self.leave("passed", "")

    def leave(self, outcome, where):
        os.write(self.writer, f"{outcome} {where}".encode())
        os._exit(0)

    def pytest_collectreport(self, report):
        if report.failed:
            self.leave("broken", report.nodeid)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if call.excinfo and call.excinfo.errisinstance(BrokenBarrierError):
            self.leave("stalled", item.nodeid)
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            runaway = call.excinfo.errisinstance(MemoryError)
            self.leave("runaway" if runaway else "failed", item.nodeid)
