"""Small cases, each built to put one rule to the test under any bit order and epsilon.

Each takes the fewest bits that it can. A threshold needs a tree of about `b / epsilon` nodes, so
a gadget that has one may raise `ValueError` for an epsilon below 1/1000.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction

from lowdiam_spec import BitOrder, Parameters
from lowdiam_spec.values.read_only import ReadOnlyDict

from . import situations
from .case import Case
from .labelling import plant, plantable_phases
from .shapes import Shape
from .situations import size_for

__all__ = [
    "GADGETS",
    "blue_terminal_absorbed",
    "blue_terminal_deleted",
    "component_split",
    "deep_blue_subtree",
    "long_growth",
    "offer_at_threshold",
    "offer_over_threshold",
    "offer_under_threshold",
    "proposer_between_trees",
    "subtree_deleted",
]

_MSB, _HALF = BitOrder.MSB, Fraction(1, 2)
_WIDTHS = range(2, 17)


def _planted(
    name: str,
    build: Callable[[int], Shape | None],
    bit_order: BitOrder,
    epsilon: Fraction,
    *,
    latest: int = 1,
) -> Case:
    """Only a star is sure to come whole through two phases, so only it may set `latest=2`."""
    for bits in _WIDTHS:
        shape = build(bits)
        if shape and (phases := plantable_phases(shape, bits)) and phases[0] <= latest:
            parameters = Parameters(bits, bit_order, epsilon)
            return Case(plant(shape, parameters, phases[0]), parameters, name)
    raise ValueError(f"with epsilon {epsilon}, {name} needs more than {_WIDTHS[-1]} bits")


def _offer(
    name: str, offered: int, margin: int, order: BitOrder, epsilon: Fraction, rooted: bool = True
) -> Case:
    def build(bits: int) -> Shape | None:
        size = size_for(offered, margin, bits, epsilon)
        return situations.offer(size, [offered], rooted=rooted) if size < 1 << bits else None

    return _planted(name, build, order, epsilon, latest=2)


def offer_at_threshold(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A red tree is offered exactly its threshold, and must accept.

    If no tree of up to 1,000 nodes has a whole threshold, it gets the least offer that it accepts.
    """

    def exact(bits: int) -> Shape | None:
        share = epsilon / bits
        if share.denominator > 1000:
            return None
        return situations.offer(share.denominator, [share.numerator])

    try:
        return _planted("offer_at_threshold", exact, bit_order, epsilon, latest=2)
    except ValueError:
        return _offer("offer_at_threshold", 1, 0, bit_order, epsilon)


def offer_under_threshold(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A red tree is offered one node less than it needs, and must decline."""
    return _offer("offer_under_threshold", 1, -1, bit_order, epsilon)


def offer_over_threshold(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A red tree is offered one node more than it needs, by a single proposer."""
    return _offer("offer_over_threshold", 3, 1, bit_order, epsilon)


def subtree_deleted(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A declined proposer takes its child with it, and its terminal lives on."""
    return _offer("subtree_deleted", 2, -1, bit_order, epsilon, rooted=False)


def component_split(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """The one node between a red and a blue tree is deleted, which leaves two clusters."""
    return _offer("component_split", 1, -1, bit_order, epsilon, rooted=False)


def blue_terminal_deleted(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A blue terminal proposes its tree of two nodes, and both die."""
    return _offer("blue_terminal_deleted", 2, -1, bit_order, epsilon)


def blue_terminal_absorbed(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A blue terminal proposes its tree of three nodes, and stops being a terminal."""
    return _planted(
        "blue_terminal_absorbed", lambda _: situations.offer(2, [3]), bit_order, epsilon
    )


def deep_blue_subtree(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """A blue path touches red at the depths 1 and 3. Only the upper node may propose."""
    return _planted("deep_blue_subtree", lambda _: situations.ladder(3, [1, 3]), bit_order, epsilon)


def proposer_between_trees(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """One proposer touches three red trees. Two would accept it, and one would decline."""

    def build(bits: int) -> Shape | None:
        size = size_for(1, -1, bits, epsilon)
        return situations.crossroads([size, 2, 1]) if size < 1 << bits else None

    return _planted("proposer_between_trees", build, bit_order, epsilon)


def long_growth(bit_order: BitOrder = _MSB, epsilon: Fraction = _HALF) -> Case:
    """One red tree grows for `2b + 2` steps of phase 0, each time by as little as it can."""
    return _planted(
        "long_growth", lambda b: situations.funnel(2 * b + 2, b, epsilon), bit_order, epsilon
    )


GADGETS: Mapping[str, Callable[[BitOrder, Fraction], Case]] = ReadOnlyDict(
    {
        gadget.__name__: gadget
        for gadget in (
            *(offer_at_threshold, offer_under_threshold, offer_over_threshold),
            *(subtree_deleted, component_split, blue_terminal_deleted, blue_terminal_absorbed),
            *(deep_blue_subtree, proposer_between_trees, long_growth),
        )
    }
)
"""Every gadget, by name."""


def gadgets_for(bit_order: BitOrder, epsilon: Fraction) -> Iterator[Case]:
    for gadget in GADGETS.values():
        with suppress(ValueError):  # There is no such gadget for a tiny epsilon.
            yield gadget(bit_order, epsilon)
