"""Which cases a foreign program is given: the conformance vectors, or the adversary's."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count
from time import monotonic

from lowdiam_spec import BitOrder, Parameters

from ...testing.cases import Case, random_case
from ..vectors import valid_cases
from .examiner import Examiner, Failure

Progress = Callable[[str, float, float], None]

_SMALL = 16


@dataclass(frozen=True)
class Requests:
    """What a program may be asked."""

    bit_order: BitOrder
    epsilon: Fraction
    max_bits: int
    vary: bool = False
    """Whether the bit order and epsilon may be others than these two."""


@dataclass
class Campaign:
    """What happened."""

    outcomes: list[tuple[str, Failure | None]] = field(default_factory=list)
    """One for each named test: a vector, or a whole fuzzing run."""
    requests: int = 0
    skipped: list[str] = field(default_factory=list)
    failure: Failure | None = None
    """The one to show, shrunk."""


def conform(examiner: Examiner, asked: Requests, progress: Progress) -> Campaign:
    cases, campaign = _vectors(asked), Campaign()
    for done, case in enumerate(cases):
        progress(case.name, done, len(cases))
        failure = examiner.examine(case)
        campaign.requests += 1
        campaign.outcomes.append((case.name, failure))
        campaign.failure = campaign.failure or failure
        if failure and failure.is_costly:
            campaign.skipped = [later.name for later in cases[done + 1 :]]
            break
    if campaign.failure:
        progress("shrinking", len(cases), len(cases))
        campaign.failure = examiner.minimise(campaign.failure)
    return campaign


def _vectors(asked: Requests) -> Sequence[Case]:
    """Smallest first, so that the first failure is the easiest to read."""
    cases = []
    for case in valid_cases():
        given = case.parameters
        if given.bits > asked.max_bits:
            continue
        if asked.vary:
            cases.append(case)
        elif given == Parameters(given.bits):
            parameters = Parameters(given.bits, asked.bit_order, asked.epsilon)
            cases.append(replace(case, parameters=parameters))
    return sorted(cases, key=lambda case: (case.parameters.bits, len(case.graph.nodes)))


def fuzz(
    examiner: Examiner, asked: Requests, seconds: float, seed: int, progress: Progress
) -> Campaign:
    campaign, began = Campaign(), monotonic()
    for case in _adversary(asked, seed):
        progress(f"{campaign.requests:,} requests", monotonic() - began, seconds)
        campaign.requests += 1
        if failure := examiner.examine(case):
            progress("shrinking", seconds, seconds)
            campaign.failure = examiner.minimise(failure)
        if failure or monotonic() - began >= seconds:
            break
    campaign.outcomes.append((f"seed {seed}", campaign.failure))
    return campaign


def _adversary(asked: Requests, seed: int) -> Iterator[Case]:
    """Small cases lead, as they shrink best; larger ones take over bit by bit."""
    rng = random.Random(seed)
    for drawn in count():
        case = random_case(
            rng,
            _SMALL if rng.random() * (1 + drawn / 400) < 1 else 64,
            bit_order=None if asked.vary else asked.bit_order,
            epsilon=None if asked.vary else asked.epsilon,
        )
        bits, nodes = case.parameters.bits, len(case.graph.nodes)
        # A program may take all 2b^3 steps, and must not time out for that.
        if bits <= asked.max_bits and (bits <= _SMALL or (nodes <= _SMALL and drawn > 100)):
            yield case


def replay(examiner: Examiner, case: Case) -> Campaign:
    """One saved request, as it is."""
    failure = examiner.examine(case)
    failure = failure and examiner.with_last_words(failure)
    return Campaign([(case.name, failure)], 1, [], failure)
