"""Matrices whose rows and columns are different things: two-mode and incidence matrices."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from lowdiam.formats.graphs.tables.cells import ascend, cell_at, cells_in, counts_up, is_tidy
from lowdiam.formats.graphs.tables.column import Column
from lowdiam.formats.graphs.tables.column_names import (
    YEAR,
    is_attribute,
    is_certain_header,
    is_role,
    is_thing,
    named_ends,
    numbers_neighbours,
)
from lowdiam.formats.graphs.tables.frame import are_numbered
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS, Grid, is_entry, read_grid, value_of
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.model.errors import InputError

TWO_MODE = Reading(
    "a two-mode matrix, whose rows and columns are different things",
    Evidence.CLEAR,
    "--format two-mode",
    advice="if each row and each column is a node, pass --format two-mode",
)
_CORNERS = ("source", "src", "from")  # What a cross table calls its rows.
INCIDENCE = Reading("an incidence matrix of nodes and edges", Evidence.CLEAR, "--format incidence")


def two_mode_matrices(sheet: Sheet) -> Iterator[Reading]:
    yield Reading(
        "a two-mode matrix", Evidence.STATED, read=_grid(sheet.without_row_numbers()).bipartite
    )


def incidence_matrices(sheet: Sheet) -> Iterator[Reading]:
    yield Reading(
        INCIDENCE.what, Evidence.STATED, read=_grid(sheet.without_row_numbers()).incidence
    )


def oblong_matrices(sheet: Sheet) -> Iterator[Reading]:
    """Neither is taken unasked, since each is as often a table of something else."""
    if is_certain_header(sheet.sample[0].fields) or not _seems_oblong(sheet):
        return
    try:
        grid = _grid(sheet)
    except InputError as fault:
        yield Reading("a damaged matrix", Evidence.CLEAR, advice=fault.cause, line=fault.line)
        return
    if grid.lists_edges:
        yield INCIDENCE
    # Its labels at the side may be those of edges, whose ends follow.
    pairs = [(row.get(0, 0), row.get(1, 0)) for row in grid.rows]
    whole = all(end % 1 == 0 for pair in pairs for end in pair)
    of_edges = grid.side and whole and not grid.binary and len(pairs) > 2 and is_tidy(pairs)
    yield replace(TWO_MODE, evidence=Evidence.HINTED) if of_edges else TWO_MODE


def tables_of_counts(sheet: Sheet) -> Iterator[Reading]:
    """Many zeros, or keys below unknown words, raise no doubt but may be what another is about."""
    top = sheet.sample[0].fields if sheet.sample else []
    if named_ends(top) or any(map(is_attribute, top)):
        return
    with suppress(InputError):
        grid = _grid(sheet, len(sheet.sample))
        named = len(top) > 2 and not any(map(is_number, grid.side or ()))
        keyed = grid.side and (named or len(top) > FEW_COLUMNS) and not any(map(is_number, top))
        blocked = len({len(row.fields) for row in sheet.sample[1:]}) == 1
        zeros = grid.width > 2 and all(8 * len(c) <= 7 * len(grid.rows) for c in grid.columns)
        if keyed or (blocked and zeros and grid.rows and _share_of_zeros(grid) > 0.25):
            yield replace(TWO_MODE, evidence=Evidence.POSSIBLE)


def cross_table(sheet: Sheet) -> Grid | None:
    """An adjacency matrix without the rows and columns that would be empty."""
    if not sheet.sample or is_number(sheet.sample[0].fields[0]):
        return None
    with suppress(InputError):
        grid = _grid(sheet)
        tabulated = sheet.options.format == "matrix" or _seems_oblong(sheet)
        if tabulated and grid.goes_by_label and set(grid.top or ()) != set(grid.side or ()):
            return grid
    return None


def _labelling(rows: list[Row], header: bool | None) -> tuple[bool, bool]:
    """Whether an oblong matrix has labels on top and at the side."""
    first, body = rows[0].fields, [row.fields for row in rows[1:] or rows]
    side = [row[0] for row in body]
    distinct = len(set(side)) == len(side)
    cornerless = distinct and len(body) > 2 and {len(row) - len(first) for row in body} == {1}
    named = not is_entry(first[0])
    cornered = named and len(set(first)) == len(first) and all(map(is_entry, side))
    cornered |= named and (ascend(first[1:], 5) or ascend(first[1:], 3, step=1))
    counting = (len(first) > 2 and are_numbered(first)) or ascend(first, 4, step=1)
    flags_below = len(set(first[named:])) > 2 and _are_flags(c for r in body for c in r[named:])
    signs = not first[0], cornerless, cornered, counting, flags_below
    has_top = any(signs) or not all(map(is_entry, first[1:])) if header is None else header
    flags = _are_flags(cell for row in rows for cell in row.fields[1:])
    labelled = has_top or (flags and len(first) > FEW_COLUMNS and _are_flags(cells_in(body, 1)))
    keyed = distinct and labelled and (cornered or len(side) > 2)
    numbered = not has_top and ascend([first[0], *side], 4)
    return has_top, keyed or numbered or not first[0] or not all(map(is_entry, side))


def _are_flags(cells: Iterable[str]) -> bool:
    words = set(cells)
    return len(words) == 2 and all(map(is_entry, words)) and set(map(value_of, words)) == {0, 1}


def _grid(sheet: Sheet, limit: int | None = None) -> Grid:
    rows = list(islice(sheet.rows(), limit))
    if not rows:
        raise sheet.text.error("the file holds no matrix")
    has_top, has_side = _labelling(rows, sheet.options.header)
    width = max(len(row.fields) for row in rows) - has_side
    if not has_top and any(len(row.fields) - has_side != width for row in rows):
        raise sheet.text.error("the rows of the matrix differ in length")
    return read_grid(sheet.text, rows, has_top, has_side, width)


def _seems_oblong(sheet: Sheet) -> bool:
    """The labels decide where they can, and otherwise the entries."""
    body = sheet.sample[1:] or sheet.sample
    if any(all(cell_at(row.fields, k) == "-" for row in body) for k in (1, 2)):
        return False  # `1 - 2`, perhaps after a label.
    first, hubs = sheet.sample[0].fields[0], {cell_at(row.fields, 1) for row in sheet.sample}
    if len(body) > 1 and counts_up([*hubs, first]) and len(hubs) == 1:
        return False  # The leaves of a star are numbered after its centre.
    if len(body) < 4 and are_numbered(sheet.sample[0].fields) and len({*body[0].fields}) == 1:
        return False  # The centre of a star, with a column for each edge.
    try:
        grid = _grid(sheet, len(sheet.sample))
    except InputError:
        return False
    ragged = any(len(row.fields) < grid.width for row in sheet.sample)
    if not any(grid.rows) or (ragged and is_number(sheet.sample[0].fields[0])):
        return False
    corner, *labels = sheet.sample[0].fields
    if grid.side and len(labels) > 2 and not is_entry(corner) and all(map(YEAR.fullmatch, labels)):
        return True
    if corner.lower() in _CORNERS and len(labels) > 1 and all(map(is_whole, labels)):
        return True
    if grid.side and _numbers_things(corner, labels):
        return True
    if grid.lists_edges and grid.width > 2 and not (grid.top or grid.side):
        pairs = [(row.fields[0], cell_at(row.fields, 1)) for row in sheet.sample]
        if not is_tidy(pairs) or any("-1" in pair for pair in pairs):
            return True
    paired = not corner or (grid.top and grid.side and named_ends(grid.top))
    if paired and grid.binary and grid.width == 2 < len(grid.rows):
        return True  # As edges, they would join no nodes but 0 and 1.
    named = grid.side and not all(map(is_number, grid.side))
    if len(grid.rows) < 3 - bool(named) or grid.width < 3 - bool(named and grid.top):
        return grid.binary and grid.width > (2 if grid.top and grid.side else FEW_COLUMNS)
    if grid.top and sum(map(is_attribute, grid.top)) >= grid.width - 2 > 0:
        return False
    if named and grid.top and grid.width > 2 and not any(map(is_attribute, grid.top)):
        return _names_no_ends(grid.top, grid)
    return _has_entries_unlike_ends(grid, bool(named))


def _numbers_things(corner: str, labels: list[str]) -> bool:
    """As `site,E1,E2,E3` does, and not the `id,V1,V2,V3` of weighted edges."""
    serial = len(labels) > 2 and labels[0][:1].isalpha() and Column(labels).counts_up
    generic = serial and is_role(labels[0]) and not is_thing(labels[0])
    of_nodes = generic or numbers_neighbours([corner, *labels])
    keyed = is_attribute(corner) or (corner.lower() in ("id", "index") and labels[0].islower())
    return serial and corner.isalpha() and not (of_nodes or keyed)


def _names_no_ends(top: list[str], grid: Grid) -> bool:
    """Named rows under these headings could also be edges, each after a name of its own."""
    if sum(label.lower().endswith("_id") for label in top) > 1:
        return False
    ends = named_ends(top)
    return not ends or grid.binary or (not ends.about_nodes and _share_of_zeros(grid) > 0.2)


def _share_of_zeros(grid: Grid) -> float:
    return sum(grid.width - len(row) for row in grid.rows) / (grid.width * len(grid.rows))


def _has_entries_unlike_ends(grid: Grid, named: bool) -> bool:
    """Zeros and ones only, or so many zeros that an edge list would be full of loops."""
    loops = sum(0 not in row and 1 not in row for row in grid.rows)
    if grid.binary:
        return bool(
            grid.side
            or grid.width > 3
            or len(grid.rows) > 3
            or any((0 in r) == (1 in r) for r in grid.rows)
        )
    sparse_ends = all(3 * len(column) <= 2 * len(grid.rows) for column in grid.columns[:2])
    labelled = named or (grid.side and sparse_ends and grid.width > FEW_COLUMNS)
    return _share_of_zeros(grid) > 0.25 and bool(
        labelled or (loops > 1 and 8 * loops > len(grid.rows))
    )
