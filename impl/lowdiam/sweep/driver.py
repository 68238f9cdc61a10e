"""Feed shards to an executor and add up their figures, strictly in order.

The order makes the outcome independent of the workers, down to which failure is reported, and
makes what is finished a prefix of the sweep, which one number describes.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from pathlib import Path
from time import monotonic

from ..formats.output import PathLike, check_outputs
from ..model.errors import InputError
from ..model.options import notify_unused_seed
from .checkpoint import Checkpoint
from .plan import Plan
from .result import SweepResult
from .shards import Shard, cut, run_shard
from .source import open_graphs
from .tally import Tally

SECONDS_BETWEEN_SAVES = 1.0
NEEDS_A_SEED = "sampled identifiers, as in --ids 10"


def sweep(
    plan: Plan,
    executor: Executor | None = None,
    *,
    in_flight: int = 32,
    checkpoint: PathLike | None = None,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> SweepResult:
    """Hold every run that the plan covers to the spec's rules, and stop at the first violation.

    Args:
        plan: The graphs, identifiers and choices.
        executor: Where shards run. It is left open. Without one they run in this thread.
        in_flight: The most shards that are submitted and not yet counted.
        checkpoint: A file to save progress to, and to resume from if it exists.
        on_progress: Told how many labelled graphs are done, and how many there are.

    Raises:
        InputError: The graphs are unusable, or the checkpoint is not of this sweep.
    """
    if in_flight < 1:
        raise InputError(f"in_flight must be at least 1, not {in_flight}")
    check_outputs([checkpoint], [plan.graphs])
    if plan.seed and not isinstance(plan.ids, int):
        notify_unused_seed(NEEDS_A_SEED)
    with open_graphs(plan) as graphs:
        identity = plan.settings() | {"input": graphs.digest}
        store = None if checkpoint is None else Checkpoint(Path(checkpoint).absolute(), identity)
        tally = store.load() if store else Tally()
        save = store.save if store else lambda _: None
        resumed, saved_at = tally.graphs, monotonic()
        save(tally)  # Find out now whether the file can be written.
        try:
            on_progress(tally.graphs, graphs.total)
            for figures in _in_order(cut(plan, graphs.families, resumed), executor, in_flight):
                tally = tally.plus(figures)
                if tally.failure:
                    break
                if monotonic() - saved_at >= SECONDS_BETWEEN_SAVES:
                    save(tally)
                    saved_at = monotonic()
                on_progress(tally.graphs, graphs.total)
        finally:
            save(tally)
    assert tally.failure or tally.graphs == graphs.total, "each graph is counted once"
    return SweepResult(plan, graphs.total, resumed, tally)


def _in_order(shards: Iterable[Shard], executor: Executor | None, limit: int) -> Iterator[Tally]:
    if executor is None:
        yield from map(run_shard, shards)
        return
    waiting: deque[Future[Tally]] = deque()
    for shard in shards:
        waiting.append(executor.submit(run_shard, shard))
        if len(waiting) == limit:
            yield waiting.popleft().result()
    while waiting:
        yield waiting.popleft().result()
