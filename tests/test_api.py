"""`cluster` and `decompose` on networkx graphs."""

import json
import pickle
import subprocess
import sys
from fractions import Fraction

import networkx as nx
import pytest

import lowdiam
from lowdiam import InputError

PATH = nx.path_graph([0, 2, 3, 1])


def test_the_documented_example(tmp_path):
    result = lowdiam.cluster(PATH, trace=tmp_path / "trace")
    document = result.to_json()
    assert document.pop("report")["contracts"] == "step"
    clusters = [{"terminal": 0, "nodes": [0, 1, 2, 3], "parents": [None, 3, 0, 2]}]
    parameters = {"bits": 2, "bit_order": "msb", "epsilon": "1/2"}
    last = {"clusters": clusters, "unclustered": []}
    assert (
        document == {"format": "lowdiam.clustering/1", "nodes": 4, "edges": 3} | parameters | last
    )
    assert list(map(json.loads, (tmp_path / "trace").read_text().splitlines())) == [
        {"format": "lowdiam.trace/1"} | parameters,
        {"phase": 0, "forest": []},
        {"step": 0, "proposals": [[2, 0, True], [3, 1, True]], "deleted": []},
        {"phase": 1, "forest": [[2, 0], [3, 1]]},
        {"step": 0, "proposals": [[3, 2, True]], "deleted": []},
        {"step": 1, "proposals": [[1, 3, True]], "deleted": []},
        last,
    ]


@pytest.mark.parametrize(
    ("name", "contracts", "clustered", "clusters"),
    [
        ("power.graph", "off", 4494, 56),
        ("4elt.graph", "off", 14792, 17),
        pytest.param("4elt.graph", "step", 14792, 17, marks=pytest.mark.campaign),
    ],
)
def test_real_graphs_agree_with_an_independent_transcription(
    shared_graphs, name, contracts, clustered, clusters
):
    raw = lowdiam.read_graph(shared_graphs / name)
    result = lowdiam.cluster(raw, engine="reference", contracts=contracts)
    assert (len(result.cluster_of), len(result.clusters)) == (clustered, clusters)
    graph = nx.Graph(
        (raw.names[v], raw.names[w]) for v, w in zip(raw.tails, raw.heads, strict=True)
    )
    components = nx.connected_components(graph.subgraph(result.cluster_of))
    assert set(map(frozenset, components)) == {cluster.nodes for cluster in result.clusters}


def test_the_power_grid_takes_three_colours_with_every_claim_checked(shared_graphs):
    result = lowdiam.decompose(lowdiam.read_graph(shared_graphs / "power.graph"))
    assert (len(result.colors), len(result.color_of)) == (3, 4941)
    assert result.report.checks["ruling.red"] > 100


def test_results_speak_in_the_callers_names():
    graph = nx.relabel_nodes(nx.les_miserables_graph(), lambda name: (name, 1))
    result = lowdiam.cluster(graph)
    assert result.unclustered and result.unclustered | result.cluster_of.keys() == set(graph)
    for cluster in result.clusters:
        assert cluster.parents[cluster.terminal] is None
        assert all(graph.has_edge(v, up) for v, up in cluster.parents.items() if up)
        assert {result.cluster_of[v] for v in cluster.nodes} == {cluster.terminal}
    assert result.to_json()["names"]["0"] == "('Anzelma', 1)"
    assert set(lowdiam.decompose(graph).color_of) == set(graph)


@pytest.mark.parametrize(
    ("nodes", "options", "expected"),
    [
        ([10, 9, 2**64], {}, [10, 9, 2**64]),
        ([10, 9, 2**64], {"ids": "rank"}, [1, 0, 2]),
        ([10, 9, -1], {}, [1, 2, 0]),
        (["b", "B", "10", "9"], {}, [3, 2, 0, 1]),
        (["e\u0301", "f"], {}, [1, 0]),
        (["1", 1], {}, [1, 0]),
        ([True, 5], {}, [1, 0]),
        (["a", "b"], {"ids": {"a": 7, "b": 0, "c": 7}}, [7, 0]),
    ],
)
def test_identifiers(nodes, options, expected):
    for order in (nodes, nodes[::-1]):
        graph = nx.empty_graph(order)
        found = lowdiam.cluster(graph, **options).identifiers
        assert [found[v] for v in nodes] == expected


