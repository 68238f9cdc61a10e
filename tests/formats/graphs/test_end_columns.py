"""How often the ends of the edges are missed among columns of numbers, or doubted for nothing."""

import random
from collections import Counter

import networkx as nx
import pytest

from lowdiam.formats.graphs.tables.column import Column
from lowdiam.formats.graphs.tables.end_columns import FIRST_TWO, end_columns
from tests.formats.graphs.reading import read, refusal, shape

FAMILIES = [
    lambda n, r: nx.gnm_random_graph(n, r.randint(n, 4 * n), seed=r).edges,
    lambda n, r: nx.barabasi_albert_graph(n, 2, seed=r).edges,
    lambda n, r: nx.watts_strogatz_graph(n + 2, 4, 0.2, seed=r).edges,
    lambda n, r: nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, n // 3 + 1)).edges,
    lambda n, r: nx.bipartite.gnmk_random_graph(n, n + 2, 2 * n, seed=r).edges,
    lambda n, r: r.choices([*nx.gnm_random_graph(n, 2 * n, seed=r).edges], k=4 * n),
    lambda n, r: nx.random_labeled_tree(n, seed=r).edges,
    lambda n, r: r.choice([nx.path_graph, nx.cycle_graph, nx.star_graph, nx.wheel_graph])(n).edges,
]
ORDERS = [
    lambda edges, r: edges,
    lambda edges, r: sorted(edge[::-1] for edge in edges),
    lambda edges, r: sorted(edges + [edge[::-1] for edge in edges]),
    lambda edges, r: [r.sample(edge, 2) for edge in r.sample(edges, len(edges))],
]
NAMINGS = [int, lambda v: v + 1, lambda v: 10 * v + 10, lambda v: 1000 + v * 7919 % 9001]
INDICES_AND_TIMES = [
    lambda k, r: k,
    lambda k, r: k + 1,
    lambda k, r: 1_700_000_000 + 50 * k + r.randrange(50),
    lambda k, r: 20 * (1 + k // 3),
    lambda k, r: r.randint(1990, 2020),
]
WEIGHTS = [lambda k, r, top=top: r.randint(1, top) for top in (1, 5, 10, 100, 10_000)]


def rival_ends(numbers):
    columns = [Column(list(map(str, column))) for column in numbers]
    return end_columns(columns, spaced=False).keys() - {FIRST_TWO}


def tally(tables):
    """Each graph is written once with its ends first, and once after an index or a time."""
    found = Counter()
    for seed in range(tables):
        r = random.Random(seed)
        edges = list(r.choice(FAMILIES)(r.choice([4, 6, 10, 20, 40, 100]), r))
        name = r.choice(NAMINGS)
        ends = [[name(v) for v in end] for end in zip(*r.choice(ORDERS)(edges, r), strict=True)]
        makers = [r.choice(INDICES_AND_TIMES), *r.choices(WEIGHTS * 2 + INDICES_AND_TIMES, k=2)]
        lead, *rest = ([make(k, r) for k in range(len(ends[0]))] for make in makers)
        size = "long" if len(lead) >= 20 else "short"
        found[size] += 1
        found["doubted"] += bool(rival_ends([*ends, *rest[: r.randint(1, 2)]]))
        found[f"{size} missed"] += (1, 2) not in rival_ends([lead, *ends, *rest[: r.randint(0, 1)]])
    return found


@pytest.mark.parametrize("tables", [300, pytest.param(20_000, marks=pytest.mark.campaign)])
def test_few_ends_are_missed_and_hardly_any_are_doubted(tables):
    found = tally(tables)
    print(found)
    assert found["doubted"] <= tables / 2000
    assert found["long missed"] <= 0.05 * found["long"]
    assert found["short missed"] <= 0.12 * found["short"]


def test_a_long_sorted_table_is_judged_by_all_its_parts(caplog):
    """In its first rows, the first column looks more like the weights than like the second."""
    r = random.Random(0)
    rows = [(u, 3 * r.randrange(4000), w) for u in range(4000) for w in r.sample(range(99), 2)]
    rows = [row for row in rows if row[0] != row[1]]
    assert rival_ends([[row[k] for row in rows[:200] if row[0] != row[2]] for k in range(3)])
    graph = read("".join(f"{u} {v} {w}\n" for u, v, w in rows))
    assert (shape(graph), caplog.text) == (shape([row[:2] for row in rows]), "")


@pytest.mark.parametrize(
    ("write", "columns"),
    [
        ("{k} {u} {v}", "2,3"),
        ("{k} {k} {u} {v}", "3,4"),
        ("{u} 1 {v}", "1,3"),
        ("1 {u} 1 {v}", "2,4"),
    ],
)
def test_clear_ends_in_other_columns_are_named_first(write, columns):
    edges = list(nx.karate_club_graph().edges)
    content = "\n".join(write.format(k=k, u=u, v=v) for k, (u, v) in enumerate(edges))
    assert refusal(content).cause.split("--columns ")[1].startswith(columns)
    assert shape(read(content, columns=columns)) == shape(edges)


def test_a_shuffled_index_is_noticed_in_a_sample_of_a_large_table():
    r = random.Random(0)
    edges = r.sample([*nx.gnm_random_graph(3000, 9000, seed=0).edges], 2000)
    ends = zip(*(r.sample(edge, 2) for edge in edges), strict=True)
    assert (1, 2) in rival_ends([r.sample(range(9000), 2000), *ends])


def local_edges(r):
    """Sorted, and between near numbers, so that a slow count keeps pace with both ends."""
    tails = [*range(1, r.randint(20, 40))] * 3
    return sorted({(u, u + r.randint(1, 4)) for u in tails})


def test_a_slow_time_step_before_sorted_edges_is_noticed():
    for r in map(random.Random, range(100)):
        edges, pace = local_edges(r), r.randint(4, 8)
        steps = [k // pace for k in range(len(edges))]
        assert (1, 2) in rival_ends([steps, *zip(*edges, strict=True)])


@pytest.mark.parametrize("third", [lambda k, r: k + 99, lambda k, r: k // 2 + 99, *WEIGHTS])
def test_sorted_edges_that_repeat_are_not_taken_for_steps(third):
    for r in map(random.Random, range(30)):
        edges = sorted(r.choices(local_edges(r), k=150))
        assert not rival_ends([*zip(*edges, strict=True), [third(k, r) for k in range(150)]])
