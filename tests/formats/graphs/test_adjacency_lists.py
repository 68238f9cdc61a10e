"""Any punctuation goes with any way of giving weights, for directed graphs too."""

import csv
import io
import random
from itertools import product

import networkx as nx
import pytest

from tests.formats.graphs.reading import refusal, shape
from tests.formats.graphs.test_readings import first_advice, outcome

ROWS = ["{}: {}", "{} -> {}", "{} => [{}]", "{}\t{}", "{} {{{}}}", '{},"[{}]"', '{},"{}"']
ROWS += ["Node {}: {}", "adj[{}] = {}"]
GAPS = [" ", ",", ", ", ";", " -> "]
NEIGHBOURS = ["{}", "{}:{}", "({}, {})", "{},{}", "{}({})", "{} (w={}.5)"]
KARATE = nx.Graph(nx.karate_club_graph().edges)
GRAPHS = {
    "undirected": KARATE,
    "directed": nx.DiGraph(random.Random(u * v).sample((u, v), 2) for u, v in KARATE.edges),
    "named": nx.relabel_nodes(KARATE, "n{}".format),
}


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("row", ROWS)
@pytest.mark.parametrize("count", [10, pytest.param(None, marks=pytest.mark.campaign)])
def test_every_mixture_is_read_without_a_word(graph, row, count, caplog):
    weight, mixtures = random.Random(0).randint, list(product(GAPS, NEIGHBOURS))
    for gap, each in random.Random(row).sample(mixtures, count or len(mixtures)):
        lists = {u: gap.join(each.format(v, weight(1, 9)) for v in graph[u]) for u in graph}
        content = "".join(row.format(*item) + "\n" for item in lists.items())
        assert outcome(content, caplog) == (shape(graph), ""), content


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize(
    "write",
    [
        lambda v, others: f"{v} {len(others)} {' '.join(map(str, others))}",
        lambda v, others: f"{v} {len(others)} {' '.join(f'{w} 3' for w in others)}",
        lambda v, others: " -> ".join(map(str, [v, *others, "NULL"])),
        lambda v, others: f"{v}: { {w: {'weight': 2} for w in others} }",
        lambda v, others: "\t".join([str(v), *(f"{w},17" for w in others)]),
    ],
    ids=["degrees", "degrees and weights", "a linked list", "dictionaries", "pairs in cells"],
)
def test_numbers_and_marks_that_are_no_nodes_are_dropped(graph, write, caplog):
    content = "".join(write(v, list(graph[v])) + "\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize("title", ["Adjacency list:", "My graph", "34", "node: neighbours"])
def test_a_title_does_not_become_a_node(title, caplog):
    graph = GRAPHS["directed"]
    content = title + "".join(f"\n{v}: {list(graph[v])}" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("a: b, Van Dyke\nb: a\nc: a, b\n", ["ab", ("a", "Van Dyke"), "ca", "cb"]),
        ("G:1: G:2 G:3\nG:2: G:3\nG:3:\n", [("G:1", "G:2"), ("G:1", "G:3"), ("G:2", "G:3")]),
        ("a,b,close friend\nb,c,foe\nc,d,old friend\n", ["ab", "bc", "cd"]),
        ("a,Van Dyke\nb,a\nc,a\n", [("a", "Van Dyke"), "ba", "ca"]),
        ("1 2 0,5\n2 3\n3 4 1,2\n", [(1, 2), (2, 3), (3, 4)]),
    ],
)
def test_marks_within_names_and_edge_data_divide_nothing(content, edges, caplog):
    assert outcome(content, caplog) == (shape(edges), "")


def test_a_total_does_not_become_a_node():
    error = refusal("".join(f"{v}: {list(KARATE[v])}\n" for v in KARATE) + "Edges: 78\n")
    assert (error.line, "unlike the other nodes" in error.cause) == (35, True)


def test_a_node_may_have_two_rows_on_request(caplog):
    content = "1: 2 3 4\n2: 3\n1: 5\n2: 5\n"
    found = outcome(content, caplog, **first_advice(refusal(content).cause))
    assert found == (shape([(1, 2), (1, 3), (1, 4), (1, 5), (2, 3), (2, 5)]), "")


