"""The states between phases and between steps, and the record of one step."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from ..rule import Witness, rule
from .forest import Forest
from .graph import Graph, Identifier, identifier, identifiers
from .parameters import Parameters, identifiers_fit


@dataclass(frozen=True, slots=True)
class Terminals:
    """The terminals and the living nodes before phase `i`; with `i = b`, at the end."""

    graph: Graph = field(repr=False)
    """`G`."""
    parameters: Parameters
    """The constants of the run."""
    phase: int
    """`i`, from 0 to `b`."""
    living: frozenset[Identifier]
    """`V_i`."""
    members: frozenset[Identifier]
    """`Q_i`."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "living", frozenset(self.living))
        object.__setattr__(self, "members", frozenset(self.members))
        identifiers_fit.require(self.graph, self.parameters)
        if type(self.phase) is not int or not 0 <= self.phase <= self.parameters.bits:
            raise ValueError(f"phase {self.phase!r} is not in 0..{self.parameters.bits}")
        if not self.members <= self.living <= self.graph.nodes:
            raise ValueError("terminals must be living, and living nodes must be in the graph")

    @classmethod
    def initial(cls, graph: Graph, parameters: Parameters) -> Self:
        """`V_0 = Q_0 = V`."""
        if not isinstance(graph, Graph):
            raise TypeError(
                "the graph must be a lowdiam_spec.Graph; "
                "convert a networkx graph G with lowdiam_spec.Graph.of(G, G.edges)"
            )
        return cls(graph, parameters, 0, graph.nodes, graph.nodes)


@dataclass(frozen=True, slots=True)
class PhaseState:
    """Phase `i` just before step `j`."""

    terminals: Terminals
    """Where the phase began."""
    start: Forest
    """`F_0`."""
    step: int
    """`j`, from 0 to `t`."""
    forest: Forest
    """`F_j`."""
    red: frozenset[Identifier] = field(init=False, compare=False, repr=False)
    """The nodes of the red trees."""
    blue: frozenset[Identifier] = field(init=False, compare=False, repr=False)
    """The nodes of the blue trees."""

    def __post_init__(self) -> None:
        parameters, phase, root = self.parameters, self.phase, self.forest.root
        if phase == parameters.bits:
            raise ValueError(f"all {parameters.bits} phases are over")
        if type(self.step) is not int or not 0 <= self.step <= parameters.steps:
            raise ValueError(f"step {self.step!r} is not in 0..{parameters.steps}")
        if not self.forest.nodes <= self.start.nodes <= self.graph.nodes:
            raise ValueError("the nodes of F_j must be in F_0, and those of F_0 in the graph")
        mask = parameters.mask(phase)
        red = frozenset([v for v, q in root.items() if not q & mask])
        object.__setattr__(self, "red", red)
        object.__setattr__(self, "blue", self.forest.nodes - red)

    @property
    def graph(self) -> Graph:
        return self.terminals.graph

    @property
    def parameters(self) -> Parameters:
        return self.terminals.parameters

    @property
    def phase(self) -> int:
        return self.terminals.phase

    def frontier(self) -> frozenset[Identifier]:
        """The blue nodes that have a red neighbour."""
        neighbors, apart = self.graph.neighbors, self.red.isdisjoint
        return frozenset([v for v in self.blue if not apart(neighbors[v])])


@dataclass(frozen=True, slots=True, order=True)
class Proposal:
    """A blue node's offer of its subtree to a red tree, with the answer."""

    proposer: Identifier
    """The top of the subtree."""
    neighbor: Identifier
    """The red neighbour: its tree gets the offer, and it is the new parent on acceptance."""
    accepted: bool
    """Whether that tree grew."""

    def __post_init__(self) -> None:
        identifier(self.proposer)
        identifier(self.neighbor)
        if type(self.accepted) is not bool:
            raise ValueError(f"accepted must be a bool, not {self.accepted!r}")


@dataclass(frozen=True, slots=True)
class Step:
    """What happened between `F_j` and `F_{j+1}`. The step rules say whether it was legal."""

    proposals: tuple[Proposal, ...]
    """Sorted by proposer, one for each."""
    deleted: frozenset[Identifier]
    """The nodes that died."""

    def __post_init__(self) -> None:
        proposals = tuple(sorted(self.proposals, key=lambda proposal: proposal.proposer))
        listed_once.require([proposal.proposer for proposal in proposals], "the proposers")
        object.__setattr__(self, "proposals", proposals)
        object.__setattr__(self, "deleted", identifiers(tuple(self.deleted)))

    def offers(self, before: Forest) -> Mapping[Identifier, int]:
        """How many nodes each tree was offered, by root. Trees with no offer are left out."""
        offered: Counter[Identifier] = Counter()
        for proposal in self.proposals:
            offered[before.root[proposal.neighbor]] += before.size[proposal.proposer]
        return dict(offered)


@rule("nodes.once", "No list of children, proposers, deleted or clustered nodes repeats a node.")
def listed_once(nodes: Iterable[int], where: str) -> Witness | None:
    for v, times in Counter(nodes).items():
        if times > 1:
            return Witness(f"node {v} appears {times} times among {where}", (v,))
    return None
