"""Does a result, from any algorithm, have the properties that the paper promises?

Each function raises `RuleBroken` at the first rule that fails.
"""

from dataclasses import replace

from lowdiam_spec import (
    COROLLARY,
    LOW_DIAMETER,
    Decomposition,
    Identifier,
    Parameters,
    Violation,
    first_violation,
)
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.applications import COLORING_RULES, MIS_RULES, mis_nodes
from lowdiam_spec.rules.corollary import decomposition_complete
from lowdiam_spec.rules.document import clustering_unclustered
from lowdiam_spec.rules.theorem import (
    WEAK_LOW_DIAMETER,
    max_diameter,
    theorem_coverage,
    theorem_diameter,
    theorem_weak_diameter,
)
from lowdiam_spec.values.phase import listed_once

from ..model.algorithm import Guarantee
from ..model.claims import Clusters, Coloring, IndependentSet, ListedCluster, as_clustering
from ..model.network import Network
from .large import LARGE, is_large, surely_valid
from .solutions import surely_coloring, surely_mis


def judge_clusters(
    network: Network,
    parameters: Parameters,
    claim: Clusters,
    diameter: int,
    weak: bool,
    own: Guarantee | None = None,
) -> None:
    """Under another algorithm's `own` guarantee, `diameter` alone bounds the clusters."""
    if claim.partial and claim.unclustered is not None:
        listed_nodes = (each.nodes for color in claim.colors for each in color)
        silent = set(network.identifiers).difference(claim.unclustered, *listed_nodes)
        claim = replace(claim, unclustered=[*claim.unclustered, *map(Identifier, silent)])
    if (
        not (weak or own)
        and is_large(network)
        and surely_valid(network, parameters, claim, diameter)
    ):
        return
    graph = network.graph
    # A weak cluster need not be connected, so there is no certificate for it to get wrong.
    listed = [[ListedCluster(c.nodes) if weak else c for c in color] for color in claim.colors]
    whole = Decomposition(tuple(map(as_clustering, listed)))
    waived = (theorem_diameter, theorem_weak_diameter) if own else ()
    rules = [each for each in (WEAK_LOW_DIAMETER if weak else LOW_DIAMETER) if each not in waived]
    for color in whole.colors:
        demand(first_violation(rules, graph, parameters, color))
        if own or diameter < parameters.diameter_bound:
            demand(max_diameter(graph, color, diameter, weak))
    by_chance = own and own.expected
    if claim.decomposition:
        held = [decomposition_complete] if by_chance else COROLLARY
        demand(first_violation(held, graph, parameters, whole))
    elif not by_chance:
        demand(theorem_coverage(graph, parameters, whole.colors[0]))
    if claim.unclustered is not None:
        listed_once.require(claim.unclustered, "the unclustered nodes")
        left = graph.nodes.difference(*(color.nodes for color in whole.colors))
        demand(clustering_unclustered(left, frozenset(claim.unclustered)))


def judge_independent_set(
    network: Network, _: Parameters, claim: IndependentSet, *__: object
) -> None:
    listed_once.require(claim.nodes, "the chosen nodes")
    outside = set(claim.outside)
    listed_once.require([*claim.nodes, *outside], "the nodes in the set and those outside it")
    if unknown := outside.difference(network.identifiers):
        v = min(unknown)
        demand(Violation(mis_nodes.name, f"node {v} has a row, but is not in the graph", (v,)))
    chosen = frozenset(claim.nodes)
    if network.size > LARGE:
        joined = [v in chosen for v in network.identifiers]
        if sum(joined) == len(chosen) and surely_mis(network, joined):
            return
    demand(first_violation(MIS_RULES, network.graph, chosen))


def judge_coloring(network: Network, _: Parameters, claim: Coloring, *__: object) -> None:
    listed_once.require((v for v, _ in claim.pairs), "the coloured nodes")
    color = dict(claim.pairs)
    if network.size > LARGE and len(color) == network.node_count:
        degree = network.max_degree
        if surely_coloring(
            network, [color.get(Identifier(v)) for v in network.identifiers], degree
        ):
            return
    demand(first_violation(COLORING_RULES, network.graph, color))
