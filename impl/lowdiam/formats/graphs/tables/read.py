"""Gathering the readings of a table."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice

from lowdiam.formats.delimiters import DELIMITERS, UnclearDelimiter, spelled
from lowdiam.formats.graphs.detect import EDGE_ENDINGS, ending_of
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.adjacency_list import adjacency_lists, punctuated_lists
from lowdiam.formats.graphs.tables.bipartite import bipartite_edge_lists, two_sided_lists
from lowdiam.formats.graphs.tables.counts import counted_edge_lists
from lowdiam.formats.graphs.tables.disguised import DISGUISED, disguised, disguises, tgf
from lowdiam.formats.graphs.tables.edge_list import edge_lists
from lowdiam.formats.graphs.tables.layout import find_layouts
from lowdiam.formats.graphs.tables.matrix import matrices, pivots
from lowdiam.formats.graphs.tables.node_table import grouped_edges, node_tables
from lowdiam.formats.graphs.tables.oblong import (
    incidence_matrices,
    tables_of_counts,
    two_mode_matrices,
)
from lowdiam.formats.graphs.tables.pivot import pivot_table
from lowdiam.formats.graphs.tables.preamble import read_preamble
from lowdiam.formats.graphs.tables.rival_ends import rival_ends
from lowdiam.formats.graphs.tables.sheet import Sheet, look_at
from lowdiam.formats.graphs.tables.stacked import stacked_matrices
from lowdiam.formats.graphs.tables.transposed import transposed_edge_lists
from lowdiam.formats.graphs.tables.trim import trimmed
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading, offer_of, weigh
from lowdiam.formats.graphs.tables.wide import wide_tables
from lowdiam.formats.graphs.tables.wrapped import wrapped_edges
from lowdiam.formats.rows import SAMPLE_ROWS, content_lines
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError
from lowdiam.model.raw_graph import RawGraph


def _any_matrix(sheet: Sheet) -> Iterator[Reading]:
    stacked = [replace(r, evidence=Evidence.STATED) for r in stacked_matrices(sheet)]
    return iter(stacked) if stacked else matrices(sheet)


_FIRST_TWO = "--columns 1,2"
_RIVALS = (
    adjacency_lists,
    matrices,
    transposed_edge_lists,
    node_tables,
    tables_of_counts,
    wrapped_edges,
)
_IN_CELLS = (stacked_matrices, two_sided_lists, grouped_edges)
_SHAPES: dict[str, Callable[[Sheet], Iterator[Reading]]] = {
    "adjlist": adjacency_lists,
    "matrix": _any_matrix,
    "two-mode": two_mode_matrices,
    "incidence": incidence_matrices,
    "transposed": transposed_edge_lists,
    "counted": counted_edge_lists,
    "bipartite": bipartite_edge_lists,
}
TABLE_FORMATS = ("edgelist", "csv", *_SHAPES)


def read_table(text: Text, options: ReadOptions) -> RawGraph:
    preamble = read_preamble(text)
    if preamble.kind and options.columns is None:
        options = replace(options, columns="1,2")
    trim = cache(partial(trimmed, text))
    graph = weigh(partial(_readings, text, trim, bool(preamble.kind)), options, text)
    if options.format is None:
        preamble.check_complete(graph, text)
    return preamble.apply(graph, text)


def edge_list_offer(text: Text, options: ReadOptions) -> str:
    """For a file that is not what its ending says, and whose rows are as even as edges are."""
    reading = Reading("an edge list", Evidence.POSSIBLE, "--format edgelist")
    with suppress(InputError):
        if len({len(row.fields) for row in look_at(text, options).sample}) == 1:
            propose = partial(_readings, text, cache(partial(trimmed, text)), False)
            return offer_of(propose, options, reading)
    return ""


def _delimited(text: Text, fault: InputError) -> list[Reading]:
    """The table cannot be read as it is, but perhaps with one of the marks that its rows share."""

    def refuse() -> RawGraph:
        raise fault

    lines = [line for _, line in islice(content_lines(text), SAMPLE_ROWS)]
    marks = (mark for mark in DELIMITERS if 2 * sum(mark in line for line in lines) >= len(lines))
    return [
        Reading("a table", Evidence.USUAL, read=refuse),
        *(
            Reading(f"divided by {m!r}", Evidence.POSSIBLE, f"--delimiter {spelled(m)}")
            for m in marks
        ),
    ]


def _readings(
    text: Text, trim: Callable[[bool], Text], described: bool, options: ReadOptions
) -> list[Reading]:
    if options.format in DISGUISED:
        return [disguised(options.format, text, options, Evidence.STATED)]
    declared = list(tgf(text, options))
    if any(reading.evidence >= Evidence.CLEAR for reading in declared):
        return declared
    # --columns counts a bullet as a column of its own, if white space divides the row.
    text = trim(options.columns is None and options.delimiter is None)
    may_be_lists = options.format in (None, "csv", "adjlist") and options.columns is None
    punctuated = list(punctuated_lists(text, options)) if may_be_lists else []
    if any(reading.evidence >= Evidence.CLEAR for reading in punctuated):
        return punctuated  # Such a file has no columns.
    try:
        sheet = look_at(text, options)
    except UnclearDelimiter as fault:
        return declared + _delimited(text, fault)
    may_be_pivot = options.format in (None, "csv", "matrix", "two-mode") and not options.columns
    if grid := may_be_pivot and pivot_table(sheet):
        return pivots(grid, options.format)
    if options.format in _SHAPES:
        return list(_SHAPES[options.format](sheet.without_margin()))
    layouts = list(find_layouts(sheet))
    edges = list(edge_lists(sheet, layouts))
    if counted := [] if described else list(counted_edge_lists(sheet)):
        edges = [replace(r, option="--no-header") if r.option == _FIRST_TWO else r for r in edges]
    if options.columns is not None or options.format == "edgelist":
        return edges + counted
    shifted = sheet.without_margin()
    # A header speaks for the columns, and not for what their cells hold.
    in_cells = [*punctuated, *(r for shape in _IN_CELLS for r in shape(shifted))]
    if layouts:
        in_cells += rival_ends(sheet, layouts[-1])
    if in_cells:
        edges = [replace(r, evidence=min(r.evidence, Evidence.USUAL)) for r in edges]
    rivals = [*disguises(shifted), *declared, *in_cells]
    rivals += (r for shape in _RIVALS for r in shape(shifted))
    first = sheet.frame.margin if sheet.frame else 0
    if any(min(each.columns) > first and each.evidence >= Evidence.USUAL for each in layouts):
        # That the first column is a key says nothing against ends that come after it.
        rivals = [r for r in rivals if r.option or r.evidence > Evidence.HINTED]
    if len(layouts) == 1 and all(r.evidence == Evidence.POSSIBLE for r in counted + rivals):
        rivals += wide_tables(sheet, layouts[0])
    if ending_of(text.name) in EDGE_ENDINGS:  # That outweighs a shape that could be chance.
        rivals = [r for r in rivals if r.evidence not in (Evidence.HINTED, Evidence.USUAL)]
    # Rows of many lengths are likelier lists than edges, so those are offered first.
    ragged = len({len(row.fields) for row in sheet.sample[1:]}) > 2
    lists = [r for r in rivals if ragged and r.evidence == Evidence.POSSIBLE]
    return lists + edges + counted + [r for r in rivals if r not in lists]
