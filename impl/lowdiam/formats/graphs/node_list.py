"""The list of nodes that an archive holds beside its edges, which alone shows isolated nodes."""

from dataclasses import replace

from lowdiam.formats.delimiters import open_table
from lowdiam.formats.rows import content_lines, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError, log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph


def with_listed_nodes(graph: RawGraph, text: Text) -> RawGraph:
    """Its first column is trusted only if it holds numbers, and among them every node."""
    try:
        keys = [row.fields[0] for row in open_table(text, None, lambda fields: False).rows()]
    except InputError:  # If it is no table, its lines still count the nodes.
        return _unchanged(graph, text, sum(1 for _ in content_lines(text)))
    if keys and not is_whole(keys[0]) and keys[0] not in map(str, graph.names):
        del keys[0]  # A header.
    numbers = {int(key) for key in keys if is_whole(key) and len(key) < 20}
    if len(numbers) == len(keys) and numbers.issuperset(graph.names) and not graph.positions:
        return replace(graph, names=[*graph.names, *sorted(numbers.difference(graph.names))])
    return _unchanged(graph, text, len(keys))


def _unchanged(graph: RawGraph, text: Text, rows: int) -> RawGraph:
    if rows > len(graph.names):
        lost = f"has {rows:,} rows, but the edges reach {len(graph.names):,} nodes"
        log.warning("%s %s; any isolated nodes are lost", printable(text.name), lost)
    return graph
