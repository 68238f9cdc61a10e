"""A graph as its source gave it, before identifiers are assigned."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import networkx as nx

Point = tuple[float, float]

MISSING_WORDS = frozenset(
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "None", "NULL", "null", "\\N"]
).union(["#REF!", "#VALUE!", "#NAME?", "#DIV/0!"])
"""How R, pandas, spreadsheets and databases write a missing value."""


@dataclass(frozen=True)
class RawGraph:
    """Named nodes and listed edges. Large graphs hold `range`s and `memoryview`s of arrays."""

    names: Sequence[Hashable]
    """Distinct node names, in any order. From a file they are all `int` or all `str`."""
    tails: Sequence[int]
    """One end of each listed edge, as a position in `names`. Loops and repeats may occur."""
    heads: Sequence[int]
    """The other end."""
    directed: bool = False
    """Whether the source gave its edges a direction."""
    weighted: bool = False
    """Whether the source carried weights or other columns."""
    bits: int | None = None
    """The identifier length that a request file asks for."""
    bit_order: str | None = None
    """The bit order that a request file asks for: `msb` or `lsb`."""
    epsilon: str | None = None
    """The epsilon that a request file asks for, as a fraction such as `1/2`."""
    source: str | None = field(default=None, compare=False)
    """The file that it was read from, which no output may replace."""
    reading: str | None = field(default=None, compare=False)
    """How that file was read, in one line."""
    positions: Sequence[Point] | None = field(default=None, compare=False)
    """The `(x, y)` of each name, in the file's own units, if it places every node."""

    def to_networkx(self) -> nx.Graph[Any]:
        """The simple undirected graph that lowdiam works on. Positions become the data `pos`."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        names = list(self.names)
        graph.add_nodes_from(names)
        ends = zip(self.tails, self.heads, strict=True)
        graph.add_edges_from((names[u], names[v]) for u, v in ends if u != v)
        for name, point in zip(names, self.positions or (), strict=False):
            graph.nodes[name]["pos"] = point
        return graph
