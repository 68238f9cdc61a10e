"""The reference computes what Section 2 describes. networkx alone confirms the results."""

import weakref
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import exp
from random import Random

import networkx as nx
import pytest

from lowdiam import reference
from lowdiam.reference import Contracts, Transition, phases
from lowdiam.testing.cases import random_case
from lowdiam_spec import Clustering, Forest, Graph, Parameters, PhaseState, Terminals
from tests.oracle.documents import as_networkx
from tests.spec.scene import AFTER, BEFORE, STEP, assert_frozen

PATH = Graph.of(range(4), pairwise([0, 2, 3, 1]))
CASES = [random_case(Random(seed), 40) for seed in range(40)]
CASES = [case for case in CASES if case.parameters.bits < 12]


def confirm(graph, clustering, parameters):
    kept = graph.subgraph(clustering.nodes)
    assert {c.nodes for c in clustering.clusters} == set(
        map(frozenset, nx.connected_components(kept))
    )
    assert len(kept) >= exp(-parameters.epsilon) * len(graph)
    for cluster in clustering.clusters:
        inside = graph.subgraph(cluster.nodes)
        assert nx.diameter(inside) <= 2 * max(cluster.tree.depth.values())
        assert nx.eccentricity(inside, cluster.terminal) <= 2 * parameters.steps * parameters.bits


def test_one_step_from_a_held_state():
    assert reference.proposers(BEFORE) == {33: {33, 34}, 40: {40, 41}}
    assert reference.step(BEFORE) == Transition(BEFORE, STEP, AFTER)
    assert (reference.is_quiet(BEFORE), reference.is_quiet(AFTER)) == (False, True)
    assert reference.step(AFTER).after == replace(AFTER, step=2)


def test_the_events_of_a_run():
    events = list(reference.run(PATH, Parameters(2)))
    assert [type(event) for event in events] == [
        *(PhaseState, Transition, Terminals),
        *(PhaseState, Transition, Transition, Terminals),
        Clustering,
    ]
    assert events[-1] == Clustering.of_forest(Forest({0: None, 1: 3, 2: 0, 3: 2}))
    assert reference.phase(Terminals.initial(PATH, Parameters(2))) == events[2]
    assert reference.phase(events[2]) == events[6]


def test_a_phase_in_which_nobody_proposes_changes_nothing():
    start = Terminals.initial(PATH, Parameters(3))
    assert reference.phase(start) == replace(start, phase=1)


@pytest.mark.parametrize("policy", [reference.canonical, reference.seeded(1)], ids=["least", "any"])
def test_networkx_confirms_clusterings(policy):
    for case in CASES:
        clustering = reference.cluster(case.graph, case.parameters, policy)
        confirm(as_networkx(case.graph), clustering, case.parameters)


def test_networkx_confirms_decompositions():
    counts = set()
    for case in CASES:
        left = as_networkx(case.graph)
        colors = reference.decompose(case.graph, case.parameters).colors
        for color in colors:
            confirm(left, color, case.parameters)
            left.remove_nodes_from(color.nodes)
        assert not left
        counts.add(len(colors))
    assert counts >= {1, 2}


def test_the_policy_makes_both_kinds_of_choice():
    square = Graph.of(range(8), [(0, 4), (1, 4), (2, 4), (0, 5), (1, 5), (5, 6), (6, 7), (3, 7)])
    given = Parameters(3, epsilon=Fraction(1, 3))
    state = reference.begin_phase(Terminals.initial(square, given))
    for policy, target in [(reference.canonical, 0), (lambda _, options: options[-1], 2)]:
        assert reference.step(state, policy).after.forest.parent[4] == target
        later = reference.begin_phase(reference.phase(state.terminals), policy)
        assert later.forest.parent[4] == target


def test_seeded_choices_repeat_and_reach_every_option():
    picks = [reference.seeded(seed)(9, (1, 2, 3)) for seed in range(30)]
    assert picks == [reference.seeded(seed)(9, (1, 2, 3)) for seed in range(30)]
    assert set(picks) == {1, 2, 3}


def test_a_recorded_seed_keeps_its_choices():
    picks = [reference.seeded(seed)(9, tuple(range(1000))) for seed in range(4)]
    assert picks == [903, 88, 634, 739]


def test_a_phase_that_never_looks_quiet_ends_after_t_steps(monkeypatch):
    monkeypatch.setattr(phases, "is_quiet", lambda state: False)
    start = Terminals.initial(PATH, Parameters(12))
    _, *transitions = phases.run_phase(start, reference.canonical, Contracts("off"))
    assert [each.before.step for each in transitions] == list(range(288))


def test_a_transition_is_immutable():
    assert_frozen(reference.step(BEFORE))


def test_a_run_keeps_none_of_its_past():
    graph = Graph.of(range(64), pairwise(range(64)))
    node_sets, most = [], 0
    for event in reference.run(graph, Parameters(6)):
        if isinstance(event, Transition):
            node_sets.append(weakref.ref(event.after.forest.nodes))
            most = max(most, sum(each() is not None for each in node_sets))
    assert most <= 4 < len(node_sets) // 4


def test_trees_may_be_deeper_than_the_recursion_limit():
    count = 3000
    graph = Graph.of([*range(count), 4096], pairwise([*range(count), 4096]))
    terminals = Terminals(graph, Parameters(13), 12, graph.nodes, frozenset({0}))
    state = reference.begin_phase(terminals, contracts=Contracts("step"))
    assert reference.step(state).after.forest.depth[4096] == count
