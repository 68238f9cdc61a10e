import json
import os
import signal
import socket
from functools import partial
from types import SimpleNamespace

import pytest

from lowdiam import InputError
from lowdiam.sweep import Plan, sweep
from lowdiam.sweep.executors import open_executor
from tests.sweep.recount import counts, recount_up_to

distributed = pytest.importorskip("distributed")
dask = pytest.importorskip("dask")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        silence_logs=50,
    )


@pytest.fixture(autouse=True)
def quiet_settings(tmp_path):
    settings = {
        "temporary-directory": str(tmp_path),
        "distributed.worker.profile.enabled": False,
        "distributed.worker.multiprocessing-method": "forkserver",  # Import Dask only once.
        "distributed.scheduler.http.routes": [],
        "distributed.worker.http.routes": [],
    }
    with dask.config.set(settings):
        yield


def test_a_worker_killed_with_a_shard_in_hand_costs_none(small_shards, command, tmp_path):
    victim = tmp_path / "victim"

    def die_once(work, shard):
        # A worker kills itself, since one that is killed from outside may have just finished.
        try:
            victim.touch(exist_ok=False)
        except FileExistsError:
            return work(shard)
        return os.kill(os.getpid(), signal.SIGKILL)

    with local_cluster(2) as cluster:
        address = cluster.scheduler_address
        workers = set(cluster.scheduler.workers)
        with open_executor(None, address) as (executor, in_flight):
            fatal = SimpleNamespace(submit=partial(executor.submit, die_once))
            result = sweep(Plan(nodes=4), fatal, in_flight=in_flight)
        assert len(workers - set(cluster.scheduler.workers)) == 1
        assert result.valid
        assert counts(result.to_json()) == recount_up_to(4)

        status, output, _ = command("--nodes", 3, "--scheduler", address, "--json")
        assert status == 0
        assert json.loads(output) == sweep(Plan(nodes=3)).to_json()


def test_a_scheduler_that_goes_away_is_a_clear_error(caplog):
    with (
        local_cluster(0) as cluster,
        dask.config.set({"distributed.comm.timeouts.connect": "3s"}),
        pytest.raises(InputError, match="lost the Dask scheduler"),
        open_executor(None, cluster.scheduler_address) as (executor, _),
    ):
        sweep(Plan(nodes=1), executor, on_progress=lambda *_: cluster.close())
    assert "waiting for a worker" in caplog.text


def test_a_cluster_without_lowdiam_is_a_clear_error(command, monkeypatch):
    monkeypatch.setattr("lowdiam.sweep.executors.find_spec", lambda name: None)
    with local_cluster(0) as cluster:
        status, _, errors = command("--nodes", 1, "--scheduler", cluster.scheduler_address)
    assert status == 2
    assert "install lowdiam on the scheduler" in errors


def test_an_unreachable_scheduler_is_a_clear_error(command):
    with socket.socket() as deaf, dask.config.set({"distributed.comm.timeouts.connect": "0.1s"}):
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        status, output, errors = command("--nodes", 1, "--scheduler", address)
    assert (status, output) == (2, "")
    assert f"cannot reach a Dask scheduler at {address}" in errors


@pytest.mark.parametrize("address", ["", "nonsense://127.0.0.1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_a_clear_error(command, address):
    status, _, errors = command("--nodes", 1, "--scheduler", address)
    assert status == 2
    assert "scheduler" in errors
