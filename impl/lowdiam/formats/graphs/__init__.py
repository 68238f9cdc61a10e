"""Reading graphs from files, standard input and built-in names."""

import os

from lowdiam.formats.graphs.builtin import BUILT_INS, built_in
from lowdiam.formats.graphs.edge_list import read_edge_list
from lowdiam.formats.graphs.metis import read_metis
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Source, read_text
from lowdiam.raw_graph import RawGraph

__all__ = ["BUILT_INS", "FORMATS", "ReadOptions", "read_graph"]

FORMATS = ("edgelist", "metis")


def read_graph(source: Source, options: ReadOptions = ReadOptions()) -> RawGraph:  # noqa: B008
    """Read a path, `-` for standard input, or a built-in such as `@karate`."""
    name = os.fspath(source)
    if name.startswith("@"):
        return built_in(name)
    metis = options.format == "metis" if options.format else ".graph" in name
    return (read_metis if metis else read_edge_list)(read_text(source, options.encoding), options)
