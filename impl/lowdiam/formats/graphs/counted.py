"""The body that DIMACS, PACE and Matrix Market share: a promised number of edge lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from lowdiam.formats.graphs.large import is_large
from lowdiam.formats.graphs.nodes import NumberedEdges
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph


@dataclass(frozen=True)
class Promise:
    """What a header says about the lines below it."""

    line: int
    nodes: int
    edges: int
    directed: bool
    skipped: tuple[str, ...]
    """How the lines that are not edges begin."""
    prefixes: tuple[str, ...] = ()
    """The letters that may begin an edge line."""
    width: int = 2
    """How many numbers an edge line has at least."""


def read_counted(text: Text, promise: Promise) -> RawGraph:
    edges = NumberedEdges(text, promise.nodes, promise.line)
    ends: tuple[Sequence[int], Sequence[int]] | None = None
    weighted = False
    for number, line in text.lines(promise.line + 1):
        fields = line.split()
        if not fields or fields[0].startswith(promise.skipped):
            continue
        prefix = fields.pop(0) if fields[0] in promise.prefixes else ""
        if len(fields) < promise.width:
            cause = f"expected {promise.width} numbers, found {shorten(line)}; is the file cut off?"
            if len(fields) == 2 and not edges.tails:
                cause += " If no entry has a value, the banner must say 'pattern'"
            raise text.error(cause, number)
        weighted |= len(fields) > 2
        if not edges.tails and is_large(text):
            from lowdiam.formats.graphs.arrays import read_numbered_pairs

            width = len(prefix) + len(fields)
            if ends := read_numbered_pairs(text.blocks_from(number), promise.nodes, width, prefix):
                break
        edges.add(fields[0], fields[1], number)
    tails, heads = ends = ends or (edges.tails, edges.heads)
    if len(tails) != promise.edges and not _listed_both_ways(tails, heads, promise.edges):
        cause = f"the header promises {promise.edges} edges, but the file holds {len(tails)}"
        raise text.error(cause + "; is it cut off?" * (len(tails) < promise.edges), promise.line)
    return edges.graph(directed=promise.directed, weighted=weighted, ends=ends)


def _listed_both_ways(tails: Sequence[int], heads: Sequence[int], promised: int) -> bool:
    """Some writers count an edge once and list it twice."""
    if len(tails) != 2 * promised:
        return False
    return set(zip(tails, heads, strict=True)) == set(zip(heads, tails, strict=True))
