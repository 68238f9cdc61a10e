"""Numbers that R's `write` has put five to a row, whatever shape they had."""

import math
from collections.abc import Iterator
from itertools import chain
from operator import gt, lt

from lowdiam.formats.graphs.tables.cells import is_compact, is_count, is_tidy
from lowdiam.formats.graphs.tables.grid import Grid, is_entry, read_grid, value_of
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import SPACE, Row

_WIDTH = 5
_FEW_EDGES = 10  # Fewer may be in order by chance.
_MAX_ROWS = 100_000  # Beyond that, a second pass would slow every list of five columns.


def _numbers(sheet: Sheet) -> list[str]:
    """All of them in one run, or none if the rows are not as `write` makes them."""
    spaced = sheet.table.delimiter == SPACE and not sheet.options.header
    if not spaced or len(sheet.sample) < 3 or sheet.line_count > _MAX_ROWS:
        return []
    rows: list[list[str]] = []
    for _, fields in sheet.table.rows():
        if (rows and len(rows[-1]) != _WIDTH) or len(fields) > _WIDTH:
            return []
        if not all(map(is_entry, fields)):
            return []
        rows.append(fields)
    return list(chain(*rows))


def wrapped_square(sheet: Sheet) -> Grid | None:
    """The square that the numbers fill, if that puts zeros all along its diagonal."""
    cells = _numbers(sheet) if sheet.sample and sheet.sample[0].fields[0] == "0" else []
    size = math.isqrt(len(cells))
    if size in (0, _WIDTH) or size**2 != len(cells) or any(map(value_of, cells[:: size + 1])):
        return None
    rows = [Row(1 + k // _WIDTH, cells[k : k + size]) for k in range(0, len(cells), size)]
    grid = read_grid(sheet.text, rows, False, False, size)
    return grid if any(grid.rows) else None


def wrapped_edges(sheet: Sheet) -> Iterator[Reading]:
    """The ends alternate, or all tails come before all heads."""
    cells = _numbers(sheet)
    half, odd = divmod(len(cells), 2)
    if odd or half < _FEW_EDGES or not all(map(is_count, cells)) or not is_compact(cells):
        return
    ends = list(map(int, cells))
    if _are_in_order(ends[::2], ends[1::2]) or _are_in_order(ends[:half], ends[half:]):
        what = "a list of edges that R's write has wrapped to five numbers a row"
        yield Reading(what, Evidence.HINTED, advice="save it with write.table instead")


def _are_in_order(tails: list[int], heads: list[int]) -> bool:
    """Whether they make a simple graph, sorted by one end or with the smaller on one side."""
    sided = any(all(map(compare, tails, heads)) for compare in (lt, gt))
    by_one_end = any(ends == sorted(ends) for ends in (tails, heads))
    return (sided or by_one_end) and is_tidy(zip(tails, heads, strict=True))
