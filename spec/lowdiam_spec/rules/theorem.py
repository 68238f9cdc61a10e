"""The clustering theorem (Theorem 2.1), with explicit constants."""

from ..rule import Witness, rule
from ..values.clustering import Clustering
from ..values.forest import parent_off_graph
from ..values.graph import Graph
from ..values.parameters import Parameters
from .invariants import too_few


@rule("clustering.nodes", "Every clustered node is in the graph.")
def clustering_nodes(graph: Graph, _: Parameters, clustering: Clustering) -> Witness | None:
    if unknown := clustering.nodes - graph.nodes:
        return Witness(f"clustered node {min(unknown)} is not in the graph", (min(unknown),))
    return None


@rule("theorem.connected", "Each cluster induces a connected subgraph.")
def theorem_connected(graph: Graph, _: Parameters, clustering: Clustering) -> Witness | None:
    for cluster in clustering.clusters:
        v = min(cluster.nodes)
        if apart := cluster.nodes.difference(graph.distances([v], cluster.nodes)):
            w = min(apart)
            return Witness(f"nodes {v} and {w} share a cluster, but no path inside it", (v, w))
    return None


@rule("theorem.separated", "No edge joins two clusters.")
def theorem_separated(graph: Graph, _: Parameters, clustering: Clustering) -> Witness | None:
    for cluster in clustering.clusters:
        for v in cluster.nodes:
            for w in graph.neighbors[v] - cluster.nodes:
                if w in clustering.nodes:
                    return Witness(f"the edge {v} - {w} joins two clusters", (v, w))
    return None


@rule("theorem.diameter", "Each cluster has a strong diameter of at most 4tb.")
def theorem_diameter(graph: Graph, given: Parameters, clustering: Clustering) -> Witness | None:
    return too_wide(graph, clustering, given.diameter_bound)


def too_wide(
    graph: Graph, clustering: Clustering, bound: int, *, weak: bool = False
) -> Witness | None:
    """Two nodes of a cluster more than `bound` apart: inside it or, if `weak`, in all of `G`."""
    for cluster in clustering.clusters:
        unsettled = cluster.nodes
        while unsettled:
            v = min(unsettled)
            distance = graph.distances([v], graph.nodes if weak else cluster.nodes, cluster.nodes)
            if apart := cluster.nodes.difference(distance):
                return Witness(
                    f"no path joins {v} and {min(apart)} of one cluster", (v, min(apart))
                )
            w = max(cluster.nodes, key=distance.__getitem__)
            if distance[w] > bound:
                return Witness(
                    f"nodes {v} and {w} of one cluster are {distance[w]} apart "
                    f"{'in the graph' if weak else 'inside it'}, but the limit is {bound}",
                    (v, w),
                )
            # Going by way of v bounds how far any node is from u, so few searches are needed.
            unsettled = frozenset(u for u in unsettled if distance[u] + distance[w] > bound)
    return None


@rule("theorem.weak_diameter", "Any two nodes of a cluster are at most 4tb apart in G.")
def theorem_weak_diameter(graph: Graph, given: Parameters, clusters: Clustering) -> Witness | None:
    return too_wide(graph, clusters, given.diameter_bound, weak=True)


@rule("clustering.max_diameter", "Each cluster is within a stricter diameter that was asked for.")
def max_diameter(graph: Graph, clustering: Clustering, bound: int, weak: bool) -> Witness | None:
    return too_wide(graph, clustering, bound, weak=weak)


@rule("certificate.tree", "A cluster holds its terminal, and its parents span it from there.")
def certificate_tree(graph: Graph, _: Parameters, clustering: Clustering) -> Witness | None:
    for cluster in clustering.clusters:
        q, tree = cluster.terminal, cluster.tree
        if q is not None and q not in cluster.nodes:
            return Witness(f"terminal {q} is not in its cluster", (q,))
        if tree is None:
            continue
        if wrong := tree.nodes ^ cluster.nodes:
            v = min(wrong)
            return Witness(f"a cluster and its tree disagree on node {v}", (v,))
        if strays := tree.roots - {min(tree.roots) if q is None else q}:
            v = min(strays)
            return Witness(f"node {v} has no parent, but is not its cluster's terminal", (v,))
        if witness := parent_off_graph(graph, tree.parent, cluster.nodes):
            return witness
    return None


@rule("theorem.coverage", "At least (1 - epsilon) of the nodes are clustered.")
def theorem_coverage(graph: Graph, given: Parameters, clustering: Clustering) -> Witness | None:
    return too_few(graph.nodes, clustering.nodes, given.share_kept(given.bits), "clustered")


LOW_DIAMETER = (
    clustering_nodes,
    theorem_connected,
    theorem_separated,
    theorem_diameter,
    certificate_tree,
)
"""Definition 1.1: what each colour of a decomposition must be."""

WEAK_LOW_DIAMETER = (clustering_nodes, theorem_separated, theorem_weak_diameter)
"""The weak-diameter variant, in which a cluster may be disconnected."""

THEOREM = (*LOW_DIAMETER, theorem_coverage)
"""What a clustering from any algorithm is held to."""


@rule("theorem.radius", "Each cluster comes with a tree of depth at most 2tb.")
def theorem_radius(_: Graph, given: Parameters, clustering: Clustering) -> Witness | None:
    bound = given.radius_bound(given.bits)
    for cluster in clustering.clusters:
        if cluster.tree is None:
            v = min(cluster.nodes)
            return Witness(f"the cluster of node {v} has no tree", (v,))
        for v, depth in cluster.tree.depth.items():
            if depth > bound:
                return Witness(f"node {v} is at depth {depth}, beyond {bound}", (v,))
    return None


@rule("theorem.coverage_sharp", "At least (b / (b + epsilon))^b of the nodes are clustered.")
def theorem_coverage_sharp(
    graph: Graph, given: Parameters, clustering: Clustering
) -> Witness | None:
    return too_few(graph.nodes, clustering.nodes, given.sharp_share_kept(given.bits), "clustered")


SHARP_THEOREM = (*THEOREM, theorem_radius, theorem_coverage_sharp)
"""What this algorithm's own clusterings are held to."""
