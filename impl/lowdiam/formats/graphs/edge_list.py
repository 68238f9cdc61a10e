"""Edge lists: one edge to a row."""

from lowdiam.formats.graphs.nodes import NamedEdges
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import open_table
from lowdiam.formats.text import Text
from lowdiam.raw_graph import RawGraph

__all__ = ["read_edge_list"]


def _is_header(fields: list[str]) -> bool:
    return [field.lower() for field in fields[:2]] in (["source", "target"], ["from", "to"])


def read_edge_list(text: Text, options: ReadOptions) -> RawGraph:
    edges, weighted = NamedEdges(text), False
    for i, (line, fields) in enumerate(open_table(text, options.delimiter, _is_header).rows()):
        if i == 0 and (_is_header(fields) if options.header is None else options.header):
            continue
        if len(fields) < 2:
            raise text.error("an edge needs two nodes", line)
        edges.add(fields[0], fields[1])
        weighted |= len(fields) > 2
    return edges.graph(directed=False, weighted=weighted)