def test_a_notebook_gets_a_picture_and_the_report():
    page = lowdiam.cluster(nx.path_graph(["<b>", "c"]))._repr_html_()
    assert "<svg" in page and "guaranteed" in page and "<b>" not in page


@pytest.mark.parametrize("engine", ["reference", "fast"])
@pytest.mark.parametrize("run", [lowdiam.cluster, lowdiam.decompose, lowdiam.mis])
def test_results_can_be_sent_between_processes(run, engine):
    result = run(nx.path_graph("abcd"), engine=engine)
    assert getattr(result, "cluster_of", None) or result.values  # with a view already built
    assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


def test_a_graph_that_was_read_is_never_written_over(tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("0,2\n2,3\n")
    graph = lowdiam.read_graph(path)
    for write in (lambda to: lowdiam.cluster(graph, trace=to), lowdiam.cluster(graph).write):
        with pytest.raises(InputError, match="also an input"):
            write(path)
    assert path.read_text() == "0,2\n2,3\n"


def test_random_identifiers_follow_the_seed_alone():
    forward, backward = nx.path_graph(20), nx.path_graph(range(19, -1, -1))
    one, same, other = (
        dict(lowdiam.cluster(graph, ids="random", seed=seed).identifiers)
        for graph, seed in [(forward, 1), (backward, 1), (forward, 2)]
    )
    assert one == same != other
    assert sorted(one.values()) == list(range(20))


def test_names_without_a_stable_order_give_the_same_identifiers_in_every_process():
    program = """
import lowdiam, networkx as nx
class Thing: pass
nodes = [frozenset("ad"), frozenset("bc"), (frozenset("xa"), 1), Thing(), Thing()]
print([*map(lowdiam.cluster(nx.path_graph(nodes)).identifiers.get, nodes)])
"""
    for seed in "12":
        shown = subprocess.check_output(
            [sys.executable, "-c", program], env={"PYTHONHASHSEED": seed}
        )
        assert json.loads(shown) == [3, 4, 0, 1, 2]


@pytest.mark.parametrize(
    ("graph", "clusters", "colors"),
    [
        (nx.empty_graph(0), 0, 0),
        (nx.empty_graph(1), 1, 1),
        (nx.empty_graph(5), 5, 1),
        (nx.Graph([(0, 1), (2, 3)]), 2, 1),
        (nx.path_graph([2**64 - 1, 0, 2**63]), 1, 1),
    ],
)
def test_edge_cases(graph, clusters, colors):
    result = lowdiam.cluster(graph)
    assert (len(result.clusters), result.unclustered) == (clusters, set())
    assert "all held" in str(result)
    assert len(lowdiam.decompose(graph).colors) == colors


def test_what_is_dropped_gets_one_notice(caplog):
    messy = nx.MultiDiGraph([(0, 2), (2, 0), (2, 3), (2, 3), (1, 1)])
    messy.add_edge(3, 1, weight=5)
    assert lowdiam.cluster(messy).to_json() == lowdiam.cluster(PATH).to_json()
    [notice] = caplog.messages
    assert notice.endswith("directions, weights or other edge data, 1 loop, 2 repeated edges")


@pytest.mark.parametrize("epsilon", ["1/10", "0.1", 0.1, Fraction(1, 10), "1e-1"])
def test_epsilon_is_exact(epsilon):
    assert lowdiam.cluster(PATH, epsilon=epsilon).parameters.epsilon == Fraction(1, 10)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"bits": 1}, "too few bits: identifier 3 needs 2"),
        ({"bits": 0}, "from 1 to"),
        ({"bits": 10**9}, "from 1 to"),
        ({"bits": 2.5}, "whole number"),
        ({"ids": dict.fromkeys(range(4), 5)}, "identifier 5 is repeated"),
        ({"ids": {0: 1}}, "given no identifier"),
        ({"ids": dict.fromkeys(range(4), -1)}, "non-negative"),
        ({"ids": "random", "seed": "x"}, "seed must be"),
        ({"ids": "sorted"}, "auto, rank, random"),
        ({"bit_order": "big"}, "msb, lsb"),
        ({"engine": "gpu"}, "auto, reference"),
        ({"contracts": "all"}, "step, phase, result, off"),
        *[({"epsilon": bad}, "strictly") for bad in (0, 1, "1/0", "nan", "1e-999999999", "-0.5")],
    ],
)
def test_bad_options_are_clear_errors(options, words):
    with pytest.raises(InputError, match=words):
        lowdiam.cluster(PATH, **options)
