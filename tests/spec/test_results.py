"""The theorem, the corollary and the applications."""

from itertools import pairwise

import networkx as nx
import pytest

from lowdiam_spec import (
    COROLLARY,
    SHARP_THEOREM,
    THEOREM,
    Cluster,
    Clustering,
    Decomposition,
    Forest,
    Graph,
    Parameters,
    first_violation,
)
from lowdiam_spec.rules import theorem
from lowdiam_spec.rules.applications import COLORING_RULES, MIS_RULES
from tests.spec.scene import fires


def path(count):
    return Graph.of(range(count), pairwise(range(count)))


def sets(*clusters):
    return Clustering(tuple(Cluster(frozenset(nodes)) for nodes in clusters))


def chain(count):
    return Clustering.of_forest(Forest({0: None} | {v: v - 1 for v in range(1, count)}))


def judged(clustering, rules=THEOREM, count=8, bits=3):
    return first_violation(rules, path(count), Parameters(bits), clustering)


def test_half_the_nodes_in_separate_connected_clusters_meet_the_theorem():
    assert judged(sets([0, 1], [3, 4])) is None


def test_clustering_nodes():
    fires(judged(sets([0, 1, 2, 3], [9])), "clustering.nodes", [9])


def test_theorem_connected():
    fires(judged(sets([0, 1], [3, 4, 6])), "theorem.connected", [3, 6])


def test_theorem_separated():
    fires(judged(sets([0, 1], [2, 3])), "theorem.separated", [1, 2])


def test_theorem_diameter():
    # No graph whose identifiers fit is this long at a small b, so b is understated here.
    assert judged(sets(range(9)), count=10, bits=1) is None
    fires(judged(sets(range(10)), count=10, bits=1), "theorem.diameter", [0, 9], "limit is 8")


def test_a_short_cut_outside_a_cluster_does_not_narrow_it():
    ring = Graph.of(range(11), pairwise([*range(11), 0]))
    violation = first_violation(THEOREM, ring, Parameters(1), sets(range(10)))
    fires(violation, "theorem.diameter", [0, 9], "9 apart inside it")


def test_one_search_settles_a_cluster_within_half_the_bound(monkeypatch):
    sources, search = [], Graph.distances

    def noted(graph, start, *rest):
        sources.extend(start)
        return search(graph, start, *rest)

    monkeypatch.setattr(Graph, "distances", noted)
    assert theorem.max_diameter(path(9), sets(range(9)), 16, False) is None
    assert sources == [0]


def test_weak_clusters_must_also_be_known_and_separated():
    fires(judged(sets([0, 9]), theorem.WEAK_LOW_DIAMETER), "clustering.nodes", [9])
    fires(judged(sets([0, 2], [3]), theorem.WEAK_LOW_DIAMETER), "theorem.separated", [2, 3])


def test_theorem_weak_diameter():
    rules = theorem.WEAK_LOW_DIAMETER
    assert judged(sets([0, 8]), rules, 10, 1) is None
    fires(judged(sets([0, 9]), rules, 10, 1), "theorem.weak_diameter", [0, 9], "in the graph")
    apart = theorem.theorem_weak_diameter(Graph.of([0, 1]), Parameters(1), sets([0, 1]))
    fires(apart, "theorem.weak_diameter", [0, 1], "no path")


def test_the_weak_diameter_must_be_asked_for_by_name():
    with pytest.raises(TypeError):
        theorem.too_wide(path(2), sets([0]), 1, True)


def test_max_diameter():
    ring = Graph.of(range(6), pairwise([*range(6), 0]))
    violation = theorem.max_diameter(ring, sets(range(5)), 3, False)
    fires(violation, "clustering.max_diameter", [0, 4], "4 apart inside it")
    assert theorem.max_diameter(ring, sets(range(5)), 3, True) is None


@pytest.mark.parametrize("weak", [False, True])
def test_the_diameter_is_exact(weak):
    for seed, count in enumerate([*range(3, 26)] * 3):
        drawn = nx.random_labeled_tree(count, seed=seed)
        drawn.add_edges_from(nx.gnm_random_graph(count, 2, seed=seed).edges)
        nodes = range(0, count, 2) if weak else range(count)
        apart = dict(nx.all_pairs_shortest_path_length(drawn))
        diameter = max(apart[v][w] for v in nodes for w in nodes)
        graph = Graph.of(drawn, drawn.edges)
        assert theorem.max_diameter(graph, sets(nodes), diameter, weak) is None
        assert theorem.max_diameter(graph, sets(nodes), diameter - 1, weak) is not None


