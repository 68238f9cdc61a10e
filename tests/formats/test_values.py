"""What callers hold in Python: each value is accepted, or the error's one line converts it."""

from decimal import Decimal
from importlib import import_module

import networkx as nx
import pytest

import lowdiam
import lowdiam_spec
from lowdiam import reference
from lowdiam.model.inputs import as_network

GRAPH = nx.wheel_graph(5)
EDGES = list(GRAPH.edges)
VALUES = {
    "pairs": ("builtins", lambda _: EDGES),
    "weighted": ("builtins", lambda _: {(u, v, 0.5) for u, v in EDGES}),
    "iterator": ("builtins", lambda _: iter(EDGES)),
    "edge view": ("builtins", lambda _: GRAPH.edges),
    "lists": ("builtins", lambda _: nx.to_dict_of_lists(GRAPH)),
    "nested lists": ("numpy", lambda _: nx.to_numpy_array(GRAPH).tolist()),
    "matrix": ("numpy", lambda _: nx.to_numpy_array(GRAPH)),
    "edge rows": ("numpy", lambda np: np.array(EDGES)),
    "edge columns": ("numpy", lambda np: np.array(EDGES).T),
    "frame": ("pandas", lambda pd: pd.DataFrame(EDGES)),
    "named frame": ("pandas", lambda _: nx.to_pandas_edgelist(GRAPH)),
    "square frame": ("pandas", lambda _: nx.to_pandas_adjacency(GRAPH)),
    "igraph": ("igraph", lambda igraph: igraph.Graph(EDGES)),
    "rustworkx": ("rustworkx", lambda rx: rx.networkx_converter(GRAPH)),
}


def converted(graph):
    with pytest.raises(lowdiam.InputError, match="convert it with ") as caught:
        as_network(graph)
    line = caught.value.cause.partition("convert it with ")[2]
    modules = {
        name: import_module(name) for name in ("networkx", "lowdiam", "numpy") if name in line
    }
    return as_network(eval(line, {"graph": graph, **modules}))


@pytest.mark.parametrize(("library", "make"), VALUES.values(), ids=VALUES)
def test_the_advice_gives_the_graph(library, make):
    assert converted(make(pytest.importorskip(library))) == as_network(GRAPH)


def test_a_path_is_sent_to_read_graph(tmp_path):
    nx.write_edgelist(GRAPH, path := tmp_path / "g")
    assert converted(path) == converted(str(path)) == as_network(GRAPH)


@pytest.mark.parametrize(
    ("name", "warned"),
    [(float("nan"), True), (Decimal("NaN"), True), ("NA", True), ("", True), ("Na", False)],
)
def test_a_missing_value_among_the_nodes_gets_a_warning(name, warned, caplog):
    assert as_network(nx.Graph([("a", name), ("a", 0.5)])).node_count == 3
    assert ("missing value" in caplog.text) == warned


def test_the_advice_keeps_the_names_of_an_igraph_graph_if_they_are_distinct():
    graph = pytest.importorskip("igraph").Graph.TupleList(["ab", "bc"])
    assert converted(graph) == as_network(nx.path_graph("abc"))
    graph.vs["name"] = ["a", "b", "a"]
    assert converted(graph) == as_network(nx.path_graph(3))


@pytest.mark.parametrize(
    "call", [reference.cluster, reference.decompose, reference.run, reference.run_decomposition]
)
def test_the_reference_gives_the_line_that_converts_a_networkx_graph(call):
    with pytest.raises(TypeError, match="convert a networkx graph G with ") as caught:
        next(call(GRAPH, lowdiam_spec.Parameters(3)))
    line = str(caught.value).partition(" with ")[2]
    assert eval(line, {"G": GRAPH, "lowdiam_spec": lowdiam_spec}).edges() == tuple(sorted(EDGES))
