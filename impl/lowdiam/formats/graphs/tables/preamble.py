"""What the opening comments of SNAP, KONECT and Octave files say about their edge lists."""

import re
from array import array
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import cast

from lowdiam.formats.graphs.advice import Advised, Offer
from lowdiam.formats.graphs.nodes import check_declared_size
from lowdiam.formats.text import Text
from lowdiam.model.raw_graph import RawGraph

_SNAP_SIZE = re.compile(r"#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b")
_KONECT_KIND = re.compile(r"%\s*(sym|asym|bip)\s+([a-z]+)\s*")
_KONECT_SIZE = re.compile(r"%\s*(\d{1,18})\s+(\d{1,18})\s+(\d{1,18})\s*")
_OCTAVE_SQUARE = re.compile(
    r"#.*\n# name: .*\n# type: sparse.*\n# nnz: (\d{1,18})\n# rows: (\d{1,18})\n# columns: \2\n"
)


@dataclass(frozen=True)
class Preamble:
    directed: bool = False
    kind: str | None = None
    """In KONECT's words: `sym`, `asym` or `bip`. The nodes of each count from 1."""
    line: int = 1
    """Where the counts stand."""
    edges: int = 0
    """The file has at least this many rows, or lists once what this counts twice."""
    sides: tuple[int, int] = (0, 0)
    """The numbers of nodes in the first and in the second column."""

    def check_complete(self, graph: RawGraph, text: Text) -> None:
        rows = len(graph.tails)
        if rows >= self.edges:
            return
        loops = sum(map(int.__eq__, graph.tails, graph.heads))
        if self.kind or 2 * rows - loops != self.edges:
            cause = f"the comment promises {self.edges} edges, but the file holds {rows}"
            offer = Offer("--format edgelist", "; if it is not cut off, pass {}")
            raise Advised(text, self.line, cause, offer)

    def apply(self, graph: RawGraph, text: Text) -> RawGraph:
        graph = replace(graph, directed=graph.directed or self.directed)
        if not self.kind or (graph.names and not isinstance(graph.names[0], int)):
            return graph
        names = cast(list[int], graph.names)
        left, right = self.sides
        if self.kind == "bip":
            # Each side counts from 1, so the second is renumbered to follow the first.
            left = max(left, max((names[tail] for tail in graph.tails), default=0))
            right = max(right, max((names[head] for head in graph.heads), default=0))
            count, shift = left + right, left
            if 0 in names:
                raise text.error("KONECT numbers the nodes of each side from 1, but there is a 0")
        elif len(names) < left and all(1 <= name <= left for name in names):
            count, shift = left, 0
        else:
            return graph
        check_declared_size(count, len(graph.tails), text, self.line)
        tails = array("q", (names[tail] - 1 for tail in graph.tails))
        heads = array("q", (names[head] - 1 + shift for head in graph.heads))
        return replace(graph, names=range(1, count + 1), tails=tails, heads=heads)


def read_preamble(text: Text) -> Preamble:
    if text.blocks and (size := _OCTAVE_SQUARE.match(text.blocks[0])):
        return Preamble(kind="asym", line=4, edges=int(size[1]), sides=(int(size[2]),) * 2)
    found, merged = Preamble(), False
    lines = ((number, line.strip()) for number, line in text.lines())
    for number, line in takewhile(lambda pair: pair[1][:1] in "#%", lines):
        if re.match(r"#\s*Directed\b", line):
            found = replace(found, directed=True)
        elif size := _SNAP_SIZE.match(line):
            found = replace(found, line=number, edges=int(size[1]))
        elif named := _KONECT_KIND.fullmatch(line):
            found = replace(found, directed=named[1] == "asym", kind=named[1])
            merged = named[2] == "positive"  # A row may stand for several of the edges counted.
        elif found.kind and (size := _KONECT_SIZE.fullmatch(line)):
            edges, left, right = map(int, size.groups())
            found = replace(found, line=number, edges=0 if merged else edges, sides=(left, right))
    return found
