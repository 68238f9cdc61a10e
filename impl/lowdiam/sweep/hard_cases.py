"""The situations that faults hide behind. A sweep that reaches none of one says nothing of it."""

from collections.abc import Iterator

from lowdiam_spec import Forest, Graph

from ..reference import Transition

HARD_CASES = {
    "deletion": "a node is deleted",
    "subtree_deletion": "a subtree of two or more is deleted",
    "exact_threshold": "an offer meets the threshold exactly",
    "split_component": "a component ends in several clusters",
    "nested_contact": "a blue node touches red below a proposer",
    "rival_trees": "a proposer touches several red trees",
    "red_property_tight": "a red node has d_j = d_0 + 2j, j > 0",
}


def in_step(transition: Transition) -> Iterator[str]:
    before, step, after = transition.before, transition.step, transition.after
    forest, neighbors = before.forest, before.graph.neighbors
    if step.deleted:
        yield "deletion"
    if any(forest.size[v] > 1 for v in step.deleted):
        yield "subtree_deletion"
    threshold = before.parameters.threshold
    if any(offer == threshold(forest.size[q]) for q, offer in step.offers(forest).items()):
        yield "exact_threshold"
    if len(before.frontier()) > len(step.proposals):
        yield "nested_contact"
    touched = (neighbors[proposal.proposer] & before.red for proposal in step.proposals)
    if any(len({forest.root[w] for w in red}) > 1 for red in touched):
        yield "rival_trees"
    if any(after.forest.depth[u] == after.start.depth[u] + 2 * after.step for u in after.red):
        yield "red_property_tight"


def in_result(graph: Graph, last: Forest) -> Iterator[str]:
    if len(last.roots) > 1 and any(len(c & last.roots) > 1 for c in graph.components(graph.nodes)):
        yield "split_component"
