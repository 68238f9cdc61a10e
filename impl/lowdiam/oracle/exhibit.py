"""A verdict together with what it is about, so that it can be drawn."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from ..model.claims import Answer, Claim, Clusters, EventLog, Trace
from ..model.network import Network
from ..trace import Line
from .judge import Demands, judge, settle
from .renumbering import judge_as_named
from .verdict import Verdict

_NOTEBOOK_NODES, _NOTEBOOK_EDGES = 1_000, 5_000
"""Lower than the viewer's limits, because a notebook draws unasked and stores what it draws."""
_KEPT_PARENTS = 100_000
"""A trace lists up to one parent for each node and phase."""


def fits_notebook(network: Network) -> bool:
    return 0 < network.node_count <= _NOTEBOOK_NODES and network.edge_count <= _NOTEBOOK_EDGES


def worth_keeping(network: Network, claim: Claim, demands: Demands) -> bool:
    """Whether a claim is small enough to hold on to, in case a notebook asks for its picture."""
    if not fits_notebook(network):
        return False
    if isinstance(claim, EventLog) and claim.events.count > _KEPT_PARENTS:
        return False
    phases = (
        settle(network, claim.header, demands).bits if isinstance(claim, Trace | EventLog) else 1
    )
    return network.node_count * phases <= _KEPT_PARENTS


def taped(claim: Claim) -> tuple[Claim, list[Line | Answer]]:
    """The same claim, and a list that holds as much of it as has been read."""
    read: list[Line | Answer] = []
    if isinstance(claim, EventLog):
        return replace(claim, watch=read.append), read
    if not isinstance(claim, Trace):
        return claim, [claim]

    def kept(lines: Iterator[Line | Clusters]) -> Iterator[Line | Clusters]:
        for line in lines:
            read.append(line)
            yield line

    return replace(claim, lines=kept(claim.lines)), read


@dataclass(frozen=True)
class Exhibit:
    network: Network
    """With the identifiers that the verdict speaks of."""
    verdict: Verdict
    _claim: Claim
    _demands: Demands
    _read: list[Line | Answer]

    @classmethod
    def of(cls, network: Network, claim: Claim, demands: Demands, ids: object) -> Self:
        """Judge as `check` does. `ids` is the caller's option."""
        recording, read = taped(claim)
        network, verdict = judge_as_named(network, recording, demands, ids)
        if isinstance(claim, Trace):
            claim = replace(claim, lines=iter(()))  # Let go of the caller's stream.
        return cls(network, verdict, claim, demands, read)

    def lines(self) -> list[Line | Answer]:
        """As far as the verdict goes. The search for another base may have read further."""
        if self.verdict.valid or not isinstance(self._claim, Trace):
            return self._read
        stated = (line for line in self._read if isinstance(line, Line | Clusters))
        again, read = taped(replace(self._claim, lines=stated))
        judge(self.network, again, self._demands)
        return read
