"""A column of a table, as far as it matters to whether it holds the ends of edges."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.graphs.tables.cells import (
    TORN,
    cell_at,
    counts_up,
    loosest_kind,
    plain_whole,
    with_whole_nodes,
)
from lowdiam.formats.graphs.tables.column_names import YEAR, is_attribute
from lowdiam.formats.rows import is_whole

_MAX_COLUMNS = 12
_AMOUNT = re.compile(r"[$\u20ac\xa3]-?[\d.,]+|-?[\d.,]+ ?%|-?[\d.,]+ [a-z]{1,3}")
_NODE_NUMBER = re.compile(r"[0-9]+|[0-9][0-9.,]*[eE]\+[0-9]+")


@dataclass(frozen=True)
class Column:
    cells: list[str]
    label: str = ""

    @cached_property
    def values(self) -> set[str]:
        return set(self.cells) - {""}

    @cached_property
    def kind(self) -> str:
        """A stray cell among numbers is damage to report, and no sign of another kind."""
        if all(map(_AMOUNT.fullmatch, self.values)) and self.values:
            return "number"
        numbers = sum(_NODE_NUMBER.fullmatch(cell) is not None for cell in self.cells)
        return "whole" if 5 * numbers >= 4 * len(self.cells) else loosest_kind(self.values)

    @cached_property
    def numbers(self) -> list[int] | None:
        whole = all(is_whole(value) and len(value) < 20 for value in self.values)
        return list(map(int, self.cells)) if whole and all(self.cells) else None

    @property
    def described(self) -> bool:
        """Whether its label says that it holds data of the edges."""
        return is_attribute(self.label) or YEAR.fullmatch(self.label) is not None

    @cached_property
    def counts_up(self) -> bool:
        """As `0, 1, 2` and `e1, e2, e3` do."""
        stem = self.cells[0][:-1]
        return counts_up([cell.removeprefix(stem) for cell in self.cells[:100]])

    @cached_property
    def styles(self) -> set[str]:
        """`Aa Aa` for `Ann Lee`, and `a_0` for `node_12`."""
        return {"".join(mark for mark, _ in groupby(value, _class_of)) for value in self.values}

    @property
    def has_letters(self) -> bool:
        return any(map(str.isalpha, "".join(self.values)))

    @property
    def only_marks(self) -> bool:
        return not any(map(str.isalnum, "".join(self.values)))

    @cached_property
    def may_hold_nodes(self) -> bool:
        torn = all(map(TORN.fullmatch, self.values))
        worded = self.kind == "name" and not (self.only_marks or torn)
        filled = 10 * (self.cells.count("") - 1) < len(self.cells)  # A tree's root has no parent.
        return (worded or self.kind == "whole") and filled and not self.described


def _class_of(letter: str) -> str:
    if letter.isalnum():
        return "0" if letter.isdigit() else "A" if letter.isupper() else "a"
    return letter


def columns_of(rows: list[list[str]], labels: list[str], width: int) -> list[Column]:
    rows, labels = list(map(with_whole_nodes, rows)), labels + [""] * width
    columns = [[cell_at(row, i) for row in rows] for i in range(min(width, _MAX_COLUMNS))]
    for cells in columns[:2]:
        # pandas makes floats of the one column that lacks a node.
        if "" in cells or any(map(NO_NUMBER.fullmatch, cells)):
            cells[:] = map(plain_whole, cells)
    return list(map(Column, columns, labels))
