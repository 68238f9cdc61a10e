"""A claim as a sequence of moments. The oracle judges it; this only finds where to point."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from lowdiam_spec import RULES, Graph, PhaseState, Violation
from lowdiam_spec.rules.canonical import canonical_parent, canonical_target
from lowdiam_spec.rules.phase import phase_quiet
from lowdiam_spec.rules.trace import trace_colors, trace_phases, trace_steps

from ..checks.contracts import UNCHECKED
from ..checks.replay import Replay, as_step
from ..model.claims import Answer, Claim, Header, Trace
from ..model.errors import InputError
from ..model.job import Job, Level
from ..model.network import Network
from ..oracle.exhibit import Exhibit, taped
from ..oracle.judge import Demands, judge, settle
from ..oracle.verdict import Verdict
from ..reference.engine import execute
from ..running.kinds import CLUSTERING, DECOMPOSITION, KINDS
from ..running.run import Run, listed
from ..trace import ColorLine, Line, PhaseLine, StepLine

_OF_THE_ORDER = {phase_quiet.name, trace_colors.name, trace_phases.name, trace_steps.name}
_OF_THE_ORDER |= {name for name in RULES if name.startswith("events.")}
"""These are broken between two lines, not by one."""


@dataclass(frozen=True)
class Moment:
    """One thing to draw."""

    graph: Graph
    """The nodes in play: in a decomposition, those that have no colour yet."""
    state: PhaseState | None = None
    """The last legal state, if a phase has begun."""
    line: PhaseLine | StepLine | Answer | None = None
    """What is said to come next. A `PhaseLine` is here only if its forest is at fault."""
    color: int | None = None
    fault: Violation | None = None

    @property
    def phase(self) -> int | None:
        if isinstance(self.line, PhaseLine):
            return self.line.phase
        return None if self.state is None else self.state.phase


@dataclass(frozen=True)
class Story:
    network: Network
    verdict: Verdict
    lines: Sequence[Line | Answer] = field(repr=False)
    """As far as the oracle read: all but the last are legal."""

    @classmethod
    def of_claim(cls, network: Network, claim: Claim, demands: Demands) -> Self:
        claim, read = taped(claim)
        return cls(network, judge(network, claim, demands), read)

    @classmethod
    def of_exhibit(cls, exhibit: Exhibit) -> Self:
        return cls(exhibit.network, exhibit.verdict, exhibit.lines())

    @classmethod
    def of_reference(cls, network: Network, demands: Demands) -> Self:
        """The reference's run, which the oracle judges as it would anyone's."""
        if demands.kind in KINDS.keys() - {CLUSTERING.name, DECOMPOSITION.name}:
            raise InputError(
                "by itself the viewer runs only a clustering or a decomposition; to see an "
                "independent set or a colouring, make it with `mis` or `color`, and view that"
            )
        decompose = demands.kind == DECOMPOSITION.name
        lines: list[Line] = []
        given = settle(network, Header(), demands)
        job = Job(network, given, Level.OFF, decompose, on_line=lines.append)
        run = Run(network, given, "reference", job.level, decompose, execute(job))
        trace = Trace(Header(), decompose, iter([*lines, listed(run)]))
        return cls.of_claim(network, trace, demands)

    def moments(self) -> Iterator[Moment]:
        """Each busy step, each phase's end and the result, up to the first illegal line."""
        fault = self.verdict.violation
        if fault is None or fault.rule not in (canonical_parent.name, canonical_target.name):
            yield from self._replayed(fault)
            return
        # The oracle reads past a legal choice that is not the canonical one.
        for moment in self._replayed(None):
            if fault and _other_choice(moment):
                moment, fault = replace(moment, fault=fault), None
            yield moment

    def _replayed(self, fault: Violation | None) -> Iterator[Moment]:
        parameters, whole = self.verdict.parameters, self.network.graph
        now, replay = Moment(whole), None
        for number, line in enumerate(self.lines, 1):
            illegal = fault if number == len(self.lines) else None
            if illegal and illegal.rule in _OF_THE_ORDER:
                break
            if isinstance(line, StepLine):
                if illegal or line.proposals:
                    assert now.state is not None, "a step before any phase is out of order"
                    step = min(line.step, parameters.steps)
                    state = now.state if step == now.state.step else replace(now.state, step=step)
                    yield replace(now, state=state, line=line, fault=illegal)
            elif now.state is not None:
                yield now
            if isinstance(line, Answer):
                yield Moment(whole, line=line, fault=illegal)
                return
            if illegal:
                if isinstance(line, PhaseLine):
                    yield replace(now, line=line, fault=illegal)
                return
            if isinstance(line, ColorLine):
                done = now.state.forest.nodes if now.state else frozenset()
                now = Moment(now.graph.induced(now.graph.nodes - done), color=line.color)
                replay = None
            elif isinstance(line, PhaseLine) or line.proposals:
                replay = replay or Replay(now.graph, parameters, UNCHECKED)
                now = replace(now, state=replay.feed(line))
        yield replace(now, fault=fault)


def _other_choice(moment: Moment) -> Violation | None:
    if (state := moment.state) is None:
        return None
    if state.step == 0 and (parent := canonical_parent(state.terminals, state)):
        return parent
    line = moment.line
    return canonical_target(state, as_step(line)) if isinstance(line, StepLine) else None
