"""The requests of a fuzzing run: small hard cases, and every family at every size."""

import random
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count, islice
from math import ceil

from lowdiam_spec import Graph

from ..cases import Case, random_case, random_parameters
from ..ladder.families import FAMILIES
from ..ladder.family import Family, Rung, Style
from ..limits import Limits, trace_bytes
from ..request import Request

_SMALL, _LARGE, _MOST = 16, 64, 2048
"""Node counts: two for the default epsilon, and a limit for any."""

_STYLES: tuple[Style, ...] = ("narrow", "narrow", "any", "any", "wide", "late")
_OPENING = 150
_OVERHEAD = 40_000
"""What any request costs, in bytes of trace. Costs are not timed, so that a seed repeats."""


def mixed(
    limits: Limits, seed: int, within_pace: Callable[[Rung], bool]
) -> Iterator[tuple[Request, Rung | None]]:
    """Small cases get a third of the effort. A family gets more, the less far it has climbed."""
    rng, small = random.Random(seed), map(Request.of_case, small_cases(limits, seed))
    yield from ((request, None) for request in islice(small, _OPENING))
    spent: Counter[str] = Counter()
    height = dict.fromkeys(FAMILIES, 4)  # the largest power of two that each has reached
    spent_on_small = 0

    def neglect(family: Family) -> float:
        return spent[family.name] * (height[family.name] / _top(family, limits)) ** 2

    while True:
        while 2 * spent_on_small < spent.total():
            yield (request := next(small)), None
            spent_on_small += _OVERHEAD + trace_bytes(len(request.nodes), request.parameters.bits)
        family = min(FAMILIES.values(), key=neglect)
        top = _top(family, limits)
        power = min(top, height[family.name] + rng.randint(1, 2))
        power = power if rng.getrandbits(1) else rng.randint(min(3, power), power)
        x = rng.choice(
            (2**power + rng.randint(-1, 1), rng.randint(2 ** (power - 1), 3 << power >> 1))
        )
        if family.quantity == "phase_number":
            x = rng.randrange(min(limits.max_bits, 256))
        rung = family.rung(x, _drawn(limits, rng), rng.getrandbits(32), rng.choice(_STYLES))
        spent[family.name] += _OVERHEAD + (rung.cost if rung else 10 * _OVERHEAD)
        if rung and within_pace(rung):
            yield rung.request(), rung
            height[family.name] = max(height[family.name], power)


def _top(family: Family, limits: Limits) -> int:
    return (
        limits.max_bits
        if family.quantity == "identifier"
        else max(4, limits.max_nodes.bit_length() - 1)
    )


def _drawn(limits: Limits, rng: random.Random) -> Limits:
    if not limits.vary:
        return limits
    given = random_parameters(rng, None, None)
    return replace(limits, bit_order=given.bit_order, epsilon=given.epsilon)


def small_cases(asked: Limits, seed: int) -> Iterator[Case]:
    """Small cases lead, as they shrink best; larger ones take over bit by bit."""
    rng = random.Random(seed)
    most = min(_MOST, asked.max_nodes)
    # A tree declines only above b / epsilon nodes.
    small, large = (min(max(n, ceil(n / 2 / asked.epsilon)), most) for n in (_SMALL, _LARGE))
    for drawn in count():
        case = random_case(
            rng,
            small if rng.random() * (1 + drawn / 400) < 1 else large,
            bit_order=None if asked.vary else asked.bit_order,
            epsilon=None if asked.vary else asked.epsilon,
        )
        # Wide identifiers come late and on few nodes, since a program may take all 2b^3 steps.
        may_be_wide = drawn > 100 and len(case.graph.nodes) <= _SMALL
        if may_be_wide and drawn % 20 == 0 and case.parameters.bits < asked.max_bits:
            bits = rng.choice([asked.max_bits, rng.randint(case.parameters.bits, asked.max_bits)])
            case = _widened(case, bits)
        if case.parameters.bits <= (asked.max_bits if may_be_wide else min(asked.max_bits, 16)):
            yield case


def _widened(case: Case, bits: int) -> Case:
    """The same identifiers in the top bits, where code with a narrower word loses them."""
    shift = bits - case.parameters.bits
    edges = [(v << shift, w << shift) for v, w in case.graph.edges()]
    graph = Graph.of((v << shift for v in case.graph.nodes), edges)
    return Case(graph, replace(case.parameters, bits=bits), case.name)
