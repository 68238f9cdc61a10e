"""Random shapes: glued families, and variations on the gadgets."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from random import Random

from . import situations
from .labelling import fewest_bits, plantable_phases
from .shapes import FAMILIES, GLUINGS, Shape, glue

Sketch = tuple[str, Shape, int]
"""A name, a shape with marked terminals, and the `b` that it was built for."""


def random_shape(
    rng: Random, size: int, families: Sequence[str] = tuple(FAMILIES)
) -> tuple[str, Shape]:
    """One family, or up to three glued together, on at most `size` nodes."""
    detail = Random(rng.getrandbits(32))
    name, shape = "", Shape(0, ())
    for part in _parts(rng, size, 3):
        family = rng.choice(families)
        piece = FAMILIES[family](part, detail)
        if name:
            how = rng.choice(GLUINGS)
            name, shape = f"{name}-{how}-{family}", glue(shape, piece, how, detail)
        else:
            name, shape = family, piece
    return name, shape


def _parts(rng: Random, total: int, most: int) -> list[int]:
    parts = [total]
    for _ in range(rng.randint(0, most - 1)):
        if parts[-1] > 1:
            cut = rng.randint(1, parts[-1] - 1)
            parts[-1:] = cut, parts[-1] - cut
    return parts


@lru_cache(maxsize=256)
def _offers(margin: int, max_nodes: int, epsilon: Fraction) -> Sequence[tuple[int, int, int]]:
    """Each `(bits, size, offered)` that fits. Exact ties, where there are any, oust the rest."""
    fitting = [
        (bits, size, offered)
        for bits in range(2, 13)
        for offered in range(1 + (margin > 0), 10)
        if (size := situations.size_for(offered, margin, bits, epsilon)) + offered
        <= min(max_nodes, (3 << bits >> 2) + 2)
    ]
    ties = [(b, size, offered) for b, size, offered in fitting if b * offered == epsilon * size]
    return ties or fitting


def _offer(
    name: str, margin: int, rng: Random, max_nodes: int, epsilon: Fraction, least: int = 1
) -> Sketch | None:
    fitting = _offers(margin, max_nodes, epsilon)
    if not fitting:
        return None
    bits, size, offered = rng.choice([each for each in fitting if each[2] >= least] or fitting)
    subtrees = _parts(rng, offered, 1 if least > 1 else 3)
    shape = situations.offer(size, subtrees, rooted=rng.choice((True, False)))
    if shape.size > max_nodes or not plantable_phases(shape, bits):
        shape = situations.offer(size, [offered])
    return name, shape, bits


def tying_epsilon(rng: Random, max_nodes: int) -> Fraction:
    """An epsilon made for one tie. Few of these are exact in floating point."""
    size = rng.randint(4, max(4, max_nodes - 4))
    bits = fewest_bits(size) + rng.randint(0, 2)
    offered = rng.randint(1, max(1, min(4, (size - 1) // bits)))
    return Fraction(bits * offered, size) if bits * offered < size else Fraction(1, 2)


def tie(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch | None:
    return _offer("offer_at_threshold", 0, rng, max_nodes, epsilon)


def _under(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch | None:
    return _offer("offer_under_threshold", -1, rng, max_nodes, epsilon)


def _over(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch | None:
    return _offer("offer_over_threshold", 1, rng, max_nodes, epsilon)


def _subtree(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch | None:
    return _offer("subtree_deleted", -1, rng, max_nodes, epsilon, least=2)


def _ladder(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch:
    depth = rng.randint(1, max(1, min(10, max_nodes // 2 - 1)))
    shape = situations.ladder(depth, sorted({rng.randint(0, depth) for _ in range(3)}))
    return "deep_blue_subtree", shape, fewest_bits(shape.size) + 1


def _crossroads(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch:
    bits = rng.randint(4, max(4, fewest_bits(max_nodes)))
    declining = min(max_nodes, situations.size_for(1, -1, bits, epsilon))
    sizes = [rng.choice((1, 2, declining - 1, declining)) or 1 for _ in range(rng.randint(2, 3))]
    return "proposer_between_trees", situations.crossroads(sizes), bits


def _funnel(rng: Random, max_nodes: int, epsilon: Fraction) -> Sketch:
    bits = rng.randint(3, max(3, fewest_bits(max_nodes) + 1))
    steps = rng.randint(bits, 4 * bits)
    while (shape := situations.funnel(steps, bits, epsilon)).size > min(max_nodes, 2 ** (bits - 1)):
        steps -= 1
    return "long_growth", shape, bits


def few_terminals(rng: Random, max_nodes: int, epsilon: Fraction, most: int = 6) -> Sketch:
    """Any family with a few terminals, so that trees are large and deep from the start."""
    name, shape = random_shape(rng, rng.randint(1, max_nodes))
    marked = list({rng.randrange(shape.size): None for _ in range(rng.randint(2, most))})
    shape = replace(shape, red=tuple(marked[::2]), blue=tuple(marked[1::2]))
    return name, shape, fewest_bits(shape.size) + rng.randint(0, 1)


SKETCHES: tuple[Callable[[Random, int, Fraction], Sketch | None], ...] = (
    *[tie] * 6,
    *[_subtree] * 8,
    *[_under, few_terminals] * 2,
    *(_over, _ladder, _crossroads, _funnel),
)
"""Repeated by weight. Each takes the most nodes and epsilon, but may overshoot or give up."""
