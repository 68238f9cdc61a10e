"""Rooted forests."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field

from ..rule import Witness, rule
from .graph import Graph, Identifier, identifiers
from .read_only import ReadOnlyDict

Parents = Mapping[Identifier, Identifier | None]
"""Each node's parent, or `None` for a root."""

Counts = Mapping[Identifier, int]


@dataclass(frozen=True, slots=True)
class Forest:
    """Disjoint rooted trees."""

    parent: Parents
    """Each node's parent. Iteration meets a parent before its children."""
    nodes: frozenset[Identifier] = field(init=False, compare=False, repr=False)
    """`V(F)`."""
    roots: frozenset[Identifier] = field(init=False, compare=False, repr=False)
    """The nodes without a parent."""
    root: Mapping[Identifier, Identifier] = field(init=False, compare=False, repr=False)
    """The root of each node's tree."""
    # Filled on first use: only the rules need them, and each costs a pass.
    _depth: Counts | None = field(default=None, init=False, compare=False, repr=False)
    _size: Counts | None = field(default=None, init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        parent, root = _top_down(self.parent)
        if len(parent) != len(self.parent):
            forest_rooted.require(self.parent)
        object.__setattr__(self, "parent", ReadOnlyDict(parent))
        object.__setattr__(self, "nodes", identifiers(parent))
        object.__setattr__(self, "roots", frozenset(root.values()))
        object.__setattr__(self, "root", ReadOnlyDict(root))

    @property
    def depth(self) -> Counts:
        """`d(u)`: how many edges lie between a node and its root."""
        if (known := self._depth) is None:
            depth: dict[Identifier, int] = {}
            for v, above in self.parent.items():
                depth[v] = 0 if above is None else depth[above] + 1
            object.__setattr__(self, "_depth", known := ReadOnlyDict(depth))
        return known

    @property
    def size(self) -> Counts:
        """`|V(T_v)|`: the nodes in the subtree of `v`, itself included."""
        if (known := self._size) is None:
            size = dict.fromkeys(self.parent, 1)
            for v, above in reversed(list(self.parent.items())):
                if above is not None:
                    size[above] += size[v]
            object.__setattr__(self, "_size", known := ReadOnlyDict(size))
        return known

    def __hash__(self) -> int:
        return hash(frozenset(self.parent.items()))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (dict(self.parent),)

    def below(self, tops: Iterable[Identifier]) -> frozenset[Identifier]:
        """All the nodes in the subtrees of `tops`."""
        found = set(tops)
        for v, above in self.parent.items() if found else ():
            if above in found:
                found.add(v)
        return frozenset(found)


def _top_down(
    parent: Parents,
) -> tuple[dict[Identifier, Identifier | None], dict[Identifier, Identifier]]:
    """The parents and the roots of the nodes that reach a root, each node after its parent."""
    placed: dict[Identifier, Identifier | None] = {}
    root: dict[Identifier, Identifier] = {}
    waiting: dict[Identifier, list[Identifier]] = {}
    for v, above in parent.items():
        if above is not None and above not in root:
            waiting.setdefault(above, []).append(v)
            continue
        placed[v], root[v] = above, v if above is None else root[above]
        if v in waiting:
            ready = waiting.pop(v)
            for child in ready:
                placed[child], root[child] = parent[child], root[v]
                ready += waiting.pop(child, ())
    return placed, root


@rule("forest.rooted", "Following parents from any node of a forest leads to a root.")
def forest_rooted(parent: Parents) -> Witness | None:
    if stranded := parent.keys() - _top_down(parent)[0].keys():
        v: Identifier | None = min(stranded)
        path: dict[Identifier, None] = {}
        while v in parent and v not in path and v is not None:
            path[v] = None
            v = parent[v]
        end = f"run into a cycle at {v}" if v in path else f"lead to {v}, which is not in it"
        return Witness(f"the parents of node {min(stranded)} in the forest {end}", tuple(path))
    return None


def parent_off_graph(graph: Graph, parent: Parents, within: Set[Identifier]) -> Witness | None:
    """A node whose parent is not one of its neighbours in `G[within]`."""
    for v, above in parent.items():
        if above is not None and (above not in graph.neighbors[v] or above not in within):
            fault = "is not among the living" if above in graph.neighbors[v] else "is no neighbour"
            return Witness(f"node {v} has the parent {above}, which {fault}", (v, above))
    return None
