"""A matrix with a row for each entry, zeros included, as pandas' `stack` and R's `melt` make it."""

import math
from collections.abc import Iterator
from functools import partial

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import plain_whole
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_number
from lowdiam.model.raw_graph import RawGraph

_SPARE_LINES = 3
_WHAT = "an adjacency matrix with a row for each entry, where 0 is no edge"


def stacked_matrices(sheet: Sheet) -> Iterator[Reading]:
    """The last three columns are two nodes and their entry, and all n² pairs are there."""
    sample = [row.fields[-3:] for row in sheet.sample[1:]]
    if len(sample) < 8 or any(len(cells) < 3 or not is_number(cells[2]) for cells in sample):
        return
    if not any(len(set(row.fields[-3:-1])) == 1 for row in sheet.sample[:2]):
        return  # The first entry is on the diagonal.
    if 5 * sum(u != v and _is_zero(entry) for u, v, entry in sample) < len(sample):
        return
    lines = sum(block.count("\n") for block in sheet.text.blocks) + 1
    if lines - math.isqrt(lines) ** 2 > sheet.sample[0].line + _SPARE_LINES:
        return
    rows = list(sheet.table.rows())
    for body in rows, rows[1:]:
        pairs = {tuple(row.fields[-3:-1]) for row in body if len(row.fields) > 2}
        if len(pairs) == len(body) == len({node for pair in pairs for node in pair}) ** 2:
            yield Reading(_WHAT, Evidence.HINTED, "--format matrix", partial(_read, sheet, body))


def _is_zero(cell: str) -> bool:
    return plain_whole(cell) == "0"


def _read(sheet: Sheet, body: list[Row]) -> RawGraph:
    edges = NamedEdges(sheet.text)
    for row in body:
        tail, head, entry = row.fields[-3:]
        edges.position(plain_whole(tail))
        if not _is_zero(entry):
            edges.add(plain_whole(tail), plain_whole(head))
    return edges.graph(directed=False, weighted=True)
