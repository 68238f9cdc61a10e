"""Faults in the state after a legal step. A trace cannot hold these, but a step function can."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from lowdiam_spec import Forest, Identifier, PhaseState

from ...reference import Transition
from . import Register

States = Iterator[PhaseState]
DAMAGE = Register[Callable[[Transition], States]]()


def _with(after: PhaseState, parents: Mapping[Identifier, Identifier | None]) -> PhaseState:
    return replace(after, forest=Forest({**after.forest.parent, **parents}))


def _accepted(taken: Transition) -> list[Identifier]:
    return [proposal.proposer for proposal in taken.step.proposals if proposal.accepted]


@DAMAGE.breaks("step.rehang")
def proposer_not_rehung(taken: Transition) -> States:
    return (_with(taken.after, {v: taken.before.forest.parent[v]}) for v in _accepted(taken))


@DAMAGE.breaks("step.rehang")
def hung_from_other_red_node(taken: Transition) -> States:
    for v in _accepted(taken):
        for w in sorted(taken.before.red - {taken.after.forest.parent[v]}):
            yield _with(taken.after, {v: w})


@DAMAGE.breaks("step.unchanged")
def subtree_left_behind(taken: Transition) -> States:
    old = taken.before.forest.parent
    for v in _accepted(taken):
        if children := [child for child, above in old.items() if above == v]:
            yield _with(taken.after, dict.fromkeys(children, old[v]))


@DAMAGE.breaks("step.unchanged")
def deleted_nodes_stay(taken: Transition) -> States:
    if taken.step.deleted:
        yield _with(taken.after, {v: taken.before.forest.parent[v] for v in taken.step.deleted})


@DAMAGE.breaks("step.unchanged")
def leaf_lost(taken: Transition) -> States:
    forest = taken.after.forest
    for v in sorted(forest.nodes.difference(_accepted(taken))):
        if forest.size[v] == 1:
            kept = {w: above for w, above in forest.parent.items() if w != v}
            yield replace(taken.after, forest=Forest(kept))


@DAMAGE.breaks("step.unchanged")
def step_not_counted(taken: Transition) -> States:
    yield replace(taken.after, step=taken.before.step)
