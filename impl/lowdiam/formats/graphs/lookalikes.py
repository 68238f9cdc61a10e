"""Files that parse as an edge list but mean something else. Reading them would be a misread."""

import re
from collections.abc import Sequence
from typing import cast

from lowdiam.formats.graphs.column_names import is_certain_header
from lowdiam.formats.graphs.header_row import HEADER_CHOICE, is_number_pair
from lowdiam.formats.graphs.layout import COLUMN_CHOICE, Layout, kind_of
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import Row, is_whole
from lowdiam.formats.text import shorten
from lowdiam.raw_graph import RawGraph

__all__ = ["check_whole", "check_width"]

# Among this many numbered edges, one row of words is a title or a total more likely than an edge.
_CONVINCING_ROWS = 10
_AS_WRITTEN = "pass --columns {},{} to take the names as they stand"
_TORN = re.compile(r"[(\[{][^)\]}]*|[^(\[{]*[)\]}],?|.*[,;]")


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
        names = cast(Sequence[str], graph.names)
        _check_names(names, layout, first, stated_delimiter=options.delimiter is not None)
        if options.header is not False:
            _check_stray_rows(graph, names, layout, first)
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
    ends = {*graph.tails[1:], *graph.heads[1:]}
    if max(names[end] for end in ends) <= int(sizes[0]):
        cause = f"{shorten(' '.join(first.fields))} could count the nodes and edges below it"
        raise text.error(f"{cause}; {HEADER_CHOICE}", first.line)


def _check_names(
    names: Sequence[str], layout: Layout, first: Row, *, stated_delimiter: bool
) -> None:
    known = set(names)
    for name in names:
        if "\n" in name:
            cause = "runs over several lines, so a quote may be missing"
        elif (decimal := re.fullmatch(r"(\d+)[.,]0+", name)) and decimal[1] in known:
            cause = f"and {decimal[1]!r} may be one node; write them alike"
        elif (grouped := re.fullmatch(r"\d{1,3}([,'\s]\d{3})+", name)) and grouped[1][0] != "\t":
            cause = "looks like a number with its thousands marked; write it plainly"
        elif not stated_delimiter and _TORN.fullmatch(name) and not _quoted(name, layout):
            cause = "looks like a piece of something longer; check --delimiter"
        else:
            continue
        table = layout.table
        rows = table.rows(first.line)
        line = next((row.line for row in rows if name in row.fields), None)
        raise table.text.error(f"the name {shorten(name)} {cause}, or {_as_written(layout)}", line)


def _quoted(name: str, layout: Layout) -> bool:
    return layout.header is not None or any(f'"{name}"' in b for b in layout.table.text.blocks)


def _check_stray_rows(graph: RawGraph, names: Sequence[str], layout: Layout, first: Row) -> None:
    """A total below numbered edges, or a header that sorting has moved among the edges."""
    words = {name for name in names if not is_whole(name)}
    few_words = len(words) <= 4 and len(graph.tails) >= _CONVINCING_ROWS and len(names) > 8
    has_header = layout.header is not None
    suspects = {name for name in words if name.casefold() in ("source", "target", "from", "to")}
    if not few_words and (has_header or len(suspects) < 2):
        return
    wanted = words if few_words else suspects
    strays = [
        row
        for row in layout.table.rows(first.line)
        if row.fields != layout.header and any(row.fields[i] in wanted for i in layout.columns)
    ]
    if len(strays) == 1 and (few_words or is_certain_header(strays[0].fields)):
        line, fields = strays[0]
        raise layout.table.text.error(
            f"{shorten(layout.table.delimiter.join(fields))} is unlike every other row; if it is "
            f"not an edge, begin it with '# ', otherwise {_as_written(layout)}",
            line,
        )


def _as_written(layout: Layout) -> str:
    return _AS_WRITTEN.format(*(column + 1 for column in layout.columns))
