from fractions import Fraction
from itertools import islice, pairwise

import pytest

from lowdiam.testing.cases import Case
from lowdiam.testing.mutants import MUTANTS
from lowdiam.testing.shrinking import shrink
from lowdiam_spec import BitOrder, Graph, Parameters
from tests.testing.support import DEFAULTS, sample

# Declining two nodes takes a tree of 4b + 1, so with epsilon 1/2 the last needs b = 5 and 23 nodes.
AT_MOST = {
    "nested-proposers": 8,
    "strict-threshold": 7,
    "always-accept": 8,
    "no-fresh-bfs": 8,
    "only-proposer-deleted": 23,
}


def shrinks_well(hunt, name, starts):
    def fails(case):
        asked.append(case)
        return hunt.fault(MUTANTS[name], case) is not None

    asked = []
    large = (case for case in sample(600, **DEFAULTS) if len(case.graph.nodes) > 30)
    for case in islice(filter(fails, large), starts):
        asked.clear()
        small = shrink(case, fails)
        assert len(small.graph.nodes) <= AT_MOST[name], case
        assert MUTANTS[name].run(small.graph, small.parameters).fault(small)
        assert len(set(asked)) == len(asked) < 1000


@pytest.mark.parametrize("name", AT_MOST)
def test_a_large_failure_becomes_small(hunt, name):
    shrinks_well(hunt, name, 2)


@pytest.mark.campaign
@pytest.mark.parametrize("name", AT_MOST)
def test_many_large_failures_become_small(hunt, name):
    shrinks_well(hunt, name, 40)


def test_nodes_edges_bits_and_identifiers_all_shrink_but_the_rest_stays():
    nodes = [2**69 + 1000 * k for k in range(40)]
    parameters = Parameters(70, BitOrder.LSB, Fraction(2, 7))
    ring = Case(Graph.of(nodes, pairwise([*nodes, nodes[0]])), parameters, "ring")

    def has_cycle(case):
        graph = case.graph
        return len(graph.edges()) > len(graph.nodes) - len(list(graph.components(graph.nodes)))

    triangle = Graph.of(range(3), [(0, 1), (0, 2), (1, 2)])
    assert shrink(ring, has_cycle) == Case(triangle, Parameters(2, BitOrder.LSB, Fraction(2, 7)))


def test_a_case_that_alone_fails_comes_back():
    case = Case(Graph.of(range(8), pairwise(range(8))), Parameters(3, epsilon=Fraction(1, 10**9)))
    assert shrink(case, lambda _: False) is case


def test_a_fault_on_every_input_shrinks_to_nothing():
    small = shrink(sample(600)[0], lambda _: True)
    assert (small.graph.nodes, small.parameters.bits) == (frozenset(), 1)
