"""The shapes behind the gadgets: each is one phase's graph with its red and blue terminals."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from .shapes import Edge, Shape


def size_for(offered: int, margin: int, bits: int, epsilon: Fraction) -> int:
    """The size of a red tree whose least acceptable offer is `offered - margin`.

    With no margin it is the largest tree that accepts, and with -1 the smallest that declines.
    """
    return floor((offered - max(margin, 0)) * bits / epsilon) + (margin < 0)


def offer(size: int, subtrees: Sequence[int], *, rooted: bool = True) -> Shape:
    """A red star of `size` nodes, and blue subtrees that all propose to it in step 0.

    If `rooted`, each is a whole blue tree. If not, they hang from one blue terminal that red does
    not touch, which needs a star of at least two nodes.
    """
    edges: list[Edge] = [(0, leaf) for leaf in range(1, size)]
    tops, count = [], size
    for nodes in subtrees:
        tops.append(count)
        edges += [(count + (k - 1) // 2, count + k) for k in range(1, nodes)]
        count += nodes
    if rooted:
        return Shape(count, (*edges, *((0, top) for top in tops)), (0,), tuple(tops))
    edges += [(end, top) for top in tops for end in (size - 1, count)]
    return Shape(count + 1, tuple(edges), (0,), (count,))


def ladder(depth: int, rungs: Sequence[int]) -> Shape:
    """A red path beside a blue path, joined at the given depths."""
    rails = [(v - 2, v) for v in range(2, 2 * depth + 2)]
    return Shape(2 * depth + 2, (*rails, *((2 * d, 2 * d + 1) for d in rungs)), (0,), (1,))


def crossroads(sizes: Sequence[int]) -> Shape:
    """One blue terminal next to the centres of red stars of these sizes."""
    edges: list[Edge] = []
    centres, count = [], 1
    for size in sizes:
        centres.append(count)
        edges += [(0, count), *((count, count + leaf) for leaf in range(1, size))]
        count += size
    return Shape(count, tuple(edges), tuple(centres), (0,))


def funnel(steps: int, bits: int, epsilon: Fraction) -> Shape:
    """Layers around one red node, each just wide enough to be accepted in its turn."""
    edges: list[Edge] = []
    layer = range(1)
    for _ in range(steps):
        following = range(layer.stop, layer.stop + ceil(layer.stop * epsilon / bits))
        edges += [(layer[k % len(layer)], v) for k, v in enumerate(following)]
        layer = following
        if layer.stop > 1 << bits:
            break  # It cannot get identifiers, however it goes on.
    return Shape(layer.stop, tuple(edges), (0,))
