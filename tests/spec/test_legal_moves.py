"""The rules for a BFS forest, a step and the end of a phase."""

from dataclasses import replace
from itertools import pairwise

import pytest

from lowdiam_spec import (
    BFS_RULES,
    STEP_RULES,
    TRANSITION_RULES,
    Forest,
    Graph,
    Parameters,
    PhaseState,
    Terminals,
    first_violation,
    phase_quiet,
    phase_survivors,
    step_limit,
)
from lowdiam_spec.rules.bfs import bfs_layers
from tests.spec.scene import (
    ACCEPTED,
    AFTER,
    BEFORE,
    DECLINED,
    GONE,
    NEXT,
    PARENTS,
    STEP,
    TERMINALS,
    changed,
    fires,
    moved,
    step,
)


def bfs(changes, terminals=TERMINALS):
    return first_violation(BFS_RULES, terminals, changed(PARENTS, changes))


def judged(*proposals, **deleted):
    return first_violation(STEP_RULES, BEFORE, step(*proposals, **deleted))


def led_to(after):
    return first_violation(TRANSITION_RULES, BEFORE, STEP, after)


@pytest.mark.parametrize("changes", [{}, {41: 1}, {34: 3}])
def test_any_parent_one_layer_nearer_is_legal(changes):
    assert bfs(changes) is None


def test_bfs_nodes():
    fires(bfs({50: 32}), "bfs.nodes", [50], "was deleted")
    fires(bfs({60: 32}), "bfs.nodes", [60], "not in the graph")
    fires(bfs({35: GONE}), "bfs.nodes", [35], "is not in the BFS forest")


def test_bfs_roots():
    fires(bfs({40: 1}), "bfs.roots", [40], "must be a root")
    fires(bfs({35: None}), "bfs.roots", [35], "not a terminal")


def test_bfs_edges():
    fires(bfs({35: 0}), "bfs.edges", [35, 0], "no neighbour")
    fires(bfs({33: 50}), "bfs.edges", [33, 50], "not among the living")


def test_bfs_layers():
    fires(bfs({33: 2}), "bfs.layers", [33, 2], "must be at distance 0")
    fires(bfs({33: 34}), "bfs.layers", [33, 34], "is at 2")
    cut_off = replace(TERMINALS, members=frozenset({0, 32}))
    fires(bfs({1: 40, 40: 1}, cut_off), "bfs.layers", [1], "cannot reach")


def test_a_parent_may_not_skip_a_layer():
    fires(bfs_layers(TERMINALS, changed(PARENTS, {34: 32})), "bfs.layers", [34, 32], "is at 0")


def test_a_parent_in_a_deep_layer_is_told_which_layer_is_due():
    graph = Graph.of(range(6), pairwise(range(6)))
    terminals = Terminals(graph, Parameters(3), 1, graph.nodes, frozenset({0}))
    violation = first_violation(BFS_RULES, terminals, {0: None, 1: 0, 2: 1, 3: 2, 4: 5, 5: 4})
    fires(violation, "bfs.layers", [4, 5], "must be at distance 3, but its parent 5 is at 5")


def test_the_scene_is_legal():
    assert judged(DECLINED, ACCEPTED) is None
    assert led_to(AFTER) is None
    assert phase_quiet(AFTER) is None
    assert phase_survivors(AFTER, NEXT) is None


def test_step_limit():
    assert step_limit(BEFORE, 71) is None
    fires(step_limit(BEFORE, 72), "step.limit", [], "72 steps")
    fires(step_limit(BEFORE, 73), "step.limit", [])


def test_step_proposers():
    fires(judged(ACCEPTED), "step.proposers", [33, 2], "did not propose")
    for extra, witness, words in [
        ((34, 3, False), [34, 33], "its ancestor 33"),
        ((35, 2, False), [35], "no red neighbour"),
        ((2, 0, True), [2], "is red"),
        ((50, 2, True), [50], "not a living node"),
    ]:
        fires(judged(DECLINED, ACCEPTED, extra), "step.proposers", witness, words)


