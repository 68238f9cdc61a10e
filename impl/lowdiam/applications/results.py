"""The results of greedy passes, in the caller's own node names."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from lowdiam_spec.values.read_only import ReadOnlyDict

from ..model.printable import counted
from ..model.traffic import Traffic
from ..running.documents import Writable
from ..running.keywords import Node
from ..running.kinds import COLORING, MIS
from ..running.report import Report, describe
from ..running.results import DecompositionResult
from ..running.run import UNKNOWN
from .passes import Solution

Value = TypeVar("Value")


class GreedyResult(Generic[Value, Node]):
    """What `greedy` returns. `str()` gives the readable report.

    Two results are equal if they have equal values and equal decompositions.
    """

    def __init__(self, solution: Solution) -> None:
        self._solution, self._run = solution, solution.run

    def __reduce__(self) -> tuple[object, ...]:
        solution = self._solution
        return type(self), (replace(solution, run=solution.run.portable()),)

    @cached_property
    def values(self) -> Mapping[Node, Value]:
        """What the rule chose for each node."""
        names, values = self.decomposition._names, self._solution.values.values()
        return ReadOnlyDict(zip(names, values, strict=True))

    @property
    def network(self) -> Traffic | Any:
        """In LOCAL, the cost of the pass alone. In CONGEST, that of the whole computation.

        It is `None` only for a result that was loaded from a file that does not record it.
        """
        return self._solution.traffic

    @cached_property
    def decomposition(self) -> DecompositionResult[Node]:
        """What the pass ran on."""
        return DecompositionResult(self._run)

    @property
    def report(self) -> Report:
        """That of the decomposition, with the checks of the pass among its own."""
        return self.decomposition.report

    def _headline(self) -> str:
        return f"Greedy values for {len(self.values):,} nodes"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, GreedyResult) or type(self) is not type(other):
            return NotImplemented
        return self.decomposition == other.decomposition and self.values == other.values

    def __hash__(self) -> int:
        return hash(self.decomposition)  # A rule's values need not be hashable.

    def __str__(self) -> str:
        basis = None if self._run.engine == UNKNOWN else describe(self._run, " to decompose")
        whole = self.network and self.network.bandwidth_bits is not None
        cost = self.network and self.network._line(" in all" if whole else "")
        return "\n".join(part for part in (self._headline(), cost, basis) if part)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"


class _Writable(GreedyResult[Value, Node], Writable):
    def _found(self) -> object:
        return self._solution.values

    def _document(self) -> dict[str, object]:
        document = super()._document()
        if self.network is None or self.network.bandwidth_bits is None:
            return document
        return {"format": document["format"], "model": "congest"} | document

    def _costs(self) -> dict[str, Traffic | None]:
        return {"network": self.network, "decomposition_network": self._run.outcome.traffic}


class MisResult(_Writable[bool, Node]):
    """What `mis` returns."""

    _KIND = MIS

    @cached_property
    def independent_set(self) -> frozenset[Node]:
        """No two of these are neighbours, and every other node has a neighbour among them."""
        return frozenset(name for name, joined in self.values.items() if joined)

    def _headline(self) -> str:
        size, nodes = len(self.independent_set), len(self.values)
        return f"Maximal independent set: {size:,} of {counted(nodes, 'node')}"


class ColoringResult(_Writable[int, Node]):
    """What `color` returns."""

    _KIND = COLORING

    @property
    def coloring(self) -> Mapping[Node, int]:
        """The colour of each node, from 0 to at most its degree."""
        return self.values

    def _headline(self) -> str:
        degree = self._run.network.max_degree
        used = len(set(self.values.values()))
        allowed = counted(degree + 1, "colour")
        return f"Proper colouring: {used:,} of the {allowed} allowed (max degree + 1)"
