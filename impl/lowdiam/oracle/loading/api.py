"""`load`, on the caller's own graphs."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypedDict, Unpack, cast, overload

from lowdiam_spec import Parameters

from ...applications.passes import Solution
from ...applications.results import ColoringResult, MisResult
from ...formats.output import PathLike
from ...model.algorithm import Algorithm
from ...model.claims import Clusters, IndependentSet
from ...model.errors import InputError
from ...model.identifiers import Ids
from ...model.inputs import as_network
from ...model.network import Network
from ...model.options import Epsilon, requested
from ...model.traffic import Traffic
from ...running.algorithms import STRONG, algorithm_named
from ...running.keywords import AlgorithmName, BitOrderName, GraphLike, KindName, Node
from ...running.results import ClusteringResult, DecompositionResult
from ...running.runner import execute
from ..bases import judge_with_hint
from ..judge import Demands
from ..renumbering import as_named
from .rebuilding import rebuilt
from .stored import Stored, read_stored

Loaded: TypeAlias = (
    ClusteringResult[Node] | DecompositionResult[Node] | MisResult[Node] | ColoringResult[Node]
)


class _Options(TypedDict, total=False):
    algorithm: AlgorithmName | None
    ids: Ids
    seed: int
    bits: int | None
    bit_order: BitOrderName | None
    epsilon: Epsilon | None


@overload
def load(
    path: PathLike,
    graph: GraphLike[Node],
    *,
    kind: Literal["clustering"],
    **options: Unpack[_Options],
) -> ClusteringResult[Node]: ...
@overload
def load(
    path: PathLike,
    graph: GraphLike[Node],
    *,
    kind: Literal["decomposition"],
    **options: Unpack[_Options],
) -> DecompositionResult[Node]: ...
@overload
def load(
    path: PathLike, graph: GraphLike[Node], *, kind: Literal["mis"], **options: Unpack[_Options]
) -> MisResult[Node]: ...
@overload
def load(
    path: PathLike,
    graph: GraphLike[Node],
    *,
    kind: Literal["coloring"],
    **options: Unpack[_Options],
) -> ColoringResult[Node]: ...
@overload
def load(
    path: PathLike,
    graph: GraphLike[Node],
    *,
    kind: KindName | None = None,
    **options: Unpack[_Options],
) -> Loaded[Node]: ...
def load(
    path: PathLike,
    graph: GraphLike[Node],
    *,
    kind: KindName | None = None,
    algorithm: AlgorithmName | None = None,
    ids: Ids = "auto",
    seed: int = 0,
    bits: int | None = None,
    bit_order: BitOrderName | None = None,
    epsilon: Epsilon | None = None,
) -> Loaded[Node]:
    """Read a stored result, check it against its graph, and return it as a result object.

    A JSON file that lowdiam wrote gives a result equal to the one that was written. A table holds
    less: its clusters get breadth-first trees from their terminals, and its parameters and
    algorithm are the defaults unless you give them. The file of an independent set or a colouring
    holds no decomposition, so that is computed again.

    The answer is checked. What the file says of the engine, of the checks that ran and of rounds
    and messages cannot be, and is taken on its word.

    Args:
        path: A JSON result, a table, a trace or an event log. Every step in it is checked.
        graph: The graph that it is a result for, as for `cluster`.
        kind: What the file must hold, as for `check`. So are `ids`, `seed`, `bits`, `bit_order`
            and `epsilon`, none of which a JSON file from lowdiam needs.
        algorithm: What made the result, if the file does not say. It is held to that one's bounds.

    Returns:
        A `ClusteringResult`, `DecompositionResult`, `MisResult` or `ColoringResult`. Give `kind`,
        and a type checker knows which.

    Raises:
        InputError: The file is unreadable, or is no valid result for this graph.

    Examples:
        >>> import lowdiam, networkx as nx
        >>> graph = nx.karate_club_graph()
        >>> result = lowdiam.decompose(graph, ids="random", seed=1)
        >>> result.write("karate.json")
        >>> lowdiam.load("karate.json", graph) == result
        True
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"load takes a path and then a graph, not a {type(path).__name__} first")
    network = as_network(graph, ids, seed)
    stored = read_stored(path, network, kind)
    network = as_named(network, stored.claim, ids) or network
    network = replace(network, loaded_from=str(Path(path).absolute()))
    demands = Demands(*requested(graph, bits, bit_order, epsilon), kind=kind)
    try:
        stated = stored.claim.header.algorithm
        if algorithm and stated and algorithm != stated:
            raise InputError(f"this is a result of the {stated} algorithm, not of {algorithm}")
        maker = algorithm_named(algorithm or stated or STRONG.name)
        return _result(network, _judged(network, stored, demands, maker), maker, stored)
    except InputError as error:
        raise InputError(error.cause, error.file or os.fspath(path), error.line) from None


def _judged(network: Network, stored: Stored, demands: Demands, maker: Algorithm) -> Parameters:
    asked = maker.name if isinstance(stored.claim, Clusters) else None
    verdict = judge_with_hint(network, stored.claim, replace(demands, algorithm=asked))
    if verdict.violation is None:
        return verdict.parameters
    cause = f"this is no valid result for the graph.\n{verdict}"
    of_bounds = verdict.violation.rule.startswith(("theorem.", "decomposition."))
    if of_bounds and stored.answers and not stored.document:
        cause += "\nA table does not record its algorithm or its epsilon; load takes both."
    raise InputError(cause)


def _result(network: Network, parameters: Parameters, maker: Algorithm, stored: Stored) -> Loaded:
    answer = stored.answers[-1]
    if isinstance(answer, Clusters):
        depth = stored.number("report", "achieved", "radius")
        run = stored.retold(rebuilt(network, parameters, maker, answer, depth), "network")
        return DecompositionResult(run) if run.decompose else ClusteringResult(run)
    seed = answer.header.seed or 0
    run = execute(
        network, parameters, decompose=True, algorithm=maker.name, contracts="off", seed=seed
    )
    run = stored.retold(run, "decomposition_network")
    traffic = cast(Traffic, stored.traffic("network"))  # The result allows for `None`.
    values: dict[Any, int]
    if isinstance(answer, IndependentSet):
        chosen = set(answer.nodes)
        values = {v: v in chosen for v in network.identifiers}
        return MisResult(Solution(run, values, traffic))
    values = dict(sorted(answer.pairs))
    return ColoringResult(Solution(run, values, traffic))
