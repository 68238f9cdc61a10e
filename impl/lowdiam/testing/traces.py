"""A whole run as plain data, the way that another program would emit it."""

from collections.abc import Iterable
from typing import NamedTuple, NotRequired, TypedDict

from lowdiam_spec import (
    Cluster,
    Clustering,
    Forest,
    Identifier,
    InvalidValue,
    PhaseState,
    Violation,
)
from lowdiam_spec.values.phase import listed_once

from .. import reference
from ..contracts import Contracts, Level
from ..replay import first_fault
from ..trace import PhaseLine, StepLine
from .case import Case

__all__ = ["PlainCluster", "Trace", "reference_trace"]

UNCHECKED = Contracts(Level.OFF)


class PlainCluster(TypedDict):
    """One entry of `"clusters"` in the clustering format."""

    nodes: list[int]
    terminal: NotRequired[int]
    parents: NotRequired[list[int | None]]


class Trace(NamedTuple):
    """The lines of a run and its last line, legal or not."""

    lines: list[PhaseLine | StepLine]
    clusters: list[PlainCluster]

    def clustering(self) -> Clustering:
        """The last line as the spec's value. Raises `InvalidValue` if it cannot be one."""
        return clustering_of(self.clusters)

    def fault(self, case: Case) -> Violation | None:
        """The first rule that this breaks as a run on `case`, reading from the top."""
        try:
            claimed = self.clustering()
        except InvalidValue as invalid:
            return first_fault(case.graph, case.parameters, self.lines) or invalid.violation
        return first_fault(case.graph, case.parameters, self.lines, claimed)


def clustering_of(clusters: Iterable[PlainCluster]) -> Clustering:
    return Clustering(tuple(map(_cluster, clusters)))


def _cluster(plain: PlainCluster) -> Cluster:
    nodes = list(map(Identifier, plain["nodes"]))
    listed_once.require(nodes, "the nodes of a cluster")
    tree = None
    if "parents" in plain:
        tree = Forest(dict(zip(nodes, map(_optional, plain["parents"]), strict=True)))
    return Cluster(frozenset(nodes), _optional(plain.get("terminal")), tree)


def _optional(node: int | None) -> Identifier | None:
    return None if node is None else Identifier(node)


def reference_trace(case: Case, policy: reference.Policy = reference.canonical) -> Trace:
    """The reference's run, with terminals and parents. Its contracts are off."""
    trace = Trace([], [])
    for event in reference.run(case.graph, case.parameters, policy, UNCHECKED):
        if isinstance(event, PhaseState):
            trace.lines.append(PhaseLine.of(event))
        elif isinstance(event, reference.Transition):
            trace.lines.append(StepLine.of(event.before, event.step))
        elif isinstance(event, Clustering):
            for cluster in sorted(event.clusters, key=lambda cluster: cluster.terminal or 0):
                assert cluster.terminal is not None and cluster.tree is not None
                nodes, parent = sorted(cluster.nodes), cluster.tree.parent
                trace.clusters.append(
                    {
                        "terminal": cluster.terminal,
                        "nodes": [*nodes],
                        "parents": [parent[v] for v in nodes],
                    }
                )
    return trace
