"""Edge lists with a column for each edge, such as PyTorch Geometric's `edge_index`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.tables.cells import (
    counts_up,
    is_compact,
    is_fraction,
    is_tidy,
    loosest_kind,
    plain_whole,
)
from lowdiam.formats.graphs.tables.column import Column
from lowdiam.formats.graphs.tables.column_names import is_certain_header, named_ends
from lowdiam.formats.graphs.tables.frame import are_numbered, are_serial
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import is_number, is_whole
from lowdiam.model.raw_graph import RawGraph

_WHAT, _OPTION = "an edge list with a column for each edge", "--format transposed"


def transposed_edge_lists(sheet: Sheet) -> Iterator[Reading]:
    start = next(sheet.rows()).line if sheet.sample else 0  # Below any title.
    rows = [row.fields for row in sheet.sample if row.line >= start]
    header = sheet.options.header
    headed = len(rows) in (3, 4) and (_numbers_columns(rows) if header is None else header)
    if headed or header is not None or not _may_be_headed(rows):
        yield from _readings(sheet, rows, headed)
    elif sheet.options.format == "transposed":
        for headed, flag in (True, "--header"), (False, "--no-header"):
            yield from (replace(each, option=flag) for each in _readings(sheet, rows, headed))
    else:
        least = Evidence.HINTED if len(rows[0]) > 4 else Evidence.POSSIBLE
        reading = next(_readings(sheet, rows, False), Reading(_WHAT, least, _OPTION))
        yield replace(reading, evidence=max(reading.evidence, least))


def _may_be_headed(rows: list[list[str]]) -> bool:
    """Whether `0,1,2,...` may as well head two rows of ends as be the first of them."""
    if len(rows) != 3 or len(set(map(len, rows))) > 1 or len(rows[0]) < 3:
        return False
    whole = all(is_whole(cell) for row in rows for cell in row)
    fair = len(rows[0]) > 4 or is_tidy(zip(rows[1], rows[2], strict=True))
    return whole and fair and are_numbered(rows[0])


def _readings(sheet: Sheet, rows: list[list[str]], headed: bool) -> Iterator[Reading]:
    if headed:
        top, *rows = rows
        indexed = not top[0] or len(top) < len(rows[0])  # Spaces leave no trace of a corner.
        if indexed and not is_certain_header([row[0] for row in rows]):
            rows = [row[1:] or [""] for row in rows]
    fits = len(rows) in (2, 3) and len(set(map(len, rows))) == 1
    stated = sheet.options.format == "transposed"
    if not fits:
        if stated:
            raise sheet.text.error("expected two rows of equal length, and perhaps one of weights")
        return
    ends = named_ends([row[0] for row in rows])
    if named := ends is not None and ends.certain:
        rows = [row[1:] for row in rows]
    tails, heads = (rows[i] for i in (ends.columns if ends and named else (0, 1)))
    evidence = Evidence.STATED if stated else _evidence(rows, named)
    if not evidence and headed and are_numbered(top) and len(top) > 1 + len(rows):
        evidence = Evidence.HINTED
    numbered = headed and any(Column(top[k : k + 3]).counts_up for k in (0, 1) if top[k:])
    if evidence and headed and not (stated or named or numbered):
        evidence = Evidence.POSSIBLE  # Headings that number no edges describe columns.
    # So wide a frame has no row for each edge. A last heading without a number may be of notes.
    if evidence == Evidence.USUAL and sheet.frame and sheet.frame.header.fields[-1][-1].isdigit():
        evidence = Evidence.CLEAR
    if evidence is not None:
        yield Reading(_WHAT, evidence, _OPTION, partial(_read, sheet, tails, heads, len(rows) > 2))


def _numbers_columns(rows: list[list[str]]) -> bool:
    """Whether the first row is a frame's `0,1,2,...`, and not a path's nodes above weights."""
    top = rows[0][not rows[0][0] :]
    if not are_numbered(top):
        return len(top) > 4 and (are_serial(top[:5]) or are_serial(top[1:6]))
    indexed = counts_up([row[0] for row in rows[1:]]) and len(rows[1]) > len(top) > 2
    if indexed or (len(rows) == 4 and len(top) > 4):
        return True
    path = rows[1] == [str(k + 1) for k in range(len(top))]
    first = plain_whole(rows[1][0])
    linked = set(top).isdisjoint(rows[1]) and not set(rows[1]).isdisjoint(rows[2])
    numbers_below = len(top) > 4 and not path and (first in ("0", "1") or linked)
    if len(top) > 3 and not is_tidy(zip(top, rows[1], strict=False)):
        numbers_below |= is_tidy(zip(rows[1], rows[2], strict=False))
    return not rows[0][0] or numbers_below or (len(top) > 2 and not is_number(first))


def _evidence(rows: list[list[str]], named: bool) -> Evidence | None:
    tails, heads, width = rows[0], rows[1], len(rows[0])
    if named:
        return Evidence.STATED if width > len(rows) - 1 else None
    kinds = {loosest_kind([plain_whole(cell)]) for cell in tails + heads} - {""}
    if kinds not in ({"whole"}, {"name"}) or is_certain_header(tails):
        return None
    unlike = kinds == {"name"} or any(map(is_fraction, rows[-1][:2]))
    weights_below = unlike and all(map(is_number, rows[-1]))
    if width < 3:
        return Evidence.HINTED if weights_below and width == 2 else None
    if width > 2 + 2 * len(rows) or weights_below:
        return Evidence.USUAL
    # So few columns are more often weights and times, unless they hold nothing but nodes.
    nodes = set(tails + heads)
    if width > 5 and len(rows) == 3 and kinds == {"whole"} and is_compact(nodes):
        return Evidence.HINTED
    if not is_tidy(zip(tails, heads, strict=True)):
        return None
    if width > 4 and len(rows) == 2:
        evidence = Evidence.USUAL if width > 5 else Evidence.HINTED
        return evidence if len(nodes) <= width + 1 or is_compact(nodes) else None
    if len(nodes) > width + 1 or len(rows) >= width:
        return Evidence.POSSIBLE if len(rows) == 2 and len(nodes) < 2 * width else None
    looped = not is_tidy((row[0], row[1]) for row in rows)
    if kinds == {"name"}:
        telling = not set(tails[:2] + heads[:2]).isdisjoint(tails[2:] + heads[2:]) or width > 3
    else:
        telling = width > len(rows) + 1 and (
            is_compact(nodes) or not is_compact(tails[:2] + heads[:2])
        )
    return Evidence.HINTED if looped or telling else None


def _read(sheet: Sheet, tails: list[str], heads: list[str], weighted: bool) -> RawGraph:
    edges = NamedEdges(sheet.text)
    for tail, head in zip(tails, heads, strict=True):
        if not (tail and head):
            raise sheet.text.error("a column has no node at one end")
        edges.add(plain_whole(tail), plain_whole(head))
    return edges.graph(directed=False, weighted=weighted)
