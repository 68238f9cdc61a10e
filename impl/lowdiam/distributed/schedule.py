"""When each part of the protocol happens. Every node works it out from the parameters alone.

proofs_notes/congest-protocol.md shows why each stage is long enough.
"""

from dataclasses import dataclass
from math import ceil
from typing import Self

from lowdiam_spec import Parameters


@dataclass(frozen=True, slots=True)
class Schedule:
    colors: int
    phases: int
    steps: int
    depth: int
    """`D`: no tree is ever deeper."""

    @classmethod
    def of(cls, parameters: Parameters, decompose: bool) -> Self:
        bits, epsilon = parameters.bits, parameters.epsilon
        # Nobody knows n, but it is at most 2^b, and this many colours halve what is left.
        halving = ceil(epsilon / (1 - epsilon))
        colors = bits * halving + 1 if decompose else 1
        return cls(colors, bits, parameters.steps, parameters.radius_bound(bits))

    # A sum climbs a tree by the clock: a node at depth d passes it on d rounds before it is due.

    @property
    def census_due(self) -> int:
        """The round of a phase in which a red root knows the size of its tree."""
        return 2 * self.depth + 1

    @property
    def sizes_due(self) -> int:
        """The round of a step by which every proposer knows the size of its subtree."""
        return 2 * self.depth

    @property
    def offers_due(self) -> int:
        """The round of a step in which a red root has all its offers, and decides."""
        return self.sizes_due + 1 + self.depth

    @property
    def search_rounds(self) -> int:
        return self.census_due + 1

    @property
    def step_rounds(self) -> int:
        """The verdict goes down, and the neighbours of new red nodes hear of it."""
        return self.offers_due + self.depth + 2

    @property
    def phase_rounds(self) -> int:
        return self.search_rounds + self.steps * self.step_rounds

    @property
    def color_rounds(self) -> int:
        """One round of greetings, and then the phases."""
        return 1 + self.phases * self.phase_rounds

    @property
    def rounds(self) -> int:
        return self.colors * self.color_rounds

    def phase_start(self, color: int, phase: int) -> int:
        return color * self.color_rounds + 1 + phase * self.phase_rounds
