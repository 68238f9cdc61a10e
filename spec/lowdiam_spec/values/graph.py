"""Identifiers and simple undirected graphs."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, field
from typing import NewType, Self

from .read_only import ReadOnlyDict

Identifier = NewType("Identifier", int)
"""A non-negative integer of any width. A node and its identifier are the same thing here."""


def identifier(value: object) -> Identifier:
    """Check that `value` is an identifier."""
    if type(value) is not int or value < 0:
        raise ValueError(f"an identifier is a non-negative int, not {value!r}")
    return Identifier(value)


def identifiers(values: Collection[Identifier]) -> frozenset[Identifier]:
    """Check many identifiers at once."""
    plain = set(map(type, values)) == {int} and min(values) >= 0
    return frozenset(values if plain else map(identifier, values))


@dataclass(frozen=True, slots=True)
class Graph:
    """The network `G`: undirected, unweighted, without loops."""

    neighbors: Mapping[Identifier, frozenset[Identifier]] = field(hash=False, repr=False)
    """The neighbours of each node."""
    nodes: frozenset[Identifier] = field(init=False)
    """`V`."""

    def __post_init__(self) -> None:
        neighbors = {identifier(v): frozenset(near) for v, near in self.neighbors.items()}
        for v, near in neighbors.items():
            for w in near:
                if w == v:
                    raise ValueError(f"node {v} is its own neighbour")
                if v not in neighbors.get(w, ()):
                    raise ValueError(f"node {v} lists {w} as a neighbour, but not the reverse")
        object.__setattr__(self, "neighbors", ReadOnlyDict(neighbors))
        object.__setattr__(self, "nodes", frozenset(neighbors))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (dict(self.neighbors),)

    @classmethod
    def of(cls, nodes: Iterable[int], edges: Iterable[tuple[int, int]] = ()) -> Self:
        """Build a graph from distinct nodes and the edges between them."""
        neighbors: dict[Identifier, list[Identifier]] = {}
        for v in map(identifier, nodes):
            if v in neighbors:
                raise ValueError(f"identifier {v} is repeated")
            neighbors[v] = []
        for edge in edges:
            v, w = map(identifier, edge)
            if v not in neighbors or w not in neighbors:
                raise ValueError(f"edge {v} - {w} has an end that is not a node")
            neighbors[v].append(w)
            neighbors[w].append(v)
        return cls({v: frozenset(near) for v, near in neighbors.items()})

    def edges(self) -> tuple[tuple[Identifier, Identifier], ...]:
        """Each edge once, sorted."""
        return tuple(sorted((v, w) for v, near in self.neighbors.items() for w in near if v < w))

    def induced(self, nodes: Set[Identifier]) -> Self:
        """`G[nodes]`."""
        return type(self)({v: self.neighbors[v] & nodes for v in nodes})

    def distances(
        self,
        sources: Iterable[Identifier],
        within: Set[Identifier],
        until: Set[Identifier] | None = None,
    ) -> Mapping[Identifier, int]:
        """The distance in `G[within]` from `sources` to each node that they reach.

        The search may stop once it has reached all of `until`.
        """
        distance = dict.fromkeys(sources, 0)
        queue, wanted = list(distance), set(until or ())
        for v in queue:
            if until is not None:
                wanted.discard(v)
                if not wanted:
                    break
            for w in self.neighbors[v]:
                if w not in distance and w in within:
                    distance[w] = distance[v] + 1
                    queue.append(w)
        return distance

    def components(self, within: Set[Identifier]) -> Iterator[frozenset[Identifier]]:
        """The connected components of `G[within]`, by smallest node."""
        seen: set[Identifier] = set()
        for v in sorted(within):
            if v not in seen:
                component = frozenset(self.distances([v], within))
                seen |= component
                yield component
