"""Tables whose would-be ends are no different from the many columns beside them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, starmap, takewhile
from statistics import median

from lowdiam.formats.graphs.tables.cells import cell_at, kind_of
from lowdiam.formats.graphs.tables.column import Column, columns_of
from lowdiam.formats.graphs.tables.column_names import is_role, named_ends
from lowdiam.formats.graphs.tables.end_columns import WORTH_A_WARNING
from lowdiam.formats.graphs.tables.end_points import points_as_ends
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS, is_entry, value_of
from lowdiam.formats.graphs.tables.layout import Layout
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading

_TOO_MANY_COLUMNS = 9
_MANY_NODES = 15  # Small weights may well cover fewer.
_TWO_MODE = Reading("a two-mode matrix", Evidence.HINTED, "--format two-mode")


def wide_tables(sheet: Sheet, layout: Layout) -> Iterator[Reading]:
    """For a table that no reading but this edge list explains."""
    if not layout.body:
        return
    start, labels = min(layout.columns), layout.labels or []
    ends = {cell_at(row.fields, k).lower() for row in layout.body for k in layout.columns}
    if ends - {""} in ({"true", "false"}, {"x"}):
        yield _TWO_MODE
    series = len({label[:-1] for label in labels[start : start + 3]}) == 1
    if named_ends(labels) and not series:
        return  # The header pairs these two columns, and is no series such as `E1,E2,E3`.
    rows = [row[start:] for row in sheet.spread(layout.body[0].line)]
    width = min(map(len, rows))
    columns = columns_of(rows, labels[start:], width)
    numeric = list(takewhile(lambda column: column.numbers and not column.described, columns))
    values = {value for column in columns[:5] for value in column.values}
    binary = len(rows) > 4 and values == {"0", "1"} and (width > 2 or start or not layout.header)
    if binary or _hold_entries([row[1:] for row in rows[1:]]):
        yield _TWO_MODE
    elif len(rows) > 4 and width > 4 and len(values) <= 2:
        what = "a matrix, as its columns hold only two names"
        yield Reading(what, Evidence.HINTED, advice="write it with 0 and 1")
    elif _hold_nodes_too(columns) or _turn_back(columns):
        what = "a table with nodes in all its columns, such as paths"
        yield Reading(what, Evidence.HINTED, advice="write it with one edge to a row")
    elif len(numeric) >= FEW_COLUMNS and not _ends_stand_out(numeric):
        pairs = [(row[0], row[1]) for row in rows]
        loops = sum(tail == head for tail, head in pairs)
        # Beside labels, the columns are numbered samples, or outnumber the rows.
        labelled = start and (series or len(numeric) > len(rows) + 2)
        if labelled or (10 * loops >= len(rows) > 3 and len(set(pairs)) < len(rows)):
            # Unlike `V1,V2,V3` and `n1,n2,n3`, such headings do not stand for nodes.
            sampled = labelled and series and len(labels[start]) > 2 and not is_role(labels[start])
            named = all(kind_of(row.fields[0]) == "name" for row in layout.body)
            evidence = Evidence.USUAL if sampled and named else Evidence.HINTED
            yield Reading("a two-mode matrix of counts", evidence, "--format two-mode")
        elif len(numeric) >= _TOO_MANY_COLUMNS:
            what = f"no edge list, as its {width} columns of numbers suggest"
            yield Reading(what, Evidence.HINTED, advice="write it with one edge to a row")
            yield replace(_TWO_MODE, evidence=Evidence.POSSIBLE)


def _hold_entries(rows: list[list[str]]) -> bool:
    """Whether the column of heads holds flags or shares, as those after it do."""
    heads = {cell_at(row, 0).lower() for row in rows}
    rest = {cell.lower() for row in rows for cell in row[1:]}
    if len(rows) < 3 or not rest or not all(map(is_entry, heads | rest)):
        return False
    if heads | rest == {"true", "false"} or (heads == rest == {"0", "1"} and len(rows[0]) > 2):
        return True
    return all(any(0 < value_of(cell) < 1 for cell in cells) for cells in (heads, rest))


def _hold_nodes_too(columns: list[Column]) -> bool:
    """Whether three or more further columns have the values of the first two, and few others."""
    if len(columns) <= FEW_COLUMNS:
        return False
    nodes, rest = columns[0].values | columns[1].values, [c.values for c in columns[2:]]
    shared = (len(each & nodes) >= max(0.9 * len(each), len(nodes) / 2) for each in rest)
    if len(nodes) < _MANY_NODES or not all(shared):
        return False
    # Weights may have the range of the nodes. They neither avoid each other nor follow edges.
    rows = list(zip(*(column.cells for column in columns), strict=True))
    edges = {frozenset(row[:2]) for row in rows}
    onward = sum(frozenset(row[1:3]) in edges for row in rows) / len(rows)
    by_chance = len(edges) / math.comb(len(nodes), 2)
    return onward > 0.25 + by_chance or all(len(set(row)) == len(row) for row in rows)


def _turn_back(columns: list[Column]) -> bool:
    """A random walk never stays at a node, but at any step it may return to the one before."""
    sizes = [len(column.values) for column in columns]
    if len(columns) <= FEW_COLUMNS or 2 * min(sizes) < max(sizes):
        return False
    returns = list(map(_share_alike, columns, columns[2:]))
    stays = any(map(_share_alike, columns, columns[1:]))
    return not stays and 0.05 < median(returns) <= max(returns) < 0.7


def _share_alike(one: Column, other: Column) -> float:
    return sum(map(str.__eq__, one.cells, other.cells)) / len(one.cells)


def _ends_stand_out(columns: list[Column]) -> bool:
    tails, heads, *rest = columns
    if len(tails.values) == len(tails.cells) or len(columns) > len(tails.cells) + 2:
        return False  # There may be a row for each node, or a column for each edge.
    tops = [max(column.numbers or [0]) + 1 for column in columns]
    lead = points_as_ends(tails, heads) - median(starmap(points_as_ends, pairwise(rest)))
    return abs(math.log2(tops[1] / median(tops[2:]))) > 1 or lead >= WORTH_A_WARNING
