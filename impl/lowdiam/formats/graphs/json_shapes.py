"""The ways in which people write a graph as JSON, put into the terms of a request."""

import re
from typing import Any

from lowdiam.formats.graphs.nodes import check_declared_size
from lowdiam.formats.text import Text

_NODES = re.compile(
    r"[nNV]|vertices|(num|n|number)_?(of_)?(nodes|vertices)|(node|vertex)_?(count|ids|list)",
    re.IGNORECASE,
)


def with_usual_keys(document: object) -> object:
    """For the `V` and `E` of a textbook, and for a dictionary of each node's neighbours."""
    if not isinstance(document, dict) or "edges" in document:
        return document
    if any(document.values()) and all(_lists_neighbours(node, document) for node in document):
        return _as_node_link(document)
    if {"V", "E"} <= set(document):
        return {**document, "edges": document["E"]}
    return document


def _lists_neighbours(node: str, document: dict[str, Any]) -> bool:
    """A loop, a repeat or an entry of 0 would rather belong to a matrix, a frame or a cluster."""
    row = document[node]
    if not isinstance(row, list | dict) or any(type(other) not in (int, str) for other in row):
        return False
    others = set(map(str, row)) - {node}
    void = isinstance(row, dict) and any(not data and data != {} for data in row.values())
    return len(others) == len(row) and all(other in document for other in others) and not void


def _as_node_link(rows: dict[str, Any]) -> object:
    arcs = {(u, str(v)): isinstance(row, dict) and row[v] for u, row in rows.items() for v in row}
    directed = any((v, u) not in arcs for u, v in arcs)
    links = [
        {"source": u, "target": v} | ({"data": data} if data else {})
        for (u, v), data in arcs.items()
        if directed or u < v
    ]
    return {"directed": directed, "nodes": list(rows), "links": links}


def with_its_nodes(document: object, text: Text, line: int) -> object:
    """Under another key, a count or a list gives the nodes if it takes in every end."""
    if not isinstance(document, dict) or "nodes" in document:
        return document
    edges, key = document.get("edges"), next(filter(_NODES.fullmatch, document), None)
    if not (key and isinstance(edges, list) and all(isinstance(edge, list) for edge in edges)):
        return document
    ends, nodes = [end for edge in edges for end in edge[:2]], document[key]
    if isinstance(nodes, str) and re.fullmatch("[0-9]{1,18}", nodes):
        nodes = int(nodes)
    if type(nodes) is int:
        check_declared_size(nodes, len(edges), text, line)
        start = int(bool(ends) and "0" not in map(str, ends))
        nodes = range(start, start + nodes)
    elif isinstance(nodes, list):
        nodes = [each.get("id") if isinstance(each, dict) else each for each in nodes]
    else:
        return document
    names = set(map(str, nodes))
    fits = len(names) == len(nodes) and names.issuperset(map(str, ends))
    return {**document, "nodes": list(nodes)} if fits else document
