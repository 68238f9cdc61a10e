"""What every engine takes and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, Self

from lowdiam_spec import Clustering, Identifier, Parameters

from ..trace import Line
from .network import Network
from .traffic import Traffic

NONE = -1
"""In an `Outcome`: no colour, no terminal or no parent."""


class Level(StrEnum):
    """How much is checked. Each level includes those after it."""

    STEP = "step"
    PHASE = "phase"
    RESULT = "result"
    OFF = "off"

    def includes(self, other: "Level") -> bool:
        return _ORDER.index(self) <= _ORDER.index(other)


_ORDER = tuple(Level)

LevelName = Literal["step", "phase", "result", "off"] | Level


@dataclass(frozen=True)
class Job:
    network: Network
    parameters: Parameters
    level: Level
    decompose: bool = False
    """Whether to repeat the clustering until every node has a colour."""
    on_line: Callable[[Line], None] | None = None
    """Given each line of the trace, if one is wanted."""
    on_phase: Callable[[int, int], None] | None = None
    """Told the colour and the number of each phase as it begins."""

    seed: int = 0
    """For a randomised algorithm."""
    policy: Callable[[Identifier, tuple[Identifier, ...]], Identifier] | None = None
    """For the reference, if its choices are not to be the canonical ones."""


@dataclass(frozen=True)
class Outcome:
    """A clustering or a decomposition, as flat sequences by position in the network."""

    color: Sequence[int]
    """0 for every clustered node of a clustering."""
    terminal: Sequence[int]
    """The position of the terminal of each node's cluster."""
    parent: Sequence[int]
    """The position of each node's parent in the last forest."""
    radius: int
    """The depth of the deepest tree; for weak clusters, the longest chain of joins."""
    checks: Mapping[str, int]
    """How often each rule was applied."""
    traffic: Traffic | None = None
    """What the run cost, if it was simulated."""
    seed: int | None = None
    """The seed, if the outcome depends on it."""

    @classmethod
    def of_colors(
        cls, network: Network, colors: Sequence[Clustering], checks: Mapping[str, int]
    ) -> Self:
        """Flatten the spec's values. Clusters without trees add no parents and no radius."""
        position: dict[int | None, int] = {v: k for k, v in enumerate(network.identifiers)}
        position[None] = NONE
        color, terminal, parent = ([NONE] * network.node_count for _ in range(3))
        radius = 0
        for number, clustering in enumerate(colors):
            for cluster in clustering.clusters:
                for v in cluster.nodes:
                    color[position[v]], terminal[position[v]] = number, position[cluster.terminal]
                if cluster.tree is not None:
                    radius = max(radius, *cluster.tree.depth.values())
                    for v, above in cluster.tree.parent.items():
                        parent[position[v]] = position[above]
        return cls(color, terminal, parent, radius, checks)


Engine = Callable[[Job], Outcome]
