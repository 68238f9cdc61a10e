"""Status 1 means a broken rule and nothing else."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from lowdiam.reference import steps
from tests.cli.processes import LOWDIAM, prepared, shell

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux")

NOTED = "cluster @path:4 --seed 1"
"""It writes to both streams."""
BROKEN = "check @path:4 empty.json"


def cases(quick, more):
    return [*quick, *(pytest.param(*case, marks=pytest.mark.campaign) for case in more)]


def run_with(number, fault, words):
    """The status, and what came on the other stream."""
    Path("empty.json").write_text('{"clusters": []}')
    if fault != "broken":
        status, *streams = shell(f"lowdiam {words} {number}>{REDIRECTIONS[fault]}")
        return status, streams[2 - number]
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing) as pipe:
        out, err = (pipe, subprocess.PIPE) if number == 1 else (subprocess.PIPE, pipe)
        done = subprocess.run([*LOWDIAM, *words.split()], stdout=out, stderr=err, text=True)
    return done.returncode, done.stderr if number == 1 else done.stdout


REDIRECTIONS = {"closed": "&-", "full": "/dev/full"}
FAULTS = [*REDIRECTIONS, "broken"]
STATUSES = {NOTED: 0, BROKEN: 1, "cluster missing": 2, "cluster --nonsense": 2, "": 2, "-h": 0}


@pytest.mark.parametrize(
    ("fault", "words"),
    cases(
        [("closed", NOTED), ("full", NOTED), ("broken", "nonsense")],
        [(fault, words) for fault in FAULTS for words in STATUSES],
    ),
)
def test_standard_error_has_no_bearing_on_the_status(fault, words):
    status, out = run_with(2, fault, words)
    assert status == STATUSES.get(words, 2)
    assert ("Engine: reference" in out) == (words == NOTED) and "lowdiam: " not in out


PRINTING = ["--help", "view -h", "", "cluster @path:4", "cluster @path:4 --json", BROKEN]


@pytest.mark.parametrize(
    ("fault", "words"),
    cases(
        [*((fault, "--version") for fault in FAULTS), ("broken", "-h"), ("full", PRINTING[4])],
        [(fault, words) for fault in FAULTS for words in PRINTING],
    ),
)
def test_lost_output_is_an_error_of_one_line(fault, words):
    cause = {"closed": "it is closed", "full": "No space left on device"}.get(fault)
    message = f"lowdiam: error: standard output: cannot write: {cause}\n"
    assert run_with(1, fault, words) == ((2, message) if cause else (141, ""))


def test_a_full_pipe_that_does_not_block_is_waited_for():
    code = "import os, lowdiam.cli.status as s; os.set_blocking(1, False)\n"
    code += "s.print_version = lambda: print('x' * 5_000_000)"
    assert prepared(code, "--version") == (0, "x" * 5_000_000 + "\n", "")


def test_no_file_takes_the_place_of_a_closed_stream():
    code = "import os, lowdiam.reference.steps as s; real = s.proposers; os.close(2)\n"
    code += "import contextlib\ndef noisy(state):\n"
    code += "    with contextlib.suppress(OSError): os.write(2, b'noise from a C library')\n"
    code += "    return real(state)\ns.proposers = noisy"
    assert prepared(code, "cluster", "@path:4", "--trace", "t")[0] == 0
    assert "clusters" in [json.loads(line) for line in Path("t").read_text().splitlines()][-1]


def test_a_damaged_installation_is_an_internal_error():
    status, _, err = prepared("import sys; sys.modules['typer'] = None", "cluster", "@path:4")
    assert status == 70 and "internal error" in err and "ModuleNotFoundError" in err


@pytest.mark.parametrize(
    ("error", "expected", "words"),
    [
        (KeyError("slip"), 70, "KeyError: 'slip'"),
        (EOFError(), 70, "internal error"),
        (RecursionError(), 70, "internal error"),
        (BrokenPipeError(32, "Broken pipe"), 2, "error: Broken pipe"),
        (OSError(24, "Too many open files", "g"), 2, "error: g: Too many open files"),
        (MemoryError(), 2, "more memory"),
        (RuntimeError("can't start new thread"), 2, "no thread can be started"),
        (SystemExit(1), 2, ""),
        (typer.Abort(), 2, ""),
        (typer.Exit(3), 3, ""),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_no_other_fault_passes_for_a_broken_rule(cli, monkeypatch, error, expected, words):
    def fail(state):
        raise error

    monkeypatch.setattr(steps, "proposers", fail)
    status, out, err = cli("cluster", "@path:4")
    assert (status, out) == (expected, "") and words in err


def test_a_working_folder_that_is_gone_is_named():
    status, _, err = shell("mkdir d; cd d; rmdir ../d; lowdiam cluster @path:4 -o r.json")
    assert status == 2 and "folder" in err and "Traceback" not in err


@pytest.mark.parametrize("limit", ["-v 250000", "-d 60000"])
def test_a_low_limit_on_memory_is_no_broken_rule(limit):
    status, _, err = shell(f"ulimit {limit}; lowdiam cluster @path:4 --engine fast")
    assert status == 2 and "ulimit -v" in err


@pytest.mark.campaign
@pytest.mark.parametrize("kind", ["-v", "-d"])
def test_every_limit_on_memory_gives_a_result_or_a_message(kind):
    command = "ulimit {} {}; lowdiam cluster @path:9 --engine fast"
    statuses = [shell(command.format(kind, size))[0] for size in range(150_000, 950_000, 50_000)]
    assert set(statuses) == {0, 2}


@pytest.mark.parametrize("mode", [[], ["--node-program"]])
@pytest.mark.parametrize(
    "program",
    [
        [sys.executable, "mispelt.py"],
        [sys.executable, "-m", "mispelt"],
        ["env", "A=1", sys.executable, "-W", "ignore", "mispelt"],
        ["sh", "mispelt.sh"],
        ["env", "no-such-program"],
    ],
)
def test_a_program_that_never_started_broke_no_rule(cli, mode, program):
    status, _, err = cli("conform", *mode, "--", *program)
    assert status == 2 and "cannot run" in err and not os.listdir()


def test_a_program_that_started_and_missed_a_file_has_crashed(cli):
    Path("p.py").write_text("open('other.py')")
    Path("q.json").write_text('{"edges": [[0, 1]]}')
    status, out, _ = cli("fuzz", "--replay", "q.json", "--", sys.executable, "p.py", "other.py")
    assert status == 1 and "program.crash" in out


def test_a_program_that_has_answered_once_has_started(cli):
    Path("p").write_text("[ -e ran ] && exec no-such-program; >ran; read x; echo '{}'")
    status, out, _ = cli("conform", "--", "sh", "p")
    assert status == 1 and "program." in out


def test_the_status_of_a_program_is_seen_even_if_its_signal_was_ignored():
    code = "import signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN)"
    Path("q.json").write_text('{"edges": []}')
    status, out, _ = prepared(code, "fuzz", "--replay", "q.json", "--", "sh", "-c", "exit 3")
    assert status == 1 and "status 3" in out


@pytest.mark.parametrize("mode", [[], ["--node-program"]])
def test_an_interpreter_may_miss_its_script_on_standard_output(cli, mode):
    Path("R").write_text("#!/bin/sh\necho \"Fatal error: cannot open file '$1'\"; exit 2\n")
    Path("R").chmod(0o755)
    status, _, err = cli("conform", *mode, "--", "./R", "mispelt.R")
    assert status == 2 and "cannot open file 'mispelt.R'" in err
