"""The network decomposition corollary. Each colour must also meet `LOW_DIAMETER`."""

from ..rule import Witness, rule
from ..values.clustering import Decomposition
from ..values.graph import Graph
from ..values.parameters import Parameters


@rule("decomposition.complete", "Every node has a colour.")
def decomposition_complete(graph: Graph, _: Parameters, result: Decomposition) -> Witness | None:
    if missing := graph.nodes.difference(*(color.nodes for color in result.colors)):
        return Witness(f"node {min(missing)} has no colour", tuple(sorted(missing)))
    return None


@rule(
    "decomposition.colors",
    "The colours in use are no more than it takes n -> floor(epsilon * n) to reach 0.",
)
def decomposition_colors(graph: Graph, given: Parameters, result: Decomposition) -> Witness | None:
    used = sum(1 for color in result.colors if color.clusters)
    if used > (bound := given.color_bound(len(graph.nodes))):
        return Witness(f"{used} colours are used, but {len(graph.nodes)} nodes allow {bound}")
    return None


COROLLARY = (decomposition_complete, decomposition_colors)
