"""`cluster` and `decompose`, on the caller's own graphs."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from lowdiam_spec import Identifier, Parameters

from ..formats.output import PathLike
from ..model.errors import InputError
from ..model.identifiers import Ids
from ..model.inputs import as_network
from ..model.network import Network
from ..model.options import Epsilon, notify_unused_seed, parameters_for, requested
from ..reference import Policy
from .algorithms import algorithm_named
from .keywords import AlgorithmName, BitOrderName, EngineName, GraphLike, LevelName, Node
from .results import ClusteringResult, DecompositionResult
from .run import Run
from .runner import execute

NamedPolicy: TypeAlias = Callable[[Any, tuple[Any, ...]], object]
"""Given a node and its options, in the caller's names, it returns one of the options."""


def cluster(
    graph: GraphLike[Node],
    *,
    ids: Ids = "auto",
    seed: int = 0,
    bits: int | None = None,
    bit_order: BitOrderName | None = None,
    epsilon: Epsilon | None = None,
    algorithm: AlgorithmName = "strong",
    engine: EngineName = "auto",
    contracts: LevelName | None = None,
    trace: PathLike | None = None,
    policy: NamedPolicy | None = None,
) -> ClusteringResult[Node]:
    """Split a graph into non-adjacent clusters of small strong diameter.

    With `b`-bit identifiers, the clusters hold at least half of the nodes, no edge joins two of
    them, and each induces a subgraph of diameter at most `8b^3`.

    Args:
        graph: A networkx graph with any hashable nodes, what `read_graph` returns, the spec's
            `Graph` or, with the `fast` extra, a square SciPy sparse matrix. Direction, weights,
            loops and repeated edges are dropped, with one warning on the `lowdiam` logger.
        ids: `"auto"` keeps non-negative integer names and otherwise ranks by name; `"rank"`
            always ranks; `"random"` shuffles the ranks by `seed`; a mapping gives each one.
        seed: For `ids="random"` and `algorithm="random-shifts"`.
        bits: `b`. The default is the fewest that hold the identifiers.
        bit_order: `"msb"` (the default) or `"lsb"`.
        epsilon: The share of nodes that may stay unclustered. The default, 1/2, is the paper's.
        algorithm: `"strong"` (the default); `"weak"`, Rozhoň and Ghaffari's predecessor; or a
            reconstruction of related work: `"levels"`, `"weak-to-strong"`, `"offsets"`,
            `"ball-carving"` or `"random-shifts"`. Each has bounds of its own. Only the first has
            traces, policies and several engines.
        engine: `"auto"` (the default), `"reference"`, `"fast"` or `"congest"`.
        contracts: `"step"`, `"phase"`, `"result"` or `"off"`. The default is `"step"`, or
            `"phase"` if you name `engine="fast"`.
        trace: A file to write every step to.
        policy: It makes the choices that the paper leaves open: a node's parent in a search, and
            the neighbour that it proposes to. It is given the node and a tuple of its options, in
            order of identifier, and returns one of them. The default takes the first. A policy
            needs the reference engine, which `"auto"` then picks.

    Returns:
        The clusters in the graph's own nodes, with a report of what was achieved and checked.

    Raises:
        InputError: The graph or an option is unusable, or the policy returned no option.
        RuleBroken: A contract failed, which would be a fault in lowdiam or in the paper.

    Examples:
        >>> import lowdiam, networkx as nx
        >>> graph = nx.les_miserables_graph()
        >>> result = lowdiam.cluster(graph)
        >>> [len(cluster) for cluster in result.clusters], len(result.unclustered)
        ([76], 1)
        >>> last = lowdiam.cluster(graph, policy=lambda node, options: options[-1])
        >>> lowdiam.check(graph, last).valid
        True

    References:
        Václav Rozhoň, Bernhard Haeupler and Christoph Grunau, *A Simple Deterministic Distributed
        Low-Diameter Clustering*, Theorem 2.1. arXiv:2210.11784.
    """
    options = Options(ids, seed, bits, bit_order, epsilon, algorithm, engine, contracts, trace)
    return ClusteringResult(options.run(graph, decompose=False, policy=policy))


def decompose(
    graph: GraphLike[Node],
    *,
    ids: Ids = "auto",
    seed: int = 0,
    bits: int | None = None,
    bit_order: BitOrderName | None = None,
    epsilon: Epsilon | None = None,
    algorithm: AlgorithmName = "strong",
    engine: EngineName = "auto",
    contracts: LevelName | None = None,
    trace: PathLike | None = None,
    policy: NamedPolicy | None = None,
) -> DecompositionResult[Node]:
    """Colour every node so that each colour is a low-diameter clustering.

    This repeats `cluster` on the nodes that are left, with the same identifiers and the same `b`.
    With the default epsilon it needs at most `floor(log2 n) + 1` colours. No edge joins two
    clusters of one colour, and each cluster has a strong diameter of at most `8b^3`. The arguments
    are those of `cluster`.

    Returns:
        The clusters of each colour in the graph's own nodes, with a report.

    Raises:
        InputError: The graph or an option is unusable, or the policy returned no option.
        RuleBroken: A contract failed, which would be a fault in lowdiam or in the paper.

    Examples:
        >>> import lowdiam, networkx as nx
        >>> result = lowdiam.decompose(nx.les_miserables_graph())
        >>> len(result.colors), result.color_of["Valjean"]
        (2, 0)

    References:
        Rozhoň, Haeupler and Grunau, Section 1.1. arXiv:2210.11784.
    """
    options = Options(ids, seed, bits, bit_order, epsilon, algorithm, engine, contracts, trace)
    return DecompositionResult(options.run(graph, decompose=True, policy=policy))


class Options(NamedTuple):
    """The keywords that every run takes, not yet checked."""

    ids: Ids
    seed: int
    bits: int | None
    bit_order: str | None
    epsilon: Epsilon | None
    algorithm: str
    engine: str
    contracts: str | None
    trace: PathLike | None

    def prepare(self, graph: object) -> tuple[Network, Parameters]:
        network = as_network(graph, self.ids, self.seed)
        if self.seed and self.ids != "random" and not algorithm_named(self.algorithm).randomised:
            notify_unused_seed()
        asked = requested(graph, self.bits, self.bit_order, self.epsilon)
        return network, parameters_for(network, *asked)

    def run(self, graph: object, *, decompose: bool, policy: NamedPolicy | None = None) -> Run:
        network, parameters = self.prepare(graph)
        return execute(
            network,
            parameters,
            decompose=decompose,
            algorithm=self.algorithm,
            engine=self.engine,
            contracts=self.contracts,
            trace=self.trace,
            seed=self.seed,
            policy=None if policy is None else _on_identifiers(policy, network),
        )


def _on_identifiers(policy: NamedPolicy, network: Network) -> Policy:
    """An illegal choice is the caller's fault, and is refused even with the contracts off."""
    if not callable(policy):
        raise InputError(f"policy must be a function of a node and its options, not {policy!r}")
    name = {v: network.name(k) for k, v in enumerate(network.identifiers)}

    def choose(node: Identifier, options: tuple[Identifier, ...]) -> Identifier:
        offered = {name[v]: v for v in options}
        chosen = policy(name[node], tuple(offered))
        try:
            return offered[chosen]
        except (KeyError, TypeError):
            cause = f"the policy chose {chosen!r} for node {name[node]!r}"
            raise InputError(f"{cause}, which is not one of its options") from None

    return choose
