"""Read a line of a trace or a result with its long lists lifted out as tables.

What is left, with those lists empty, goes through the same parser and readers as any other line.
If they object, or a table is not in a place that takes its shape, nothing is concluded.
"""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from ...model.arrays.tables import Table
from ...model.claims import Clusters, ListedCluster
from ...trace import PhaseLine, StepLine
from ..answers.json_values import without_repeats
from .scanner import long_lists

Read = PhaseLine | StepLine | Clusters

_HOLE = b"NaN"
"""The parser asks what this stands for, wherever it is not inside a string."""

_SHAPES = {
    "forest": {(2, False)},
    "proposals": {(2, True)},
    "parents": {(1, False), (1, True)},
    **{key: {(1, False)} for key in ("deleted", "nodes", "unclustered")},
}
"""The identifiers in an entry, and whether it has a flag."""


class _Hole(list[Any]):
    """An empty list where a table was."""

    table: Table | None = None


def lift(line: str, read: Callable[[Any], object]) -> tuple[dict[str, Any], Read] | None:
    """The object without its long lists, and all that it says; or `None` for the slow road."""
    text, pieces, holes, done = line.encode("utf-8", "surrogatepass"), [], [], 0
    for start, stop, table in long_lists(text):
        pieces.append(text[done:start])
        holes.append(hole := _Hole())
        hole.table, done = table, stop
    pieces.append(text[done:])
    if not holes or any(_HOLE in piece or b"Infinity" in piece for piece in pieces):
        return None
    waiting = holes[::-1]
    try:
        rest = _HOLE.join(pieces).decode("utf-8", "surrogatepass")
        given = json.loads(
            rest, parse_constant=lambda _: waiting.pop(), object_pairs_hook=without_repeats
        )
        whole = _filled(given, read(given))
    except (ValueError, RecursionError):
        return None
    return None if whole is None or any(hole.table for hole in holes) else (given, whole)


def _filled(given: Any, read: object) -> Read | None:
    if isinstance(read, PhaseLine):
        return PhaseLine(read.phase, _taken(given, "forest", read.forest))
    if isinstance(read, StepLine):
        proposals = _taken(given, "proposals", read.proposals)
        return StepLine(read.step, proposals, _taken(given, "deleted", read.deleted))
    if not isinstance(read, Clusters):
        return None
    colors = [
        [_cluster(*each) for each in zip(color["clusters"], clusters, strict=True)]
        for color, clusters in zip(
            given["colors"] if read.decomposition else [given], read.colors, strict=True
        )
    ]
    return replace(read, colors=colors, unclustered=_taken(given, "unclustered", read.unclustered))


def _cluster(given: Any, read: ListedCluster) -> ListedCluster:
    nodes, parents = _taken(given, "nodes", read.nodes), _taken(given, "parents", read.parents)
    same = nodes is read.nodes and parents is read.parents
    return read if same else ListedCluster(nodes, read.terminal, parents)


def _taken(given: Any, key: str, otherwise: Sequence[Any] | None) -> Any:
    """Take the table from under this key, if there is one of the right shape."""
    hole = given.get(key)
    if not isinstance(hole, _Hole) or (table := hole.table) is None:
        return otherwise
    if (table.words.ndim, table.flags is not None) not in _SHAPES[key]:
        return otherwise
    hole.table = None
    return table
