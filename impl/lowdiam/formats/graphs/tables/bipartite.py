"""Edge lists whose two columns are numbered separately, so that user 1 is not movie 1."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.edge_list import edge_lists
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.model.raw_graph import RawGraph

_WHAT = "a bipartite edge list, whose two sides are numbered separately"
_PEOPLE = "user|customer|person|author|actor|student|member|reviewer"
_THINGS = (
    "movie|film|item|product|book|song|track|artist|business|game|anime|recipe|tag|paper|article"
    "|course|event|group|club|venue"
)
_SIDES = re.compile(rf"({_PEOPLE})(.?id)?,({_THINGS})(.?id)?", re.IGNORECASE)


def bipartite_edge_lists(sheet: Sheet) -> Iterator[Reading]:
    for each in edge_lists(sheet):
        read = each.read and partial(_apart, sheet, each.read)
        yield replace(each, what=f"{each.what}, taken as two separate sides", read=read)


def two_sided_lists(sheet: Sheet) -> Iterator[Reading]:
    """Only a header can tell these from a directed graph."""
    top = sheet.sample[0].fields[:2] if sheet.sample else []
    if any(_SIDES.fullmatch(",".join(pair)) for pair in (top, top[::-1])):
        for each in bipartite_edge_lists(sheet):
            if each.evidence >= Evidence.USUAL:
                yield Reading(_WHAT, Evidence.HINTED, "--format bipartite", each.read)


def _apart(sheet: Sheet, read: Callable[[], RawGraph]) -> RawGraph:
    graph = read()
    if set(graph.tails).isdisjoint(graph.heads):
        return graph
    edges = NamedEdges(sheet.text)
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        edges.add(f"left {graph.names[tail]}", f"right {graph.names[head]}")
    return edges.graph(directed=False, weighted=graph.weighted)
