"""What a sweep covers."""

import os
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from lowdiam_spec import BitOrder, Parameters

from ..model.errors import InputError
from ..model.identifiers import plain_number
from ..model.options import MAX_BITS, Epsilon, one_of, parse_epsilon

MAX_NODES = 11
"""Twelve nodes have 2^66 labelled graphs."""


@dataclass(frozen=True, kw_only=True)
class Plan:
    """Give either `nodes` or `graphs`. An unusable plan raises `InputError`."""

    nodes: int | None = None
    """Sweep every labelled graph of at most this many nodes."""
    graphs: str | os.PathLike[str] | None = None
    """Sweep the graphs of this graph6 or sparse6 file; `-` is standard input."""
    ids: Literal["given", "all"] | int = "given"
    """Keep 0 to n - 1, try all assignments of `b`-bit identifiers, or sample this many a graph."""
    seed: int = 0
    """For the samples."""
    choices: str = "all"
    """`all` legal choices, or only the `canonical` ones."""
    bits: int | None = None
    """`b`. The default is the fewest that hold n - 1, for each graph."""
    bit_order: str = "msb"
    epsilon: Epsilon = Fraction(1, 2)

    def __post_init__(self) -> None:
        for name in ("nodes", "ids", "seed", "bits"):
            object.__setattr__(self, name, plain_number(getattr(self, name)))
        if (self.nodes is None) == (self.graphs is None):
            raise InputError("give either a number of nodes or a graph6 file")
        _within("nodes", self.nodes, 0, MAX_NODES)
        _within("bits", self.bits, 1, MAX_BITS)
        if self.ids not in ("given", "all") and (type(self.ids) is not int or self.ids < 1):
            raise InputError(f"ids must be given, all or a number of samples, not {self.ids!r}")
        one_of("choices", self.choices, ("all", "canonical"))
        one_of("bit order", self.bit_order, BitOrder)
        object.__setattr__(self, "epsilon", parse_epsilon(self.epsilon))

    def width(self, nodes: int) -> int:
        """`b` for a graph of this size."""
        needed = max(1, nodes - 1).bit_length()
        if self.bits is not None and self.bits < needed:
            raise InputError(f"too few bits: {nodes} nodes need {needed}, but bits is {self.bits}")
        return self.bits or needed

    def parameters(self, nodes: int) -> Parameters:
        return Parameters(self.width(nodes), BitOrder(self.bit_order), Fraction(self.epsilon))

    def settings(self) -> dict[str, object]:
        """All that bears on the outcome, but for the content of the file."""
        return {
            "nodes": self.nodes,
            "ids": self.ids,
            "seed": self.seed if isinstance(self.ids, int) else None,
            "choices": self.choices,
            "bits": self.bits,
            "bit_order": str(self.bit_order),
            "epsilon": str(self.epsilon),
        }


def _within(name: str, value: int | None, least: int, most: int) -> None:
    if value is not None and (type(value) is not int or not least <= value <= most):
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
