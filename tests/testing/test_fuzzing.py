import json
from fractions import Fraction
from math import inf

import pytest

from lowdiam import reference
from lowdiam.reference import steps
from lowdiam.testing.fuzzing import fuzz_function, fuzz_reference
from lowdiam.testing.mutants import MUTANTS
from tests.testing.support import DEFAULTS, FLOORS


@pytest.mark.parametrize("fixed", [DEFAULTS, {}], ids=["defaults", "varied"])
def test_the_seeded_profile_reaches_the_hard_cases(fixed):
    report = fuzz_reference(inf, 0, examples=120, **fixed)
    assert report.valid, report.describe()
    assert report.examples == 120
    assert {name: rate for name, rate in report.rates.items() if rate < FLOORS.get(name, 0)} == {}
    assert all(report.rates.values())
    assert f"{report.rates['node_deleted']:.1%}  a node is deleted" in report.describe()


def test_no_time_still_runs_one_example_and_reports_progress():
    shown = []
    report = fuzz_reference(0, 4, on_progress=lambda *progress: shown.append(progress))
    document = json.loads(json.dumps(report.to_json()))
    assert (document["valid"], document["examples"], document["seed"]) == (True, 1, 4)
    assert "violation" not in document
    assert shown == [("example 1", 0, 0)]


def test_a_fault_in_the_reference_is_found_and_shrunk(monkeypatch):
    def accept_all(state, subtrees, targets):
        return tuple(steps.Proposal(v, w, True) for v, w in targets.items())

    monkeypatch.setattr(steps, "decisions", accept_all)
    report = fuzz_reference(inf, 0, examples=50, bit_order="lsb", epsilon=Fraction(1, 2))
    document = json.loads(json.dumps(report.to_json()))
    assert not document["valid"]
    assert document["violation"]["rule"] == "step.decision"
    assert set(document["violation"]["witness"]) <= set(document["counterexample"]["nodes"])
    assert len(document["counterexample"]["nodes"]) == 8
    assert document["counterexample"]["bit_order"] == "lsb"
    assert "step.decision" in report.describe() and '"edges"' in report.describe()


def test_a_reference_that_breaks_ties_wrongly_is_found(monkeypatch):
    monkeypatch.setattr(reference, "canonical", lambda node, options: options[-1])
    assert fuzz_reference(inf, 0, examples=50).violation.rule == "canonical.result"


def test_a_faulty_function_is_shrunk_under_its_own_rule():
    report = fuzz_function(MUTANTS["nested-proposers"].run, max_nodes=16)
    assert report.violation.rule == "step.proposers"
    assert len(report.counterexample.graph.nodes) <= 5


def test_a_crash_is_a_finding():
    def fragile(graph, parameters):
        if len(graph.nodes) > 2:
            raise KeyError("too many")
        return reference.cluster(graph, parameters)

    report = fuzz_function(fragile)
    assert (report.violation.rule, len(report.counterexample.graph.nodes)) == ("program.crash", 3)
    assert "KeyError" in report.violation.message
