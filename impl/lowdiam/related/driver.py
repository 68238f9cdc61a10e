"""Make an `Algorithm` of a clustering function: its result contracts, and its decomposition."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random
from typing import NamedTuple, Self, TypeVarTuple

from lowdiam_spec import (
    COROLLARY,
    Cluster,
    Clustering,
    Decomposition,
    Forest,
    Graph,
    Identifier,
    Parameters,
    Rule,
)
from lowdiam_spec.related.radius import related_radius
from lowdiam_spec.rules.corollary import decomposition_complete

from ..checks.contracts import EVERY_STEP, Contracts, enforce
from ..model.algorithm import Algorithm, Guarantee
from ..model.identifiers import whole_seed
from ..model.job import Job, Level, Outcome

Subject = TypeVarTuple("Subject")


@dataclass(frozen=True)
class Context:
    """What a clustering function is given besides the graph and the parameters."""

    contracts: Contracts = EVERY_STEP
    on_phase: Callable[[int], None] = lambda phase: None
    """Told how far the work has got, from 0 to `b - 1`."""
    random: Random = field(default_factory=lambda: Random(0))

    def hold(self, level: Level, rules: Iterable[Rule[*Subject]], *subject: *Subject) -> None:
        enforce(self.contracts.check(level, rules, *subject))


class Found(NamedTuple):
    clustering: Clustering
    radius: int

    @classmethod
    def weak(cls, members: Mapping[Identifier, Iterable[Identifier]], radius: int) -> Self:
        # A founder that has left may found a cluster of a later colour, so it cannot name this one.
        sets = {q: frozenset(nodes) for q, nodes in members.items()}
        clusters = (Cluster(nodes, q if q in nodes else min(nodes)) for q, nodes in sets.items())
        return cls(Clustering(tuple(clusters)), radius)

    @classmethod
    def strong(cls, clusters: Sequence[Cluster], bound: int, context: Context) -> Self:
        clustering = Clustering(tuple(clusters))
        context.hold(Level.RESULT, [related_radius], clustering, bound)
        depths = (max(each.tree.depth.values()) for each in clusters if each.tree)
        return cls(clustering, max(depths, default=0))


def spanned(graph: Graph, centre: Identifier, nodes: Set[Identifier]) -> Cluster:
    """What `centre` reaches within `nodes`, with a breadth-first tree of smallest parents."""
    depth = graph.distances([centre], nodes)
    parent = {
        v: min((w for w in graph.neighbors[v] if depth.get(w) == d - 1), default=None)
        for v, d in depth.items()
    }
    return Cluster(frozenset(depth), centre, Forest(parent))


def define(
    name: str,
    cluster: Callable[[Graph, Parameters, Context], Found],
    guarantee: Guarantee,
    rules: Sequence[Rule[Graph, Parameters, Clustering]],
    origin: str | None = None,
) -> Algorithm:
    def execute(job: Job) -> Outcome:
        checks: Counter[str] = Counter()
        seed = whole_seed(job.seed) if guarantee.expected else None
        # A text seeds a stream of its own, apart from the one that shuffles identifiers.
        context = Context(Contracts.counting(job.level, checks), random=Random(f"{name} {seed}"))
        left, colors, radius = job.network.graph, list[Clustering](), 0
        while left.nodes or not job.decompose:
            if job.on_phase:
                context = replace(context, on_phase=partial(job.on_phase, len(colors)))
            found = cluster(left, job.parameters, context)
            context.hold(Level.RESULT, rules, left, job.parameters, found.clustering)
            radius = max(radius, found.radius)
            # Chance may cluster nobody. That attempt uses up no colour.
            colors += [found.clustering] * bool(found.clustering.nodes)
            if not job.decompose:
                break
            left = left.induced(left.nodes - found.clustering.nodes)
        if job.decompose:
            whole = Decomposition(tuple(colors))
            held = [decomposition_complete] if guarantee.expected else COROLLARY
            context.hold(Level.RESULT, held, job.network.graph, job.parameters, whole)
        outcome = Outcome.of_colors(job.network, colors, checks)
        return replace(outcome, radius=radius, seed=seed)

    engines = {"reference": execute}
    return Algorithm(name, guarantee, rules, engines, origin=origin)