def test_a_distant_ancestor_that_touches_red_also_silences_a_node():
    graph = Graph.of([0, 4, 5, 6], [(4, 5), (5, 6), (0, 4), (0, 6)])
    forest = Forest({0: None, 4: None, 5: 4, 6: 5})
    state = PhaseState(Terminals.initial(graph, Parameters(3)), forest, 0, forest)
    both = step((4, 0, True), (6, 0, True), deleted=())
    fires(first_violation(STEP_RULES, state, both), "step.proposers", [6, 4])


def test_step_target():
    fires(judged((33, 3, False), ACCEPTED), "step.target", [33, 3], "not its neighbour")
    fires(judged((33, 32, False), ACCEPTED), "step.target", [33, 32], "is blue")
    fires(judged((33, 50, False), ACCEPTED), "step.target", [33, 50], "was deleted")


def test_step_decision():
    words = "size 25 and was offered 2 against a threshold of 25/12, so it must decline"
    fires(judged((33, 2, True), ACCEPTED), "step.decision", [0, 33], words)
    fires(judged(DECLINED, (40, 1, False)), "step.decision", [1, 40], "it declined that of 40")


def test_an_offer_exactly_at_the_threshold_must_be_accepted():
    tie = moved(BEFORE, {25: GONE})
    assert first_violation(STEP_RULES, tie, step((33, 2, True), ACCEPTED, deleted=())) is None
    fires(first_violation(STEP_RULES, tie, STEP), "step.decision", [0, 33], "must accept")


def test_step_deletion():
    fires(judged(DECLINED, ACCEPTED, deleted=[33]), "step.deletion", [34], "was not deleted")
    fires(judged(DECLINED, ACCEPTED, deleted=[33, 34, 35]), "step.deletion", [35], "was deleted")


def test_step_rehang():
    fires(led_to(moved(AFTER, {40: None})), "step.rehang", [40, 1])
    fires(led_to(moved(AFTER, {40: 0})), "step.rehang", [40, 1])


def test_step_unchanged():
    fires(led_to(moved(AFTER, {41: 1})), "step.unchanged", [41], "from 40 to 1")
    fires(led_to(moved(AFTER, {33: 32})), "step.unchanged", [33], "is dead but in")
    fires(led_to(moved(AFTER, {35: GONE})), "step.unchanged", [35], "is alive but not in")
    fires(led_to(replace(AFTER, step=2)), "step.unchanged", [], "before step 2")
    fires(led_to(replace(AFTER, step=0)), "step.unchanged", [], "before step 0")
    fires(led_to(replace(AFTER, start=AFTER.forest)), "step.unchanged", [], "first forest")
    fires(led_to(replace(AFTER, terminals=NEXT)), "step.unchanged", [], "terminals")


def test_a_node_that_was_dead_already_is_not_expected_in_the_next_forest():
    twice = step(DECLINED, ACCEPTED, deleted=[33, 34, 50])
    assert first_violation(TRANSITION_RULES, BEFORE, twice, AFTER) is None
    fires(first_violation(STEP_RULES, BEFORE, twice), "step.deletion", [50])


def test_phase_quiet():
    violation = phase_quiet(replace(BEFORE, step=71))
    fires(violation, "phase.quiet", [33, 2], "after 71 of 72 steps")
    assert (violation.phase, violation.step) == (0, 71)
    assert phase_quiet(replace(BEFORE, step=72)) is None


def test_phase_survivors():
    for fields, witness, words in [
        ({"phase": 2}, [], "followed by phase 2"),
        ({"phase": 0}, [], "followed by phase 0"),
        ({"parameters": Parameters(7)}, [], "changed"),
        ({"living": NEXT.living | {33}}, [33], "living"),
        ({"living": NEXT.living - {35}}, [35], "living"),
        ({"members": NEXT.members | {40}}, [40], "terminals"),
        ({"members": NEXT.members - {32}}, [32], "terminals"),
    ]:
        fires(phase_survivors(AFTER, replace(NEXT, **fields)), "phase.survivors", witness, words)
