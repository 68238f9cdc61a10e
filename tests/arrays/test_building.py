"""The array route gives the plain route's network and notice."""

from array import array
from random import Random

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import lowdiam
from lowdiam import InputError
from lowdiam.model import network
from lowdiam.model.arrays.building import induced
from lowdiam.model.inputs import as_network
from lowdiam.model.raw_graph import RawGraph
from lowdiam.model.simplifying import simplify

IN_A_FILE = "(which would count as edges in a Matrix Market file)"


@pytest.fixture(params=["small", "large"])
def either_size(request, monkeypatch):
    if request.param == "large":
        monkeypatch.setattr(network, "WORTH_ARRAYS", -1)


def contents(built):
    names = None if built.names is None else [(type(name), name) for name in built.names]
    numbers = [list(built.identifiers), list(built.offsets), list(built.targets)]
    assert all(type(number) is int for part in numbers for number in part)
    return names, numbers


def notices(caplog):
    messages = caplog.messages
    caplog.clear()
    return messages


NAMES = {
    "none": range(0),
    "from zero": range(12),
    "from one": range(1, 13),
    "descending": range(11, -1, -1),
    "negative": range(-3, 9),
    "wide range": range(2**70, 2**70 + 12),
    "gaps": memoryview(array("q", [5, 2**62, 0, 9, 7, 100])),
    "unsigned": memoryview(array("Q", [5, 2**64 - 1, 0, 2**64 - 2])),
    "permuted": memoryview(array("i", [2, 0, 3, 1])),
    "floats": memoryview(array("d", [1.0, 0.0, 10.0, 2.0])),
    "wide list": [2**80, 3, 2**64, 1],
    "text": ["b", "a", "10", "9", "é"],
    "mixed": [1, "1", (0, 1), True + 1],
}


@pytest.mark.parametrize("ids", ["auto", "rank", "random", "mapping"])
@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES)
def test_both_routes_agree(monkeypatch, caplog, names, ids):
    rng = Random(len(names))
    if ids == "mapping":
        ids = {name: rng.getrandbits(70) for name in names}
    for edges in (0, len(names), 4 * len(names)):
        tails, heads = ([rng.randrange(len(names)) for _ in range(edges)] for _ in range(2))
        raw = RawGraph(names, memoryview(array("i", tails)), heads, edges % 2 == 1, edges > 20)
        seen = []
        for threshold in (10**9, -1):
            monkeypatch.setattr(network, "WORTH_ARRAYS", threshold)
            built = simplify(raw, ids, seed=edges)
            assert isinstance(built.targets, memoryview) == (threshold < 0)
            seen.append((contents(built), notices(caplog)))
        assert seen[0] == seen[1]


@pytest.mark.parametrize("ids", ["sorted", np.arange(3), [0, 1, 2], {0: 1}])
def test_bad_identifiers_are_refused(either_size, ids):
    for graph in (RawGraph(range(3), [], []), sp.csr_array((3, 3))):
        with pytest.raises(InputError, match=r"ids must be|no identifier"):
            as_network(graph, ids)


def test_an_induced_network_is_the_specs():
    whole = as_network(nx.gnm_random_graph(30, 60, seed=1), {k: 3**k for k in range(30)})
    for kept in ([], [4], [0, 29], range(0, 30, 2), range(30)):
        part = induced(whole, np.array(kept, int))
        expected = whole.graph.induced({whole.identifiers[k] for k in kept})
        assert contents(part) == contents(network.Network.of_graph(expected))


GRAPH = nx.gnm_random_graph(12, 20, seed=2)


@pytest.mark.parametrize("ids", ["auto", "random", {k: 2**70 - k for k in GRAPH}], ids=type)
@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "bsr", "dia"])
def test_every_layout_gives_the_same_graph(either_size, layout, ids):
    matrix = nx.to_scipy_sparse_array(GRAPH)
    expected = contents(as_network(GRAPH, ids))
    for each in (matrix, sp.csr_matrix(matrix, dtype=bool)):
        assert contents(as_network(each.asformat(layout), ids)) == expected


def csr(data, indices, indptr):
    matrix = sp.csr_array((3, 3))
    matrix.data, matrix.indices, matrix.indptr = map(np.array, (data, indices, indptr))
    return matrix


@pytest.mark.parametrize(
    ("parts", "edges", "dropped"),
    [
        (([1, 1, 1, 1], [1, 0, 2, 1], [0, 1, 3, 4]), [(0, 1), (1, 2)], None),
        (([1, 1, 1, 1], [1, 2, 0, 1], [0, 1, 3, 4]), [(0, 1), (1, 2)], None),
        (([1, 1], [1, 1], [0, 1, 1, 2]), [(0, 1), (1, 2)], "edge directions"),
        (([-2.0, np.nan], [1, 0], [0, 1, 2, 2]), [(0, 1)], "weights or other edge data"),
        (([1, 1, 1], [0, 1, 0], [0, 2, 3, 3]), [(0, 1)], "1 loop"),
        (([1, 1, 0, 0], [1, 0, 2, 1], [0, 1, 3, 4]), [(0, 1)], f"2 stored zeros {IN_A_FILE}"),
        (([1, 1, 1], [1, 1, 0], [0, 2, 3, 3]), [(0, 1)], "weights or other edge data"),
        (([1, -1], [1, 1], [0, 2, 2, 2]), [], f"1 stored zero {IN_A_FILE}"),
    ],
    ids=["plain", "unsorted", "asymmetric", "weights", "diagonal", "zeros", "twice", "cancelling"],
)
def test_an_untidy_matrix_is_read_by_value_and_left_as_it_is(
    either_size, caplog, parts, edges, dropped
):
    matrix = csr(*parts)
    assert list(as_network(matrix).graph.edges()) == edges
    said = notices(caplog)
    if np.isnan(parts[0]).any():
        assert said.pop(0).startswith("NaN and infinite entries are taken as edges")
    assert [text.split("dropped: ")[1] for text in said] == [dropped] * bool(dropped)
    np.testing.assert_equal((matrix.data, matrix.indices, matrix.indptr), parts)


@pytest.mark.parametrize(
    "matrix",
    [
        sp.csr_array((2, 3)),
        sp.coo_array([1, 0, 1]),
        csr([1, 1], [7, 0], [0, 1, 2, 2]),
        csr([1, 1], [2**32 + 1, 0], [0, 1, 2, 2]),
        csr([1, 1], [-1, 0], [0, 1, 2, 2]),
        csr([1, 1], [1, 0], [0, 2, 1, 2]),
        csr([1, 1], [1, 0], [0, 1, 2, 9]),
        sp.coo_array((2**31, 2**31)),
    ],
)
def test_a_bad_matrix_is_refused(either_size, matrix):
    with pytest.raises(InputError, match=r"square|malformed|too large"):
        as_network(matrix)


def test_a_result_outlives_changes_to_its_matrix(either_size):
    matrix = sp.csr_array(nx.to_scipy_sparse_array(GRAPH).toarray())
    built, result = as_network(matrix), lowdiam.cluster(matrix, engine="fast")
    matrix.indices[:] = 0
    assert contents(built) == contents(as_network(GRAPH))
    assert result.clusters == lowdiam.cluster(GRAPH).clusters
