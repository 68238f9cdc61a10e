"""What a node program is asked. A run costs far more than a central one, so there are fewer."""

from collections.abc import Iterable
from itertools import islice

from lowdiam_spec import Parameters

from ..exam import campaigns
from ..exam.campaigns import Campaign, Progress
from ..exam.examiner import Examiner
from ..exam.mixing import small_cases
from ..ladder.family import Rung
from ..ladder.rungs import ladder
from ..limits import Limits
from ..request import Request

MAX_NODES, MAX_ISOLATED = 600, 24

_SMALL_CASES = 60


def conform(examiner: Examiner, fixed: Iterable[Request], progress: Progress) -> Campaign:
    """Generated cases join the fixed ones, since timing faults need trees of uneven depth."""
    limits = examiner.limits
    cases = islice(small_cases(limits, 0), min(_SMALL_CASES, limits.max_nodes))
    generated = map(Request.of_case, cases)
    asked = [request for request in (*fixed, *generated) if request.nodes]
    asked.sort(key=lambda request: (request.parameters.bits, len(request.nodes)))
    return campaigns.conform(examiner, [*_opening(limits), *asked], progress, _rungs)


def fuzz(examiner: Examiner, seconds: float, seed: int, progress: Progress) -> Campaign:
    return campaigns.fuzz(examiner, seconds, seed, progress, _opening(examiner.limits))


def _opening(limits: Limits) -> list[Request]:
    """Paths so small that even a node that never sleeps gets to the end."""
    return [
        Request(
            range(n),
            [(v - 1, v) for v in range(1, n)],
            Parameters(bits, limits.bit_order, limits.epsilon),
            f"path-{n}",
        )
        for n, bits in ((1, 1), (2, 1), (4, 2))
    ]


def _rungs(limits: Limits) -> list[Rung]:
    """Of three values around a power of two only the largest; some phases; no huge clique."""
    every = [rung for rung in ladder(limits) if rung.draft.edges <= 10 * limits.max_nodes]
    values = {(rung.family.name, rung.value) for rung in every}
    kept = [
        rung
        for rung in every
        if (rung.family.name, rung.value + 1) not in values
        or (rung.family.quantity == "phase_number" and rung.value.bit_count() == 1)
    ]
    # Deadlines are what nodes get wrong, so deep trees come before time runs short.
    return sorted(kept, key=lambda rung: rung.family.quantity != "bfs_depth")
