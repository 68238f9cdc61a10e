"""Clusterings and network decompositions."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Self

from ..rule import Witness, rule
from .forest import Forest
from .graph import Identifier, identifier, identifiers


@dataclass(frozen=True, slots=True)
class Cluster:
    """A non-empty set of nodes. Other algorithms need not give a terminal or a tree."""

    nodes: frozenset[Identifier]
    """The members."""
    terminal: Identifier | None = None
    """The centre."""
    tree: Forest | None = None
    """The cluster's tree in the last forest: a certificate of connectivity and radius."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "nodes", identifiers(tuple(self.nodes)))
        if self.terminal is not None:
            identifier(self.terminal)
        if not self.nodes:
            raise ValueError("a cluster has at least one node")


@dataclass(frozen=True, slots=True)
class Clustering:
    """Disjoint clusters."""

    clusters: tuple[Cluster, ...]
    """Sorted by smallest node, so that equal clusterings compare equal."""
    nodes: frozenset[Identifier] = field(init=False, compare=False, repr=False)
    """`V'`: all clustered nodes."""

    def __post_init__(self) -> None:
        clusters = tuple(sorted(self.clusters, key=lambda cluster: min(cluster.nodes)))
        clusters_disjoint.require(clusters)
        object.__setattr__(self, "clusters", clusters)
        object.__setattr__(self, "nodes", frozenset().union(*(c.nodes for c in clusters)))

    @classmethod
    def of_forest(cls, forest: Forest) -> Self:
        """One cluster for each tree."""
        trees: dict[Identifier, dict[Identifier, Identifier | None]] = {}
        for v, above in forest.parent.items():
            trees.setdefault(forest.root[v], {})[v] = above
        return cls(tuple(Cluster(frozenset(tree), q, Forest(tree)) for q, tree in trees.items()))


@dataclass(frozen=True, slots=True)
class Decomposition:
    """Clusterings of disjoint node sets, one for each colour."""

    colors: tuple[Clustering, ...]
    """In the order in which they were built."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "colors", tuple(self.colors))
        clusters_disjoint.require(c for color in self.colors for c in color.clusters)


@rule("clustering.disjoint", "No node is in two clusters, of one colour or of two.")
def clusters_disjoint(clusters: Iterable[Cluster]) -> Witness | None:
    for v, times in Counter(v for cluster in clusters for v in cluster.nodes).items():
        if times > 1:
            return Witness(f"node {v} is in {times} clusters", (v,))
    return None
