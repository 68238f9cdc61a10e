"""A claim that gives each node a label: a mapping, or a pandas Series."""

from collections.abc import Collection, Hashable, Mapping
from functools import cached_property
from numbers import Real
from typing import Any

from lowdiam_spec import Identifier

from ..formats.answers.fields import shown
from ..model.claims import (
    Basis,
    Claim,
    Clusters,
    Coloring,
    Header,
    IndependentSet,
    ListedCluster,
    NodesBy,
)
from ..model.errors import InputError
from ..model.identifiers import as_identifier
from ..model.network import Network
from ..running.kinds import CLUSTERING, COLORING, DECOMPOSITION, MIS

BY_NAME = Header(nodes_by=NodesBy.NAME)


class Nodes:
    """The graph's own nodes, and their identifiers."""

    def __init__(self, network: Network) -> None:
        self.network = network

    @cached_property
    def named(self) -> dict[Hashable, Identifier]:
        return {self.network.name(k): Identifier(v) for k, v in enumerate(self.network.identifiers)}

    def __contains__(self, name: object) -> bool:
        try:
            return name in self.named
        except TypeError:  # It cannot be hashed.
            return False

    def identifier(self, name: Any) -> Identifier:
        if name not in self:
            raise InputError(f"the graph has no node {name!r}")
        return self.named[name]

    def is_group(self, value: object) -> bool:
        """Whether it is a collection, and neither text nor a node such as `(0, 1)`."""
        plain = isinstance(value, str | bytes) or value in self
        return isinstance(value, Collection) and not plain


def from_pandas(claim: Any, nodes: Nodes, kind: str | None) -> object:
    """A Series gives labels to its index, unless it lists clusters or the nodes of a set."""
    if claim.ndim != 1:
        raise InputError(
            "cannot check a whole DataFrame; give one column, such as frame['cluster'], or for a "
            "decomposition frame[['cluster', 'color']].apply(tuple, axis=1)"
        )
    values = claim.tolist()
    if not hasattr(claim, "index") or (kind == MIS.name and _lists_nodes(values, nodes)):
        return values
    if kind in (None, CLUSTERING.name) and all(map(nodes.is_group, values)):
        if len(set(map(repr, values))) < len(values):
            raise InputError("the Series could hold clusters or labels; give a list or a dict")
        return values
    if not claim.index.is_unique:
        twice = claim.index[claim.index.duplicated()].tolist()[0]
        raise InputError(f"node {twice!r} is in the index of the Series more than once")
    return dict(zip(claim.index.tolist(), values, strict=True))


def _lists_nodes(values: list[Any], nodes: Nodes) -> bool:
    if any(type(value) is bool for value in values):
        return False
    if len(values) != len(nodes.named) or not all(map(_is_flag, values)):
        return True
    if values and len(set(values)) == len(values) and all(value in nodes for value in values):
        raise InputError("the Series could hold nodes or flags; give a list or a dict")
    return False


def labelled(labels: Mapping[Any, Any], nodes: Nodes, kind: str | None) -> Claim:
    if kind in (None, CLUSTERING.name) and _holds_clusters(labels, nodes):
        raise InputError(
            "a mapping gives each node its label, but these values look like whole clusters; "
            "check list(claim.values())"
        )
    pairs = [(nodes.identifier(name), label) for name, label in labels.items()]
    if kind == COLORING.name:
        return Coloring(BY_NAME, [(v, _color(label)) for v, label in pairs])
    if kind == MIS.name:
        return IndependentSet(BY_NAME, [v for v, label in pairs if _flag(label)])
    colored = kind == DECOMPOSITION.name
    colors: dict[int, dict[Hashable, list[Identifier]]] = {} if colored else {0: {}}
    # Clusters are often labelled by one of their nodes, and -1 may be a node.
    minus_one_leads = isinstance(own := labels.get(-1), Real) and own == -1
    for v, label in pairs:
        if not isinstance(label, Hashable):
            raise InputError(f"a label must be hashable, not {shown(label)}")
        if _is_none(label, minus_one_leads):
            continue
        number = 0
        if colored:
            if not isinstance(label, tuple) or len(label) != 2:
                raise InputError(
                    f"a decomposition's label is (cluster, colour), not {shown(label)}"
                )
            number = _color(label[1])
        colors.setdefault(number, {}).setdefault(label, []).append(v)
    flags = bool(pairs) and all(type(label).__name__ in ("bool", "bool_") for _, label in pairs)
    basis = Basis.STATED if kind else Basis.DOUBTFUL if flags else Basis.ASSUMED
    listed = [list(map(ListedCluster, colors[number].values())) for number in sorted(colors)]
    return Clusters(Header(basis=basis, nodes_by=NodesBy.NAME), listed, colored)


def _holds_clusters(labels: Mapping[Any, Any], nodes: Nodes) -> bool:
    """Read as labels, `{terminal: members}` would make each terminal a cluster of its own."""
    groups = labels.values()
    if not all(map(nodes.is_group, groups)):
        return False
    distinct = list({id(group): group for group in groups}.values())
    members = [v for group in distinct for v in group]
    if not all(v in nodes for v in members) or all(v in labels for v in members):
        return False
    return len(set(map(frozenset, distinct))) == len(labels)


def _is_none(label: Hashable, minus_one_leads: bool) -> bool:
    if isinstance(label, Real):
        return bool(label != label or (label == -1 and not minus_one_leads))
    return label is None or type(label).__name__ == "NAType"  # pandas' missing value


def _color(label: object) -> int:
    number = label if type(label) is int else as_identifier(label)
    if number is None:
        raise InputError(f"a colour is an integer, not {shown(label)}")
    return number


def _is_flag(label: object) -> bool:
    return isinstance(label, Hashable) and label in {0, 1}


def _flag(label: object) -> bool:
    if not _is_flag(label):
        raise InputError(f"in an independent set, a label is True or False, not {shown(label)}")
    return bool(label)
