from functools import partial
from random import Random

import pytest

from lowdiam import reference
from lowdiam.testing import gadgets
from lowdiam.testing.checks import check_clustering, check_step
from lowdiam.testing.engines import engine_trace
from lowdiam.testing.midrun import random_state
from lowdiam.testing.mutants import MUTANTS
from lowdiam.trace import StepLine
from lowdiam_spec import RuleBroken
from tests.testing import plugins
from tests.testing.support import largest, sample


def blamed(check, function, subjects, **options):
    """The first rule that the function is said to break."""
    try:
        for subject in subjects:
            check(function, subject, **options)
    except RuleBroken as broken:
        return broken.violation.rule
    return None


def clusters_only(name):
    return lambda graph, parameters: MUTANTS[name].run(graph, parameters).clusters


@pytest.fixture(scope="module")
def states():
    rng = Random(0)
    return [random_state(rng, 40) for _ in range(80)]


@pytest.mark.parametrize(
    ("function", "loosely", "exactly"),
    [
        (partial(engine_trace, "reference"), None, None),
        (reference.cluster, None, None),
        (plugins.other_trace, None, "canonical."),
        (plugins.other_clustering, None, "canonical.result"),
        (plugins.components, None, "canonical.result"),
        (clusters_only("always-accept"), None, "canonical.result"),
        (MUTANTS["always-accept"].run, "step.decision", "step.decision"),
        (plugins.singletons, "theorem.separated", "theorem.separated"),
        (lambda graph, _: [], "theorem.coverage", "theorem.coverage"),
        (lambda graph, _: [graph.nodes] * 2, "clustering.disjoint", "clustering.disjoint"),
    ],
)
def test_a_clustering_function_is_blamed_only_by_the_right_rule(function, loosely, exactly):
    cases = sample(150, 20)[:20]
    assert blamed(check_clustering, function, cases) == loosely
    found = blamed(check_clustering, function, cases, exact=True)
    assert found.startswith(exactly) if exactly else found is None


def spread(run):
    """The same run, with a line for each proposer and for each deleted node."""

    def function(graph, parameters):
        trace, lines = run(graph, parameters), []
        for line in trace.lines:
            if isinstance(line, StepLine):
                lines += [StepLine(line.step, [each], []) for each in line.proposals]
                lines += [StepLine(line.step, [], [v]) for v in line.deleted]
            else:
                lines.append(line)
        return trace._replace(lines=lines)

    return function


def test_a_step_may_be_spread_over_several_lines():
    cases, right = sample(150, 20)[:8], spread(partial(engine_trace, "reference"))
    assert blamed(check_clustering, right, cases, exact=True) is None
    wrong = spread(MUTANTS["always-accept"].run)
    assert blamed(check_clustering, wrong, sample(150, 20)[:20]) == "step.decision"


def test_exactness_tells_parents_from_targets():
    case = gadgets.proposer_between_trees()
    assert blamed(check_clustering, plugins.other_trace, [case], exact=True) == "canonical.target"
    rules = {
        blamed(check_clustering, plugins.other_trace, [c], exact=True) for c in sample(150, 20)[:60]
    }
    assert "canonical.parent" in rules


@pytest.mark.parametrize(
    ("function", "rule"),
    [
        (reference.step, None),
        (plugins.own_step, None),
        (partial(plugins.own_step, nested=True), "step.proposers"),
        (partial(plugins.own_step, strict=True), "step.decision"),
        (partial(plugins.own_step, spare=True), "step.deletion"),
        (plugins.forgets_to_rehang, "step.rehang"),
        (plugins.proposes_twice, "nodes.once"),
    ],
)
def test_a_step_function_is_blamed_only_by_the_right_rule(states, function, rule):
    assert blamed(check_step, function, states) == rule


def test_an_exact_step_follows_the_policy(states):
    assert blamed(check_step, plugins.own_step, states, exact=True) == "canonical.target"
    assert blamed(check_step, plugins.own_step, states, policy=largest, exact=True) is None


def test_a_policy_is_asked_each_question_once(states):
    rng = Random(0)
    fickle = {"policy": lambda node, options: rng.choice(options), "exact": True}
    assert blamed(check_step, reference.step, states, **fickle) is None


def test_a_checked_step_gives_the_next_state(states):
    for state in states[:10]:
        assert check_step(plugins.own_step, state) == reference.step(state, largest).after
