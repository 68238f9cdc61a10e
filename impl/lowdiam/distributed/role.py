"""One node's part in one phase: the search, and then the steps that concern it."""

from collections.abc import Callable, Iterable, Mapping
from enum import Enum, auto

from lowdiam_spec import Color, Identifier, Parameters

from .messages import ACCEPT, COVER, DECLINE, LEAVE, OFFER, RED, SEARCH, SIZE, Packet
from .schedule import Schedule


class Duty(Enum):
    """What a node has to do at a set round."""

    COVER = auto()
    REPORT_SIZE = auto()
    PASS_OFFERS = auto()


class Role:
    def __init__(
        self,
        parameters: Parameters,
        schedule: Schedule,
        phase: int,
        start: int,
        peers: Mapping[int, int],
        send: Callable[[Iterable[int], Packet], None],
    ) -> None:
        self.parameters, self.schedule, self.phase, self.start = parameters, schedule, phase, start
        self.peers = peers
        """The identifier behind each port that may lead to a living node."""
        self._send = send
        self.alive, self.red = True, False
        self.root: int | None = None
        self.parent: int | None = None
        """A port, like all that this node knows of others."""
        self.depth = 0
        self.living_ports: set[int] = set()
        self.red_ports: set[int] = set()
        self.children: set[int] = set()
        self.size = 1
        """Of its subtree, as far as that has been counted."""
        self.leaving = False
        """Whether it touches red or is covered, so that this step is its last as a blue node."""
        self.covered = False
        self.proposal: tuple[int, int] | None = None
        """The step in which it proposed, and the port."""
        self.offers: dict[int, int] = {}
        self.duty: Duty | None = None
        self.due: int | None = None

    def act(self, now: int, inbox: Mapping[int, Packet]) -> None:
        if self.root is None and inbox:
            parent = min(inbox, key=self.peers.__getitem__)
            self.join(inbox[parent][1], parent, now - self.start)
        for port, packet in inbox.items():
            self._receive(now, port, packet)
        if self.duty is None and self.red_ports and not (self.red or self.leaving):
            self.duty, self.due = Duty.COVER, self._step_start(self._step(now) + 1)
        if now == self.due:
            duty, self.duty, self.due = self.duty, None, None
            if duty is Duty.COVER:
                self._cover(now)
            elif duty is Duty.REPORT_SIZE:
                self._report_size(now)
            else:
                self._pass_offers()

    def join(self, root: int, parent: int | None, depth: int) -> None:
        """Take a place in the BFS forest, and carry the search on."""
        self.root, self.parent, self.depth, self.red = root, parent, depth, self._is_red(root)
        self._send([port for port in self.peers if port != parent], (SEARCH, root, 0))
        if parent is not None:
            self._send([parent], (SEARCH, root, 1))
            if self.red:
                self._plan(Duty.REPORT_SIZE, self.start + self.schedule.census_due)

    def _receive(self, now: int, port: int, packet: Packet) -> None:
        kind = packet[0]
        if kind == SEARCH:
            self.living_ports.add(port)
            if packet[2]:
                self.children.add(port)
            elif not self.red and self._is_red(packet[1]):
                self.red_ports.add(port)
        elif kind == RED:
            self.red_ports.add(port)
        elif kind == SIZE:
            self.size += packet[1]
        elif kind == COVER:
            self.covered = True
            if not self.leaving:
                self._cover(now)
        elif kind == LEAVE:
            self.children.remove(port)
        elif kind == OFFER:
            self.offers[port] = packet[1]
            self._plan(Duty.PASS_OFFERS, self._this_step(now) + self.schedule.offers_due)
        elif self.red:
            self._answer(kind == ACCEPT)
        elif kind == ACCEPT:
            self._turn_red(port, root=packet[1], depth=packet[2] + 1)
        else:
            self.alive = False
            self._send(self.children, (DECLINE,))

    def _cover(self, now: int) -> None:
        self.leaving = True
        self._send(self.children, (COVER,))
        self._plan(Duty.REPORT_SIZE, self._this_step(now) + self.schedule.sizes_due)

    def _report_size(self, now: int) -> None:
        above = [] if self.parent is None else [self.parent]
        if self.red or self.covered:
            self._send(above, (SIZE, self.size))
        else:
            target = min(self.red_ports, key=self.peers.__getitem__)
            self.proposal = self._step(now), target
            self._send([target], (OFFER, self.size))
            self._send(above, (LEAVE,))

    def _pass_offers(self) -> None:
        offered = sum(self.offers.values())
        if self.parent is not None:
            self._send([self.parent], (OFFER, offered))
            return
        b, epsilon = self.parameters.bits, self.parameters.epsilon
        grows = b * offered * epsilon.denominator >= epsilon.numerator * self.size
        if grows:
            self.size += offered
        self._answer(grows)

    def _answer(self, grows: bool) -> None:
        """The verdict retraces the offers, so the rest of a red tree sleeps through the step."""
        assert self.root is not None
        self._send(self.offers, (ACCEPT, self.root, self.depth) if grows else (DECLINE,))
        self.offers = {}

    def _turn_red(self, parent: int, root: int, depth: int) -> None:
        self.root, self.parent, self.depth, self.red = root, parent, depth, True
        self.red_ports.add(parent)
        self._send(self.children, (ACCEPT, root, depth))
        self._send(self.living_ports - self.children - self.red_ports, (RED,))

    def _plan(self, duty: Duty, due_at_root: int) -> None:
        self.duty, self.due = duty, due_at_root - self.depth

    def _is_red(self, root: int) -> bool:
        return self.parameters.color(Identifier(root), self.phase) is Color.RED

    def _step(self, now: int) -> int:
        """The step that is running; -1 during the search, which is shorter than a step."""
        return (now - self._step_start(0)) // self.schedule.step_rounds

    def _step_start(self, step: int) -> int:
        return self.start + self.schedule.search_rounds + step * self.schedule.step_rounds

    def _this_step(self, now: int) -> int:
        return self._step_start(self._step(now))
