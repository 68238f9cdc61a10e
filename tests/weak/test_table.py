from math import inf
from random import Random

import networkx as nx

from lowdiam_spec import Graph
from tests.bench import table


def test_bounded_diameters_equal_those_of_all_pairs():
    for seed in range(40):
        rng = Random(seed)
        whole = nx.gnm_random_graph(30, rng.randint(35, 90), seed)
        nodes = rng.sample(range(30), 27)
        clusters = [frozenset(nodes[:20]), frozenset(nodes[20 : rng.choice((21, 27))])]
        for weak in (False, True):
            expected = 0
            for cluster in clusters:
                far = dict(nx.shortest_path_length(whole if weak else whole.subgraph(cluster)))
                expected = max(expected, *(far[v].get(w, inf) for v in cluster for w in cluster))
            assert table.diameter(Graph.of(whole, whole.edges), clusters, weak=weak) == expected


def test_the_row_of_the_two_stars(tmp_path, capsys):
    path = tmp_path / "stars.txt"
    path.write_text("".join(f"{int(v > 9)} {v}\n" for v in range(1, 12)))
    table.main([path])
    row = "| stars.txt | 12 | 4 | 100.0% | 3 | 3 | 91.7% | ∞ (1 of 2) | 2 | 133,513 | 0 |"
    assert row in capsys.readouterr().out
