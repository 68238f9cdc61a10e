"""Ask a foreign program for one answer, and tell apart the ways in which it can fail to give it."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from time import monotonic

from lowdiam_spec import RuleBroken, Violation

from ..model.claims import Claim, Trace
from ..model.errors import InputError
from ..oracle.reading import read_lines
from ..oracle.traces import judge_trace
from ..running.kinds import KINDS
from ..testing.checks import CRASH
from ..testing.exam.subject import ENDLESS, MALFORMED, TIMEOUT, UNFLUSHED
from ..testing.request import Request
from ..trace import StepLine
from .allowance import Allowance
from .process import GRACE, Process, ending
from .quiet import thinned

_ANSWER = "its answer"


class ProgramFault(Exception):
    """The program gave no answer that could be judged."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name, self.message = name, message


class Conversation:
    """The requests and answers of one process."""

    def __init__(self, command: Sequence[str], kind: str) -> None:
        self.process, self._kind = Process(command), KINDS[kind]
        self._key = f'"{self._kind.key}"'
        self.answered, self.waited = 0, 0.0
        """How many answers came, and how many seconds the latest took."""
        self.transcript: list[str] = []
        """The lines of the latest answer, as far as it went."""
        self.lists_quiet_steps = False
        self._pending, self._ended = bytearray(), False

    def ask(self, request: Request, seconds: float, last: bool) -> Claim:
        """A well-formed answer of the right kind, or `ProgramFault`."""
        self.transcript = []
        if self.answered:
            self._expect_silence(0)
        self.process.send(
            json.dumps(request.fields(self._kind.name), check_circular=False).encode() + b"\n"
        )
        if last:
            self.process.close_input()
        lines = thinned(self._lines(seconds, _limit(request), last), request.parameters.steps)
        try:
            claim = read_lines(lines, _ANSWER, request.network, whole=False)
            if claim.kind != self._kind.name:
                traced = ", or the trace of one" * bool(self._kind.trace_format)
                raise InputError(f"expected {self._kind.one}{traced}; see --kind", _ANSWER)
            if isinstance(claim, Trace):
                read = list(claim.lines)
                steps = (line for line in read if isinstance(line, StepLine))
                self.lists_quiet_steps |= any(line.step and not line.proposals for line in steps)
                claim = replace(claim, lines=iter(read))
        except InputError as error:
            shown = self.transcript[-1]
            raise ProgramFault(
                MALFORMED,
                f"{error}. Standard output is for the answer alone, one JSON object a line; "
                f"logs go to standard error. The line was {shown[:120]!r}",
            ) from None
        except ProgramFault as fault:
            if fault.name != ENDLESS or not (broken := self._first_fault(request)):
                raise
            where = str(broken).partition("\n")[0]
            raise ProgramFault(ENDLESS, f"{fault.message}. Before that, {where}") from None
        self.answered += 1
        if last:
            self.linger(GRACE)
        return claim

    def _first_fault(self, request: Request) -> Violation | None:
        """Steps that loop have usually gone wrong long before their output is too long."""
        try:
            claim = read_lines(self.transcript, _ANSWER, request.network)
            if isinstance(claim, Trace):
                judge_trace(request.network, request.parameters, claim, exact=False)
        except RuleBroken as broken:
            return broken.violation
        except InputError:  # It is cut off.
            pass
        return None

    def linger(self, seconds: float) -> None:
        """Wait a moment after an answer, and raise if the program goes on writing or crashes.

        How it takes the end of its input is its own affair, so the input stays as it is.
        """
        self._expect_silence(seconds)
        if status := self.process.exit_status(GRACE if self._ended else 0):
            raise ProgramFault(CRASH, f"it answered, but then {ending(status)}")

    def _expect_silence(self, seconds: float) -> None:
        if not self._ended and not self._pending.strip():
            self._take(seconds)
        if extra := bytes(self._pending.strip()[:120]).decode(errors="replace"):
            raise ProgramFault(
                MALFORMED, f"it wrote more after the line that holds {self._key}: {extra!r}"
            )

    def _take(self, seconds: float) -> int | None:
        """Add output to what is pending. Return its size, or `None` if none came in time."""
        chunk = self.process.receive(seconds)
        if chunk is None:
            return None
        self._pending += chunk
        self._ended = not chunk
        return len(chunk)

    def _lines(self, seconds: float, limit: int, last: bool) -> Iterator[str]:
        self.waited, size, searched, time = 0.0, 0, 0, Allowance(seconds)
        while True:
            end = self._pending.find(b"\n", searched)
            if end < 0 and self._ended:
                if self.process.exit_status(GRACE) or not self._pending.strip():
                    raise self._crash()
                end = len(self._pending)
            if end >= 0:
                line, searched = self._pending[:end].decode(errors="replace"), 0
                del self._pending[: end + 1]
                if line := line.removeprefix("\ufeff").strip():
                    self.transcript.append(line)
                    yield line
                continue
            searched = len(self._pending)
            if time.is_spent:
                raise self._silence(seconds, size, last)
            with time.waiting() as wait:  # Our time on its lines is not its own.
                size += self._take(wait) or 0
            self.waited = time.spent
            if size > limit:
                raise ProgramFault(
                    ENDLESS,
                    f"its output is endless: {size:,} bytes, beyond the limit for this request, "
                    f"and still no line that holds {self._key}",
                )

    def _crash(self) -> ProgramFault:
        status = self.process.exit_status(0)
        ended = ending(status)
        hint = ""
        if status == 0 and self.answered == 1:
            hint = "; if it serves one request and exits, add --once"
        return ProgramFault(CRASH, f"it {ended} before its answer was complete{hint}")

    def _silence(self, seconds: float, size: int, input_closed: bool) -> ProgramFault:
        """A program that only forgot to flush gives up its answer when its input ends."""
        if self.process.exit_status(0):  # a descendant keeps the pipe open
            return self._crash()
        if self._key.encode() in self._pending and self._pending.rstrip().endswith(b"}"):
            return ProgramFault(UNFLUSHED, "its answer was not flushed with a final newline")
        if not input_closed:
            self.process.close_input()
            deadline = monotonic() + GRACE
            while self._key.encode() not in self._pending[-(1 << 20) :] and monotonic() < deadline:
                if not self._take(deadline - monotonic()):
                    break
                del self._pending[: -(1 << 20)]
            if self._key.encode() in self._pending:
                return ProgramFault(
                    UNFLUSHED,
                    f"no answer came within {seconds:g} seconds, but one did when its input was "
                    "closed. Flush standard output after each answer. If it reads all its input "
                    "first, add --once; if it is only slow, raise --timeout",
                )
        return ProgramFault(
            TIMEOUT,
            f"it timed out: no whole answer within {seconds:g} seconds ({size:,} bytes came); "
            "if it is only slow, raise --timeout",
        )


def _limit(request: Request) -> int:
    """Several times the bytes of a trace that lists every step, quiet ones too."""
    bits, nodes = request.parameters.bits, len(request.nodes)
    forests, steps = 4 * bits * nodes * (2 * bits + 32), 256 * bits * request.parameters.steps
    return (1 << 20) + min(forests, 1 << 30) + min(steps, 1 << 27)
