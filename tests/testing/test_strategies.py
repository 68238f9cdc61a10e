from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings

from lowdiam import reference
from lowdiam.testing import strategies
from lowdiam.testing.hard_cases import reached
from lowdiam.testing.midrun import random_state, random_terminals
from lowdiam_spec import INVARIANTS, first_violation
from tests.testing.support import FLOORS, events


def test_drawn_cases_reach_the_hard_cases():
    counts = Counter()

    @settings(max_examples=200)
    @given(strategies.cases())
    def tally(case):
        counts.update(["examples", *reached(events(case))])

    tally()
    rates = {name: counts[name] / counts["examples"] for name in FLOORS}
    assert {name: rate for name, rate in rates.items() if rate < FLOORS[name]} == {}


@settings(max_examples=40)
@given(strategies.terminals(), strategies.policies())
def test_a_phase_keeps_the_invariants_from_any_legal_start(terminals, policy):
    assert first_violation(INVARIANTS, terminals) is None
    assert first_violation(INVARIANTS, reference.phase(terminals, policy)) is None


@settings(max_examples=30)
@given(strategies.states(20, bit_order="lsb", epsilon=Fraction(2, 3)), strategies.policies())
def test_a_step_meets_its_contracts_from_any_legal_state(state, policy):
    assert len(state.graph.nodes) <= 20
    assert (state.parameters.bit_order, state.parameters.epsilon) == ("lsb", Fraction(2, 3))
    assert reference.step(state, policy).after.step == state.step + 1


def test_mid_run_states_are_varied():
    rng = Random(0)
    states = [random_state(rng) for _ in range(100)]
    assert sum(bool(state.frontier()) for state in states) > 70
    assert sum(state.terminals.living < state.graph.nodes for state in states) > 30
    assert sum(state.step > 0 for state in states) > 10
    assert {state.phase for state in states} >= set(range(5))
    assert sum(state.phase == 0 for state in states) < 30


@pytest.mark.parametrize("max_nodes", [1, 2, 3, 300])
def test_mid_run_states_of_any_size_meet_the_invariants(max_nodes):
    rng = Random(0)
    for _ in range(25):
        terminals = random_terminals(rng, max_nodes)
        assert len(terminals.graph.nodes) <= max_nodes
        assert first_violation(INVARIANTS, terminals) is None


@settings(max_examples=15)
@given(strategies.graphs(12, families=["path"], identifiers="sorted"))
def test_graphs_keep_to_the_names_given(graph):
    assert graph.nodes == set(range(len(graph.nodes)))
    assert 1 <= len(graph.nodes) <= 12


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="caterpillar"):
        strategies.graphs(families=["moth"])
    with pytest.raises(ValueError, match="max_nodes"):
        random_terminals(Random(0), 0)
