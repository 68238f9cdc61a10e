"""Where a caller wants each node drawn."""

from collections.abc import Sequence
from contextlib import suppress
from math import isfinite
from typing import Any

from ..model.errors import InputError
from ..model.network import Network
from ..model.raw_graph import Point


def positions_from(pos: Any, graph: Any, network: Network) -> Sequence[Point] | None:
    """`pos` is as for `show`. The answer is `None` if the viewer should lay the graph out."""
    if pos is None:
        # Node data that nobody asked for may mean something else, such as a part of speech.
        with suppress(InputError):
            return positions_from("pos", graph, network)
        return network.positions
    if pos is False:
        return None
    if isinstance(pos, str):
        pos = _node_data(graph, pos)
    elif not hasattr(pos, "__getitem__"):
        raise InputError(
            "pos must map each node to its (x, y), as nx.spring_layout(graph) does, or name the "
            f"node data that holds them; it is {pos!r:.60}"
        )
    points = [_point(pos, network.name(k)) for k in range(network.node_count)]
    if len(points) > 1 and len(set(points)) == 1:
        raise InputError("pos puts every node in the same place")
    return points


def _node_data(graph: Any, key: str) -> dict[object, object]:
    if not hasattr(getattr(graph, "nodes", None), "data"):
        raise InputError(f"pos={key!r} names node data, which only a networkx graph has")
    found = {name: data[key] for name, data in graph.nodes.data() if key in data}
    if len(graph) and not found:
        raise InputError(f"pos={key!r} names node data, but no node has data of that name")
    return found


def _point(pos: Any, name: object) -> Point:
    try:
        given = pos[name]
    except (LookupError, TypeError):
        raise InputError(f"pos has no position for node {name!r}") from None
    try:
        x, y = map(float, () if isinstance(given, str | bytes) else given)
        if isfinite(x) and isfinite(y):
            return x, y
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"pos must give node {name!r} two finite numbers, not {given!r:.60}")
