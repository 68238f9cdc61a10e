"""The clustering and the decomposition as a node program: colours, and phases in each."""

from collections.abc import Mapping
from enum import Enum, auto

from lowdiam_spec import Parameters

from .messages import HELLO, Packet
from .node import Node
from .role import Role
from .schedule import Schedule


class Next(Enum):
    """What a node will do at the next boundary of the schedule."""

    GREET = auto()
    MEET = auto()
    END_PHASE = auto()
    STOP = auto()


class ClusteringNode(Node[Packet]):
    """It ends with a `color` and a place in a tree (`role`), or unclustered with no colour."""

    def __init__(
        self, identifier: int, parameters: Parameters, degree: int, schedule: Schedule
    ) -> None:
        super().__init__(identifier, parameters, degree)
        self.schedule = schedule
        self.attempt = 0
        """The colour that it is trying for."""
        self.color: int | None = None
        self.role: Role | None = None
        self.next, self.boundary = Next.GREET, 0

    def act(self, now: int, inbox: Mapping[int, Packet]) -> None:
        role = self.role
        if role and self.next is Next.END_PHASE:
            role.act(now, inbox)
            if not role.alive:
                self._sit_out()
        if now == self.boundary:
            self._cross(now, inbox)
        if self.role and self.role.due is not None:
            self.wake_at(self.role.due)
        else:
            self.wake_at(self.boundary if now < self.boundary else None)

    def _cross(self, now: int, inbox: Mapping[int, Packet]) -> None:
        role = self.role
        if self.next is Next.GREET:
            self.send(self.ports, (HELLO, self.identifier))
            self.next, self.boundary = Next.MEET, now + 1
        elif self.next is Next.MEET:
            # A neighbour that says nothing has its colour already.
            peers = {port: packet[1] for port, packet in inbox.items()}
            self._begin_phase(0, now, peers, terminal=True)
        elif role and self.next is Next.END_PHASE:
            # No later phase can change a node that has no living neighbour.
            if role.phase + 1 == self.schedule.phases or not role.living_ports:
                self.color = self.attempt
                self._stop()
            else:
                peers = {port: role.peers[port] for port in sorted(role.living_ports)}
                self._begin_phase(role.phase + 1, now, peers, terminal=role.parent is None)

    def _begin_phase(self, phase: int, now: int, peers: dict[int, int], terminal: bool) -> None:
        self.role = Role(self.parameters, self.schedule, phase, now, peers, self.send)
        if terminal:
            self.role.join(self.identifier, None, 0)
        # The last phase is wound up in its own last round, in which nothing can change any more.
        last = phase + 1 == self.schedule.phases
        self.next, self.boundary = Next.END_PHASE, now + self.schedule.phase_rounds - last

    def _sit_out(self) -> None:
        """A deleted node sleeps until the next colour, if there is one."""
        self.attempt += 1
        if self.attempt < self.schedule.colors:
            self.next, self.boundary = Next.GREET, self.attempt * self.schedule.color_rounds
        else:
            self._stop()

    def _stop(self) -> None:
        """Only the clock can tell a node that all the others have finished too."""
        self.next, self.boundary = Next.STOP, self.schedule.rounds - 1
