"""A case as it is sent: plain lists in a set order, which stay cheap at 100,000 nodes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from lowdiam_spec import Graph, Parameters

from ..formats.results import parameter_fields
from ..model.network import Network
from ..model.simplifying import network_of
from .case import Case
from .quantities import measure, of_graph

_MEASURED = 1_500
"""Nodes plus edges. A larger request says itself what it was built to drive."""


@dataclass(frozen=True, eq=False)
class Request:
    nodes: Sequence[int]
    edges: Sequence[tuple[int, int]]
    parameters: Parameters
    name: str = "case"
    built_for: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def sorting(
        cls, nodes: Iterable[int], edges: Iterable[tuple[int, int]], parameters: Parameters
    ) -> Self:
        return cls(
            sorted(nodes), sorted([(v, w) if v < w else (w, v) for v, w in edges]), parameters
        )

    @classmethod
    def of_case(cls, case: Case) -> Self:
        return cls(sorted(case.graph.nodes), case.graph.edges(), case.parameters, case.name)

    def case(self) -> Case:
        return Case(Graph.of(self.nodes, self.edges), self.parameters, self.name)

    def fields(self, kind: str = "clustering") -> dict[str, Any]:
        named = {} if kind == "clustering" else {"kind": kind}
        given = parameter_fields(self.parameters)
        return {"nodes": list(self.nodes), "edges": self.edges, **given, **named}

    def shuffled(self) -> Self:
        """The order goes by the identifiers alone, so shrinking keeps that of what it leaves."""
        edges = sorted(((min(edge), max(edge)) for edge in self.edges), key=hash)
        turned = [(w, v) if hash((w, v)) >> 32 & 1 else (v, w) for v, w in edges]
        return replace(self, nodes=sorted(self.nodes, key=lambda v: hash((v, 1, v))), edges=turned)

    @cached_property
    def network(self) -> Network:
        return network_of(sorted(self.nodes), self.edges)

    def drives(self) -> Mapping[str, int]:
        """Values that its canonical run is sure to reach."""
        if self.network.size <= _MEASURED:
            return measure(self.network, self.parameters)
        known, (above, below) = self.built_for, self.parameters.epsilon.as_integer_ratio()
        products = {
            "size_product": above * known.get("tree_size", 0),
            "offer_product": self.parameters.bits * below * known.get("offer", 0),
        }
        return {**products, **known, **of_graph(self.network)}
