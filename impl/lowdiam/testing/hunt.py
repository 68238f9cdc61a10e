"""Catch each mutant with generated cases, and see what its result alone would have shown."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from random import Random
from typing import Any

from lowdiam_spec import THEOREM, RuleBroken, Violation, first_violation

from .cases import Case, random_case
from .checks import check_clustering
from .ladder.rungs import ladder
from .limits import Limits
from .mutants import Mutant
from .shrinking import shrink
from .traces import Trace
from .transcription import Transcription

SAMPLE = 300
"""The cases on which results are judged. Two in three have the default parameters."""

_SEARCHED = 2000
"""The cases after which a result counts as legal."""
_MOST = 5000
"""The cases after which a mutant counts as missed."""


@dataclass(frozen=True)
class Finding:
    """What became of one mutant."""

    mutant: Mutant
    violation: Violation | None
    """The first rule that its trace breaks on `case`; `None` if it was never caught."""
    case: Case | None
    """The smallest case found."""
    result_breaks: str | None
    """A rule of the theorem that its clusters break somewhere in the sample."""

    unreachable: bool = False
    """Whether some result of it meets the theorem, but is that of no legal run."""

    def describe(self) -> str:
        heading = f"{self.mutant.name}: {self.mutant.description}"
        if self.case is None:
            return f"{heading}\nno rule is broken in {_MOST:,} cases"
        return f"{heading}\n{self.violation}\nsmallest case: {json.dumps(self.case.request())}"

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.mutant.name,
            "description": self.mutant.description,
            "caught_by": self.violation and self.violation.rule,
            "nodes": self.case and len(self.case.graph.nodes),
            "shown_by_result": self.result_breaks is not None,
            "result_breaks": self.result_breaks,
            "shown_by_legal": self.result_breaks is not None or self.unreachable,
            "counterexample": self.case and self.case.request(),
        }


class Hunt:
    """One stream of cases, the same for every mutant."""

    def __init__(self, seed: int) -> None:
        self._rng = rng = Random(seed)
        usual = [
            random_case(rng, bit_order="msb", epsilon=Fraction(1, 2))
            for _ in range(2 * SAMPLE // 3)
        ]
        varied = [random_case(rng) for _ in range(SAMPLE - len(usual))]
        self._cases = [
            case
            for group in (usual, varied)
            for case in sorted(group, key=lambda case: len(case.graph.nodes))
        ]
        self._legal: dict[Case, Trace] = {}

    def _stream(self) -> Iterator[Case]:
        for k in range(_MOST):
            if k == len(self._cases):
                self._cases.append(random_case(self._rng))
            yield self._cases[k]

    def _departure(self, mutant: Mutant, case: Case) -> Trace | None:
        """The mutant's trace, unless it is the canonical one, which needs no judging."""
        if case not in self._legal:
            self._legal[case] = Transcription(case.graph, case.parameters).run()
        trace = mutant.run(case.graph, case.parameters)
        return None if trace == self._legal[case] else trace

    def fault(self, mutant: Mutant, case: Case) -> Violation | None:
        """The empty graph is passed over, since it would illustrate nothing."""
        trace = self._departure(mutant, case) if case.graph.nodes else None
        return trace.fault(case) if trace else None

    def catch(self, mutant: Mutant) -> Case | None:
        """The first generated case on which the mutant's run is illegal."""
        return next((case for case in self._stream() if self.fault(mutant, case)), None)

    def result_breaks(self, mutant: Mutant) -> str | None:
        for case in self._cases[:SAMPLE]:
            result = mutant.run(case.graph, case.parameters).clustering()
            if violation := first_violation(THEOREM, case.graph, case.parameters, result):
                return violation.rule
        return None

    def unreachable(self, mutant: Mutant) -> bool:
        for case in chain(
            self._cases[:SAMPLE], self._rungs, islice(self._stream(), SAMPLE, _SEARCHED)
        ):
            try:
                if trace := self._departure(mutant, case):
                    check_clustering(lambda *_, found=trace.clusters: found, case, legal=True)
            except RuleBroken:
                return True
        return False

    @cached_property
    def _rungs(self) -> list[Case]:
        return [rung.case() for rung in ladder(Limits(max_nodes=150))]

    def examine(self, mutant: Mutant) -> Finding:
        if case := self.catch(mutant):
            case = shrink(case, lambda smaller: self.fault(mutant, smaller) is not None)
        violation = self.fault(mutant, case) if case else None
        broken = self.result_breaks(mutant)
        return Finding(mutant, violation, case, broken, not broken and self.unreachable(mutant))
