"""Node-link JSON, as networkx, D3 and Cytoscape write it. A node's `id` is its name."""

import json
from typing import Any, cast

from lowdiam.formats.graphs.nodes import DeclaredEdges, coordinates
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_NOT_DATA = {"source", "target", "from", "to", "id", "key"}


def is_node_link(document: object) -> bool:
    """A request has bare numbers where this has objects."""
    if not isinstance(document, dict):
        return _are_elements(document)
    lists = [document.get(key) for key in ("nodes", "vertices", "edges")]
    if "edges" not in document and {"links", "elements"} & set(document):
        return True
    return any(isinstance(each, list) and each and isinstance(each[0], dict) for each in lists)


def _are_elements(value: object) -> bool:
    """Whether this is Cytoscape's one list of both nodes and edges."""
    if not (isinstance(value, list) and value):
        return False
    return all(isinstance(each, dict) and isinstance(each.get("data"), dict) for each in value)


def read_node_link(document: Any, text: Text, line: int) -> RawGraph:
    graph = DeclaredEdges(text)
    document = document if isinstance(document, dict) else {"elements": document}
    graph.directed = document.get("directed") is True
    if isinstance(elements := document.get("elements"), dict):
        document = elements
    elif elements and _are_elements(elements):
        document = {"nodes": [], "edges": []}
        for each in elements:
            linking = each["group"] == "edges" if "group" in each else "target" in each["data"]
            document["edges" if linking else "nodes"].append(each)
    if "vertices" in document:
        document = {"nodes": document["vertices"], **document}
    lists = [key for key in ("edges", "links", "adjacency") if key in document]
    if len(lists) != 1 or "nodes" not in document:
        raise text.error('node-link JSON needs "nodes", and either "edges" or "links"', line)
    nodes = _objects(document["nodes"], "nodes", text, line)
    key = next((k for k in ("id", "key", "name") if all(k in node for node in nodes)), None)
    names = [_name(node[key]) if key else str(k) for k, node in enumerate(nodes)]
    if lists == ["adjacency"]:
        rows = document["adjacency"]
        if not isinstance(rows, list) or len(rows) != len(nodes):
            raise text.error('"adjacency" needs a list for each node', line)
        edges = [
            {**other, "source": name, "target": other.get("id")}
            for name, row in zip(names, rows, strict=True)
            for other in _objects(row, "adjacency", text, line)
        ]
    else:
        edges = _objects(document[lists[0]], lists[0], text, line)
    ends = [e.get(a, e.get(b)) for e in edges for a, b in (("source", "from"), ("target", "to"))]
    # D3 lets links count the nodes. Numbers of their own come first, if links use any of them.
    counting = all(type(end) is int and 0 <= end < len(names) for end in ends)
    numbered = key is not None and any(type(node[key]) is int for node in nodes)
    used = set(map(str, ends))
    by_name = not used.isdisjoint(names) if numbered else key != "name" and used <= set(names)
    if counting and not by_name:
        ends = [names[k] for k in cast(list[int], ends)]
    for name, node in zip(names, nodes, strict=True):
        graph.declare(name, line)
        graph.place(name, coordinates(node))
    for edge, tail, head in zip(edges, ends[0::2], ends[1::2], strict=True):
        graph.connect(_name(tail), _name(head), line)
        graph.weighted |= not edge.keys() <= _NOT_DATA
    return graph.graph()


def _objects(value: object, key: str, text: Text, line: int) -> list[dict[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(each, dict) for each in value):
        raise text.error(
            f'"{key}" must be a list of objects, not {shorten(json.dumps(value))}', line
        )
    # Cytoscape keeps all but the position under "data".
    wrapped = all(isinstance(e.get("data"), dict) and not _NOT_DATA & set(e) for e in value)
    return [each | each["data"] for each in value] if wrapped else value


def _name(value: object) -> str:
    """networkx writes a tuple as a list."""
    if isinstance(value, dict):  # D3 puts the node itself at the end of a link.
        value = value.get("id")
    return "" if value is None else str(tuple(value) if isinstance(value, list) else value)
