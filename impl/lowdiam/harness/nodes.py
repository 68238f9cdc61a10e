"""Nodes that live in a command's processes, and the ways in which they can fail to reply."""

import json
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from lowdiam_spec import Parameters, RuleBroken

from ..formats.results import parameter_fields
from ..model.errors import InputError
from ..model.printable import counted
from ..testing.checks import CRASH
from ..testing.exam.subject import ENDLESS, MALFORMED, TIMEOUT, UNFLUSHED
from ..testing.network.host import Call, fault
from .exchange import Peer, collect
from .process import GRACE, ending

MOST_PROCESSES = 200
_STARTED_TOGETHER = 4
"""More would slow each other down, and look as if they hung."""

_LINGER = 0.02
_ONE_LINE = "Each call gets exactly one line, a JSON object; logs go to standard error"
_decode = json.JSONDecoder().raw_decode


class Processes:
    """One process for all the nodes, which is kept between runs, or a new one for each node."""

    def __init__(self, command: Sequence[str], isolate: bool) -> None:
        if sys.platform == "win32":
            raise InputError("--node-program needs POSIX pipes; on Windows, use WSL")
        self._command, self._isolate = command, isolate
        self._peers: dict[int | None, Peer] = {}
        self._culprit: Peer | None = None
        self._has_spoken = False

    def start(
        self, degrees: Mapping[int, int], parameters: Parameters, kind: str, seconds: float
    ) -> None:
        if self._isolate:
            self.close()
        named = {} if kind == "clustering" else {"kind": kind}
        self._known = json.dumps(parameter_fields(parameters) | named)[1:-1]
        self._degrees, self._seconds = degrees, seconds

    def take(self, now: int, calls: Sequence[Call]) -> Sequence[Mapping[str, Any]]:
        if not self._isolate:
            return self._served(now, {None: calls})
        size, replies = len(calls) if now else _STARTED_TOGETHER, []
        for start in range(0, len(calls), size):
            replies += self._served(now, {call[0]: [call] for call in calls[start : start + size]})
        return replies

    def _served(self, now: int, shares: Mapping[int | None, Sequence[Call]]) -> list[Any]:
        asked = {}
        for key, calls in shares.items():
            if key not in self._peers:
                self._peers[key] = Peer(self._command)
            asked[self._peers[key]] = calls
            self._peers[key].ask([self._line(now, *call) for call in calls])
        failed, replies = collect(list(asked), self._seconds), []
        for peer in [failed] if failed else asked:
            self._culprit, calls = peer, asked[peer]
            if peer.lines and not self._has_spoken:
                self._has_spoken = True
                peer.check_started(peer.lines[0].decode(errors="replace"))
            replies += [_reply(now, c[0], line) for c, line in zip(calls, peer.lines, strict=False)]
            if len(peer.lines) > len(calls):
                raise _surplus(f"for {counted(len(calls), 'call')} in round {now}", peer)
            if failed:
                raise self._no_reply(now, calls[len(peer.lines)], peer)
        return replies

    def _line(self, now: int, v: int, inbox: Mapping[int, str]) -> str:
        known = "" if now else f'"degree": {self._degrees[v]}, {self._known}, '
        mail = ", ".join([f'[{port}, "{inbox[port]}"]' for port in sorted(inbox)])
        return f'{{"node": {v}, "round": {now}, {known}"inbox": [{mail}]}}\n'

    def _no_reply(self, now: int, call: Call, peer: Peer) -> RuleBroken:
        v, seconds, replied = call[0], self._seconds, len(peer.lines)
        line = self._line(now, *call).strip()
        # It may hold replies that it has not flushed.
        place = f"node {v} in round {now}" + " (or a later node)" * (replied + 1 < peer.wanted)
        line = line if len(line) < 300 else line[:300] + " ..."
        if peer.floods:
            flood = f"the reply of {place} has {len(peer.partial):,} bytes and no end of line"
            return fault(ENDLESS, f"its output is endless: {flood}", v)
        status = peer.exit_status(GRACE if peer.ended else 0)
        if peer.ended or status:
            if not self._has_spoken:
                peer.check_started()
            ended = ending(status)
            hint = "; a process must serve calls until its input ends" if status == 0 else ""
            return fault(CRASH, f"it {ended} at the call of {place}{hint}: {line}", v)
        if peer.partial.rstrip().endswith(b"}"):
            return fault(UNFLUSHED, f"the reply of {place} lacks its final newline", v)
        peer.stdin.close()
        peer.unsent, peer.wanted = peer.unsent[:0], replied + 1
        if collect([peer], GRACE) is None:
            return fault(
                UNFLUSHED,
                f"no reply came from {place} within {seconds:g} seconds, but one did when its "
                "input was closed. Flush standard output after each reply; if it is only slow, "
                "raise --timeout",
                v,
            )
        return fault(
            TIMEOUT,
            f"it hangs: no reply came from {place} within {seconds:g} seconds. A node with "
            f"nothing to say replies {{}}. The call was {line}",
            v,
        )

    def finish(self, linger: bool) -> None:
        for turn, peer in enumerate(self._peers.values()):
            peer.lines, peer.wanted = [], 1
            collect([peer], _LINGER if linger and not turn else 0)
            if peer.lines or peer.partial.strip():
                self._culprit, peer.wanted = peer, 0
                raise _surplus("after the last reply of the run", peer)

    def close(self) -> str:
        peers, culprit, self._peers, self._culprit = self._peers, self._culprit, {}, None
        for peer in peers.values():
            peer.stop()
        return culprit.error_tail() if culprit else ""


def _reply(now: int, v: int, line: bytes) -> Mapping[str, Any]:
    text = line.decode(errors="replace").removeprefix("\ufeff").strip()
    try:
        reply, end = _decode(text)
        if type(reply) is dict and end == len(text):
            return reply
    except (ValueError, RecursionError):
        pass
    raise fault(MALFORMED, f"in round {now}, node {v} replied {text[:120]!r}. {_ONE_LINE}", v)


def _surplus(when: str, peer: Peer) -> RuleBroken:
    extra = bytes([*peer.lines, peer.partial][peer.wanted][:120]).decode(errors="replace")
    return fault(MALFORMED, f"it wrote too many lines {when}, such as {extra!r}. {_ONE_LINE}")
