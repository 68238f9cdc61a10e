"""Paths, cycles, grids and trees, known by their shape. Each gives `None` for another graph."""

from collections import Counter
from math import ceil, cos, pi, sin, sqrt, tau

from .component import Point, Rows, distances, farthest

_STRAIGHT = 16
"""The longest path that is not folded."""
_ROUND = 48
"""The longest cycle that is not folded."""
_ROW = 1.5
"""The distance between the rows of a fold: more than an edge, so that the eye follows edges."""


def as_chain(rows: Rows) -> list[Point] | None:
    """A path or a cycle, folded to and fro if it is long."""
    if max(map(len, rows)) > 2:
        return None
    count, ends = len(rows), [v for v, row in enumerate(rows) if len(row) < 2]
    rank = {(v := ends[0] if ends else 0): 0}
    while len(rank) < count:
        v = next(w for w in rows[v] if w not in rank)
        rank[v] = len(rank)
    width = max(_STRAIGHT, ceil(1.5 * sqrt(count)))
    points = _folded(count, width) if ends else _loop(count, width)
    return [points[rank[v]] for v in range(count)]


def _folded(count: int, width: int) -> list[Point]:
    cells = (divmod(k, width) for k in range(count))
    return [(width - 1 - x if y % 2 else x, y * _ROW) for y, x in cells]


def _loop(count: int, width: int) -> list[Point]:
    if count <= _ROUND:
        radius = 0.5 / sin(pi / count)
        return [_polar(radius, tau * k / count) for k in range(count)]
    # An even number of rows ends on the left, where a lane leads back to the start.
    height = 2 * ceil(count / (2 * width))
    lane = [(-1.0, y * _ROW) for y in reversed(range(height))]
    return _folded(count - height, ceil(count / height) - 1) + lane


def as_grid(rows: Rows) -> list[Point] | None:
    """The distances from two corners of one side give both coordinates."""
    corners = [v for v, row in enumerate(rows) if len(row) == 2]
    if len(corners) != 4:
        return None
    first = distances(rows, corners[0])
    along = sorted(corners, key=first.__getitem__)[2]
    points: list[Point] = [
        ((near - far + first[along]) / 2, (near + far - first[along]) / 2)
        for near, far in zip(first, distances(rows, along), strict=True)
    ]
    lengths = {
        abs(x - points[w][0]) + abs(y - points[w][1])
        for (x, y), row in zip(points, rows, strict=True)
        for w in row
    }
    whole = all(x == int(x) for x, _ in points)
    return points if whole and lengths == {1} and len(set(points)) == len(rows) else None


def as_tree(rows: Rows) -> list[Point] | None:
    """Rings round the centre, with a wedge for each subtree."""
    count = len(rows)
    if sum(map(len, rows)) != 2 * count - 2:
        return None
    one = distances(rows, farthest(distances(rows, 0)))
    other = distances(rows, farthest(one))
    centre = min(range(count), key=lambda v: max(one[v], other[v]))
    depth = distances(rows, centre)
    if max(depth) > sqrt(count):
        return None  # Rings would cramp a long thin tree.
    order = sorted(range(count), key=depth.__getitem__)
    children = [[w for w in row if depth[w] > depth[v]] for v, row in enumerate(rows)]
    leaves = [1] * count
    for v in reversed(order):
        leaves[v] = sum(leaves[w] for w in children[v]) or 1
    before = [0] * count
    for v in order:
        passed = before[v]
        for w in children[v]:
            before[w], passed = passed, passed + leaves[w]
    # A crowded ring is widened only so far: `spaced` thickens it into a band.
    rim = min(0.9 * max(Counter(depth).values()) / tau, sqrt(count))
    ring = max(1.2, rim / max(depth))
    return [
        _polar(ring * depth[v], tau * (before[v] + leaves[v] / 2) / leaves[centre])
        for v in range(count)
    ]


def _polar(radius: float, angle: float) -> Point:
    # Rounding hides the last digit, on which maths libraries differ.
    return round(radius * cos(angle), 6), round(radius * sin(angle), 6)
