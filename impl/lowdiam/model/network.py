"""The simple graph that engines run on: nodes by position, in identifier order."""

from array import array
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain
from typing import Self

from lowdiam_spec import Graph, Identifier

from .errors import has_extra
from .raw_graph import Point

WORTH_ARRAYS = 100_000
"""Nodes plus listed edges. Beyond this, building with NumPy repays its import."""

LARGE = 100_000
"""Nodes plus edges. Beyond this, checking each step with the reference takes tens of seconds."""


def worth_arrays(size: int) -> bool:
    return size > WORTH_ARRAYS and has_extra("fast")


@dataclass(frozen=True)
class Network:
    """Compressed rows, so that a large graph needs no Python object for each node."""

    identifiers: Sequence[int]
    """Ascending, so the smallest position is the canonical choice."""
    names: Sequence[Hashable] | None
    """The caller's name for each node, or `None` where names are identifiers."""
    offsets: Sequence[int]
    """The neighbours of position `k` are `targets[offsets[k]:offsets[k + 1]]`."""
    targets: Sequence[int]
    """Positions, ascending in each row. Every edge is in both of its rows."""
    source: str | None = field(default=None, compare=False)
    """The file that it was read from, which no output may replace."""
    reading: str | None = field(default=None, compare=False)
    """How that file was read, in one line for the report."""
    positions: Sequence[Point] | None = field(default=None, compare=False)
    """The `(x, y)` that the file gives each node, by position."""
    loaded_from: str | None = field(default=None, compare=False)
    """The file of a result for it, which no output may replace either."""

    @classmethod
    def of_graph(cls, graph: Graph) -> Self:
        nodes = sorted(graph.nodes)
        position = {v: k for k, v in enumerate(nodes)}
        return cls.of_rows(nodes, None, [{position[w] for w in graph.neighbors[v]} for v in nodes])

    @classmethod
    def of_rows(
        cls, identifiers: Sequence[int], names: Sequence[Hashable] | None, rows: list[set[int]]
    ) -> Self:
        offsets = array("q", accumulate(map(len, rows), initial=0))
        return cls(identifiers, names, offsets, array("i", chain.from_iterable(map(sorted, rows))))

    @property
    def node_count(self) -> int:
        return len(self.identifiers)

    @property
    def edge_count(self) -> int:
        return len(self.targets) // 2

    @property
    def size(self) -> int:
        return self.node_count + self.edge_count

    @property
    def max_degree(self) -> int:
        return max(map(len, map(self.row, range(self.node_count))), default=0)

    def name(self, position: int) -> Hashable:
        return (self.identifiers if self.names is None else self.names)[position]

    def row(self, position: int) -> Sequence[int]:
        return self.targets[self.offsets[position] : self.offsets[position + 1]]

    @cached_property
    def graph(self) -> Graph:
        """The same graph as the spec's value."""
        nodes = [Identifier(v) for v in self.identifiers]
        node_at = nodes.__getitem__
        return Graph({v: frozenset(map(node_at, self.row(k))) for k, v in enumerate(nodes)})
