"""Telling the header row of an edge list from its first edge, and from a title."""

import re
from itertools import islice, takewhile

from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.graphs.tables.cells import cell_at, cells_in, kind_of, shape_of
from lowdiam.formats.graphs.tables.column_names import (
    YEAR,
    NamedEnds,
    heads_edges,
    is_attribute,
    is_certain_header,
    is_role,
    named_ends,
)
from lowdiam.formats.graphs.tables.frame import find_frame
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.trim import UNDERLINE
from lowdiam.formats.rows import Row, Table, is_number, is_whole

MAX_TITLE_ROWS = 10
_KEY = re.compile(r"\w+_id", re.IGNORECASE)


def is_number_pair(row: Row) -> bool:
    return len(row.fields) > 1 and is_whole(row.fields[0]) and is_whole(row.fields[1])


def comment_above(table: Table, first: Row) -> list[str]:
    """Its words, if there is one for each cell of the first row."""
    above = table.text.line(first.line - 1) if first.line > 1 else ""
    words = table.split(above.lstrip("#%/ \t")) or []
    return words if len(words) == len(first.fields) else []


def find_headers(sheet: Sheet) -> list[Row | None]:
    """The last row above the edges, or None if there is none. Both, if the file does not show."""
    table, sample, stated = sheet.table, sheet.sample, sheet.options.header
    if stated is False or not sample:
        return [None]
    index = _candidate(sample)
    above, row, body = sample[:index], sample[index], sample[index + 1 :]
    if stated:
        return [row]
    if sum(len(top.fields) == 1 and is_whole(top.fields[0]) for top in (*above, row)) > 2:
        return [None]  # Too many for counts, so they are nodes.
    verdict = _is_header(table, row, body)
    numbers_below = bool(body) and all(map(is_number_pair, body))
    if verdict and any(len(title.fields) == len(row.fields) for title in above):
        # The rows above look like edges, and would be lost with it.
        certain = is_certain_header(row.fields)
        verdict = certain if certain == numbers_below else None
        ends = [cell for other in above + body for cell in other.fields[:2] if cell]
        if verdict is None and any(ends.count(title.fields[0]) > 1 for title in above):
            verdict = False
    return [None, row] if verdict is None else [row if verdict else None]


def _candidate(sample: list[Row]) -> int:
    """Which row is the header, if any is."""
    top = list(takewhile(lambda row: not is_number_pair(row), sample[: MAX_TITLE_ROWS + 1]))
    for index, row in enumerate(top):
        below = sample[index + 1].fields if index + 1 < len(sample) else []
        below_groups = index and not any(above.fields[0] for above in top[:index])
        if is_certain_header(row.fields) or (below_groups and heads_edges(row.fields, below)):
            return index
    if 0 < len(top) < len(sample) and all(map(is_number_pair, sample[len(top) :])):
        named = [i for i, row in enumerate(top) if named_ends(row.fields)]
        worded = [i for i, row in enumerate(top) if not any(map(is_number, row.fields[:2]))]
        return (named[:1] or worded[-1:] or [len(top) - 1])[0]
    return next((index for index, row in enumerate(top) if len(row.fields) > 1), 0)


def _is_header(table: Table, row: Row, body: list[Row]) -> bool | None:
    """None where the file does not show."""
    fields, ends = row.fields, named_ends(row.fields)
    columns = ends.columns if ends else (0, 1)
    names = [fields[i] for i in columns if i < len(fields)]
    if len(fields) == 1 and is_whole(fields[0]) and body:
        return None  # Perhaps a count.
    if find_frame(table, row, body) or _is_underlined(table, row):
        return True
    if body and _numbers_columns(table, row, body):
        return _are_roles(names, body) or None
    if any(map(is_number, names)):
        words = [name for name in names if not is_number(name)]
        narrow = len(body) > 1 and all(len(other.fields) > len(fields) for other in body)
        titled = narrow and words and not _recur(table, row, words, columns)  # As `Network 2` is.
        return None if titled or _heads_numbers(["", "", *fields[2:]], body) else False
    if not ends and body and all(map(is_number_pair, body)) and len(fields) != len(body[0].fields):
        return not _recur(table, row, names, columns)  # A title.
    numbered = any(map(is_number, fields)) and not ends and not _are_labels(fields[2:], body)
    if len(fields) == 1 or numbered:
        return False
    further = (i for i in range(len(fields)) if i not in columns and is_attribute(fields[i]))
    labelled = any(_holds_data(body, i) for i in further)
    if _recur(table, row, names, columns):
        doubtful = ends and (ends.certain or _heads_numbers(fields, body))
        return labelled or (None if doubtful else False)
    if labelled or any(_holds_numbers(body, i) for i in columns) or (ends and ends.certain):
        return True
    return _is_unlike_the_edges(fields, ends, body)


