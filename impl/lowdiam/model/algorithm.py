"""An algorithm as a value: what it promises, and what computes it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lowdiam_spec import Clustering, Graph, Parameters, Rule

from .job import Engine


@dataclass(frozen=True)
class Guarantee:
    coverage: Callable[[Parameters], Mapping[str, Fraction]]
    """The least share of clustered nodes: `clustered`, and perhaps `clustered_sharp`."""

    radius: Callable[[Parameters], int]

    strong: bool
    """Whether each cluster is connected, and comes with a tree that spans it."""

    rounds: Callable[[Parameters], int] | None = None
    """The CONGEST rounds of one clustering, unless the algorithm is sequential."""

    colors: Callable[[Parameters, int], int] = Parameters.color_bound
    """The most colours that so many nodes need."""

    expected: bool = False
    """Whether coverage, radius, rounds and colours hold only in expectation."""


@dataclass(frozen=True)
class Algorithm:
    name: str
    guarantee: Guarantee

    rules: Sequence[Rule[Graph, Parameters, Clustering]]
    """What each of its clusterings is held to."""

    engines: Mapping[str, Engine]
    """By name. There is always a `reference`."""

    traced: bool = False
    """Whether its runs can be written as traces."""

    origin: str | None = None
    """For a reconstruction: that it is one, and of whose idea. It is shown with the name."""

    @property
    def randomised(self) -> bool:
        """Whether its result depends on the seed."""
        return self.guarantee.expected


def plain_coverage(given: Parameters) -> dict[str, Fraction]:
    return {"clustered": 1 - given.epsilon}


def blamed_coverage(given: Parameters) -> dict[str, Fraction]:
    """What is kept if each of `b` phases deletes at most `epsilon / b` of its red nodes."""
    bits = given.bits
    return {"clustered": given.share_kept(bits), "clustered_sharp": given.sharp_share_kept(bits)}
