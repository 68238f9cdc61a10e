"""From the graphs that callers hold in Python to a `Network`."""

from __future__ import annotations

import os
import sys
from collections.abc import Collection, Hashable, Iterator
from dataclasses import replace
from numbers import Number
from typing import TYPE_CHECKING, Any

from lowdiam_spec import Graph

from .errors import InputError, log
from .identifiers import Ids
from .network import Network
from .raw_graph import MISSING_WORDS, RawGraph
from .simplifying import simplify

if TYPE_CHECKING:
    import networkx as nx


def as_network(graph: object, ids: Ids = "auto", seed: int = 0) -> Network:
    """Accept a networkx graph of any class, a SciPy sparse matrix, a file's graph or the spec's."""
    if isinstance(graph, Graph):
        graph = _from_spec(graph)
    if isinstance(graph, RawGraph):
        return replace(simplify(graph, ids, seed), source=graph.source)
    sparse = sys.modules.get("scipy.sparse")  # whoever holds a matrix has imported it
    if sparse and sparse.issparse(graph):
        from .matrices import from_matrix

        return from_matrix(graph, ids, seed)
    import networkx as nx

    if isinstance(graph, nx.Graph):
        return simplify(_from_networkx(graph), ids, seed)
    cause = f"expected a networkx graph or a SciPy sparse matrix, not {type(graph).__name__}"
    line = _conversion(graph)
    raise InputError(f"{cause}; convert it with {line}" if line else cause)


def _conversion(graph: Any) -> str | None:
    """The expression that makes a graph of it. Whoever holds the value knows if that is meant."""
    libraries = {kind.__module__.partition(".")[0] for kind in type(graph).__mro__}
    if isinstance(graph, str | os.PathLike):
        return "lowdiam.read_graph(graph)"
    if "igraph" in libraries:
        names = graph.vs["name"] if "name" in getattr(graph, "vertex_attributes", list)() else []
        named = names and len(set(map(repr, names))) == len(names)
        return "graph.to_networkx(" + 'vertex_attr_hashable="name"' * bool(named) + ")"
    if "rustworkx" in libraries and hasattr(graph, "node_indices"):
        return "networkx.Graph({v: list(graph.neighbors(v)) for v in graph.node_indices()})"
    if "pandas" in libraries and graph.ndim == 2:
        if len(graph) > 2 and set(graph.index) == set(graph.columns):
            return "networkx.from_pandas_adjacency(graph)"
        ends = "" if {"source", "target"} <= set(graph.columns) else ", *graph.columns[:2]"
        return f"networkx.from_pandas_edgelist(graph{ends})"
    if "numpy" in libraries and getattr(graph, "ndim", 0) == 2:
        rows, columns = graph.shape
        if rows == columns and (rows != 2 or not graph.diagonal().any()):
            return "networkx.from_numpy_array(graph)"
        if rows == 2 and columns > 3:
            return "networkx.from_edgelist(graph.T.tolist())"
        return "networkx.from_edgelist(graph[:, :2].tolist())" if columns in (2, 3) else None
    if isinstance(graph, dict):
        return "networkx.Graph(graph)"
    if isinstance(graph, Iterator):
        return "networkx.from_edgelist(graph)"
    if isinstance(graph, Collection) and all(isinstance(row, tuple | list) for row in graph):
        if len(graph) > 2 and all(type(row) is list and len(row) == len(graph) for row in graph):
            return "networkx.from_numpy_array(numpy.array(graph))"
        if all(len(row) in (2, 3) for row in graph):
            return "networkx.from_edgelist(edge[:2] for edge in graph)"
    return None


def _from_spec(graph: Graph) -> RawGraph:
    position = {v: k for k, v in enumerate(graph.nodes)}
    edges = [(position[v], position[w]) for v in position for w in graph.neighbors[v] if v < w]
    return RawGraph(list(position), [v for v, _ in edges], [w for _, w in edges])


def _from_networkx(graph: nx.Graph[Any]) -> RawGraph:
    position = {name: k for k, name in enumerate(graph)}
    if missing := [name for name in position if type(name) is not int and _is_missing(name)]:
        log.warning(
            "the node %r may be a missing value, but is taken as a node; "
            "if it is none, drop the rows that lack an end before building the graph",
            missing[0],
        )
    tails, heads, weighted = [], [], False
    for tail, head, data in graph.edges(data=True):
        tails.append(position[tail])
        heads.append(position[head])
        weighted = weighted or "weight" in data
    return RawGraph(list(position), tails, heads, graph.is_directed(), weighted)


def _is_missing(name: Hashable) -> bool:
    if isinstance(name, str):
        return not name or name in MISSING_WORDS
    if isinstance(name, Number) or type(name).__name__ == "datetime64":
        return bool(name != name)
    return type(name).__name__ in ("NAType", "NaTType")  # pandas' own
