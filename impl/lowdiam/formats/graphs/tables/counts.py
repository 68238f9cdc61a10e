"""Edges below a line that counts them: `nodes edges`, as in Gset, or `rows columns entries`."""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import cast

from lowdiam.formats.graphs.nodes import check_declared_size
from lowdiam.formats.graphs.tables.cells import is_count
from lowdiam.formats.graphs.tables.edge_list import read_edges
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.layout import Layout
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError
from lowdiam.model.raw_graph import RawGraph

Counts = tuple[int, int | None]
"""The numbers of nodes and, unless the nodes stand alone, of edges."""

_WHAT = "an edge list below a line of counts"
_BY_CHANCE = 4  # A first edge may well count this few nodes and rows.


def counted_edge_lists(sheet: Sheet) -> Iterator[Reading]:
    if sheet.options.format == "counted":
        yield Reading(_WHAT, Evidence.STATED, read=partial(_read, sheet, _counts(sheet)))
    elif sheet.options.header is None and len(sheet.sample) > 1:
        yield from list(_exactly_counted(sheet)) or _nearly_counted(sheet)


def _exactly_counted(sheet: Sheet) -> Iterator[Reading]:
    top, *body = _with_counts_joined(sheet.sample)
    ends = [cell for row in body for cell in row.fields[:2]]
    if not (body and (counts := _counts(sheet))) or min(len(row.fields) for row in body) < 2:
        return
    numbered = all(is_count(end) and int(end) <= counts[0] for end in ends)
    gwt = _begins_gwt(top.fields, sheet)
    if not (numbered or gwt or (counts[1] and 0 < sheet.line_count - counts[1] < 100)):
        return
    read = cache(partial(_read, sheet, counts))
    widths = {len(row.fields) for row in (body[:-1] if len(body) > 4 else body)}  # Before a query.
    apart = len(widths) == 1 and (len(top.fields) not in widths or len(sheet.sample[0].fields) == 1)
    evidence = None
    if counts[1] is None or counts[1] < sheet.line_count <= 4 * counts[1] + 100:
        with suppress(InputError):
            read()
            clear = apart and len(body) > 2 and (counts[1] or gwt) and max(widths) <= FEW_COLUMNS
            evidence = Evidence.CLEAR if clear else Evidence.USUAL
    if evidence:
        evidence = Evidence.HINTED if sheet.options.columns else evidence
        yield Reading(_WHAT, evidence, "--format counted", read, line=top.line)
    elif apart and numbered and len(body) > 2 and counts[1] and not sheet.options.columns:
        yield _miscounted(sheet, top, counts[1], Evidence.USUAL)


def _nearly_counted(sheet: Sheet) -> Iterator[Reading]:
    """The first number tops the nodes, and the second is beyond them and near the rows' count."""
    top, *body = _with_counts_joined(sheet.sample)
    if sheet.options.columns or not (1 < len(top.fields) < 4 and all(map(is_count, top.fields))):
        return
    nodes, edges = map(int, top.fields[:2])
    beyond = nodes > 2 * _BY_CHANCE and edges > nodes + _BY_CHANCE  # Numbers may have gaps.
    marked = sheet.line_count == edges + 2 and sheet.text.blocks[-1].endswith("\n0 0\n")
    if body and (beyond or marked) and edges / 3 < sheet.line_count < 2 * edges:
        ends = {cell for row in sheet.spread(body[0].line) for cell in row[:2]}
        if all(map(is_count, ends)) and nodes / 2 < max(map(int, ends), default=0) <= nodes:
            yield _miscounted(sheet, top, edges, Evidence.HINTED)  # It may yet be an edge.


def _miscounted(sheet: Sheet, top: Row, edges: int, evidence: Evidence) -> Reading:
    advice = f"it lacks edges or has too many, as {sheet.table.show(top)} does not count them"
    advice += "; to take the edges as they are, put '# ' before that line"
    advice += " and before a last row that is no edge" * (sheet.line_count > edges + 1)
    return Reading(_WHAT, evidence, advice=advice, line=top.line)


