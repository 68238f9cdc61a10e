"""Graphs whose whole run is planned, so that it meets no choice.

The rank of a node is the first phase in which its own identifier is blue. A tree is grown in phase
`i` from a terminal of a higher rank, which swallows layers of rank `i`, one in each step. Nodes are
kept in groups until they get identifiers, so trying a size costs next to nothing.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice
from math import floor
from random import Random
from typing import NamedTuple

from lowdiam_spec import Parameters

from ..labelling import as_read
from ..request import Request

NEVER = -1
"""The rank of the one node that is red in every phase."""


class NoFit(Exception):
    """There are too few identifiers or nodes for this scene."""


class Tree(NamedTuple):
    root: int
    tips: Sequence[int]
    """Its deepest nodes. The last of them was made last."""

    size: int
    spine: Sequence[int] = ()
    """The path from the root to the tip, if it crept."""


class Blueprint:
    def __init__(self, parameters: Parameters, max_nodes: int) -> None:
        self.parameters, self.max_nodes, self.size = parameters, max_nodes, 0
        self._least, self._scale = parameters.threshold(1).as_integer_ratio()
        self._groups: list[tuple[int, range, Sequence[int]]] = []
        self._links: list[tuple[int, int]] = []
        self._knits: list[tuple[range, int]] = []
        self._used: Counter[int] = Counter()

    @property
    def edge_count(self) -> int:
        hanging = sum(len(nodes) for _, nodes, under in self._groups if under)
        return hanging + len(self._links) + sum(count for _, count in self._knits)

    def accepting(self, offer: int) -> int:
        """The size of the largest tree that accepts this offer."""
        return offer * self._scale // self._least

    def enough(self, size: int) -> int:
        """The least offer that a tree of this size accepts."""
        return -(-size * self._least // self._scale)

    def room(self, rank: int) -> int:
        """The identifiers of this rank that are still free."""
        places = self.parameters.bits - 1 - rank
        return (1 if rank == NEVER else floor(2**places)) - self._used[rank]

    def add(self, rank: int, count: int = 1, under: Sequence[int] = ()) -> range:
        """New nodes, which take turns to hang from the given ones."""
        if not 0 <= count <= min(self.room(rank), self.max_nodes - self.size):
            raise NoFit
        nodes = range(self.size, self.size + count)
        self._groups.append((rank, nodes, under))
        self._used[rank] += count
        self.size += count
        return nodes

    def link(self, v: int, w: int) -> None:
        self._links.append((v, w))

    def knit(self, nodes: range, count: int) -> None:
        """So many of the edges of a clique on these nodes."""
        self._knits.append((nodes, max(0, count)))

    def bush(self, root: int, size: int) -> Tree:
        """It doubles in each step of phase 0, so it is large without being wide or deep."""
        layer: Sequence[int] = [root]
        sizes = [size]
        while sizes[-1] > 1:
            sizes.append((sizes[-1] + 1) // 2)
        for smaller, larger in zip(sizes[:0:-1], sizes[-2::-1], strict=False):
            layer = self.add(0, larger - smaller, layer)
        return Tree(root, layer, size)

    def creep(self, root: int, rank: int, steps: int) -> Tree:
        """In each step it takes the least that it accepts. Only one node leads on."""
        spine, size = [root], 1
        for _ in range(steps):
            layer = self.add(rank, self.enough(size), spine[-1:])
            spine.append(layer[-1])
            size += len(layer)
        return Tree(root, spine[-1:], size, spine)

    def chain(self, root: int, stretches: Sequence[int]) -> Tree:
        """A deep tree. In phase `i` it creeps `stretches[i]` steps up to what was built before."""
        spine, size = [root], 1
        for rank in reversed(range(len(stretches))):
            part = self.creep(spine[-1], rank, stretches[rank])
            spine += part.spine[1:]
            size += part.size - 1
        return Tree(root, spine[-1:], size, spine)

    def stretches(self, depth: int, copies: int) -> list[int]:
        """The steps for each phase of a chain, as even as the identifiers allow."""
        sizes = _creeping(self._least, self._scale, self.max_nodes)
        # Rank 0 must have room for other trees too.
        shares = (self.room(k) // (copies + 2 * (not k)) for k in range(self.parameters.bits - 3))
        most = [bisect_right(sizes, share + 1) - 1 for share in shares]
        thin = self.accepting(1)  # So many steps cost one node each.
        caps = range(thin, max(thin, len(sizes)) + 1)
        found = bisect_left(caps, depth, key=lambda cap: sum(min(cap, steps) for steps in most))
        if found == len(caps):
            raise NoFit
        return list(_up_to(depth, [min(caps[found], steps) for steps in most]))

    def request(self, rng: Random | None, late: bool) -> Request:
        """With `rng`, random identifiers, under a shared prefix that moves it to later phases."""
        bits = self.parameters.bits
        counts = {rank: used for rank, used in self._used.items() if used and rank != NEVER}
        spare = bits - 1 - max(rank + (used - 1).bit_length() for rank, used in counts.items())
        lead = (spare if late else rng.choice((0, rng.randint(0, spare)))) if rng else 0
        prefix = rng.getrandbits(lead) << bits - lead if rng else 0
        supply = {rank: self._words(rank, bits - lead, rng) for rank in (NEVER, *counts)}
        words = [prefix | next(supply[rank]) for rank, nodes, _ in self._groups for _ in nodes]
        ids = as_read(words, bits, self.parameters.bit_order)
        edges = [(ids[v], ids[w]) for v, w in self._links]
        for nodes, count in self._knits:
            edges += islice(combinations(ids[nodes.start : nodes.stop], 2), count)
        for _, nodes, under in self._groups:
            if ends := [ids[v] for v in under[-len(nodes) :]]:
                # Counted from the end, so that the last node hangs from the last of them.
                edges += [(ids[v], ends[(v - nodes.stop) % len(ends)]) for v in nodes]
        return Request.sorting(ids, edges, self.parameters)

    def _words(self, rank: int, bits: int, rng: Random | None) -> Iterator[int]:
        """The first differs from the red root in one bit. The last is the largest of its rank."""
        if rank == NEVER:
            return iter([0])
        first, count = 1 << bits - 1 - rank, self._used[rank]
        if rng and rng.getrandbits(1):
            gap = first // count
            words = [first + k * gap + rng.randrange(gap) for k in range(count)]
            rng.shuffle(words)
            return iter(words)
        return iter([*range(first, first + count - 1), 2 * first - 1] if count > 1 else [first])


@lru_cache(maxsize=256)
def _creeping(least: int, scale: int, most: int) -> Sequence[int]:
    """The size of a creeping tree after each step."""
    sizes = [1]
    while sizes[-1] <= most:
        sizes.append(sizes[-1] - (-sizes[-1] * least // scale))
    return sizes


def _up_to(total: int, parts: Sequence[int]) -> Iterator[int]:
    for part in parts:
        if total > 0:
            yield min(part, total)
        total -= part
