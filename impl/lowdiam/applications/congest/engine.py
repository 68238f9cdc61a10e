"""Run the node program, and hold what the nodes did to the spec. Nothing here writes to a node."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Set
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

from lowdiam_spec import Graph, Identifier, Violation
from lowdiam_spec.rules.solving import coloring_slots, mis_slots, solving_rounds

from ...checks.contracts import Contracts, enforce
from ...checks.iterations import coloring_iteration_holds, mis_iteration_holds
from ...checks.solutions import coloring_holds, mis_holds
from ...distributed import Simulation
from ...distributed.engine import observe
from ...distributed.schedule import Schedule
from ...model.job import Job, Level
from ...running.run import Run
from ..passes import Postcondition, Solution, unseen
from ..reckoning import Progress
from .coloring import ColoringMember
from .member import Member
from .messages import Encoding
from .mis import MisMember
from .node import SolvingNode

Turns = Mapping[Identifier, Any]


@dataclass(frozen=True)
class Problem:
    program: type[Member]
    iteration_holds: Callable[[Graph, Turns, Set[Identifier], Contracts], Violation | None]
    holds: Postcondition
    slots: Callable[[int, int], int]


MIS = Problem(MisMember, mis_iteration_holds, mis_holds, mis_slots)
COLORING = Problem(ColoringMember, coloring_iteration_holds, coloring_holds, coloring_slots)


class Pausing(Simulation[Any]):
    """It stops before the round `pause`, so the decomposition's observer sees its part alone."""

    pause: int | None = None

    def run(self, until: int | None = None) -> list[Any]:
        limits = [limit for limit in (until, self.pause) if limit is not None]
        return super().run(min(limits, default=None))


def simulation_of(job: Job, problem: Problem, **options: Any) -> Pausing:
    schedule = Schedule.of(job.parameters, decompose=True)
    program = partial(SolvingNode, schedule=schedule, program=problem.program)
    return Pausing(job.network, job.parameters, program, Encoding(job.parameters), **options)


def execute(job: Job, problem: Problem, show: Progress = unseen) -> Solution:
    network, parameters = job.network, job.parameters
    simulation, schedule = simulation_of(job, problem), Schedule.of(parameters, decompose=True)
    simulation.pause = schedule.rounds
    outcome = observe(job, simulation, schedule)
    simulation.pause = None
    _finish(simulation, show)
    members = [node.member for node in simulation.nodes.values()]
    values = [member.value for member in members]
    traffic = simulation.traffic if members or not outcome.traffic else outcome.traffic

    run = Run(network, parameters, "congest", job.level, True, outcome)
    checks = Counter(outcome.checks)
    contracts = Contracts.counting(job.level, checks)
    if job.level.includes(Level.PHASE):
        for turns, left in iterations(run, members):
            graph = network.graph.induced(turns.keys())
            enforce(problem.iteration_holds(graph, turns, left, contracts))
    if job.level.includes(Level.RESULT):
        degree = network.max_degree
        shape = len(run.colors), outcome.radius, problem.slots(parameters.bits, degree)
        rounds = traffic.scheduled_rounds
        enforce(contracts.check(Level.RESULT, [solving_rounds], parameters, *shape, rounds))
        enforce(problem.holds(network, values, contracts))
    return Solution.of(run, values, traffic, checks)


def _finish(simulation: Pausing, show: Progress) -> None:
    decided: set[int] = set()
    while (now := simulation.next_round) is not None:
        acted = simulation.run(until=now + 200)
        decided.update(node.identifier for node in acted if node.member.value is not None)
        show("solving in the clusters", len(decided), len(simulation.nodes))


def iterations(run: Run, members: list[Member]) -> Iterator[tuple[Turns, Set[Identifier]]]:
    """From the diaries, cluster by cluster: each iteration's turns, and who stayed undecided."""
    for clusters in run.colors:
        for positions in clusters.values():
            present = {Identifier(members[k].identifier): members[k] for k in positions}
            for i in count():
                if not (present := {v: m for v, m in present.items() if len(m.diary) > i}):
                    break
                left = {v for v, m in present.items() if len(m.diary) > i + 1 or m.value is None}
                yield {v: m.diary[i] for v, m in present.items()}, left
