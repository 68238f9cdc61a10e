"""Choosing the reader for a source."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from lowdiam.formats.graphs.advice import Advised, with_flags, without_warnings
from lowdiam.formats.graphs.builtin import built_in
from lowdiam.formats.graphs.detect import format_by_content, format_by_name
from lowdiam.formats.graphs.dimacs import read_dimacs
from lowdiam.formats.graphs.gml import read_gml
from lowdiam.formats.graphs.graph6 import read_graph6
from lowdiam.formats.graphs.ligra import read_ligra
from lowdiam.formats.graphs.matrix_market import has_banner, read_matrix_market
from lowdiam.formats.graphs.metis import read_metis
from lowdiam.formats.graphs.missing import settle_missing
from lowdiam.formats.graphs.node_list import with_listed_nodes
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.pajek import read_pajek
from lowdiam.formats.graphs.request import read_json
from lowdiam.formats.graphs.sections import (
    read_gal,
    read_gdf,
    read_lgl,
    read_sif,
    read_tgf,
    read_vna,
)
from lowdiam.formats.graphs.tables.read import TABLE_FORMATS, edge_list_offer, read_table
from lowdiam.formats.graphs.ucinet import read_dl
from lowdiam.formats.graphs.xml_formats import read_gexf, read_graphml
from lowdiam.formats.text import Text, content_of, shorten
from lowdiam.formats.unpack import Packed, Source, open_packed
from lowdiam.model.errors import InputError
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph

# Each has its reader and its name in the report. A table's reader says itself what it found.
_READERS: dict[str, tuple[Callable[[Text, ReadOptions], RawGraph], str]] = {
    **dict.fromkeys(TABLE_FORMATS, (read_table, "")),
    "metis": (read_metis, "METIS"),
    "dimacs": (read_dimacs, "DIMACS or PACE"),
    "pace": (read_dimacs, "DIMACS or PACE"),
    "mtx": (read_matrix_market, "Matrix Market, whose nodes count from 1"),
    "ligra": (read_ligra, "a Ligra adjacency graph"),
    "gml": (read_gml, "GML"),
    "graphml": (read_graphml, "GraphML"),
    "gexf": (read_gexf, "GEXF"),
    "pajek": (read_pajek, "Pajek"),
    "graph6": (read_graph6, "graph6 or sparse6"),
    "sparse6": (read_graph6, "graph6 or sparse6"),
    "json": (read_json, "a JSON request"),
    "lgl": (read_lgl, "LGL"),
    "gal": (read_gal, "GAL"),
    "sif": (read_sif, "SIF"),
    "tgf": (read_tgf, "TGF"),
    "vna": (read_vna, "VNA"),
    "gdf": (read_gdf, "GDF"),
    "dl": (read_dl, "UCINET DL"),
}
_SEVERAL_GRAPHS = (read_gml, read_graphml, read_gexf, read_pajek, read_graph6, read_json)
_DEFAULTS = ReadOptions()

FORMATS = tuple(_READERS)
"""The values of --format."""


def read_graph(source: Source, options: ReadOptions = _DEFAULTS) -> RawGraph:
    """Read a path, `-` for standard input, or a built-in such as `@karate`.

    Raises `InputError` if the source is unreadable, damaged, or open to two readings.
    """
    if options.format is not None and options.format not in FORMATS:
        raise InputError(f"unknown --format {options.format!r}; choose from {', '.join(FORMATS)}")
    name = os.fspath(source)
    if name.startswith("@"):
        options.choose(1, Text(name, ()))
        return built_in(name)
    with open_packed(source) as packed:
        content = content_of(packed, options.encoding)
        graph = _read_content(content, packed.name, packed, options)
    return replace(
        graph,
        source=name if name == "-" else str(Path(name).absolute()),
        reading=printable(f"Read as {graph.reading}."),
    )


def _read_content(
    content: Text | bytes, name: str, outer: Packed, options: ReadOptions
) -> RawGraph:
    """`outer` is the file itself, or the archive that holds it."""
    if isinstance(content, Text):
        return _read_text(content, options)
    from lowdiam.formats.graphs.archive import read_member, read_node_list
    from lowdiam.formats.graphs.numpy_files import holds_arrays, read_arrays

    if holds_arrays(content, outer):
        options.choose(1, Text(name, ()))
        if isinstance(saved := read_arrays(content, name, options), RawGraph):
            return saved
        graph = _read(options.format or "csv", saved, options)
        return replace(graph, reading=f"{graph.reading}, saved by NumPy")
    if name != outer.name:
        raise InputError("this is an archive within an archive; unpack the outer one first", name)
    member, inner, options = read_member(content, outer, options)
    graph = _read_content(inner, f"{name}/{member}", outer, options)
    if nodes := read_node_list(content, outer, member):
        graph = with_listed_nodes(graph, nodes)
    return replace(graph, reading=f"{graph.reading}, from {shorten(member)} in the archive")


def _read_text(text: Text, options: ReadOptions) -> RawGraph:
    text = _without_fence(text)
    if options.format == "two-mode" and has_banner(text):
        return _read("mtx", text, options)
    if format := options.format or format_by_content(text):
        return _read(format, text, options)
    if options.speak_of_columns or not (format := format_by_name(text)):
        return _read("csv", text, options)
    try:
        return _read(format, text, options)
    except InputError as error:
        cause = f"{error.cause} (read as {format} because of its name; --format overrides that)"
        raise text.error(cause + edge_list_offer(text, options), error.line) from None


def _without_fence(text: Text) -> Text:
    """A file pasted from Markdown may keep its code fence. The lines keep their numbers."""
    if not text.blocks or not text.blocks[0].startswith("```"):
        return text
    inner, fence, rest = "".join(text.blocks).partition("\n")[2].rpartition("```")
    closed = fence and inner.endswith("\n") and not rest.strip()
    return Text(text.name, ("\n" + inner,)) if closed else text


def _read(format: str, text: Text, options: ReadOptions) -> RawGraph:
    reader, title = _READERS[format]
    if reader not in _SEVERAL_GRAPHS:
        options.choose(1, text)
    try:
        graph = reader(text, options)
    except Advised as refusal:
        raise refusal.tried(partial(_gives_graph, text, options)) from None
    return settle_missing(replace(graph, reading=graph.reading or title), text, options)


def _gives_graph(text: Text, options: ReadOptions, flags: str) -> bool:
    if (followed := with_flags(options, flags)) != options:
        with without_warnings(), suppress(InputError):
            _read_text(text, followed)
            return True
    return False
