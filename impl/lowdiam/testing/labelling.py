"""Identifier schemes, and identifiers that make chosen nodes the terminals of a chosen phase."""

from collections.abc import Callable, Mapping
from random import Random

from lowdiam_spec import BitOrder, Graph, Parameters

from .shapes import Shape

Labels = tuple[list[int], int]
"""An identifier for each node of a shape, and `b`."""


def fewest_bits(count: int) -> int:
    return max(1, (count - 1).bit_length())


def mirrored(word: int, bits: int) -> int:
    return int(f"{word:0{bits}b}"[::-1], 2)


def as_read(words: list[int], bits: int, order: BitOrder) -> list[int]:
    """The identifiers whose bits the phases read as these words, from the left; and the reverse."""
    return words if order is BitOrder.MSB else [mirrored(word, bits) for word in words]


def _by_position(code: Callable[[int, int], int]) -> Callable[[int, BitOrder, Random], Labels]:
    def scheme(count: int, order: BitOrder, rng: Random) -> Labels:
        bits = fewest_bits(count)
        return [code(k, bits) for k in range(count)], bits

    return scheme


def _shuffled(count: int, order: BitOrder, rng: Random) -> Labels:
    bits = fewest_bits(count)
    return rng.sample(range(1 << bits), count), bits


def _one_red(count: int, order: BitOrder, rng: Random) -> Labels:
    half = 1 << fewest_bits(count - 1)
    words = rng.sample(range(half, 2 * half), count - 1)
    words.insert(rng.choice((0, rng.randrange(count))), rng.randrange(half))
    return as_read(words, half.bit_length(), order), half.bit_length()


def _one_blue(count: int, order: BitOrder, rng: Random) -> Labels:
    identifiers, bits = _one_red(count, order, rng)
    return [v ^ ((1 << bits) - 1) for v in identifiers], bits


def _shared_prefix(count: int, order: BitOrder, rng: Random) -> Labels:
    suffixes, bits = _shuffled(count, order, rng)
    length = rng.randint(2, 10)
    prefix = rng.getrandbits(length) << bits
    return as_read([prefix | suffix for suffix in suffixes], bits + length, order), bits + length


def _sparse(count: int, order: BitOrder, rng: Random) -> Labels:
    bits = fewest_bits(count) + rng.randint(1, 6)
    return rng.sample(range(1 << bits), count), bits


def _wide(count: int, order: BitOrder, rng: Random) -> Labels:
    """Over 64 bits, of which only a few at each end tell nodes apart."""
    words, used = _shuffled(count, order, rng)
    bits, low = rng.randint(65, 64 + used), rng.randint(0, used)
    middle = rng.getrandbits(bits - used) << low
    return [word >> low << (bits - used + low) | middle | word % (1 << low) for word in words], bits


SCHEMES: Mapping[str, Callable[[int, BitOrder, Random], Labels]] = {
    "sorted": _by_position(lambda k, bits: k),
    "reversed": _by_position(lambda k, bits: (1 << bits) - 1 - k),
    "gray": _by_position(lambda k, bits: k ^ k >> 1),
    "bit-reversed": _by_position(mirrored),
    "shuffled": _shuffled,
    "one-red": _one_red,
    "one-blue": _one_blue,
    "shared-prefix": _shared_prefix,
    "sparse": _sparse,
    "wide": _wide,
}
"""Each gives distinct identifiers to one node or more."""


def plantable_phases(shape: Shape, bits: int) -> range:
    """The phases in which the marked nodes can be made the only terminals."""
    others = shape.size - len(shape.red) - len(shape.blue)
    if 4 * others > 3 << bits:
        return range(0)
    rivals = max(len(shape.red), len(shape.blue), 1)
    return range(1 if 2 * others <= 1 << bits else 2, bits - (rivals - 1).bit_length())


def plant(shape: Shape, parameters: Parameters, phase: int, rng: Random | None = None) -> Graph:
    """Give identifiers so that the marked nodes are the red and blue terminals of `phase`.

    They are red in every earlier phase, and each other node is blue in phase 0 or 1, so their
    trees swallow the rest. That can cost nodes, if a tree grows large and meets a small offer.
    """
    bits = parameters.bits
    room = 1 << (bits - 1 - phase)
    word: dict[int, int] = {}
    for base, marked in ((0, shape.red), (room, shape.blue)):
        suffixes = rng.sample(range(room), len(marked)) if rng else range(len(marked))
        word.update((v, base + suffix) for v, suffix in zip(marked, suffixes, strict=True))
    others = [v for v in range(shape.size) if v not in word]
    first = 1 << (bits - plantable_phases(shape, bits).start)
    word.update((v, first + k) for k, v in enumerate(others))
    return shape.named(as_read([word[v] for v in range(shape.size)], bits, parameters.bit_order))
