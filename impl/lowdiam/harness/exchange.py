"""Send lines to many processes at once, and get as many lines back from each.

A run has thousands of rounds with a few calls in each, so this waits on the pipes themselves: a
thread for each pipe would cost more than the calls. Reading goes on while writing, so neither side
can block the other with a full pipe.
"""

import os
import select
from collections.abc import Sequence

from .allowance import Allowance
from .process import Child

LONGEST_LINE = 1 << 26
_CHUNK = 1 << 16


class Peer(Child):
    def __init__(self, command: Sequence[str]) -> None:
        super().__init__(command)
        self.writing, self.reading = self.stdin.fileno(), self.stdout.fileno()
        os.set_blocking(self.writing, False)
        self.lines: list[bytes] = []
        """What it has written since it was last asked, without blank lines."""
        self.partial, self.unsent, self.wanted, self.ended = bytearray(), memoryview(b""), 0, False

    @property
    def floods(self) -> bool:
        return len(self.partial) > LONGEST_LINE

    def ask(self, lines: Sequence[str]) -> None:
        self.lines, self.wanted = [], len(lines)
        self.unsent = memoryview(bytes(self.unsent) + "".join(lines).encode())
        self.write()

    def write(self) -> None:
        try:
            self.unsent = self.unsent[os.write(self.writing, self.unsent) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:  # That shows as the end of its output, or as silence.
            self.unsent = self.unsent[:0]

    def read(self) -> None:
        chunk = os.read(self.reading, _CHUNK)
        self.ended = not chunk
        self.partial += chunk
        if b"\n" in chunk:
            *whole, rest = bytes(self.partial).split(b"\n")
            self.lines += filter(bytes.strip, whole)
            self.partial = bytearray(rest)

    def stop(self) -> None:
        super().stop()
        self.stdin.close()
        self.stdout.close()


def collect(peers: Sequence[Peer], seconds: float) -> Peer | None:
    """Wait for the lines that are wanted. Return a peer that ended, flooded or fell silent."""
    poll, owner, waiting = select.poll(), {}, list(peers)
    for peer in peers:
        owner[peer.reading] = owner[peer.writing] = peer
        poll.register(peer.reading, select.POLLIN)
        if peer.unsent:
            poll.register(peer.writing, select.POLLOUT)
    time = Allowance(seconds)
    while waiting:
        over = time.is_spent
        with time.waiting() as wait:
            ready = poll.poll(wait * 1000)
        for pipe, _ in ready:
            peer = owner[pipe]
            if pipe == peer.writing:
                peer.write()
                if not peer.unsent:
                    poll.unregister(pipe)
                continue
            before = len(peer.lines)
            peer.read()
            if peer.ended or peer.floods:
                return peer
            if len(peer.lines) > before:
                over, time.spent = not seconds, 0
            if len(peer.lines) >= peer.wanted:
                poll.unregister(pipe)
                waiting.remove(peer)
        if waiting and over:
            return waiting[0]
    return None
