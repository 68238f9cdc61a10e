"""Several algorithms on one graph: what each achieves, beside what it guarantees."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from time import process_time

from lowdiam_spec import Identifier, Parameters

from ..formats.results import parameter_fields
from ..model.algorithm import Algorithm
from ..model.job import Level
from ..model.network import Network
from .diameters import largest_diameter
from .report import bounds
from .run import Run
from .runner import execute

COMPARISON = "lowdiam.comparison/1"
EPSILONS = tuple(Fraction(sixteenths, 16) for sixteenths in (1, 2, 4, 8, 12, 15))


@dataclass(frozen=True)
class Achieved:
    clustered: int
    clusters: int
    disconnected: int
    """How many of the clusters are. If any is, there is no strong diameter."""
    strong_diameter: int | None
    weak_diameter: int | None
    colors: int


@dataclass(frozen=True)
class Guaranteed:
    clustered: int
    diameter: int
    colors: int
    rounds: int | None
    strong: bool
    expected: bool


@dataclass(frozen=True)
class Point:
    epsilon: str
    clustered: int
    weak_diameter: int


@dataclass(frozen=True)
class Row:
    algorithm: str
    origin: str | None
    achieved: Achieved
    guaranteed: Guaranteed
    seconds: float
    """The CPU time of the clustering, with its contracts."""
    curve: list[Point]


@dataclass(frozen=True)
class Comparison:
    """The setting that all algorithms share. Each runs on its reference engine."""

    network: Network
    parameters: Parameters
    level: Level
    seed: int

    def row(
        self, algorithm: Algorithm, epsilons: Sequence[Fraction], say: Callable[[str], None]
    ) -> Row:
        """`say` is told of each stage: three, and then one for each epsilon."""
        graph, given, guarantee = self.network.graph, self.parameters, algorithm.guarantee
        say("clustering")
        began = process_time()
        run = self._run(algorithm, given)
        seconds = round(process_time() - began, 3)
        say("diameters")
        clusters = _clusters(run)
        apart = sum(len(graph.distances([min(each)], each)) < len(each) for each in clusters)
        strong = None if apart else largest_diameter(graph, clusters, weak=False)
        weak = largest_diameter(graph, clusters, weak=True)
        say("decomposition")
        colors = len(self._run(algorithm, given, decompose=True).colors)
        achieved = Achieved(sum(map(len, clusters)), len(clusters), apart, strong, weak, colors)
        guaranteed = Guaranteed(
            clustered=bounds(run)["clustered"],
            diameter=2 * guarantee.radius(given),
            colors=guarantee.colors(given, self.network.node_count),
            rounds=guarantee.rounds(given) if guarantee.rounds else None,
            strong=guarantee.strong,
            expected=guarantee.expected,
        )
        curve = []
        for epsilon in epsilons:
            say(f"epsilon = {epsilon}")
            clustered, weak = achieved.clustered, achieved.weak_diameter
            if epsilon != given.epsilon:
                clusters = _clusters(self._run(algorithm, replace(given, epsilon=epsilon)))
                clustered = sum(map(len, clusters))
                weak = largest_diameter(graph, clusters, weak=True)
            curve.append(Point(str(epsilon), clustered, weak or 0))
        return Row(algorithm.name, algorithm.origin, achieved, guaranteed, seconds, curve)

    def document(self, rows: Sequence[Row]) -> dict[str, object]:
        return {
            "format": COMPARISON,
            "nodes": self.network.node_count,
            "edges": self.network.edge_count,
            **parameter_fields(self.parameters),
            "seed": self.seed,
            "contracts": str(self.level),
            "algorithms": [asdict(row) for row in rows],
        }

    def _run(self, algorithm: Algorithm, given: Parameters, decompose: bool = False) -> Run:
        return execute(
            self.network,
            given,
            decompose=decompose,
            algorithm=algorithm.name,
            engine="reference",
            contracts=self.level,
            seed=self.seed,
        )


def _clusters(run: Run) -> list[frozenset[Identifier]]:
    ids = run.network.identifiers
    return [frozenset(Identifier(ids[k]) for k in each) for each in run.colors[0].values()]
