"""What pandas and R write around their data: an index at the left, and numbers for headings."""

import re
from itertools import islice, pairwise
from typing import NamedTuple

from lowdiam.formats.graphs.tables.cells import cell_at, counts_up
from lowdiam.formats.graphs.tables.column_names import YEAR, is_attribute, speaks_of_ends
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row, Table, is_number, is_whole
from lowdiam.formats.text import Text

_ROW_NAME = re.compile(r'"[^"]*"([ \t,;])')
_UNNAMED = re.compile(r"(unnamed: 0(\.\d)?)?", re.IGNORECASE)
_DATE_AND_TIME = re.compile(r"\d+[-/]\d+[-/]\d+ \d+:\d\d\S*")
_OF_TIME = re.compile("date|day|time|hour", re.IGNORECASE)


class Frame(NamedTuple):
    header: Row
    """With a cell above the index, even where the writer left that out."""
    margin: int
    """How many columns the index takes."""


def are_numbered(labels: list[str]) -> bool:
    """Whether these are the `0,1,2` that pandas writes above unnamed columns."""
    return labels[:2] == ["0", "1"] and counts_up(labels)


def are_serial(labels: list[str]) -> bool:
    """Whether these are the `V1,V2,V3` of R or the `column_0,column_1` of Polars."""
    return len(labels) > 1 and any(
        all(label.lower() == f"{stem}{k}" for k, label in enumerate(labels, start))
        for stem, start in (("v", 1), ("column_", 0))
    )


def over_date_and_time(table: Table, labels: list[str], row: Row) -> list[str] | None:
    """The labels with one repeated, if it heads a date and the time that a space cut off."""
    short = table.delimiter == SPACE and len(labels) < len(row.fields)
    if short and sum(_OF_TIME.search(label) is not None for label in labels) < 2:
        for k, pair in enumerate(pairwise(row.fields[: len(labels) + 1])):
            if _DATE_AND_TIME.fullmatch(" ".join(pair)):
                return labels[: k + 1] + labels[k:]
    return None


def with_corner(text: Text) -> Text:
    """R quotes the names of rows and columns, and writes nothing above those of the rows."""
    top, *body = [line for _, line in islice(text.lines(), SAMPLE_ROWS) if line] or [""]
    if len(body) > 2 and _has_a_space_for_a_corner(text, top, body):
        return Text(text.name, (f'""{text.blocks[0]}', *text.blocks[1:]))
    if not (len(body) > 1 and text.blocks[0][0] == '"' and (name := _ROW_NAME.match(body[0]))):
        return text
    labels, *rows = (Table(text, name[1]).split(line) or [] for line in (top, *body))
    if top.count('"') != 2 * len(labels) or any(len(row) != len(labels) + 1 for row in rows):
        return text
    # If more cells are quoted, the top row may only lack a weight.
    if are_serial(labels) or all(line[0] == '"' and line.count('"') == 2 for line in body):
        return Text(text.name, (f'""{name[1]}{text.blocks[0]}', *text.blocks[1:]))
    return text


def _has_a_space_for_a_corner(text: Text, top: str, body: list[str]) -> bool:
    """As pandas writes it with `sep=" "`: each row has its number, and a space before each cell."""
    if not (text.blocks[0][0] == SPACE and top[1:2].isalpha()):
        return False
    gaps = {re.sub('"[^"]*"', "", line).count(SPACE) for line in (top, *body)}
    numbered = all(line.startswith(f"{k} ") for k, line in enumerate(body))
    return numbered and len(gaps) == 1 and min(gaps) > 1


def may_lack_corner(labels: list[str], rows: list[list[str]]) -> bool:
    """Where no frame is found, two headings may still lack that of an index, or of the weights."""
    keys = {row[0] for row in rows if len(row) == 3 and is_whole(row[0])}
    return len(labels) == 2 and len(keys) == len(rows) > 0


def find_frame(table: Table, header: Row, body: list[Row]) -> Frame | None:
    """The frame, if `header` stands above an index and at least two more columns."""
    labels, side = header.fields, [row.fields[0] for row in body]
    if not body or not all(side):
        return None
    distinct, counting = len(set(side)) == len(side), len(side) > 2 and counts_up(side)
    if _lacks_corner(table, header, body, distinct, counting):
        labels = ["", *labels]
    if labels[:-1] == ["", ""] or (labels == ["", "0"] and not distinct):
        return Frame(header, 0)  # A series whose index holds both ends, or one.
    if len(labels) < 3:
        return None
    padded = Row(header.line, labels)
    if all(map(is_number, labels[1:])):  # Or else the row is an edge.
        titled = counting and not is_number(labels[0]) and are_numbered(labels[1:])
        indexed = titled or (distinct and not labels[0] and counts_up(labels[1:]))
        return Frame(padded, 1) if indexed else None
    weighted = is_number(labels[2]) and labels[2] != "0" and not YEAR.fullmatch(labels[2])
    if weighted and not (labels[0] or is_number(side[0])):
        return None  # A first edge that lacks an end, as in `,bob,2`.
    margin = next(k for k in range(len(labels)) if not _is_index(labels[k:], k, body))
    return Frame(padded, margin) if margin or not labels[0] else None


def _lacks_corner(
    table: Table, header: Row, body: list[Row], distinct: bool, counting: bool
) -> bool:
    """Whether the rows are wider than the header because their index has no heading."""
    labels, side = header.fields, [row.fields[0] for row in body]
    odd = (row for row in body if len(row.fields) != len(labels) + 1)
    if not all(
        len(r.fields) <= len(labels) and table.text.line(r.line).endswith('""') for r in odd
    ):
        return False
    if all(len(row.fields) <= len(labels) for row in body):
        return False
    top, line = table.text.line(header.line), table.text.line(body[0].line)
    if _indent(top) < _indent(line):
        return False  # In a table set flush right, the first heading is above the first cell.
    # A header of two names may only lack one for the weights.
    named = distinct and all(map(is_whole, side)) and (line[0] == '"' or len(labels) > 2)
    # `0 1` above `1 2 5` is a path whose first edge has no weight.
    numbered = are_numbered(labels) and side[0] == "0"
    worded = not (any(map(is_number, labels[:2])) or over_date_and_time(table, labels, body[0]))
    set_in = top.startswith(" ") and not _indent(line) and all(map(is_whole, side))
    return (named or counting or set_in) and (
        worded or numbered or (set_in and are_numbered(labels))
    )


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _is_index(labels: list[str], column: int, body: list[Row]) -> bool:
    """Whether the first of these columns only labels the rows. After `melt`, it holds an end."""
    if len(labels) < 3:
        return False
    if speaks_of_ends(labels[1:]):
        return bool(_UNNAMED.fullmatch(labels[0])) or labels[0].lower() in ("index", "idx")
    distinct = len({cell_at(row.fields, column) for row in body}) == len(body)
    signs = distinct, not is_attribute(labels[2])
    # A heading such as `Unnamed: 0` was saved from a column, which is less often a mere index.
    return bool(_UNNAMED.fullmatch(labels[0])) and (all if labels[0] else any)(signs)
