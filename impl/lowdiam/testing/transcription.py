"""The algorithm as somebody else might write it, cut into pieces that a mutant can override.

It shares no code with the reference. Whatever state a fault leaves it in, it goes on and stops.
"""

from collections import Counter
from collections.abc import Iterable

from lowdiam_spec import Graph, Parameters

from ..trace import PhaseLine, StepLine
from .traces import PlainCluster, Trace

Subtrees = dict[int, list[int]]
Offer = tuple[int, int, bool]


class Transcription:
    """One run with the canonical choices."""

    def __init__(self, graph: Graph, parameters: Parameters) -> None:
        self.near: dict[int, list[int]] = {v: [*sorted(n)] for v, n in graph.neighbors.items()}
        self.bits, self.epsilon = parameters.bits, parameters.epsilon
        self.lsb = parameters.bit_order == "lsb"
        self.phase = 0
        self.root = {v: v for v in sorted(self.near)}
        """The terminal of each living node."""
        self.parent: dict[int, int] = {}
        """The parent of each living non-terminal."""
        self.red: set[int] = set()

    def run(self) -> Trace:
        lines: list[PhaseLine | StepLine] = []
        for phase in self.phases():
            self.phase = phase
            self.begin_phase()
            lines.append(PhaseLine(phase, sorted(self.parent.items())))
            # A legal step uses up a blue node, so only a fault can reach the second limit.
            for number in range(min(self.steps(), len(self.near) + 1)):
                if not (subtrees := self.proposers()):
                    break
                lines.append(self.step(number, subtrees))
        return Trace(lines, self.clusters())

    def phases(self) -> Iterable[int]:
        return range(self.bits)

    def steps(self) -> int:
        return self.bits * -(-self.bits // self.epsilon)

    def is_red(self, terminal: int) -> bool:
        return not terminal >> (self.phase if self.lsb else self.bits - 1 - self.phase) & 1

    def begin_phase(self) -> None:
        self.search(self.terminals(), set(self.root))
        self.red = {v for v, q in self.root.items() if self.is_red(q)}

    def terminals(self) -> list[int]:
        return sorted(v for v, q in self.root.items() if v == q)

    def search(self, terminals: list[int], living: set[int]) -> None:
        self.root, self.parent = {q: q for q in terminals}, {}
        layer = terminals
        while layer:
            following = []
            for v in layer:
                for w in self.near[v]:
                    if w in living and w not in self.root:
                        self.root[w], self.parent[w] = self.root[v], v
                        following.append(w)
            layer = sorted(following)

    def touches_red(self, v: int) -> bool:
        return v not in self.red and not self.red.isdisjoint(self.near[v])

    def frontier(self) -> Subtrees:
        """Each blue node that touches red, with its subtree."""
        children: Subtrees = {}
        for v, above in self.parent.items():
            children.setdefault(above, []).append(v)
        subtrees = {v: [v] for v in sorted(self.root) if self.touches_red(v)}
        for top, subtree in subtrees.items():
            for v in subtree:
                subtree += (child for child in children.get(v, ()) if child != top)
        return subtrees

    def proposers(self) -> Subtrees:
        frontier = self.frontier()
        covered = {v for subtree in frontier.values() for v in subtree[1:]}
        return {v: subtree for v, subtree in frontier.items() if v not in covered}

    def target(self, proposer: int) -> int:
        return next(w for w in self.near[proposer] if w in self.red)

    def weight(self, subtree: list[int]) -> int:
        return len(subtree)

    def sizes(self) -> Counter[int]:
        return Counter(self.root.values())

    def grows(self, offered: int, size: int) -> bool:
        return self.bits * offered * self.epsilon.denominator >= self.epsilon.numerator * size

    def decide(self, subtrees: Subtrees) -> list[Offer]:
        targets, size = {v: self.target(v) for v in subtrees}, self.sizes()
        offered: Counter[int] = Counter()
        for v, w in targets.items():
            offered[self.root[w]] += self.weight(subtrees[v])
        grows = {q: self.grows(offered[q], size[q]) for q in offered}
        return [(v, w, grows[self.root[w]]) for v, w in targets.items()]

    def step(self, number: int, subtrees: Subtrees) -> StepLine:
        offers = self.decide(subtrees)
        deleted: set[int] = set()
        for v, w, accepted in offers:
            if accepted:
                self.accept(subtrees[v], w)
            else:
                deleted.update(self.doomed(subtrees[v]))
        for v in deleted:
            self.delete(v)
        return StepLine(number, offers, sorted(deleted))

    def accept(self, subtree: list[int], neighbor: int) -> None:
        self.parent[subtree[0]] = neighbor
        self.root.update(dict.fromkeys(subtree, self.root[neighbor]))
        self.red.update(subtree)

    def doomed(self, subtree: list[int]) -> list[int]:
        return subtree

    def delete(self, v: int) -> None:
        self.root.pop(v, None)
        self.parent.pop(v, None)
        self.red.discard(v)

    def clusters(self) -> list[PlainCluster]:
        members: Subtrees = {}
        for v, q in sorted(self.root.items()):
            members.setdefault(q, []).append(v)
        return [{"nodes": members[q]} for q in sorted(members)]
