"""From the values that callers hold in Python to a claim."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import asdict
from itertools import chain, islice
from os import PathLike
from typing import Any

from lowdiam_spec import Cluster, Clustering, Decomposition, PhaseState, Terminals

from ..formats.answers.events import is_of_a_log
from ..formats.answers.fields import shown
from ..formats.traces import TRACE
from ..formats.unpack import Source
from ..model.claims import (
    Claim,
    Clusters,
    Header,
    IndependentSet,
    ListedCluster,
    Trace,
)
from ..model.errors import InputError
from ..model.network import Network
from ..model.places import Place
from ..reference import Transition
from ..running.kinds import DECOMPOSITION, MIS
from ..running.results import NamedCluster
from ..trace import ColorLine, Line, PhaseLine, StepLine
from .labels import BY_NAME, Nodes, from_pandas, labelled
from .logs.reading import read_events
from .reading import RESULT_KEYS, read_claim


def paths_in(claim: object, kind: str | None) -> tuple[object, list[Source]]:
    """The claim, as unread as it came, and the files that it names, if it is paths."""
    if isinstance(claim, str | PathLike):
        return claim, [claim]
    # The strings of an independent set are nodes.
    if kind == MIS.name or not isinstance(claim, Iterator | Sequence | Set):
        return claim, []
    head = list(islice(claim, 1))
    whole = chain(head, claim) if isinstance(claim, Iterator) else claim
    if not (head and isinstance(head[0], str | PathLike)):
        return whole, []
    paths = list(whole)
    for path in paths:
        if not isinstance(path, str | PathLike):
            raise InputError(f"the files of an event log must all be paths, not {shown(path)}")
    return paths, paths


def as_claim(claim: object, network: Network, kind: str | None) -> Claim:
    """The spec's values and JSON hold identifiers. Anything else holds the graph's own nodes."""
    nodes = Nodes(network)
    if isinstance(claim, Clustering | Decomposition):
        return claim_of(claim)
    if type(claim).__module__.partition(".")[0] == "pandas" and hasattr(claim, "ndim"):
        claim = from_pandas(claim, nodes, kind)
    if isinstance(claim, Mapping):
        if not _is_document(claim, nodes):
            return labelled(claim, nodes, kind)
        claim = [claim]
    elif hasattr(claim, "lines") and hasattr(claim, "clusters"):  # `lowdiam.testing`'s trace
        lines = (line._asdict() for line in claim.lines)
        claim = chain([{"format": TRACE}], lines, [{"clusters": claim.clusters}])
    if not isinstance(claim, Iterable):
        raise InputError(f"cannot check a value of type {type(claim).__name__}")
    rest = iter(claim)
    head = list(islice(rest, 1))
    if head and isinstance(head[0], Mapping):
        if is_of_a_log(head[0]):
            numbered = enumerate(chain(head, rest), 1)
            return read_events((Place("the claim", k), event) for k, event in numbered)
        return read_claim(enumerate(chain(head, rest), 1), "the claim")
    if head and isinstance(head[0], PhaseState | Decomposition):
        return _trace_of(chain(head, rest))
    if kind == DECOMPOSITION.name and all(_is_color(each, nodes) for each in head):
        colors = [_color(each, nodes) for each in chain(head, rest)]
        return Clusters(BY_NAME, colors, decomposition=True)
    if kind == MIS.name:
        return IndependentSet(BY_NAME, list(map(nodes.identifier, chain(head, rest))))
    return Clusters(BY_NAME, [[_cluster(each, nodes) for each in chain(head, rest)]])


def _is_document(claim: Mapping[Any, object], nodes: Nodes) -> bool:
    """A graph may have a node that is called "clusters"."""
    keys = (key for key in ("format", *RESULT_KEYS) if key in claim)
    return any(isinstance(claim[key], list) or key not in nodes.named for key in keys)


def claim_of(claim: Clustering | Decomposition) -> Clusters:
    colors = claim.colors if isinstance(claim, Decomposition) else [claim]
    listed = [list(map(_listed, color.clusters)) for color in colors]
    return Clusters(Header(), listed, isinstance(claim, Decomposition))


def _listed(cluster: Cluster) -> ListedCluster:
    nodes = sorted(cluster.nodes)
    if cluster.tree is None:
        return ListedCluster(nodes, cluster.terminal)
    # A tree on other nodes gives too few parents or too many, which breaks a rule.
    parent = cluster.tree.parent
    extra = cluster.tree.nodes - cluster.nodes if cluster.nodes <= cluster.tree.nodes else ()
    parents = [parent[v] for v in chain(nodes, extra) if v in parent]
    return ListedCluster(nodes, cluster.terminal, parents)


def _cluster(cluster: object, nodes: Nodes) -> ListedCluster:
    if isinstance(cluster, Cluster):
        return _listed(cluster)
    members = cluster.nodes if isinstance(cluster, NamedCluster) else cluster
    if not isinstance(members, Collection) or isinstance(members, str | bytes):
        raise InputError(
            f"a cluster must be a collection of nodes, not {type(cluster).__name__}; give labels "
            "as a dict from nodes to labels, and an independent set with kind='mis'"
        )
    return ListedCluster(list(map(nodes.identifier, members)))


def _color(color: object, nodes: Nodes) -> list[ListedCluster]:
    clusters = color.clusters if isinstance(color, Clustering) else color
    if not isinstance(clusters, Collection):
        raise InputError(f"a colour must be a collection of clusters, not {type(color).__name__}")
    return [_cluster(each, nodes) for each in clusters]


def _is_color(color: object, nodes: Nodes) -> bool:
    """Whether it holds clusters, where a cluster would hold nodes."""
    return isinstance(color, Clustering) or (
        isinstance(color, Collection) and not any(v in nodes for v in color)
    )


def _trace_of(events: Iterable[object]) -> Trace:
    """The trace that a run of the reference's events makes. Only its end says what kind it is."""
    header, colors = Header(), 0
    lines: list[Line] = []
    last: object = None
    for last in events:
        if isinstance(last, PhaseState) and last.step == 0:
            if not lines:
                header = Header(asdict(last.parameters))
            if last.phase == 0:
                lines.append(ColorLine(colors))
            lines.append(PhaseLine.of(last))
        elif isinstance(last, Transition):
            lines.append(StepLine.of(last.before, last.step))
        elif isinstance(last, Clustering):
            colors += 1
        elif not isinstance(last, Terminals | Decomposition):
            raise InputError(f"the reference's run has no such event as this {type(last).__name__}")
    if not isinstance(last, Clustering | Decomposition):
        raise InputError("the run is cut off: its last event must be the result")
    result = claim_of(last)
    kept = [line for line in lines if result.decomposition or not isinstance(line, ColorLine)]
    return Trace(header, result.decomposition, chain(kept, [result]))
