"""Reading and writing files."""

from .graphs import FORMATS, ReadOptions, read_graph

__all__ = ["FORMATS", "ReadOptions", "read_graph"]
