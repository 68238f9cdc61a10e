"""A block of numbers with optional labels, and the graphs that it can stand for."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from heapq import nlargest

from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import counts_up, plain_whole
from lowdiam.formats.rows import Row, is_number
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

Entries = dict[int, float]
"""The entries of a row or a column that are not zero."""

FEW_COLUMNS = 4  # An edge list may well have this many.
_ROWS_TRIED = 4
_BY_CHANCE = 6
_WORDS = {"": 0.0, "0": 0.0, "false": 0.0, "1": 1.0, "true": 1.0}
_WORDS |= dict.fromkeys("x\u2713\u2714", 1.0)  # A cross or a tick.
# These may be names too, so they count only in a matrix that holds nothing else.
_FLAGS = (("no", "yes"), ("n", "y"), ("f", "t"), (".", "1"))


@dataclass(frozen=True)
class Grid:
    text: Text
    top: list[str] | None
    side: list[str] | None
    width: int
    rows: list[Entries]
    exact_labels: bool = False
    """Whether equal labels mean one node, and others never do."""

    @cached_property
    def binary(self) -> bool:
        return all(value == 1 for row in self.rows for value in row.values())

    @cached_property
    def symmetric(self) -> bool:
        rows = self.rows
        return all(rows[j].get(i) == x for i, row in enumerate(rows) for j, x in row.items())

    @property
    def hollow(self) -> bool:
        return not any(i in row for i, row in enumerate(self.rows))

    @property
    def full(self) -> bool:
        """Whether no entry off the diagonal is zero."""
        return all(len(row.keys() - {i}) == self.width - 1 for i, row in enumerate(self.rows))

    @property
    def holds_distances(self) -> bool:
        """Whether no detour from the fullest rows beats their entries, and several match them."""
        rows, matches = self.rows, 0
        if len(rows) != self.width or not self.hollow:
            return False
        for i in nlargest(_ROWS_TRIED, range(self.width), key=lambda i: len(rows[i])):
            for j, first in rows[i].items():
                for k, second in rows[j].items():
                    direct = rows[i].get(k, math.inf)
                    if math.isclose(first + second, direct, rel_tol=1e-5):
                        matches += 1
                    elif k != i and first + second < direct:
                        return False
        return matches > 2

    @cached_property
    def columns(self) -> list[Entries]:
        columns: list[Entries] = [{} for _ in range(self.width)]
        for i, row in enumerate(self.rows):
            for j, entry in row.items():
                columns[j][i] = entry
        return columns

    @cached_property
    def lists_edges(self) -> bool:
        """Whether each column, or each row, marks a pair of nodes, or an arc, of its own."""
        return any(
            len({tuple(ends.items()) for ends in edges if _is_edge(ends)}) == len(edges) > 1
            for edges in (self.columns, self.rows)
        )

    @property
    def goes_by_label(self) -> bool:
        """Whether rows and columns are matched by label, and not by place."""
        top, side = self.top or [], self.side or []
        if self.exact_labels:
            return True
        if self._is_indexed:
            return False
        if set(top).isdisjoint(side) or (self.labels_agree and set(top) != set(side)):
            return False
        if len(top) != len(side) or set(top) == set(side):
            return True
        # A label may be spelt in two ways, but a small cross table can be symmetric by chance.
        alike = all(_initials(a) == _initials(b) for a, b in zip(top, side, strict=True))
        return not (self.hollow and self.symmetric and (alike or self.width > _BY_CHANCE))

    @cached_property
    def _is_indexed(self) -> bool:
        return self.numbers_its_rows or self._shifts_its_labels

    @property
    def numbers_its_rows(self) -> bool:
        """Whether the side is a frame's index, so that only the top names the nodes."""
        top, side = self.top or [], self.side or []
        if not (len(top) == len(side) > 3 and counts_up(side)) or self.exact_labels:
            return False
        unlike = set(top) != set(side) and not self.labels_agree
        return unlike and any(self.rows) and self.hollow and self.symmetric

    @property
    def _shifts_its_labels(self) -> bool:
        """Whether an index is one off the numbers on top, in what can be no cross table."""
        top, side = self.top or [], self.side or []
        shifted = counts_up(side) and (top[1:] == side[:-1] or top[:-1] == side[1:])
        if not (shifted and len(top) > 3 and self.hollow) or self.exact_labels:
            return False
        loops = any(side[i] == top[j] for i, row in enumerate(self.rows) for j in row)
        return loops or not (all(self.rows) and all(self.columns))

    @property
    def labels_agree(self) -> bool:
        return [*map(_stem, self.top or ())] == [*map(_stem, self.side or ())]

    @property
    def has_totals(self) -> bool:
        labelled = self.top and self.side and min(self.width, len(self.rows)) > 2
        return bool(labelled) and (
            _end_in_sums(self.rows, self.width - 1)
            or _end_in_sums(self.columns, len(self.rows) - 1)
        )

    def adjacency(self) -> RawGraph:
        edges, numbers = NamedEdges(self.text), [str(k) for k in range(self.width)]
        names = self.top if self._is_indexed else self.side or self.top
        side = [edges.position(name) for name in names or numbers]
        top = side
        if self.top and self.goes_by_label:
            top = [edges.position(name) for name in self.top]
        both_ways = top == side and self.symmetric
        for i, row in enumerate(self.rows):
            for j in row:
                if i <= j or not both_ways:
                    edges.tails.append(side[i])
                    edges.heads.append(top[j])
        return edges.graph(directed=not both_ways, weighted=not self.binary)

    def bipartite(self) -> RawGraph:
        count, edges = len(self.rows), NamedEdges(self.text)
        side = self.side or [str(k) for k in range(count)]
        top = self.top or [str(count + k) for k in range(self.width)]
        if set(side) & set(top):
            side, top = [f"row {name}" for name in side], [f"column {name}" for name in top]
        for name in side + top:
            edges.position(name)
        for name, row in zip(side, self.rows, strict=True):
            for j in row:
                edges.add(name, top[j])
        return edges.graph(directed=False, weighted=not self.binary)

    def incidence(self) -> RawGraph:
        """The columns are the edges, as networkx has it, unless only the rows can be."""
        marks, names, count = self.columns, self.side, len(self.rows)
        if sum(map(_fit_as_edge, self.rows)) * self.width > sum(map(_fit_as_edge, marks)) * count:
            marks, names, count = self.rows, self.top, self.width
        if any(len(ends) > 2 for ends in marks):
            raise self.text.error("neither each column nor each row marks the two ends of an edge")
        edges = NamedEdges(self.text)
        nodes = [edges.position(name) for name in names or map(str, range(count))]
        for ends in filter(None, marks):
            edges.tails.append(nodes[min(ends)])
            edges.heads.append(nodes[max(ends)])
        return edges.graph(directed=False, weighted=False)


