"""Edge lists whose two columns are numbered separately, so that user 1 is not movie 1."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import cells_in
from lowdiam.formats.graphs.tables.column_names import OTHER_NODE, named_ends, names_two_sides
from lowdiam.formats.graphs.tables.edge_list import edge_lists
from lowdiam.formats.graphs.tables.layout import find_layouts
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import is_whole
from lowdiam.model.raw_graph import RawGraph

_KEY = re.compile("([a-z_]{3,}?)[ _]?id")
_WHAT = "a bipartite edge list, whose two sides are numbered separately"


def bipartite_edge_lists(sheet: Sheet) -> Iterator[Reading]:
    for each in edge_lists(sheet, list(find_layouts(sheet))):
        read = each.read and partial(_apart, sheet, each.read)
        yield replace(each, what=f"{each.what}, taken as two separate sides", read=read)


def two_sided_lists(sheet: Sheet) -> Iterator[Reading]:
    """Only a header, or the `::` of MovieLens, can tell these from a directed graph."""
    if not sheet.sample:
        return
    top = sheet.sample[0]
    for k, pair in enumerate(pairwise(top.fields[:3])):
        named = names_two_sides(pair) or (k == 0 and sheet.table.delimiter == "::")
        if named or (k == 0 and _are_keys_of_two_tables(pair)):
            rows = sheet.spread(top.line)
            shared = set(cells_in(rows, k)).intersection(cells_in(rows, k + 1))
            if any(map(is_whole, shared)) and (named or _has_chance_loops(rows[1:])):
                yield Reading(_WHAT, Evidence.HINTED, "--format bipartite")


def _are_keys_of_two_tables(pair: tuple[str, str]) -> bool:
    """As `patient_id,doctor_id` may be, and not `post_id,parent_id`."""
    first, second = (_KEY.fullmatch(label.lower()) for label in pair)
    if not (first and second) or first[1] in second[1] or second[1] in first[1]:
        return False
    return not (named_ends(list(pair)) or OTHER_NODE.search(f"{first[1]},{second[1]},"))


def _has_chance_loops(rows: list[list[str]]) -> bool:
    """A loop among pairs that are each listed once. The root of a tree may have one too."""
    pairs = [tuple(row[:2]) for row in rows if len(row) > 1]
    branching = len({tail for tail, _ in pairs}) < len(pairs) == len(set(pairs))
    return branching and any(tail == head for tail, head in pairs)


def _apart(sheet: Sheet, read: Callable[[], RawGraph]) -> RawGraph:
    graph = read()
    if set(graph.tails).isdisjoint(graph.heads):
        return graph
    edges = NamedEdges(sheet.text)
    for tail, head in zip(graph.tails, graph.heads, strict=True):
        edges.add(f"left {graph.names[tail]}", f"right {graph.names[head]}")
    return edges.graph(directed=False, weighted=graph.weighted)
