"""Each weak rule on one legal subject, and on that subject with one fault."""

from dataclasses import replace

import pytest

from lowdiam_spec import Graph, Parameters, Proposal, Step, first_violation
from lowdiam_spec.rules.weak import (
    WEAK_PHASE_RULES,
    WEAK_STEP_RULES,
    WeakState,
    weak_radius,
    weak_separation,
)

# The path 0 - 2 - 3 - 1, and the lone node 4 with b = 3. In phase 1, nodes 2 and 3 are blue.
GRAPH = Graph.of(range(5), [(0, 2), (2, 3), (3, 1)])
BEFORE = WeakState(GRAPH, Parameters(3), 1, 0, {v: v for v in range(5)})
AFTER = {0: 0, 1: 1, 2: 0, 3: 1, 4: 4}
LEGAL = [(2, 0, True), (3, 1, True)]


def then(founder, **changes):
    return replace(BEFORE, step=1, founder=founder, **changes)


@pytest.mark.parametrize(
    ("proposals", "deleted", "after", "rule"),
    [
        (LEGAL, [], AFTER, None),
        (LEGAL[:1], [], AFTER, "weak.proposals"),
        ([*LEGAL, (0, 2, True)], [], AFTER, "weak.proposals"),
        ([(2, 1, True), LEGAL[1]], [], AFTER, "weak.proposals"),
        ([(2, 3, True), LEGAL[1]], [], AFTER, "weak.proposals"),
        ([(2, 0, False), LEGAL[1]], [2], AFTER, "weak.decision"),
        (LEGAL, [4], AFTER, "weak.moves"),
        (LEGAL, [], {**AFTER, 2: 1}, "weak.moves"),
        (LEGAL, [], {v: AFTER[v] for v in range(4)}, "weak.moves"),
    ],
)
def test_step_rules(proposals, deleted, after, rule):
    step = Step([Proposal(*each) for each in proposals], deleted)
    violation = first_violation(WEAK_STEP_RULES, BEFORE, step, then(after))
    assert (violation and violation.rule) == rule


@pytest.mark.parametrize(("size", "grows"), [(8, True), (9, False)])
def test_a_tie_grows(size, grows):
    graph = Graph.of([*range(size), 15], [(0, 15)])
    red = dict.fromkeys(range(size), 0)
    before = WeakState(graph, Parameters(4), 0, 0, {**red, 15: 15})
    for accepted in (True, False):
        step = Step([Proposal(15, 0, accepted)], [] if accepted else [15])
        after = replace(before, founder={**red, 15: 0} if accepted else red)
        assert (first_violation(WEAK_STEP_RULES, before, step, after) is None) == (
            accepted == grows
        )


def test_phase_rules():
    assert first_violation(WEAK_PHASE_RULES, then(AFTER), BEFORE) is None
    assert weak_separation(BEFORE, BEFORE).rule == "weak.separation"
    assert weak_separation(then({**AFTER, 3: 4, 1: 4}), BEFORE), "an earlier bit differs"
    lost = then({v: AFTER[v] for v in range(4)})
    assert first_violation(WEAK_PHASE_RULES, lost, BEFORE).rule == "weak.deletion"


def test_the_radius_is_measured_in_the_whole_graph():
    apart = then({0: 0, 1: 0})
    assert weak_radius(apart, 3) is None
    assert weak_radius(apart, 54) is None
    assert weak_radius(apart, 2).rule == "weak.radius"
    assert weak_radius(apart, 2).witness == (1, 0)
    assert "limit is 54" in weak_radius(apart, 55).message
    assert weak_radius(then({4: 0}), 54).witness == (4, 0)
