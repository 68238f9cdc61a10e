"""The steps of a phase. Each reads the rows of the nodes that it moves or deletes, and few more."""

from ..arrays.compiling import compiled, prefetch, raw
from ..arrays.views import Array
from .sorting import sort_by_depth
from .state import BLUE, DEAD, MOVING, RED, TOUCHED, Lists, Nodes

__all__: list[str] = []

_DECLINED = -1


@compiled
def take_steps(
    offsets: Array,
    targets: Array,
    nodes: Nodes,
    lists: Lists,
    touched: int,
    moved: int,
    growth: tuple[int, int],
    limit: int,
) -> tuple[int, int, int]:
    """Step until nobody proposes, or `limit` times. Returns `touched`, `moved` and the steps."""
    steps = 0
    while steps < limit:
        before = moved
        touched, moved, trees = _propose(offsets, targets, nodes, lists, touched, moved)
        if moved == before:
            break
        _decide(offsets, targets, nodes, lists, before, moved, trees, growth)
        steps += 1
    return touched, moved, steps


@compiled
def _propose(
    offsets: Array, targets: Array, nodes: Nodes, lists: Lists, count: int, tail: int
) -> tuple[int, int, int]:
    """Hang each proposer's subtree from its red neighbour, and count the offers.

    Going down depth by depth, a touched node proposes unless its parent is already moving. On the
    way, the blue neighbours are listed as touched for the next step, and the trees in `spare`.
    """
    offsets, targets, mark, depth = raw(offsets), raw(targets), raw(nodes.mark), raw(nodes.depth)
    parent, root, offered = raw(nodes.parent), raw(nodes.root), raw(nodes.offered)
    touched, moved, spare = raw(lists.touched), raw(lists.moved), raw(lists.spare)
    ordered, ends = raw(lists.ordered), raw(lists.ends)
    kept = 0
    for i in range(count):
        v = touched[i]
        touched[kept], spare[kept] = v, depth[v]
        kept += mark[v] == TOUCHED
    d, deepest = sort_by_depth(lists.touched, lists.spare, kept, lists.ordered, lists.ends)
    head = tail
    count = trees = waiting = 0
    while d <= deepest or head < tail:
        if d <= deepest:
            for i in range(waiting, ends[d]):
                moved[tail] = v = ordered[i]
                tail += d == 0 or mark[parent[v]] != MOVING
            waiting = ends[d]
        layer_end = tail
        for i in range(head, layer_end):
            if i + 16 < tail:
                prefetch(offsets, moved[i + 16])
                prefetch(parent, moved[i + 16])
                prefetch(root, moved[i + 16])
                prefetch(targets, offsets[moved[i + 8]])
            v, first_red = moved[i], -1
            for k in range(offsets[v + 1] - 1, offsets[v] - 1, -1):
                w = targets[k]
                seen = mark[w]
                first_red = w if seen == RED else first_red
                moved[tail] = touched[count] = w
                tail += parent[w] == v
                count += seen == BLUE
                mark[w] = max(seen, TOUCHED)
            above = parent[v] if d else v
            parent[v] = above = above if mark[above] == MOVING else first_red
            root[v] = spare[trees] = q = root[above]
            mark[v] = MOVING
            trees += offered[q] == 0
            offered[q] += 1
        head, d = layer_end, d + 1
    return count, tail, trees


@compiled
def _decide(
    offsets: Array,
    targets: Array,
    nodes: Nodes,
    lists: Lists,
    start: int,
    stop: int,
    count: int,
    growth: tuple[int, int],
) -> None:
    """Turn the moving nodes red, or delete them. The dead keep their parents, for the trace."""
    offsets, targets, mark, root = raw(offsets), raw(targets), raw(nodes.mark), raw(nodes.root)
    size, offered = raw(nodes.size), raw(nodes.offered)
    moved, trees = raw(lists.moved), raw(lists.spare)
    declined = False
    for i in range(count):
        q = trees[i]
        if offered[q] * growth[1] >= size[q] * growth[0]:
            size[q] += offered[q]
            offered[q] = 0
        else:
            offered[q], declined = _DECLINED, True
    for i in range(start, stop):
        mark[moved[i]] = DEAD if declined and offered[root[moved[i]]] else RED
    for i in range(start, stop if declined else start):
        v = moved[i]
        if mark[v] == DEAD:
            offered[root[v]], root[v] = 0, -1
            # A node that only the dead have touched does not propose.
            for k in range(offsets[v], offsets[v + 1]):
                w = targets[k]
                if mark[w] == TOUCHED and not _touches_red(offsets, targets, mark, w):
                    mark[w] = BLUE


@compiled
def _touches_red(offsets: Array, targets: Array, mark: Array, v: int) -> bool:
    for k in range(offsets[v], offsets[v + 1]):  # noqa: SIM110 (Numba has no generators here)
        if mark[targets[k]] == RED:
            return True
    return False
