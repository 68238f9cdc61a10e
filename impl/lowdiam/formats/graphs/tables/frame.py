"""What pandas and R write around their data: an index at the left, and numbers for headings."""

import re
from itertools import pairwise
from typing import NamedTuple

from lowdiam.formats.graphs.tables.cells import counts_up
from lowdiam.formats.rows import SPACE, Row, Table, is_number, is_whole

_INDEX = re.compile(r"(unnamed: 0(\.\d)?|index|idx)?", re.IGNORECASE)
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
    """Whether these are the `V1,V2,V3` that R writes above unnamed columns."""
    return len(labels) > 1 and labels == [f"V{k + 1}" for k in range(len(labels))]


def over_date_and_time(table: Table, labels: list[str], row: Row) -> list[str] | None:
    """The labels with one repeated, if it heads a date and the time that a space cut off."""
    short = table.delimiter == SPACE and len(labels) < len(row.fields)
    if short and sum(_OF_TIME.search(label) is not None for label in labels) < 2:
        for k, pair in enumerate(pairwise(row.fields[: len(labels) + 1])):
            if _DATE_AND_TIME.fullmatch(" ".join(pair)):
                return labels[: k + 1] + labels[k:]
    return None


def find_frame(table: Table, header: Row, body: list[Row]) -> Frame | None:
    """The frame, if `header` stands above an index and at least two more columns."""
    labels, side = header.fields, [row.fields[0] for row in body]
    if not body or not all(side):
        return None
    distinct, counting = len(set(side)) == len(side), len(side) > 2 and counts_up(side)
    if all(len(row.fields) == len(labels) + 1 for row in body):
        _, line = next(table.text.lines(body[0].line))
        quoted = line.startswith('"') and distinct and all(map(is_whole, side))
        # `0 1` above `1 2 5` is a path whose first edge has no weight.
        numbered = are_numbered(labels) and side[0] == "0"
        worded = not (any(map(is_number, labels[:2])) or over_date_and_time(table, labels, body[0]))
        labels = ["", *labels] if (quoted or counting) and (worded or numbered) else labels
    if len(labels) < 3:
        return None
    if labels[:-1] == ["", ""]:  # A series whose index holds both ends.
        return Frame(header, 0)
    if all(map(is_number, labels[1:])):  # Or else the row is an edge.
        named = counting and not is_number(labels[0]) and are_numbered(labels[1:])
        indexed = named or (distinct and not labels[0] and counts_up(labels[1:]))
    else:
        indexed = _INDEX.fullmatch(labels[0]) is not None
    index = next((k for k in range(1, len(labels) - 2) if not _INDEX.fullmatch(labels[k])), None)
    return Frame(Row(header.line, labels), index or len(labels) - 2) if indexed else None
