"""Where the paper's arbitrary choices come from."""

from collections.abc import Callable
from hashlib import blake2b

from lowdiam_spec import Identifier

from ..model.identifiers import plain_number

Policy = Callable[[Identifier, tuple[Identifier, ...]], Identifier]
"""Given a node and its sorted options, pick one: its BFS parent, or the red neighbour it names."""


def canonical(node: Identifier, options: tuple[Identifier, ...]) -> Identifier:
    """The smallest identifier, which every engine picks by default."""
    return options[0]


def seeded(seed: int) -> Policy:
    """Pseudo-random choices that depend on the seed and the question alone, so runs repeat."""
    seed = plain_number(seed)

    def choose(node: Identifier, options: tuple[Identifier, ...]) -> Identifier:
        digest = blake2b(repr((seed, node, options)).encode(), digest_size=8).digest()
        return options[int.from_bytes(digest) % len(options)]

    return choose
