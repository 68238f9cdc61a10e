"""One step: from `F_j` to `F_{j+1}` (Section 2.1)."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from lowdiam_spec import (
    STATE_CLAIMS,
    STEP_LEMMAS,
    TRANSITION_RULES,
    Forest,
    Identifier,
    PhaseState,
    Proposal,
    Step,
    Violation,
)

from ..checks.conditions import legal_transition
from ..checks.contracts import EVERY_STEP, Clause, Contracts, contract
from .clauses import MAY_STEP, STEP_IS_LEGAL
from .policy import Policy, canonical

Subtrees = Mapping[Identifier, frozenset[Identifier]]


@dataclass(frozen=True, slots=True)
class Transition:
    """One step, with the states on both sides of it."""

    before: PhaseState
    step: Step
    after: PhaseState


def is_quiet(state: PhaseState) -> bool:
    """Whether nobody can propose. If so, nothing changes for the rest of the phase."""
    return all(state.red.isdisjoint(state.graph.neighbors[v]) for v in state.blue)


def proposers(state: PhaseState) -> Subtrees:
    """`V_j^propose`, each with its subtree `T_v`."""
    neighbors, red = state.graph.neighbors, state.red
    subtree_of: dict[Identifier | None, list[Identifier]] = {}
    subtrees: dict[Identifier, list[Identifier]] = {}
    for v, parent in state.forest.parent.items():  # parents come first
        if v in red:
            continue
        if parent in subtree_of:
            subtree_of[v] = subtree_of[parent]
            subtree_of[v].append(v)
        elif not red.isdisjoint(neighbors[v]):
            subtree_of[v] = subtrees[v] = [v]
    return {v: frozenset(subtrees[v]) for v in sorted(subtrees)}


def decisions(
    state: PhaseState, subtrees: Subtrees, targets: Mapping[Identifier, Identifier]
) -> tuple[Proposal, ...]:
    """Each red tree sums its offers, and answers all of them alike."""
    root, b, epsilon = state.forest.root, state.parameters.bits, state.parameters.epsilon
    size = Counter(root.values())
    offered: Counter[Identifier] = Counter()
    for v, w in targets.items():
        offered[root[w]] += len(subtrees[v])
    above, below = epsilon.as_integer_ratio()
    grows = {q: b * offered[q] * below >= above * size[q] for q in offered}
    return tuple(Proposal(v, w, grows[root[w]]) for v, w in targets.items())


def apply(state: PhaseState, taken: Step) -> PhaseState:
    """Rehang the accepted proposers and drop the deleted nodes."""
    parent = dict(state.forest.parent)
    parent.update((p.proposer, p.neighbor) for p in taken.proposals if p.accepted)
    for v in taken.deleted:
        del parent[v]
    return PhaseState(state.terminals, state.start, state.step + 1, Forest(parent))


@contract(ensure=STEP_IS_LEGAL)
def propose_and_decide(state: PhaseState, policy: Policy, contracts: Contracts) -> Step:
    """Who proposes to whom, who is accepted and who dies."""
    subtrees = proposers(state)
    neighbors = state.graph.neighbors
    targets = {v: policy(v, tuple(sorted(neighbors[v] & state.red))) for v in subtrees}
    proposals = decisions(state, subtrees, targets)
    declined = (subtrees[p.proposer] for p in proposals if not p.accepted)
    return Step(proposals, frozenset().union(*declined))


def _follows(state: PhaseState, result: Transition, contracts: Contracts) -> Violation | None:
    return legal_transition(state, result.step, result.after, contracts)


@contract(
    require=MAY_STEP, ensure=Clause(_follows, (*TRANSITION_RULES, *STEP_LEMMAS, *STATE_CLAIMS))
)
def step(
    state: PhaseState, policy: Policy = canonical, contracts: Contracts = EVERY_STEP
) -> Transition:
    """Take one step from any state. The state itself stays as it is."""
    taken = propose_and_decide(state, policy, contracts)
    return Transition(state, taken, apply(state, taken))
