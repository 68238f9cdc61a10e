"""The fixed ladder: which values of each family are asked for."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from lowdiam_spec import BitOrder, Parameters

from ..limits import Limits
from .families import FAMILIES
from .family import Family, Rung

POWERS = range(4, 17)
_WORDS = (7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 127, 128)
"""The widths at which integers and floats give out."""

_CHEAP = 5_000
"""Nodes. A larger rung is asked for just over its power only, except at 2^8."""

_LATE = 9_000
"""Nodes. The most for a family's second rung in the last phases."""

_RANDOM = (100, 300, 1_000, 3_000, 10_000)
_LONG_EPSILON = Fraction(1_048_573, 2_097_143)
"""Nearly 1/2, but it takes the growth test's products beyond 32 bits."""


def ladder(limits: Limits) -> list[Rung]:
    """Smallest first."""
    rungs = [rung for family in FAMILIES.values() for rung in _of(family, limits)]
    rungs += filter(None, _wide(limits))
    if limits.vary:
        other = replace(limits, bit_order=BitOrder.LSB, epsilon=Fraction(2, 3))
        small = replace(other, max_nodes=min(limits.max_nodes, 1_000))
        rungs += [rung for family in FAMILIES.values() for rung in _of(family, small)]
        for name in ("offer-product", "size-product"):
            rungs += _of(FAMILIES[name], replace(limits, epsilon=_LONG_EPSILON))
    named = {rung.name: rung for rung in rungs}.values()
    return sorted(named, key=_place)


def _place(rung: Rung) -> tuple[int, int]:
    """Mixtures wait, since a fault of one quantity is better explained by its own family."""
    return rung.cost * (8 if rung.family.mixed else 1), rung.value


def _wide(limits: Limits) -> Iterator[Rung | None]:
    """Each family again in the last phases, and large requests with wide identifiers."""
    modest = replace(limits, max_nodes=min(limits.max_nodes, _LATE))
    for family in FAMILIES.values():
        if family.quantity is None:
            yield family.rung(1_000, limits, 0, "late")
        elif family.quantity not in ("nodes", "clusters", "identifier", "phase_number"):
            yield family.rung(33, limits, 0, "late")
            yield family.rung(1_025, modest, 0, "late") or family.rung(129, modest, 0, "late")
    yield FAMILIES["random"].rung(min(limits.max_nodes, 50_000), limits, 0, "wide")
    # Wider identifiers would make these too costly to send.
    word = replace(limits, max_bits=min(limits.max_bits, 31))
    nodes, most = FAMILIES["nodes"], limits.max_nodes
    yield nodes.rung(most, word, 0, "wide") or nodes.rung(most, limits)
    yield FAMILIES["ties"].rung(2_049, word, 0, "wide")
    product = FAMILIES["offer-product"]
    scale = product.scale(Parameters(word.max_bits, epsilon=limits.epsilon))
    yield product.rung(-(-(2**20) // scale), word, 0, "wide")


def _of(family: Family, limits: Limits) -> list[Rung]:
    rungs: list[Rung] = []
    for x, always in _values(family, limits):
        if rung := family.rung(x, limits):
            rungs += [rung] * (always or rung.draft.nodes <= _CHEAP)
        elif rungs and family.bounded:
            break
    rungs += filter(None, (family.rung(x, limits) for x in family.also))
    needless = {2**k + 1 for k in family.left_out}
    return [rung for rung in rungs if rung.value not in needless or rung is rungs[-1]]


def _values(family: Family, limits: Limits) -> Iterator[tuple[int, bool]]:
    """Each value, and whether it is worth a large request."""
    widest, given = limits.max_bits, Parameters(min(16, limits.max_bits), epsilon=limits.epsilon)
    if family.quantity is None:
        yield from ((x, family.name != "gadgets") for x in _RANDOM)
    elif family.quantity == "phase_number":
        late = (power + side for power in (128, 256) for side in (-1, 0, 1))
        yield from ((x, True) for x in (*range(min(widest, 66)), *late, widest - 1))
    elif family.name == "largest-identifier":
        yield from ((2**k, True) for k in range(8, min(widest, 33)))
        yield from ((10**k, True) for k in range(3, 20))
        yield from ((2**k - 1, True) for k in (*_WORDS, widest))
    elif family.quantity == "identifier":
        yield from (
            (2**k + side, True) for k in (*_WORDS, widest - 1, widest) for side in (-1, 0, 1)
        )
    elif (scale := family.scale(given)) > 1:
        powers = (2**k for k in (*POWERS, 31, 32) if 2**k > 2 * scale)
        yield from ((-(-power // scale) + side, True) for power in powers for side in (-1, 0, 1))
    elif family.quantity != "size_product":  # That is the size itself, if epsilon is 1 / q.
        for k in range(4, family.top + 1):
            if k <= 16 and not family.mixed:
                yield from ((2**k + side, k == 8) for side in (-1, 0))
            yield 2**k + 1, True
        if family.quantity == "deleted_size":  # Its last power is far from the most that fits.
            yield int(limits.max_nodes / (1.01 + 18 / limits.epsilon)), True
