"""One legal step, written out, which the tests of the rules then spoil.

With b = 6 a tree's threshold is a twelfth of its size, and roots from 32 on are blue.

    red 0 with leaves 2..25      2 - 33, 3 - 34      blue 32 - 33 - 34, and 32 - 35
    red 1                        1 - 40, 1 - 41      blue 40 - 41

Node 33 offers two nodes to a tree of 25 and is declined. Node 40 offers two to a tree of one.
"""

from dataclasses import FrozenInstanceError, fields, is_dataclass, replace
from enum import Enum
from fractions import Fraction

import pytest

from lowdiam_spec import Forest, Graph, Parameters, PhaseState, Proposal, Step, Terminals
from lowdiam_spec.values.read_only import ReadOnlyDict

GONE = object()
PARENTS = (
    {0: None, 1: None, 32: None, 40: None}
    | dict.fromkeys(range(2, 26), 0)
    | {33: 32, 34: 33, 35: 32, 41: 40}
)
EDGES = [(v, up) for v, up in PARENTS.items() if up is not None]
GRAPH = Graph.of([*PARENTS, 50], [*EDGES, (2, 33), (3, 34), (1, 40), (1, 41), (33, 50), (32, 50)])
TERMINALS = Terminals(GRAPH, Parameters(6), 0, frozenset(PARENTS), frozenset({0, 1, 32, 40}))
BEFORE = PhaseState(TERMINALS, Forest(PARENTS), 0, Forest(PARENTS))


def changed(parents, changes):
    return {v: up for v, up in (dict(parents) | changes).items() if up is not GONE}


def step(*proposals, deleted=(33, 34)):
    return Step(tuple(Proposal(*each) for each in proposals), frozenset(deleted))


def moved(state, changes, **others):
    return replace(state, forest=Forest(changed(state.forest.parent, changes)), **others)


DECLINED, ACCEPTED = (33, 2, False), (40, 1, True)
STEP = step(DECLINED, ACCEPTED)
AFTER = moved(BEFORE, {33: GONE, 34: GONE, 40: 1}, step=1)
NEXT = replace(TERMINALS, phase=1, living=AFTER.forest.nodes, members=AFTER.forest.roots)


def fires(violation, name, witness, words=""):
    assert violation is not None
    assert (violation.rule, violation.witness) == (name, tuple(witness))
    assert words in violation.message


def assert_frozen(value):
    if is_dataclass(value):
        assert not hasattr(value, "__dict__")
        for field in fields(value):
            with pytest.raises(FrozenInstanceError):
                setattr(value, field.name, None)
            assert_frozen(getattr(value, field.name))
    elif isinstance(value, ReadOnlyDict):
        assert_frozen(tuple(value.items()))
    elif isinstance(value, tuple | frozenset):
        for member in value:
            assert_frozen(member)
    else:
        assert isinstance(value, int | str | Fraction | Enum | None)
