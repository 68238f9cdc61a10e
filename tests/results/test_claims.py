"""`check` reads what a user of pandas, networkx or the reference holds as that user means it."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pandas as pd
import pytest

import lowdiam
from lowdiam import InputError, check, reference
from lowdiam_spec import Graph, Parameters, Step

PATH = nx.path_graph(5)
WORDS = nx.path_graph("abcde")
PAIRS = nx.grid_2d_graph(1, 5)
SPEC = Graph.of(range(20), nx.path_graph(20).edges)
OTHER = Parameters(5, "lsb", Fraction(9, 10))


def rule(*arguments, **options):
    violation = check(*arguments, **options).violation
    return violation and violation.rule


@pytest.mark.parametrize("graph", [PATH, WORDS, PAIRS])
@pytest.mark.parametrize(
    ("labels", "kind", "broken"),
    [
        ([7, 7, None, 8, 8], None, None),
        (pd.array([7, 7, None, 8, 8], dtype="Int64"), None, None),
        (["x", "x", None, "y", "y"], None, None),
        ([7, 7, -1, 7, 7], None, "theorem.connected"),
        ([7, 7, 8, 8, 8], None, "theorem.separated"),
        ([True, False, True, False, True], "mis", None),
        ([0, 1, 0, 1, 0], "mis", None),
        ([0, 1, 0, 0, 0], "mis", "mis.maximal"),
        ([0, 1, 0, 1, 0], "coloring", None),
        ([0, 1, 1, 0, 1], "coloring", "coloring.proper"),
        ([(7, 0), (7, 0), (9, 1), (8, 0), (8, 0)], "decomposition", None),
    ],
)
def test_a_series_gives_labels_to_its_index(graph, labels, kind, broken):
    series = pd.Series(labels, index=list(graph))
    assert rule(graph, series.iloc[[3, 0, 4, 1, 2]], kind=kind) == broken


def test_a_series_may_list_clusters_or_the_nodes_of_a_set():
    assert check(PATH, pd.Series([{0, 1}, {3, 4}]))
    assert check(PATH, pd.Series([1, 3]), kind="mis") and check(PATH, pd.Index([1, 3]), kind="mis")
    assert rule(PATH, pd.Series([0, 1]), kind="mis") == "mis.independent"


def test_a_results_own_frame_is_checked_as_the_error_advises():
    result = lowdiam.decompose(PAIRS)
    frame = pd.DataFrame({"cluster": result.cluster_of, "color": result.color_of})
    with pytest.raises(InputError, match="decomposition frame") as caught:
        check(PAIRS, frame)
    advice = caught.value.cause.partition("decomposition ")[2]
    assert check(PAIRS, eval(advice), kind="decomposition") and check(PAIRS, frame["cluster"])


@pytest.mark.parametrize(
    ("graph", "claim", "options", "words"),
    [
        (PATH, pd.Series([7, 7, None], index=[0, 1, 1]), {}, "node 1 is in the index"),
        (nx.path_graph(2), pd.Series([1, 0]), {"kind": "mis"}, "nodes or flags"),
        (PATH, pd.Series([(3, 0)] * 5), {}, "clusters or labels"),
        (PATH, {0: frozenset({0, 1}), 3: frozenset({3, 4})}, {}, "whole clusters"),
        (WORDS, {0: ["a", "b"], 1: ["d", "e"]}, {}, "whole clusters"),
        (PATH, [{0, 1}], {"ids": pd.Series(range(5))}, r"ids\.to_dict"),
        (PATH, [{0, 1}, {3, 4}], {"kind": "decomposition"}, "this is a clustering"),
        (PATH, [[{0, 1}], 2], {"kind": "decomposition"}, "collection of clusters"),
    ],
)
def test_what_could_be_misread_is_refused(graph, claim, options, words):
    with pytest.raises(InputError, match=words):
        check(graph, claim, **options)


def test_a_node_may_have_its_whole_cluster_for_a_label():
    assert check(PATH, {v: each for each in map(frozenset, [{0, 1}, {3, 4}]) for v in each})


def test_minus_one_is_a_cluster_only_if_that_node_is_in_it():
    graph = nx.path_graph([5, -1, 0, 1, 2, 3])
    assert check(graph, {5: -1, -1: 0, 0: 0, 1: -1, 2: 2, 3: 2})
    assert check(graph, {5: -1, -1: -1, 0: -1})


def test_a_decomposition_may_be_the_clusters_of_each_colour():
    assert check(PAIRS, lowdiam.decompose(PAIRS).colors, kind="decomposition")
    assert check(SPEC, reference.decompose(SPEC, OTHER).colors, kind="decomposition")
    assert check(PATH, [[{0, 1}, {3, 4}], [{2}]], kind="decomposition")
    assert rule(PATH, [[{0, 1}, {3, 4}]], kind="decomposition") == "decomposition.complete"


@pytest.mark.parametrize("run", [reference.run, reference.run_decomposition])
def test_the_references_events_are_a_trace(run):
    events = list(run(SPEC, OTHER, contracts=reference.Contracts("off")))
    verdict = check(SPEC, iter(events), exact=True)
    assert (verdict.valid, verdict.kind, verdict.parameters) == (True, "trace", OTHER)
    k = next(k for k, event in enumerate(events) if isinstance(event, reference.Transition))
    idle = replace(events[k], step=Step((), frozenset()))
    assert rule(SPEC, [*events[:k], idle, *events[k + 1 :]]) == "step.proposers"
    with pytest.raises(InputError, match="cut off"):
        check(SPEC, events[:k])
    with pytest.raises(InputError, match="no such event"):
        check(SPEC, [*events[:k], events[k].after])


def test_the_specs_graph_is_clustered_too():
    assert lowdiam.cluster(Graph.of(PATH, PATH.edges)) == lowdiam.cluster(PATH)


@pytest.mark.parametrize("graph", [PATH, WORDS])
@pytest.mark.parametrize("zero", ["0E+00", "0.0e+00", "0.0", "0e0"])
@pytest.mark.parametrize(
    "table",
    [
        "node,cluster,parent\n{0},x,\n1,x,0\n2,x,1\n",
        "node,cluster,parent\n1,x,{0}\n0,x,\n2,x,1\n",
        "node,color\n{0},{0}\n1,1\n2,0\n3,1\n4,0\n",
        "node,in_set\n{0},{0}\n1,1\n2,0\n3,1\n4,0\n",
    ],
)
def test_a_table_may_write_a_whole_number_as_a_float(graph, zero, table, tmp_path):
    (tmp_path / "r.csv").write_text(table.format(zero))
    assert check(graph, tmp_path / "r.csv")


def test_names_that_look_like_floats_stay_names(tmp_path):
    (tmp_path / "r.csv").write_text("node,cluster\n2.0,x\n0.0,x\n")
    assert check(nx.path_graph(["2.0", "0.0", "1.0"]), tmp_path / "r.csv")


@pytest.mark.parametrize("graph", [nx.path_graph([9, 4, 7]), WORDS, PAIRS.subgraph([])])
def test_a_table_from_pandas_is_written_as_the_error_advises(graph, tmp_path):
    result = lowdiam.decompose(graph)
    frame = pd.DataFrame({"cluster": result.cluster_of, "color": result.color_of})
    frame.to_csv(tmp_path / "r.csv")
    with pytest.raises(InputError, match=r"to_csv\(index_label='name'\)"):
        check(graph, tmp_path / "r.csv")
    frame.to_csv(tmp_path / "r.csv", index_label="name")
    assert lowdiam.load(tmp_path / "r.csv", graph).color_of == result.color_of


def test_each_congest_line_says_what_it_counts():
    result = lowdiam.mis(PATH, model="congest", contracts="off")
    lines = [line.partition(" (")[0] for line in str(result).splitlines() if "CONGEST" in line]
    assert lines == [
        f"CONGEST: {result.network.scheduled_rounds:,} rounds in all",
        f"CONGEST: {result.decomposition.network.scheduled_rounds:,} rounds to decompose",
    ]
