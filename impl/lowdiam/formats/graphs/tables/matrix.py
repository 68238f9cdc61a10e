"""Adjacency matrices: squares with or without labels, and triangles."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from lowdiam.formats.graphs.tables.cells import plain_whole
from lowdiam.formats.graphs.tables.frame import are_numbered
from lowdiam.formats.graphs.tables.grid import Grid, is_entry
from lowdiam.formats.graphs.tables.oblong import INCIDENCE, TWO_MODE, cross_table, oblong_matrices
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.squares import squares
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.graphs.tables.wrapped import wrapped_square
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.formats.text import Text, shorten

_OPTION, _CROSSED = "--format matrix", " without its empty rows and columns"
_FULL = (
    "no entry off its diagonal is zero, so every two nodes are joined; "
    "if some value means 'no edge', write 0 in its place; --format matrix confirms the reading"
)
_DISTANCES = (
    "its entries add up as the lengths of shortest paths do, so any two nodes with a path between "
    "them are joined; give the edges instead; --format matrix confirms the reading"
)
_DAMAGED = Reading(
    "a damaged adjacency matrix",
    Evidence.CLEAR,
    advice="it needs one row and one column for each node, no totals, and only numbers in them",
)


def matrices(sheet: Sheet) -> Iterator[Reading]:
    """The square reading first, and the oblong ones unless it is clear."""
    stated, sheet = sheet.options.format == "matrix", sheet.without_row_numbers()
    if wrapped := wrapped_square(sheet):
        sure = stated or wrapped.symmetric
        square = _square(wrapped, Evidence.STATED if sure else Evidence.CLEAR, stated)
        yield replace(square, what=f"{square.what} wrapped to five numbers a row")
        if sure:
            return
    width = max((len(row.fields) for row in sheet.sample), default=0)
    rows = list(islice(sheet.rows(), width + 2))
    if len(rows) > 3 and rows[0].fields[0] == str(len(rows) - 1) and len(rows[0].fields) < width:
        del rows[0]  # The number of nodes, and perhaps of columns or edges.
    if _is_triangle(rows) and _is_triangle(whole := list(sheet.table.rows(rows[0].line))):
        if any(plain_whole(row.fields[-1]) != "0" for row in whole):
            yield from _triangle(whole, stated)
            return
        rows = [Row(line, fields + ["0"] * (len(whole) - len(fields))) for line, fields in whole]
    elif _is_triangle(rows[::-1]) and (triangle := list(_triangle(rows, stated))):
        yield from triangle
        return
    if not stated and (width < 3 or len(rows) < 2):
        return
    ways = list(squares(sheet, rows))
    found = max(ways, key=lambda pair: pair[0], default=None)
    oblong = (
        [] if stated or (found and found[0] >= Evidence.CLEAR) else list(oblong_matrices(sheet))
    )
    crossed = cross_table(sheet) if found or stated or oblong else None
    grid = crossed or (found[1] if found else None)
    if stated:
        if not grid:
            for label in (cell for row in rows for cell in row.fields if not cell.isascii()):
                sheet.text.normal_name(label)  # A wrong encoding is the plainer cause.
            raise sheet.text.error("this is not a square matrix of numbers, with or without labels")
        yield _square(grid, Evidence.STATED, stated)
    elif grid and grid.has_totals:
        yield _DAMAGED
    elif crossed:
        yield from _square_or_two_mode(crossed)
    elif found and found[0] >= Evidence.CLEAR:
        square = _square(found[1], found[0], stated)
        if not found[1].top and any(e == Evidence.HINTED and g.top and g.side for e, g in ways):
            what = "a matrix whose first row and column are labels"
            yield Reading(what, Evidence.HINTED, f"{_OPTION} --header", varies=square.what)
            square = replace(square, confirmation=f"{_OPTION} --no-header")
        yield square
    else:
        if found and (found[0] > Evidence.POSSIBLE or (_is_sparse(found[1]) and not oblong)):
            yield _square(found[1], found[0], stated)
        if _is_damaged(rows, sheet.text):
            yield _with_its_cause(rows)
        elif oblong:
            also = [_square(grid, oblong[-1].evidence, stated)] if grid and grid.width > 2 else []
            yield from oblong + also if grid and grid.hollow else also + oblong  # Likeliest last.
        elif _shares_labels(rows):
            yield Reading(f"a labelled adjacency matrix{_CROSSED}", Evidence.POSSIBLE, _OPTION)


def pivots(grid: Grid, format: str | None) -> list[Reading]:
    """It is surely a matrix, and its labels show of which kind."""
    top, side = set(grid.top or ()), set(grid.side or ())
    if format == "two-mode":
        return [Reading("a two-mode matrix", Evidence.STATED, read=grid.bipartite)]
    stated = format == "matrix"
    if grid.has_totals and not stated:
        return [_DAMAGED]
    if stated or top == side:
        return [_square(grid, Evidence.CLEAR, stated)]
    return _square_or_two_mode(grid) if top & side else [TWO_MODE]


def _square_or_two_mode(grid: Grid) -> list[Reading]:
    """The likelier last. Two sides may well be numbered alike, but are seldom named alike."""
    square = _square(grid, Evidence.CLEAR, stated=False)
    top, side = grid.top or [], grid.side or []
    further = top[0] if side == top[1:] else top[-1] if side == top[:-1] else None
    if further and not is_whole(further):
        advice = f"remove the column {shorten(further)}"
        beside = Reading("an adjacency matrix beside other data", Evidence.CLEAR, advice=advice)
        return [TWO_MODE, beside, square]
    if not all(map(is_whole, top)):
        return [TWO_MODE, square]
    return [*[INCIDENCE] * grid.lists_edges, square, TWO_MODE]


def _square(grid: Grid, evidence: Evidence, stated: bool) -> Reading:
    what = f"{'a labelled' if grid.top or grid.side else 'an'} adjacency matrix"
    if grid.goes_by_label and set(grid.top or ()) != set(grid.side or ()):
        what += _CROSSED
    doubt = ""
    if not (stated or grid.binary) and grid.width > 3:
        doubt = _FULL if grid.full else _DISTANCES * grid.holds_distances
    return Reading(what, evidence, _OPTION, grid.adjacency, doubt=doubt)


def _is_sparse(grid: Grid) -> bool:
    return grid.width > 3 and 3 * sum(map(len, grid.rows)) <= 2 * grid.width**2


def _shares_labels(rows: list[Row]) -> bool:
    """Whether a word in the corner is followed by labels that recur at the side."""
    corner, *top = rows[0].fields
    entries = all(is_entry(cell) for row in rows[1:] for cell in row.fields[1:])
    labelled = not (is_number(corner) or are_numbered(top))
    return entries and labelled and any(row.fields[0] in top for row in rows[1:])


def _is_triangle(rows: list[Row]) -> bool:
    return len(rows) > 2 and all(len(row.fields) == k for k, row in enumerate(rows, 1))


def _triangle(rows: list[Row], stated: bool) -> Iterator[Reading]:
    """Only a zero at the end of each row shows that a triangle has its diagonal."""
    cells = [cell for row in rows for cell in row.fields]
    repeats = any(len(set(row.fields)) < len(row.fields) for row in rows)  # Unlike neighbours.
    if stated or (repeats and all(map(is_entry, cells))):
        advice = "write the whole square, as a triangle does not show if it has its diagonal"
        yield Reading("one triangle of an adjacency matrix", Evidence.CLEAR, advice=advice)


def _is_damaged(rows: list[Row], text: Text) -> bool:
    """Names on top that recur down the side, around numbers, but not as a clean square."""
    top, side = set(rows[0].fields), {row.fields[0] for row in rows[1:]}
    cells = [cell for row in rows[1:] for cell in row.fields[1:]]
    shared = [name for name in top & side if not is_entry(name)]
    if len(shared) < max(3, len(side) - 2) or 2 * sum(map(is_number, cells)) <= len(cells):
        return False
    for name in shared:
        text.normal_name(name)  # A wrong encoding is the plainer cause.
    return True


def _with_its_cause(rows: list[Row]) -> Reading:
    """The first label or entry that spoils a labelled square, if there is one to point at."""
    head, *body = rows
    top, side = head.fields[len(head.fields) > len(body) :], [row.fields[0] for row in body]

    def damaged(advice: str, line: int) -> Reading:
        return replace(_DAMAGED, advice=f"{advice}; {_DAMAGED.advice}", line=line)

    if "" in top[1:]:
        return damaged("a column has no label", head.line)
    for k, (line, (label, *entries)) in enumerate(body):
        if not label:
            return damaged("this row has no label", line)
        if label in side[:k] or label not in top:
            fault = "an earlier row" if label in top else "no column"
            return damaged(f"{shorten(label)} labels {fault}", line)
        if word := next((cell for cell in entries if not is_entry(cell)), ""):
            return damaged(f"{shorten(word)} is no number", line)
    return _DAMAGED
