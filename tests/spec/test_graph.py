"""What the rules ask of a graph."""

from itertools import pairwise

from lowdiam_spec import Graph

RING = Graph.of(range(6), pairwise([*range(6), 0]))
PATH = Graph.of(range(100), pairwise(range(100)))


def test_each_edge_is_listed_once_and_in_order():
    assert Graph.of([2, 1, 0], [(2, 1), (1, 2), (2, 0)]).edges() == ((0, 2), (1, 2))


def test_an_induced_graph_keeps_the_edges_between_its_nodes():
    assert RING.induced({0, 1, 3, 5}) == Graph.of([0, 1, 3, 5], [(0, 1), (0, 5)])


def test_distances_are_measured_within_the_given_nodes():
    assert RING.distances([0], RING.nodes - {5}) == {0: 0, 1: 1, 2: 2, 3: 3, 4: 4}
    assert RING.distances([0, 2], RING.nodes - {3, 5}) == {0: 0, 1: 1, 2: 0}


def test_a_search_stops_once_it_has_reached_its_targets():
    assert PATH.distances([0], PATH.nodes, until={1, 3}) == {0: 0, 1: 1, 2: 2, 3: 3}


def test_components_come_by_smallest_node():
    assert list(RING.components({5, 3, 2, 0})) == [{0, 5}, {2, 3}]
