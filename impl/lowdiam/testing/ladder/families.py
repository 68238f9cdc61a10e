"""A family of requests for each kind of fault, by the value that it drives."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from math import isqrt
from random import Random
from typing import Any

from lowdiam_spec import Parameters

from ..cases import random_case
from ..labelling import fewest_bits
from ..limits import Limits
from ..request import Request
from . import graphs, mixtures, scenes
from .blueprint import Blueprint
from .family import WIDEST_TRIED, Draft, Family

_WRAPS = 2**16
"""A 16-bit count of this many is 0, which a program may take for "none"."""


def _planned(scene: scenes.Scene, x: int, given: Parameters, most: int) -> Draft:
    scene(plan := Blueprint(given, most), x)
    return Draft(plan.size, plan.edge_count, given, plan.request)


def _scene(scene: scenes.Scene, bug: str, quantity: str | None = None, **more: Any) -> Family:
    name = scene.__name__
    return Family(name.replace("_", "-"), bug, partial(_planned, scene), quantity or name, **more)


def _graphs(
    name: str, build: graphs.Graphs, bug: str, quantity: str | None = None, **more: Any
) -> Family:
    spare = quantity == "clusters"

    def draft(x: int, given: Parameters, most: int) -> Draft:
        return Draft(
            x + spare, 2 * x, given, lambda rng, late: build(x, given, rng or Random(x), late)
        )

    return Family(name, bug, draft, quantity, lambda x, limits: fewest_bits(x + spare), **more)


def _identifiers(build: Callable[[int, Parameters], Request], bug: str) -> Family:
    def draft(x: int, given: Parameters, most: int) -> Draft:
        request = build(x, given)
        return Draft(len(request.nodes), len(request.edges), given, lambda rng, late: request)

    name = build.__name__.replace("_", "-")
    return Family(name, bug, draft, "identifier", lambda x, limits: max(1, x.bit_length()))


def _usable(bits: int) -> int:
    """The last phases have too few identifiers to creep far."""
    return max(1, bits - 7)


def _deep(
    scene: scenes.Scene, bug: str, phases: Callable[[int], int] = _usable, **more: Any
) -> Family:
    """A tree creeps `b / epsilon` steps in a phase for one node each, so depth needs width."""

    def least_bits(x: int, limits: Limits) -> int:
        widths = range(4, min(limits.max_bits, WIDEST_TRIED))
        return next((b for b in widths if phases(b) * b / limits.epsilon >= x), widths.stop)

    return _scene(scene, bug, least_bits=least_bits, **more)


def _adversary(x: int, given: Parameters, most: int) -> Draft:
    def build(rng: Random | None, late: bool) -> Request:
        rng = rng or Random(x)
        while True:  # It picks its own width.
            case = random_case(rng, x, bit_order=given.bit_order, epsilon=given.epsilon)
            if case.parameters.bits <= given.bits:
                return Request.of_case(case)

    return Draft(x, 2 * x, given, build)


def _all() -> Iterator[Family]:
    yield _graphs(
        "nodes",
        graphs.nodes,
        "a fixed array of nodes, or a narrow index",
        "nodes",
        left_out=(14,),
        also=(_WRAPS,),
    )
    yield _scene(
        scenes.edges,
        "a fixed array of edges, or narrow offsets",
        top=20,
        left_out=(18, 19),
        least_bits=lambda x, limits: fewest_bits(isqrt(2 * x) + 2) + 1,
    )
    yield _identifiers(graphs.identifier, "a narrow, signed or rounded identifier")
    yield _identifiers(graphs.largest_identifier, "a table that is one short, or a sentinel")
    yield _graphs(
        "clusters",
        graphs.clusters,
        "a fixed array of trees, or a narrow label",
        "clusters",
        left_out=(14, 15),
    )
    yield _scene(scenes.tree_size, "a narrow or stale size of a red tree", left_out=(14,))
    yield replace(
        _scene(scenes.tree_size, "an overflow in epsilon * size", "size_product"),
        name="size-product",
        scale=lambda given: given.epsilon.numerator,
    )
    # `children` and `degree` drive the quantities that stop at 2^12 further.
    yield _scene(scenes.offer, "a narrow sum of offers", top=12)
    yield replace(
        _scene(scenes.offer, "an overflow in b * offered", "offer_product"),
        name="offer-product",
        least_bits=lambda x, limits: min(16, limits.max_bits),
        scale=lambda given: given.bits * given.epsilon.denominator,
    )
    yield _scene(
        scenes.proposers,
        "a fixed list of proposals, or a narrow count of them",
        implied=("offer",),
        left_out=(10,),
        also=(_WRAPS,),
        top=12,
    )
    yield _scene(
        scenes.subtree_size,
        "a narrow size of a subtree, or a short queue to walk it",
        left_out=(10,),
        implied=("offer",),
        top=12,
    )
    yield _scene(
        scenes.deleted, "a fixed list or a narrow count of all that a run deletes", left_out=(13,)
    )
    yield _scene(
        scenes.declining_trees, "a fixed list of trees or of dead neighbours", top=10, left_out=(9,)
    )
    yield _scene(scenes.deleted_size, "a fixed list of deleted nodes", left_out=(10, 11))
    yield _scene(scenes.degree, "a fixed row of neighbours, or a narrow degree", left_out=(13, 15))
    yield _scene(
        scenes.choices, "a fixed list of red neighbours or of possible parents", "degree", top=12
    )
    yield _scene(
        scenes.children,
        "a fixed list of children, or a narrow count of them",
        implied=("proposers", "offer", "subtree_size"),
        left_out=(14,),
    )
    yield _deep(scenes.bfs_depth, "a narrow depth, or a fixed number of layers", bounded=True)
    yield _deep(
        scenes.fresh_search,
        "a search that leaves deep nodes as they were",
        quantity="bfs_depth",
        top=11,
    )
    yield _deep(scenes.subtree_depth, "a short stack or a limit on recursion", bounded=True)
    yield _deep(
        scenes.deleted_depth,
        "a deletion or a look at ancestors that stops early",
        bounded=True,
        left_out=(9,),
    )
    late = partial(_deep, phases=lambda bits: 3, quantity="step_number", bounded=True)
    # 2^9 steps would take too many nodes.
    yield late(scenes.step_number, "a narrow step counter, or too few steps", also=(401,))
    yield late(scenes.step_subtrees, "a count that goes wrong late in a phase")
    yield _deep(scenes.steps, "a stamp or a counter that wraps in a long run", top=10)
    for scene, bug in (
        (scenes.phase_number, "a narrow mask or shift, or a fixed array of phases"),
        (scenes.phase_tie, "a flag that outlives its phase, or a late phase's growth test"),
    ):
        yield _scene(
            scene,
            bug,
            "phase_number",
            least_bits=lambda x, limits: max(x + 1, min(limits.max_bits, WIDEST_TRIED)),
        )
    for scene, bug, quantity, top in (
        (mixtures.ties, "a lost update, or a growth test that is sometimes off", "tree_size", 9),
        (mixtures.dead_hub, "code for hubs that forgets the dead", "degree", 12),
        (mixtures.layers, "a frontier that holds a node once for each edge", "edges", 12),
        (mixtures.pruned, "a list of children that a deletion spoils", "bfs_depth", 7),
        (mixtures.staggered, "a phase that ends when one tree is done", "step_number", 7),
    ):
        yield _scene(scene, bug, quantity, top=top, mixed=True)
    for scene, bug, left_out in (
        (mixtures.branch_tie, "a growth test that is off for part of a tree", (12, 13)),
        (mixtures.resized, "a large tree that is not counted after a search", (9, 11, 12, 13)),
    ):
        yield _scene(scene, bug, "tree_size", top=14, left_out=left_out, mixed=True)
    for scene, bug, quantity in (
        (mixtures.deep_ancestor, "proposers that are sorted by a narrow depth", "bfs_depth"),
        (mixtures.broom, "a walk that runs out of room far from its start", "subtree_depth"),
    ):
        yield _deep(scene, bug, quantity=quantity, top=10, mixed=True)
    for name in ("random", "mesh", "roads", "hubs"):
        yield _graphs(name, getattr(graphs, name), "a race, or a fault that is merely rare")
    yield Family(
        "gadgets",
        "a fault that needs a hard case and some size",
        _adversary,
        least_bits=lambda x, limits: min(fewest_bits(x) + 5, limits.max_bits),
    )


FAMILIES: Mapping[str, Family] = {family.name: family for family in _all()}
