"""The results of greedy passes, in the caller's own node names."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import asdict, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, Generic, TypeVar, cast

from ..formats.json_stream import materialise
from ..formats.output import PathLike
from ..formats.results import COLORING, MIS, envelope, write_either
from ..printable import counted
from ..report import Report, describe
from ..results import DecompositionResult
from ..traffic import Traffic
from .passes import Solution

Value = TypeVar("Value")


class GreedyResult(Generic[Value]):
    """What `greedy` returns. `str()` gives the readable report."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution

    def __reduce__(self) -> tuple[object, ...]:
        solution = self._solution
        return type(self), (replace(solution, run=solution.run.portable()),)

    @cached_property
    def values(self) -> Mapping[Hashable, Value]:
        """What the rule chose for each node."""
        name, values = self._solution.run.network.name, self._solution.values.values()
        return MappingProxyType({name(k): value for k, value in enumerate(values)})

    @property
    def network(self) -> Traffic:
        """The cost of the pass in LOCAL, without that of the decomposition."""
        return self._solution.traffic

    @cached_property
    def decomposition(self) -> DecompositionResult:
        """What the pass ran on."""
        return DecompositionResult(self._solution.run)

    @property
    def report(self) -> Report:
        """That of the decomposition, with the checks of the pass among its own."""
        return self.decomposition.report

    def _headline(self) -> str:
        return f"Greedy values for {len(self.values):,} nodes"

    def __str__(self) -> str:
        return f"{self._headline()}\n{self.network}\n{describe(self._solution.run)}"

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"


class _Writable(GreedyResult[Value], ABC):
    _FORMAT: str
    _COLUMN: str

    @abstractmethod
    def _answer(self) -> dict[str, object]: ...

    def _document(self) -> dict[str, object]:
        run = self._solution.run
        content = {**self._answer(), "network": asdict(self.network)}
        if run.outcome.traffic:
            content["decomposition_network"] = asdict(run.outcome.traffic)
        return envelope(self._FORMAT, run, content)

    def to_json(self) -> dict[str, Any]:
        """The JSON document as plain data. In it, nodes appear as identifiers."""
        return cast(dict[str, Any], materialise(self._document()))

    def write(self, path: PathLike) -> None:
        """Write JSON or CSV, by the ending of `path`."""
        cells: Iterable[object] = map(int, self._solution.values.values())
        write_either(path, self._solution.run.network, self._document(), {self._COLUMN: cells})


class MisResult(_Writable[bool]):
    """What `mis` returns."""

    _FORMAT, _COLUMN = MIS, "in_set"

    @cached_property
    def independent_set(self) -> frozenset[Hashable]:
        """No two of these are neighbours, and every other node has a neighbour among them."""
        return frozenset(name for name, joined in self.values.items() if joined)

    def _answer(self) -> dict[str, object]:
        return {"independent_set": (v for v, joined in self._solution.values.items() if joined)}

    def _headline(self) -> str:
        size, nodes = len(self.independent_set), len(self.values)
        return f"Maximal independent set: {size:,} of {counted(nodes, 'node')}"


class ColoringResult(_Writable[int]):
    """What `color` returns."""

    _FORMAT, _COLUMN = COLORING, "color"

    @property
    def coloring(self) -> Mapping[Hashable, int]:
        """The colour of each node, from 0 to at most its degree."""
        return self.values

    def _answer(self) -> dict[str, object]:
        return {"coloring": ([v, color] for v, color in self._solution.values.items())}

    def _headline(self) -> str:
        network = self._solution.run.network
        degree = max((len(network.row(k)) for k in range(network.node_count)), default=0)
        used = len(set(self.values.values()))
        allowed = counted(degree + 1, "colour")
        return f"Proper colouring: {used:,} of the {allowed} allowed (max degree + 1)"
