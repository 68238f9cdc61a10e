"""The start of a phase: colour the borders of the trees, and find where blue touches red.

The inside of a tree is left alone, so a component with one terminal soon costs nothing.
"""

from ..arrays.compiling import compiled, raw
from ..arrays.views import Array
from .state import BLUE, FAR, RED, TOUCHED, Lists, Nodes

__all__: list[str] = []


@compiled
def paint(
    border: Array, root: Array, bit: Array, lane: Array, mark: Array, first: Array, second: Array
) -> tuple[int, int]:
    """Mark the border nodes red or blue, and list the blue ones of each lane."""
    root, bit, lane, mark = raw(root), raw(bit), raw(lane), raw(mark)
    first, second = raw(first), raw(second)
    firsts = seconds = 0
    for v in border:
        blue, other = bit[root[v]], lane[root[v]]
        mark[v] = BLUE if blue else RED
        first[firsts] = second[seconds] = v
        firsts += blue > other
        seconds += blue & other
    return firsts, seconds


@compiled
def find_seeds(offsets: Array, targets: Array, nodes: Nodes, lists: Lists, blue: int) -> int:
    """Of the blue border nodes, which `paint` left in `touched`, keep those that touch red."""
    offsets, targets, root, depth = raw(offsets), raw(targets), raw(nodes.root), raw(nodes.depth)
    mark, border = raw(nodes.mark), raw(nodes.border)
    touched, seeds, seed_depth = raw(lists.touched), raw(lists.seeds), raw(lists.seed_depth)
    count = 0
    for i in range(blue):
        v = touched[i]
        start, stop, q = offsets[v], offsets[v + 1], root[v]
        for k in range(start, stop):
            if root[targets[k]] != q and root[targets[k]] >= 0:
                break
        else:
            border[v] = 0
            continue
        nearest = FAR
        for k in range(start, stop):
            w = targets[k]
            nearest = min(nearest, (depth[w] | -(mark[w] != RED)) & FAR)
        touched[count] = seeds[count] = v
        seed_depth[count] = nearest + 1
        mark[v] = TOUCHED if nearest < FAR else BLUE
        count += nearest < FAR
    return count
