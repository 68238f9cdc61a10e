"""Ways to break a legal trace in exactly one place, each with the rule that must reject it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice
from random import Random
from typing import TypeVar

from lowdiam_spec import PhaseState
from lowdiam_spec.values.read_only import ReadOnlyDict

from ..checks.contracts import UNCHECKED
from ..checks.replay import Replay
from ..trace import PhaseLine, StepLine
from .case import Case
from .damage import forests, runs, steps
from .traces import Trace

__all__ = ["CORRUPTIONS", "Corruption", "corrupted"]

Line = TypeVar("Line", PhaseLine, StepLine)

_CHOICE = 40
"""How many variants of a line are listed before one is picked. Large graphs have millions."""


@dataclass(frozen=True)
class Corruption:
    """One kind of fault in a trace."""

    name: str
    rule: str
    """The first rule that a corrupted trace breaks."""
    _make: Callable[[Trace, list[PhaseState], Random], Trace | None]

    def apply(self, case: Case, legal: Trace, rng: Random) -> Trace | None:
        """`legal` with this fault at a random place, or `None` if it has no such place."""
        return self._make(legal, _states(case, legal), rng)


def corrupted(case: Case, legal: Trace, rng: Random) -> Iterator[tuple[Corruption, Trace]]:
    """Each corruption that has a place in `legal`, applied once."""
    states = _states(case, legal)
    for corruption in CORRUPTIONS.values():
        if trace := corruption._make(legal, states, rng):
            yield corruption, trace


def _states(case: Case, legal: Trace) -> list[PhaseState]:
    """The state after each line."""
    return list(map(Replay(case.graph, case.parameters, UNCHECKED).feed, legal.lines))


def _in_line(
    kind: type[Line],
    damage: Callable[[PhaseState, Line], Iterator[Line]],
    legal: Trace,
    states: list[PhaseState],
    rng: Random,
) -> Trace | None:
    for k in rng.sample(range(len(states)), len(states)):
        if isinstance(line := legal.lines[k], kind):
            state = states[k - 1] if isinstance(line, StepLine) else states[k]
            if variants := list(islice(damage(state, line), _CHOICE)):
                return runs.spliced(legal, k, rng.choice(variants))
    return None


def _in_run(
    damage: runs.Damage, legal: Trace, states: list[PhaseState], rng: Random
) -> Trace | None:
    variants = list(islice(damage(legal, states), _CHOICE))
    return rng.choice(variants) if variants else None


def _all() -> Iterator[Corruption]:
    for name, rule, of_forest in forests.DAMAGE:
        yield Corruption(name, rule, partial(_in_line, PhaseLine, of_forest))
    for name, rule, of_step in steps.DAMAGE:
        yield Corruption(name, rule, partial(_in_line, StepLine, of_step))
    for name, rule, of_run in runs.DAMAGE:
        yield Corruption(name, rule, partial(_in_run, of_run))


CORRUPTIONS: Mapping[str, Corruption] = ReadOnlyDict({each.name: each for each in _all()})
"""Every corruption, by name."""