NAMES = [
    "CS{}: Data Structures",
    "{}0 - Petty Cash",
    "/My Documents/{}.txt",
    "glc{}[e]",
    "{},x",
    "a{}->b",
    "http://x.org:80/{}?id=1",
    "Film {} (1999)",
]
SHAPES = {
    "tree": [(k, (k - 1) // 2) for k in range(1, 9)],
    "path": [(k, k + 1) for k in range(8)],
    "two sides": [(k, 20 + k % 3) for k in range(9)],
}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("edges", SHAPES.values(), ids=SHAPES)
def test_an_edge_list_with_a_row_for_each_node_keeps_its_punctuated_names(name, edges, caplog):
    named = [(name.format(u), name.format(v)) for u, v in edges]
    for header, extra in product(([], [["source", "target", "kind"]]), ([], ["family"])):
        stream = io.StringIO()
        csv.writer(stream).writerows([*header, *([*edge, *extra] for edge in named)])
        assert outcome(stream.getvalue(), caplog) == (shape(named), ""), stream.getvalue()


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("a -> x(2) y(14)\nb -> y(2)\nc -> x(3)\n", ["ax", "ay", "by", "cx"]),
        ("a x:0.6 y:0.1\nb y:0.2\nc x:0.3\n", ["ax", "ay", "by", "cx"]),
        ("1\t2,70\t3,80\n2\t3,90\n3\t4,60\n", [(1, 2), (1, 3), (2, 3), (3, 4)]),
        ('\xe9: ["a", "b"]\na: ["\\u00e9"]\n', ["\xe9a", "\xe9b"]),
        ("a,b|c|d\nb,e|f|g\nc,h|i\n", ["ab", "ac", "ad", "be", "bf", "bg", "ch", "ci"]),
    ],
)
def test_neighbours_need_no_rows_of_their_own(content, edges, caplog):
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("name", ["a{}->b", "glc{}[e]", "{}:x", "f{}(x)", "node_{}"])
def test_plain_lists_keep_their_punctuated_names(name, caplog):
    graph = nx.relabel_nodes(KARATE, name.format)
    content = "".join(" ".join([v, *graph[v]]) + "\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


def test_rows_of_nothing_but_marks_are_refused():
    assert refusal(", ,\n").line == 1


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("node,neighbors,status", 'n{v},"{others}",checked'),
        (",user,follows", '{v},n{v},"{others}"'),
        ("neighbors,node", '"{others}",n{v}'),
        ("id,name,friends", '{v},n{v},"{others}"'),
        ("My club\n,node,neighbors", '{v},n{v},"{others}"'),
    ],
)
def test_a_header_names_the_column_of_lists(header, row, caplog):
    rows = (row.format(v=v, others=",".join(f"n{w}" for w in KARATE[v])) for v in KARATE)
    assert outcome("\n".join([header, *rows]), caplog) == (shape(GRAPHS["named"]), "")


@pytest.mark.parametrize("tree", [(2, 45), (4, 21), (4, 83), (4, 85)], ids=str)
@pytest.mark.parametrize("leaves", [False, True])
@pytest.mark.parametrize(("row", "gap"), [("{}: {}", " "), ("{}: [{}]", ", "), ("{}\t{}", ",")])
def test_the_children_in_a_regular_tree_are_no_weights(tree, leaves, row, gap, caplog):
    tree = nx.bfs_tree(nx.full_rary_tree(*tree), 0)
    rows = (row.format(v, gap.join(map(str, tree[v]))) for v in tree if leaves or tree[v])
    assert outcome("\n".join(rows), caplog) == (shape(tree), "")


def test_the_count_above_a_long_list_may_be_listed_early(caplog):
    graph = nx.cycle_graph(range(1, 401))
    graph.add_edges_from((1, v) for v in range(3, 9))
    rows = [[400], *([v, len(graph[v]), *graph[v]] for v in graph)]
    content = "".join(" ".join(map(str, row)) + "\n" for row in rows)
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("mark", ["-", "--", "="])
def test_a_dash_after_each_node_is_no_neighbour(graph, mark, caplog):
    content = "".join(f"{v} {mark} {' '.join(map(str, graph[v]))}\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


def test_an_unknown_mark_is_not_taken_for_a_node():
    assert "'~' is listed" in refusal("p ~ q r\nq ~ p\nr ~ p\n", format="adjlist").cause


def test_rs_vectors_of_names_are_lists(caplog):
    graph = nx.florentine_families_graph()
    graph.add_node("Pucci")

    def vector(names):
        quoted = ", ".join(f'""{name}""' for name in names)
        return f'"c({quoted})"' if len(names) > 1 else "".join(names) or "character(0)"

    content = "node,neighbors\n" + "".join(f"{v},{vector(graph[v])}\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize("padding", ["NA", "NaN"])
def test_missing_values_may_pad_the_lists(padding, caplog):
    graph = nx.florentine_families_graph()
    content = "".join(",".join([v, *graph[v], *[padding] * 6][:7]) + "\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")
