"""Requests with no planned run: many small components, odd identifiers, and large random graphs."""

from collections.abc import Callable, Iterable, Iterator
from math import isqrt
from random import Random

from lowdiam_spec import Parameters

from ..labelling import as_read, fewest_bits
from ..request import Request

Edges = Iterator[tuple[int, int]]
Graphs = Callable[[int, Parameters, Random, bool], Request]
"""From a value, to a request with the given parameters."""


def nodes(x: int, given: Parameters, rng: Random, late: bool) -> Request:
    """Pairs, so that every node matters, the last most of all. Identifiers have uneven gaps."""
    ids = _spread(x, given.bits, rng)
    taken = set(ids)
    for k in range(min(given.bits, x // 2 - 1)):  # A pair that only this bit's phase can join.
        if (twin := ids[2 * k] ^ 1 << k) not in taken:
            ids[2 * k + 1] = twin
            taken.add(twin)
    pairs = list(zip(ids[::2], ids[1::2], strict=False))
    if x > 1 and x % 2:
        pairs.append((ids[-2], ids[-1]))
    return Request.sorting(ids, pairs, given)


def _spread(count: int, bits: int, rng: Random) -> list[int]:
    """Rising identifiers, one from each of so many nearly equal parts of the range."""
    return [rng.randrange((k << bits) // count, (k + 1 << bits) // count) for k in range(count)]


def clusters(x: int, given: Parameters, rng: Random, late: bool) -> Request:
    return Request(range(x + 1), [(x - 1, x)], given)


def identifier(x: int, given: Parameters) -> Request:
    """Each neighbour differs from it in one bit, so any bit that is lost confuses two nodes."""
    top = given.bits - 1
    places = [k for k in range(given.bits) if k < 66 or k == top or k.bit_count() == 1]
    leaves = [x ^ 1 << k for k in places]
    return Request.sorting([x, *leaves], [(x, v) for v in leaves], given)


def largest_identifier(x: int, given: Parameters) -> Request:
    """It is joined only to the one before it, so both are terminals for as long as they can be."""
    return Request.sorting({0, x // 2, max(0, x - 1), x}, [(x - 1, x)] * (x > 0), given)


def _wild(draw: Callable[[int, Random], Iterable[tuple[int, int]]], shuffled: bool) -> Graphs:
    def build(x: int, given: Parameters, rng: Random, late: bool) -> Request:
        used = fewest_bits(x) if late else given.bits
        gap, prefix = (1 << used) // x, rng.getrandbits(given.bits - used) << used
        words = [prefix + k * gap + rng.randrange(gap) for k in range(x)]
        ids = as_read(words, given.bits, given.bit_order)
        if shuffled:
            rng.shuffle(ids)
        edges = {(ids[min(edge)], ids[max(edge)]) for edge in draw(x, rng) if edge[0] != edge[1]}
        return Request.sorting(ids, edges, given)

    return build


def _uniform(x: int, rng: Random) -> Edges:
    return ((rng.randrange(x), rng.randrange(x)) for _ in range(rng.randint(x, 3 * x)))


def _lattice(x: int, rng: Random, kept: float = 1) -> Edges:
    width = isqrt(x)
    for v in range(x):
        for w in ([v - 1] if v % width else []) + ([v - width] if v >= width else []):
            if rng.random() < kept:
                yield v, w


def _preferential(x: int, rng: Random) -> Edges:
    ends = [0]
    for v in range(1, x):
        for w in rng.choices(ends, k=rng.randint(1, 3)):
            ends += (v, w)
            yield v, w


random = _wild(_uniform, shuffled=True)
mesh = _wild(_lattice, shuffled=True)
roads = _wild(lambda x, rng: _lattice(x, rng, 0.7), shuffled=False)
hubs = _wild(_preferential, shuffled=True)
