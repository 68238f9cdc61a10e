"""The rules of the CONGEST and LOCAL models, and the protocols' costs."""

from fractions import Fraction

import pytest

from lowdiam_spec import Forest, Parameters
from lowdiam_spec.rules import congest
from tests.spec.scene import fires


def test_a_message_holds_two_identifiers_and_a_tag():
    assert [congest.bandwidth(Parameters(b)) for b in (1, 5, 64)] == [10, 18, 136]


@pytest.mark.parametrize("b", [1, 2, 3, 5, 12])
def test_the_default_round_counts_are_the_documented_polynomials(b):
    rounds = 32 * b**6 + 8 * b**4 + 6 * b**3 + 2 * b + 1
    assert congest.clustering_rounds(Parameters(b)) == rounds
    assert congest.decomposition_rounds(Parameters(b)) == (b + 1) * rounds


def test_the_round_count_follows_the_steps_at_another_epsilon():
    assert congest.clustering_rounds(Parameters(1, epsilon=Fraction(1, 3))) == 72 + 12 + 9 + 2 + 1


@pytest.mark.parametrize(("epsilon", "runs"), [("1/9", 6), ("2/3", 11), ("5/7", 16), ("9/10", 46)])
def test_a_decomposition_leaves_time_for_every_colour(epsilon, runs):
    given = Parameters(5, epsilon=Fraction(epsilon))
    assert congest.decomposition_rounds(given) == runs * congest.clustering_rounds(given)
    assert runs >= given.color_bound(2**5)


def test_congest_edges():
    assert congest.congest_edges(7, 4, 3, [2, 0, 1]) is None
    for ports, words in [
        ([0, 3], "in round 4, node 7 used port 3, but its degree is 3"),
        ([-1], "used port -1"),
        ([0, 1, 1], "sent 2 messages on port 1"),
        ([2, 2, 2], "sent 3 messages on port 2"),
    ]:
        fires(congest.congest_edges(7, 4, 3, ports), "congest.edges", [7], words)


def test_congest_bandwidth():
    assert congest.congest_bandwidth(7, 4, 1, 18) is None
    assert congest.congest_bandwidth(7, 4, 18, 18) is None
    fires(congest.congest_bandwidth(7, 4, 19, 18), "congest.bandwidth", [7], "sent 19 bits")


@pytest.mark.parametrize(("decompose", "due"), [(False, 2229), (True, 6687)])
def test_congest_rounds(decompose, due):
    assert congest.congest_rounds(Parameters(2), decompose, due) is None
    for rounds in (due - 1, due + 1):
        violation = congest.congest_rounds(Parameters(2), decompose, rounds)
        fires(violation, "congest.rounds", [], f"took {rounds} rounds, but b = 2 gives {due}")


def test_congest_views():
    forest, views = Forest({3: None, 1: 3}), {3: (None, 3, 0), 1: (3, 3, 1)}
    assert congest.congest_views(forest, views) is None
    fires(congest.congest_views(forest, {3: views[3]}), "congest.views", [1], "to be deleted")
    fires(congest.congest_views(forest, views | {2: views[1]}), "congest.views", [2], "be alive")
    for view in [(2, 3, 1), (3, 4, 1), (3, 3, 0), (3, 3, 2)]:
        violation = congest.congest_views(forest, views | {1: view})
        fires(violation, "congest.views", [1], f"to be {view}, but they are (3, 3, 1)")


@pytest.mark.parametrize(("colors", "radius", "bound"), [(3, 5, 34), (4, 0, 5), (0, 0, 1)])
def test_local_rounds(colors, radius, bound):
    assert congest.local_rounds(colors, radius, bound - 1) is None
    assert congest.local_rounds(colors, radius, bound) is None
    fires(congest.local_rounds(colors, radius, bound + 1), "local.rounds", [], f"allow {bound}")
