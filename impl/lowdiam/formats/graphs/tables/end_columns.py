"""Which two columns hold the ends of the edges."""

import re
from collections.abc import Callable
from functools import cache
from itertools import combinations, takewhile
from string import digits

from lowdiam.formats.graphs.tables.cells import (
    counts_up,
    is_tidy,
    loosest_kind,
    shared,
    with_whole_nodes,
)
from lowdiam.formats.graphs.tables.column_names import YEAR, is_attribute, named_ends
from lowdiam.formats.graphs.tables.later_ends import later_ends
from lowdiam.formats.graphs.tables.number_columns import Numbers, rival_ends
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SPACE, Row, is_whole

Choices = dict[tuple[int, int], Evidence]
Column = list[str]
Rows = list[list[str]]

_MAX_COLUMNS = 200
_MAX_OFFERED_COLUMNS = 12
_NODE_NUMBER = re.compile(r"[0-9]+|[0-9][0-9.,]*[eE]\+[0-9]+")
_INDEX = re.compile(r"(unnamed: 0|index|idx)?", re.IGNORECASE)


def end_columns(labels: list[str] | None, body: list[Row], sheet: Sheet) -> Choices:
    @cache
    def spread() -> Rows:
        return [] if sheet.complete else sheet.spread(body[0].line)

    rows = [row.fields for row in body]
    choices = _choices(labels, rows, spread, sheet.table.delimiter == SPACE)
    width = min(max(map(len, rows), default=0), _MAX_OFFERED_COLUMNS)
    vouched = labels and named_ends(labels)
    if width > 3 and not vouched and (ends := later_ends(_columns(spread() or rows, width))):
        choices[ends] = max(Evidence.HINTED, choices.get(ends, Evidence.POSSIBLE))
    return choices


def _choices(
    labels: list[str] | None, body: Rows, spread: Callable[[], Rows], spaced: bool
) -> Choices:
    """A long sorted table shows only as a whole, in `spread`, which columns share their values."""
    if labels and (ends := named_ends(labels)):
        return {ends.columns: Evidence.CLEAR if ends.certain else Evidence.USUAL}
    width = min(max(map(len, body), default=0), _MAX_COLUMNS)
    if width <= 2:
        return {(0, 1): Evidence.USUAL}
    if labels and labels[:-1] == ["", ""]:  # A series whose index has two levels.
        return {(0, 1): Evidence.USUAL}
    if labels and (_INDEX.fullmatch(labels[0]) or labels[1:] == ["0", "1"]):
        rest = None if counts_up(labels[1:]) and len(body) > 3 else labels[1:]
        found = _choices(rest, _unindexed(body), lambda: _unindexed(spread()), spaced)
        return {(i + 1, j + 1): evidence for (i, j), evidence in found.items()}
    columns = _columns(body, width)
    kinds = list(map(loosest_kind, columns))
    rivals = [i for i in range(2, width) if kinds[i] in kinds[:2]]
    if labels:
        described = [is_attribute(label) or bool(YEAR.fullmatch(label)) for label in labels]
        described += [False] * width
        if not any(described[:2]) and all(described[i] for i in rivals):
            return {(0, 1): Evidence.USUAL}
        free = [i for i in range(width) if not described[i]]
        return _offers(_columns(spread() or body, width), kinds, free)
    if kinds[0] != kinds[1] and not all(map(_mostly_numbers, columns[:2])):
        if not rivals and len(set(kinds[2:])) == len(kinds[2:]):
            return {(0, 1): Evidence.USUAL}
        return _offers(_columns(spread() or body, width), kinds, list(range(width)))
    if kinds[0] == kinds[1] == "name" and rivals:
        if spaced and not all(all(c) for c, k in zip(columns, kinds, strict=True) if k == "name"):
            return {}  # `Ann Lee Bob Ray` may be two names.
        return _among_names(_columns(spread() or body, width), kinds, spaced)
    return {(0, 1): Evidence.USUAL, **rival_ends(leading_numbers(body, spread))}


def _columns(rows: Rows, width: int) -> list[Column]:
    return [["".join(row[i : i + 1]) for row in rows] for i in range(width)]


def _unindexed(rows: Rows) -> Rows:
    return [with_whole_nodes(row[1:]) or [""] for row in rows]


