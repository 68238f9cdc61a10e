"""A family of requests that drives one quantity to any value, and one rung of it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import Literal, NamedTuple

from lowdiam_spec import Parameters

from ...checks.refusal import collector_paused
from ..case import Case
from ..labelling import fewest_bits
from ..limits import Limits, is_affordable, trace_bytes
from ..request import Request
from .blueprint import NoFit

WIDEST_TRIED = 64


Style = Literal["narrow", "any", "wide", "late"]
"""The cheapest width; a random one; the widest; the widest, with the action in its last phases."""


class Draft(NamedTuple):
    """A request whose size is known before it is built."""

    nodes: int
    edges: int
    parameters: Parameters
    build: Callable[[Random | None, bool], Request]
    """Given a source of variations, and whether all should happen as late as it can."""


Drafter = Callable[[int, Parameters, int], Draft]
"""From a value, the parameters and the most nodes. It may raise `NoFit`."""


@dataclass(frozen=True)
class Family:
    name: str
    bug: str
    """What it is after."""

    draft: Drafter
    quantity: str | None = None
    """What it drives to the value, in a run with no choice of any weight. `None` if random."""

    least_bits: Callable[[int, Limits], int] = lambda x, limits: max(4, fewest_bits(x))
    """The width from which to look for the cheapest."""

    scale: Callable[[Parameters], int] = lambda given: 1
    """The quantity is so many times the value."""

    implied: tuple[str, ...] = ()
    """What else it drives at least as far as the value."""

    top: int = 16
    """The ladder's last power of two."""

    left_out: tuple[int, ...] = ()
    """Costly powers at which a fault would show on a later rung as well."""

    also: tuple[int, ...] = ()
    """Further values for the ladder."""

    mixed: bool = False
    """Whether it is after two things at once. Another family tries the values at each power."""

    bounded: bool = False
    """Whether no value fits above one that does not. Finding that one does not takes long."""

    def rung(
        self, x: int, limits: Limits, seed: int | None = None, style: Style = "narrow"
    ) -> "Rung | None":
        """A seed varies the identifiers."""
        least, best = self.least_bits(x, limits), None
        widest = min(limits.max_bits, 2 * WIDEST_TRIED)
        if style != "narrow":
            least = max(
                least, Random(seed).randint(min(4, widest), widest) if style == "any" else widest
            )
        for bits in range(least, min(limits.max_bits, max(least, WIDEST_TRIED)) + 1):
            with suppress(NoFit):
                draft = self.draft(
                    x, Parameters(bits, limits.bit_order, limits.epsilon), limits.max_nodes
                )
                if best and _cost(draft) >= _cost(best):
                    break
                if draft.nodes <= limits.max_nodes and is_affordable(draft.nodes, bits):
                    best = draft
        return best and Rung(self, x, limits, seed, style, best)


def _cost(draft: Draft) -> int:
    return trace_bytes(draft.nodes, draft.parameters.bits) + 100 * draft.edges


@dataclass(frozen=True)
class Rung:
    """One input, built on demand."""

    family: Family
    value: int
    limits: Limits
    seed: int | None
    style: Style
    draft: Draft

    @property
    def name(self) -> str:
        """The family and the value of its quantity, and any unusual parameters."""
        given = self.draft.parameters
        name = f"{self.family.name}-{self.value * self.family.scale(given)}"
        name += f"-{self.style}" * (self.style in ("wide", "late"))
        odd = self.limits.vary and given != Parameters(given.bits)
        return name + f"-{given.bit_order}-{given.epsilon}".replace("/", "-") * odd

    @property
    def bug(self) -> str:
        """The kind of fault that it is after."""
        return self.family.bug

    @property
    def cost(self) -> int:
        return _cost(self.draft)

    @collector_paused()
    def request(self) -> Request:
        built = self.draft.build(
            None if self.seed is None else Random(self.seed), self.style == "late"
        )
        quantity, scale = self.family.quantity, self.family.scale(built.parameters)
        own = {quantity: self.value * scale} if quantity else {}
        own |= dict.fromkeys(self.family.implied, self.value)
        return replace(built, name=self.name, built_for=own)

    def case(self) -> Case:
        """The graph and its parameters."""
        return self.request().case()

    def at(self, x: int) -> "Rung | None":
        return self.family.rung(x, self.limits, self.seed, self.style)
