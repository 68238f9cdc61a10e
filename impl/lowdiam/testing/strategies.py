"""Hypothesis strategies. Each draws a structure and a seed, and builds the graph from those."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import partial
from random import Random
from typing import TypedDict, TypeVar, Unpack

from hypothesis import note
from hypothesis import strategies as st

from lowdiam_spec import BitOrder, Graph, PhaseState, Terminals

from ..reference import Policy, canonical, seeded
from .cases import Case, random_case
from .labelling import SCHEMES
from .midrun import random_state, random_terminals
from .shapes import FAMILIES
from .sketches import random_shape

__all__ = ["Fixed", "cases", "graphs", "policies", "states", "terminals"]


class Fixed(TypedDict, total=False):
    """The parameters to keep. One that is left out, or `None`, varies."""

    bit_order: BitOrder | str | None
    epsilon: Fraction | None


Built = TypeVar("Built", Case, Graph, Terminals, PhaseState)


@st.composite
def _built(draw: st.DrawFn, build: Callable[[Random], Built]) -> Built:
    """With `map` or `builds`, a failure would print the call that made the value."""
    built = build(draw(st.randoms(use_true_random=False)))
    if isinstance(built, Terminals | PhaseState):  # As a request, it can be saved and run.
        note(repr(Case(built.graph, built.parameters, "in mid-run")))
    return built


def cases(max_nodes: int = 64, **fixed: Unpack[Fixed]) -> st.SearchStrategy[Case]:
    """Whole inputs: glued families under every identifier scheme, and variations on gadgets."""
    return _built(partial(random_case, max_nodes=max_nodes, **fixed))


def terminals(max_nodes: int = 64, **fixed: Unpack[Fixed]) -> st.SearchStrategy[Terminals]:
    """The start of any phase, with any dead nodes and terminals that meet the invariants."""
    return _built(partial(random_terminals, max_nodes=max_nodes, **fixed))


def states(max_nodes: int = 64, **fixed: Unpack[Fixed]) -> st.SearchStrategy[PhaseState]:
    """States in mid-phase from which a step may be taken."""
    return _built(partial(random_state, max_nodes=max_nodes, **fixed))


def policies() -> st.SearchStrategy[Policy]:
    """The canonical choices, or pseudo-random ones from a drawn seed."""
    return st.just(canonical) | st.integers(0, 2**32).map(seeded)


def graphs(
    max_nodes: int = 64,
    *,
    families: Iterable[str] = tuple(FAMILIES),
    identifiers: Iterable[str] = tuple(SCHEMES),
) -> st.SearchStrategy[Graph]:
    """Up to three of the named families, glued, under one of the named identifier schemes."""
    kinds, schemes = _known(families, FAMILIES), _known(identifiers, SCHEMES)

    def build(rng: Random) -> Graph:
        _, shape = random_shape(rng, rng.randint(1, max_nodes), kinds)
        scheme = rng.choice(schemes)
        names, _ = SCHEMES[scheme](shape.size, BitOrder.MSB, Random(rng.getrandbits(32)))
        return shape.named(names)

    return _built(build)


def _known(names: Iterable[str], table: Mapping[str, object]) -> tuple[str, ...]:
    chosen = (names,) if isinstance(names, str) else tuple(names)
    if not chosen or not table.keys() >= set(chosen):
        raise ValueError(f"choose one or more of {', '.join(table)}, not {chosen}")
    return chosen
