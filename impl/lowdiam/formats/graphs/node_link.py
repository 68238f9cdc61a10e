"""Node-link JSON, as networkx, D3 and Cytoscape write it. A node's `id` is its name."""

import json
from typing import Any, TypeGuard

from lowdiam.formats.graphs.advice import DROP_OFFER, Advised
from lowdiam.formats.graphs.nodes import DeclaredEdges, coordinates
from lowdiam.formats.graphs.tables.column_names import LIST_HEADING, named_ends
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_PARAMETERS = {"bits", "bit_order", "epsilon"}  # Only a request applies them.
_NOT_DATA = {"source", "target", "from", "to", "id", "key"}


def graphs_in(document: object) -> list[object]:
    """The JSON Graph Format wraps one graph or several, and may key the nodes by their ids."""
    if not isinstance(document, dict) or {"nodes", "edges", "links", "elements"} & set(document):
        return [document]
    graphs = document.get("graphs", [document.get("graph")])
    if not (
        graphs and _are_objects(graphs) and all({"nodes", "vertices"} & set(g) for g in graphs)
    ):
        return [document]
    unwrapped: list[object] = []
    for graph in graphs:
        if isinstance(nodes := graph.get("nodes", graph.get("vertices")), dict):
            nodes = [{"id": name} for name in nodes]
        if not {"edges", "links", "hyperedges"} & set(graph):
            graph["links"] = []
        unwrapped.append({"directed": True, **graph, "nodes": nodes})
    return unwrapped


def _are_objects(value: object) -> TypeGuard[list[dict[str, Any]]]:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)


def is_node_link(document: object) -> bool:
    """A request has bare numbers where this has objects or words."""
    if not isinstance(document, dict):
        return _are_elements(document)
    edges = document.get("edges")
    if "edges" not in document and {"links", "elements"} & set(document):
        return True
    lists = [document.get("nodes"), edges or document.get("vertices")]
    # A request ignores "vertices", so only its edges can show that it is none.
    first = edges[0] if isinstance(edges, list) and edges and "vertices" in document else None
    if "edges" in document and _are_words(document.get("nodes", first)):
        return True
    if "nodes" in document and isinstance(edges, list) and any(map(_is_weighted, edges)):
        return _PARAMETERS.isdisjoint(document) or _are_objects(document["nodes"])
    return any(isinstance(each, list) and each and isinstance(each[0], dict) for each in lists)


def _is_weighted(edge: object) -> bool:
    return isinstance(edge, list) and len(edge) == 3


def _are_words(nodes: object) -> bool:
    if not (isinstance(nodes, list) and nodes):
        return False
    return all(isinstance(node, str) and any(map(str.isalpha, node)) for node in nodes)


def _are_elements(value: object) -> bool:
    """Whether this is Cytoscape's one list of both nodes and edges."""
    return _are_objects(value) and {type(each.get("data")) for each in value} == {dict}


def read_node_link(document: Any, text: Text, line: int, drop: bool) -> RawGraph:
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
    nodes = _objects(_as_objects(document["nodes"]), "nodes", text, line)
    key = next((k for k in ("id", "key", "name") if all(k in node for node in nodes)), None)
    names = [_name(node[key]) if key else str(k) for k, node in enumerate(nodes)]
    if lists == ["adjacency"]:
        rows = document["adjacency"]
        if not isinstance(rows, list) or len(rows) != len(nodes):
            raise text.error('"adjacency" needs a list for each node', line)
        edges = [
            {**other, "source": name, "target": other.get("id", "")}
            for name, row in zip(names, rows, strict=True)
            for other in _objects(row, "adjacency", text, line)
        ]
    else:
        edges = _objects(_unpaired(document[lists[0]]), lists[0], text, line)
    _check_weights(document[lists[0]] if lists != ["adjacency"] else [], names, text, line)
    if not edges:
        _check_neighbours(nodes, text, line)
    edges = _with_usual_keys(edges)
    if edges and _ends(edges[0]) == ("", ""):
        cause = 'an edge needs a source and a target; call its ends "source" and "target"'
        raise text.error(cause + ' and give each node an "id"' * (key is None), line)
    ends = [end for edge in edges for end in _ends(edge)]
    if None in ends:
        if not drop:
            raise Advised(text, line, "an edge has null for one of its ends", DROP_OFFER)
        edges = [edge for edge in edges if None not in _ends(edge)]
        ends = [end for edge in edges for end in _ends(edge)]
    if _are_positions(ends, nodes, set(names), key, text, line):
        ends = [names[k] for k in ends]
    for name, node in zip(names, nodes, strict=True):
        graph.declare(name, line)
        graph.place(name, coordinates(node))
    for edge, tail, head in zip(edges, ends[0::2], ends[1::2], strict=True):
        graph.connect(_name(tail), _name(head), line)
        graph.weighted |= not edge.keys() <= _NOT_DATA
    return graph.graph()


def _are_positions(
    ends: list[Any], nodes: list[Any], names: set[str], key: str | None, text: Text, line: int
) -> bool:
    """D3 lets links count the nodes. Numbers of their own come first, if links use any of them."""
    counting = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    if not (counting and key):
        return counting
    used = set(map(str, ends))
    if not any(type(node[key]) is int for node in nodes):
        return key == "name" or not used <= names
    if "0" in used - names and used & names:
        cause = "the edge ends at '0', which is no node's id; if the links give positions, "
        raise text.error(cause + "as networkx 1 wrote them, put the ids in their place", line)
    return used.isdisjoint(names)


def _as_objects(nodes: object) -> object:
    """A node may also be its bare name."""
    if isinstance(nodes, list) and all(type(node) in (str, int) for node in nodes):
        return [{"id": node} for node in nodes]
    return nodes


def _unpaired(edges: object) -> object:
    """An edge may also be a list of its ends, and perhaps its weight."""
    if isinstance(edges, list) and all(isinstance(e, list) and len(e) in (2, 3) for e in edges):
        return [dict(zip(("source", "target", "weight"), edge, strict=False)) for edge in edges]
    return edges


def _check_weights(edges: list[Any], names: list[str], text: Text, line: int) -> None:
    """A third entry could as well be an end after a weight, or one more neighbour or member."""
    thirds = {str(edge[2]) for edge in edges if _is_weighted(edge)}
    if thirds.issubset(names) and thirds - {"1"}:
        cause = "the third entry of each edge could be a node as well as a weight"
        raise text.error(f"{cause}; write each edge as a list of its two ends alone", line)


def _check_neighbours(nodes: list[dict[str, Any]], text: Text, line: int) -> None:
    for key, value in (pair for node in nodes for pair in node.items()):
        if value and isinstance(value, list) and LIST_HEADING.match(key):
            cause = f"no edge is listed, but the nodes have {shorten(key)}"
            raise text.error(f"{cause}; list each edge as its two ends, or remove that key", line)


def _with_usual_keys(edges: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The ends may be called whatever a table's header may call them, such as `u` and `v`."""
    keys = list(edges[0]) if edges else []
    if {"source", "from"} & set(keys) or not (found := named_ends(keys)):
        return edges
    usual = {keys[k]: end for k, end in zip(found.columns, ("source", "target"), strict=True)}
    return [{usual.get(key, key): value for key, value in edge.items()} for edge in edges]


def _ends(edge: dict[str, Any]) -> tuple[Any, Any]:
    return edge.get("source", edge.get("from", "")), edge.get("target", edge.get("to", ""))


def _objects(value: object, key: str, text: Text, line: int) -> list[dict[str, Any]]:
    if not _are_objects(value):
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
