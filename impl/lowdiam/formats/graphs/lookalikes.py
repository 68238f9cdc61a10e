"""Files that parse as an edge list but mean something else. Reading them would be a misread."""

from collections.abc import Sequence
from typing import cast

from lowdiam.formats.graphs.header_row import HEADER_CHOICE, is_number_pair
from lowdiam.formats.graphs.layout import COLUMN_CHOICE, Layout, kind_of
from lowdiam.formats.graphs.odd_names import check_names
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import Row
from lowdiam.formats.text import shorten
from lowdiam.raw_graph import RawGraph


def check_width(row: Row, layout: Layout, first: Row) -> None:
    """For a row that is not as wide as the header or, without one, the first row."""
    if layout.header:
        if len(row.fields) < len(layout.header):
            return
        cause = "the row is wider than the header; quote names that hold the delimiter, or "
    else:
        wider = max(row.fields, first.fields, key=len)
        if kind_of(wider[2]) != kind_of(wider[1]):
            return
        cause = (
            f"this row has {len(row.fields)} columns and line {first.line} has "
            f"{len(first.fields)}; for METIS or Matrix Market pass --format, otherwise "
        )
    raise layout.table.text.error(cause + COLUMN_CHOICE, row.line)


def check_whole(graph: RawGraph, layout: Layout, first: Row, options: ReadOptions) -> None:
    if options.columns is not None or not graph.names:
        return
    if isinstance(graph.names[0], str):
        check_names(cast(Sequence[str], graph.names), layout, first, options)
    elif layout.header is None:
        _check_numbers(graph, layout, first, stated_header=options.header is not None)


def _check_numbers(graph: RawGraph, layout: Layout, first: Row, *, stated_header: bool) -> None:
    text, names, rows = layout.table.text, cast(Sequence[int], graph.names), len(graph.tails)
    if rows == len(first.fields) > 2 and set(names) <= {0, 1}:
        raise text.error(f"this looks like an adjacency matrix; if it is not, {COLUMN_CHOICE}")
    if stated_header or rows < 2 or not is_number_pair(first) or len(first.fields) > 3:
        return
    # Both `nodes edges` and `rows columns entries` are in use.
    *sizes, count = first.fields
    if count != str(rows - 1) or len(set(sizes)) > 1:
        return
    below = [names[end] for end in {*graph.tails[1:], *graph.heads[1:]}]
    if max(below) + (min(below) == 0) <= int(sizes[0]):
        cause = f"{shorten(' '.join(first.fields))} could count the nodes and edges below it"
        raise text.error(f"{cause}; {HEADER_CHOICE}", first.line)
