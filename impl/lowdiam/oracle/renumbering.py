"""Give a graph the identifiers under which a result was written, as its names show them."""

from array import array
from dataclasses import replace

from ..formats.answers.cells import comparable
from ..model.claims import Claim, NodesBy
from ..model.network import Network
from ..model.raw_graph import RawGraph
from ..model.simplifying import simplify
from .bases import judge_with_hint
from .judge import Demands
from .verdict import Verdict

NOTE = (
    "the identifiers were taken from the names in the result; "
    "to hold it to particular ones, give them with --ids (ids= in Python)."
)


def judge_as_named(
    network: Network, claim: Claim, demands: Demands, ids: object
) -> tuple[Network, Verdict]:
    """The verdict, and the network whose identifiers it speaks of."""
    if (named := as_named(network, claim, ids)) is None:
        return network, judge_with_hint(network, claim, demands)
    verdict = judge_with_hint(named, claim, demands)
    return named, replace(verdict, notes=(NOTE, *verdict.notes))


def as_named(network: Network, claim: Claim, ids: object) -> Network | None:
    """`None` unless the names give each node exactly one identifier, and some node a new one.

    `ids` is the caller's option. Only the default gives way to the claim's own names.
    """
    if not (isinstance(ids, str) and ids == "auto"):
        return None
    stated, count = claim.header.names, network.node_count
    if not stated or len(stated) != count or claim.header.nodes_by is not NodesBy.IDENTIFIER:
        return None
    names = [network.name(k) for k in range(count)]
    texts = list(map(comparable, names))
    identifier = {comparable(name): v for v, name in stated.items()}
    if len(identifier) != count or identifier.keys() != set(texts):
        return None
    given = [identifier[text] for text in texts]
    if given == list(network.identifiers):
        return None
    tails = array("i", (k for k in range(count) for w in network.row(k) if k < w))
    heads = array("i", (w for k in range(count) for w in network.row(k) if k < w))
    raw = RawGraph(names, tails, heads, reading=network.reading, positions=network.positions)
    return replace(simplify(raw, dict(zip(names, given, strict=True))), source=network.source)
