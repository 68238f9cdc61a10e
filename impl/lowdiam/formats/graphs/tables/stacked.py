"""A matrix with a row for each entry, zeros included, as pandas' `stack` and R's `melt` make it."""

import math
from collections.abc import Iterator
from functools import partial

from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import plain_whole
from lowdiam.formats.graphs.tables.grid import is_entry, value_of
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.model.raw_graph import RawGraph

_WHAT = "a matrix with a row for each entry, where 0 is no edge and equal labels are one node"
_CLASSES = ("key", "type", "kind", "sign", "layer", "color", "colour")  # 0 is one of them.
_FEW_ROWS = 15  # A complete graph this small may be chance.


def stacked_matrices(sheet: Sheet) -> Iterator[Reading]:
    """The last three columns are two nodes and their entry, and no pair is left out."""
    width = max((len(row.fields) for row in sheet.sample), default=0)
    if not 3 <= width <= 4:  # There may be an index.
        return

    def cells(fields: list[str]) -> list[str]:
        return (fields + [""] * width)[width - 3 : width]

    heading = cells(sheet.sample[0].fields)[2].lower().rpartition("_")[2]
    if sheet.options.format != "matrix" and heading in _CLASSES:
        return
    sample = [cells(row.fields) for row in sheet.sample[1:]]
    if len(sample) < 8 or not all(is_entry(entry) for _, _, entry in sample):
        return
    if not _has_many_gaps(sample):
        return
    short = (sheet.text.line(row.line) for row in sheet.sample if len(row.fields) < width)
    if sheet.options.format != "matrix" and not all(
        x.endswith(sheet.table.delimiter) for x in short
    ):
        return  # A weight that is left out leaves no empty cell.
    rows, tails, heads = [], set(), set()
    for row in sheet.table.rows():
        rows.append(last := cells(row.fields))
        tails.add(last[0])
        heads.add(last[1])
        if (len(tails) - 1) * (len(heads) - 1) > 2 * sheet.line_count:
            return  # Too sparse, which a long edge list shows soon.
    for body in rows, rows[1:]:
        entries = [entry for _, _, entry in body]
        if (
            _has_every_pair(body, tallied=rows[0][2] == "Freq")
            and all(map(is_entry, entries))
            and any(map(value_of, entries))
        ):
            yield Reading(_WHAT, Evidence.HINTED, "--format matrix", partial(_read, sheet, body))


def _has_many_gaps(rows: list[list[str]]) -> bool:
    """A blank entry may be only an unknown weight, unless the diagonal or most rows have one."""
    gaps = [entry for u, v, entry in rows if u != v and not value_of(entry)]
    zeros = [entry for entry in gaps if entry and not NO_NUMBER.fullmatch(entry)]
    if gaps and any(u == v for u, v, _ in rows):
        return True
    return 5 * len(zeros) >= len(rows) or 3 * len(gaps) >= 2 * len(rows)


def _has_every_pair(rows: list[list[str]], tallied: bool) -> bool:
    """Of a square, of one without its diagonal, of a triangle, or of a rectangle."""
    pairs = {(u, v) for u, v, _ in rows if u and v}
    tails, heads = ({row[k] for row in rows} for k in (0, 1))
    n = len(tails | heads)
    if len(pairs) < len(rows) or min(len(tails), len(heads)) < 3:
        return False
    if len(rows) < _FEW_ROWS and not tallied:  # R heads the counts of a table so.
        return len(rows) == n * n
    joined = {frozenset(pair) for pair in pairs if pair[0] != pair[1]}
    return len(pairs) == len(tails) * len(heads) or len(joined) == math.comb(n, 2)


def _read(sheet: Sheet, body: list[list[str]]) -> RawGraph:
    edges = NamedEdges(sheet.text)
    for *ends, entry in body:
        tail, head = (edges.position(plain_whole(end)) for end in ends)
        if value_of(entry):
            edges.tails.append(tail)
            edges.heads.append(head)
    return edges.graph(directed=False, weighted=True)
