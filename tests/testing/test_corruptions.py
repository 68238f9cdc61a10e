from copy import deepcopy
from random import Random

import pytest

from lowdiam.reference import seeded
from lowdiam.testing import gadgets
from lowdiam.testing.corruptions import CORRUPTIONS, corrupted
from lowdiam.testing.traces import reference_trace
from lowdiam_spec import BFS_RULES, RULES, STEP_RULES
from tests.testing.support import sample


def test_every_rule_that_a_line_can_break_has_a_corruption():
    expected = {rule.name for rule in (*BFS_RULES, *STEP_RULES)} | {
        *("nodes.once", "step.limit", "phase.quiet", "clustering.disjoint", "forest.rooted"),
        *("trace.phases", "trace.steps", "trace.result"),
    }
    assert {corruption.rule for corruption in CORRUPTIONS.values()} == expected <= RULES.keys()


@pytest.mark.parametrize("name", CORRUPTIONS)
def test_a_corruption_is_rejected_by_its_rule(name):
    for case in (gadgets.subtree_deleted(), *sample(150, 20)):
        legal = reference_trace(case)
        untouched = deepcopy(legal)
        if wrong := CORRUPTIONS[name].apply(case, legal, Random(0)):
            assert wrong.fault(case).rule == CORRUPTIONS[name].rule
            assert legal == untouched
            return
    pytest.fail("no generated case has a place for it")


@pytest.mark.parametrize("count", [5, pytest.param(300, marks=pytest.mark.campaign)])
def test_all_corruptions_of_any_legal_run_are_rejected_by_their_rules(count):
    rng = Random(0)
    for number, case in enumerate(sample(count, 32, seed=3)):
        legal = reference_trace(case, seeded(number))
        assert legal.fault(case) is None
        for corruption, wrong in corrupted(case, legal, rng):
            assert wrong.fault(case).rule == corruption.rule, (corruption.name, case)


def test_a_corruption_without_a_place_gives_nothing():
    case = gadgets.offer_at_threshold()
    assert CORRUPTIONS["descendant_spared"].apply(case, reference_trace(case), Random(0)) is None
