"""Tables of numbers of which an edge list would throw most away."""

import math
from collections.abc import Iterator
from itertools import pairwise, starmap
from statistics import median

from lowdiam.formats.graphs.tables.cells import plain_whole
from lowdiam.formats.graphs.tables.column import columns_of
from lowdiam.formats.graphs.tables.end_columns import WORTH_A_WARNING
from lowdiam.formats.graphs.tables.end_points import points_as_ends
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import is_whole

_TOO_MANY_COLUMNS = 9
_ADVICE = "write it with one edge to a row"


def wide_tables(sheet: Sheet) -> Iterator[Reading]:
    """For a table that no other reading explains."""
    rows = [row.fields for row in sheet.sample]
    if not rows or not all(is_whole(plain_whole(cell)) for row in rows for cell in row[:2]):
        return
    width = min(sum(is_whole(plain_whole(cell)) for cell in row) for row in rows)
    if len(rows) > 4 and {cell for row in rows for cell in row} == {"0", "1"}:
        yield Reading("a two-mode matrix", Evidence.HINTED, "--format two-mode")
        return
    edges = {tuple(row[:2]) for row in rows}
    loops = sum(row[:1] == row[1:2] for row in rows)
    senseless = (
        width >= FEW_COLUMNS and 10 * loops >= len(rows) > 3 and 3 * len(edges) < 2 * len(rows)
    )
    if (senseless or width >= _TOO_MANY_COLUMNS) and not _begins_with_ends(sheet, width):
        what = f"no edge list, as its {width} columns of whole numbers suggest"
        yield Reading(what, Evidence.HINTED, advice=_ADVICE)


def _begins_with_ends(sheet: Sheet, width: int) -> bool:
    """Whether the first two columns differ from the rest, unlike those of a matrix."""
    rows = sheet.spread(sheet.sample[0].line)
    tails, heads, *rest = columns = columns_of(rows, [], width)
    tops = [max(column.numbers) + 1 for column in columns if column.numbers]
    if len(tops) < len(columns) or len(tails.values) == len(rows) or width > len(rows) + 2:
        return False  # There may be a row for each node, or a column for each edge.
    lead = points_as_ends(tails, heads) - median(starmap(points_as_ends, pairwise(rest)))
    return abs(math.log2(tops[1] / median(tops[2:]))) > 1 or lead >= WORTH_A_WARNING
