"""The facts about one step on which the proofs of the claims rest."""

from collections import Counter

from ..rule import Witness, rule
from ..values.graph import Identifier
from ..values.phase import PhaseState, Step


@rule("lemma.red_paths", "A red node stays, with the same path to its root.")
def lemma_red_paths(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    # The ancestors of a red node are red, so equal parents make equal paths.
    old, new = before.forest.parent, after.forest.parent
    for u in before.red:
        if u not in new or new[u] != old[u]:
            return Witness(f"red node {u} lost its path to {before.forest.root[u]}", (u,))
    return None


@rule("lemma.growth", "A red tree that grows does so by a factor of at least 1 + epsilon / b.")
def lemma_growth(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    for q in _growing(before, step):
        old, new = before.forest.size[q], after.forest.size[q]
        least = old + before.parameters.threshold(old)
        if new < least:
            return Witness(f"the tree of {q} grew from {old} to {new}, short of {least}", (q,))
    return None


@rule("lemma.declined", "A red tree that does not grow touches no blue node afterwards.")
def lemma_declined(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    # Such a tree gets no offer and so never grows again: each later step checks it anew.
    growing = _growing(before, step)
    for v in after.frontier():
        for w in after.graph.neighbors[v] & after.red:
            if (q := after.forest.root[w]) not in growing:
                return Witness(
                    f"the tree of {q} did not grow, but its node {w} touches blue node {v}",
                    (q, w, v),
                )
    return None


@rule(
    "deletion.blame",
    "Each lost node blames the tree that declined it; a tree is blamed for less than its "
    "threshold.",
)
def deletion_blame(before: PhaseState, step: Step, after: PhaseState) -> Witness | None:
    # By lemma.declined a tree is blamed in one step only, and keeps its size from then on.
    forest, lost = before.forest, before.forest.nodes - after.forest.nodes
    blamed = {p.proposer: forest.root[p.neighbor] for p in step.proposals if not p.accepted}
    for u in sorted(lost - blamed.keys(), key=forest.depth.__getitem__):
        above = forest.parent[u]
        if above is None or above not in blamed:
            return Witness(f"node {u} was lost, but no tree declined it", (u,))
        blamed[u] = blamed[above]
    for q, blame in Counter(blamed.values()).items():
        limit = before.parameters.threshold(forest.size[q])
        if blame >= limit:
            return Witness(
                f"the tree of {q}, of size {forest.size[q]}, is blamed for {blame} nodes, "
                f"which is not less than {limit}",
                (q,),
            )
    return None


def _growing(before: PhaseState, step: Step) -> frozenset[Identifier]:
    return frozenset(before.forest.root[p.neighbor] for p in step.proposals if p.accepted)


STEP_LEMMAS = (lemma_red_paths, lemma_growth, lemma_declined, deletion_blame)
