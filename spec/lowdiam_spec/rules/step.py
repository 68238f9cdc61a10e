"""A legal step `F_j -> F_{j+1}`, under any of the paper's arbitrary choices (Section 2.1)."""

from ..rule import Witness, rule
from ..values.phase import PhaseState, Step


@rule("step.limit", "A phase has only the steps 0 to t - 1.")
def step_limit(before: PhaseState, number: int) -> Witness | None:
    if number >= before.parameters.steps:
        return Witness(f"there is no step {number}: a phase has {before.parameters.steps} steps")
    return None


@rule(
    "step.proposers",
    "The proposers are the blue nodes that touch red and have no ancestor that touches red.",
)
def step_proposers(before: PhaseState, step: Step) -> Witness | None:
    frontier, parent = before.frontier(), before.forest.parent
    covered = before.forest.below(frontier)
    due = {v for v in frontier if parent[v] not in covered}
    proposers = {proposal.proposer for proposal in step.proposals}
    if extra := proposers - due:
        v = min(extra)
        if v not in before.blue:
            fault = "is red" if v in before.red else "is not a living node"
            return Witness(f"node {v} proposed, but it {fault}", (v,))
        if v not in frontier:
            return Witness(f"blue node {v} proposed, but it has no red neighbour", (v,))
        top = v
        while top not in due and (above := parent[top]) is not None:
            top = above
        return Witness(
            f"blue node {v} proposed, but its ancestor {top} touches red too and proposes for it",
            (v, top),
        )
    if missing := due - proposers:
        v = min(missing)
        w = min(before.graph.neighbors[v] & before.red)
        return Witness(
            f"blue node {v} did not propose, but it touches red node {w} and no ancestor of it "
            "touches red",
            (v, w),
        )
    return None


@rule("step.target", "A proposer names one of its red neighbours.")
def step_target(before: PhaseState, step: Step) -> Witness | None:
    for proposal in step.proposals:
        v, w = proposal.proposer, proposal.neighbor
        if w not in before.graph.neighbors[v]:
            return Witness(f"node {v} proposed to {w}, which is not its neighbour", (v, w))
        if w not in before.red:
            fault = "is blue" if w in before.blue else "was deleted"
            return Witness(f"node {v} proposed to {w}, which {fault}", (v, w))
    return None


@rule(
    "step.decision",
    "A red tree accepts all its proposals if b * offered >= epsilon * size, and otherwise none.",
)
def step_decision(before: PhaseState, step: Step) -> Witness | None:
    forest, threshold = before.forest, before.parameters.threshold
    offered = step.offers(forest)
    grows = {q: offered[q] >= threshold(forest.size[q]) for q in offered}
    for proposal in step.proposals:
        v, q = proposal.proposer, forest.root[proposal.neighbor]
        if proposal.accepted != grows[q]:
            must, did = ("accept", "declined") if grows[q] else ("decline", "accepted")
            return Witness(
                f"the red tree of {q} has size {forest.size[q]} and was offered {offered[q]} "
                f"against a threshold of {threshold(forest.size[q])}, so it must {must} every "
                f"proposal, but it {did} that of {v}",
                (q, v),
            )
    return None


@rule("step.deletion", "The deleted nodes are the whole subtrees of the declined proposers.")
def step_deletion(before: PhaseState, step: Step) -> Witness | None:
    doomed = before.forest.below(p.proposer for p in step.proposals if not p.accepted)
    if extra := step.deleted - doomed:
        v = min(extra)
        return Witness(f"node {v} was deleted, but it is in no declined subtree", (v,))
    if missing := doomed - step.deleted:
        v = min(missing)
        return Witness(f"node {v} is in a declined subtree, but it was not deleted", (v,))
    return None


STEP_RULES = (step_proposers, step_target, step_decision, step_deletion)


@rule("step.rehang", "An accepted proposer hangs from the neighbour that it named.")
def step_rehang(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    for proposal in step.proposals:
        v, w = proposal.proposer, proposal.neighbor
        if proposal.accepted and after.forest.parent.get(v) != w:
            return Witness(f"node {v} was accepted, but it does not hang from {w}", (v, w))
    return None


@rule("step.unchanged", "The deleted nodes leave, j rises by one, and nothing else changes.")
def step_unchanged(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    if (after.terminals, after.start) != (before.terminals, before.start):
        return Witness("the step changed the phase, its terminals or its first forest")
    if after.step != before.step + 1:
        return Witness(f"step {before.step} led to the state before step {after.step}")
    if wrong := after.forest.nodes ^ (before.forest.nodes - step.deleted):
        v = min(wrong)
        fault = "is dead but in" if v in after.forest.nodes else "is alive but not in"
        return Witness(f"node {v} {fault} the next forest", (v,))
    accepted = {proposal.proposer for proposal in step.proposals if proposal.accepted}
    old = before.forest.parent
    for v, above in after.forest.parent.items():
        if above != old[v] and v not in accepted:
            return Witness(f"the parent of node {v} changed from {old[v]} to {above}", (v,))
    return None


TRANSITION_RULES = (step_rehang, step_unchanged)
