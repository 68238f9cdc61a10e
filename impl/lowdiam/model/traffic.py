"""What a simulated run cost."""

from dataclasses import dataclass

from .printable import counted


@dataclass(frozen=True)
class Traffic:
    """The `"network"` figures of a result."""

    scheduled_rounds: int
    """The rounds from the first until the last node stopped, silent ones included."""
    active_rounds: int
    """The rounds in which a message was sent."""
    messages: int
    """One for each edge and direction that was used in each round."""
    max_message_bits: int
    """The length of the longest encoding."""
    bandwidth_bits: int | None
    """The limit on that length, or `None` in LOCAL."""

    def __str__(self) -> str:
        return self._line()

    def _line(self, scope: str = "") -> str:
        """`scope` says what is counted, where a report has more than one such line."""
        local = self.bandwidth_bits is None
        limit = "" if local else f" of {self.bandwidth_bits:,} allowed"
        return (
            f"{'LOCAL' if local else 'CONGEST'}: {counted(self.scheduled_rounds, 'round')}{scope} "
            f"({self.active_rounds:,} active), {counted(self.messages, 'message')}, "
            f"the largest {self.max_message_bits:,} bits{limit}."
        )
