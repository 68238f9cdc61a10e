"""What R's `write` makes of a matrix, and matrices that hold distances."""

import random

import networkx as nx
import numpy as np
import pytest

from tests.formats.graphs.reading import shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import outcome


def written(array):
    cells = [f"{x:g}" for x in np.ravel(array, "F")]
    return lines((cells[k : k + 5] for k in range(0, len(cells), 5)), " ")


def weighted(graph, seed):
    r = random.Random(seed)
    nx.set_edge_attributes(graph, {edge: r.randint(1, 9) for edge in graph.edges}, "weight")
    return graph


@pytest.mark.parametrize("size", [4, 6, 7, 10, 15, 34, 40])
@pytest.mark.parametrize("weight", [None, "weight"])
def test_a_wrapped_matrix_is_read(size, weight, caplog):
    graph = weighted(nx.gnm_random_graph(size, size + 1, size), size)
    assert outcome(written(nx.to_numpy_array(graph, weight=weight)), caplog) == (shape(graph), "")


@pytest.mark.parametrize("size", [6, 10, 12, 20])
def test_a_wrapped_matrix_of_arcs_is_read_or_offered(size, caplog):
    graph = nx.gnm_random_graph(size, 2 * size, size, directed=True)
    content = written(nx.to_numpy_array(graph))
    found, said = outcome(content, caplog)
    assert found == shape(graph) or (found is None and "--format matrix" in said)
    assert outcome(content, caplog, format="matrix") == (shape(graph), "")


@pytest.mark.parametrize("edges", [10, 15, 40, 300])
@pytest.mark.parametrize("turn", [np.asarray, np.transpose])
def test_wrapped_edges_are_not_quietly_a_graph(edges, turn, caplog):
    graph = nx.gnm_random_graph(4 + edges // 3, edges, edges)
    assert "write.table" in outcome(written(turn(np.array(graph.edges) + 1)), caplog)[1]


@pytest.mark.parametrize("seed", range(30))
def test_edges_with_three_numbers_are_not_taken_for_wrapped(seed, caplog):
    r = random.Random(seed)
    rows = [(*edge, *r.choices(range(12), k=3)) for edge in nx.gnm_random_graph(12, 20, seed).edges]
    assert "wrapped" not in outcome(lines(rows, " "), caplog)[1]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_distances_are_told_from_weights(directed, seed, caplog):
    graph = weighted(nx.gnm_random_graph(12, 20, seed, directed), seed)
    graph.add_edge(12, 13)
    weights = nx.to_numpy_array(graph, nonedge=np.inf)
    np.fill_diagonal(weights, 0)
    assert outcome(lines(weights.tolist(), " "), caplog) == (shape(graph), "")
    distances = lines(nx.floyd_warshall_numpy(graph).tolist(), " ")
    assert "shortest paths" in outcome(distances, caplog)[1]
    assert outcome(distances, caplog, format="matrix")[1] == ""
