import json
import multiprocessing
import subprocess
import sys
import time
from concurrent.futures import Executor, Future
from dataclasses import replace

import pytest

from lowdiam import InputError
from lowdiam.sweep import Plan, sweep
from lowdiam.sweep.executors import open_executor
from lowdiam.sweep.families import Family
from lowdiam.sweep.shards import cut, run_shard
from tests.sweep.recount import counts, recount_up_to


class LastFirst(Executor):
    """Does nothing until a result is wanted, and then finishes all its shards in reverse."""

    def __init__(self):
        self.queue, self.most_queued = [], 0

    def submit(self, function, shard):
        future = Future()
        future.result = lambda: self.finish() or Future.result(future)
        self.queue.append((future, function, shard))
        self.most_queued = max(self.most_queued, len(self.queue))
        return future

    def finish(self):
        while self.queue:
            future, function, shard = self.queue.pop()
            future.set_result(function(shard))


def test_work_in_flight_is_bounded_and_its_order_does_not_matter(small_shards):
    executor, progress = LastFirst(), []
    result = sweep(Plan(nodes=3), executor, in_flight=2, on_progress=lambda *p: progress.append(p))
    assert result == sweep(Plan(nodes=3))
    assert executor.most_queued == 2
    assert progress == [(done, 12) for done in range(0, 13, 3)]


def test_a_worker_with_other_code_refuses_its_shard():
    [shard] = cut(Plan(nodes=0), [Family(0)])
    with pytest.raises(InputError, match="another version"):
        run_shard(replace(shard, code="other"))


def test_a_dead_local_worker_is_a_clear_error_and_the_sweep_resumes(small_shards, tmp_path):
    saved, others = tmp_path / "sweep.json", set(multiprocessing.active_children())

    def kill_the_workers(done, total):
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
            worker.join()

    with (
        pytest.raises(InputError, match="worker process died"),
        open_executor(2, None) as (pool, _),
    ):
        sweep(Plan(nodes=4), pool, in_flight=1, checkpoint=saved, on_progress=kill_the_workers)
    document = sweep(Plan(nodes=4), checkpoint=saved).to_json()
    assert document["resumed"] == 3
    assert counts(document) == recount_up_to(4)


def test_a_killed_command_leaves_no_worker_and_resumes(command, tmp_path):
    saved = tmp_path / "sweep.json"
    # The command saves after every shard, and stands still after its second until it is killed.
    script = (
        "import sys, time, lowdiam.cli, lowdiam.sweep.driver as d\n"
        "d.SECONDS_BETWEEN_SAVES, save = 0, d.Checkpoint.save\n"
        "d.Checkpoint.save = lambda c, t: save(c, t) or t.graphs == 128 and time.sleep(600)\n"
        "lowdiam.cli.main(sys.argv[1:])"
    )
    plan = ["--nodes", "2", "--ids", "50", "--json"]
    arguments = ["sweep", *plan, "--workers", "2", "--checkpoint", saved]
    with subprocess.Popen([sys.executable, "-c", script, *arguments], stdout=-1, stderr=-1) as run:
        try:
            while not saved.exists() or json.loads(saved.read_text())["figures"]["graphs"] < 128:
                assert run.poll() is None
                time.sleep(0.02)
        finally:
            run.kill()
        # Workers hold the same pipes, so these close only when the last one has gone.
        assert run.communicate(timeout=120)[0] == b""
    resumed = json.loads(command(*plan, "--workers", 1, "--checkpoint", saved)[1])
    assert resumed == sweep(Plan(nodes=2, ids=50)).to_json() | {"resumed": 128}
