"""The list of nodes that an archive holds beside its edges, which alone shows isolated nodes."""

import re
from dataclasses import replace

from lowdiam.formats.rows import content_lines, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph


def with_listed_nodes(graph: RawGraph, text: Text) -> RawGraph:
    """Its first column is trusted only if it holds numbers, and among them every node."""
    keys = [_first_cell(line) for _, line in content_lines(text)]
    if keys and not is_whole(keys[0]) and keys[0] not in map(str, graph.names):
        del keys[0]  # A header.
    if len(keys) <= len(graph.names):
        return graph
    numbers = {int(key) for key in keys if is_whole(key) and len(key) < 20}
    if len(numbers) == len(keys) and numbers.issuperset(graph.names) and not graph.positions:
        return replace(graph, names=[*graph.names, *sorted(numbers.difference(graph.names))])
    lost = f"has {len(keys):,} rows, but the edges reach {len(graph.names):,} nodes"
    log.warning("%s %s; any isolated nodes are lost", printable(text.name), lost)
    return graph


def _first_cell(line: str) -> str:
    return re.split("[,;\t]", line, maxsplit=1)[0].strip(' "')