def _is_unlike_the_edges(fields: list[str], ends: NamedEnds | None, body: list[Row]) -> bool | None:
    """For a row of words that stand above other words, and recur in no edge."""
    columns = ends.columns if ends else (0, 1)
    names = [fields[i] for i in columns]
    shapes = {shape_of(cell) for i in columns for cell in cells_in((r.fields for r in body), i)}
    if not body or shapes.issuperset(map(shape_of, names)):
        return None if names == ["u", "v"] or (ends and ends.about_nodes and not body) else False
    if _heads_numbers(fields, body) or _are_roles(names, body):
        return True
    if all(map(_KEY.fullmatch, names)) and not any(map(_KEY.fullmatch, shapes)):
        return True
    if ends:
        letters = names in (["u", "v"], ["i", "j"]) and min(map(len, shapes), default=0) > 1
        return ends.about_nodes or letters or None
    others = (other.fields for other in body if other.fields != fields)
    recurs = any(not set(fields[2:]).isdisjoint(other) for other in others)
    return False if recurs or all(re.search(r"\d", name) for name in names) else None


def _is_underlined(table: Table, row: Row) -> bool:
    return [line for _, line in islice(table.text.lines(row.line + 1), 1)] == [UNDERLINE]


def _are_roles(names: list[str], body: list[Row]) -> bool:
    """Not in a graph of words, which may have such nodes."""
    ends = {cell for row in body for cell in row.fields[:2]}
    prose = 2 * sum(cell.isalpha() and cell.islower() for cell in ends) > len(ends)
    numbered = all(name[-1:].isdigit() for name in names)
    roles = all(map(is_role, names)) and not any(map(is_role, ends))
    return roles and len(body) > 2 and (numbered or not prose)


def _heads_numbers(fields: list[str], body: list[Row]) -> bool:
    words = (column for column, cell in enumerate(fields) if _is_word(cell))
    return len(body) > 2 and any(_holds_numbers(body, column) for column in words)


def _is_word(cell: str) -> bool:
    """Whether it could name a column of numbers, and is no stand-in for one of them."""
    missing = NO_NUMBER.fullmatch(cell) or cell.lower() == "unknown"
    return cell[:1].isalpha() and not missing


def _are_labels(cells: list[str], body: list[Row]) -> bool:
    """Whether numbers name their columns: years above other values, or pandas' 0 above counts."""
    values = [cell for row in body for cell in row.fields[2:]]
    if len(cells) > 1 and all(map(YEAR.fullmatch, cells)):
        return bool(values) and not any(map(YEAR.fullmatch, values))
    return cells == ["0"] and "0" not in values and len(set(values)) < len(values)


def _numbers_columns(table: Table, row: Row, body: list[Row]) -> bool:
    """`0,1` and `_c0,_c1` are how data frames label their columns. Are the cells below unlike?"""
    stem = row.fields[0][:-1]
    if len(row.fields) < 2 or row.fields != [f"{stem}{k}" for k in range(len(row.fields))]:
        return False
    if stem and all(map(is_number_pair, body)):
        return False  # Any words above numbers are a header.
    if len(body) > 3 and not stem and all("." in cell_at(other.fields, 2) for other in body):
        return len(row.fields) > 2 and table.delimiter == ","
    # A lone edge 0,1 is out of place among large numbers.
    far = not stem and len(body) > 1 and table.delimiter == ","
    alike = re.compile(r"\d\d?" if far else rf"{re.escape(stem)}\d+")
    if any(alike.fullmatch(cell) for other in body for cell in other.fields[:2]):
        return False
    return not _recur(table, row, row.fields[:2], (0, 1))


def _holds_numbers(body: list[Row], column: int) -> bool:
    cells = [cell for row in body if (cell := cell_at(row.fields, column))]
    return bool(cells) and all(map(is_number, cells))


def _holds_data(body: list[Row], column: int) -> bool:
    """Whether numbers or dates are at least as many as names."""
    kinds = [kind_of(cell) for row in body if (cell := cell_at(row.fields, column))]
    return 2 * kinds.count("name") <= len(kinds) > 0


def _recur(table: Table, row: Row, names: list[str], columns: tuple[int, int]) -> bool:
    """Whether a later edge ends at one of these names."""
    wanted = {table.text.normal_name(name) for name in names if name and name.isprintable()}
    below = table.text.blocks_from(row.line + 1)
    if all(block.isascii() and not any(name in block for name in wanted) for block in below):
        return False
    return any(
        table.text.normal_name(fields[i]) in wanted
        for _, fields in table.rows(row.line + 1)
        if fields != row.fields
        for i in columns
        if i < len(fields)
    )
