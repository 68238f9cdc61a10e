"""Unwind on a signal. By default it ends us at once, and leaves a draft file behind."""

import signal
import sys
from threading import Timer, current_thread, main_thread

_STOPPING = [
    getattr(signal, each) for each in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, each)
]


class Signals:
    """While this is entered, each stopping signal acts as Ctrl-C does, unless it is ignored.

    `KeyboardInterrupt` is the one exception that libraries let through: Hypothesis, for one, takes
    `SystemExit` for a failing example.
    """

    def __init__(self, restore: bool) -> None:
        self.received = 0
        self._restore = restore
        # `nohup` and a shell's `&` start us with signals ignored. `None` is a handler set from C.
        self._before = {
            number: handler
            for number in (_STOPPING if current_thread() is main_thread() else ())
            if (handler := signal.getsignal(number)) not in (signal.SIG_IGN, None)
        }
        self._report = sys.unraisablehook
        self._repeat: Timer | None = None

    def __enter__(self) -> "Signals":
        sys.unraisablehook = self._dropped
        child = getattr(signal, "SIGCHLD", None)
        if (
            child
            and signal.getsignal(child) == signal.SIG_IGN
            and current_thread() is main_thread()
        ):
            signal.signal(child, signal.SIG_DFL)  # Or every child would seem to exit with 0.
        for number in self._before:
            signal.signal(number, self._interrupt)
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> bool:
        if self._repeat:
            self._repeat.cancel()
        for number, handler in self._before.items():
            # Python's own handler would print a traceback while the interpreter shuts down.
            signal.signal(number, handler if self._restore else signal.SIG_DFL)
        sys.unraisablehook = self._report
        return bool(self.received) and kind is KeyboardInterrupt

    def _interrupt(self, number: int, frame: object) -> None:
        self.received = self.received or number
        raise KeyboardInterrupt

    def _dropped(self, event: "sys.UnraisableHookArgs") -> None:
        """Python drops what is raised in a finaliser, and every import runs one. So ask again."""
        if self.received and event.exc_type is KeyboardInterrupt:
            self._repeat = Timer(0.01, signal.raise_signal, [self.received])
            self._repeat.start()
        else:
            self._report(event)
