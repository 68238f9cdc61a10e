"""A graph as its source gave it, before identifiers are assigned."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

__all__ = ["RawGraph"]


@dataclass(frozen=True)
class RawGraph:
    """Named nodes and listed edges. Large graphs hold `range`s and `memoryview`s of arrays."""

    names: Sequence[Hashable]
    """Distinct node names, in any order. From a file they are all `int` or all `str`."""
    tails: Sequence[int]
    """One end of each listed edge, as a position in `names`. Loops and repeats may occur."""
    heads: Sequence[int]
    """The other end."""
    directed: bool = False
    """Whether the source gave its edges a direction."""
    weighted: bool = False
    """Whether the source carried weights or other columns."""
