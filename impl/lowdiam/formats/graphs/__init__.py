"""Reading graphs from files, standard input and built-in names."""

from lowdiam.formats.graphs.graph6 import read_graph6_stream
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.read import FORMATS, read_graph
from lowdiam.formats.graphs.request import parse_request

__all__ = [
    "FORMATS",
    "ReadOptions",
    "parse_request",
    "read_graph",
    "read_graph6_stream",
]
