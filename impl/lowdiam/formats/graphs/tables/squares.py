"""The ways in which rows make a square, and what speaks for each being an adjacency matrix."""

from collections.abc import Iterator
from itertools import islice

from lowdiam.formats.graphs.tables.cells import cell_at, counts_up, is_count, is_tidy, plain_whole
from lowdiam.formats.graphs.tables.column_names import is_attribute, is_certain_header, named_ends
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS, Grid, is_entry, read_grid
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SPACE, Row, is_number, is_whole
from lowdiam.model.errors import InputError


def squares(sheet: Sheet, rows: list[Row]) -> Iterator[tuple[Evidence, Grid]]:
    """Each way in which the rows make a square: with labels on top, at the side, both or none."""
    yield from (ways := list(_squares(sheet, rows, blanks=False)))
    sure = any(evidence == Evidence.STATED for evidence, _ in ways)
    if not sure and (padded := _with_blanks(sheet, rows)):
        yield from _squares(sheet, padded, blanks=True)


def _with_blanks(sheet: Sheet, rows: list[Row]) -> list[Row]:
    """Where an empty cell is no edge, the delimiters still count the rows and the cells."""
    table, mark = sheet.table, sheet.table.delimiter
    if mark == SPACE or table.margin or not rows:
        return []
    width = sheet.text.line(rows[-1].line).count(mark) + 1
    divided = ((k, line) for k, line in sheet.text.lines() if mark in line)
    lines = list(islice((pair for pair in divided if not table.is_comment(pair[1])), width + 2))
    if width < 4 or not any(mark * 2 in f"{mark}{line}{mark}" for _, line in lines):
        return []
    cells = ((k, table.split(line) or [], line.count(mark) + 1) for k, line in lines)
    padded = [Row(k, fields + [""] * (count - len(fields))) for k, fields, count in cells]
    corner, *top = rows[0].fields
    diagonal = any(cell_at(row.fields, k) for k, row in enumerate(padded))
    named = len(set(top) - {""}) == width - 1 and (diagonal or counts_up(top))
    if not corner and (named or counts_up([row.fields[0] for row in rows[1:]])):
        return []  # That is the corner of the labels.
    # An adjacency list is padded only at the ends of its rows.
    return [] if all(all(row.fields) for row in rows) else padded


def _squares(sheet: Sheet, rows: list[Row], blanks: bool) -> Iterator[tuple[Evidence, Grid]]:
    last = [row.fields[-1] for row in rows[1:]]
    if len(set(last)) == len(last) > 2 and rows[0].fields[:-1] == last:  # Labels at the right.
        rows = [Row(line, [fields[-1], *fields[:-1]]) for line, fields in rows]
    for has_top in (False, True) if sheet.options.header is None else (sheet.options.header,):
        for has_side in False, True:
            size = len(rows) - has_top
            # Only labels on top vouch for rows whose last cells are empty.
            lengths = {len(row.fields) - has_side for row in (rows[:1] if has_top else rows)}
            if size < 1 or not (has_top or rows[0].fields[0] or blanks):
                continue
            if not lengths <= ({size, size - has_side} if has_top else {size}):
                continue
            try:
                grid = read_grid(sheet.text, rows, has_top, has_side, size)
            except InputError:
                continue
            full = all(len(row.fields) == size + has_side for row in rows[has_top:])
            if full or (any(grid.rows) and not is_number(rows[0].fields[0])):
                yield _evidence(grid, rows), grid


def _evidence(grid: Grid, rows: list[Row]) -> Evidence:
    by_labels = _evidence_of_labels(grid, rows) if grid.top and grid.side else None
    return _evidence_of_entries(grid, rows) if by_labels is None else by_labels


