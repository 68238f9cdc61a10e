"""The three figures of a run, as the reference gives them."""

from dataclasses import dataclass, field
from fractions import Fraction

from lowdiam import reference
from lowdiam.reference import Contracts, Level, Transition
from lowdiam_spec import Graph, Parameters, Terminals


@dataclass(frozen=True)
class Instance:
    graph: Graph
    bits: int
    picks: dict = field(default_factory=dict)
    """The neighbour picked by (phase, node), wherever that is not the canonical choice."""


@dataclass(frozen=True)
class Figures:
    nodes: int
    clustered: int
    depth: int
    """Of the deepest tree in the result."""
    steps: int
    """The most steps with a proposal in one phase."""

    @property
    def coverage(self):
        return Fraction(self.clustered, self.nodes)


def measure(instance, level=Level.STEP):
    phase = steps = 0

    def policy(node, options):
        return instance.picks.get((phase, node), options[0])

    for event in reference.run(instance.graph, Parameters(instance.bits), policy, Contracts(level)):
        if isinstance(event, Transition):
            steps = max(steps, event.after.step)
        elif isinstance(event, Terminals):
            phase = event.phase
    depth = max(max(cluster.tree.depth.values()) for cluster in event.clusters)
    return Figures(len(instance.graph.nodes), len(event.nodes), depth, steps)
