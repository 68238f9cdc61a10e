"""Every combination of the ways to write a shape: it is read rightly, or a doubt offers it.

The graphs are large and irregular enough that no table of theirs is open to an equal reading.
"""

import random
import re

import networkx as nx
import pytest

from tests.formats.graphs.reading import shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import first_advice, outcome


def some_graph(source, kinds=("from 0", "from 1", "gaps", "shuffled", "codes")):
    n = source.choice([9, 15, 40])
    graph = nx.barabasi_albert_graph(n, 2, source.randrange(9999))
    if source.random() < 0.3:
        graph.add_edges_from((0, v) for v in range(1, n))  # Its first row could pass for labels.
    if source.random() < 0.3:
        graph.add_node(n)
    n = len(graph)
    names = {
        "from 0": range(n),
        "from 1": range(1, n + 1),
        "gaps": sorted(source.sample(range(1, 900), n)),
        "shuffled": source.sample(range(1, n + 1), n),
        "codes": [f"G{k}" for k in range(n)],
    }[source.choice(kinds)]
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def weights(source):
    return source.choice([lambda: 1, lambda: source.randint(1, 5), lambda: source.random() + 0.1])


def matrix(source):
    top, side = source.choice([(0, 0), (1, 1), (1, 1), (1, 0), (0, 1)])
    graph = some_graph(source) if top or side else some_graph(source, ["from 0"])
    gap, weight = source.choice(" ,\t;"), weights(source)
    void = source.choice(["0", "0.0", "nan", "inf", "NA", "-", *[""] * (gap != " ")])
    diagonal = source.choice([void, "0"]) or "0"
    entries = {frozenset(edge): weight() for edge in graph.edges}
    rows = [
        [u] * side + [entries.get(frozenset((u, v)), void if u != v else diagonal) for v in graph]
        for u in graph
    ]
    corner = source.choice([[""], [], ["node"], ["-"], ["nan"]]) * side
    return graph, lines([[*corner, *graph]] * top + rows, gap)


def adjacency_list(source):
    graph = some_graph(source)
    after, gap, row = source.choice(
        [(mark, mark, "{}") for mark in " ,\t;"]
        + [(": ", " ", "{}"), ("\t", ",", "{}"), ("\t", " ", "{}"), (" -> ", " ", "{}")]
        + [(",", "|", "{}"), (",", ", ", '"[{}]"'), (",", ",", '"{}"'), (" ", ", ", "[{}]")]
    )
    padded = after == gap != " " and row == "{}" and source.random() < 0.5
    width = max(degree for _, degree in graph.degree) * padded
    lists = {v: [*map(str, graph[v]), *[""] * (width - len(graph[v]))] for v in graph}
    header = source.choice([[], [("node", "neighbors")], [("id", "adj")]]) * (not padded)
    return graph, lines([*header, *((v, row.format(gap.join(lists[v]))) for v in graph)], after)


def transposed(source):
    edges = list(some_graph(source, ["from 1", "gaps", "shuffled", "codes"]).edges)
    weight = weights(source)
    rows = [*zip(*edges, strict=True), *[[weight() for _ in edges]] * source.randrange(2)]
    match source.randrange(4):
        case 1:
            rows = [range(len(edges)), *rows]
        case 2:
            rows = [["", *range(len(edges))], *([k, *row] for k, row in enumerate(rows))]
        case 3:
            rows = [[k, *row] for k, row in zip(["from", "to", "weight"], rows, strict=False)]
    return edges, lines(rows, source.choice(" ,\t;"))


@pytest.mark.parametrize("write", [matrix, adjacency_list, transposed])
@pytest.mark.parametrize("files", [150, pytest.param(5000, marks=pytest.mark.campaign)])
def test_a_shape_is_read_or_offered(write, files, caplog):
    for seed in range(files):
        graph, content = write(random.Random(seed))
        found, said = outcome(content, caplog)
        if found != shape(graph):
            offers = map(first_advice, re.findall(r"pass --[^;]*", said))
            graphs = [outcome(content, caplog, **offer)[0] for offer in offers]
            assert shape(graph) in graphs, (seed, content, said)


SINGLE = {
    "a blank row among the first of a matrix": (
        "-;a;b;c;d\na;;;;1\nb;1;;;\nc;;;;\nd;;1;;\n",
        nx.Graph({"a": ["d", "b"], "b": ["d"], "c": []}),
    ),
    "a star of names in lists": (
        "al\tbo cy di\nbo\tal\ncy\tal\ndi\tal\n",
        [("al", leaf) for leaf in ("bo", "cy", "di")],
    ),
    "a dash once to a row": (
        "0 - 1 1 1\n1 1 - 1 1\n2 1 1 - 0\n3 1 1 0 -\n",
        nx.Graph({0: [1, 2, 3], 1: [2, 3]}),
    ),
}
DOUBTED = {
    "numbers that have no rows": ("15,124|163|298\n362,15\n695,15\n", "--format adjlist"),
    "a count above a weighted path": ("5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n", "--format counted"),
    "weights or labels": ("0 7 2 9\n7 0 4 0\n2 4 0 5\n9 0 5 0\n", "--format matrix"),
}


@pytest.mark.parametrize(("content", "graph"), SINGLE.values(), ids=SINGLE)
def test_a_rare_form_is_read(content, graph, caplog):
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize(("content", "flags"), DOUBTED.values(), ids=DOUBTED)
def test_a_rare_form_is_doubted(content, flags, caplog):
    assert flags in outcome(content, caplog)[1]


def test_floats_beside_a_missing_end_are_still_nodes(caplog):
    edges = list(nx.petersen_graph().edges)
    content = lines([*((u, float(v), 3 + u % 2) for u, v in edges), (0, "NA", 3)])
    assert "--missing drop" in outcome(content, caplog)[1]
    assert outcome(content, caplog, missing="drop") == (shape(edges), "")


def test_one_short_row_makes_no_adjacency_list(caplog):
    rows = [[k, (k + 1) % 300, (k + 7) % 300, (k + 90) % 300] for k in range(300)]
    edges = [row[1:3] for row in rows]
    rows[250][3] = ""
    assert outcome(",a,b,w\n" + lines(rows), caplog) == (shape(edges), "")
