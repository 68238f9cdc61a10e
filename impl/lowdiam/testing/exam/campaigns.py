"""Which requests a subject is given: fixed cases and the ladder, or generated ones."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, zip_longest
from time import monotonic
from typing import NamedTuple

from ...checks.refusal import collector_paused
from ...model.errors import has_extra, install_hint, log
from ...model.identifiers import plain_number
from ..ladder.family import Rung
from ..ladder.rungs import ladder
from ..limits import Limits
from ..request import Request
from .examiner import Examiner, Failure, NotAsked
from .minimising import Finding, minimise
from .mixing import mixed

Progress = Callable[[str, float, float], None]

_CLIMBING = 3
"""So many timeouts is what a program may spend on the ladder, and one on any family."""

_BUILT_AHEAD = 5_000
"""Nodes. A larger request is built while the program works on the one before."""


class Test(NamedTuple):
    """A vector, a rung, or a whole fuzzing run."""

    name: str
    failure: Failure | None
    seconds: float


@dataclass
class Campaign:
    """What happened."""

    tests: list[Test] = field(default_factory=list)
    requests: int = 0
    skipped: list[str] = field(default_factory=list)
    too_slow: dict[str, str] = field(default_factory=dict)
    """For each family, the first rung that was beyond the program's speed."""

    finding: Finding | None = None

    def take(self, examiner: Examiner, request: Request, rung: Rung | None = None) -> None:
        began = monotonic()
        try:
            failure = examiner.examine(request, rung)
        except NotAsked:
            self.skip(examiner, request.name, rung)
        else:
            self.requests += 1
            self.tests.append(Test(request.name, failure, monotonic() - began))

    def skip(self, examiner: Examiner, name: str, rung: Rung | None = None) -> None:
        self.skipped.append(name)
        if rung and not self.failure and examiner.may_ask(rung.draft.nodes, rung.draft.parameters):
            self.too_slow.setdefault(rung.family.name, name)

    @property
    def failure(self) -> Failure | None:
        return next((test.failure for test in self.tests if test.failure), None)

    def conclude(self, examiner: Examiner, progress: Progress) -> "Campaign":
        if failure := self.failure:
            progress("shrinking", 1, 1)
            self.finding = minimise(examiner, failure)
        return self


def conform(
    examiner: Examiner,
    fixed: Iterable[Request],
    progress: Progress,
    climb: Callable[[Limits], list[Rung]] = ladder,
) -> Campaign:
    """Every fixed case, and then the ladder up to its first failure."""
    campaign, pace = Campaign(), examiner.pace
    for request in fixed:
        progress(request.name, 0, 1)
        if any(test.failure and test.failure.is_costly for test in campaign.tests):
            campaign.skip(examiner, request.name)
        else:
            campaign.take(examiner, request)
    rungs = [] if campaign.failure else climb(examiner.limits)
    if not has_extra("fast") and any(rung.draft.nodes > 10_000 for rung in rungs):
        log.warning(
            "the 'fast' extra judges large answers three times sooner; %s", install_hint("fast")
        )

    def is_due(rung: Rung) -> bool:
        left = _CLIMBING * examiner.timeout - sum(pace.spent.values())
        has_time = left > 0 and pace.spent[rung.family.name] < examiner.timeout
        return has_time and not campaign.failure and pace.allows(rung, left)

    done, total, ahead = 0, sum(rung.cost for rung in rungs), None
    with ThreadPoolExecutor(1) as builder:
        for rung, following in zip_longest(rungs, rungs[1:]):
            progress(rung.name, done := done + rung.cost, total)
            if not is_due(rung):
                campaign.skip(examiner, rung.name, rung)
                ahead = None
                continue
            with collector_paused():  # Until the request is gone, so that it is never scanned.
                request, ahead = ahead.result() if ahead else rung.request(), None
                if following and following.draft.nodes > _BUILT_AHEAD and is_due(following):
                    ahead = builder.submit(following.request)
                campaign.take(examiner, request, rung)
                del request
    return campaign.conclude(examiner, progress)


def fuzz(
    examiner: Examiner, seconds: float, seed: int, progress: Progress, first: Iterable[Request] = ()
) -> Campaign:
    seed = plain_number(seed)
    campaign, began, failure = Campaign(), monotonic(), None

    def within_pace(rung: Rung) -> bool:
        if not examiner.pace.allows(rung, examiner.timeout):
            # A quick program is refused a long leap too, and gets there by shorter ones.
            if examiner.pace.slowest_in(rung.family.name) > examiner.timeout / 20:
                campaign.too_slow.setdefault(rung.family.name, rung.name)
            return False
        return examiner.pace.allows(rung, max(1, began + seconds - monotonic()))

    opening = ((request, None) for request in first)
    for request, rung in chain(opening, mixed(examiner.limits, seed, within_pace)):
        progress(f"{campaign.requests:,} requests", monotonic() - began, seconds)
        with suppress(NotAsked):
            failure = examiner.examine(request, rung)
            campaign.requests += 1
        if failure or (campaign.requests and monotonic() - began >= seconds):
            break
    campaign.tests.append(Test(f"seed {seed}", failure, monotonic() - began))
    return campaign.conclude(examiner, progress)


def replay(examiner: Examiner, request: Request) -> Campaign:
    """One request, as it is."""
    began = monotonic()
    failure = examiner.examine(request, alone=True)
    test = Test(request.name, failure, monotonic() - began)
    return Campaign([test], 1, finding=Finding(failure, failure) if failure else None)
