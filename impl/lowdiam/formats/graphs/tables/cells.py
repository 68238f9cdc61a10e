"""What a cell of a table holds."""

import re
from collections.abc import Hashable, Iterable
from decimal import Decimal
from itertools import pairwise, takewhile
from operator import not_

from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.rows import is_number, is_whole

TORN = re.compile(r"[(\[{][^)\]}]*|[^(\[{]*[)\]}],?|.*[,;]|\w+:")
"""A piece of something longer, which a wrong delimiter has cut."""

# A dictionary, a date or a time, but not the six parts of a hardware address, nor a UUID.
_DATA = re.compile(r"\{|(?!(\w\w[-:]){5}\w\w$)\d{1,4}[-/:]\d+[-/:]")
# `1.000` may be a thousand.
_WHOLE_FLOAT = re.compile(r"([0-9]{1,15})\.(?!000$)0+|[0-9]\.([0-9]{1,30})e\+(0[0-9]|1[0-4])")


def cell_at(fields: list[str], column: int) -> str:
    """A row ends at its last cell that is not empty, so any beyond it is empty."""
    return fields[column] if column < len(fields) else ""


def cells_in(rows: Iterable[list[str]], column: int) -> list[str]:
    """The cells of the rows that reach this column."""
    return [fields[column] for fields in rows if column < len(fields)]


def empty_columns(rows: Iterable[list[str]]) -> int:
    """How many at the left are empty in every row."""
    return min(len(list(takewhile(not_, row))) for row in rows)


def is_count(cell: str) -> bool:
    """Whether it is a whole number that fits into 64 bits."""
    return is_whole(cell) and len(cell) < 19


def kind_of(field: str) -> str:
    if is_number(field):
        return "whole" if is_whole(field) else "number"
    return "data" if _DATA.match(field) else "name"


def shape_of(name: str) -> str:
    """The same for `v1` and `v27`, and for any two single letters of one case."""
    return "A" * name.isupper() if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def loosest_kind(cells: Iterable[str]) -> str:
    """The kinds "data", "name", "number" and "whole" sort from the loosest."""
    return min((kind_of(c) for c in set(cells) if c and not NO_NUMBER.fullmatch(c)), default="")


def plain_whole(field: str) -> str:
    """`12` for `12.0` and `1.200000e+01`, provided that no digit was rounded away."""
    if not (match := _WHOLE_FLOAT.fullmatch(field)):
        return field
    if match[1]:
        return match[1]
    value = Decimal(field)
    return str(int(value)) if len(match[2]) >= int(match[3]) and value == int(value) else field


def with_whole_nodes(row: list[str]) -> list[str]:
    """A float in the first cell shows that the writer made floats of all, and not only weights."""
    return list(map(plain_whole, row)) if row and plain_whole(row[0]) != row[0] else row


def is_fraction(cell: str) -> bool:
    return is_number(cell) and not is_whole(plain_whole(cell).lstrip("-"))


def is_compact(cells: Iterable[str]) -> bool:
    """Whether these are numbers from 0 or 1 with few gaps, as the nodes of most graphs are."""
    values = set(cells)
    return all(is_whole(v) and len(v) < 10 and int(v) <= 2 * len(values) for v in values)


def is_tidy(pairs: Iterable[tuple[Hashable, Hashable]]) -> bool:
    """Whether these edges have no loop, and none is listed twice in the same direction."""
    listed = list(pairs)
    return len(set(listed)) == len(listed) and all(u != v for u, v in listed)


def counts_up(cells: list[str]) -> bool:
    """Whether these count from 0 or from 1."""
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def ascend(cells: list[str], least: int = 0, step: int | None = None) -> bool:
    """Whether at least so many numbers rise, each by no more than `step`."""
    if len(cells) < least or not all(map(is_count, cells)):
        return False
    return all(0 < b - a <= (step or b) for a, b in pairwise(map(int, cells)))
