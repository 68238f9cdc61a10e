"""How near a state comes to each bound. The bounds are those of the spec's `Parameters`."""

from fractions import Fraction
from math import ceil, floor

from lowdiam_spec import Parameters, PhaseState
from lowdiam_spec.rules.claims import (
    deletion_claim,
    deletion_sharp,
    ruling_blue,
    ruling_red,
    separation_claim,
)
from lowdiam_spec.rules.invariants import invariant_deletion, invariant_ruling
from lowdiam_spec.rules.theorem import theorem_coverage, theorem_coverage_sharp, theorem_radius

from .scene import Gauge


def in_phase(state: PhaseState) -> list[Gauge]:
    given, depth, first = state.parameters, state.forest.depth, state.start.depth
    red, blue = (
        max((depth[u] - first[u] for u in side), default=0) for side in (state.red, state.blue)
    )
    nodes, lost = len(state.graph.nodes), len(first) - len(depth)
    return [
        Gauge(ruling_red.name, "Depth gained by a red node", red, 2 * state.step),
        Gauge(ruling_blue.name, "Depth gained by a blue node", blue, 0),
        Gauge(separation_claim.name, "Steps taken in this phase", state.step, given.steps),
        Gauge(
            deletion_claim.name, "Deleted in this phase", lost, floor(given.threshold(len(first)))
        ),
        Gauge(
            deletion_sharp.name,
            "Deleted in this phase, by the sharper bound",
            lost,
            floor(given.threshold(len(state.red))),
        ),
        Gauge(
            invariant_ruling.name,
            "Depth of the phase's BFS forest",
            max(first.values(), default=0),
            given.radius_bound(state.phase),
        ),
        Gauge(
            invariant_deletion.name,
            "Deleted in all phases so far",
            nodes - len(depth),
            _spare(nodes, given.share_kept(state.phase + 1)),
        ),
    ]


def coverage(given: Parameters, nodes: int, lost: int) -> Gauge:
    spare = _spare(nodes, given.share_kept(given.bits))
    return Gauge(theorem_coverage.name, "Unclustered nodes", lost, spare)


def sharp_coverage(given: Parameters, nodes: int, lost: int) -> Gauge:
    spare = _spare(nodes, given.sharp_share_kept(given.bits))
    return Gauge(
        theorem_coverage_sharp.name, "Unclustered nodes, by the sharper bound", lost, spare
    )


def radius(given: Parameters, depth: int) -> Gauge:
    return Gauge(
        theorem_radius.name, "Depth of the deepest tree", depth, given.radius_bound(given.bits)
    )


def _spare(nodes: int, kept: Fraction) -> int:
    return nodes - ceil(nodes * kept)
