"""`check`, on the caller's own graphs and data."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..model.claims import Claim
from ..model.identifiers import Ids
from ..model.inputs import as_network
from ..model.network import Network
from ..model.options import Epsilon, requested
from ..running.documents import Writable
from ..running.keywords import AlgorithmName, BitOrderName, KindName
from ..running.kinds import kind_named
from ..running.results import DecompositionResult
from .exhibit import Exhibit, worth_keeping
from .judge import Demands
from .opening import open_claims
from .renumbering import judge_as_named
from .values import as_claim, paths_in
from .verdict import Verdict, showing


def check(
    graph: object,
    claim: object,
    *,
    kind: KindName | None = None,
    legal: bool = False,
    exact: bool = False,
    max_diameter: int | None = None,
    weak: bool = False,
    algorithm: AlgorithmName | None = None,
    ids: Ids = "auto",
    seed: int | None = None,
    bits: int | None = None,
    bit_order: BitOrderName | None = None,
    epsilon: Epsilon | None = None,
) -> Verdict:
    """Judge a result, a trace or an event log, made by anyone, and trust nothing in it.

    A result is asked whether it meets the theorem, and a trace or a log whether it takes legal
    steps under any of the paper's arbitrary choices.

    Args:
        graph: As for `cluster`, and so are `ids`, `seed`, `bits`, `bit_order` and `epsilon`. A
            parameter that is left out comes from the claim's header, or is the default.
        claim: A path, or the paths of an event log; a result of this package; a JSON result as
            a dict; a trace or an event log as an iterable of dicts; the spec's `Clustering` or
            `Decomposition`; the events of `reference.run` or `run_decomposition`; a `Trace` of
            `lowdiam.testing`; clusters as an iterable of collections of the graph's own nodes;
            or a mapping or pandas Series from those nodes to labels, in which `None`, -1 and NaN
            mean unclustered.
        kind: `clustering`, `decomposition`, `mis` or `coloring`. It says what labels mean, and a
            claim that states another kind is an error. A decomposition's labels are pairs
            `(cluster, colour)`, and it may also be given as the clusters of each colour. An
            independent set may be a collection of nodes.
        legal: Demand that some legal run gives a result's clusters and terminals. If there are
            too many choices to tell, the verdict is valid for the theorem, and `undecided`.
        exact: Also demand the canonical choices.
        max_diameter: A stricter bound than the theorem's.
        weak: Measure distances in the whole graph, so that clusters may be disconnected.
        algorithm: Hold a result to this algorithm's guarantee. With `exact`, it is compared with
            this algorithm's run; by default, with that of the one that the result names.

    Raises:
        InputError: The claim is unreadable, cut off, or of the wrong or an unclear kind. A
            broken rule is a verdict, not an error.
    """
    ids = identifiers_for(claim, ids)
    network = as_network(graph, ids, seed or 0)
    demands = Demands(
        *requested(graph, bits, bit_order, epsilon),
        exact,
        max_diameter,
        weak,
        kind,
        legal,
        algorithm,
        seed,
    )
    with claim_on(network, claim, kind) as read:
        if not worth_keeping(network, read, demands):
            _, verdict = judge_as_named(network, read, demands, ids)
            return verdict
        exhibit = Exhibit.of(network, read, demands, ids)
    return exhibit.verdict if exhibit.verdict.valid else showing(exhibit.verdict, exhibit)


def identifiers_for(claim: object, ids: Ids) -> Ids:
    """A result of this package knows the identifiers that it ran with."""
    if isinstance(claim, Writable) and isinstance(ids, str) and ids == "auto":
        return DecompositionResult(claim._run).identifiers
    return ids


@contextmanager
def claim_on(network: Network, claim: object, kind: str | None) -> Iterator[Claim]:
    if kind is not None:
        kind_named(kind)
    claim, paths = paths_in(claim, kind)
    if paths:
        with open_claims(paths, network, kind=kind) as read:
            yield read
    else:
        yield as_claim(claim.to_json() if isinstance(claim, Writable) else claim, network, kind)