def _evidence_of_labels(grid: Grid, rows: list[Row]) -> Evidence | None:
    """None where they are numbers that leave it to the entries."""
    first, size, same = rows[0].fields, grid.width, set(grid.top or ()) == set(grid.side or ())
    if not (same or grid.labels_agree):
        return Evidence.CLEAR if grid.numbers_its_rows and not first[0] else Evidence.POSSIBLE
    # R writes `V1,V2` above an edge list too, and numbers its rows.
    shaped = grid.hollow or (size > 2 and (grid.binary or grid.symmetric))
    if not (same or shaped) and size <= FEW_COLUMNS:
        return Evidence.POSSIBLE if size < 3 else Evidence.HINTED
    if _is_worded(grid):
        return Evidence.STATED
    if len(first) <= size:
        return Evidence.STATED if same and size > FEW_COLUMNS else None
    if is_entry(first[0]) and (first[0] or not any(any(row.fields[1:]) for row in rows[1:])):
        return _evidence_below_an_entry(grid, rows)
    looped = size > 3 and all(i in row for i, row in enumerate(grid.rows)) and grid.binary
    sparse = same and size > 3 and 2 * sum(map(len, grid.rows)) <= size**2
    sparse = sparse and not grid.lists_edges
    shaped = grid.hollow or looped or sparse or (grid.symmetric and size > 2)
    return Evidence.STATED if shaped else None


def _evidence_below_an_entry(grid: Grid, rows: list[Row]) -> Evidence:
    """Any symmetric matrix has the same entries along its top and down its side."""
    top = grid.top or []
    if grid.width < 3 or not any(grid.rows) or not all(map(is_count, top)):
        return Evidence.POSSIBLE
    if len({frozenset(row.fields) for row in rows}) == 1:
        return Evidence.POSSIBLE  # The adjacency list of a complete graph.
    numbers = list(map(int, top))
    ordered = numbers == sorted(numbers) or counts_up(list(map(str, sorted(numbers))))
    diagonal = {cell_at(row.fields, k) for k, row in enumerate(rows[1:], 1)}
    fractions = not all(x.is_integer() for row in grid.rows for x in row.values())
    odd_corner = rows[0].fields[0] not in diagonal and not is_number(rows[0].fields[0])
    signs = grid.binary, ordered and not grid.full, fractions and not grid.full
    if odd_corner or sum(signs) > (grid.width == 3):
        return Evidence.STATED
    return Evidence.POSSIBLE if grid.full and not ordered else Evidence.HINTED


def _is_worded(grid: Grid) -> bool:
    return not all(map(is_entry, [*(grid.top or ()), *(grid.side or ())]))


def _evidence_of_entries(grid: Grid, rows: list[Row]) -> Evidence:
    """Symmetry or an empty diagonal, unless so small a square is a fair edge list too."""
    size, labels = grid.width, grid.side or grid.top or []
    if size < 3 or is_certain_header(rows[0].fields) or (grid.lists_edges and not grid.hollow):
        return Evidence.POSSIBLE
    ends = [(plain_whole(r.fields[0]), plain_whole(cell_at(r.fields, 1))) for r in rows]
    ends = ends[bool(grid.top) :]
    if size > FEW_COLUMNS and not (grid.side or grid.full) and counts_up([u for u, _ in ends]):
        return Evidence.POSSIBLE  # Its first column numbers the rows.
    fractional = not grid.side and not all(is_whole(end) for pair in ends for end in pair)
    if grid.symmetric or grid.hollow:
        if size > FEW_COLUMNS or grid.binary or fractional:
            return Evidence.CLEAR
        if grid.symmetric and grid.hollow:
            return Evidence.CLEAR if labels else Evidence.USUAL
        if not is_tidy(ends):
            return Evidence.USUAL
        return Evidence.HINTED if grid.hollow or size > 3 else Evidence.POSSIBLE
    measured = not all(x.is_integer() for row in grid.rows for x in row.values())
    if is_tidy(ends) and not (fractional or grid.side) and (measured or named_ends(labels)):
        return Evidence.POSSIBLE  # Two columns of ends, and as many of data as make a square.
    unexplained = counts_up(labels) or (_is_worded(grid) and not any(map(is_attribute, labels)))
    return Evidence.USUAL if size > FEW_COLUMNS and unexplained else Evidence.POSSIBLE
