"""Make a failure small, keeping to the rule that first broke, and find the line that it crosses."""

from contextlib import suppress
from dataclasses import dataclass
from time import monotonic

from ..case import Case
from ..ladder.family import Rung
from ..request import Request
from ..shrinking import shrink
from .boundary import Boundary, boundaries
from .examiner import Examiner, Failure, NotAsked

SHRINK_SECONDS = 10.0
_TIDYING_SECONDS = 3.0
"""Once the boundary is known, editing the graph adds little."""


@dataclass(frozen=True)
class Finding:
    failure: Failure
    """The smallest that was found."""

    original: Failure
    repeatable: bool = True
    """Whether it fails on this request alone."""

    boundaries: tuple[Boundary, ...] = ()


class _OutOfTime(Exception):
    pass


def minimise(examiner: Examiner, seen: Failure) -> Finding:
    if seen.is_costly and not examiner.passed:
        return Finding(seen, seen)  # It has never answered, so the graph is not the cause.
    # A crash or stray output just after an answer first shows at the next request.
    suspects = [(seen.request, seen.rung), (seen.previous, None)][: 1 + (seen.verdict is None)]
    again = (_tried(examiner, *each) for each in suspects)
    if (first := next(filter(None, again), None)) is None:
        return Finding(seen, seen, repeatable=False)
    if seen.verdict is not None and first.violation.rule != seen.violation.rule:
        return Finding(seen, seen)  # It fails, but not alike each time.
    search = _Search(examiner, first)
    pair = search.bisect(first.rung) if first.rung else None
    search.edit(_TIDYING_SECONDS if pair else SHRINK_SECONDS)
    small = search.best
    if small is not first:
        small = _tried(examiner, small.request, None) or first
    small = small if small.violation.rule == first.violation.rule else first
    return Finding(small, first, True, boundaries(examiner, small.request, pair, search.fails))


def _tried(examiner: Examiner, request: Request | None, rung: Rung | None) -> Failure | None:
    with suppress(NotAsked):
        return examiner.examine(request, rung, alone=True) if request else None
    return None


class _Search:
    def __init__(self, examiner: Examiner, first: Failure) -> None:
        self._examiner, self.best = examiner, first
        self._patience = examiner.timeout
        if first.is_costly:
            self._patience = min(examiner.timeout, max(0.5, 5 * examiner.pace.slowest))

    def fails(self, request: Request) -> bool:
        with suppress(NotAsked):
            return self._examine(request) is not None
        return False

    def _examine(self, request: Request) -> Failure | None:
        alone = self.best.verdict is None
        return self._examiner.examine(request, timeout=self._patience, alone=alone)

    def _keep(self, failure: Failure | None) -> bool:
        if failure and failure.violation.rule == self.best.violation.rule:
            self.best = failure
        return failure is self.best

    def bisect(self, rung: Rung) -> tuple[Request, Request] | None:
        """Two requests of the family, as near as time allows, of which only the first passes."""
        low = self._examiner.last_passed(rung) if rung.seed is None else 0
        high, failing, deadline = rung.value, self.best.request, monotonic() + 2 * SHRINK_SECONDS
        passing = (below := rung.at(low)) and below.request() if low else None
        while high - low > 1 and monotonic() < deadline:
            x = _probe(low, high)
            try:
                if (probe := rung.at(x)) is None:
                    raise NotAsked
                if failure := self._examine(request := probe.request()):
                    high, failing = x, request
                    if len(request.nodes) <= len(self.best.request.nodes):
                        self._keep(failure)
                else:
                    low, passing = x, request
            except NotAsked:
                low = x
        return (passing, failing) if passing and rung.family.quantity else None

    def edit(self, seconds: float) -> None:
        deadline = monotonic() + seconds

        def still_fails(case: Case) -> bool:
            if monotonic() > deadline:
                raise _OutOfTime
            with suppress(NotAsked):
                return self._keep(self._examine(Request.of_case(case)))
            return False

        with suppress(_OutOfTime):
            shrink(self.best.request.case(), still_fails)


def _probe(low: int, high: int) -> int:
    """A value between them. Buffers have round sizes, so those come first."""
    unit = 10 ** (len(str(high)) - 1)
    guesses = 1 << high.bit_length() - 1, high // unit * unit, (low // unit + 1) * unit
    near = (guess + side for guess in guesses for side in (1, 0, -1, 2))
    return next((x for x in near if low < x < high), (low + high) // 2)
