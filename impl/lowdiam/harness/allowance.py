"""The time that a program has left. What passes while lowdiam is suspended does not count."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

_LONGEST_WAIT = 0.1


class Allowance:
    """It is spent in short waits, so that one which took far too long shows a suspension."""

    def __init__(self, seconds: float) -> None:
        self.seconds, self.spent = seconds, 0.0

    @property
    def is_spent(self) -> bool:
        return self.spent >= self.seconds

    @contextmanager
    def waiting(self) -> Iterator[float]:
        """Gives the seconds for which to wait."""
        longest, began = min(_LONGEST_WAIT, self.seconds / 10), monotonic()
        yield max(0, min(longest, self.seconds - self.spent))
        self.spent += min(monotonic() - began, 2 * longest)
