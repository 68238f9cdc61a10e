"""Check one clustering run as it streams by, in a pass per phase plus the size of its steps.

The forest, in lists or on arrays, only says yes or no. On a no, the literal spec is given the same
state and the same line, so every rejection, with its rule and its message, is the spec's own.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NoReturn

from lowdiam_spec import Graph, Parameters, PhaseState, Violation
from lowdiam_spec.rules.canonical import canonical_parent, canonical_target

from ..model.claims import ListedCluster, as_clustering
from ..model.network import Network
from ..trace import PhaseLine, StepLine
from .forest_state import ForestState
from .large import is_large
from .refusal import explain, state_of
from .replay import Replay, as_step
from .row_graph import RowGraph

if TYPE_CHECKING:
    from .arrays.forest_state import ArrayForest


class TraceChecker:
    """Fed the lines of a run, it raises `RuleBroken` at the first illegal one."""

    def __init__(
        self,
        network: Network,
        parameters: Parameters,
        *,
        within: Sequence[int] | None = None,
        exact: bool = False,
    ) -> None:
        """`within` restricts the run to some positions, as a later colour needs."""
        self._network, self._parameters = network, parameters
        self._nodes = range(network.node_count) if within is None else within
        self._forest = _forest(network, parameters, self._nodes)
        self._phase, self._step, self._steps = -1, 0, parameters.steps
        self._exact = exact
        self.first_choice: Violation | None = None
        """With `exact`, the first legal choice that is not the canonical one."""

    def feed(self, line: PhaseLine | StepLine) -> None:
        if isinstance(line, PhaseLine):
            self._begin(line)
        else:
            self._take(line)

    def finish(self) -> None:
        """Demand that the run is over."""
        if not self._forest.is_quiet or self._phase != self._parameters.bits - 1:
            self._explain(lambda replay: replay.finish())

    def confirm(self, clusters: Sequence[ListedCluster]) -> None:
        """Demand that these are the clusters of the finished run."""
        if not self._forest.has_trees(clusters):
            self._explain(lambda replay: replay.finish(as_clustering(clusters)))

    def deleted(self) -> list[int]:
        """The positions that are left for the next colour."""
        return self._forest.deleted()

    def _begin(self, line: PhaseLine) -> None:
        forest = self._forest
        due = forest.is_quiet and line.phase == self._phase + 1 < self._parameters.bits
        if not (due and forest.begin(line.phase, line.forest)):
            self._explain(lambda replay: replay.feed(line))
        self._phase, self._step = line.phase, 0
        if self._exact and not self.first_choice and not forest.parents_are_smallest():
            state = self._state()
            self.first_choice = canonical_parent(state.terminals, state)

    def _take(self, line: StepLine) -> None:
        forest = self._forest
        due = line.step == self._step or (line.step > self._step and forest.is_quiet)
        due = due and self._phase >= 0 and line.step < self._steps
        watch = due and self._exact and not self.first_choice
        before = (
            self._state() if watch and not forest.targets_are_smallest(line.proposals) else None
        )
        if not (due and forest.step(line.proposals, line.deleted)):
            self._explain(lambda replay: replay.feed_joined(line))
        self._step = line.step + 1
        if before is not None:
            self.first_choice = canonical_target(before, as_step(line))

    def _explain(self, repeat: Callable[[Replay], object]) -> NoReturn:
        explain(self._graph, self._parameters, self._state() if self._phase >= 0 else None, repeat)

    @cached_property
    def _graph(self) -> Graph:
        return RowGraph(self._network, self._nodes)

    def _state(self) -> PhaseState:
        """The current state as the spec's value."""
        forests = self._forest.forests()
        return state_of(self._graph, self._parameters, self._phase, self._step, *forests)


def _forest(
    network: Network, parameters: Parameters, nodes: Sequence[int]
) -> "ForestState | ArrayForest":
    if not is_large(network, parameters.bits):
        return ForestState(network, parameters, nodes)
    from .arrays.forest_state import ArrayForest

    return ArrayForest(network, parameters, nodes)
