"""What a file claims, read but not yet believed. Lists keep their repeats."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from lowdiam_spec import Cluster, Clustering, Forest, Identifier, Violation
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.document import certificate_length
from lowdiam_spec.rules.theorem import certificate_tree
from lowdiam_spec.values.phase import listed_once

from ..job import NONE
from ..run import Run
from ..trace import Line


@dataclass(frozen=True)
class Header:
    """Only what was stated."""

    parameters: Mapping[str, Any] = field(default_factory=dict)
    """By the field names of `Parameters`."""
    counts: Mapping[str, int] = field(default_factory=dict)
    """`nodes` and `edges`."""
    names: Mapping[int, str] = field(default_factory=dict)
    weak: bool = False
    """Whether it says that it comes from the weak-diameter algorithm."""


@dataclass(frozen=True)
class ListedCluster:
    nodes: Sequence[Identifier]
    terminal: Identifier | None = None
    parents: Sequence[Identifier | None] | None = None


@dataclass(frozen=True)
class Clusters:
    """A clustering, which has one colour, or a decomposition."""

    header: Header
    colors: Sequence[Sequence[ListedCluster]]
    decomposition: bool = False
    unclustered: Sequence[Identifier] | None = None


@dataclass(frozen=True)
class IndependentSet:
    header: Header
    nodes: Sequence[Identifier]


@dataclass(frozen=True)
class Coloring:
    header: Header
    pairs: Sequence[tuple[Identifier, int]]


@dataclass(frozen=True)
class Trace:
    header: Header
    decomposition: bool
    lines: Iterator[Line | Clusters]
    """Read on demand. The `Clusters` comes last; without it, reading raises `InputError`."""


Claim = Clusters | IndependentSet | Coloring | Trace


def listed(run: Run) -> Clusters:
    """A run's result as a claim. A cluster whose parents do not span it has no tree."""
    ids, parent = list(map(Identifier, run.network.identifiers)), run.outcome.parent

    def cluster(terminal: int, members: Sequence[int]) -> ListedCluster:
        parents = [None if parent[k] == NONE else ids[parent[k]] for k in members]
        tree = parents if parents.count(None) == 1 else None
        return ListedCluster([ids[k] for k in members], ids[terminal], tree)

    colors = [[cluster(*each) for each in color.items()] for color in run.colors]
    return Clusters(Header(), colors, run.decompose)


def as_clustering(stated: Sequence[ListedCluster]) -> Clustering:
    """The spec's value, or `RuleBroken` if the lists do not make one."""
    clusters = []
    for each in stated:
        listed_once.require(each.nodes, "the nodes of one cluster")
        tree = None
        if each.parents is not None:
            demand(certificate_length(each.nodes, each.parents))
            tree = Forest(dict(zip(each.nodes, each.parents, strict=True)))
        # An empty cluster claims nothing, unless it claims to hold a terminal.
        if each.nodes:
            clusters.append(Cluster(frozenset(each.nodes), each.terminal, tree))
        elif (q := each.terminal) is not None:
            demand(Violation(certificate_tree.name, f"terminal {q} is not in its cluster", (q,)))
    return Clustering(tuple(clusters))
