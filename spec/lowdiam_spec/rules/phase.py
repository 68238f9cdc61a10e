"""A legal end of a phase."""

from ..rule import Witness, rule
from ..values.phase import PhaseState, Terminals


def red_blue_edge(state: PhaseState, lead: str) -> Witness | None:
    """An edge between the colours, which exists exactly when somebody could propose."""
    if frontier := state.frontier():
        v = min(frontier)
        w = min(state.graph.neighbors[v] & state.red)
        return Witness(f"{lead}, but blue node {v} still touches red node {w}", (v, w))
    return None


@rule("phase.quiet", "A phase stops before its t steps only when nobody could propose.")
def phase_quiet(last: PhaseState) -> Witness | None:
    steps = last.parameters.steps
    if last.step == steps:
        return None
    return red_blue_edge(last, f"the phase stopped after {last.step} of {steps} steps")


@rule("phase.survivors", "V_{i+1} is the nodes of the last forest, and Q_{i+1} is its roots.")
def phase_survivors(last: PhaseState, following: Terminals) -> Witness | None:
    if (following.graph, following.parameters) != (last.graph, last.parameters):
        return Witness("the graph or the parameters changed between phases")
    if following.phase != last.phase + 1:
        return Witness(f"phase {last.phase} was followed by phase {following.phase}")
    if wrong := following.living ^ last.forest.nodes:
        v = min(wrong)
        return Witness(f"the living nodes and the last forest disagree on node {v}", (v,))
    if wrong := following.members ^ last.forest.roots:
        v = min(wrong)
        return Witness(f"the terminals and the last forest's roots disagree on node {v}", (v,))
    return None
