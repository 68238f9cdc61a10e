"""Graphs before they have identifiers: the families, and ways to glue them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from math import isqrt
from random import Random

from lowdiam_spec import Graph

Edge = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """A graph on the nodes `0..size-1`. A gadget also marks the terminals that it wants."""

    size: int
    edges: tuple[Edge, ...]
    red: tuple[int, ...] = ()
    blue: tuple[int, ...] = ()

    def named(self, identifiers: Sequence[int]) -> Graph:
        return Graph.of(identifiers, [(identifiers[v], identifiers[w]) for v, w in self.edges])


def _shape(size: int, *parts: Iterable[Edge]) -> Shape:
    edges = {(min(edge), max(edge)) for part in parts for edge in part if edge[0] != edge[1]}
    return Shape(size, tuple(sorted(edges)))


def path(size: int, rng: Random) -> Shape:
    return _shape(size, pairwise(range(size)))


def cycle(size: int, rng: Random) -> Shape:
    return _shape(size, ((v, (v + 1) % size) for v in range(size)))


def grid(size: int, rng: Random) -> Shape:
    """The last row may be short."""
    width = rng.randint(2, max(2, isqrt(size)))
    across = ((v - 1, v) for v in range(size) if v % width)
    return _shape(size, across, ((v - width, v) for v in range(width, size)))


def tree(size: int, rng: Random) -> Shape:
    reach = rng.choice((2, 4, size))
    return _shape(size, ((rng.randrange(max(0, v - reach), v), v) for v in range(1, size)))


def star(size: int, rng: Random) -> Shape:
    return _shape(size, ((0, v) for v in range(1, size)))


def broom(size: int, rng: Random) -> Shape:
    """A star whose last leaf goes on as a path."""
    bristles = rng.randint(size // 2, size)
    return _shape(size, ((0 if v <= bristles else v - 1, v) for v in range(1, size)))


def comb(size: int, rng: Random) -> Shape:
    """A path with an equally long path hanging from each node."""
    tooth = rng.randint(2, 4)
    return _shape(size, ((v - 1 if v % tooth else v - tooth, v) for v in range(1, size)))


def caterpillar(size: int, rng: Random) -> Shape:
    spine = rng.randint(1, max(1, size // 2))
    return _shape(size, ((v - 1 if v < spine else rng.randrange(spine), v) for v in range(1, size)))


def lollipop(size: int, rng: Random) -> Shape:
    head = rng.randint(size // 4, min(2 * size // 3, size // 4 + 8))
    return _shape(size, combinations(range(head), 2), pairwise(range(size)))


def barbell(size: int, rng: Random) -> Shape:
    bell = rng.randint(size // 5, min(size // 2, size // 5 + 6))
    bells = (combinations(range(first, first + bell), 2) for first in (0, size - bell))
    return _shape(size, *bells, pairwise(range(size)))


def expander(size: int, rng: Random) -> Shape:
    """A cycle and a random matching, which expands with high probability."""
    order = rng.sample(range(size), size)
    return _shape(size, cycle(size, rng).edges, zip(order[::2], order[1::2], strict=False))


def sparse(size: int, rng: Random) -> Shape:
    """Random edges, so often several components and isolated nodes."""
    count = rng.randint(size // 2, 2 * size)
    return _shape(size, ((rng.randrange(size), rng.randrange(size)) for _ in range(count)))


FAMILIES: Mapping[str, Callable[[int, Random], Shape]] = {
    family.__name__: family
    for family in (
        *(path, cycle, grid, tree, star, broom, comb, caterpillar),
        *(lollipop, barbell, expander, sparse),
    )
}
"""Each gives a shape of exactly the size asked for, from 1 up."""

GLUINGS = ("bridge", "node", "seam", "apart")
"""By one edge, at a shared node, by three edges, or not at all."""


def glue(first: Shape, second: Shape, how: str, rng: Random, at: int | None = None) -> Shape:
    """Join node 0 of `second` to the node `at` of `first`, by default a random one."""
    at = rng.randrange(first.size) if at is None else at
    shared = how == "node"
    size = first.size + second.size - shared
    place = [at] * shared + list(range(first.size, size))
    links = [(at, place[0])] if how in ("bridge", "seam") else []
    if how == "seam":
        links += [(rng.randrange(first.size), rng.choice(place)) for _ in range(2)]
    edges = _shape(size, first.edges, links, ((place[v], place[w]) for v, w in second.edges)).edges
    red, blue = (
        [place[v] for v in marks if v or not shared] for marks in (second.red, second.blue)
    )
    return Shape(size, edges, (*first.red, *red), (*first.blue, *blue))
