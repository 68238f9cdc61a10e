"""A finished run by position: what results, reports and writers are all views of."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeVar

from lowdiam_spec import Parameters

from .contracts import Level
from .job import NONE, Outcome
from .network import Network

Part = TypeVar("Part", Network, Outcome)

Members = dict[int, Sequence[int]]
"""The ascending positions in each cluster, by ascending terminal."""


@dataclass(frozen=True)
class Run:
    network: Network
    parameters: Parameters
    engine: str
    level: Level
    decompose: bool
    outcome: Outcome
    algorithm: str = "strong"

    def portable(self) -> Self:
        """The same run without `memoryview`s, which cannot be pickled."""
        return replace(self, network=_copied(self.network), outcome=_copied(self.outcome))

    @cached_property
    def _groups(self) -> dict[int, "array[int]"]:
        groups: dict[int, array[int]] = {}
        for k, terminal in enumerate(self.outcome.terminal):
            if terminal in groups:
                groups[terminal].append(k)
            else:
                groups[terminal] = array("i", [k])
        return groups

    @cached_property
    def colors(self) -> list[Members]:
        """The clusters of each colour. A clustering has exactly one colour."""
        color = self.outcome.color
        count = max(color, default=NONE) + 1 if self.decompose else 1
        colors: list[Members] = [{} for _ in range(count)]
        for terminal in sorted(self._groups.keys() - {NONE}):
            members = self._groups[terminal]
            colors[color[members[0]]][terminal] = members
        return colors

    @property
    def unclustered(self) -> Sequence[int]:
        return self._groups.get(NONE, ())


def _copied(part: Part) -> Part:
    views = {name: value for name, value in vars(part).items() if isinstance(value, memoryview)}
    copies: dict[str, Any] = {name: array(v.format, v.tobytes()) for name, v in views.items()}
    return replace(part, **copies)
