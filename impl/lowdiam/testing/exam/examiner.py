"""Put one request to a subject and judge its answer. Every request passes through here."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace

from lowdiam_spec import Parameters, Violation

from ...checks.refusal import collector_paused
from ...model.claims import Clusters, EventLog, Trace
from ...oracle.bases import judge_with_hint
from ...oracle.judge import Demands, judge
from ...oracle.legal.judge import with_legal
from ...oracle.verdict import Question, Verdict
from ..checks import SEARCH_BUDGET
from ..ladder.family import Rung
from ..limits import Limits
from ..quantities import QUANTITIES
from ..request import Request
from .pace import Pace
from .subject import PROMPT_FAULTS, TIMEOUT, UNFLUSHED, CutOff, Reply, Subject
from .subject import NotAsked as NotAsked

_MAX_LISTED_STEPS = 70_000

_SEARCHED = 300
"""Nodes. A larger random graph has too many choices to be decided."""


@dataclass(frozen=True)
class Failure:
    request: Request
    """As it was sent."""

    violation: Violation
    verdict: Verdict | None
    """`None` if there was no answer to judge."""

    reply: Reply
    rung: Rung | None = None
    previous: Request | None = None
    """What was asked just before."""

    @property
    def is_costly(self) -> bool:
        return self.verdict is None and self.violation.rule not in PROMPT_FAULTS


class Examiner:
    def __init__(
        self,
        subject: Subject,
        limits: Limits,
        demands: Demands,
        timeout: float,
        shuffle: bool = False,
    ) -> None:
        self.subject, self.limits, self.timeout, self.pace = subject, limits, timeout, Pace(timeout)
        self._demands, self._shuffle, self.kind = demands, shuffle, demands.kind or "clustering"
        self.reached = dict.fromkeys(QUANTITIES, 0)
        """The largest value of each quantity among the requests that passed."""
        self.passed: Counter[Question] = Counter()
        """The answers, by the hardest question that they passed."""
        self.searches: Counter[str] = Counter()
        """The bare results that were `reachable`, `unreachable` and `undecided`."""
        self.legal, self.lists_quiet_steps, self.spared = demands.legal, False, 0
        self._previous: Request | None = None
        self._values: defaultdict[str, set[int]] = defaultdict(set)

    def demands(self, request: Request, traced: bool = False) -> Demands:
        given, weak = request.parameters, self._demands.weak and not traced
        return replace(
            self._demands,
            bits=given.bits,
            bit_order=given.bit_order,
            epsilon=given.epsilon,
            weak=weak,
            # An answer must not choose its own reference by naming another algorithm.
            algorithm=("weak" if weak else "strong") if self._demands.exact else None,
        )

    def may_ask(self, nodes: int, given: Parameters) -> bool:
        """A program that lists all its steps is not asked for millions of lines."""
        too_long = self.lists_quiet_steps and given.bits * given.steps > _MAX_LISTED_STEPS
        return self.limits.allow(nodes, given) and not too_long

    def last_passed(self, rung: Rung) -> int:
        """The largest smaller value of its family that passed, or 0."""
        return max((x for x in self._values[rung.family.name] if x < rung.value), default=0)

    @collector_paused()
    def examine(
        self,
        request: Request,
        rung: Rung | None = None,
        *,
        timeout: float | None = None,
        alone: bool = False,
    ) -> Failure | None:
        """Raise `NotAsked` for a request outside the limits, whoever made it."""
        if not self.may_ask(len(request.nodes), request.parameters):
            self.spared += self.limits.allow(len(request.nodes), request.parameters)
            raise NotAsked
        request = request.shuffled() if self._shuffle else request
        previous, self._previous = self._previous, request
        try:
            reply = self.subject.ask(request, self.kind, timeout or self.timeout, alone)
        except CutOff:
            if rung:
                self.pace.stall(rung)
            raise
        self.lists_quiet_steps |= reply.lists_quiet_steps
        found = self._judged(request, rung, reply, hint=alone)
        if isinstance(found, Violation):
            if (
                rung
                and found.rule in (TIMEOUT, UNFLUSHED)
                and not timeout
                and self.pace.excuses(rung)
            ):
                self.pace.stall(rung)
                raise NotAsked
            return Failure(request, found, None, reply, rung, previous)
        self.pace.record(request, rung, reply.seconds)
        if found.violation:
            return Failure(request, found.violation, found, reply, rung, previous)
        self.passed[found.question] += 1
        if rung and rung.seed is None:
            self._values[rung.family.name].add(rung.value)
        for name, value in request.drives().items():
            self.reached[name] = max(self.reached[name], value)
        return None

    def _judged(
        self, request: Request, rung: Rung | None, reply: Reply, hint: bool
    ) -> Verdict | Violation:
        if isinstance(claim := reply.answer, Violation):
            return claim
        demands = self.demands(request, isinstance(claim, Trace | EventLog))
        asked = judge_with_hint if hint else judge
        verdict = asked(request.network, claim, replace(demands, legal=False))
        if not (isinstance(claim, Clusters) and verdict.valid) or demands.exact or demands.weak:
            return verdict
        if rung and not rung.family.quantity and len(request.nodes) > _SEARCHED:
            self.searches["undecided"] += 1
            return verdict
        searched = with_legal(verdict, request.network, claim, SEARCH_BUDGET)
        found = "undecided" if searched.undecided else "reachable" if searched else "unreachable"
        self.searches[found] += 1
        return searched if demands.legal else verdict
