"""How far a program's measured speed lets it climb. Being slow is no fault."""

from collections import defaultdict
from collections.abc import Callable
from math import inf
from typing import NamedTuple

from ..ladder.family import Rung
from ..request import Request


class _Timing(NamedTuple):
    size: int
    bits: int
    value: int
    seconds: float


class Pace:
    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._timings: defaultdict[str | None, list[_Timing]] = defaultdict(list)
        self._overhead = inf
        """The quickest answer, which is mostly the cost of starting."""
        self._stalled: dict[str, int] = {}
        self.spent: defaultdict[str, float] = defaultdict(float)
        """Seconds beyond the overhead, by family."""

    @property
    def slowest(self) -> float:
        return max(map(self.slowest_in, list(self._timings)), default=0)

    def slowest_in(self, family: str | None) -> float:
        return max(
            (each.seconds for each in self._timings[family] or self._timings[None]), default=0
        )

    def record(self, request: Request, rung: Rung | None, seconds: float) -> None:
        self._overhead = min(self._overhead, seconds)
        size, name = len(request.nodes) + len(request.edges), rung.family.name if rung else None
        timings = self._timings[name]
        timings.append(_Timing(size + 1, request.parameters.bits, _value(rung), seconds))
        del timings[:-200]
        if name:
            self.spent[name] += seconds - self._overhead

    def allows(self, rung: Rung, seconds: float) -> bool:
        """A wrong guess here costs only time, so it takes the program to be quadratic."""
        if rung.cost >= self._stalled.get(rung.family.name, inf):
            return False
        return self._predicted(rung, self._likely) <= min(seconds, 0.8 * self._timeout)

    def excuses(self, rung: Rung) -> bool:
        """Whether a cubic program could have missed the timeout, and so need not be hanging."""
        return 3 * self._predicted(rung, self._at_worst) > self._timeout

    def stall(self, rung: Rung) -> None:
        self._stalled[rung.family.name] = rung.cost // 2
        self.spent[rung.family.name] += self._timeout

    def _predicted(self, rung: Rung, scaled: Callable[[Rung, _Timing], float]) -> float:
        known = self._timings[rung.family.name] or self._timings[None]
        return min((scaled(rung, each) for each in known), default=0)

    def _likely(self, rung: Rung, known: _Timing) -> float:
        work = max(known.seconds - self._overhead, known.seconds / 10)
        return work * _growth(rung, known) ** 2 * _widening(rung, known)

    def _at_worst(self, rung: Rung, known: _Timing) -> float:
        """The work may grow with the family's value too, and may take all 2b^3 steps."""
        growth = _growth(rung, known)
        if self._timings[rung.family.name]:
            growth = max(growth, _value(rung) / known.value)
        return known.seconds * (growth * _widening(rung, known)) ** 3


def _growth(rung: Rung, known: _Timing) -> float:
    return max(1, (rung.draft.nodes + rung.draft.edges) / known.size)


def _widening(rung: Rung, known: _Timing) -> float:
    return max(1, rung.draft.parameters.bits / known.bits)


def _value(rung: Rung | None) -> int:
    """Where the work may grow with it."""
    return max(1, min(rung.value, rung.draft.nodes)) if rung else 1
