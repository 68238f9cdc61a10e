"""Sort nodes by depth, so that a search can meet parents before their children."""

from ..arrays.compiling import compiled, raw
from ..arrays.views import Array
from .state import FAR

__all__: list[str] = []


@compiled
def sort_by_depth(
    nodes: Array, depths: Array, count: int, ordered: Array, ends: Array
) -> tuple[int, int]:
    """A counting sort into `ordered` and `ends`. Returns the least and the greatest depth."""
    nodes, depths, ordered, ends = raw(nodes), raw(depths), raw(ordered), raw(ends)
    least, most = FAR, -1
    for i in range(count):
        least, most = min(least, depths[i]), max(most, depths[i])
    for d in range(least, most + 1):
        ends[d] = 0
    for i in range(count):
        ends[depths[i]] += 1
    total = 0
    for d in range(least, most + 1):
        ends[d], total = total, total + ends[d]
    for i in range(count):
        place = ends[depths[i]]
        ordered[place], ends[depths[i]] = nodes[i], place + 1
    return least, most
