"""Every combination of the ways to write a shape: it is read rightly, or a doubt offers it.

The graphs are large and irregular enough that no table of theirs is open to an equal reading.
"""

import random
import re

import networkx as nx
import pandas as pd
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


def column_of_lists(source):
    graph, gap = some_graph(source), source.choice(",\t;")
    listed = source.choice([list, " ".join, "|".join, ", ".join])
    order = source.choice([["cites"], ["cites", "degree"], ["degree", "cites"]])
    cells = {v: {"cites": listed([*map(str, graph[v])]), "degree": len(graph[v])} for v in graph}
    frame = pd.DataFrame([{"paper": v} | cells[v] for v in graph], columns=["paper", *order])
    return graph, frame.to_csv(sep=gap, index=source.random() < 0.5, header=source.random() < 0.7)


def two_mode(source):
    count, weight = source.choice([9, 30]), weights(source)
    top = source.choice(
        [range(1, 5), range(2001, 2008), ["E1", "E2", "E3"], ["event_1", "event_2"]]
    )
    side = [f"p{k}" for k in range(count)]
    weight = (lambda: 1) if len(top) == 2 else weight
    graph = nx.empty_graph([*side, *map(str, top)])
    rows = [[v, *(weight() * (source.random() < 0.4) for _ in top)] for v in side]
    for v, *row in rows:
        graph.add_edges_from((v, str(w)) for w, entry in zip(top, row, strict=True) if entry)
    return graph, lines([[source.choice(["", "person"]), *top], *rows], source.choice(",\t;"))


@pytest.mark.parametrize("write", [matrix, adjacency_list, transposed, column_of_lists, two_mode])
@pytest.mark.parametrize("files", [150, pytest.param(5000, marks=pytest.mark.campaign)])
def test_a_shape_is_read_or_offered(write, files, caplog):
    for seed in range(files):
        graph, content = write(random.Random(seed))
        found, said = outcome(content, caplog)
        if found != shape(graph):
            offers = map(first_advice, re.findall(r"pass --[^;]*", said))
            graphs = [outcome(content, caplog, **offer)[0] for offer in offers]
            assert shape(graph) in graphs, (seed, content, said)


PETERSEN = list(nx.petersen_graph().edges)
SINGLE = {
    "a blank row among the first of a matrix": (
        "-;a;b;c;d\na;;;;1\nb;1;;;\nc;;;;\nd;;1;;\n",
        nx.Graph({"a": ["d", "b"], "b": ["d"], "c": []}),
    ),
    "a repeated index before spaces": (
        " src dst w\n1 7 8 1\n0 8 9 2\n1 7 9 1\n",
        [(7, 8), (8, 9), (7, 9)],
    ),
    "a degree that is missing": (
        "paper,degree,cites\na,NaN,b|c\nb,2.0,a|c\nc,3.0,a|b|d\nd,1.0,c\n",
        ["ab", "ac", "bc", "cd"],
    ),
    "lists of full names after a degree": (
        "id,degree,links\nAl O'Ray,2,Bo Li;Cy O'Ray\nBo Li,1,Al O'Ray\n"
        "Cy O'Ray,2,Al O'Ray;Di Wu\nDi Wu,1,Cy O'Ray\n",
        [("Al O'Ray", "Bo Li"), ("Al O'Ray", "Cy O'Ray"), ("Cy O'Ray", "Di Wu")],
    ),
    "R's row names beside an empty string": (
        '"from" "to" "note"\n"1" "al" "bo" "x"\n"2" "bo" "cy" ""\n"3" "al" "cy" "y"\n',
        [("al", "bo"), ("bo", "cy"), ("al", "cy")],
    ),
    "a shuffled index before spaces": (
        " 0 1\n" + lines(((7 * k % 31, u + 5, v + 5) for k, (u, v) in enumerate(PETERSEN)), " "),
        [(u + 5, v + 5) for u, v in PETERSEN],
    ),
    "a frame with a loop and shuffled rows": (
        ",0,1,2,3\n1,10,0,0,0\n0,0,1,0,0\n2,0,4,0,0\n3,0,0,8,2\n",
        [(0, 1), (1, 2), (2, 3), (3, 3)],
    ),
    "UUIDs that begin with digits": (
        lines((f"1234567{v}-1234-ab", f"1234567{v + 1}-1234-ab", v % 2 == 0) for v in range(5)),
        [(f"1234567{v}-1234-ab", f"1234567{v + 1}-1234-ab") for v in range(5)],
    ),
    "long keys before words and blanks": (
        lines(((f"k{u:020}", f"k{v:020}", f'"{"e" * (v % 3)}"', u < 3) for u, v in PETERSEN), " "),
        [(f"k{u:020}", f"k{v:020}") for u, v in PETERSEN],
    ),
    "a complete graph with few weights": (
        lines(([u, v, *[0.5] * (u + v == 5)] for u, v in nx.complete_graph(8).edges), " "),
        nx.complete_graph(8),
    ),
    "a path with decimal commas": (
        lines(((k, k + 1, f"{k % 3},{k % 7}") for k in range(12)), ";"),
        nx.path_graph(13),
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
    "a small symmetric square": ("1 7 3 5\n7 0 4 2\n3 4 3 2\n5 2 2 0\n", "--format matrix"),
    "flags below numbered events": (
        "id,event_1,event_2\n7,True,False\n9,False,True\n12,True,True\n",
        "--format two-mode",
    ),
    "shares": ("0.2 0.3 0 0\n0 0.7 0 0.9\n0 0.4 0.8 0.3\n0.5 0 0 0.1\n0 0 0.6 0\n", "two-mode"),
    "nodes with their terminals": ("al,al\nbo,al\ncy,cy\ndi,cy\n", "a table of nodes"),
    "scores before ages": ("Al B;0.0127;46\nCy D;0.0144;49\nEd F;0.018;18\n", "a table of nodes"),
    "counts under years": ("species 2000 2001 2002\n1 1 4 2\n2 7 4 1\n3 2 5 9\n", "two-mode"),
    "core numbers": ("id;core\n0;3\n1;2\n2;3\n", "a table of nodes"),
    "LGL with a loop": (lines([f"# {v}\n{v + 1} 7\n{v + v % 2 * 2} 9"] for v in range(6)), "lgl"),
    "loops below a frame's header": ("0,1,2,3,4\n7,7,2,5,8\n4,2,1,5,8\n", "transposed --header"),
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


def test_labels_without_rows_are_no_matrix(caplog):
    assert "two-mode" not in outcome("title\n;2002;2003;2004;2005", caplog, header=True)[1]
