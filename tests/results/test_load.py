"""`load` gives back what was stored, and refuses what is wrong."""

import gzip
import json
from pathlib import Path

import networkx as nx
import pytest

import lowdiam
from lowdiam import InputError, load
from lowdiam.running.algorithms import ALGORITHMS

RELEASED = Path(__file__).parents[1] / "released"
STORED = [
    path
    for pattern in ("*.json", "*.jsonl", "*.csv")
    for path in sorted(RELEASED.glob(f"version-*/{pattern}"))
    if path.stem != "graph"
]
GRAPH = nx.florentine_families_graph()


def answer(result):
    return result.cluster_of if hasattr(result, "cluster_of") else result.values


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_released_files_are_written_back_as_they_were(path, tmp_path):
    graph = lowdiam.read_graph(path.with_name("graph.csv"))
    result = load(path, graph)
    assert str(result) and repr(result)
    if path.suffix == ".jsonl":
        assert result == load(path.with_suffix(".json"), graph)
    else:
        result.write(tmp_path / path.name)
        assert (tmp_path / path.name).read_bytes().splitlines() == path.read_bytes().splitlines()


def test_a_released_result_of_a_randomised_algorithm():
    path = RELEASED / "related/random-shifts.json"
    assert load(path, nx.karate_club_graph()).to_json() == json.loads(path.read_text())


def test_an_event_log_gives_its_result(tmp_path):
    folder = RELEASED / "version-1-events"
    (tmp_path / "log").write_text("".join(path.read_text() for path in folder.glob("*.log")))
    graph = lowdiam.read_graph(folder / "graph.txt")
    events = map(json.loads, (tmp_path / "log").read_text().splitlines())
    said = {e["node"]: e["terminal"] for e in events if e.get("terminal") is not None}
    assert load(tmp_path / "log", graph).cluster_of == said


@pytest.mark.parametrize(
    ("run", "algorithm"),
    [
        (run, name)
        for run in (lowdiam.cluster, lowdiam.decompose, lowdiam.mis, lowdiam.color)
        for name, each in ALGORITHMS.items()
        if each.guarantee.strong or run in (lowdiam.cluster, lowdiam.decompose)
    ],
)
def test_every_kind_and_algorithm_comes_back(run, algorithm, tmp_path):
    options = {"algorithm": algorithm, "epsilon": "3/4", "bits": 5, "bit_order": "lsb"}
    result = run(GRAPH, ids="random", seed=4, contracts="result", **options)
    for name in ("r.json", "r.csv"):
        result.write(tmp_path / name)
    loaded = load(tmp_path / "r.json", GRAPH)
    assert (loaded, loaded.to_json(), str(loaded)) == (result, result.to_json(), str(result))
    table = load(tmp_path / "r.csv", GRAPH, **options)
    assert (type(table), answer(table)) == (type(result), answer(result))
    assert "report" not in table.to_json() and "Engine" not in str(table)
    assert lowdiam.check(GRAPH, table, algorithm=algorithm if hasattr(table, "clusters") else None)


def test_a_run_that_chance_left_short_still_loads(tmp_path):
    path = nx.path_graph(2)
    runs = (lowdiam.cluster(path, algorithm="random-shifts", seed=seed) for seed in range(200))
    short = next(result for result in runs if not result.clusters)
    short.write(tmp_path / "r.json")
    assert load(tmp_path / "r.json", path) == short


@pytest.mark.parametrize(
    "text",
    [
        '{\n"clusters": [{"nodes": [2, 1, 0]}, {"nodes": []}]\n}',
        "node,cluster\n0,x\n1,x\n2,x\n",
        "node,cluster,parent\n0,1,\n1,1,0\n2,1,1\n",
        "[7, 7, 7, -1]",
    ],
)
def test_another_programs_clusters_get_a_terminal_and_a_tree(text, tmp_path):
    (tmp_path / "r.gz").write_bytes(gzip.compress(text.encode()))
    result = load(tmp_path / "r.gz", nx.path_graph(4))
    assert (result.clusters[0].parents, result.unclustered) == ({0: None, 1: 0, 2: 1}, {3})
    assert "does not say how" in str(result)


@pytest.mark.parametrize(
    ("change", "options", "words"),
    [
        ({"edges": 9}, {}, "header.graph"),
        ({"clusters": [{"nodes": [0, 2]}, {"nodes": [1, 3]}]}, {}, "theorem.separated"),
        ({"algorithm": "mine"}, {}, "algorithm must be one of"),
        ({"algorithm": "weak"}, {"algorithm": "levels"}, "not of levels"),
        ({"algorithm": "weak", "clusters": [{"nodes": [0, 1, 2, 3], "terminal": 9}]}, {}, "nal 9"),
        ({"network": {"messages": 1}}, {}, '"network" lacks'),
        ({"network": {"scheduled_rounds": -1}}, {}, "cannot be -1"),
        ({"seed": "x"}, {}, '"seed" must be an integer'),
        ({"report": 5}, {}, '"report" must be an object'),
        ({"report": {"engine": "fast", "checks": {"a": None}}}, {}, "must be counts"),
        ({}, {"kind": "mis"}, "but this is a clustering"),
        ({}, {"bits": 7}, "header.parameters"),
    ],
)
def test_a_wrong_file_is_refused_by_name(change, options, words, tmp_path):
    graph = nx.path_graph([0, 2, 3, 1])
    (tmp_path / "r.json").write_text(json.dumps(lowdiam.cluster(graph).to_json() | change))
    with pytest.raises(InputError, match=rf"(?s)r\.json.*{words}"):
        load(tmp_path / "r.json", graph, **options)


def test_a_missing_file_and_swapped_arguments(tmp_path):
    with pytest.raises(InputError, match=r"none\.json"):
        load(tmp_path / "none.json", GRAPH)
    with pytest.raises(InputError, match="a path and then a graph"):
        load(GRAPH, "r.json")


def test_a_table_with_an_empty_name_gives_back_its_identifiers(tmp_path):
    graph = nx.path_graph(["", "a", " b", "-1", "c"])
    result = lowdiam.cluster(graph, ids="random", seed=1)
    result.write(tmp_path / "r.csv")
    assert load(tmp_path / "r.csv", graph).identifiers == result.identifiers


def test_names_that_print_alike_need_the_identifiers_again(tmp_path):
    graph, ids = nx.path_graph([1, "1", "a"]), {1: 2, "1": 1, "a": 0}
    result = lowdiam.cluster(graph, ids=ids)
    result.write(tmp_path / "r.json")
    with pytest.raises(InputError, match=r"header\.names"):
        load(tmp_path / "r.json", graph)
    assert load(tmp_path / "r.json", graph, ids=ids) == result
