"""A child process that can neither block us nor outlive us."""

import os
import re
import shlex
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, Full, Queue
from threading import Event, Thread
from typing import IO

from ..model.errors import InputError

GRACE = 1.0
"""Seconds that a program gets to flush and exit once its input is closed."""

_CHUNK = 1 << 20
_FLUSH = 0.1
_TAIL_BYTES, _TAIL_LINES = 2000, 10
_NOT_RUN = (126, 127)  # From a shell, from `env` and from the loader of shared libraries.
_SCRIPT = re.compile(r"\S+\.(py|[cm]?js|ts|rb|pl|lua|jl|R|sh|jar|java|php)")
# How Python, Java, Node.js, Perl and Ruby say that the program itself is missing.
_NO_PROGRAM = re.compile(
    r"python[\d.]*: (can't open file|can't find '__main__'|No module named|Error while finding)"
    r"|Error: (Could not find or load main class|Unable to access jarfile)|requireStack: \[\]"
    r"|Can't open perl script|ruby: No such file"
)


class Child:
    """It keeps the end of its standard error. The other two pipes are for a subclass to work."""

    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        self._guard, self._command = _Guard(), command
        try:
            # In a session of its own, whatever it starts can be killed with it.
            self._child = subprocess.Popen(
                list(command), 0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            self._guard.dismiss()
            hint = "; no shell is used, so give each word separately" if " " in command[0] else ""
            raise InputError(f"cannot run {command[0]!r}: {error.strerror}{hint}") from None
        self._guard.watch(self._child.pid)
        assert self._child.stdin and self._child.stdout
        self.stdin, self.stdout = self._child.stdin, self._child.stdout
        self._errors, self._stopped = b"", Event()
        self._error_reader = _pump(self._read_errors, self._child.stderr)

    def exit_status(self, seconds: float) -> int | None:
        try:
            return self._child.wait(seconds)
        except subprocess.TimeoutExpired:
            return None

    def check_started(self, printed: str = "") -> None:
        """For one that failed at once. If its interpreter found no program, none is wrong.

        R and PHP say so on standard output, which is what was `printed`.
        """
        script = next((word for word in self._command[1:] if not word.startswith("-")), "")
        lost = _SCRIPT.fullmatch(script) and not os.access(script, os.R_OK)
        if (printed and not lost) or not (status := self.exit_status(GRACE if lost else 0)):
            return
        self._error_reader.join(GRACE)
        said = " ".join(f"{printed} {self.error_tail()}".split())
        missing = _NO_PROGRAM.search(said) or (lost and os.path.basename(script) in said)
        if said and (status in _NOT_RUN or missing):
            raise InputError(f"cannot run {shlex.join(self._command)}: {said[:300]}")

    def stop(self) -> None:
        """Kill it and its descendants."""
        if not self._stopped.is_set():
            self._stopped.set()
            if sys.platform != "win32":
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(self._child.pid, signal.SIGKILL)
            self._child.kill()
            self._error_reader.join(_FLUSH)
            if self._error_reader.is_alive():  # A wrapper such as `timeout` makes its own group.
                self._guard.strike()
            self._guard.dismiss()
            self._child.wait()
            self._error_reader.join(1)

    def error_tail(self) -> str:
        """The end of its standard error so far."""
        return "\n".join(self._errors.decode(errors="replace").splitlines()[-_TAIL_LINES:])

    def _read_errors(self, pipe: IO[bytes]) -> None:
        while chunk := pipe.read(_CHUNK):
            self._errors = (self._errors + chunk)[-_TAIL_BYTES:]


class Process(Child):
    """Each pipe has its own thread, because the child may stop reading or writing at any time."""

    def __init__(self, command: Sequence[str]) -> None:
        super().__init__(command)
        _widen(self._child.stdout)
        self._input: Queue[bytes | None] = Queue()
        self._output: Queue[bytes] = Queue(maxsize=32)
        _pump(self._write, self.stdin)
        _pump(self._read, self.stdout)

    def send(self, data: bytes) -> None:
        self._input.put(data)

    def close_input(self) -> None:
        self._input.put(None)

    def receive(self, seconds: float) -> bytes | None:
        """The next output; empty at its end; `None` if there was none in time."""
        try:
            return self._output.get(timeout=max(seconds, 0))
        except Empty:
            return None

    def stop(self) -> None:
        self.close_input()
        super().stop()

    def _write(self, pipe: IO[bytes]) -> None:
        while (data := self._input.get()) is not None:
            rest = memoryview(data)
            while rest:
                rest = rest[pipe.write(rest) :]

    def _read(self, pipe: IO[bytes]) -> None:
        chunk: bytes | None = None
        while not self._stopped.is_set():
            chunk = pipe.read(_CHUNK) if chunk is None else chunk
            with suppress(Full):
                self._output.put(chunk, timeout=0.1)
                if not chunk:
                    return
                chunk = None


def ending(status: int | None) -> str:
    """How a program stopped answering. None means that it is still running."""
    if status is None:
        return "closed its standard output"
    if status >= 0:
        return f"{'crashed' if status else 'exited'} with status {status}"
    return f"crashed with signal {-status} ({signal.strsignal(-status)})"


class _Guard:
    """A shell that kills a program if we end without doing so, as under `kill -9`.

    It kills the program's process group and, where /proc shows it, the rest of its session.

    It waits for the end of a pipe that only we hold. It has a session of its own, so that what
    kills our whole group spares it. A shell starts in a millisecond, which Python does not.
    """

    _SCRIPT = """
        read leader || exit; read nothing; kill -s KILL -- "-$leader"
        cd /proc || exit
        for pid in [0-9]*; do
            read -r facts <"$pid/stat" || continue
            set -f; set -- ${facts##*) }
            [ "$4" = "$leader" ] && kill -s KILL "$pid"
        done
    """

    def __init__(self) -> None:
        self._shell: subprocess.Popen[bytes] | None = None
        with suppress(FileNotFoundError):  # Windows has neither this shell nor process groups.
            self._shell = subprocess.Popen(
                ["/bin/sh", "-c", self._SCRIPT],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env={},
                start_new_session=True,
            )

    def watch(self, group: int) -> None:
        if self._shell and self._shell.stdin:
            self._shell.stdin.write(b"%d\n" % group)

    def strike(self) -> None:
        if self._shell:
            self._shell.communicate()

    def dismiss(self) -> None:
        if self._shell:
            with self._shell:
                self._shell.kill()


def _widen(pipe: IO[bytes] | None) -> None:
    """With more room, the child goes on working while we prepare to judge it."""
    if sys.platform == "linux" and pipe:
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _CHUNK)


def _pump(work: Callable[[IO[bytes]], None], pipe: IO[bytes] | None) -> Thread:
    def run() -> None:
        assert pipe is not None
        # A broken pipe shows as the end of the output, which the caller reports.
        with suppress(OSError), pipe:
            work(pipe)

    thread = Thread(target=run, daemon=True)
    thread.start()
    return thread
