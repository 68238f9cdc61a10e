"""Run generated cases until one fails, and shrink it. No hypothesis is involved."""

import json
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from functools import partial
from random import Random
from time import monotonic
from typing import Any

from lowdiam_spec import BitOrder, Clustering, RuleBroken, Violation
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.canonical import canonical_result

from .. import reference
from ..checks.contracts import UNCHECKED
from ..model.identifiers import plain_number
from ..model.printable import counted
from .cases import Case, random_case
from .checks import CRASH, ClusterFunction, check_clustering
from .hard_cases import HARD_CASES, reached
from .shrinking import shrink
from .transcription import Transcription

__all__ = ["FuzzReport", "fuzz_function", "fuzz_reference"]


Trial = Callable[[Case, int], set[str]]
"""Given a case and its number, raise at a fault, or return the hard cases that were reached."""


@dataclass(frozen=True)
class FuzzReport:
    """What a search found."""

    seed: int
    examples: int
    """How many cases were tried, a failing one included."""
    reached: Mapping[str, int]
    """In how many of the cases that passed each hard case came up."""
    violation: Violation | None = None
    """The rule that `counterexample` breaks."""
    counterexample: Case | None = None
    """The failing case, after shrinking."""

    @property
    def valid(self) -> bool:
        return self.violation is None

    @property
    def rates(self) -> dict[str, float]:
        """The share of the examples that reached each hard case."""
        return {name: self.reached.get(name, 0) / self.examples for name in HARD_CASES}

    def describe(self) -> str:
        if self.counterexample is not None:
            return (
                f"example {self.examples:,} of seed {self.seed} failed: {self.violation}\n"
                f"counterexample, after shrinking: {json.dumps(self.counterexample.request())}"
            )
        count = counted(self.examples, "example")
        rows = (f"  {rate:6.1%}  {HARD_CASES[name]}" for name, rate in self.rates.items())
        return "\n".join([f"no rule is broken in {count} of seed {self.seed}", *rows])

    def to_json(self) -> dict[str, Any]:
        document = {
            "valid": self.valid,
            "seed": self.seed,
            "examples": self.examples,
            "hard_cases": {name: round(rate, 4) for name, rate in self.rates.items()},
        }
        if self.violation is not None and self.counterexample is not None:
            document["violation"] = asdict(self.violation)
            document["counterexample"] = self.counterexample.request()
        return document


def fuzz_reference(
    seconds: float,
    seed: int,
    *,
    bit_order: BitOrder | str | None = None,
    epsilon: Fraction | None = None,
    on_progress: Callable[[str, float, float], None] | None = None,
    examples: int | None = None,
) -> FuzzReport:
    """Run the reference under every contract for `seconds`, or for `examples` if that is sooner.

    At least one case is run, and the same seed gives the same cases in the same order.
    `on_progress` is told a label, the seconds spent and the seconds allowed.
    """
    began = monotonic()

    def go_on(done: int) -> bool:
        spent = monotonic() - began
        if on_progress:
            on_progress(f"example {done:,}", min(spent, seconds), seconds)
        return spent < seconds and (examples is None or done < examples)

    draw = partial(random_case, bit_order=bit_order, epsilon=epsilon)
    return _search(partial(_try_reference, seed), draw, seed, go_on)


def _try_reference(seed: int, case: Case, number: int) -> set[str]:
    """Take turns: a canonical run, which a second program must match, and a random one."""
    graph, parameters = case.graph, case.parameters
    policy = reference.seeded(seed + number) if number % 2 else reference.canonical
    events = list(reference.run(graph, parameters, policy))
    result = events[-1]
    assert isinstance(result, Clustering)
    if policy is reference.canonical:
        demand(canonical_result(result, Transcription(graph, parameters).run().clustering()))
    if number % 5 == 0:
        reference.decompose(graph, parameters, policy)
    return reached(events)


def fuzz_function(
    function: ClusterFunction,
    examples: int = 300,
    seed: int = 0,
    *,
    exact: bool = False,
    legal: bool = False,
    max_nodes: int = 64,
    bit_order: BitOrder | str | None = None,
    epsilon: Fraction | None = None,
) -> FuzzReport:
    """Apply `check_clustering` to generated cases. The rates are those of the canonical runs."""

    def trial(case: Case, number: int) -> set[str]:
        check_clustering(function, case, exact=exact, legal=legal)
        return reached(reference.run(case.graph, case.parameters, contracts=UNCHECKED))

    draw = partial(random_case, max_nodes=max_nodes, bit_order=bit_order, epsilon=epsilon)
    return _search(trial, draw, seed, lambda done: done < examples)


def _search(
    trial: Trial, draw: Callable[[Random], Case], seed: int, go_on: Callable[[int], bool]
) -> FuzzReport:
    seed = plain_number(seed)
    rng, done = Random(seed), 0
    counts: Counter[str] = Counter()
    while not done or go_on(done):
        case = draw(rng)
        outcome = _attempt(trial, case, done)
        if isinstance(outcome, Violation):
            report = FuzzReport(seed, done + 1, dict(counts), outcome, case)
            return _shrunk(report, trial, done)
        counts.update(outcome)
        done += 1
    return FuzzReport(seed, done, dict(counts))


def _attempt(trial: Trial, case: Case, number: int) -> set[str] | Violation:
    try:
        return trial(case, number)
    except RuleBroken as broken:
        return broken.violation
    except Exception as error:  # A crash is a finding too, and deserves a small case.
        return Violation(CRASH, f"it raised {type(error).__name__}: {error}")


def _shrunk(report: FuzzReport, trial: Trial, number: int) -> FuzzReport:
    """Keep to the same rule, so that one fault does not slip into another."""
    assert report.violation is not None and report.counterexample is not None
    rule, found = report.violation.rule, {report.counterexample: report.violation}

    def still_fails(case: Case) -> bool:
        outcome = _attempt(trial, case, number)
        if isinstance(outcome, Violation) and outcome.rule == rule:
            found[case] = outcome
        return case in found

    small = shrink(report.counterexample, still_fails)
    return replace(report, violation=found[small], counterexample=small)
