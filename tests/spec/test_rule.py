"""Rules, violations and the catalogue."""

from dataclasses import FrozenInstanceError

import pytest

from lowdiam_spec import RULES, RuleBroken, Violation, step_limit
from lowdiam_spec.rule import demand


def test_a_violation_stays_short_on_a_huge_witness():
    text = str(Violation("ruling.red", "too deep", range(10**5), 3, 0))
    assert text == (
        "rule ruling.red is broken in phase 3, step 0: too deep\n"
        "nodes: 0, 1, 2, 3, 4, 5, 6, 7 and 99992 more"
    )
    assert str(Violation("a.b", "c")) == "rule a.b is broken: c"


def test_a_witness_of_eight_nodes_is_shown_whole():
    assert str(Violation("a.b", "c", range(8))).endswith("6, 7")
    assert str(Violation("a.b", "c", range(9))).endswith("6, 7 and 1 more")


def test_demand_raises_the_violation_if_there_is_one():
    violation = Violation("a.b", "c")
    demand(None)
    with pytest.raises(RuleBroken) as caught:
        demand(violation)
    assert caught.value.violation is violation


def test_the_exception_reads_as_its_violation():
    assert str(RuleBroken(violation=Violation("a.b", "c"))) == "rule a.b is broken: c"


def test_a_rule_cannot_be_changed():
    assert not hasattr(step_limit, "__dict__")
    with pytest.raises(FrozenInstanceError):
        step_limit.search = None


def test_the_catalogue_holds_rules_from_values_and_from_rules():
    assert RULES["ruling.red"].startswith("Red Property")
    assert "forest.rooted" in RULES
