import networkx as nx
import pytest

from lowdiam.cli import main


@pytest.fixture
def graph6(tmp_path):
    """Write networkx graphs to a graph6 file."""

    def write(*graphs, name="graphs.g6"):
        path = tmp_path / name
        path.write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
        return path

    return write


@pytest.fixture
def command(capsys):
    """Run `lowdiam sweep` in this process, for its status, output and errors."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(["sweep", *map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def small_shards(monkeypatch):
    monkeypatch.setattr("lowdiam.sweep.shards.SHARD_GRAPHS", 3)
