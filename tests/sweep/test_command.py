import io
import json
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

from lowdiam.formats.graphs import parse_request
from lowdiam.reference import steps
from lowdiam.sweep import Plan, sweep
from tests.sweep.recount import counts, recount


@pytest.fixture
def one_worker(command):
    return lambda *arguments: command("--workers", 1, *arguments)


def test_the_report_says_what_was_covered(one_worker):
    status, output, errors = one_worker("--nodes", 3)
    assert (status, errors) == (0, "")
    assert "up to 3 nodes, with identifiers 0 to n - 1, under every legal choice" in output
    assert "labelled graphs 12 states" in " ".join(output.split())


def test_standard_input_under_all_assignments(one_worker, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b">>graph6<<Bg\n")))
    status, output, _ = one_worker("-", "--ids", "all", "--json")
    paths = (recount([u, v, w], [(u, v), (v, w)], 2) for u, v, w in permutations(range(4), 3))
    assert status == 0
    assert counts(json.loads(output)) == sum(paths, Counter())


def test_sampled_assignments_of_eight_nodes_reach_deletions(one_worker, graph6):
    document = json.loads(one_worker(graph6(nx.star_graph(7)), "--ids", 40, "--json")[1])
    assert document["valid"]
    assert document["graphs"] == 40
    assert 0 < document["hard_cases"]["deletion"] < 40


def test_epsilon_and_bit_order_reach_the_runs(one_worker, graph6):
    def deleted(*options):
        return json.loads(one_worker(path, "--json", *options)[1])["most_deleted"]

    path = graph6(nx.star_graph(4))
    assert deleted() == 0
    assert deleted("--epsilon", "9/10") == 1
    path = graph6(nx.Graph([(0, 1), (0, 2), (0, 3), (0, 4), (4, 5), (4, 6), (4, 7)]))
    assert deleted("--bit-order", "msb") == 1
    assert deleted("--bit-order", "lsb") == 0


def test_loops_and_repeats_in_sparse6_are_dropped(one_worker, tmp_path):
    path = tmp_path / "multi.s6"
    path.write_bytes(nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1), (1, 1)])))
    assert counts(json.loads(one_worker(path, "--json")[1])) == recount([0, 1], [(0, 1)], 1)


def test_a_planted_fault_exits_1_with_the_violation_and_a_request(one_worker, monkeypatch):
    monkeypatch.setattr(steps, "decisions", lambda *_: ())
    status, output, _ = one_worker("--json")
    document = json.loads(output)
    assert (status, document["valid"], document["planned"]) == (1, False, 1100)
    assert document["violation"]["rule"] == "step.proposers"
    request = {"nodes": [0, 1], "edges": [[0, 1]], "bits": 1, "bit_order": "msb", "epsilon": "1/2"}
    assert document["counterexample"] == request
    status, output, _ = one_worker()
    assert status == 1
    assert "rule step.proposers is broken in phase 0, step 0" in output
    assert parse_request(json.loads(output.splitlines()[-1])) == parse_request(request)


def test_a_terminal_gets_a_progress_bar(one_worker, monkeypatch):
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    _, output, errors = one_worker("--nodes", 2, "--json")
    assert "4 of 4 graphs" in errors
    assert json.loads(output)["valid"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--nodes -1", "nodes must be"),
        ("--nodes 12", "nodes must be"),
        ("--nodes 3 -", "either"),
        ("--ids 0", "ids must be"),
        ("--ids some", "ids must be"),
        ("--choices some", "choices must be"),
        ("--bits 0", "bits must be"),
        ("--bits 2", "5 nodes need 3"),
        ("--bits 64 --ids all", "over 2^62"),
        ("--bit-order up", "bit order must be"),
        ("--epsilon 1", "epsilon must be"),
        ("--workers 0", "workers must be"),
        ("--checkpoint .", "folder"),
        ("absent.g6", "absent.g6: cannot be read"),
    ],
)
def test_bad_usage_exits_2(one_worker, arguments, cause):
    status, output, errors = one_worker(*arguments.split())
    assert (status, output) == (2, "")
    assert cause in errors


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "no graph"), ("Bg\nC\n", "line 2"), ("Bg\n:~?@c\n", "graph 2: 100 nodes")],
)
def test_a_bad_stream_exits_2_before_any_work(one_worker, tmp_path, content, cause):
    path, saved = tmp_path / "bad.g6", tmp_path / "sweep.json"
    path.write_text(content)
    status, _, errors = one_worker(path, "--ids", "all", "--checkpoint", saved)
    assert status == 2
    assert "bad.g6" in errors
    assert cause in errors
    assert not saved.exists()


def test_a_missing_extra_gives_the_install_command(command, monkeypatch):
    monkeypatch.setattr("lowdiam.model.errors.has_extra", lambda extra: False)
    status, _, errors = command("--scheduler", "")
    assert status == 2
    assert 'pip install ".[dask]"' in errors


def test_a_seed_with_nothing_to_sample_gets_a_notice(command):
    small = "--nodes", 1, "--workers", 1
    for ids in ("given", "all"):
        status, _, err = command(*small, "--ids", ids, "--seed", 0)
        assert status == 0 and "the seed has no effect" in err
    assert command(*small, "--seed", 5)[2].count("the seed has no effect") == 1
    assert command(*small, "--ids", 2, "--seed", 1)[2] == command(*small)[2] == ""


def test_so_does_one_in_a_plan(caplog):
    sweep(Plan(nodes=1, ids=2, seed=5))
    assert not caplog.text
    sweep(Plan(nodes=1, seed=5))
    assert "the seed has no effect" in caplog.text
