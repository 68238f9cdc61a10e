"""What is examined, and the ways in which it can fail to answer."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from lowdiam_spec import Violation
from lowdiam_spec.rules.congest import congest_bandwidth, congest_edges

from ...model.claims import Claim
from ...model.message import Message
from ..checks import CRASH
from ..request import Request

TIMEOUT = "program.timeout"
UNFLUSHED = "program.unflushed"
MALFORMED = "program.malformed"
ENDLESS = "program.endless"
NO_OUTPUT = "program.no-output"
UNSTOPPED = "program.never-stops"
ROUNDS = "program.rounds"

PROMPT_FAULTS = (CRASH, MALFORMED, NO_OUTPUT, ROUNDS, congest_bandwidth.name, congest_edges.name)
"""To meet any other fault of a program again means to wait again."""


class NotAsked(Exception):
    """The request is beyond the limits, or beyond the program's speed."""


class CutOff(NotAsked):
    """The program was still at work when its time was up."""


class Wire(Protocol):
    """What passed between the nodes of a node program."""

    def messages(self) -> Iterator[Message]: ...

    def round_of(self, broken: Violation) -> int | None:
        """When the fault happened, if that can be told."""


@dataclass(frozen=True)
class Reply:
    answer: Claim | Violation
    seconds: float
    transcript: Sequence[str] = ()
    stderr: str = ""
    lists_quiet_steps: bool = False
    run: Wire | None = None


class Subject(Protocol):
    def ask(self, request: Request, kind: str, seconds: float, alone: bool) -> Reply:
        """With `alone`, nothing that was asked before or after may bear on the reply."""


@runtime_checkable
class Reporting(Protocol):
    """A subject that has more to say than whether its answers were right."""

    def may_not_stop(self) -> bool: ...

    def fields(self) -> dict[str, Any]: ...

    def lines(self) -> list[str]: ...

    def notes(self, passed: bool) -> Iterable[str]: ...
