"""Rows taken as a node and its neighbours, and what can be said of them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import dropwhile
from typing import NamedTuple

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import loosest_kind, plain_whole, shape_of
from lowdiam.formats.graphs.tables.column_names import (
    LIST_HEADING,
    is_attribute,
    is_certain_header,
    named_ends,
    numbers_neighbours,
)
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.raw_graph import RawGraph

_END_MARKS = ("0", "-1", "NULL", "null", "None", "nil", "NA", "NaN", "nan")
_FEW_ROWS = 4


class Listing(NamedTuple):
    line: int
    node: str
    neighbours: list[str]


def fit(lists: list[Listing]) -> bool:
    """Each node has one row, no row repeats itself, and the neighbours are of the nodes' kind."""
    nodes = {each.node for each in lists}
    if len(nodes) < len(lists) or not lists:
        return False
    if any(len(set(each.neighbours)) < len(each.neighbours) for each in lists):
        return False
    if 4 * sum(each.node in each.neighbours for each in lists) > len(lists):
        return False
    kind, listed = loosest_kind(nodes), {name for each in lists for name in each.neighbours}
    return all(loosest_kind([name]) in (kind, "") for name in listed - nodes)


def is_closed(lists: list[Listing]) -> bool:
    return {each.node for each in lists}.issuperset(n for each in lists for n in each.neighbours)


def is_symmetric(lists: list[Listing]) -> bool:
    """Among the nodes that have a row."""
    rows = {each.node: set(each.neighbours) for each in lists}
    answered = [u in rows[v] for u, row in rows.items() for v in row if v in rows and v != u]
    return bool(answered) and all(answered)


def is_tree(lists: list[Listing]) -> bool:
    """Whether each node but the root is listed once, and not always in the first place."""
    listed = [name for each in lists for name in each.neighbours]
    firsts = {name for each in lists for name in each.neighbours[:1]}
    nodes = {each.node for each in lists}
    return len(set(listed)) == len(listed) and len(nodes - firsts) > 1 == len(nodes - {*listed})


def listings(rows: Iterable[Row], header: bool | None, whole: bool) -> list[Listing]:
    """Without a heading, and without the numbers that are no nodes."""
    lists = as_written(rows)
    if lists and (header or (header is None and _is_heading(lists[0], lists[1:], whole))):
        del lists[0]
    if len(lists) < 3 or (fit(lists) and is_closed(lists) and is_symmetric(lists)):
        return lists
    for bare in _without_numbers([each.neighbours for each in lists]):
        stripped = [each._replace(neighbours=row) for each, row in zip(lists, bare, strict=True)]
        if max(map(len, bare)) < 2:
            continue
        if is_symmetric(stripped) and (not whole or is_closed(stripped)):
            return stripped
        if len(set(map(len, bare))) > 1 and fit(stripped) and _is_mended(lists, stripped):
            return stripped
    return lists


def _is_mended(lists: list[Listing], stripped: list[Listing]) -> bool:
    """A directed graph has no symmetry to show that the dropped numbers were no nodes."""
    if not fit(lists) or (is_closed(stripped) and not is_closed(lists)):
        return True
    pairs = zip(lists, stripped, strict=True)
    if all(old.neighbours[:1] == [str(len(new.neighbours))] for old, new in pairs):
        return True  # No neighbour is the degree on every row.
    nodes = {each.node for each in lists}
    before, after = ([v in nodes for each in x for v in each.neighbours] for x in (lists, stripped))
    if len(after) / 2 < sum(after) == sum(before):
        return True  # Most that are kept have rows, and none that were dropped.
    # Rows of many lengths keep no rule by chance, but those of a regular tree may.
    degrees = Counter(len(each.neighbours) for each in stripped if each.neighbours)
    return degrees.total() - max(degrees.values()) > _FEW_ROWS


def as_written(rows: Iterable[Row]) -> list[Listing]:
    return [
        Listing(line, plain_whole(node), [plain_whole(cell) for cell in rest if cell])
        for line, (node, *rest) in rows
    ]


def _without_numbers(rows: list[list[str]]) -> Iterator[list[list[str]]]:
    """What is left under each rule that all rows keep: end marks, a degree first, or weights."""
    if any(all(row[-1:] == [mark] for row in rows) for mark in _END_MARKS):
        yield [row[:-1] for row in rows]
    lasts = {row[-1] for row in rows if row} if len(set(map(len, rows))) == 1 else set()
    for mark in (mark for mark in _END_MARKS if mark in lasts):
        unpadded = [list(dropwhile(mark.__eq__, row[::-1]))[::-1] for row in rows]
        if max(map(len, unpadded)) > 2:  # Two may be an end and a weight.
            yield unpadded
    for step in 1, 2:
        if all(row[:1] == [f"{(len(row) - 1) / step:g}"] for row in rows):
            yield [row[1::step] for row in rows]
    for step in 2, 3:  # As in `7 0.5` and `7 weight 0.5`.
        if all(len(row) % step == 0 and all(map(is_number, row[step - 1 :: step])) for row in rows):
            keys = {cell for row in rows for cell in row[1::3] if step == 3}
            if len(keys) < 2:
                yield [row[::step] for row in rows]


def _is_heading(first: Listing, rest: list[Listing], whole: bool) -> bool:
    """Whether the first row names the columns, or counts the rows below."""
    cells = [first.node, *first.neighbours]
    below = {name for each in rest for name in (each.node, *each.neighbours)}
    if not first.node or numbers_neighbours(cells) or is_certain_header(cells):
        return True
    if all(map(is_whole, cells)):
        more = not whole and len(cells) == 1  # Rows are yet to come.
        if len(cells) == 1 and first.node == str(len(below)) and first.node not in below:
            return True  # Some nodes have no row.
        if _counts_lists(cells, rest, len(below)):
            return True
        counts = (more or first.node == str(len(rest))) and len(cells) <= 2
        return counts and (len(cells) == 1 or (is_symmetric(rest) and is_closed(rest)))
    if len(cells) < 2:
        return first.node not in below and bool(LIST_HEADING.search(first.node))
    if not rest or not below.isdisjoint(cells) or any(map(is_attribute, cells[2:])):
        return False
    numbered = named_ends(cells) and shape_of(cells[-1]) not in map(shape_of, below)
    worded = numbered or LIST_HEADING.search(" ".join(cells))
    return bool(worded) or is_closed(rest) or all(map(is_whole, below))


def _counts_lists(cells: list[str], lists: list[Listing], nodes: int) -> bool:
    """Whether these are the numbers of nodes and of listed neighbours."""
    degrees = [len(each.neighbours) for each in lists]
    return max(degrees, default=0) > 1 and cells == [str(nodes), str(sum(degrees))]


def graph_of(text: Text, listed: Iterable[Listing]) -> RawGraph:
    edges, lists = NamedEdges(text), list(listed)
    both_ways = is_closed(lists) and is_symmetric(lists)
    for line, node, neighbours in lists:
        if not (node and all(neighbours)):
            raise text.error("the row has an empty cell where a node should be", line)
        edges.position(node)
        for other in neighbours:
            if node <= other or not both_ways:
                edges.add(node, other)
    return edges.graph(directed=False, weighted=False)
