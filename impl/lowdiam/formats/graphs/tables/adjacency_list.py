"""Adjacency lists: a node and all its neighbours to a row."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from lowdiam.formats.graphs.tables.cells import loosest_kind
from lowdiam.formats.graphs.tables.column_names import (
    is_attribute,
    is_certain_header,
    numbers_neighbours,
)
from lowdiam.formats.graphs.tables.listings import (
    Listing,
    fit,
    graph_of,
    in_one_cell,
    is_closed,
    is_symmetric,
    listings,
    numbered,
)
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_whole
from lowdiam.formats.text import shorten
from lowdiam.model.raw_graph import RawGraph

_WHAT, _OPTION = "an adjacency list", "--format adjlist"
_HEADER_DOUBT = (
    "the names in its first row stand nowhere else; "
    "pass --header if they name the columns, or --no-header if they are nodes"
)
# Among this many rows of even a huge list, some are neighbours of others.
_ROWS_SEEN = 5000


def adjacency_lists(sheet: Sheet, by_name: bool) -> Iterator[Reading]:
    stated = by_name or sheet.stamped or sheet.options.format == "adjlist"
    sample = sheet.sample
    if _is_multiline(sample):
        evidence = Evidence.STATED if stated else Evidence.CLEAR
        yield Reading("a multi-line adjacency list", evidence, _OPTION, partial(_multiline, sheet))
        return
    if not by_name and not sheet.stamped and (start := _first_unwritten_node(sheet)) is not None:
        what = f"lists of neighbours, for the nodes from {start} in turn"
        pairs = not stated and all(len(row.fields) == 2 for row in sample)  # Of cycles, or edges.
        evidence = Evidence.USUAL if pairs else Evidence.STATED
        yield Reading(what, evidence, _OPTION, lambda: graph_of(sheet, numbered(sheet, start)))
        return
    if not stated and (len(sample) < 2 or max(len(row.fields) for row in sample) < 2):
        return
    repeats = len({r.fields[0] for r in sample[1:]}) < len(sample) - 1
    if (found := Evidence.STATED if stated else None if repeats else _evidence(sheet)) is not None:
        doubt = _HEADER_DOUBT * _may_be_headed(sheet)
        yield Reading(_WHAT, found, _OPTION, partial(_read, sheet, stated), doubt=doubt)
    elif _has_further_names(sheet):
        yield Reading(_WHAT, Evidence.HINTED, _OPTION)


def _may_be_headed(sheet: Sheet) -> bool:
    if sheet.options.header is not None or sheet.stamped or not in_one_cell(sheet):
        return False
    lists = listings(sheet, _ROWS_SEEN)
    if len(lists) < 3 or lists[0].line > sheet.sample[0].line or len(lists[0].neighbours) != 1:
        return False
    first, *rest = ({each.node, *each.neighbours} for each in lists)
    return loosest_kind(first) == "name" and all(map(first.isdisjoint, rest))


def _has_further_names(sheet: Sheet) -> bool:
    """Whether an edge list would lose nodes, within its second cells or after them."""
    rows = [row.fields for row in sheet.sample]
    if max(map(len, rows)) == 2:
        return in_one_cell(sheet)
    if not all(map(all, rows)) or is_certain_header(rows[0]) or is_attribute(rows[0][0]):
        return False
    if len(set(map(len, rows))) == 1:
        repeats = 4 * len({row[0] for row in rows}) < 3 * len(rows)
        if repeats or all(row[2] in row[:2] for row in rows[1:]):
            return False  # A third party to each edge, or the winner of each game.
    first, second, third = ({cell for row in rows[1:] for cell in row[k : k + 1]} for k in range(3))
    related = 2 * len(second & (first | third)) > len(second)  # Unlike `ann knows bob`.
    return (
        related and loosest_kind(third) == "name" and 2 * len(third & (first | second)) > len(third)
    )


def _evidence(sheet: Sheet) -> Evidence | None:
    if is_certain_header(sheet.sample[0].fields) and not in_one_cell(sheet):
        return None
    if max(len(row.fields) for row in sheet.sample) == 2 and not in_one_cell(sheet):
        # Unless a node stands alone, this is the edge list again, with the same faults.
        lone = any(len(row.fields) == 1 for row in sheet.sample)
        return Evidence.POSSIBLE if lone and fit(listings(sheet, _ROWS_SEEN)) else None
    lists = listings(sheet, len(sheet.sample) + 1)
    if not fit(lists):
        # `1: 2(5) 3(4)` is no edge either, and reading it says what is wrong.
        listed = sheet.table.delimiter == ":" and all(is_whole(each.node) for each in lists)
        return Evidence.CLEAR if listed and in_one_cell(sheet) else None
    if numbers_neighbours(sheet.sample[0].fields):
        return Evidence.CLEAR
    complete = sheet.complete
    if not complete:
        even = len({len(each.neighbours) for each in lists}) == 1
        nodes = {each.node for each in lists}
        linked = any(name in nodes for each in lists for name in each.neighbours)
        if even and linked and len(lists[0].neighbours) < 3 and not is_symmetric(lists):
            return None  # A long weighted path or tree, which needs no second look.
        lists = listings(sheet, _ROWS_SEEN)
        complete = len(lists) < _ROWS_SEEN - 5
        if not fit(lists):
            return None
    degrees = {len(each.neighbours) for each in lists}
    closed = complete and is_closed(lists)
    if in_one_cell(sheet):
        return Evidence.CLEAR if in_one_cell(sheet, surely=True) else Evidence.HINTED
    leading = {name for each in lists for name in each.neighbours[:1]}
    worded = 2 * len(leading) <= len(lists) and not any(map(is_whole, leading))
    if worded and max(degrees) > 1 and leading.isdisjoint(each.node for each in lists):
        # The few words that follow the nodes may be relations.
        return Evidence.POSSIBLE if len(degrees) > 1 else None
    answers = _further_answers(lists)
    if answers and is_symmetric(lists) and (closed or not complete):
        firsts = {frozenset((each.node, *each.neighbours[:1])) for each in lists}
        if degrees == {2} and complete and len(firsts) == len(lists):
            return None  # Its first two columns hold every edge.
        return Evidence.CLEAR
    if len(answers) > 7 and sum(answers) > 0.75 * len(answers):
        return Evidence.CLEAR if 0 in degrees or max(degrees) > 2 else Evidence.USUAL
    if len(degrees) == 1:  # Each node's nearest neighbours, or an edge list with small numbers.
        varied = len({cell for each in lists for cell in each.neighbours[-1:]}) > len(lists) / 2
        enough = len(lists) >= (20 if degrees == {2} else 6)
        return (
            Evidence.HINTED if closed and varied and enough and sheet.sample[0].fields[0] else None
        )
    if (closed or not complete) and (0 in degrees or max(degrees) > 2):
        return Evidence.CLEAR if closed or max(degrees) > 3 else Evidence.POSSIBLE
    # Numbers may be an edge list with some weights. Words may be names with spaces in them.
    numbers = all(is_whole(each.node) for each in lists)
    return Evidence.USUAL if numbers and degrees == {1, 2} else Evidence.POSSIBLE


def _further_answers(lists: list[Listing]) -> list[bool]:
    """For each cell that an edge list would call a weight: does that node list this one back?"""
    rows = {each.node: set(each.neighbours) for each in lists}
    return [
        node in rows[other] for _, node, listed in lists for other in listed[1:] if other in rows
    ]


def _read(sheet: Sheet, stated: bool) -> RawGraph:
    lists = listings(sheet, plain=sheet.stamped)
    nodes = {each.node for each in lists}
    kind = loosest_kind(nodes)
    for line, _, neighbours in lists:
        for name in neighbours:
            if name not in nodes and (sheet.stamped or loosest_kind([name]) not in (kind, "")):
                cause = f"{shorten(name)} is listed as a neighbour, but is no node"
                raise sheet.text.error(f"{cause}; is it a weight, or part of a name?", line)
    if not stated and not fit(lists):
        raise sheet.text.error(f"its first rows are an adjacency list; if all are, pass {_OPTION}")
    return graph_of(sheet, lists)


def _first_unwritten_node(sheet: Sheet) -> int | None:
    """0 or 1, if the rows leave out their own nodes. Only perfect symmetry can show that."""
    rows = [row.fields for row in sheet.sample]
    if len(rows) < 4 or max(map(len, rows)) < 2 or not all(is_whole(c) for r in rows for c in r):
        return None
    for start in 0, 1:
        for limit in len(rows), _ROWS_SEEN, None:
            lists = list(islice(numbered(sheet, start), limit))
            if not (is_symmetric(lists) and fit(lists)):
                break
        else:
            if is_closed(lists) and not any(each.node in each.neighbours for each in lists):
                return start
    return None


def _is_multiline(sample: list[Row]) -> bool:
    """networkx writes each neighbour's data beside it, even if there is none."""
    data = [re.fullmatch(r"\{(.*:.*)?\}", "".join(row.fields[1:2])) for row in sample]
    return any(data) and is_whole(sample[0].fields[-1]) and len(sample[0].fields) == 2


def _multiline(sheet: Sheet) -> RawGraph:
    """networkx's other form: a row `node degree`, then a row for each neighbour."""
    rows, lists = sheet.table.rows(), []
    for line, (node, *rest) in rows:
        if len(rest) != 1 or not is_whole(rest[0]) or len(rest[0]) > 9:
            raise sheet.text.error("expected a node and the number of its neighbours", line)
        lists.append(Listing(line, node, [row.fields[0] for row in islice(rows, int(rest[0]))]))
        if len(lists[-1].neighbours) < int(rest[0]):
            raise sheet.text.error("cut off among the neighbours promised here", line)
    return graph_of(sheet, lists)
