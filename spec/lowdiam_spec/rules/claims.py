"""The claims of Section 2.2. Legal steps imply them, so no legal run can break one."""

from ..rule import Witness, rule
from ..values.forest import parent_off_graph
from ..values.phase import PhaseState
from .phase import red_blue_edge


@rule("lemma.forest", "F_j uses edges of G only, and its roots are terminals.")
def lemma_forest(state: PhaseState) -> Witness | None:
    if strays := state.forest.roots - state.terminals.members:
        return Witness(f"node {min(strays)} is a root, but not a terminal", (min(strays),))
    return parent_off_graph(state.graph, state.forest.parent, state.terminals.living)


@rule("ruling.blue", "Blue Property: a blue node u has d_j(u) = d_0(u).")
def ruling_blue(state: PhaseState) -> Witness | None:
    depth, first = state.forest.depth, state.start.depth
    for u in state.blue:
        if depth[u] != first[u]:
            return Witness(f"blue node {u} is at depth {depth[u]}, but began at {first[u]}", (u,))
    return None


@rule("ruling.red", "Red Property: a red node u has d_j(u) <= d_0(u) + 2j.")
def ruling_red(state: PhaseState) -> Witness | None:
    depth, first, allowance = state.forest.depth, state.start.depth, 2 * state.step
    for u in state.red:
        if depth[u] > first[u] + allowance:
            return Witness(
                f"red node {u} is at depth {depth[u]}, beyond d_0 + 2j = {first[u]} + {allowance}",
                (u,),
            )
    return None


STATE_CLAIMS = (lemma_forest, ruling_blue, ruling_red)


@rule("separation.claim", "Separation Claim: in the last forest no red node touches a blue node.")
def separation_claim(last: PhaseState) -> Witness | None:
    return red_blue_edge(last, "the phase is over")


@rule("deletion.claim", "Deletion Claim: a phase deletes at most epsilon / b of its nodes.")
def deletion_claim(last: PhaseState) -> Witness | None:
    return _too_many_deleted(last, len(last.start.nodes), "nodes that it began with")


@rule("deletion.sharp", "A phase deletes at most epsilon / b times its final red nodes.")
def deletion_sharp(last: PhaseState) -> Witness | None:
    return _too_many_deleted(last, len(last.red), "red nodes that it ended with")


def _too_many_deleted(last: PhaseState, count: int, counted: str) -> Witness | None:
    deleted, limit = last.start.nodes - last.forest.nodes, last.parameters.threshold(count)
    if len(deleted) > limit:
        return Witness(
            f"the phase deleted {len(deleted)} nodes, but the {count} {counted} allow {limit}",
            tuple(sorted(deleted)),
        )
    return None


PHASE_CLAIMS = (separation_claim, deletion_claim, deletion_sharp)
