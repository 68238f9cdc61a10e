import json
from random import Random

import networkx as nx
import pytest

from lowdiam_spec import Graph
from tests.tightness.constructions import instance_of
from tests.tightness.measure import measure
from tests.tightness.search import main, mutate, one_edge, search


@pytest.mark.parametrize(("goal", "best"), [("depth", 3), ("steps", 2)])
def test_it_reaches_the_optimum_at_two_bits_from_one_edge(goal, best):
    assert getattr(measure(search(goal, one_edge(2), 100, seed=0)), goal) == best


def test_it_finds_a_deletion_near_a_graph_that_has_none():
    start = instance_of([(0, v) for v in range(2, 8)], 3)
    assert measure(start).coverage == 1
    assert measure(search("coverage", start, 100, seed=0)).clustered == 7


@pytest.mark.campaign
def test_it_reaches_the_deepest_tree_at_three_bits_from_one_edge():
    assert measure(search("depth", one_edge(3), 10_000, seed=0)).depth == 7


def test_moves_keep_the_graph_simple_and_its_identifiers_in_range():
    graph, random, sizes = nx.path_graph(2), Random(0), set()
    for _ in range(300):
        graph = mutate(graph, 2, random)
        assert Graph.of(graph.nodes, graph.edges).nodes <= {0, 1, 2, 3}
        sizes.add(len(graph))
    assert sizes == {1, 2, 3, 4}


def test_the_script_starts_from_the_record_and_prints_a_request(capsys):
    main(["coverage", "5", "--rounds", "3"])
    found = json.loads(capsys.readouterr().out)
    assert found["figures"]["clustered"] == 11
    assert measure(instance_of(found["edges"], found["bits"])).clustered == 11
