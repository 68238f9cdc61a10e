"""The nine kinds of message of the clustering protocol."""

from lowdiam_spec import Parameters

from .encoding import Fields

Packet = tuple[int, ...]

HELLO, SEARCH, COVER, SIZE, OFFER, LEAVE, ACCEPT, DECLINE, RED = range(9)


def encoding(parameters: Parameters) -> Fields:
    """A count or a depth is less than `n`, so it fits in `b` bits like an identifier."""
    b = parameters.bits
    widths = {
        HELLO: [b],  # my identifier
        SEARCH: [b, 1],  # my root, and whether you are my parent
        COVER: [],  # an ancestor of yours touches red
        SIZE: [b],  # the nodes in my subtree
        OFFER: [b],  # the nodes offered to your tree by me or through me
        LEAVE: [],  # I am no longer your child
        ACCEPT: [b, b],  # my root and my depth
        DECLINE: [],
        RED: [],  # I have turned red
    }
    return Fields(*(widths[kind] for kind in sorted(widths)))
