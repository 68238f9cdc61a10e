"""Results in the caller's own node names. Each view is built when it is first used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, cast

from lowdiam_spec import Parameters
from lowdiam_spec.values.read_only import ReadOnlyDict

from ..model.errors import InputError
from ..model.job import NONE
from ..model.traffic import Traffic
from .clusters import NamedCluster as NamedCluster
from .clusters import named_cluster
from .documents import Writable
from .keywords import Node
from .kinds import CLUSTERING, DECOMPOSITION
from .measuring import diameter
from .report import Report, describe
from .run import Run

if TYPE_CHECKING:
    import networkx as nx


class Result(Writable, Generic[Node]):
    """What every result offers. `str()` gives the readable report.

    Two results are equal if they have the same graph, identifiers, parameters, algorithm, clusters
    and trees. The engine and the contracts that ran do not count.
    """

    def __init__(self, run: Run) -> None:
        self._run = run

    def _found(self) -> Run:
        return self._run

    def __reduce__(self) -> tuple[object, ...]:
        # The cached views are rebuilt on demand.
        return type(self), (self._run.portable(),)

    @property
    def parameters(self) -> Parameters:
        """The bits, bit order and epsilon of the run."""
        return self._run.parameters

    @cached_property
    def report(self) -> Report:
        """The engine, the checks that ran, and the figures beside their bounds."""
        return Report.of(self._run)

    @property
    def network(self) -> Traffic | None:
        """The rounds and messages of a simulated run; `None` for the other engines."""
        return self._run.outcome.traffic

    @cached_property
    def identifiers(self) -> Mapping[Node, int]:
        """The identifier that each node had."""
        return ReadOnlyDict(zip(self._names, self._run.network.identifiers, strict=True))

    @cached_property
    def clusters(self) -> tuple[NamedCluster[Node], ...]:
        """All clusters, by colour and then by the identifier of the terminal."""
        run = self._run
        return tuple(named_cluster(run, *each) for color in run.colors for each in color.items())

    @cached_property
    def cluster_of(self) -> Mapping[Node, Node]:
        """The terminal of each clustered node's cluster."""
        names, terminals = self._names, enumerate(self._run.outcome.terminal)
        return ReadOnlyDict({names[k]: names[q] for k, q in terminals if q != NONE})

    @cached_property
    def diameter(self) -> float:
        """The largest strong diameter of a cluster, which is what the theorem bounds.

        A cluster's strong diameter is the diameter of the subgraph that it induces. The figure is
        exact, and is found by bounding eccentricities, after Takes and Kosters. It is an `int`: 0
        if there is no cluster. It is `math.inf` if a weak algorithm left a cluster disconnected.

        Examples:
            >>> import lowdiam, networkx as nx
            >>> lowdiam.cluster(nx.path_graph([0, 2, 3, 1])).diameter
            3
        """
        return diameter(self._run.network, self._members(), weak=False)

    @cached_property
    def weak_diameter(self) -> float:
        """The largest distance between two nodes of one cluster, by paths in the whole graph."""
        return diameter(self._run.network, self._members(), weak=True)

    def partition(self) -> list[set[Node]]:
        """Sets that cover the graph: the clusters, and then each unclustered node alone.

        This is what the functions of `networkx.community` take.

        Examples:
            >>> import lowdiam, networkx as nx
            >>> graph = nx.karate_club_graph()
            >>> nx.community.is_partition(graph, lowdiam.cluster(graph).partition())
            True
        """
        alone = ([k] for k in self._run.unclustered)
        return [set(self._named(members)) for members in (*self._members(), *alone)]

    def forest(self) -> nx.Graph[Node]:
        """The clusters' trees, as a new undirected graph on the clustered nodes.

        Each node has the data `cluster`, which is the root of its tree, and `depth`.

        Raises:
            InputError: The algorithm is a weak one, whose clusters have no trees.

        Examples:
            >>> import lowdiam, networkx as nx
            >>> forest = lowdiam.cluster(nx.path_graph([0, 2, 3, 1])).forest()
            >>> nx.is_forest(forest), forest.nodes[1]
            (True, {'cluster': 0, 'depth': 3})
        """
        import networkx as nx

        if not self._run.guarantee.strong:
            raise InputError(f"the clusters of the {self._run.algorithm} algorithm have no trees")
        forest: nx.Graph[Node] = nx.Graph()
        forest.add_nodes_from((v, {"cluster": q}) for v, q in self.cluster_of.items())
        names, parents = self._names, enumerate(self._run.outcome.parent)
        forest.add_edges_from((names[above], names[k]) for k, above in parents if above != NONE)
        roots = [names[q] for color in self._run.colors for q in color]
        for depth, layer in enumerate(nx.bfs_layers(forest, roots)):
            forest.add_nodes_from(layer, depth=depth)
        return forest

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or self._KIND is not other._KIND:
            return NotImplemented
        pairs = zip(self._essence(), other._essence(), strict=True)
        # Engines hold equal columns in lists, arrays and views, which do not compare.
        return all(mine is theirs or list(mine) == list(theirs) for mine, theirs in pairs)

    def __hash__(self) -> int:
        return self._hash

    def __str__(self) -> str:
        return describe(self._run)

    def __repr__(self) -> str:
        figures = ", ".join(f"{key}={value}" for key, value in self.report.achieved.items())
        return f"<{type(self).__name__} {figures.replace('radius', 'tree_depth')}>"

    def _repr_html_(self) -> str:
        from ..view.notebook import notebook_html

        return notebook_html(self._run)

    @cached_property
    def _hash(self) -> int:
        return hash((self.parameters, *self._run.outcome.terminal))

    def _essence(self) -> Iterator[Sequence[object]]:
        network, outcome = self._run.network, self._run.outcome
        yield self.parameters, self._run.algorithm
        yield from (outcome.terminal, outcome.parent, outcome.color)
        yield from (network.identifiers, self._names, network.offsets, network.targets)

    @property
    def _names(self) -> Sequence[Node]:
        network = self._run.network
        return cast(Sequence[Any], network.identifiers if network.names is None else network.names)

    def _named(self, positions: Iterable[int]) -> Iterator[Node]:
        return map(self._names.__getitem__, positions)

    def _members(self) -> Iterator[Sequence[int]]:
        return (members for color in self._run.colors for members in color.values())


class ClusteringResult(Result[Node]):
    """What `cluster` returns."""

    _KIND = CLUSTERING

    @cached_property
    def unclustered(self) -> frozenset[Node]:
        """The nodes that were deleted."""
        return frozenset(self._named(self._run.unclustered))


class DecompositionResult(Result[Node]):
    """What `decompose` returns."""

    _KIND = DECOMPOSITION

    @cached_property
    def colors(self) -> tuple[tuple[NamedCluster[Node], ...], ...]:
        """The clusters of each colour."""
        clusters = iter(self.clusters)
        return tuple(tuple(next(clusters) for _ in color) for color in self._run.colors)

    @cached_property
    def color_of(self) -> Mapping[Node, int]:
        """The colour of each node, from 0."""
        return ReadOnlyDict(zip(self._names, self._run.outcome.color, strict=True))