def certified(terminal, parents):
    tree = None if parents is None else Forest(parents)
    return judged(
        Clustering((Cluster(frozenset({7})), Cluster(frozenset(range(3)), terminal, tree)))
    )


def test_certificate_tree():
    assert certified(1, {0: 1, 1: None, 2: 1}) is None
    assert certified(None, {0: 1, 1: None, 2: 1}) is None
    assert certified(2, None) is None
    fires(certified(5, None), "certificate.tree", [5], "not in its cluster")
    fires(certified(0, {0: None, 1: 0}), "certificate.tree", [2], "disagree")
    fires(certified(0, {0: None, 1: 0, 2: 1, 3: 2}), "certificate.tree", [3], "disagree")
    fires(certified(0, {0: 1, 1: None, 2: 1}), "certificate.tree", [1], "no parent")
    fires(certified(None, {0: None, 1: 0, 2: None}), "certificate.tree", [2], "no parent")
    fires(certified(0, {0: None, 1: 0, 2: 0}), "certificate.tree", [2, 0], "no neighbour")


def test_a_cluster_without_a_tree_does_not_excuse_the_next():
    clustering = Clustering((Cluster({0}), Cluster({2, 3, 4}, terminal=7)))
    fires(judged(clustering), "certificate.tree", [7])


def test_the_sharp_theorem_includes_the_theorem():
    fires(judged(sets([0, 1], [2, 3]), SHARP_THEOREM), "theorem.separated", [1, 2])


def test_theorem_coverage():
    fires(judged(sets([0, 1, 2])), "theorem.coverage", range(3, 8), "at least 4")
    fires(judged(sets([0, 1, 2]), count=7), "theorem.coverage", range(3, 7), "at least 4")


def test_the_witness_of_low_coverage_is_the_unclustered_nodes_of_the_graph():
    fires(judged(sets([0], [9]), [theorem.theorem_coverage]), "theorem.coverage", range(1, 8))


def test_theorem_coverage_sharp():
    assert judged(chain(6), SHARP_THEOREM) is None  # 8 * (6/7)^3 = 5.04
    fires(judged(chain(5), SHARP_THEOREM), "theorem.coverage_sharp", [5, 6, 7], "at least 6")


def test_theorem_radius():
    assert judged(chain(5), SHARP_THEOREM, 5, 1) is None
    fires(judged(chain(6), SHARP_THEOREM, 6, 1), "theorem.radius", [5], "beyond 4")
    fires(judged(sets(range(8)), SHARP_THEOREM), "theorem.radius", [0], "no tree")


def colored(*colors):
    return judged(Decomposition(tuple(sets(*color) for color in colors)), COROLLARY, count=4)


def test_decomposition_complete():
    fires(colored([[0]], [[1, 2]]), "decomposition.complete", [3])


def test_decomposition_colors():
    assert colored([range(4)]) is None
    assert colored([[0]], [[1]], [], [[2, 3]]) is None
    fires(colored([[0]], [[1]], [[2]], [[3]]), "decomposition.colors", [], "allow 3")


def independent(*nodes):
    return first_violation(MIS_RULES, path(4), frozenset(nodes))


def test_mis_nodes():
    fires(independent(0, 3, 9), "mis.nodes", [9])


def test_mis_independent():
    assert independent(0, 3) is None
    fires(independent(0, 1, 3), "mis.independent", [0, 1])


def test_mis_maximal():
    fires(independent(1), "mis.maximal", [3])


def proper(*colors):
    return first_violation(COLORING_RULES, path(4), dict(enumerate(colors)))


def test_coloring_nodes():
    fires(proper(0, 1, 0), "coloring.nodes", [3], "no colour")
    fires(proper(0, 1, 0, 1, 0), "coloring.nodes", [4], "not in the graph")


def test_coloring_proper():
    fires(proper(0, 1, 1, 0), "coloring.proper", [1, 2])


def test_coloring_palette():
    assert proper(0, 1, 2, 0) is None
    fires(proper(0, 1, 3, 0), "coloring.palette", [2], "0 to 2")
    fires(proper(0, 1, -1, 0), "coloring.palette", [2])
