"""Which two columns hold the ends of the edges."""

import re
from itertools import combinations, takewhile

from lowdiam.formats.graphs.tables.cells import counts_up, loosest_kind
from lowdiam.formats.graphs.tables.column_names import is_attribute, named_ends
from lowdiam.formats.graphs.tables.number_columns import Numbers, rival_ends
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SPACE, Row, is_whole

Choices = dict[tuple[int, int], Evidence]
Column = list[str]

_MAX_COLUMNS = 200
_MAX_OFFERED_COLUMNS = 12
_NODE_NUMBER = re.compile(r"[0-9]+|[0-9][0-9.,]*[eE]\+[0-9]+")
_INDEX = re.compile(r"(unnamed: 0|index|idx)?", re.IGNORECASE)


def end_columns(labels: list[str] | None, body: list[Row], sheet: Sheet) -> Choices:
    if labels and (ends := named_ends(labels)):
        return {ends.columns: Evidence.CLEAR if ends.certain else Evidence.USUAL}
    width = min(max((len(row.fields) for row in body), default=0), _MAX_COLUMNS)
    if width <= 2:
        return {(0, 1): Evidence.USUAL}
    columns = [["".join(row.fields[i : i + 1]) for row in body] for i in range(width)]
    if labels and _INDEX.fullmatch(labels[0]):
        rest = [Row(line, fields[1:] or [""]) for line, fields in body]
        return {(i + 1, j + 1): e for (i, j), e in end_columns(labels[1:], rest, sheet).items()}
    kinds = list(map(loosest_kind, columns))
    rivals = [i for i in range(2, width) if kinds[i] in kinds[:2]]
    if labels:
        described = [is_attribute(label) for label in labels] + [False] * width
        if not any(described[:2]) and all(described[i] for i in rivals):
            return {(0, 1): Evidence.USUAL}
        return _offers(columns, kinds, [i for i in range(width) if not described[i]])
    if kinds[0] != kinds[1] and not all(map(_mostly_numbers, columns[:2])):
        if not rivals and len(set(kinds[2:])) == len(kinds[2:]):
            return {(0, 1): Evidence.USUAL}
        return _offers(columns, kinds, list(range(width)))
    if kinds[0] == kinds[1] == "name" and rivals:
        return _among_names(columns, kinds, sheet.table.delimiter == SPACE)
    return {(0, 1): Evidence.USUAL, **rival_ends(_numbers(columns, body, sheet))}


def _numbers(columns: list[Column], body: list[Row], sheet: Sheet) -> list[Numbers]:
    """The leading columns of whole numbers. A sorted file shows their ranges only as a whole."""
    count = len(list(takewhile(_are_numbers, columns)))
    transposed = count > len(body) + 2
    if count < 3 or transposed or len({len(row.fields) for row in body}) > 1:
        return []
    rows = [row.fields for row in body] if sheet.complete else sheet.spread(body[0].line)
    kept = (row[:count] for row in rows if len(row) >= count and _are_numbers(row[:count]))
    return list(zip(*(map(int, row) for row in kept), strict=True))


def _mostly_numbers(column: Column) -> bool:
    """A stray cell is damage to report, and no reason to look for the ends elsewhere."""
    return 5 * sum(bool(_NODE_NUMBER.fullmatch(cell)) for cell in column) >= 4 * len(column)


def _are_numbers(cells: list[str]) -> bool:
    return all(is_whole(cell) and len(cell) < 20 for cell in cells)


def _shared(one: Column, other: Column) -> float:
    """The share of the two columns' values that both hold."""
    a, b = set(one) - {""}, set(other) - {""}
    return len(a & b) / max(1, len(a | b))


def _offers(columns: list[Column], kinds: list[str], free: list[int]) -> Choices:
    """The likeliest pairs, for a table whose first two columns cannot be taken unasked."""
    free = [i for i in free if i or not counts_up(columns[0])] if len(free) > 3 else free
    pairs = [
        (i, j)
        for i, j in combinations(free[:_MAX_OFFERED_COLUMNS], 2)
        if kinds[i] == kinds[j] in ("name", "whole")
        and 4 * sum(map(str.__eq__, columns[i], columns[j])) <= len(columns[i])
    ]
    if len(pairs) > 1:
        pairs = [(i, j) for i, j in pairs if _shared(columns[i], columns[j])]
        pairs.sort(key=lambda pair: -_shared(columns[pair[0]], columns[pair[1]]))
    return dict.fromkeys(pairs[:3], Evidence.POSSIBLE)


def _among_names(columns: list[Column], kinds: list[str], spaced: bool) -> Choices:
    left, middle, right = columns[:3]
    if _shared(left, middle) or kinds[2] != "name":
        # `Ann Lee Bob Ray` may be two names.
        if spaced and not all(all(c) for c, k in zip(columns, kinds, strict=True) if k == "name"):
            return {}
        return {(0, 1): Evidence.POSSIBLE if spaced else Evidence.USUAL}
    if _shared(middle, right):  # Each edge has a name of its own.
        return {(1, 2): Evidence.POSSIBLE}
    if any(_shared(further, left + right) for further in columns[3:]):
        return {}  # More than two cells of a row are nodes.
    if _shared(left, right) and (kinds[3:4] != ["name"] or len(set(middle)) < len(set(right))):
        return {(0, 2): Evidence.POSSIBLE}  # `ann knows bob`
    choices = {} if spaced else {(0, 1): Evidence.USUAL}
    relations, objects = len(set(middle)), len(set(right))
    if objects > max(relations, 2) and (2 * relations <= len(middle) or len(set(left)) == 1):
        sure = relations == 1 and not spaced
        choices[0, 2] = Evidence.USUAL if sure else Evidence.HINTED
    return choices
