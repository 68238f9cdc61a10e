"""How files give their nodes: by number under a count, by mention, or one by one."""

import math
import re
from array import array
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from lowdiam.formats.rows import is_whole
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import Point, RawGraph

MAX_COUNT = 2**31 - 1
# A declared node costs the file nothing and the algorithm much, so edges must vouch for it.
FREELY_DECLARED_NODES = 1_000_000
DECLARED_NODES_PER_EDGE = 16
MAX_DIGITS = 4000  # Python refuses to convert much more.
MAX_NESTING = 100

_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"))
_PLAIN_DECIMAL = re.compile("0|[1-9][0-9]*")


def read_count(field: str, what: str, text: Text, line: int) -> int:
    """A number of nodes or edges from a header."""
    if not is_whole(field):
        raise text.error(f"expected the number of {what}, found {shorten(field)}", line)
    if len(field) > MAX_DIGITS or int(field) > MAX_COUNT:
        raise text.error(f"the header declares more {what} than the limit of {MAX_COUNT:,}", line)
    return int(field)


def check_declared_size(nodes: int, edges: int, text: Text, line: int | None) -> None:
    if nodes > FREELY_DECLARED_NODES + DECLARED_NODES_PER_EDGE * edges:
        raise text.error(
            f"{nodes:,} nodes are declared for {edges:,} edges; the limit is "
            f"{FREELY_DECLARED_NODES:,} nodes plus {DECLARED_NODES_PER_EDGE} for each edge",
            line,
        )


def coordinates(data: Mapping[str, object]) -> Point | None:
    """A node's place, under the keys that drawing programs and maps use."""
    data = {key.lower(): value for key, value in data.items()}
    place = data.get("pos", data.get("position"))
    if isinstance(place, dict):
        data = place
    pairs = [[data.get(x), data.get(y)] for x, y in _AXES]
    for pair in [place[:2], *pairs] if isinstance(place, list) else pairs:
        with suppress(ValueError, OverflowError):
            x, y = (float(str(value)) for value in pair)
            if math.isfinite(x) and math.isfinite(y):
                return x, y
    return None


def with_positions(graph: RawGraph, places: Mapping[int, Point | None]) -> RawGraph:
    """Only if every node has a place, and not all the same one, as writers put by default."""
    found = [place for _, place in sorted(places.items()) if place]
    usable = len(found) == len(graph.names) and len(set(found)) > 1
    return replace(graph, positions=found) if usable else graph


def renamed(graph: RawGraph, names: Sequence[str | None], text: Text) -> RawGraph:
    """Nodes that get one name become one node. Those that get None go, with their edges."""
    edges = NamedEdges(text)
    new = [-1 if name is None else edges.position(name) for name in names]
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        if new[tail] >= 0 and new[head] >= 0:
            edges.tails.append(new[tail])
            edges.heads.append(new[head])
    result = edges.graph(directed=graph.directed, weighted=graph.weighted)
    places = {k: place for k, place in zip(new, graph.positions or (), strict=False) if k >= 0}
    return with_positions(replace(result, reading=graph.reading), places)


class NumberedEdges:
    """Collects edges between the nodes 1 to `count`, declared on `line`."""

    def __init__(self, text: Text, count: int, line: int) -> None:
        self.text, self.count, self.line = text, count, line
        self.names: Sequence[int] = range(1, count + 1)
        self.tails, self.heads = array("i"), array("i")

    def position(self, field: str, line: int) -> int:
        if is_whole(field) and len(field) < 20 and 1 <= (number := int(field)) <= self.count:
            return number - 1
        cause = f"expected a node from 1 to {self.count}, found {shorten(field)}"
        raise self.text.error(cause, line)

    def is_nonzero(self, entry: str, line: int) -> bool:
        """Whether an entry of an adjacency matrix stands for an edge."""
        try:
            return float(entry.lower().replace("d", "e")) != 0  # Fortran writes 1.0D+00.
        except ValueError:
            raise self.text.error(f"expected a number, found {shorten(entry)}", line) from None

    def add(self, tail: str, head: str, line: int) -> None:
        self.tails.append(self.position(tail, line))
        self.heads.append(self.position(head, line))

    def graph(
        self,
        *,
        directed: bool,
        weighted: bool,
        ends: tuple[Sequence[int], Sequence[int]] | None = None,
    ) -> RawGraph:
        """The graph of the edges added, or of `ends` where those were found another way."""
        tails, heads = ends or (self.tails, self.heads)
        check_declared_size(self.count, len(tails), self.text, self.line)
        return RawGraph(self.names, tails, heads, directed, weighted)


class NamedEdges:
    """Collects nodes and edges by name."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.positions: dict[str, int] = {}
        self.tails, self.heads = array("i"), array("i")

    def position(self, name: str) -> int:
        """Add the node if it is new."""
        return self.positions.setdefault(self.text.normal_name(name), len(self.positions))

    def add(self, tail: str, head: str) -> None:
        self.tails.append(self.position(tail))
        self.heads.append(self.position(head))

    def graph(self, *, directed: bool, weighted: bool) -> RawGraph:
        names = list(self.positions)
        if not all(map(_PLAIN_DECIMAL.fullmatch, names)):
            return RawGraph(names, self.tails, self.heads, directed, weighted)
        if any(len(name) > MAX_DIGITS for name in names):
            raise self.text.error(f"a node's number has more than {MAX_DIGITS:,} digits")
        return RawGraph(list(map(int, names)), self.tails, self.heads, directed, weighted)


class DeclaredEdges:
    """Collects a graph whose nodes are each declared once, before or after their edges."""

    def __init__(self, text: Text) -> None:
        self.directed = self.weighted = False
        self.labels: dict[int, str] = {}
        self._text, self._edges = text, NamedEdges(text)
        self._places: dict[int, Point | None] = {}
        self._declared: set[int] = set()
        self._awaited: dict[int, tuple[str, int]] = {}

    def declare(self, name: str | None, line: int) -> None:
        if not name:
            raise self._text.error("the node has no id", line)
        position = self._edges.position(name)
        if position in self._declared:
            raise self._text.error(f"two nodes have the id {shorten(name)}", line)
        self._declared.add(position)
        self._awaited.pop(position, None)

    def place(self, name: str | None, point: Point | None) -> None:
        """Give a declared node its coordinates."""
        if name and point:
            self._places[self._edges.position(name)] = point

    def label(self, name: str | None, label: str | None) -> None:
        if name and label:
            self.labels[self._edges.position(name)] = label

    def connect(self, tail: str | None, head: str | None, line: int) -> None:
        if not tail or not head:
            raise self._text.error("the edge needs a source and a target", line)
        self._edges.add(tail, head)
        for name, position in (tail, self._edges.tails[-1]), (head, self._edges.heads[-1]):
            if position not in self._declared:
                self._awaited.setdefault(position, (name, line))

    def graph(self) -> RawGraph:
        for name, line in self._awaited.values():
            raise self._text.error(f"the edge ends at {shorten(name)}, which is no node's id", line)
        graph = self._edges.graph(directed=self.directed, weighted=self.weighted)
        return with_positions(graph, self._places)
