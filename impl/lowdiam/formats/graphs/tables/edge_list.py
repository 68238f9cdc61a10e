"""Edge lists and CSV: one edge to a row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from lowdiam.formats.delimiters import spelled
from lowdiam.formats.graphs.advice import DROP, Advised, Offer
from lowdiam.formats.graphs.large import is_large
from lowdiam.formats.graphs.missing import without_missing
from lowdiam.formats.graphs.nodes import NamedEdges, renamed
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import (
    cell_at,
    cells_in,
    counts_up,
    kind_of,
    plain_whole,
    shape_of,
)
from lowdiam.formats.graphs.tables.column_names import speaks_of_ends
from lowdiam.formats.graphs.tables.end_columns import hold_all_nodes
from lowdiam.formats.graphs.tables.frame import may_lack_corner
from lowdiam.formats.graphs.tables.layout import Layout
from lowdiam.formats.graphs.tables.odd_names import check_names, is_note
from lowdiam.formats.graphs.tables.printed import gap_finder
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, MissingEnd, Reading
from lowdiam.formats.rows import SPACE, Row, is_whole
from lowdiam.model.errors import InputError
from lowdiam.model.raw_graph import RawGraph

_DIRECTED = re.compile(r"\b[Dd]irected\b")


def edge_lists(sheet: Sheet, layouts: list[Layout]) -> Iterator[Reading]:
    alike = all(each.evidence == Evidence.USUAL and not each.doubtful_columns for each in layouts)
    only_header_in_doubt = alike and [bool(each.header) for each in layouts] == [False, True]
    for layout in layouts:
        tail, head = (column + 1 for column in layout.columns)
        what, option = f"an edge list in columns {tail} and {head}", f"--columns {tail},{head}"
        if sheet.table.delimiter == "|" and not any(row.fields[0] for row in sheet.sample):
            what += " (the border is column 1)"
        if layout.header:
            what += f" below {sheet.table.show(layout.header)}"
        both = ""
        if layout.doubtful_header:
            what += "" if layout.header else " with no header"
            flag = "--header" if layout.header else "--no-header"
            both = f"{flag} {option}"
            option = flag if only_header_in_doubt else both
        top = layout.doubtful_header or layout.header or next(iter(layout.body), None)
        read = partial(read_edges, layout, sheet.options)
        line = top.line if top else None
        rows = [row.fields for row in layout.body]
        shifted = may_lack_corner(layout.labels or [], rows)
        evidence = min(layout.evidence, Evidence.USUAL) if shifted else layout.evidence
        yield Reading(what, evidence, option, read, line=line, confirmation=both)
        if shifted:
            after = "an edge list whose rows begin with a label that has no heading"
            yield Reading(after, Evidence.POSSIBLE, "--columns 2,3")
        widths = {
            len(row) for row in (*rows, layout.labels or []) if len(row) > max(layout.columns)
        }
        # Row numbers are no ends, whatever the header above them says.
        named = evidence == Evidence.CLEAR and not counts_up(cells_in(rows, layout.columns[0]))
        if len(widths) > 1 and hold_all_nodes(rows, layout.columns, named):
            # Free text may follow the ends. Such rows are refused unless the option is given.
            yield Reading(what, Evidence.POSSIBLE, both or option)
    unclear = all(layout.evidence < Evidence.USUAL for layout in layouts)
    lone = any(len(row.fields) == 1 for row in sheet.sample)
    if sheet.options.delimiter is None and (unclear or lone):
        yield from _other_delimiters(sheet, lone)
    if sheet.sample and unclear:
        advice = "name the two that hold the ends with --columns"
        if sheet.table.delimiter == SPACE:
            advice += ", and put quotes around any name that holds a space"
        what, evidence = "an edge list with other columns", Evidence.POSSIBLE
        if "shared interaction" in sheet.sample[0].fields:
            what, evidence = "Cytoscape's table of edges", Evidence.CLEAR
            advice = "export the network as SIF or GraphML"
        yield Reading(what, evidence, advice=advice, line=sheet.sample[0].line)


def _other_delimiters(sheet: Sheet, lone: bool) -> Iterator[Reading]:
    """A mark that is on each row once, or a usual one if the guess left `lone` cells."""
    guessed = sheet.table.delimiter
    lines = [guessed.join(row.fields) for row in sheet.sample]
    usual = [mark for mark in (",", ";", SPACE) if lone and all(mark in line for line in lines)]
    spaced = guessed == SPACE and not any(re.search("[-:][ >]| -", line) for line in lines)
    once = [mark for mark in ":-" if spaced and all(line.count(mark) == 1 for line in lines)]
    for mark in usual + once:
        if mark != guessed:
            option = f"--delimiter {spelled(mark)}"
            yield Reading(f"divided by {mark!r}", Evidence.POSSIBLE, option)


def read_edges(layout: Layout, options: ReadOptions) -> RawGraph:
    if not layout.body:
        return RawGraph([], [], [])
    text = layout.table.text
    graph = _read_arrays(layout, layout.body[0]) or _read_rows(layout, layout.body[0], options)
    if options.missing == "drop":
        graph = without_missing(graph, text)
    if graph.names and isinstance(graph.names[0], str):
        graph = _with_whole_numbers(graph, layout, options)
    if graph.names and isinstance(graph.names[0], str) and options.columns is None:
        check_names(cast(Sequence[str], graph.names), layout, options)
    if "type" in map(str.casefold, layout.labels or ()):  # As Gephi writes it.
        graph = replace(graph, directed=any(map(_DIRECTED.search, text.blocks)))
    return graph


def _with_whole_numbers(graph: RawGraph, layout: Layout, options: ReadOptions) -> RawGraph:
    """NumPy and pandas write node numbers as floats. --columns keeps `2.0` if there is no `2`."""
    names = cast(Sequence[str], graph.names)
    if not all(is_whole(plain_whole(name)) for name in names):
        return graph
    plain = list(map(plain_whole, names))
    if options.columns and len(set(plain)) == len(plain) and "e" not in names[0]:
        return graph
    return renamed(graph, plain, layout.table.text)


def _read_arrays(layout: Layout, first: Row) -> RawGraph | None:
    table, width = layout.table, len(first.fields)
    fits = max(layout.columns) < width <= len(layout.labels or first.fields)
    if not (fits and is_large(table.text)):
        return None
    from lowdiam.formats.graphs.arrays import read_named_pairs

    blocks = table.text.blocks_from(first.line)
    found = read_named_pairs(blocks, table.delimiter, width, layout.columns)
    return RawGraph(*found, weighted=width > 2) if found else None


def _read_rows(layout: Layout, first: Row, options: ReadOptions) -> RawGraph:
    text, (tail, head) = layout.table.text, layout.columns
    edges, weighted, repeats_header = NamedEdges(text), False, False
    needed, usual = max(layout.columns) + 1, len(layout.labels or first.fields)
    if layout.header and speaks_of_ends(layout.labels or []) and layout.table.delimiter != SPACE:
        line = text.line(layout.header.line)  # Its last headings may be empty.
        usual += len(line) - len(line.rstrip(layout.table.delimiter))
    width = max(len(row.fields) for row in layout.body)
    full = [row for row in layout.body if len(row.fields) == width]
    with_gaps = gap_finder(layout.table, full) if layout.table.delimiter == SPACE else None
    for row in layout.table.rows(first.line):
        if with_gaps and len(row.fields) < width:
            row = with_gaps(row)
        fields = row.fields
        if fields == layout.labels:
            repeats_header = True
            continue
        if len(fields) < needed or not (fields[tail] and fields[head]):
            if options.missing != "drop":
                raise _lacks_an_end(row, layout)
            for end in filter(None, (cell_at(fields, tail), cell_at(fields, head))):
                edges.position(end)
            continue
        if len(fields) != usual and options.columns is None:
            _check_width(row, layout, first, usual)
        edges.add(fields[tail], fields[head])
        weighted = weighted or (len(fields) > 2 and fields[2] != "{}")
    if repeats_header and layout.labels and not speaks_of_ends(layout.labels):
        # Such a row is where two files were joined, unless it names nodes, as `0,1` may.
        ends = [cell_at(layout.labels, column) for column in layout.columns]
        if all(ends) and any(end in edges.positions for end in ends):
            edges.add(*ends)
    return edges.graph(directed=False, weighted=weighted)


def _lacks_an_end(row: Row, layout: Layout) -> InputError:
    table, (tail, head) = layout.table, layout.columns
    empty = head if cell_at(row.fields, tail) else tail
    cause = f"{table.show(row)} has no node in column {empty + 1}"
    if all(len(other.fields) == 1 for other in layout.body):
        advice = "; if some character stands between the two ends, name it with --delimiter"
        return table.text.error(cause + advice, row.line)
    line = table.text.line(row.line)
    advice = "; a title or a note must begin with '# '"
    if is_note(row.fields[0]):
        return table.text.error(cause + advice, row.line)
    any_edge = any(all(cell_at(r.fields, k) for k in (tail, head)) for r in layout.body)
    divided = "" in row.fields if table.delimiter == SPACE else table.delimiter in line
    if not (divided and any_edge):
        shapes = {shape_of(cell_at(r.fields, head)) for r in layout.body}
        lone = row != layout.body[0] and len(row.fields) == head == 1
        offer = Offer(DROP, "; if it is a node without edges, {} keeps it as one")
        like_node = lone and shape_of(row.fields[0]) in shapes
        return Advised(table.text, row.line, cause, offer if like_node else "", advice)
    tails = [cell_at(other.fields, tail) for other in layout.body]
    blanks = tails.count("")
    grouped = 4 * blanks > len(tails) or len({*tails} - {""}) == len(tails) - blanks
    if empty == tail and grouped and tails[0]:
        cause += "; if an empty cell repeats the one above it, fill it in"
        offer = Offer(DROP, "; otherwise {} leaves such edges out")
        return MissingEnd(table.text, row.line, cause, offer, advice)
    offer = Offer(DROP, "; if each row is an edge, {} leaves such edges out")
    return MissingEnd(table.text, row.line, cause, offer, advice)


def _check_width(row: Row, layout: Layout, first: Row, usual: int) -> None:
    """A weight and a time may be left out, but more cells that look like nodes are no edge."""
    if layout.labels:
        after = cell_at(row.fields, max(layout.columns) + 1)
        if len(row.fields) < usual or after.startswith("{"):
            return
        cause = "the row is wider than the header; quote names that hold the delimiter"
    else:
        narrower, wider = sorted((row.fields, first.fields), key=len)
        kind = kind_of(wider[1])
        if len(wider) < 3 or kind_of(wider[2]) != kind or (kind != "name" and len(wider) == 3):
            return
        kinds = list(map(kind_of, wider))
        aligned = list(map(kind_of, narrower)) == kinds[: len(narrower)]
        if kind != "name" and aligned and kind not in kinds[len(narrower) :]:
            return  # A remark after the numbers.
        cause = f"this row has {len(row.fields)} columns "
        cause += f"and line {first.line} has {len(first.fields)}; "
        if len({len(other.fields) for other in layout.body[1:]}) == 1 and row in layout.body:
            cause += f"if line {first.line} is no edge, begin it with '# '; "
        if kind == "name" and layout.table.delimiter == SPACE:
            cause += "if names hold spaces, put quotes around them; "
        cause += "if each row is one edge, name its ends with --columns"
    raise layout.table.text.error(cause, row.line)
