"""Pivot tables, whose headings take several rows: the last of them only names the side."""

from contextlib import suppress
from dataclasses import replace

from lowdiam.formats.graphs.tables.grid import Grid, is_entry, read_grid
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.rows import SPACE, Row, is_number
from lowdiam.model.errors import InputError

_MAX_LEVELS = 4


def pivot_table(sheet: Sheet) -> Grid | None:
    """The labels of the columns stand just above that lone name, and the entries below it."""
    rows = sheet.sample
    for k in range(1, min(_MAX_LEVELS, len(rows) - 2) + 1):
        if rows[k].fields[0] and rows[k].fields[0] in rows[0].fields[1:]:
            break  # The row of a node, which is blank if it has no edges.
        if _names_side(sheet, rows[k - 1], rows[k], rows[k + 1 :]):
            spaced = sheet.table.delimiter == SPACE  # The corner may then be blank.
            width = len(rows[k + 1 if spaced else k - 1].fields) - 1
            whole = [rows[k - 1], *sheet.table.rows(rows[k + 1].line)]
            with suppress(InputError):
                return replace(read_grid(sheet.text, whole, True, True, width), exact_labels=True)
    return None


def _names_side(sheet: Sheet, top: Row, lone: Row, body: list[Row]) -> bool:
    if len(lone.fields) > 1 or len(top.fields) < 2 or is_number(lone.fields[0]):
        return False
    widths = {len(row.fields) - len(top.fields) for row in body}
    if sheet.table.delimiter == SPACE and widths not in ({0}, {1}):
        return False
    entries = [cell for row in body for cell in row.fields[1:]]
    if not (entries and all(map(is_entry, entries))):
        return False
    # Two lines of a title differ in that they have no padding, and name no rows.
    padded = sheet.text.line(lone.line).endswith(sheet.table.delimiter * 2)
    return padded or sum(row.fields[0] in top.fields for row in body) > 1
