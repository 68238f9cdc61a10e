"""Synchronous rounds. Silence is jumped over, so the work follows the messages."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from heapq import heappop, heappush
from math import isnan
from typing import Any, Generic, TypeVar

from lowdiam_spec import Graph, Parameters
from lowdiam_spec.rules import congest
from lowdiam_spec.values.read_only import ReadOnlyDict

from ..checks.contracts import enforce
from ..model.errors import InputError
from ..model.identifiers import plain_number
from ..model.inputs import as_network
from ..model.network import Network
from ..model.options import parameters_for
from ..model.traffic import Traffic
from .encoding import Encoding, encoded
from .node import Node

Program = TypeVar("Program", bound=Node[Any])


class Simulation(Generic[Program]):
    """A copy of one program at each node of a graph.

    Args:
        graph: What `lowdiam.cluster` takes, or the spec's `Graph`.
        parameters: What every node knows. The identifiers must fit in its bits.
        program: Builds a node from its identifier, the parameters and its degree.
        encoding: Turns each message into bits at the sender, and back at each receiver.
        local: Whether the model is LOCAL, which has no limit on a message, or CONGEST.
        bandwidth: The limit in CONGEST, in bits. The default is `2b + 8`.
        port_seed: Picks the order of each node's ports.
        tick: Whether every node acts in every round. For a correct program only the time differs.
    """

    def __init__(
        self,
        graph: object,
        parameters: Parameters,
        program: Callable[[int, Parameters, int], Program],
        encoding: Encoding[Any],
        *,
        local: bool = False,
        bandwidth: int | None = None,
        port_seed: int = 0,
        tick: bool = False,
    ) -> None:
        network = _network_of(graph)
        parameters_for(network, parameters.bits)
        if local and bandwidth is not None:
            raise InputError("LOCAL has no bandwidth; leave out one of the two")
        if bandwidth is not None and isnan(bandwidth):  # No message would ever exceed it.
            raise InputError("the bandwidth must be a number of bits, not NaN")
        bandwidth = plain_number(bandwidth)
        self._limit = bandwidth if local or bandwidth is not None else congest.bandwidth(parameters)
        self._encoding, self._tick = encoding, tick
        self._wires = _wire(network, plain_number(port_seed))
        self._position = {v: k for k, v in enumerate(network.identifiers)}
        self._nodes = [
            program(v, parameters, len(self._wires[k])) for v, k in self._position.items()
        ]
        self.nodes: Mapping[Hashable, Program] = ReadOnlyDict(
            {network.name(k): node for k, node in enumerate(self._nodes)}
        )
        """The programs, by the graph's own node names."""
        # What each node will find in the next round. Empty inboxes start everyone in round 0.
        self._inboxes: dict[int, dict[int, Any]] = {k: {} for k in self._position.values()}
        self._sleepers: dict[int, set[int]] = {}
        self._alarms: list[int] = []
        self._rounds = self._active = self._messages = self._longest = 0
        for k in self._position.values():
            self._move_alarm(k, None, now=-1)  # a constructor may have set one

    @property
    def traffic(self) -> Traffic:
        """The cost so far."""
        return Traffic(self._rounds, self._active, self._messages, self._longest, self._limit)

    @property
    def next_round(self) -> int | None:
        """When a node acts next, or `None` if no message is on its way and no alarm is set."""
        if self._inboxes:
            return self._rounds
        alarms, sleepers = self._alarms, self._sleepers
        while alarms and not sleepers.get(alarms[0]):
            sleepers.pop(heappop(alarms), None)
        if not alarms:
            return None
        return self._rounds if self._tick else alarms[0]

    def neighbor(self, node: Program, port: int) -> Program:
        """Who is at the other end. This is for observers: a node has to ask."""
        return self._nodes[self._wires[self._position[node.identifier]][port][0]]

    def run(self, until: int | None = None) -> list[Program]:
        """Run all the rounds before `until`, or to the end. Return the nodes that acted.

        Raises:
            ContractViolation: A node broke `congest.edges` or `congest.bandwidth`.
        """
        if until != until:  # No round would come before it.
            raise InputError("until must be a round, not NaN")
        acted: set[int] = set()
        while (now := self.next_round) is not None and (until is None or now < until):
            acted.update(self._round(now))
        return [self._nodes[k] for k in sorted(acted)]

    def _round(self, now: int) -> list[int]:
        nodes, inboxes = self._nodes, self._inboxes
        self._inboxes = defaultdict(dict)
        rung = self._sleepers.pop(now, set())
        for k in rung:
            nodes[k]._alarm = None
        acting = list(range(len(nodes))) if self._tick else sorted(rung.union(inboxes))
        for k in acting:
            node, inbox = nodes[k], inboxes.get(k, {})
            alarm = node._alarm
            # The order of arrival would give away the order of the senders' identifiers.
            node.act(now, dict(sorted(inbox.items())) if len(inbox) > 1 else inbox)
            if node._outbox:
                self._post(k, now)
            if node._alarm != alarm:
                self._move_alarm(k, alarm, now)
        self._rounds = now + 1
        self._active += bool(self._inboxes)
        return acting

    def _post(self, k: int, now: int) -> None:
        node, wires, inboxes = self._nodes[k], self._wires[k], self._inboxes
        outbox, node._outbox = node._outbox, []
        used = outbox[0][0] if len(outbox) == 1 else [p for ports, _ in outbox for p in ports]
        if len(set(used)) < len(used) or min(used) < 0 or max(used) >= len(wires):
            enforce(congest.congest_edges(node.identifier, now, len(wires), used))
        self._messages += len(used)
        decode = self._encoding.decode
        for ports, message in outbox:
            value, length = encoded(self._encoding, message)
            if length > self._longest:
                if self._limit is not None:
                    enforce(congest.congest_bandwidth(node.identifier, now, length, self._limit))
                self._longest = length
            for port in ports:
                receiver, entry = wires[port]
                inboxes[receiver][entry] = decode(value, length)

    def _move_alarm(self, k: int, old: int | None, now: int) -> None:
        node = self._nodes[k]
        if old is not None:
            self._sleepers[old].discard(k)
        if (new := node._alarm) is None:
            return
        if new <= now:
            raise ValueError(f"in round {now}, node {node.identifier} asked to wake at {new}")
        if new not in self._sleepers:
            self._sleepers[new] = set()
            heappush(self._alarms, new)
        self._sleepers[new].add(k)


def _network_of(graph: object) -> Network:
    if isinstance(graph, Network):
        return graph
    return Network.of_graph(graph) if isinstance(graph, Graph) else as_network(graph)


def _wire(network: Network, seed: int) -> list[list[tuple[int, int]]]:
    """For each position and port: the position at the other end, and the port there."""
    ids = network.identifiers
    # A node's order depends on its own neighbours alone, so a distant change cannot alter it.
    rows = [
        [w for _, w in sorted((hash((seed, v, ids[w])), w) for w in network.row(k))]
        for k, v in enumerate(ids)
    ]
    port_to = [{w: port for port, w in enumerate(row)} for row in rows]
    return [[(w, port_to[w][k]) for w in row] for k, row in enumerate(rows)]
