"""The bounds that proofs_notes/tightness.md proves, for epsilon = 1/2."""

from fractions import Fraction


def worst_losses(bits, nodes):
    """Deletions by phase, whose sum no run on this many nodes exceeds."""
    # plans[k] loses the most so far, given that k later phases are yet to delete.
    plans = [()] * (bits + 1)
    for phase in range(bits):
        ever_blue = 2**bits - 2 ** (bits - 1 - phase)
        following = []
        for later in range(len(plans) - 1):
            room = min(nodes - 1 - later, ever_blue) - sum(plans[later + 1])
            deleting = (*plans[later + 1], max(0, room // (2 * bits + 1)))
            following.append(max(deleting, (*plans[later], 0), key=sum))
        plans = following
    return plans[0]


def least_coverage(bits, nodes):
    return 1 - Fraction(sum(worst_losses(bits, nodes)), nodes)


def worst_size(bits):
    """The smallest number of nodes at which `least_coverage` is lowest."""
    return min(range(1, 2**bits + 1), key=lambda nodes: least_coverage(bits, nodes))


def growth_steps(bits, nodes):
    """How many steps the slowest growing red tree takes to reach this size."""
    size, steps = 1, 0
    while size < nodes:
        size, steps = size + -(-size // (2 * bits)), steps + 1
    return steps


def most_steps(bits):
    return growth_steps(bits, 2**bits)


def most_depth(bits):
    return min(2**bits - 1, 2 * bits * most_steps(bits))
