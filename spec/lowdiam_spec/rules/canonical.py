"""The canonical run: the one legal run that always picks the smallest identifier.

The paper asks for none of this. It is what makes two implementations comparable line by line.
"""

from ..rule import Witness, rule
from ..values.clustering import Clustering
from ..values.phase import PhaseState, Step, Terminals


@rule("canonical.parent", "A BFS parent is the smallest living neighbour one layer nearer.")
def canonical_parent(terminals: Terminals, first: PhaseState) -> Witness | None:
    depth = first.start.depth
    for v, above in sorted(first.start.parent.items()):
        if above is not None:
            least = min(w for w in terminals.graph.neighbors[v] if depth.get(w) == depth[above])
            if above != least:
                return Witness(
                    f"node {v} took the BFS parent {above}, where the reference takes {least}",
                    (v, above, least),
                )
    return None


@rule("canonical.target", "A proposer names its smallest red neighbour.")
def canonical_target(before: PhaseState, step: Step) -> Witness | None:
    for proposal in step.proposals:
        v, w = proposal.proposer, proposal.neighbor
        if w != (least := min(before.graph.neighbors[v] & before.red)):
            return Witness(
                f"node {v} proposed to {w}, where the reference picks {least}", (v, w, least)
            )
    return None


@rule("canonical.result", "The clusters, and any terminals and parents, are the canonical run's.")
def canonical_result(expected: Clustering, given: Clustering) -> Witness | None:
    if wrong := expected.nodes ^ given.nodes:
        v = min(wrong)
        here, there = ("clustered", "not") if v in given.nodes else ("not clustered", "")
        return Witness(f"node {v} is {here}, but in the reference it is {there}".strip(), (v,))
    # Both are sorted by smallest node, so the first pair that differs shares that node.
    for ours, theirs in zip(expected.clusters, given.clusters, strict=True):
        v = min(ours.nodes)
        if wrong := ours.nodes ^ theirs.nodes:
            w = min(wrong)
            here, there = ("together", "apart") if w in theirs.nodes else ("apart", "together")
            return Witness(f"nodes {v} and {w} are {here}, but {there} in the reference", (v, w))
        if theirs.terminal not in (None, ours.terminal):
            return Witness(
                f"node {v} has the terminal {theirs.terminal}, but {ours.terminal} in the "
                "reference",
                (v,),
            )
        if ours.tree is not None and theirs.tree is not None and ours.tree != theirs.tree:
            w = min(w for w in ours.nodes if ours.tree.parent[w] != theirs.tree.parent[w])
            return Witness(
                f"node {w} has the parent {theirs.tree.parent[w]}, but {ours.tree.parent[w]} in "
                "the reference",
                (w,),
            )
    return None
