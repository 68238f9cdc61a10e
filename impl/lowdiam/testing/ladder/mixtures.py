"""Planned runs for faults that need two things at once, such as a hub that is also dead."""

from collections.abc import Sequence
from math import isqrt

from .blueprint import NEVER, Blueprint, NoFit
from .scenes import uneven_pair


def ties(plan: Blueprint, x: int) -> None:
    """In phase after phase, a tree of over `x` nodes accepts a tie and declines one node short.

    The offers come from as many proposers as the identifiers allow. Before each of the two, a
    larger offer brings the tree to the size that makes the test close.
    """
    phases = range(1, min(plan.parameters.bits - 2, 2 + x // 32))
    if not phases:
        raise NoFit
    red = plan.bush(plan.add(NEVER)[0], x)
    size = red.size
    for phase in phases:
        most, contact = plan.room(phase) // 4, red.root
        for declines in (False, True):
            offer = plan.enough(size + plan.enough(size) + 2) + 1
            padding = plan.accepting(offer) + declines - size
            contact = _offer(plan, phase, padding, most, contact)[-1]
            contact = _offer(plan, phase, offer, most, contact)[-1]
            size += padding + offer * (not declines)


def _offer(plan: Blueprint, phase: int, nodes: int, most: int, contact: int) -> Sequence[int]:
    """The terminals of stars that all touch one node, and have so many nodes together."""
    roots = plan.add(phase, min(most, -(-nodes // 2)), [contact])
    plan.add(0, nodes - len(roots), roots)
    return roots


def branch_tie(plan: Blueprint, x: int) -> None:
    """A tree of over `x` nodes is offered its threshold by branches of a blue tree."""
    offer = plan.enough(x)
    [red], [blue] = plan.add(NEVER), plan.add(1)
    for v in plan.add(0, offer, [blue]):
        plan.link(v, plan.add(0, 1, [red])[0])
    plan.add(0, plan.accepting(offer) - offer - 1, [red])


def resized(plan: Blueprint, x: int) -> None:
    """A search moves one node between two trees of over `x` nodes, and that decides both tests."""
    offer = plan.enough(x)
    loser, winner = uneven_pair(plan, [1], 2)
    for tree, size in ((loser, plan.accepting(offer) + 1), (winner, plan.accepting(offer))):
        plan.link(plan.bush(plan.add(1)[0], size - tree.size).root, tree.tips[0])
        plan.link(plan.bush(plan.add(2)[0], offer).root, tree.root)


def dead_hub(plan: Blueprint, x: int) -> None:
    """A node of degree `x` dies beside a living hub. A search that crossed it would be shorter."""
    [dead], [red] = plan.add(0), plan.add(NEVER)
    hub, *crowd = plan.add(0, max(x, plan.accepting(1)), [red])
    for v in (dead, *crowd):
        plan.link(hub, v)
    for v in plan.add(0, x - 1, plan.creep(plan.add(1)[0], 0, 3).tips):
        plan.link(dead, v)


def layers(plan: Blueprint, x: int) -> None:
    """Over `x` edges lead from one layer to the next, and the last node is met only by the last."""
    upper = plan.add(0, isqrt(x) + 1, plan.add(NEVER))
    for w in plan.add(0, len(upper)):
        for v in upper:
            plan.link(v, w)
    plan.add(0, 1, upper)


def deep_ancestor(plan: Blueprint, x: int) -> None:
    """Two deep nodes touch red. The upper one is declined, and the lower one would be accepted."""
    stretches = plan.stretches(max(3, x - 1), 6)
    ranks = (NEVER, len(stretches), len(stretches) + 1)
    red, blue, rival = (plan.chain(plan.add(rank)[0], stretches) for rank in ranks)
    plan.link(blue.spine[-3], red.spine[-3])
    plan.link(blue.spine[-1], rival.spine[-1])
    bottom = plan.add(0, plan.enough(rival.size), blue.tips)
    plan.add(0, plan.accepting(3 * len(bottom) + 1), red.tips)


def broom(plan: Blueprint, x: int) -> None:
    """A subtree is over `x` deep and then `x` wide. What a walk of it misses is deleted."""
    stretches = plan.stretches(x, 2)
    blue = plan.chain(plan.add(len(stretches))[0], stretches)
    plan.add(0, x, plan.add(0, x, blue.tips))
    plan.link(blue.root, plan.add(NEVER)[0])


def pruned(plan: Blueprint, x: int) -> None:
    """A node at depth `x` loses its middle child, and moves with the others one step later."""
    stretches = plan.stretches(x, 3)
    rank = len(stretches)
    red, blue = (plan.chain(plan.add(own)[0], stretches) for own in (NEVER, rank))
    least = plan.enough(blue.size)
    children = plan.add(0, max(3, least), blue.tips)
    plan.link(children[len(children) // 2], plan.add(0, least + plan.accepting(1), red.tips)[-1])
    taker = plan.bush(plan.add(rank + 1)[0], plan.accepting(1))
    plan.link(plan.add(rank, 1, [taker.root])[0], blue.root)


def staggered(plan: Blueprint, x: int) -> None:
    """One tree declines in step `x`, and another has two more steps to go."""
    [last] = plan.add(0)
    plan.link(last, plan.creep(plan.add(NEVER)[0], 0, x + 2).tips[0])
    early = plan.creep(plan.add(1)[0], 0, x - 1)
    plan.add(0, 1, plan.add(0, plan.enough(early.size) + plan.accepting(1), early.tips))
