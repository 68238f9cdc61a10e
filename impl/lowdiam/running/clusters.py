"""One cluster of a result, in the caller's own node names."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic

from lowdiam_spec.values.read_only import ReadOnlyDict

from ..model.errors import InputError
from ..model.job import NONE
from .keywords import Node
from .measuring import diameter
from .run import Run

_PLACE = "_place"


@dataclass(frozen=True)
class NamedCluster(Collection[Node], Generic[Node]):
    """One cluster. It is a collection of its nodes, so networkx takes it as a community."""

    terminal: Node
    """The root of its tree. In a weak cluster: the founder if it stayed, else the least member."""
    nodes: frozenset[Node]
    """Its members."""
    parents: Mapping[Node, Node | None] = field(hash=False, repr=False)
    """Each member's parent in the last forest; `None` for the terminal. Empty if weak."""

    def __len__(self) -> int:
        return len(self.nodes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __contains__(self, node: object) -> bool:
        return node in self.nodes

    @cached_property
    def diameter(self) -> float:
        """The exact diameter of the subgraph that it induces.

        It is an `int`, or `math.inf` for a weak cluster that is disconnected.

        Raises:
            InputError: The cluster was not taken from a result, and so has no graph.
        """
        if _PLACE not in vars(self):
            raise InputError("only a cluster that was taken from a result knows its graph")
        network, members = vars(self)[_PLACE]
        return diameter(network, [members], weak=False)

    def __getstate__(self) -> dict[str, object]:
        # A copy carries the one figure that the graph is kept for, and not the graph.
        state = dict(vars(self))
        return state | {"diameter": self.diameter} if state.pop(_PLACE, None) else state


def named_cluster(run: Run, terminal: int, members: Sequence[int]) -> NamedCluster[Any]:
    name, parent = run.network.name, run.outcome.parent
    parents = {name(k): None if parent[k] == NONE else name(parent[k]) for k in members}
    tree = ReadOnlyDict(parents if run.guarantee.strong else {})
    cluster = NamedCluster(name(terminal), frozenset(parents), tree)
    vars(cluster)[_PLACE] = run.network, members  # No field, so `asdict` and `==` never meet it.
    return cluster
