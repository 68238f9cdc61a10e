"""Faults in who proposes, and in what follows the answer."""

from ..transcription import Offer, Subtrees, Transcription
from .planted import fault


@fault("nested-proposers", "Every blue node that touches red proposes, even below another.")
class NestedProposers(Transcription):
    def proposers(self) -> Subtrees:
        return self.frontier()


@fault("only-parent-checked", "A node holds back if its parent touches red, but not for any other.")
class OnlyParentChecked(Transcription):
    def proposers(self) -> Subtrees:
        frontier = self.frontier()
        return {v: below for v, below in frontier.items() if self.parent.get(v) not in frontier}


@fault("deepest-proposes", "The lowest node that touches red proposes, not the highest.")
class DeepestProposes(Transcription):
    def proposers(self) -> Subtrees:
        frontier = self.frontier()
        return {v: below for v, below in frontier.items() if frontier.keys().isdisjoint(below[1:])}


@fault("terminals-never-propose", "Blue terminals stay where they are.")
class TerminalsNeverPropose(Transcription):
    def touches_red(self, v: int) -> bool:
        return v in self.parent and super().touches_red(v)


@fault("one-proposer-a-tree", "Only the first proposer of each blue tree is heard.")
class OneProposerATree(Transcription):
    def proposers(self) -> Subtrees:
        subtrees = super().proposers()
        return {
            v: subtrees[v] for v in sorted({self.root[v]: v for v in [*subtrees][::-1]}.values())
        }


@fault("hangs-from-root", "A proposer names the red tree's root, not its own neighbour.")
class HangsFromRoot(Transcription):
    def target(self, proposer: int) -> int:
        return self.root[super().target(proposer)]


@fault("colors-updated-mid-step", "A proposer may name a node that turned red in the same step.")
class ColorsUpdatedMidStep(Transcription):
    def decide(self, subtrees: Subtrees) -> list[Offer]:
        offers, red = [], set(self.red)
        for v, _, accepted in super().decide(subtrees):
            offers.append((v, next(w for w in self.near[v] if w in red), accepted))
            red.update(subtrees[v] if accepted else ())
        return offers


@fault("only-proposer-deleted", "A declined proposer dies, but its subtree lives on.")
class OnlyProposerDeleted(Transcription):
    def doomed(self, subtree: list[int]) -> list[int]:
        return subtree[:1]


@fault("grandchildren-survive", "A declined proposer takes only its children with it.")
class GrandchildrenSurvive(Transcription):
    def doomed(self, subtree: list[int]) -> list[int]:
        return [v for v in subtree if subtree[0] in (v, self.parent.get(v))]


@fault("whole-tree-deleted", "A declined proposer takes its whole blue tree with it.")
class WholeTreeDeleted(Transcription):
    def doomed(self, subtree: list[int]) -> list[int]:
        return [v for v, q in self.root.items() if q == self.root[subtree[0]]]


@fault("declined-survive", "Declined subtrees are not deleted.")
class DeclinedSurvive(Transcription):
    def doomed(self, subtree: list[int]) -> list[int]:
        return []


@fault("terminals-never-die", "A declined terminal is spared.")
class TerminalsNeverDie(Transcription):
    def doomed(self, subtree: list[int]) -> list[int]:
        return [v for v in subtree if v in self.parent]


@fault("only-proposer-moves", "An accepted proposer turns red, and leaves its subtree blue.")
class OnlyProposerMoves(Transcription):
    def accept(self, subtree: list[int], neighbor: int) -> None:
        super().accept(subtree[:1], neighbor)


@fault("no-rehanging", "An accepted subtree turns red, but keeps its old parent.")
class NoRehanging(Transcription):
    def accept(self, subtree: list[int], neighbor: int) -> None:
        above = self.parent.get(subtree[0])
        super().accept(subtree, neighbor)
        if above is not None:
            self.parent[subtree[0]] = above


@fault("stale-colors", "Nodes that join a red tree draw no proposals until the next phase.")
class StaleColors(Transcription):
    def touches_red(self, v: int) -> bool:
        return super().touches_red(v) and not self.first_red.isdisjoint(self.near[v])

    def begin_phase(self) -> None:
        super().begin_phase()
        self.first_red = set(self.red)
