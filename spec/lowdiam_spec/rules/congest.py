"""The CONGEST and LOCAL models (Section 1.1), and what the protocols cost in them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import ceil

from ..rule import Witness, rule
from ..values.forest import Forest
from ..values.graph import Identifier
from ..values.parameters import Parameters

View = tuple[int | None, int | None, int]
"""What a node believes to be its parent, its root and its depth."""


def bandwidth(parameters: Parameters) -> int:
    """The bits in one CONGEST message: two identifiers and a tag."""
    return 2 * parameters.bits + 8


def clustering_rounds(parameters: Parameters) -> int:
    """`32b^6 + 8b^4 + 6b^3 + 2b + 1` by default."""
    b, t = parameters.bits, parameters.steps
    return 8 * b**2 * t**2 + 4 * b**2 * t + 3 * b * t + 2 * b + 1


def decomposition_rounds(parameters: Parameters) -> int:
    """`b + 1` clusterings by default: enough for the `2^b` nodes that there might be."""
    halving = ceil(parameters.epsilon / (1 - parameters.epsilon))
    return (parameters.bits * halving + 1) * clustering_rounds(parameters)


@rule("congest.edges", "In a round, a node sends at most one message on each of its own edges.")
def congest_edges(sender: int, now: int, degree: int, ports: Sequence[int]) -> Witness | None:
    for port, times in Counter(ports).items():
        if port not in range(degree):
            fault = f"used port {port!r}, but its degree is {degree}"
        elif times > 1:
            fault = f"sent {times} messages on port {port}"
        else:
            continue
        return Witness(f"in round {now}, node {sender} {fault}", (sender,))
    return None


@rule("congest.bandwidth", "No message is longer than the bandwidth: 2b + 8 bits by default.")
def congest_bandwidth(sender: int, now: int, bits: int, limit: int) -> Witness | None:
    if bits > limit:
        return Witness(
            f"in round {now}, node {sender} sent {bits} bits, but the bandwidth is {limit}",
            (sender,),
        )
    return None


@rule(
    "congest.rounds",
    "A clustering takes exactly 8b^2t^2 + 4b^2t + 3bt + 2b + 1 rounds, and a decomposition "
    "b * ceil(epsilon / (1 - epsilon)) + 1 times as many.",
)
def congest_rounds(parameters: Parameters, decompose: bool, rounds: int) -> Witness | None:
    due = decomposition_rounds(parameters) if decompose else clustering_rounds(parameters)
    if rounds != due:
        return Witness(f"the run took {rounds} rounds, but b = {parameters.bits} gives {due}")
    return None


@rule("congest.views", "The living nodes know their own parent, root and depth in the forest.")
def congest_views(forest: Forest, views: Mapping[Identifier, View]) -> Witness | None:
    if wrong := forest.nodes.symmetric_difference(views):
        v = min(wrong)
        belief = "alive" if v in views else "deleted"
        return Witness(f"node {v} wrongly takes itself to be {belief}", (v,))
    for v, view in views.items():
        if view != (truth := (forest.parent[v], forest.root[v], forest.depth[v])):
            return Witness(
                f"node {v} takes its parent, root and depth to be {view}, but they are {truth}",
                (v,),
            )
    return None


@rule("local.rounds", "A greedy pass takes at most colours * (2 * radius + 1) + 1 rounds.")
def local_rounds(colors: int, radius: int, rounds: int) -> Witness | None:
    if rounds > (bound := colors * (2 * radius + 1) + 1):
        return Witness(
            f"the pass took {rounds} rounds, but {colors} colours of radius {radius} allow {bound}"
        )
    return None
