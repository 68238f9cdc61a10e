"""The corruptions themselves. Each yields every way to make its one fault in what it is given."""

from collections.abc import Callable
from typing import Generic, TypeVar

from lowdiam_spec import PhaseState

Damage = TypeVar("Damage", bound=Callable[..., object])


class Register(list[tuple[str, str, Damage]], Generic[Damage]):
    """The name, the rule and the function of each corruption of one kind."""

    def breaks(self, rule: str) -> Callable[[Damage], Damage]:
        def add(damage: Damage) -> Damage:
            self.append((damage.__name__, rule, damage))
            return damage

        return add


def stranger(state: PhaseState) -> int:
    """The smallest identifier that is not in the graph."""
    return min(set(range(len(state.graph.nodes) + 1)) - state.graph.nodes)
