"""Python nodes, with no process."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from lowdiam_spec import Parameters

from ...distributed import Encoding, Node
from ...distributed.encoding import encoded
from ..checks import CRASH
from .host import Call, fault
from .run import Bits

Program = Callable[[int, Parameters, int], Node[Any]]
Encodings = Encoding[Any] | Callable[[Parameters], Encoding[Any]]

_BITS = Bits()


def _plain(value: Any) -> Any:
    """NumPy's numbers and flags as Python's, as they would be after a trip through JSON."""
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_plain, value))
    return value.tolist() if type(value).__module__ == "numpy" else value


class Objects:
    """A call cannot be interrupted, so a node that hangs is not noticed."""

    def __init__(self, program: Program, encodings: Encodings) -> None:
        self._program, self._encodings = program, encodings
        self._nodes: dict[int, Node[Any]] = {}

    def start(
        self, degrees: Mapping[int, int], parameters: Parameters, kind: str, seconds: float
    ) -> None:
        given = self._encodings
        self._encoding = given(parameters) if callable(given) else given
        self._degrees, self._parameters, self._nodes = degrees, parameters, {}

    def take(self, now: int, calls: Sequence[Call]) -> Sequence[Mapping[str, Any]]:
        replies = []
        for v, inbox in calls:
            try:
                replies.append(self._reply(now, v, inbox))
            except (Exception, SystemExit) as error:
                raised = f"{type(error).__name__}: {error}"
                raise fault(CRASH, f"in round {now}, node {v} raised {raised}", v) from error
        return replies

    def _reply(self, now: int, v: int, inbox: Mapping[int, str]) -> dict[str, Any]:
        if now == 0:
            self._nodes[v] = self._program(v, self._parameters, self._degrees[v])
        node, encoding = self._nodes[v], self._encoding
        if now and node._alarm == now:
            node._alarm = None
        node.act(now, {p: encoding.decode(*_BITS.encode(inbox[p])) for p in sorted(inbox)})
        outbox, node._outbox, sends = node._outbox, [], []
        for ports, message in outbox:
            value, length = encoded(encoding, message)
            sends += [[port, _BITS.decode(value, length)] for port in ports]
        output = _plain(getattr(node, "output", None))
        reply = {"send": sends, "wake": node._alarm, "output": output}
        if events := getattr(node, "events", None):
            reply["events"] = list(map(_plain, events))
            events.clear()
        return reply

    def finish(self, linger: bool) -> None:
        """Objects do nothing between calls."""

    def close(self) -> str:
        self._nodes = {}
        return ""
