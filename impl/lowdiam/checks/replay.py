"""Hold a trace to the literal spec: rebuild each forest and apply every rule to it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from lowdiam_spec import (
    Clustering,
    Forest,
    Graph,
    Identifier,
    InvalidValue,
    Parameters,
    PhaseState,
    Proposal,
    RuleBroken,
    Step,
    Terminals,
    Violation,
    step_limit,
)
from lowdiam_spec.rule import demand
from lowdiam_spec.rules.trace import trace_phases, trace_result, trace_steps
from lowdiam_spec.values.phase import listed_once

from ..model.claims import SpreadStep
from ..model.job import Level
from ..trace import PhaseLine, StepLine
from . import conditions
from .contracts import EVERY_STEP, Contracts
from .split_steps import whole_steps


class Replay:
    """One clustering run, fed line by line. An illegal line raises `RuleBroken`.

    Each line costs a few passes over the graph; the oracle's checker is the fast equivalent.
    """

    def __init__(
        self, graph: Graph, parameters: Parameters, contracts: Contracts = EVERY_STEP
    ) -> None:
        self.terminals = Terminals.initial(graph, parameters)
        self.state: PhaseState | None = None
        """The state after the last legal line."""
        self._contracts = contracts

    def resume(self, state: PhaseState) -> None:
        """Go on from a state in mid-run, which is taken on trust."""
        self.terminals, self.state = state.terminals, state

    def feed(self, line: PhaseLine | StepLine) -> PhaseState:
        """Judge one line, and return the state that it leads to."""
        self.state = self._begin(line) if isinstance(line, PhaseLine) else self._step(line)
        return self.state

    def feed_joined(self, line: PhaseLine | StepLine) -> None:
        """If the first part of a step is legal by itself, the fault is that another follows."""
        if isinstance(line, SpreadStep) and line.first:
            with suppress(RuleBroken):
                self.feed(line.first)
        self.feed(line)

    def finish(self, claimed: Clustering | None = None) -> Clustering:
        """Judge the end of the run, and its last line if given. Return the run's clustering."""
        self._end_phase(following=None)
        assert self.state is not None, "trace.phases demands at least one phase"
        last, graph = self.state.forest, self.terminals.graph
        if claimed is not None:
            demand(self._contracts.check(Level.RESULT, [trace_result], last, claimed))
        result = Clustering.of_forest(last)
        demand(conditions.theorem_holds(graph, self.terminals.parameters, result, self._contracts))
        return result

    def _end_phase(self, following: int | None) -> None:
        if (last := self.state) is not None:
            demand(conditions.may_end_phase(last, self._contracts))
            self.terminals = replace(
                last.terminals,
                phase=last.phase + 1,
                living=last.forest.nodes,
                members=last.forest.roots,
            )
        demand(conditions.invariants_hold(self.terminals, self._contracts))
        demand(trace_phases(self.terminals, following))

    def _begin(self, line: PhaseLine) -> PhaseState:
        self._end_phase(following=line.phase)
        with _placed(line.phase):
            listed_once.require((v for v, _ in line.forest), "the children of the BFS forest")
            parent: dict[Identifier, Identifier | None] = dict.fromkeys(self.terminals.members)
            parent.update((Identifier(v), Identifier(above)) for v, above in line.forest)
            demand(conditions.legal_bfs(self.terminals, parent, self._contracts))
            forest = Forest(parent)
        return PhaseState(self.terminals, forest, 0, forest)

    def _step(self, line: StepLine) -> PhaseState:
        before = self.state
        if before is None:
            raise RuleBroken(Violation(trace_phases.name, "a step comes before phase 0", phase=0))
        demand(trace_steps(before, line.step) or step_limit(before, line.step))
        if line.step != before.step:
            before = replace(before, step=line.step)
        with _placed(before.phase, before.step):
            step = as_step(line)
            demand(conditions.legal_step(before, step, self._contracts))
            parent = {v: up for v, up in before.forest.parent.items() if v not in step.deleted}
            parent.update((p.proposer, p.neighbor) for p in step.proposals if p.accepted)
            after = replace(before, step=before.step + 1, forest=Forest(parent))
        demand(conditions.legal_transition(before, step, after, self._contracts))
        return after


def as_step(line: StepLine) -> Step:
    """The spec's value, or `InvalidValue` if the line repeats a node."""
    proposals = (Proposal(Identifier(v), Identifier(w), yes) for v, w, yes in line.proposals)
    step = Step(tuple(proposals), frozenset(map(Identifier, line.deleted)))
    listed_once.require(line.deleted, "the deleted nodes")
    return step


def first_fault(
    graph: Graph,
    parameters: Parameters,
    lines: Iterable[PhaseLine | StepLine],
    claimed: Clustering | None = None,
) -> Violation | None:
    """The first rule that a whole trace breaks, or `None` if it is a legal run."""
    try:
        replay = Replay(graph, parameters)
        for line in whole_steps(lines):
            replay.feed_joined(line)
        replay.finish(claimed)
    except RuleBroken as broken:
        return broken.violation
    return None


@contextmanager
def _placed(phase: int, step: int | None = None) -> Iterator[None]:
    """A value that refuses to be built does not know where in the run it is."""
    try:
        yield
    except InvalidValue as invalid:
        raise RuleBroken(replace(invalid.violation, phase=phase, step=step)) from None
