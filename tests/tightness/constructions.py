"""Families of bad inputs, for every `b`. proofs_notes/tightness.md explains each.

The rank of an identifier is the place of its first 1: the first phase in which it is blue.
"""

from itertools import islice

from lowdiam_spec import Graph
from tests.tightness.bounds import worst_losses
from tests.tightness.measure import Instance


def of_rank(bits, rank):
    return range(2 ** (bits - 1 - rank), 2 ** (bits - rank))


def instance_of(edges, bits, picks=None):
    return Instance(Graph.of({0}.union(*edges), edges), bits, picks or {})


def hostage_star(bits, nodes):
    """The tree of 0 holds all that it can and declines the largest offer that it may.

    It loses less than `worst_losses` if some rank has too few nodes for 0 to accept them.
    """
    losses = worst_losses(bits, nodes)
    edges, picks = [], {}
    # The core joins the tree of 0: all but 0 and the blue terminals that are deleted.
    core, unplaced = [], nodes - 1 - sum(map(bool, losses))
    for phase, loss in enumerate(losses):
        ids = of_rank(bits, phase)
        if joining := ids[loss:][: max(0, unplaced - max(0, loss - 1))]:
            # These are accepted in step 0, so the doomed wait behind one of them for step 1.
            core += joining
            unplaced -= len(joining) + max(0, loss - 1)
            edges += [(0, v) for v in joining] + [(joining[0], v) for v in ids[:loss]]
        elif loss:
            hostages = [core.pop() for _ in range(loss - 1)]
            edges += [(ids[0], v) for v in (0, *hostages)]
            picks |= {(phase, v): ids[0] for v in hostages}
    return instance_of(edges, bits, picks)


def binomial_tree(bits, leaves):
    """A tree that leaves no choice open. Each doomed branch first dooms branches of its own."""
    edges, ballast = [], iter(of_rank(bits, 0))

    def hang(above, count):
        taken = list(islice(ballast, count))
        if len(taken) < count:
            raise ValueError(f"{leaves} leaves need more identifiers than {bits} bits give")
        edges.extend((above, v) for v in taken)
        return taken

    def grow(terminal, count, phases):
        own = hang(terminal, count)
        if loss := count // (2 * bits):
            hang(own[0], loss)
            for phase in range(1, phases):
                doomed = terminal | of_rank(bits, phase)[0]
                edges.append((terminal, doomed))
                grow(doomed, loss - 1, phase)

    grow(0, leaves, bits)
    return instance_of(edges, bits)


def caterpillar(bits):
    """Each phase, the last node of one rank creeps through the next at the least legal rate."""
    edges, tip = [], 0
    for rank in reversed(range(bits)):
        ids, size = of_rank(bits, rank), 1
        while layer := ids[size - 1 :][: -(-size // (2 * bits))]:
            edges += [(tip, v) for v in layer]
            tip, size = layer[-1], size + len(layer)
    return instance_of(edges, bits)
