"""The JSON Graph Format, and null as the end of a link."""

import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lowdiam.model.errors import InputError
from tests.formats.graphs.reading import read, refusal, shape

LINKS = [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
GRAPH = nx.Graph({"a": ["b"], "b": ["c"], "d": []})
LISTED, KEYED = [{"id": v} for v in "abcd"], {v: {"label": v.upper()} for v in "abcd"}


@pytest.mark.parametrize("nodes", [LISTED, KEYED], ids=["version 1", "version 2"])
def test_the_json_graph_format_is_read(nodes):
    graph = {"nodes": nodes, "edges": LINKS}
    assert shape(found := read(json.dumps({"graph": graph}))) == shape(GRAPH) and found.directed
    assert not read(json.dumps({"graph": graph | {"directed": False}})).directed
    several = json.dumps({"graphs": [{"nodes": nodes}, graph]})
    assert "2 graphs" in refusal(several).cause
    assert shape(read(several, index=0)) == ({*"abcd"}, set())
    assert shape(read(several, index=1)) == shape(GRAPH)


def test_hyperedges_are_not_lost_without_a_word():
    graph = {"nodes": KEYED, "hyperedges": [{"nodes": ["a", "b", "c"]}]}
    assert '"edges"' in refusal(json.dumps({"graph": graph})).cause


def test_null_is_a_missing_end():
    content = json.dumps({"nodes": LISTED, "links": [*LINKS, {"source": "d", "target": None}]})
    assert refusal(content).cause.endswith("--missing drop leaves such edges out")
    assert shape(read(content, missing="drop")) == shape(GRAPH)


def test_links_with_other_keys_are_not_dropped_as_missing():
    content = json.dumps({"nodes": LISTED, "links": [{"who": "a", "whom": "b"}]})
    assert "needs a source and a target" in refusal(content, missing="drop").cause


@pytest.mark.parametrize(("tail", "head"), [("u", "v"), ("src", "dst"), ("node1", "node2")])
def test_the_ends_may_be_called_as_in_a_header(tail, head):
    links = [{"weight": 2, head: v, tail: u} for u, v in GRAPH.edges]
    assert shape(read(json.dumps({"nodes": LISTED, "links": links}))) == shape(GRAPH)


def test_an_edge_may_be_a_list_of_its_ends():
    content = json.dumps({"nodes": LISTED, "edges": [["a", "b", 0.5], ["b", "c"]]})
    assert shape(read(content)) == shape(GRAPH)


@pytest.mark.parametrize(
    ("vertices", "isolated"),
    [
        ([{"id": v} for v in range(4)], {3}),
        ([{"label": v} for v in "abc"], set()),
        ([7, 8, 9], set()),
    ],
)
def test_no_list_of_vertices_spoils_a_request(vertices, isolated):
    graph = read(json.dumps({"vertices": vertices, "edges": [[0, 1], [1, 2]], "bits": 9}))
    assert (set(graph.names), graph.bits) == ({0, 1, 2} | isolated, 9)


@pytest.mark.parametrize("nodes", ["nodes", "vertices"])
@pytest.mark.parametrize("edges", ["edges", "links"])
@pytest.mark.parametrize("link", [list, lambda ends: {"from": ends[0], "to": ends[1]}])
@pytest.mark.parametrize("names", [[1, 2, 3, 4], ["ann", "bob", "cy", "dee"]])
def test_nodes_may_be_bare_names(nodes, edges, link, names):
    pairs = [names[:2], names[1:3]]
    graph = read(json.dumps({nodes: names, edges: list(map(link, pairs))}))
    assert shape(graph) == (set(names), set(map(frozenset, pairs)))


def test_a_request_keeps_its_numbers_beside_named_vertices():
    assert shape(read('{"vertices": ["a", "b"], "edges": [[0, 1]]}')) == shape([(0, 1)])


NUMBERED = nx.Graph({0: [1], 1: [2], 3: []})
PAIRS, WEIGHTED = [[0, 1], [1, 2]], [[0, 1, 7], [1, 2, 0.5]]


@pytest.mark.parametrize("edges", [PAIRS, WEIGHTED])
@pytest.mark.parametrize(
    "nodes",
    [{"n": 4}, {"numNodes": 4}, {"vertices": 4}, {"V": [0, 1, 2, 3]}, {"nodes": [3, 2, 1, 0]}],
)
def test_a_count_or_a_list_declares_the_isolated_nodes(nodes, edges, caplog):
    graph = read(json.dumps({**nodes, "edges": edges}))
    assert (shape(graph), graph.weighted) == (shape(NUMBERED), edges is WEIGHTED)
    assert not caplog.text


def test_nodes_count_from_one_unless_an_edge_ends_at_zero():
    assert set(read('{"n": 3, "edges": [[1, 2]]}').names) == {1, 2, 3}


def test_a_count_is_held_to_the_limit_on_declared_nodes():
    assert "limit" in refusal('{"n": 2000000000, "edges": [[0, 1]]}').cause


@pytest.mark.parametrize(
    "document",
    [
        {"V": [0, 1, 2, 3], "E": PAIRS},
        {"graph": {"vertices": [0, 1, 2, 3], "edges": PAIRS}},
        nx.to_dict_of_lists(NUMBERED),
        nx.to_dict_of_dicts(NUMBERED),
        nx.to_dict_of_dicts(NUMBERED, edge_data=2),
        {0: [1], 1: [2], 2: [], 3: []},
    ],
)
def test_home_made_shapes_are_read(document):
    assert shape(read(json.dumps(document))) == shape(NUMBERED)


@pytest.mark.parametrize(
    "document",
    [
        {0: [0, 1, 0], 1: [1, 0, 1], 2: [0, 1, 0]},
        {"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}},
        {"a": {"b": 1, "c": 0}, "b": {"a": 1, "c": 1}, "c": {"a": 0, "b": 1}},
        {0: [0, 1], 2: [2, 3]},
        {"source": [0, 1], "target": [1, 2]},
    ],
)
def test_matrices_clusters_and_frames_are_no_dictionaries_of_neighbours(document):
    assert "dictionary of neighbours" in refusal(json.dumps(document)).cause


@pytest.mark.parametrize("nodes", [{"n": 4}, {"nodes": [{"id": v} for v in range(4)]}])
@pytest.mark.parametrize(
    "edges",
    [[[2, 0, 1], [1, 1, 2], [2, 2, 3]], [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]],
    ids=["weights first", "neighbours"],
)
def test_a_third_entry_that_could_be_a_node_is_not_dropped(nodes, edges):
    assert "its two ends alone" in refusal(json.dumps({**nodes, "edges": edges})).cause


def test_edges_in_another_place_are_not_lost_without_a_word(caplog):
    read(json.dumps({"edges": [[0, 1]], "arcs": [[1, 2]]}))
    assert '"arcs" is ignored' in caplog.text
    nodes = [{"id": "a", "neighbors": ["b"]}, {"id": "b"}]
    assert "have 'neighbors'" in refusal(json.dumps({"nodes": nodes, "edges": []})).cause


def test_positions_beside_ids_from_one_are_named():
    document = {"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}
    assert "positions" in refusal(json.dumps(document)).cause


def test_hyphens_do_not_make_json_a_line_of_edges():
    names = ["a-1", "a-2", "a-3", "a-4"]
    assert set(read(json.dumps({"nodes": names, "edges": [names[:2]]})).names) == set(names)


def test_node_link_data_as_python_prints_it_is_named():
    assert "json.dump" in refusal(str(nx.node_link_data(GRAPH, edges="links")), "g.json").cause


def test_no_option_is_offered_that_gives_the_empty_graph():
    assert "--format edgelist" not in refusal("source target\n", "g.gml").cause


def test_weights_do_not_make_a_request_lose_its_parameters():
    content = json.dumps({"nodes": [0, 1, 2], "edges": WEIGHTED, "bits": 9})
    assert "must be a pair" in refusal(content).cause


KEYS = ["nodes", "edges", "links", "arcs", "graph", "vertices", "V", "E", "n", "id", "0", "1"]
VALUES = st.recursive(
    st.sampled_from([None, True, 0, 1, 2, -1, 0.5, "0", "1", "a", ""]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=12,
)


@given(st.dictionaries(st.sampled_from(KEYS), VALUES, max_size=3))
def test_any_document_is_a_graph_or_a_clear_refusal(document):
    try:
        graph = read(json.dumps(document), "g.json")
    except InputError as error:
        assert error.line == 1 and error.cause
    else:
        assert all(0 <= end < len(graph.names) for end in (*graph.tails, *graph.heads))
