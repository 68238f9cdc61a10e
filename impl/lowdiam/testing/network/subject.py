"""A node program as the subject of an examination."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from time import monotonic
from typing import Any

from lowdiam_spec import Parameters, RuleBroken

from ...model.errors import InputError
from ...model.identifiers import plain_number
from ...model.printable import counted
from ...running.kinds import CLUSTERING
from ..exam.subject import ROUNDS, TIMEOUT, UNFLUSHED, UNSTOPPED, CutOff, NotAsked, Reply
from ..request import Request
from .answers import answer
from .costs import Costs, own_rounds
from .host import Host, fault
from .patience import Patience
from .run import Run


@dataclass(frozen=True)
class Model:
    """What the network allows."""

    bandwidth: int | None = None
    local: bool = False
    max_rounds: int | None = None

    def __post_init__(self) -> None:
        for name in ("bandwidth", "max_rounds"):
            object.__setattr__(self, name, plain_number(getattr(self, name)))
        if self.local and self.bandwidth is not None:
            raise InputError("LOCAL has no bandwidth; leave out one of the two")
        if any(limit is not None and not limit >= 1 for limit in (self.bandwidth, self.max_rounds)):
            raise InputError("the bandwidth and the most rounds must be at least 1")

    def limit(self, given: Parameters) -> int | None:
        return None if self.local else self.bandwidth or 8 * given.bits + 32


class NodeProgram:
    """With `once`, the host forgets each run."""

    def __init__(self, host: Host, model: Model, once: bool = False) -> None:
        self._host, self._model, self._once = host, model, once
        self._patience, self._costs = Patience(), Costs()
        self._cut_off: list[str] = []
        self._doubt = ""
        """The first run that did not finish, and that slowness does not explain."""
        self._spared, self._has_unjudged_events = 0, False
        self._ignored: set[str] = set()

    def close(self) -> None:
        self._host.close()

    def ask(self, request: Request, kind: str, seconds: float, alone: bool) -> Reply:
        if not alone and self._patience.would_be_cut_off(request):
            self._spared += 1
            raise NotAsked
        if alone:
            self.close()
        run, began = Run(request, self._host, self._model.limit(request.parameters)), monotonic()
        try:
            self._host.start(run.degrees, request.parameters, kind, seconds)
            self._drive(run, request, kind, seconds)
            taken = monotonic() - began
            self._host.finish(linger=alone)
            claim, transcript = answer(run, kind)
        except RuleBroken as broken:
            if broken.violation.rule in (TIMEOUT, UNFLUSHED) and not self._doubt:
                # The examiner may put this down to the graph's size, but it was one node's reply.
                self._doubt = f"it may never stop on {request.name}: {broken.violation.message}"
            return Reply(broken.violation, monotonic() - began, (), self._host.close(), run=run)
        finally:
            self._ignored |= run.ignored
            self._has_unjudged_events |= bool(run.events) and kind != CLUSTERING.name
        errors = self._host.close() if alone or self._once else ""
        return Reply(claim, taken, transcript, errors, run=run)

    def _drive(self, run: Run, request: Request, kind: str, seconds: float) -> None:
        most, spent, began = self._model.max_rounds, 0.0, None
        while (now := run.next_round) is not None:
            if most is not None and now >= most:
                raise fault(
                    ROUNDS,
                    f"the run goes on to round {now:,}, but only {counted(most, 'round')} are "
                    f"allowed, counting from 0; {_latest(run)}",
                    *run.latest,
                )
            if spent >= seconds:
                raise self._time_is_up(run, request, kind, seconds, now)
            run.advance(now)
            # Round 0 may have started processes, and in any other we may have been suspended.
            ended = monotonic()
            spent, began = spent + (0 if began is None else min(ended - began, seconds / 4)), ended
        share = Fraction(run.traffic.scheduled_rounds, own_rounds(request.parameters, kind))
        self._patience.finished(request, share, run.busy_rounds)
        self._costs.add(request.parameters, kind, run.traffic, run.calls)

    def _time_is_up(
        self, run: Run, request: Request, kind: str, seconds: float, now: int
    ) -> Exception:
        schedule, judged = own_rounds(request.parameters, kind), self._model.max_rounds is None
        where = f"in round {now:,}, where lowdiam's protocol takes {schedule:,}"
        if judged and self._patience.is_endless(request, Fraction(now, schedule), run.busy_rounds):
            return fault(
                UNSTOPPED,
                f"it never stops: after {seconds:g} seconds it is {where}, and {_latest(run)}. A "
                'run ends when no node sends or asks to "wake". If it does need more rounds, say '
                "how many with --max-rounds",
                *run.latest,
            )
        self.close()
        if not self._patience.has_finished:
            return InputError(
                f"nothing could be judged: after {seconds:g} seconds the first run was still "
                f"going, {where}. Raise --timeout, or let the nodes sleep through silent rounds"
            )
        self._patience.cut_off(request, Fraction(now, schedule))
        which = f"{request.name} (b = {request.parameters.bits})"
        self._cut_off.append(f"{which}, {where}")
        if not (self._doubt or self._patience.is_only_slow(run.busy_rounds)):
            self._doubt = (
                f"it may never stop on {which}. After {seconds:g} seconds it had been busy in "
                f"{counted(run.busy_rounds, 'round')}, against at most {self._patience.busiest:,} "
                f"in a finished run, and {_latest(run)}."
            )
        return CutOff()

    def may_not_stop(self) -> bool:
        return bool(self._doubt)

    def fields(self) -> dict[str, Any]:
        unfinished = {"cut_off": len(self._cut_off), "may_not_stop": self.may_not_stop()}
        return {"network": self._costs.to_json() | unfinished}

    def lines(self) -> list[str]:
        return self._costs.lines()

    def notes(self, passed: bool) -> Iterator[str]:
        if self._ignored:
            names = ", ".join(json.dumps(name[:40]) for name in sorted(self._ignored)[:5])
            yield f"these fields of its replies mean nothing, and were ignored: {names}."
        if passed and self._has_unjudged_events:
            yield "its events were not judged, since an event log describes a clustering only."
        if passed and self._doubt:
            yield self._doubt
        if passed and self._cut_off:
            spared = f", and {self._spared:,} more were left out" if self._spared else ""
            yield (
                f"{counted(len(self._cut_off), 'run')} outlasted --timeout and went unjudged"
                f"{spared}. The first was "
                f"{self._cut_off[0]}. A slow program looks the same as one that never stops: raise "
                "--timeout, set --max-rounds, lower --max-bits, or let the nodes sleep through "
                "silent rounds."
            )


def _latest(run: Run) -> str:
    others = f" and {len(run.latest) - 1:,} more" if len(run.latest) > 1 else ""
    return f"the last to act was node {run.latest[0]}{others}"
