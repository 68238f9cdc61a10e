"""Tables of numbers of which an edge list would throw most away."""

from collections.abc import Iterator

from lowdiam.formats.graphs.tables.cells import plain_whole
from lowdiam.formats.graphs.tables.end_columns import leading_numbers
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.number_columns import ends_stand_out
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
    if (senseless or width >= _TOO_MANY_COLUMNS) and not _begins_with_ends(sheet):
        what = f"no edge list, as its {width} columns of whole numbers suggest"
        yield Reading(what, Evidence.HINTED, advice=_ADVICE)


def _begins_with_ends(sheet: Sheet) -> bool:
    rows = [row.fields for row in sheet.sample]
    return ends_stand_out(leading_numbers(rows, lambda: sheet.spread(sheet.sample[0].line)))
