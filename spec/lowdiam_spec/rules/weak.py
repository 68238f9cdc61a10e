"""The weak-diameter algorithm of Rozhoň and Ghaffari, as Section 1.2 describes it.

It has the same phases, steps and growth test, but no forest: each node proposes for itself alone.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..rule import Witness, rule
from ..values.graph import Graph, Identifier
from ..values.parameters import Color, Parameters
from ..values.phase import Step
from ..values.read_only import ReadOnlyDict


@dataclass(frozen=True, slots=True)
class WeakState:
    """Phase `i` just before step `j`."""

    graph: Graph = field(repr=False)
    parameters: Parameters
    phase: int
    step: int
    founder: Mapping[Identifier, Identifier] = field(hash=False)
    """For each living node, the node that its cluster began with, which may since have left."""
    unseen: Mapping[Identifier, int] = field(default_factory=dict, hash=False, repr=False)
    """If `founder` shows only the nodes near a step: how many more members each cluster has."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "founder", ReadOnlyDict(self.founder.items()))
        object.__setattr__(self, "unseen", ReadOnlyDict(self.unseen))

    def red(self) -> frozenset[Identifier]:
        """The nodes of the red clusters."""
        color, phase = self.parameters.color, self.phase
        founders = {q for q in set(self.founder.values()) if color(q, phase) is Color.RED}
        return frozenset(v for v, q in self.founder.items() if q in founders)


@rule("weak.proposals", "Each blue node that touches red names a red neighbour; no other proposes.")
def weak_proposals(before: WeakState, step: Step, _: WeakState) -> Witness | None:
    red, neighbors = before.red(), before.graph.neighbors
    due = {v for v in before.founder if v not in red and not red.isdisjoint(neighbors[v])}
    if wrong := due ^ {proposal.proposer for proposal in step.proposals}:
        v = min(wrong)
        return Witness(f"node {v} {'had to' if v in due else 'had no right to'} propose", (v,))
    for proposal in step.proposals:
        v, w = proposal.proposer, proposal.neighbor
        if w not in red or w not in neighbors[v]:
            return Witness(f"node {v} proposed to {w}, which is no red neighbour of it", (v, w))
    return None


@rule(
    "weak.decision",
    "A red cluster accepts all its proposers if b * proposers >= epsilon * size, otherwise none.",
)
def weak_decision(before: WeakState, step: Step, _: WeakState) -> Witness | None:
    founder, size = before.founder, Counter(before.founder.values())
    size.update(before.unseen)
    offered = Counter(founder[proposal.neighbor] for proposal in step.proposals)
    grows = {q: offered[q] >= before.parameters.threshold(size[q]) for q in offered}
    for proposal in step.proposals:
        v, q = proposal.proposer, founder[proposal.neighbor]
        if proposal.accepted != grows[q]:
            return Witness(
                f"the cluster of {q} has size {size[q]} and {offered[q]} proposers, so it must "
                f"{'accept' if grows[q] else 'decline'} node {v}",
                (q, v),
            )
    return None


@rule("weak.moves", "Accepted proposers change cluster, declined ones die, and no other moves.")
def weak_moves(before: WeakState, step: Step, after: WeakState) -> Witness | None:
    declined = {p.proposer for p in step.proposals if not p.accepted}
    if wrong := declined ^ step.deleted:
        v = min(wrong)
        return Witness(f"the deleted nodes and the declined ones disagree on node {v}", (v,))
    due = {v: q for v, q in before.founder.items() if v not in declined}
    due.update((p.proposer, before.founder[p.neighbor]) for p in step.proposals if p.accepted)
    if due != after.founder:
        v = min(node for node, _ in due.items() ^ after.founder.items())
        return Witness(
            f"node {v} is in cluster {after.founder.get(v)}, but belongs in {due.get(v)}", (v,)
        )
    return None


WEAK_STEP_RULES = (weak_proposals, weak_decision, weak_moves)


@rule("weak.separation", "After phase i, adjacent clusters agree in their first i + 1 bits.")
def weak_separation(last: WeakState, _: WeakState) -> Witness | None:
    founder, read = last.founder, last.parameters.first_bits(last.phase + 1)
    prefix = {q: q & read for q in set(founder.values())}
    for v, q in founder.items():
        for w in last.graph.neighbors[v]:
            if (other := founder.get(w, q)) != q and prefix[other] != prefix[q]:
                return Witness(f"the edge {v} - {w} still joins clusters {q} and {other}", (v, w))
    return None


@rule("weak.deletion", "A phase deletes at most epsilon / b times its final red nodes.")
def weak_deletion(last: WeakState, first: WeakState) -> Witness | None:
    deleted, red = first.founder.keys() - last.founder.keys(), len(last.red())
    if len(deleted) > (limit := last.parameters.threshold(red)):
        return Witness(
            f"the phase deleted {len(deleted)} nodes, but its {red} red nodes allow {limit}",
            tuple(sorted(deleted)),
        )
    return None


WEAK_PHASE_RULES = (weak_separation, weak_deletion)


@rule("weak.radius", "In G, each node is within the stated radius, at most tb, of its founder.")
def weak_radius(last: WeakState, radius: int) -> Witness | None:
    if radius > (bound := last.parameters.steps * last.parameters.bits):
        return Witness(f"the radius is {radius}, but the limit is {bound}")
    clusters: dict[Identifier, set[Identifier]] = {}
    for v, q in last.founder.items():
        clusters.setdefault(q, set()).add(v)
    for q, members in clusters.items():
        distance = last.graph.distances([q], last.graph.nodes, until=members)
        if far := [v for v in members if distance.get(v, radius + 1) > radius]:
            return Witness(f"node {min(far)} is not within {radius} of {q}", (min(far), q))
    return None
