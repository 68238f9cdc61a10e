from fractions import Fraction
from math import ceil

import pytest

from lowdiam.reference import Transition, canonical
from lowdiam.testing import gadgets
from lowdiam.testing.hard_cases import HARD_CASES, reached
from lowdiam_spec import BitOrder
from tests.testing.support import events, largest

MEANT = {
    "offer_at_threshold": "exact_threshold",
    "offer_under_threshold": "just_declined",
    "offer_over_threshold": "terminal_absorbed",
    "subtree_deleted": "subtree_deleted",
    "component_split": "component_split",
    "blue_terminal_deleted": "terminal_deleted",
    "blue_terminal_absorbed": "terminal_absorbed",
    "deep_blue_subtree": "nested_contact",
    "proposer_between_trees": "choice_of_trees",
    "long_growth": "long_phase",
}


@pytest.mark.parametrize("name", gadgets.GADGETS)
def test_a_gadget_reaches_its_case_under_any_parameters_and_choices(name):
    for order, policy in ((BitOrder.MSB, canonical), (BitOrder.LSB, largest)):
        for epsilon in map(Fraction, ("1/2", "1/3", "3/4", "1/10")):
            case = gadgets.GADGETS[name](order, epsilon)
            assert (case.name, case.parameters.epsilon) == (name, epsilon)
            assert MEANT[name] in reached(events(case, policy)), case.parameters


@pytest.mark.parametrize("epsilon", ["1/2", "2/3", "9/10", "0.123456789"])
@pytest.mark.parametrize(
    ("gadget", "margin"),
    [
        (gadgets.offer_under_threshold, -1),
        (gadgets.offer_at_threshold, 0),
        (gadgets.offer_over_threshold, 1),
    ],
)
def test_an_offer_is_that_far_from_the_least_acceptable(gadget, margin, epsilon):
    case = gadget(epsilon=Fraction(epsilon))
    last = [event for event in events(case) if isinstance(event, Transition)][-1]
    [(root, offered)] = last.step.offers(last.before.forest).items()
    assert offered - ceil(case.parameters.threshold(last.before.forest.size[root])) == margin


def test_the_default_gadgets_are_as_small_as_their_cases_can_be():
    sizes = {name: len(gadget().graph.nodes) for name, gadget in gadgets.GADGETS.items()}
    assert sizes["offer_at_threshold"] == 7  # 2b + 1 nodes, and b = 2 has only four identifiers
    assert sizes["offer_under_threshold"] == 8
    assert sizes["blue_terminal_deleted"] == 23  # 4b + 3 nodes, and b = 4 has only 16


def test_the_choice_between_trees_decides_life_and_death():
    case = gadgets.proposer_between_trees()
    assert events(case)[-1].nodes < events(case, largest)[-1].nodes == case.graph.nodes


def test_an_epsilon_that_needs_a_huge_tree_is_refused():
    with pytest.raises(ValueError, match="more than 16 bits"):
        gadgets.offer_at_threshold(epsilon=Fraction(1, 10**30))


def test_hard_cases_are_counted_only_where_they_are():
    assert reached(events(gadgets.offer_at_threshold())) == {"exact_threshold"}
    assert reached(events(gadgets.offer_under_threshold())) == {
        "node_deleted",
        "just_declined",
        "terminal_deleted",
    }
    assert set(MEANT.values()) <= HARD_CASES.keys()
