"""Faults in the growth test."""

from collections import Counter
from fractions import Fraction

from ..transcription import Offer, Subtrees, Transcription
from .planted import fault


@fault("strict-threshold", "A tree grows only above its threshold: > for >=.")
class StrictThreshold(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return self.bits * offered > self.epsilon * size


@fault("always-accept", "Every proposal is accepted.")
class AlwaysAccept(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return True


@fault("always-decline", "Every proposal is declined.")
class AlwaysDecline(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return False


@fault("proposals-counted", "A tree counts its proposals in place of their subtrees' sizes.")
class ProposalsCounted(Transcription):
    def weight(self, subtree: list[int]) -> int:
        return 1


@fault("grandchildren-not-counted", "An offer counts the proposer and its children only.")
class GrandchildrenNotCounted(Transcription):
    def weight(self, subtree: list[int]) -> int:
        return 1 + sum(self.parent.get(v) == subtree[0] for v in subtree)


@fault("threshold-from-largest-identifier", "The threshold ignores bits that no identifier uses.")
class FromLargestIdentifier(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return max(self.near).bit_length() * offered >= self.epsilon * size


@fault("float-threshold", "The threshold is epsilon / b * size in floating point.")
class FloatThreshold(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return offered >= float(self.epsilon) / self.bits * size


@fault("float-growth-factor", "The new size must reach (1 + epsilon / b) * size in floating point.")
class FloatGrowthFactor(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return size + offered >= (1 + float(self.epsilon) / self.bits) * size


@fault("threshold-rounded-down", "The threshold comes from an integer division.")
class RoundedDown(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return offered >= self.epsilon * size // self.bits


@fault("threshold-rounded", "The threshold is rounded to the nearest integer.")
class Rounded(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return offered >= round(self.epsilon * size / self.bits)


@fault("threshold-without-epsilon", "The threshold is size / b.")
class WithoutEpsilon(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return self.bits * offered >= size


@fault("threshold-from-node-count", "The threshold has log n in place of b.")
class FromNodeCount(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return (len(self.near) - 1).bit_length() * offered >= self.epsilon * size


@fault("epsilon-ignored", "The growth test always uses the paper's 1/2.")
class EpsilonIgnored(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return self.bits * offered >= Fraction(size, 2)


@fault("root-not-counted", "A tree's size leaves out its root.")
class RootNotCounted(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return super().grows(offered, size - 1)


@fault("sizes-updated-mid-step", "A tree's size takes in each offer before the tree decides.")
class SizesUpdatedMidStep(Transcription):
    def grows(self, offered: int, size: int) -> bool:
        return super().grows(offered, size + offered)


@fault("stale-sizes", "Tree sizes are counted once a phase.")
class StaleSizes(Transcription):
    def begin_phase(self) -> None:
        super().begin_phase()
        self.counted = super().sizes()

    def sizes(self) -> Counter[int]:
        return self.counted


@fault("one-proposal-at-a-time", "A tree answers each proposal alone, growing as it goes.")
class OneAtATime(Transcription):
    def decide(self, subtrees: Subtrees) -> list[Offer]:
        size, offers = self.sizes(), []
        for v, subtree in subtrees.items():
            w = self.target(v)
            if accepted := self.grows(len(subtree), size[self.root[w]]):
                size[self.root[w]] += len(subtree)
            offers.append((v, w, accepted))
        return offers


@fault("offers-pooled", "Every tree weighs the offers made to all trees.")
class OffersPooled(Transcription):
    def decide(self, subtrees: Subtrees) -> list[Offer]:
        size, offered = self.sizes(), sum(map(len, subtrees.values()))
        offers = super().decide(subtrees)
        return [(v, w, self.grows(offered, size[self.root[w]])) for v, w, _ in offers]
