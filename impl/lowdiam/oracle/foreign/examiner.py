"""Put one case to a foreign program and judge its answer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from time import monotonic

from lowdiam_spec import Violation

from ...network import Network
from ...testing.cases import Case
from ...testing.shrinking import shrink
from ..claims import Trace
from ..judge import Demands, judge
from ..verdict import Verdict
from .protocol import CRASH, MALFORMED, Conversation, ProgramFault

SHRINK_SECONDS = 10.0
_MAX_ANSWER_BYTES = 1 << 27


@dataclass(frozen=True)
class Failure:
    case: Case
    violation: Violation
    verdict: Verdict | None
    """`None` if there was no answer to judge."""
    answer: Sequence[str]
    stderr: str
    repeatable: bool = True
    """Whether a new process fails on this request alone."""

    @property
    def kind(self) -> str:
        return "wrong answer" if self.verdict is not None else self.violation.rule

    @property
    def is_costly(self) -> bool:
        """Whether meeting it again means waiting again."""
        return self.verdict is None and self.kind not in (CRASH, MALFORMED)


class Examiner:
    """Keeps one process running, and starts another after a fault. Close it when done."""

    def __init__(self, command: Sequence[str], *, once: bool, timeout: float, exact: bool) -> None:
        self.command, self.once, self.timeout, self.exact = command, once, timeout, exact
        self.traces = self.results = 0
        """How many answers of each kind were judged."""
        self._slowest = 0.0
        self._conversation: Conversation | None = None

    def close(self) -> None:
        if self._conversation:
            self._conversation.process.stop()
        self._conversation = None

    def demands(self, case: Case) -> Demands:
        given = case.parameters
        return Demands(given.bits, given.bit_order, given.epsilon, self.exact)

    def examine(self, case: Case, timeout: float | None = None) -> Failure | None:
        talk = self._conversation = self._conversation or Conversation(self.command)
        began = monotonic()
        try:
            claim = talk.ask(case.request(), timeout or self.timeout, _limit(case), self.once)
        except ProgramFault as fault:
            self.close()
            violation = Violation(fault.name, fault.message)
            return Failure(case, violation, None, talk.transcript, talk.process.error_tail())
        self._slowest = max(self._slowest, monotonic() - began)
        if self.once:
            self.close()
        self.traces += isinstance(claim, Trace)
        self.results += not isinstance(claim, Trace)
        verdict = judge(Network.of_graph(case.graph), claim, self.demands(case))
        if verdict.violation is None:
            return None
        return Failure(case, verdict.violation, verdict, talk.transcript, talk.process.error_tail())

    def minimise(self, failure: Failure) -> Failure:
        """The smallest failure of the same kind that is found in time, seen in a new process."""
        if failure.is_costly and not self.traces + self.results:
            return failure  # it has never answered, so the graph is not the cause
        deadline = monotonic() + SHRINK_SECONDS
        patience = min(self.timeout, max(0.5, 5 * self._slowest)) if failure.is_costly else None

        def still_fails(case: Case) -> bool:
            if monotonic() > deadline:
                return False
            again = self.examine(case, patience)
            return again is not None and again.kind == failure.kind

        self.close()
        for case in dict.fromkeys([shrink(failure.case, still_fails), failure.case]):
            self.close()
            again = self.examine(case)
            if again is not None and again.kind == failure.kind:
                return self.with_last_words(again)
        return replace(failure, repeatable=False)

    def with_last_words(self, failure: Failure) -> Failure:
        """Standard error is complete only once the process is gone."""
        talk = self._conversation
        self.close()
        return replace(failure, stderr=talk.process.error_tail()) if talk else failure


def _limit(case: Case) -> int:
    """Several times the bytes of a trace that lists every step, quiet ones too."""
    bits, nodes = case.parameters.bits, len(case.graph.nodes)
    per_phase = nodes * (2 * bits + 32) + 64 * case.parameters.steps
    return min((1 << 20) + 4 * bits * per_phase, _MAX_ANSWER_BYTES)
