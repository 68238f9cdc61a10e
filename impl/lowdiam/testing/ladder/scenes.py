"""For each quantity, a run in which it has the value `x` just where that decides who is deleted.

A count that wraps or is cut off comes out too small. So a large offer goes to the largest tree that
accepts it, and a large tree gets the largest offer that it declines.
"""

from collections.abc import Callable, Sequence
from math import isqrt

from .blueprint import NEVER, Blueprint, NoFit, Tree

Scene = Callable[[Blueprint, int], None]


def _red(plan: Blueprint, size: int) -> Tree:
    return plan.bush(plan.add(NEVER)[0], size)


def _accepting(plan: Blueprint, offer: int, tight: bool = True) -> Tree:
    """If the tightest tree does not fit, one that would still decline a count that wrapped."""
    size = plan.accepting(offer)
    if not tight or size + offer + 3 > plan.max_nodes:
        size = min(size, plan.accepting(3))
    return _red(plan, size)


def _declining(plan: Blueprint, offer: int) -> Tree:
    return _red(plan, plan.accepting(offer) + 1)


def _blue(plan: Blueprint, size: int, red: Tree) -> None:
    """A whole tree that proposes in phase 1."""
    plan.link(plan.bush(plan.add(1)[0], size).root, red.root)


def tree_size(plan: Blueprint, x: int) -> None:
    """It declines twice: once as it has just grown to that size, and once after a new search."""
    red = _red(plan, x)
    if not (offer := plan.enough(x) - 1):
        raise NoFit
    plan.add(0, offer, red.tips)
    _blue(plan, offer, red)


def subtree_size(plan: Blueprint, x: int) -> None:
    _blue(plan, x, _accepting(plan, x))


def deleted_size(plan: Blueprint, x: int) -> None:
    _blue(plan, x, _declining(plan, x))


