"""Hold your own Python functions to the spec."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, cast

from lowdiam_spec import (
    THEOREM,
    Clustering,
    Graph,
    InvalidValue,
    Parameters,
    PhaseState,
    RuleBroken,
    Step,
    Violation,
    first_violation,
)
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.canonical import canonical_parent, canonical_result, canonical_target

from .. import reference
from ..checks import conditions
from ..checks.contracts import EVERY_STEP, UNCHECKED
from ..checks.replay import Replay, as_step
from ..checks.split_steps import whole_steps
from ..model.network import Network
from ..oracle.legal.judge import judge_legal
from ..oracle.values import claim_of
from ..reference import Policy, Transition
from ..trace import PhaseLine, StepLine
from .case import Case
from .traces import PlainCluster, Trace

__all__ = ["ClusterFunction", "StepFunction", "check_clustering", "check_step"]

CRASH = "program.crash"

SEARCH_BUDGET = 60_000
"""Far less than `check` has: another case is worth more than a long search."""

Answer = Trace | Clustering | Iterable[Mapping[str, Any] | Iterable[int]]
ClusterFunction = Callable[[Graph, Parameters], Answer]
"""Gives a `Trace`, a `Clustering`, or each cluster as its nodes or as in the clustering format."""

StepFunction = Callable[[PhaseState, Policy], Step | Transition]
"""Gives the next step, and in a `Transition` also the next state. It may ignore the policy."""


def check_clustering(
    function: ClusterFunction, case: Case, *, exact: bool = False, legal: bool = False
) -> None:
    """Raise `RuleBroken` if the function's answer on `case` breaks a rule.

    Clusters alone are held to the theorem, which any algorithm may meet in its own way. A `Trace`
    is held to every rule of every step. `exact` also demands the canonical choices. `legal`
    demands clusters that some legal run gives, and passes those that it cannot decide.
    """
    graph, parameters = case.graph, case.parameters
    answer = function(graph, parameters)
    if isinstance(answer, Trace):
        demand(answer.fault(case))
        if exact:
            _demand_canonical(case, answer)
        return
    clustering = clusters_in(answer)
    demand(first_violation(THEOREM, graph, parameters, clustering))
    if legal:
        judge_legal(Network.of_graph(graph), parameters, claim_of(clustering), SEARCH_BUDGET)
    if exact:
        expected = reference.cluster(graph, parameters, contracts=UNCHECKED)
        demand(canonical_result(expected, clustering))


def clusters_in(answer: Answer) -> Clustering:
    if isinstance(answer, Clustering):
        return answer
    if isinstance(answer, Trace):
        return answer.clustering()
    plain = [each if isinstance(each, Mapping) else {"nodes": each} for each in answer]
    return Trace([], cast(list[PlainCluster], plain)).clustering()


def _demand_canonical(case: Case, legal: Trace) -> None:
    replay = Replay(case.graph, case.parameters, UNCHECKED)
    for line in whole_steps(legal.lines):
        before, after = replay.state, replay.feed(line)
        if isinstance(line, PhaseLine):
            demand(canonical_parent(after.terminals, after))
        elif before is not None:
            demand(canonical_target(before, as_step(line)))


def check_step(
    function: StepFunction,
    state: PhaseState,
    policy: Policy = reference.canonical,
    *,
    exact: bool = False,
) -> PhaseState:
    """Return the state after the function's step, or raise `RuleBroken` if that is illegal.

    `exact` also demands the reference's step under the same policy, as `canonical.target`.
    """
    policy = cache(policy)  # An adversary must not answer one question in two ways.
    try:
        answer = function(state, policy)
    except InvalidValue as invalid:
        raise RuleBroken(replace(invalid.violation, phase=state.phase, step=state.step)) from None
    step = answer.step if isinstance(answer, Transition) else answer
    replay = Replay(state.graph, state.parameters)
    replay.resume(state)
    after = replay.feed(StepLine.of(state, step))
    if isinstance(answer, Transition):
        demand(conditions.legal_transition(state, step, answer.after, EVERY_STEP))
    if exact:
        _demand_policy(state, step, policy)
    return after


def _demand_policy(state: PhaseState, legal: Step, policy: Policy) -> None:
    """The named neighbours settle the rest of a legal step."""
    for proposal in legal.proposals:
        v, w = proposal.proposer, proposal.neighbor
        if w != (chosen := policy(v, tuple(sorted(state.graph.neighbors[v] & state.red)))):
            message = f"node {v} proposed to {w}, where the policy picks {chosen}"
            demand(
                Violation(canonical_target.name, message, (v, w, chosen), state.phase, state.step)
            )
