"""What the two applications of Section 1.1 must produce."""

from collections.abc import Mapping, Set

from ..rule import Witness, rule
from ..values.graph import Graph, Identifier


@rule("mis.nodes", "Every node of the independent set is in the graph.")
def mis_nodes(graph: Graph, chosen: Set[Identifier]) -> Witness | None:
    if unknown := chosen - graph.nodes:
        return Witness(f"chosen node {min(unknown)} is not in the graph", (min(unknown),))
    return None


@rule("mis.independent", "No edge joins two nodes of the set.")
def mis_independent(graph: Graph, chosen: Set[Identifier]) -> Witness | None:
    for v in chosen:
        for w in graph.neighbors[v]:
            if w in chosen:
                return Witness(f"the neighbours {v} and {w} are both in the set", (v, w))
    return None


@rule("mis.maximal", "Every node outside the set has a neighbour in it.")
def mis_maximal(graph: Graph, chosen: Set[Identifier]) -> Witness | None:
    for v, near in graph.neighbors.items():
        if v not in chosen and not any(w in chosen for w in near):
            return Witness(f"node {v} could join the set: none of its neighbours is in it", (v,))
    return None


MIS_RULES = (mis_nodes, mis_independent, mis_maximal)


@rule("coloring.nodes", "The coloured nodes are the nodes of the graph.")
def coloring_nodes(graph: Graph, color: Mapping[Identifier, int]) -> Witness | None:
    if wrong := graph.nodes.symmetric_difference(color):
        v = min(wrong)
        return Witness(f"node {v} {'is not in the graph' if v in color else 'has no colour'}", (v,))
    return None


@rule("coloring.proper", "The ends of an edge differ in colour.")
def coloring_proper(graph: Graph, color: Mapping[Identifier, int]) -> Witness | None:
    for v, near in graph.neighbors.items():
        for w in near:
            if color[v] == color[w]:
                return Witness(f"the neighbours {v} and {w} both have colour {color[v]}", (v, w))
    return None


@rule("coloring.palette", "The colours are among 0 to the maximum degree.")
def coloring_palette(graph: Graph, color: Mapping[Identifier, int]) -> Witness | None:
    degree = max(map(len, graph.neighbors.values()), default=0)
    for v, given in color.items():
        if not 0 <= given <= degree:
            return Witness(
                f"node {v} has colour {given}, but maximum degree {degree} allows 0 to {degree}",
                (v,),
            )
    return None


COLORING_RULES = (coloring_nodes, coloring_proper, coloring_palette)
