from collections import Counter
from itertools import combinations, permutations

import pytest

from lowdiam.sweep import Plan
from lowdiam.sweep.families import Family
from lowdiam.sweep.shards import cut
from lowdiam_spec import Graph
from tests.sweep.recount import edge_sets

PATH = Family(3, [(0, 1), (1, 2)])


def members(family, **settings):
    plan = Plan(nodes=0, **settings)
    return [family.graph(plan, k) for k in range(family.count(plan))]


def test_a_size_holds_each_graph_on_0_to_n_once():
    expected = [Graph.of(range(4), edges) for edges in edge_sets(range(4))]
    assert Counter(members(Family(4))) == Counter(expected)


@pytest.mark.parametrize("size", range(4))
def test_all_identifiers_give_each_graph_on_each_set_once(size):
    sets = combinations(range(8), size)
    expected = [Graph.of(ids, edges) for ids in sets for edges in edge_sets(ids)]
    assert Counter(members(Family(size), ids="all", bits=3)) == Counter(expected)


def test_a_given_graph_gets_each_assignment_once():
    expected = [Graph.of([u, v, w], [(u, v), (v, w)]) for u, v, w in permutations(range(8), 3)]
    assert Counter(members(PATH, ids="all", bits=3)) == Counter(expected)


def test_samples_repeat_by_seed_and_differ_from_graph_to_graph():
    wide = members(PATH, ids=5, bits=100)
    assert wide == members(PATH, ids=5, bits=100)
    assert max(max(graph.nodes) for graph in wide).bit_length() == 100
    others = members(PATH, ids=5, bits=100, seed=1)
    others += members(Family(3, PATH.edges, number=1), ids=5, bits=100)
    assert len({*wide, *others}) == 15


def test_samples_reach_every_assignment():
    assert set(members(PATH, ids=200)) == set(members(PATH, ids="all"))


@pytest.mark.parametrize("skip", range(14))
def test_shards_hold_the_rest_once_from_any_place(small_shards, skip):
    plan, families = Plan(nodes=3), [Family(size) for size in range(4)]
    whole = [(family, k) for family in families for k in range(family.count(plan))]
    shards = [[(f, k) for f, ks in shard.parts for k in ks] for shard in cut(plan, families, skip)]
    assert [graph for shard in shards for graph in shard] == whole[skip:]
    assert all(1 <= len(shard) <= 3 for shard in shards)
