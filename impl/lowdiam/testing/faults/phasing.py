"""Faults in the phases: the BFS, the bit, the number of steps and the result."""

from collections.abc import Iterable

from ..traces import PlainCluster
from ..transcription import Transcription
from .planted import fault


@fault("no-fresh-bfs", "A phase goes on with the last forest in place of a new BFS forest.")
class NoFreshBfs(Transcription):
    def search(self, terminals: list[int], living: set[int]) -> None:
        """Keep the forest as it is."""


@fault("bfs-uses-dead-nodes", "The BFS runs in the whole graph, so dead nodes come back.")
class BfsUsesDeadNodes(Transcription):
    def search(self, terminals: list[int], living: set[int]) -> None:
        super().search(terminals, set(self.near))


@fault("bfs-through-dead-nodes", "Dead nodes stay dead, but the BFS passes through them.")
class BfsThroughDeadNodes(Transcription):
    def search(self, terminals: list[int], living: set[int]) -> None:
        super().search(terminals, set(self.near))
        for v in self.near.keys() - living:
            self.delete(v)


@fault("bfs-inside-old-trees", "Each terminal searches only its own old tree.")
class BfsInsideOldTrees(Transcription):
    def search(self, terminals: list[int], living: set[int]) -> None:
        near, root = self.near, self.root
        self.near = {v: [w for w in near[v] if root.get(w) == root.get(v)] for v in near}
        super().search(terminals, living)
        self.near = near


@fault("depth-first-search", "The search takes nodes from a stack, not from a queue.")
class DepthFirst(Transcription):
    def search(self, terminals: list[int], living: set[int]) -> None:
        self.root, self.parent = {q: q for q in terminals}, {}
        while terminals:
            v = terminals.pop()
            for w in self.near[v]:
                if w in living and w not in self.root:
                    self.root[w], self.parent[w] = self.root[v], v
                    terminals.append(w)


@fault("terminals-reset", "Every living node is a terminal again in each phase.")
class TerminalsReset(Transcription):
    def terminals(self) -> list[int]:
        return sorted(self.root)


@fault("wrong-bit", "The bits are read from the other end.")
class WrongBit(Transcription):
    def is_red(self, terminal: int) -> bool:
        return not terminal >> (self.bits - 1 - self.phase if self.lsb else self.phase) & 1


@fault("bit-off-by-one", "Each phase reads the bit to the left of its own.")
class BitOffByOne(Transcription):
    def is_red(self, terminal: int) -> bool:
        return super().is_red(terminal >> 1)


@fault("colors-swapped", "1 is red and 0 is blue.")
class ColorsSwapped(Transcription):
    def is_red(self, terminal: int) -> bool:
        return not super().is_red(terminal)


@fault("color-by-own-bit", "A node takes its colour from its own identifier, not its root's.")
class ColorByOwnBit(Transcription):
    def begin_phase(self) -> None:
        super().begin_phase()
        self.red = set(filter(self.is_red, self.root))


@fault("64-bit-identifiers", "Only the lowest 64 bits of an identifier are read.")
class NarrowIdentifiers(Transcription):
    def is_red(self, terminal: int) -> bool:
        return super().is_red(terminal % 2**64)


@fault("phase-cut-short", "A phase has 2b steps, not 2b^2.")
class PhaseCutShort(Transcription):
    def steps(self) -> int:
        return 2 * self.bits


@fault("phase-ends-at-decline", "The first decline ends the phase for every tree.")
class PhaseEndsAtDecline(Transcription):
    def begin_phase(self) -> None:
        super().begin_phase()
        self.began_with = len(self.root)

    def touches_red(self, v: int) -> bool:
        return len(self.root) == self.began_with and super().touches_red(v)


@fault("last-phase-skipped", "There are only b - 1 phases.")
class LastPhaseSkipped(Transcription):
    def phases(self) -> Iterable[int]:
        return range(self.bits - 1)


@fault("singletons-dropped", "The result leaves out clusters of one node.")
class SingletonsDropped(Transcription):
    def clusters(self) -> list[PlainCluster]:
        return [cluster for cluster in super().clusters() if len(cluster["nodes"]) > 1]


@fault("dead-nodes-clustered", "The result gives each deleted node a cluster of its own.")
class DeadNodesClustered(Transcription):
    def clusters(self) -> list[PlainCluster]:
        self.root.update({v: v for v in self.near if v not in self.root})
        return super().clusters()
