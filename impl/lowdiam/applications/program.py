"""The node program of a greedy pass: gather at the terminal, solve, broadcast.

No clock is needed. A node reports once its neighbours of earlier colours have their values, so a
colour starts as soon as it can, and the rounds follow the real radius rather than its bound.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from lowdiam_spec import Parameters

from ..distributed import Node

Choose = Callable[[int, Mapping[int, Any]], Any]
"""A greedy rule on identifiers: from a node and its neighbours' values so far to its own value."""

Facts = tuple[dict[int, Any], list[int]]
"""What a node reports: the values of its earlier neighbours, and its neighbours in the cluster."""

HELLO, VALUE, GATHER, BROADCAST = range(4)


class Place(NamedTuple):
    """A node's own part of the decomposition, which is its input."""

    color: int
    parent: int | None


class GreedyNode(Node[tuple[int, Any]]):
    def __init__(
        self, identifier: int, parameters: Parameters, degree: int, place: Place, choose: Choose
    ) -> None:
        super().__init__(identifier, parameters, degree)
        self.place, self._choose = place, choose
        self.value: Any = None
        self._peers: dict[int, int] = {}
        self._parent: int | None = None
        self._later: list[int] = []
        self._mates: list[int] = []
        self._earlier: dict[int, Any] = {}
        self._gathered: dict[int, Facts] = {}
        self._below: dict[int, list[int]] = {}
        """The nodes under each child, to route the answers."""
        self._awaited = degree
        """The messages that must come before it can report."""
        self._reported = False

    def act(self, now: int, inbox: Mapping[int, tuple[int, Any]]) -> None:
        if now == 0:
            self.send(self.ports, (HELLO, (self.identifier, *self.place)))
        for port, (kind, content) in inbox.items():
            if kind == BROADCAST:
                self._adopt(content)
                return
            self._awaited -= 1
            if kind == HELLO:
                self._meet(port, *content)
            elif kind == VALUE:
                self._earlier[self._peers[port]] = content
            else:
                self._gathered.update(content)
                self._below[port] = list(content)
        if not self._awaited and not self._reported:
            self._reported = True
            self._report()

    def _meet(self, port: int, peer: int, color: int, parent: int | None) -> None:
        self._peers[port] = peer
        if color > self.place.color:
            self._later.append(port)
        elif color == self.place.color:
            # Clusters of one colour are not adjacent, so this neighbour is in the same one.
            self._mates.append(peer)
        if color < self.place.color or parent == self.identifier:
            self._awaited += 1
        if peer == self.place.parent:
            self._parent = port

    def _report(self) -> None:
        facts, self._gathered = self._gathered, {}
        facts[self.identifier] = self._earlier, self._mates
        if self._parent is None:
            self._adopt(self._solve(facts))
        else:
            self.send([self._parent], (GATHER, facts))

    def _solve(self, facts: Mapping[int, Facts]) -> dict[int, Any]:
        values: dict[int, Any] = {}
        for v in sorted(facts):
            earlier, mates = facts[v]
            known = earlier | {w: values[w] for w in mates if w in values}
            values[v] = self._choose(v, dict(sorted(known.items())))
        return values

    def _adopt(self, values: Mapping[int, Any]) -> None:
        self.value = values[self.identifier]
        for port, subtree in self._below.items():
            self.send([port], (BROADCAST, {v: values[v] for v in subtree}))
        self.send(self._later, (VALUE, self.value))