def offer(plan: Blueprint, x: int) -> None:
    """Two subtrees, so that only their sum is large."""
    red = _accepting(plan, x, tight=False)
    for size in filter(None, (x // 2, x - x // 2)):
        _blue(plan, size, red)


def proposers(plan: Blueprint, x: int) -> None:
    plan.add(0, x, _accepting(plan, x).tips)


def children(plan: Blueprint, x: int) -> None:
    """A node with so many hangs below a proposer. It and its last child then reach a rival tree.

    The rival is blue in that phase alone, so no later phase makes up for missing it.
    """
    rival, root = plan.add(1, 2)
    proposer, hub = plan.creep(root, 0, 2).spine[1:]
    last = plan.add(0, x, [hub])[-1]
    plan.link(proposer, plan.add(0, 1, [_accepting(plan, x + 2, tight=False).root])[0])
    for v, depth in ((last, 3), (hub, 2)):
        plan.link(v, plan.creep(rival, 0, depth).tips[0])


def degree(plan: Blueprint, x: int) -> None:
    """A node with so many neighbours proposes. Its parent is the first, and red is the last."""
    [hub] = plan.add(0, 1, plan.add(1))
    plan.add(0, x - 2, [hub])
    red = _accepting(plan, x - 1, tight=False)
    plan.link(hub, plan.add(0, 1, [red.root])[0])


def choices(plan: Blueprint, x: int) -> None:
    """A node may propose to any of its `x` neighbours, and then take any as its BFS parent."""
    red = _red(plan, 2 * x)
    plan.add(0, plan.enough(2 * x) - 1, red.tips)
    [hub] = plan.add(0)
    for v in red.tips:
        plan.link(hub, v)


def edges(plan: Blueprint, x: int) -> None:
    """A near clique. The last edge alone ties on a node, which is then deleted."""
    leaves = plan.add(0, isqrt(2 * x) + 1, plan.add(NEVER))
    plan.knit(leaves, x - len(leaves) - 1)
    plan.add(0, 1, leaves)


def step_number(plan: Blueprint, x: int) -> None:
    """The node of the last step differs from the root in this phase's bit alone."""
    [last] = plan.add(0)
    plan.link(last, plan.creep(plan.add(NEVER)[0], 0, x).tips[0])


def step_subtrees(plan: Blueprint, x: int) -> None:
    """Like `step_number`, but in phase 1 and by whole subtrees, up to an offer one node short."""
    tip, size = plan.add(NEVER), 1
    for step in range(x + 1):
        nodes = max(2, plan.enough(size)) if step < x else max(1, plan.enough(size) - 1)
        tip, size = plan.add(1, 1, tip), size + nodes
        plan.add(0, nodes - 1, tip)


def steps(plan: Blueprint, x: int) -> None:
    """Nodes that moved in the first steps move again about `x` steps later, when stamps wrap.

    Two combs grow side by side with their teeth joined, and then wait while a chain is built.
    A tooth has two nodes, so that one proposes in a phase's first step and one in a later step.
    """
    length = min(x, plan.accepting(1) - 1)
    stretches = plan.stretches(x + length // 4, 2)
    plan.chain(plan.add(len(stretches) + 1)[0], stretches)
    spines: Sequence[int] = [plan.add(NEVER)[0], plan.add(len(stretches))[0]]
    teeth: Sequence[int] = ()
    for _ in range(length):
        if teeth:
            plan.link(*plan.add(0, 2, teeth))
        teeth, spines = plan.add(0, 2, spines), plan.add(0, 2, spines)


def deleted(plan: Blueprint, x: int) -> None:
    """One tree declines an offer in phase after phase."""
    phases = min(x, 12, plan.parameters.bits - 1)
    red = _declining(plan, -(-x // phases))
    for k in range(phases):
        plan.link(plan.bush(plan.add(k + 1)[0], (x + k) // phases).root, red.root)


def declining_trees(plan: Blueprint, x: int) -> None:
    """Each deletes one node in the same step. All of those are neighbours of one survivor."""
    roots = plan.add(1, x)
    plan.add(0, x * (plan.accepting(1) - 1), roots)
    doomed = plan.add(0, x, plan.add(0, x, roots))
    survivor, mate = plan.add(0, 2)
    for v in (*doomed, mate):
        plan.link(survivor, v)


def phase_tie(plan: Blueprint, x: int) -> None:
    """A tree that declined in the phase before is offered exactly its threshold."""
    if x < 2:
        raise NoFit
    red = _accepting(plan, 2)
    plan.add(x - 1, 1, [red.root])
    plan.add(0, 1, plan.add(x, 1, [red.root]))


def phase_number(plan: Blueprint, x: int) -> None:
    """A subtree of two is deleted in that phase, and no other phase could do it instead."""
    [blue], red = plan.add(x), _declining(plan, 2)
    if x:
        plan.add(0, 1, [blue])
    plan.link(blue, red.root if x else red.tips[0])


def bfs_depth(plan: Blueprint, x: int) -> None:
    """Two trees meet tip to tip, so the deleted node shows where the search drew the line."""
    stretches = plan.stretches(x, 2)
    red, blue = (plan.chain(plan.add(rank)[0], stretches) for rank in (NEVER, len(stretches)))
    plan.link(red.tips[0], blue.tips[0])


def fresh_search(plan: Blueprint, x: int) -> None:
    """Like `bfs_depth`, but one tree ends a phase two layers deeper, and must lose its tip."""
    uneven_pair(plan, [*plan.stretches(max(1, x - 5), 2), 1], 1)


def uneven_pair(plan: Blueprint, stretches: Sequence[int], wait: int) -> tuple[Tree, Tree]:
    """Two red trees absorb chains that meet tip to tip. The second turns blue `wait` phases later.

    Both absorb in step 2, or the tips would differ in colour too early. The next search moves the
    tip of the first to the second. Each is returned with its chain's root in place of its tips.
    """
    rank = len(stretches)
    deeper, other = (plan.chain(plan.add(rank)[0], stretches) for _ in range(2))
    plan.link(deeper.tips[0], other.tips[0])
    loser, branch = plan.creep(plan.add(NEVER)[0], 0, 2), plan.creep(deeper.root, 0, 2)
    plan.link(loser.tips[0], branch.tips[0])
    winner = plan.creep(plan.add(rank + wait)[0], rank, 2)
    plan.link(winner.tips[0], other.root)
    return (
        Tree(loser.root, [deeper.root], loser.size + branch.size + deeper.size - 1),
        Tree(winner.root, [other.root], winner.size + other.size),
    )


def subtree_depth(plan: Blueprint, x: int) -> None:
    stretches = plan.stretches(x, 1)
    blue = plan.chain(plan.add(len(stretches))[0], stretches)
    plan.link(blue.root, _accepting(plan, blue.size, tight=x < 300).root)


def deleted_depth(plan: Blueprint, x: int) -> None:
    """Near its bottom it touches a tree that would accept that part, but only its root proposes."""
    stretches = plan.stretches(max(1, x - 1), 2)
    blue, rival = (plan.chain(plan.add(len(stretches) + k)[0], stretches) for k in (0, 1))
    plan.link(blue.tips[0], rival.tips[0])
    bottom = plan.add(0, plan.enough(rival.size), blue.tips)
    plan.link(blue.root, _declining(plan, blue.size + len(bottom)).root)
