"""Gathering the readings of a table."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lowdiam.formats.graphs.detect import ending_of
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.adjacency_list import adjacency_lists, punctuated_lists
from lowdiam.formats.graphs.tables.bipartite import bipartite_edge_lists, two_sided_lists
from lowdiam.formats.graphs.tables.counts import counted_edge_lists
from lowdiam.formats.graphs.tables.disguised import (
    DISGUISED,
    disguised,
    lgl_or_tgf,
    unnamed_metis,
    unnamed_sif,
)
from lowdiam.formats.graphs.tables.edge_list import edge_lists
from lowdiam.formats.graphs.tables.matrix import matrices
from lowdiam.formats.graphs.tables.node_table import node_tables
from lowdiam.formats.graphs.tables.oblong import incidence_matrices, two_mode_matrices
from lowdiam.formats.graphs.tables.preamble import read_preamble
from lowdiam.formats.graphs.tables.sheet import Sheet, look_at
from lowdiam.formats.graphs.tables.stacked import stacked_matrices
from lowdiam.formats.graphs.tables.transposed import transposed_edge_lists
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading, weigh
from lowdiam.formats.graphs.tables.wide import wide_tables
from lowdiam.formats.text import Text
from lowdiam.model.raw_graph import RawGraph


def _any_matrix(sheet: Sheet) -> Iterator[Reading]:
    stacked = [replace(r, evidence=Evidence.STATED) for r in stacked_matrices(sheet)]
    return iter(stacked) if stacked else matrices(sheet)


_EDGE_ENDINGS = (".edges", ".edgelist", ".el", ".ncol")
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
    if preamble.konect and options.columns is None:
        options = replace(options, columns="1,2")
    graph = weigh(partial(_readings, text, bool(preamble.konect)), options, text)
    if options.format is None:
        preamble.check_complete(graph, text)
    return preamble.apply(graph, text)


def _readings(text: Text, konect: bool, options: ReadOptions) -> list[Reading]:
    if options.format in DISGUISED:
        return [disguised(options.format, text, options, Evidence.STATED)]
    may_be_lists = options.format in (None, "csv", "adjlist") and options.columns is None
    in_cells = list(punctuated_lists(text, options)) if may_be_lists else []
    if any(reading.evidence >= Evidence.CLEAR for reading in in_cells):
        return in_cells
    sheet, ending = look_at(text, options), ending_of(text.name)
    if options.format in _SHAPES:
        return list(_SHAPES[options.format](sheet.without_margin()))
    readings = list(edge_lists(sheet))
    if konect:
        return readings
    if counted := list(counted_edge_lists(sheet)):
        readings = [
            replace(r, option="--no-header") if r.option == "--columns 1,2" else r for r in readings
        ]
    if options.columns is not None or options.format == "edgelist":
        return readings + counted
    sheet = sheet.without_margin()
    hidden = [*in_cells, *stacked_matrices(sheet), *two_sided_lists(sheet)]
    if hidden:
        # A header speaks for the columns, and not for what their cells hold.
        readings = [replace(r, evidence=min(r.evidence, Evidence.USUAL)) for r in readings]
    others = [
        *adjacency_lists(sheet),
        *hidden,
        *matrices(sheet),
        *transposed_edge_lists(sheet),
        *node_tables(sheet),
    ]
    if options.format is None and not options.speak_of_columns and ending not in (".csv", ".tsv"):
        others = [
            *([] if ending in _EDGE_ENDINGS else unnamed_metis(sheet)),
            *lgl_or_tgf(sheet),
            *unnamed_sif(sheet),
            *others,
        ]
    if len(readings) == 1 and all(r.evidence == Evidence.POSSIBLE for r in counted + others):
        others += wide_tables(sheet)
    if ending in _EDGE_ENDINGS:  # That outweighs a shape that could be chance.
        others = [r for r in others if r.evidence not in (Evidence.HINTED, Evidence.USUAL)]
    return readings + counted + others