def _with_counts_joined(rows: list[Row]) -> list[Row]:
    """The two counts may have a line each, or follow a contest's count of test cases."""
    if len(rows) > 1 and len(rows[0].fields) == len(rows[1].fields) == 1:
        return [Row(rows[1].line, rows[0].fields + rows[1].fields), *rows[2:]]
    return rows[1:] if len(rows) > 1 and rows[0].fields == ["1"] else rows


def _counts(sheet: Sheet) -> Counts | None:
    if not sheet.sample:
        return None
    line, top = _with_counts_joined(sheet.sample)[0]
    if top[2:3] in (["u"], ["d"]) and len(top) > len(sheet.sample[-1].fields):
        top = top[:2]  # Graphs.jl goes on to say whether the graph is directed.
    elif top[0] == "p" and top[3:] == ["u", "u", "0"]:  # As NetworKit writes SNAP's format.
        top = top[1:3]
    elif _begins_gwt(top, sheet):
        top = top[1:2]
    if len(top) > 3 or not all(map(is_count, top)):
        return None
    nodes, *rest = map(int, top)
    # In another order, or before a third number, they must count the rows exactly.
    a, b = map(int, (top * 2)[:2])
    if a != b and min(a, b) > _BY_CHANCE and any(0 <= sheet.line_count - m < 100 for m in (a, b)):
        rows = sum(1 for _ in sheet.table.rows(line + 1))
        apart = len(top) != len(sheet.sample[-1].fields)
        tree = abs(a - b) == 1 and (rows == b or (rows == a and apart))
        ends = (end for row in sheet.sample[2:] for end in row.fields[:2])
        beyond = any(end == str(a) for end in ends) and rows == a == b + 1  # A row after a tree.
        if (rows == max(a, b) or tree) and not beyond:
            return a + b - rows, rows
    return (nodes, rest[-1] if rest else None) if rest[:-1] in ([], [nodes]) else None


def _begins_gwt(top: list[str], sheet: Sheet) -> bool:
    """GeoDa and PySAL write 0, the count, a layer and a key, and then edges with their weights."""
    worded = len(top) == 4 and top[0] == "0" and not any(map(is_number, top[2:]))
    return worded and all(len(r) == 3 and is_number(r[2]) for _, r in sheet.sample[1:])


def _read(sheet: Sheet, counts: Counts | None) -> RawGraph:
    text = sheet.text
    if not counts:
        raise text.error("the first row must count the nodes and edges, as in '5 4'")
    (top, *body), (nodes, edges) = _with_counts_joined(sheet.sample), counts
    layout = Layout(sheet.table, body, top, None, (0, 1), Evidence.STATED)
    graph = read_edges(layout, sheet.options)
    rows = len(graph.tails)
    if edges not in (None, rows) and not (
        edges and 2 * edges == rows and sorted(graph.tails) == sorted(graph.heads)
    ):
        raise text.error(f"{edges} edges are promised, but the file holds {rows}", top.line)
    # Words and large numbers stay as they are, since they cannot declare isolated nodes.
    worded = 0 < len(graph.names) <= nodes and not any(is_whole(str(v)) for v in graph.names)
    large = any(isinstance(v, int) and v > nodes for v in graph.names)
    named = worded or (large and len(graph.names) == nodes > _BY_CHANCE)
    return graph if named else _numbered(graph, nodes, text, top.line)


def _numbered(graph: RawGraph, nodes: int, text: Text, line: int) -> RawGraph:
    names, start = cast(Sequence[int], graph.names), int(0 not in graph.names)
    if not all(isinstance(name, int) and name < nodes + start for name in names):
        raise text.error(f"the edges do not keep to the {nodes} nodes promised here", line)
    check_declared_size(nodes, len(graph.tails), text, line)
    tails = array("i", (names[tail] - start for tail in graph.tails))
    heads = array("i", (names[head] - start for head in graph.heads))
    return replace(graph, names=range(start, start + nodes), tails=tails, heads=heads)
