"""The situations that faults hide behind. A sweep that reaches none of one says nothing of it."""

from collections.abc import Iterator

from lowdiam_spec import Forest, Graph

from ..reference import Transition
from ..testing import hard_cases as fuzzers

HARD_CASES = {
    "deletion": "a node is deleted",
    "subtree_deletion": "a subtree of two or more is deleted",
    "exact_threshold": "an offer meets the threshold exactly",
    "split_component": "a component ends in several clusters",
    "nested_contact": "a blue node touches red below a proposer",
    "rival_trees": "a proposer touches several red trees",
    "red_property_tight": "a red node has d_j = d_0 + 2j, j > 0",
}


_FROM_THE_FUZZERS = {
    "node_deleted": "deletion",
    "subtree_deleted": "subtree_deletion",
    "choice_of_trees": "rival_trees",
}
"""Where a sweep has its own name for one of the fuzzer's cases."""


def in_step(transition: Transition) -> Iterator[str]:
    names = (_FROM_THE_FUZZERS.get(name, name) for name in fuzzers.in_step(transition))
    return (name for name in names if name in HARD_CASES)


def in_result(graph: Graph, last: Forest) -> Iterator[str]:
    if fuzzers.is_split(graph, last.roots):
        yield "split_component"
