"""Matrices that write NaN, infinity or a dash where there is no edge."""

import io

import networkx as nx
import pytest

import lowdiam
from tests.formats.graphs.reading import read, shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import outcome

# The first row of each has no value twice, so it could pass for labels.
GRAPHS = {"star": nx.star_graph(5), "wheel": nx.wheel_graph(6), "path": nx.path_graph(4)}


def rows_of(graph, void, diagonal, weight):
    def entry(u, v):
        return diagonal if u == v else weight(5 * (u + v) % 11 + 1) if v in graph[u] else void

    return [[entry(u, v) for v in graph] for u in graph]


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("void", ["nan", "inf", "NA", "-"])
@pytest.mark.parametrize("weight", [str, lambda w: f"{w}.5"], ids=["whole", "fractions"])
def test_the_first_row_is_not_taken_for_labels(graph, void, weight, caplog):
    content = lines(rows_of(graph, void, void, weight), " ")
    found, said = outcome(content, caplog)
    # A wheel's hub has whole weights that could be the labels of its rim.
    doubted = weight is str and graph is GRAPHS["wheel"]
    assert (found, bool(said), "--header" in said) == (shape(graph), doubted, doubted)


def test_two_kinds_of_void_are_no_labels_either(caplog):
    content = "0 1 inf nan\n1 0 1 inf\ninf 1 0 1\nnan inf 1 0\n"
    assert outcome(content, caplog) == (shape(nx.path_graph(4)), "")


@pytest.mark.parametrize("void", ["nan", "-"])
def test_ascending_labels_may_follow_a_void_corner(void, caplog):
    graph = nx.cycle_graph([5, 10, 20, 30])
    rows = [[v, *row] for v, row in zip(graph, rows_of(graph, void, void, str), strict=True)]
    assert outcome(lines([[void, *graph], *rows], " "), caplog) == (shape(graph), "")


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 2.0])
@pytest.mark.parametrize("dense", [False, True])
def test_memory_and_matrix_market_agree_and_say_so(value, dense, caplog):
    sparse, files = pytest.importorskip("scipy.sparse"), pytest.importorskip("scipy.io")
    matrix = sparse.csr_array([[0, 1, value], [1, 0, 1], [value, 1, 0]])
    files.mmwrite(saved := io.BytesIO(), matrix.toarray() if dense else matrix, comment="info")
    assert shape(read(saved.getvalue())) == shape(nx.complete_graph([1, 2, 3]))
    assert lowdiam.cluster(matrix).to_json() == lowdiam.cluster(nx.complete_graph(3)).to_json()
    assert caplog.text.count("NaN and infinite entries") == (0 if value == 2 else 2)


def test_a_large_matrix_gets_the_notice_too(caplog):
    sparse = pytest.importorskip("scipy.sparse")
    ones = [float("inf")] + [1.0] * 199_999
    lowdiam.cluster(sparse.diags_array([ones, ones], offsets=[-1, 1], format="csr"))
    assert "NaN and infinite entries" in caplog.text
