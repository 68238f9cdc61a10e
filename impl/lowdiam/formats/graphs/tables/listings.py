"""Rows taken as a node and its neighbours, and what can be said of them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import loosest_kind, pieces_of, plain_whole
from lowdiam.formats.graphs.tables.column_names import (
    LIST_HEADING,
    is_attribute,
    is_certain_header,
    numbers_neighbours,
)
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.model.raw_graph import RawGraph

_ARROW = re.compile(r"<?[-=]+>?|[:|\u2192]")
_BRACKETED = re.compile(r"\[.*\]|\{[^:]*\}|set\(\)")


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


def in_one_cell(sheet: Sheet, surely: bool = False) -> bool:
    """Whether the second cell holds all the neighbours, as in `1,"[2, 3]"` or `1: 2 3`."""
    headings = (k for k, row in enumerate(sheet.sample[:5]) if LIST_HEADING.match(row.fields[-1]))
    below = sheet.sample[next(headings, 0) + 1 :]
    return any(_hold_lists(sheet, rows, surely) for rows in (sheet.sample, below))


def _hold_lists(sheet: Sheet, rows: list[Row], surely: bool) -> bool:
    if any(len(row.fields) > 2 for row in rows):
        return False
    nodes, cells = {row.fields[0] for row in rows}, [c for row in rows for c in row.fields[1:]]
    if cells and all(map(_BRACKETED.fullmatch, cells)):
        return not any(map(_BRACKETED.fullmatch, nodes))
    pieces = _pieces(cells, nodes)
    if sheet.table.delimiter in (":", "->") or all(map(is_whole, nodes | pieces)):
        return bool(pieces)
    if pieces:
        nodes |= sheet.leaders
        pieces = _pieces(cells, nodes)
    # Names that have no row show a list less surely, as one of them may hold a space or a `;`.
    known = nodes if surely else nodes.union(cells)
    if not surely and not any(re.search("[;|]", node) for node in nodes):
        uses = Counter(p for cell in set(cells) if re.search("[;|]", cell) for p in pieces_of(cell))
        known.update(piece for piece in uses if uses[piece] > 1)
    return 2 * len(pieces & known) > len(pieces) > 0


def _pieces(cells: list[str], nodes: set[str]) -> set[str]:
    """Of the cells that seem to hold several names."""
    split = (pieces_of(cell) for cell in cells if cell not in nodes)
    return {piece for pieces in split if len(pieces) > 1 for piece in pieces}


def listings(sheet: Sheet, limit: int | None = None, plain: bool = False) -> list[Listing]:
    """`plain` takes each row as it stands, as networkx does."""
    rows, in_cells = list(islice(sheet.rows(), limit)), in_one_cell(sheet)
    for k, row in enumerate(rows[:5] if sheet.options.header is not False else ()):
        if k and len(row.fields) == 2 and LIST_HEADING.match(row.fields[1]) and in_cells:
            rows = rows[k:]  # Without the titles above the header.
            break
    known = {row.fields[0] for row in rows} if in_cells else set()
    lists = []
    for line, (node, *rest) in rows:
        if rest and not plain and _ARROW.fullmatch(rest[0]):
            rest = [cell for cell in rest if cell != rest[0]]
        if in_cells and len(rest) == 1 and rest[0] not in known:
            rest = pieces_of(rest[0])
        lists.append(Listing(line, plain_whole(node), [plain_whole(cell) for cell in rest if cell]))
    stated = sheet.options.header
    if lists and (stated or (stated is None and not plain and _is_heading(lists[0], lists[1:]))):
        del lists[0]
    if plain or len(lists) < 3 or (fit(lists) and is_closed(lists) and is_symmetric(lists)):
        return lists
    return _without_numbers(lists, whole=limit is None or len(rows) < limit)


def _without_numbers(lists: list[Listing], whole: bool) -> list[Listing]:
    """Drop degrees, weights or the marks that end the rows, if a sound graph remains."""
    cells = [each.neighbours for each in lists]
    if all(row[:1] == [str(len(row) - 1)] for row in cells):
        bare = [row[1:] for row in cells]
    elif any(all(row[-1:] == [mark] for row in cells) for mark in ("0", "-1")):
        bare = [row[:-1] for row in cells]
    elif all(is_number(cell.partition(":")[2]) for row in cells for cell in row):
        bare = [[cell.partition(":")[0] for cell in row] for row in cells]
    elif all(len(row) % 2 == 0 and all(map(is_number, row[1::2])) for row in cells):
        bare = [row[::2] for row in cells]
    else:
        return lists
    stripped = [each._replace(neighbours=row) for each, row in zip(lists, bare, strict=True)]
    if max(map(len, bare)) < 2 or (whole and not is_closed(stripped)):
        return lists
    # A directed graph has no symmetry to show, but the rows may make sense only this way.
    mended = len(set(map(len, bare))) > 1 and fit(stripped) and not fit(lists)
    return stripped if mended or is_symmetric(stripped) else lists


def _is_heading(first: Listing, rest: list[Listing]) -> bool:
    """Whether the first row names the columns, or counts the rows below."""
    cells = [first.node, *first.neighbours]
    below = {name for each in rest for name in (each.node, *each.neighbours)}
    if not first.node or numbers_neighbours(cells) or is_certain_header(cells):
        return True
    if all(map(is_whole, cells)):
        counts = first.node == str(len(rest)) and len(cells) <= 2
        return counts and is_symmetric(rest) and is_closed(rest)
    if len(cells) < 2 or not below.isdisjoint(cells) or any(map(is_attribute, cells[2:])):
        return False
    return (
        bool(LIST_HEADING.search(" ".join(cells))) or is_closed(rest) or all(map(is_whole, below))
    )


def numbered(sheet: Sheet, start: int) -> Iterator[Listing]:
    """Row by row, where a blank line is a node without neighbours. Degrees may come first."""
    rows = sheet.sample
    degrees = all(row.fields[0] == str(len(row.fields) - 1) for row in rows[1:])
    counted = degrees and len(rows[0].fields) <= 2 and rows[0].fields[0] not in ("0", "1")
    node = top = rows[counted].line
    for line, fields in sheet.table.rows(top):
        for blank in range(node, line):
            yield Listing(blank, str(blank - top + start), [])
        yield Listing(line, str(line - top + start), fields[degrees:])
        node = line + 1


def graph_of(sheet: Sheet, listed: Iterable[Listing]) -> RawGraph:
    edges, lists = NamedEdges(sheet.text), list(listed)
    both_ways = is_closed(lists) and is_symmetric(lists)
    for line, node, neighbours in lists:
        if not (node and all(neighbours)):
            raise sheet.text.error("the row has an empty cell where a node should be", line)
        edges.position(node)
        for other in neighbours:
            if node <= other or not both_ways:
                edges.add(node, other)
    return edges.graph(directed=False, weighted=False)