def leading_numbers(body: Rows, spread: Callable[[], Rows]) -> list[Numbers]:
    """The leading columns of whole numbers, if there are more than two."""
    if len(widths := set(map(len, body))) > 1:
        return []
    count = len(list(takewhile(_are_numbers, _columns(body, min(*widths, _MAX_COLUMNS)))))
    transposed = count > len(body) + 2
    if count < 3 or transposed:
        return []
    rows = (with_whole_nodes(row[:count]) for row in spread() or body if len(row) >= count)
    return list(zip(*(map(int, row) for row in rows if _are_numbers(row)), strict=True))


def _mostly_numbers(column: Column) -> bool:
    """A stray cell is damage to report, and no reason to look for the ends elsewhere."""
    return 5 * sum(bool(_NODE_NUMBER.fullmatch(cell)) for cell in column) >= 4 * len(column)


def _are_numbers(cells: list[str]) -> bool:
    return all(is_whole(cell) and len(cell) < 20 for cell in cells)


def _offers(columns: list[Column], kinds: list[str], free: list[int]) -> Choices:
    """The likeliest pairs, for a table whose first two columns cannot be taken unasked."""
    free = [i for i in free if i or not counts_up(columns[0][:100])] if len(free) > 3 else free
    pairs = [
        (i, j)
        for i, j in combinations(free[:_MAX_OFFERED_COLUMNS], 2)
        if kinds[i] == kinds[j] in ("name", "whole")
        and 4 * sum(map(str.__eq__, columns[i], columns[j])) <= len(columns[i])
    ]
    if len(pairs) > 1:
        pairs = [(i, j) for i, j in pairs if shared(columns[i], columns[j])]
        pairs.sort(key=lambda pair: _likeness(columns[pair[0]], columns[pair[1]]), reverse=True)
    if free[:2] == [0, 1] and (0, 1) not in pairs and _are_two_sides(*columns[:2]):
        pairs.insert(sum(1 in pair for pair in pairs[:1]), (0, 1))
    return dict.fromkeys(pairs[:3], Evidence.POSSIBLE)


def _likeness(one: Column, other: Column) -> tuple[bool, float]:
    """Ends draw on the same values, and seldom make a loop or an edge twice."""
    share = shared(one, other)
    return share > 0.25 and is_tidy(zip(one, other, strict=True)), share


def _are_two_sides(left: Column, right: Column) -> bool:
    """Values recur in each column, but no pair of them does."""
    pairs = set(zip(left, right, strict=True))
    return 2 * max(len(set(left)), len(set(right))) <= len(pairs) and is_tidy(
        zip(left, right, strict=True)
    )


def _among_names(columns: list[Column], kinds: list[str], spaced: bool) -> Choices:
    left, middle, right = columns[:3]
    winners = all(c in pair for c, *pair in zip(right, left, middle, strict=True))
    if shared(left, middle) or kinds[2] != "name" or winners:
        return {(0, 1): Evidence.POSSIBLE if spaced else Evidence.USUAL}
    if shared(middle, right):  # Each edge has a name of its own.
        return {(1, 2): Evidence.POSSIBLE}
    relations, objects = len(set(middle)), len(set(right))
    nodes = left + right if objects > relations else left  # Else the third holds a category.
    if any(shared(further, nodes) for further in columns[3:]):
        return {}  # More than two cells of a row are nodes.
    if shared(left, right) and (kinds[3:4] != ["name"] or relations < objects):
        return {(0, 2): Evidence.POSSIBLE}  # `ann knows bob`
    choices = {} if spaced else {(0, 1): Evidence.USUAL}
    stem = right[0][:-1]
    counting = relations > 1 and counts_up([cell.removeprefix(stem) for cell in right[:100]])
    if counting and stem != left[0].rstrip(digits):
        return choices  # Each edge has a name such as `e7`.
    if not any(map(str.isalpha, "".join(right))):
        return choices  # Lists of numbers.
    if objects > max(relations, 2) and (2 * relations <= len(middle) or len(set(left)) == 1):
        sure = relations == 1 and not spaced
        choices[0, 2] = Evidence.USUAL if sure else Evidence.HINTED
    return choices
