"""A legal `F_0`: any BFS forest of `G[V_i]` from `Q_i`.

The rules take bare parents, so that they can explain a claim that is not even a forest.
"""

from ..rule import Witness, rule
from ..values.forest import Parents, parent_off_graph
from ..values.phase import Terminals


@rule("bfs.nodes", "F_0 holds the living nodes and no others.")
def bfs_nodes(terminals: Terminals, parent: Parents) -> Witness | None:
    if extra := parent.keys() - terminals.living:
        v = min(extra)
        fault = "was deleted" if v in terminals.graph.nodes else "is not in the graph"
        return Witness(f"node {v} is in the BFS forest, but it {fault}", (v,))
    if missing := terminals.living - parent.keys():
        return Witness(f"living node {min(missing)} is not in the BFS forest", (min(missing),))
    return None


@rule("bfs.roots", "The roots of F_0 are the terminals.")
def bfs_roots(terminals: Terminals, parent: Parents) -> Witness | None:
    if wrong := terminals.members ^ {v for v, above in parent.items() if above is None}:
        v = min(wrong)
        if v in terminals.members:
            return Witness(f"terminal {v} has the parent {parent[v]}, but must be a root", (v,))
        return Witness(f"node {v} is a root, but not a terminal", (v,))
    return None


@rule("bfs.edges", "A parent in F_0 is a living neighbour.")
def bfs_edges(terminals: Terminals, parent: Parents) -> Witness | None:
    return parent_off_graph(terminals.graph, parent, terminals.living)


@rule("bfs.layers", "A parent in F_0 is one layer nearer the terminals, measured in G[V_i].")
def bfs_layers(terminals: Terminals, parent: Parents) -> Witness | None:
    distance = terminals.graph.distances(terminals.members, terminals.living)
    for v, above in parent.items():
        if v not in distance:
            return Witness(f"node {v} cannot reach any terminal", (v,))
        if above is not None and distance[above] != distance[v] - 1:
            return Witness(
                f"node {v} is at distance {distance[v]} from the terminals, so its parent must "
                f"be at distance {distance[v] - 1}, but its parent {above} is at {distance[above]}",
                (v, above),
            )
    return None


BFS_RULES = (bfs_nodes, bfs_roots, bfs_edges, bfs_layers)
