"""Faults in a phase line. Each gets the legal line and the state that it leads to."""

from collections.abc import Callable, Iterator

from lowdiam_spec import PhaseState

from ...trace import PhaseLine
from . import Register, stranger

Lines = Iterator[PhaseLine]
DAMAGE = Register[Callable[[PhaseState, PhaseLine], Lines]]()


def _hung(line: PhaseLine, v: int, above: int) -> PhaseLine:
    return line._replace(forest=sorted({**dict(line.forest), v: above}.items()))


def _links(state: PhaseState) -> Iterator[tuple[int, int, int | None]]:
    """Each non-terminal, a neighbour, and how much deeper that is: `None` if it is dead."""
    depth = state.start.depth
    for v in sorted(state.start.nodes - state.start.roots):
        for w in sorted(state.graph.neighbors[v]):
            yield v, w, depth[w] - depth[v] if w in depth else None


@DAMAGE.breaks("nodes.once")
def child_listed_twice(state: PhaseState, line: PhaseLine) -> Lines:
    for entry in line.forest:
        yield line._replace(forest=sorted([*line.forest, entry]))


@DAMAGE.breaks("bfs.nodes")
def living_node_left_out(state: PhaseState, line: PhaseLine) -> Lines:
    for entry in line.forest:
        yield line._replace(forest=[other for other in line.forest if other != entry])


@DAMAGE.breaks("bfs.nodes")
def dead_node_in_forest(state: PhaseState, line: PhaseLine) -> Lines:
    for v in sorted(state.graph.nodes - state.start.nodes):
        for w in sorted(state.graph.neighbors[v] & state.start.nodes):
            yield _hung(line, v, w)


@DAMAGE.breaks("bfs.nodes")
def unknown_node_in_forest(state: PhaseState, line: PhaseLine) -> Lines:
    for q in sorted(state.start.roots):
        yield _hung(line, stranger(state), q)


@DAMAGE.breaks("bfs.roots")
def terminal_with_parent(state: PhaseState, line: PhaseLine) -> Lines:
    for q in sorted(state.start.roots):
        for w in sorted(state.graph.neighbors[q] & state.start.nodes):
            yield _hung(line, q, w)


@DAMAGE.breaks("bfs.edges")
def parent_not_a_neighbor(state: PhaseState, line: PhaseLine) -> Lines:
    """The parent is in the right layer, so nothing but the missing edge is wrong."""
    depth = state.start.depth
    for v in sorted(depth):
        for w in sorted(depth.keys() - state.graph.neighbors[v]):
            if depth[w] == depth[v] - 1:
                yield _hung(line, v, w)


@DAMAGE.breaks("bfs.edges")
def own_parent(state: PhaseState, line: PhaseLine) -> Lines:
    return (_hung(line, v, v) for v, _ in line.forest)


@DAMAGE.breaks("bfs.edges")
def unknown_parent(state: PhaseState, line: PhaseLine) -> Lines:
    return (_hung(line, v, stranger(state)) for v, _ in line.forest)


@DAMAGE.breaks("bfs.edges")
def dead_parent(state: PhaseState, line: PhaseLine) -> Lines:
    return (_hung(line, v, w) for v, w, deeper in _links(state) if deeper is None)


@DAMAGE.breaks("bfs.layers")
def parent_in_same_layer(state: PhaseState, line: PhaseLine) -> Lines:
    return (_hung(line, v, w) for v, w, deeper in _links(state) if deeper == 0)


@DAMAGE.breaks("bfs.layers")
def parent_in_next_layer(state: PhaseState, line: PhaseLine) -> Lines:
    """Where that is the node's own child, the parents form a cycle."""
    return (_hung(line, v, w) for v, w, deeper in _links(state) if deeper == 1)
