"""In a wider table, which column holds the lists of neighbours, and which their nodes."""

import re
from collections.abc import Iterator
from itertools import chain, combinations

from lowdiam.formats.graphs.tables.cells import cell_at, counts_up, plain_whole
from lowdiam.formats.graphs.tables.column_names import LIST_HEADING, is_role, speaks_of_ends
from lowdiam.formats.graphs.tables.frame import find_frame
from lowdiam.formats.rows import SPACE, Row, Table, is_number

View = tuple[int, int, int]
"""The first line, the column of the nodes and that of their lists."""

_MAX_TITLES = 4
_MAX_NODE_COLUMNS = 3
_MAX_COLUMNS = 6
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)\"""")
_PIECE = re.compile(r"[^][{}(),;|]+")


def list_columns(table: Table, sample: list[Row]) -> Iterator[View]:
    yield from list(_by_heading(table, sample)) or _by_cells(table, sample)
    frame = find_frame(table, sample[0], sample[1 : _MAX_TITLES + 1])
    if frame and frame.header == sample[0] and len(sample[0].fields) == frame.margin + 2:
        yield 1, frame.margin, frame.margin + 1


def _by_heading(table: Table, sample: list[Row]) -> Iterator[View]:
    for line, labels in sample[: _MAX_TITLES + 1]:
        named = [k for k, label in enumerate(labels) if LIST_HEADING.match(label)]
        if len(named) == 1 < len(labels) and not speaks_of_ends(labels):
            if table.delimiter == SPACE and any(len(row.fields) > len(labels) for row in sample):
                return  # The spaces divide the lists too.
            # An index may count nearly as the nodes do, which must not decide between them.
            indexed = not labels[0] and named[0] > 1 and is_role(labels[1])
            nodes = range(indexed, min(len(labels), _MAX_NODE_COLUMNS))
            yield from ((line, node, named[0]) for node in nodes if node != named[0])
            return


def _by_cells(table: Table, sample: list[Row]) -> Iterator[View]:
    """The pieces of one column are the cells of another. No other nodes come before."""
    body = [row.fields for row in sample[1:]]
    width = max(map(len, body), default=0)
    if table.delimiter == SPACE or not 2 < width <= _MAX_COLUMNS:
        return
    columns = [[cell_at(row, k) for row in body] for k in range(width)]
    for node, listed in sorted(combinations(range(width), 2), reverse=True):
        if len(set(columns[node])) < len(body) or not any(
            _is_list(c, table) for c in columns[listed]
        ):
            continue
        spaced = not any(SPACE in name for name in columns[node])
        lists = [_pieces(cell, spaced) for cell in columns[listed]]
        degrees, names = [str(len(each)) for each in lists], set(chain(*lists))
        before = (k for k in range(listed) if k != node and not _agree(columns[k], degrees))
        explained = all(
            counts_up(columns[k]) if k < node else set(columns[k]).isdisjoint(columns[node])
            for k in before
        )
        if explained and not (names.isdisjoint(columns[node]) or speaks_of_ends(sample[0].fields)):
            nodes = {cell_at(row.fields, node) for row in table.rows()}
            if 4 * len(names & nodes) >= 3 * len(names) > 0:
                yield 1, node, listed
                return


def _agree(cells: list[str], degrees: list[str]) -> bool:
    """A few may be missing or damaged."""
    return 4 * sum(map(str.__eq__, map(plain_whole, cells), degrees)) >= 3 * len(cells)


def _is_list(cell: str, table: Table) -> bool:
    """Between semicolons or tabs, `0,5` is more often a half than two neighbours."""
    decimal = is_number(cell) and table.delimiter != ","
    return cell.startswith("[") or (len(_pieces(cell)) > 1 and not decimal)


def _pieces(cell: str, spaced: bool = True) -> list[str]:
    """`spaced` says that spaces divide names, and are no part of them."""
    if cell.startswith(("[", "{", "(")) and (quoted := _QUOTED.findall(cell)):
        return [single or double for single, double in quoted]
    names = [] if cell == "set()" else _PIECE.findall(cell)
    return [piece for name in names for piece in (name.split() if spaced else [name.strip()])]