def _stem(label: str) -> str:
    """R calls column 1 `V1` or `X1`, and puts dots for spaces."""
    return re.sub(r"^[VX](?=\d)|[\W_]", "", label).casefold()


def _initials(label: str) -> str:
    return re.sub(r"(?<=.)\D", "", _stem(label))


def _end_in_sums(lines: list[Entries], last: int) -> bool:
    sums = (math.isclose(sum(line.values()), 2 * line.get(last, 0)) for line in lines)
    return all(sums) and any(len(line) > 2 and last in line for line in lines)


def _is_edge(ends: Entries) -> bool:
    return len(ends) == 2 and len(set(map(abs, ends.values()))) == 1


def _fit_as_edge(ends: Entries) -> int:
    """Opposite signs are the surest mark."""
    return _is_edge(ends) * (1 + (sum(ends.values()) == 0)) - 100 * (len(ends) > 2)


def is_entry(cell: str) -> bool:
    return cell.lower() in _WORDS or is_number(cell) or NO_NUMBER.fullmatch(cell) is not None


def read_grid(text: Text, rows: list[Row], has_top: bool, has_side: bool, width: int) -> Grid:
    body = rows[has_top:]
    top = [_label(cell, text) for cell in rows[0].fields[-width:]] if has_top else None
    side = [_label(row.fields[0], text) for row in body] if has_side else None
    for labels, count in (top, width), (side, len(body)):
        if labels is not None and len(set(labels) - {""}) != count:
            raise text.error("each row and each column of the matrix needs a label of its own")
    entries = []
    seen = {cell.lower() for row in body[:20] for cell in row.fields[has_side:] if cell}
    if seen & {"true", "false"} and any(is_number(c) and value_of(c) not in (0, 1) for c in seen):
        raise text.error("the matrix mixes true and false with other numbers than 1 and 0")
    flags = next(({no: "0", yes: "1"} for no, yes in _FLAGS if seen <= {no, yes}), None)
    for line, fields in body:
        if flags:
            fields = [flags.get(cell.lower(), cell) for cell in fields]
        cells = enumerate(fields[has_side:])
        if len(fields) - has_side > width:
            raise text.error("the row is wider than the matrix", line)
        entries.append({j: x for j, c in cells if c != "0" and (x := _entry(c, text, line))})
    return Grid(text, top, side, width, entries)


def _label(cell: str, text: Text) -> str:
    return text.normal_name(plain_whole(cell.removesuffix(":")))


def _entry(cell: str, text: Text, line: int) -> float:
    if not is_entry(cell):
        raise text.error(f"expected a number, found {shorten(cell)}", line)
    return value_of(cell)


def value_of(cell: str) -> float:
    """What an entry stands for. A missing one is 0."""
    return float(cell.replace(",", ".")) if is_number(cell) else _WORDS.get(cell.lower(), 0.0)
