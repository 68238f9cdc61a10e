"""A seeded generator of hard cases. It needs no hypothesis.

`rng` is asked for the structure only (a family, sizes, gluings), and for a seed from which the
detail follows. So hypothesis can stand in for it, and has few and meaningful draws to shrink.
"""

from dataclasses import replace
from fractions import Fraction
from random import Random

from lowdiam_spec import BitOrder, Graph, Parameters

from .case import Case
from .labelling import SCHEMES, fewest_bits, plant, plantable_phases
from .shapes import GLUINGS, glue
from .sketches import SKETCHES, Sketch, random_shape, tie, tying_epsilon

__all__ = ["Case", "random_case"]

_EPSILONS = ("1/2",) * 8 + ("1/3", "2/3", "1/4", "3/4", "3/5", "1/10", "7/10", "9/10")
_KINDS = (None,) * 8 + SKETCHES
"""`None` is a family under an identifier scheme."""
# Wide identifiers cost ten times the phases, so they come up less often.
_SCHEMES = (*SCHEMES, *(name for name in SCHEMES if name != "wide"), *["shuffled", "one-red"] * 3)


def random_case(
    rng: Random,
    max_nodes: int = 64,
    *,
    bit_order: BitOrder | str | None = None,
    epsilon: Fraction | None = None,
) -> Case:
    """A glued family under an identifier scheme, or a variation on a gadget.

    A given `bit_order` or `epsilon` is kept, and gadgets are built for it. `None` lets it vary.
    """
    if max_nodes < 0:
        raise ValueError(f"max_nodes must not be negative, but is {max_nodes}")
    given = random_parameters(rng, bit_order, epsilon)
    detail = Random(rng.getrandbits(32))
    if max_nodes == 0 or detail.random() < 0.005:
        return Case(Graph.of([]), replace(given, bits=rng.randint(1, 3)), "empty")
    build = rng.choice(_KINDS)
    if build is tie and epsilon is None and rng.choice((False, True)):
        given = replace(given, epsilon=tying_epsilon(rng, max_nodes))
    sketch = build(rng, max_nodes, given.epsilon) if build else None
    planted = sketch and _plant(rng, detail, sketch, max_nodes, given)
    return planted or _labelled(rng, detail, max_nodes, given)


def random_parameters(
    rng: Random, bit_order: BitOrder | str | None, epsilon: Fraction | None
) -> Parameters:
    """Fill in what is not given. The bits are left for the caller to set."""
    return Parameters(
        1,
        BitOrder(rng.choice(("msb", "msb", "lsb")) if bit_order is None else bit_order),
        Fraction(rng.choice(_EPSILONS)) if epsilon is None else epsilon,
    )


def _labelled(rng: Random, detail: Random, max_nodes: int, given: Parameters) -> Case:
    size = rng.randint(1, max_nodes)
    if rng.choice((False, True)):
        # Trees outgrow 2b soonest when nearly every identifier is in use.
        size = max(1, min(max_nodes, 1 << fewest_bits(size)) - rng.choice((0, 0, 1, 2)))
    name, shape = random_shape(rng, size)
    scheme = rng.choice(_SCHEMES)
    identifiers, bits = SCHEMES[scheme](shape.size, given.bit_order, detail)
    bits += rng.choice((0,) * 9 + (1,))
    return Case(shape.named(identifiers), replace(given, bits=bits), f"{name}/{scheme}")


def _plant(
    rng: Random, detail: Random, sketch: Sketch, max_nodes: int, given: Parameters
) -> Case | None:
    """Glue a family to the sketch, if there is room, and give the identifiers."""
    name, shape, bits = sketch
    if shape.size > max_nodes or not plantable_phases(shape, bits):
        return None
    room = min(max_nodes, 3 << bits >> 2) - shape.size
    if room > 0 and rng.choice((False, True, True)):
        family, tail = random_shape(rng, rng.randint(1, room))
        how = rng.choice(("bridge", "bridge", *GLUINGS))
        at = shape.blue[-1] if shape.blue else None
        glued = glue(shape, replace(tail, blue=(0,)), how, detail, at)
        if plantable_phases(glued, bits):
            name, shape = f"{name}-{how}-{family}", glued
    parameters = replace(given, bits=bits)
    phase = rng.choice(plantable_phases(shape, bits))
    return Case(plant(shape, parameters, phase, detail), parameters, f"{name}/phase-{phase}")
