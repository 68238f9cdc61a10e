"""A table is read rightly, or its message names an option that gives the right graph."""

import csv
import random
import re
import shlex

import networkx as nx
import pandas as pd
import pytest

from lowdiam.formats.graphs import read_graph
from lowdiam.model.errors import InputError
from tests.formats.graphs.reading import read, refusal, shape

PEOPLE = ["ada", "bob", "cy", "dee", "eli", "fay", "gus", "hal", "ivy", "jo", "kim", "lee"]
NAMINGS = [int, lambda v: v + 1, lambda v: 1000 + 7 * v, "v{}".format, PEOPLE.__getitem__]


def samples(sizes):
    """(graph, random source) for several shapes, under every naming."""
    for n in sizes:
        shapes = [nx.path_graph(n), nx.cycle_graph(n), nx.star_graph(n - 1), nx.wheel_graph(n)]
        shapes += [nx.barabasi_albert_graph(n, 2, seed=n), nx.random_labeled_tree(n, seed=n)]
        for k, graph in enumerate(shapes):
            for naming in NAMINGS:
                yield nx.relabel_nodes(graph, naming), random.Random(100 * n + k)


def table(rows, source):
    delimiter = source.choice(" ,;\t")
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def matrix_rows(graph, weight=1):
    return [[weight * (v in graph[u]) for v in graph] for u in graph]


def side_labelled(graph):
    return [[v, *row] for v, row in zip(graph, matrix_rows(graph), strict=True)]


ORDINARY = {
    "plain": lambda g, r: table(g.edges, r),
    "weights": lambda g, r: table(((*e, r.randint(1, 5)) for e in g.edges), r),
    "ones": lambda g, r: table(((*e, 1) for e in g.to_directed().edges), r),
    "times": lambda g, r: table(((*e, 2, 1_700_000_000 + k) for k, e in enumerate(g.edges)), r),
    "header": lambda g, r: table([("from", "to", "w"), *((*e, 0.5) for e in g.edges)], r),
    "comments": lambda g, r: "# 2019\n#\n" + table(g.edges, r) + "#\n",
}
CLEAR = {
    "matrix with both labels": lambda g, r: table([["id", *g], *side_labelled(g)], r),
    "matrix with no corner": lambda g, r: table([list(g), *side_labelled(g)], r),
    "matrix with labels on top": lambda g, r: table([list(g), *matrix_rows(g, 2.5)], r),
    "matrix with labels at the side": lambda g, r: table(side_labelled(g), r),
    "adjacency list": lambda g, r: table(([v, *g[v]] for v in g), r),
    "with degrees": lambda g, r: table(([v, len(g[v]), *g[v]] for v in g), r),
    "with weights": lambda g, r: table(([v, *(x for w in g[v] for x in (w, 2))] for v in g), r),
    "below a count": lambda g, r: f"{len(g)}\n" + table(([v, *g[v]] for v in g), r),
    "with colons": lambda g, r: "".join(f"{v}: {', '.join(map(str, g[v]))}\n" for v in g),
    "in one cell": lambda g, r: "node,neighbors\n" + "".join(f'{v},"{[*g[v]]}"\n' for v in g),
    "with tight colons": lambda g, r: "".join(f"{v}:{','.join(map(str, g[v]))}\n" for v in g),
    "with arrows": lambda g, r: table(([v, "->", *g[v]] for v in g), r),
    "in a Markdown fence": lambda g, r: "```text\n" + table(g.edges, r) + "```\n",
    "with two delimiters": lambda g, r: "".join(f"{v},{'|'.join(map(str, g[v]))}\n" for v in g),
    "multi-line": lambda g, r: "\n".join(nx.generate_multiline_adjlist(g)),
    "with end marks": lambda g, r: table(([v, *g[v], -1] for v in g), r),
    "with equals signs": lambda g, r: "".join(f"{v} = {' '.join(map(str, g[v]))}\n" for v in g),
    "as items": lambda g, r: "".join(f"{(v, [*g[v]])}\n" for v in g),
    "beside other data": lambda g, r: (
        "name,age,contacts\n" + "".join(f"{v},30,{';'.join(map(str, g[v]))}\n" for v in g)
    ),
    "matrix with colons": lambda g, r: "".join(
        f"{v}: {' '.join(map(str, row))}\n" for v, *row in side_labelled(g)
    ),
    "matrix with a bar": lambda g, r: "".join(
        f"{v} | {' '.join(map(str, row))}\n" for v, *row in side_labelled(g)
    ),
    "matrix of crosses": lambda g, r: "".join(
        ",".join(map(str, row)) + "\n"
        for row in [["", *g], *([u, *("x" * (v in g[u]) for v in g)] for u in g)]
    ),
    "matrix with a margin": lambda g, r: "".join(
        ",," + ",".join(map(str, row)) + "\n" for row in [["", *g], *side_labelled(g)]
    ),
    "printed data frame": lambda g, r: nx.to_pandas_edgelist(g).to_string(),
    "pandas index": lambda g, r: (
        ",0,1\n" + "".join(f"{k},{u},{v}\n" for k, (u, v) in enumerate(g.edges))
    ),
    "named rows": lambda g, r: table(zip(("source", "target"), *g.edges, strict=True), r),
    "TGF": lambda g, r: (
        "".join(f"{v} label\n" for v in g) + "#\n" + "\n".join(nx.generate_edgelist(g))
    ),
}
DOUBTFUL = {
    "time first": lambda g, r: table(((10**9 + 20 * k, *e) for k, e in enumerate(g.edges)), r),
    "a column for each edge": lambda g, r: table(zip(*g.edges, strict=True), r),
    "triples": lambda g, r: table(((u, "knows", v) for u, v in g.edges), r),
    "half lists": lambda g, r: "\n".join(nx.generate_adjlist(g)),
    "LGL": lambda g, r: "".join(
        f"# {u}\n" + "".join(f"{v} 0.5\n" for v in g[u] if v > u) for u in g
    ),
}


def outcome(content, caplog, **options):
    """The graph, or None, and what was said."""
    caplog.clear()
    try:
        return shape(read(content, **options)), caplog.text
    except InputError as error:
        return None, error.cause


def first_advice(message):
    flags = re.search(r"pass ((?:--(?:(?:no-)?header|[a-z]+ [\w,:|'-]+) ?)+)", message)[1]
    words = (shlex.split(flag) for flag in flags.split("--")[1:])
    return {name.removeprefix("no-"): "".join(value) or name == "header" for name, *value in words}


@pytest.mark.parametrize("write", ORDINARY.values(), ids=ORDINARY)
def test_ordinary_edge_lists_are_read_without_a_word(write, caplog):
    for graph, source in samples([3, 4, 5, 12]):
        content = write(graph, source)
        assert outcome(content, caplog) == (shape(graph), ""), content


@pytest.mark.parametrize("write", CLEAR.values(), ids=CLEAR)
def test_other_shapes_are_read_on_their_own_evidence(write, caplog):
    for graph, source in samples([5, 12]):
        content = write(graph, source)
        assert outcome(content, caplog) == (shape(graph), ""), content


@pytest.mark.parametrize("write", DOUBTFUL.values(), ids=DOUBTFUL)
def test_the_first_advice_gives_the_right_graph(write, caplog):
    for graph, source in samples([6, 12]):
        content = write(graph, source)
        found, said = outcome(content, caplog)
        if found != shape(graph):
            assert outcome(content, caplog, **first_advice(said)) == (shape(graph), ""), content


PETERSEN = nx.petersen_graph()
SQUARE = "0 2 0 5\n2 0 3 0\n0 3 0 4\n5 0 4 0\n"
ASKED = {
    "small weighted matrix": (SQUARE, nx.cycle_graph(4)),
    "index": ("".join(f"{k},{u},{v}\n" for k, (u, v) in enumerate(PETERSEN.edges)), PETERSEN),
    "index among names": ("0,a,b,1\n1,b,c,2\n2,c,d,1\n", nx.path_graph("abcd")),
    "pairs of neighbours": ("1 4\n0 2\n1 3\n2 4\n0 3\n", nx.cycle_graph(5)),
    "SIF": ("a met b c\nb met a c d\nc met a b\nd met b\n", nx.Graph(["ab", "ac", "bc", "bd"])),
    "counts": ("4 2\n1 2\n2 3\n", nx.Graph({1: [2], 2: [3], 4: []})),
    "LGL of numbers": ("# 0\n1 3\n2 4\n# 1\n2 7\n", nx.cycle_graph(3)),
}


@pytest.mark.parametrize(("content", "graph"), ASKED.values(), ids=ASKED)
def test_two_readings_that_differ_are_refused(content, graph):
    assert shape(read(content, **first_advice(refusal(content).cause))) == shape(graph)


STAR = nx.star_graph(3)
WARNED = {
    "LGL star": ("# 0\n1 3\n2 5\n3 1\n", STAR),
    "LGL star of names": ("# hub\na 3\nb 5\n", nx.star_graph(["hub", "a", "b"])),
    "names in every column": (
        "a,b,c\nb,c,d\nb,d,a\nc,a,d\n",
        nx.Graph({"a": "bc", "b": "cd", "c": "d"}),
    ),
    "lists below named ends": ("from,to\na,b;c\nb,c\na,d\n", nx.Graph({"a": "bcd", "b": "c"})),
    "two columns of a matrix": (
        "1 0\n0 1\n1 1\n1 0\n0 1\n",
        [(0, 5), (1, 6), (2, 5), (2, 6), (3, 5), (4, 6)],
    ),
    "two weighted edges in columns": ("v1 v2\nv2 v3\n5 3\n", [("v1", "v2"), ("v2", "v3")]),
}


@pytest.mark.parametrize(("content", "graph"), WARNED.values(), ids=WARNED)
def test_a_warning_leads_to_the_right_graph(content, graph, caplog):
    found, said = outcome(content, caplog)
    assert found is not None
    assert outcome(content, caplog, **first_advice(said)) == (shape(graph), "")


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ('"","V1","V2"\n"1",0,1\n"2",1,2\n', [(0, 1), (1, 2)]),
        ("node,n1,n2\n1,2,3\n2,4,5\n", [(1, 2), (1, 3), (2, 4), (2, 5)]),
        ("id,n1,n2\n1,2,3\n2,4,5\n", [(2, 3), (4, 5)]),
        ("A a: B b, C\nB b: A a, C\nC: A a, B b\n", [("A a", "B b"), ("A a", "C"), ("B b", "C")]),
        ("GO:1,GO:2\nGO:2,GO:3\n", [("GO:1", "GO:2"), ("GO:2", "GO:3")]),
        ("0.0 1.0 inf\n1.0 0.0 1.0\ninf 1.0 0.0\n", [(0, 1), (1, 2)]),
        ("0 1 1\n1 0 1\n", [(0, 1)]),
        ("(0, 1);(0, 0);x\n(0, 2);(0, 0);y\n", [("(0, 1)", "(0, 0)"), ("(0, 2)", "(0, 0)")]),
        ("2 1\n3 1\n", [(2, 1), (3, 1)]),
        ("a: ['b', 'c']\n", ["ab", "ac"]),
        ("5 6\n1 2\n2 3\n3 4\n4 5\n0 1\n", nx.path_graph(7)),
        ("5 30\n" + "1 2\n" * 5, [(5, 30), (1, 2)]),
        ("# 3\n0 1\n1 2\n", [(0, 1), (1, 2)]),
        ("0 1 3\n1 0 5\n2 3 1\n3 2 2\n", [(0, 1), (2, 3)]),
        ("a,b,friend\nb,a,foe\n", [("a", "b")]),
        ("1 2 5 17\n2 3 3 1\n", [(1, 2), (2, 3)]),
        (",V1,V2\n1,1,2\n2,2,3\n3,3,1\n4,1,4\n", [(1, 2), (2, 3), (3, 1), (1, 4)]),
        ("a x 1 2\nb x 2 1\n", [("a", "x"), ("b", "x")]),
    ],
)
def test_tables_that_resemble_another_shape(content, edges, caplog):
    assert outcome(content, caplog) == (shape(edges), "")


def test_a_triangle_is_read_beyond_the_first_rows():
    graph = nx.path_graph(210)
    rows = [row[: k + 1] for k, row in enumerate(matrix_rows(graph))]
    assert shape(read(table(rows, random.Random(0)))) == shape(graph)


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ([("ada", 3.5), ("bob", 2.25), ("cy", 1)], "table of nodes"),
        ([(v, v % 3) for v in range(12)], "table of nodes"),
        ([(v, k % 3) for k, v in enumerate(PEOPLE)], "table of nodes"),
        ([("user_id", "age"), (1, 23), (2, 45), (3, 31)], "table of nodes"),
        ([[v for edge in PETERSEN.edges for v in edge]], "30 columns"),
        ([*zip(*PETERSEN.edges, strict=True), [1] * 15, [2] * 15], "15 columns"),
        ([[x or -1 for x in row] for row in matrix_rows(PETERSEN)], "every two nodes are joined"),
    ],
)
def test_a_table_that_may_be_something_else_gets_a_warning(rows, doubt, caplog):
    found, said = outcome("".join("\t".join(map(str, row)) + "\n" for row in rows), caplog)
    assert (found is not None, doubt in said) == (True, True)


def test_a_tree_whose_root_is_its_own_parent_is_no_table_of_nodes(caplog):
    rows = [(v, max(0, (v - 1) // 3)) for v in range(40)]
    assert outcome(table(rows, random.Random(0)), caplog) == (shape(rows), "")


@pytest.mark.parametrize("oriented", [False, True])
@pytest.mark.parametrize("turned", [False, True])
def test_an_incidence_matrix_is_read_on_request(oriented, turned, caplog):
    for graph in PETERSEN, nx.star_graph(4), nx.complete_graph(4):
        marks = [[(v == b) + (v == a) * (-1) ** oriented for v in graph] for a, b in graph.edges]
        content = table(marks if turned else zip(*marks, strict=True), random.Random(0))
        assert "--format incidence" in refusal(content).cause
        assert outcome(content, caplog, format="incidence") == (shape(graph), "")


@pytest.mark.parametrize(
    "graph", [nx.cycle_graph(9), nx.DiGraph(PETERSEN)], ids=["square", "opposite arcs"]
)
def test_a_labelled_incidence_matrix_is_offered_as_one(graph):
    marks = nx.incidence_matrix(graph, oriented=graph.is_directed()).toarray()
    content = pd.DataFrame(marks).to_csv()
    assert "--format incidence" in refusal(content).cause
    assert shape(read(content, format="incidence")) == shape(graph)


def test_a_matrix_that_lists_no_edges_is_no_incidence_matrix():
    content = "1 1 1 0\n1 0 1 1\n1 1 0 1\n"
    assert "incidence" not in refusal(content).cause
    assert "two ends" in refusal(content, format="incidence").cause


def test_a_numbered_header_above_large_numbers_is_asked_about():
    assert "--header" in refusal("0,1\n500,600\n600,700\n700,800\n800,500\n").cause


@pytest.mark.parametrize(
    "content", ["1,2\n2,NA\n3,4\n", "('a', 'b')\n('b', 'c')\n('c', 'd'\n", "1\n2\n3\n1 2\n"]
)
def test_a_faulty_edge_list_is_refused_and_not_offered_as_an_adjacency_list(content):
    assert "adjlist" not in refusal(content).cause


def test_columns_are_not_offered_where_they_would_lose_nodes():
    assert "--columns 1,3" not in refusal("a to b c\nb to c d\nc to d\n").cause


@pytest.mark.parametrize("cell", ["3x", "1.5e-3", ""])
@pytest.mark.parametrize("row", [0, 7])
def test_one_damaged_cell_does_not_move_the_ends_to_other_columns(row, cell):
    rows = [[cell if k == row else u, v, 5] for k, (u, v) in enumerate(PETERSEN.edges)]
    error = refusal("".join(",".join(map(str, row)) + "\n" for row in rows))
    assert (error.line, "pass --columns 2,3" in error.cause) == (row + 1, False)


def test_the_labels_of_a_matrix_are_decoded_like_other_names():
    content = ",\xe9,b,c\n{},0,1,0\nb,1,0,1\nc,0,1,0\n"
    assert shape(read(content.format("e\u0301"))) == shape([("\xe9", "b"), ("b", "c")])
    for format in None, "matrix":
        assert "--encoding" in refusal(content.format("\xe9").encode("cp1252"), format=format).cause


def test_a_weak_rival_gives_a_warning_that_either_option_ends(caplog):
    content, edges = "0 1 2 3\n1 2 3 4\n", [(0, 1), (1, 2)]
    found, said = outcome(content, caplog)
    assert (found, "--columns 1,2 confirms" in said) == (shape(edges), True)
    assert outcome(content, caplog, columns="1,2") == (shape(edges), "")
    assert outcome(content, caplog, **first_advice(said)) == (shape(nx.path_graph(5)), "")


@pytest.mark.parametrize(
    "rows",
    [
        matrix_rows(PETERSEN),
        [[10], *matrix_rows(PETERSEN)],
        [[10, 10], *matrix_rows(PETERSEN)],
        [[10], *([3, *PETERSEN[v]] for v in PETERSEN)],
        [[f"{x:.18e}" for x in row] for row in matrix_rows(PETERSEN, 3)],
        [row[: k + 1] for k, row in enumerate(matrix_rows(PETERSEN))],
        [list(PETERSEN[v]) for v in PETERSEN],
        [[f"{v:.18e}" for v in edge] for edge in PETERSEN.edges],
        [[10, 15], *((*edge, 1) for edge in PETERSEN.edges)],
    ],
    ids=[
        "matrix",
        "counted matrix",
        "sized matrix",
        "degrees first",
        "savetxt",
        "triangle",
        "bare lists",
        "float ends",
        "Gset",
    ],
)
def test_nodes_without_labels_count_from_zero(rows):
    assert shape(read(table(rows, random.Random(0)))) == shape(PETERSEN)


def test_rows_and_columns_are_matched_by_label():
    assert shape(read(",a,b,c\nc,0,1,0\na,0,0,0\nb,0,0,0\n")) == shape(
        nx.Graph({"a": [], "b": ["c"]})
    )


def test_a_long_regular_adjacency_list_is_told_from_an_edge_list():
    graph = nx.random_regular_graph(3, 6000, seed=1)
    assert shape(read(table(([v, *graph[v]] for v in graph), random.Random(0)))) == shape(graph)


def test_one_slip_does_not_turn_an_adjacency_list_into_an_edge_list():
    graph = PETERSEN.to_directed()
    graph.remove_edge(0, 5)
    graph.add_edge(0, 7)
    assert shape(read(table(([v, *graph[v]] for v in graph), random.Random(0)))) == shape(graph)


def test_a_long_weighted_matching_is_no_adjacency_list():
    rows = [(v, v ^ 1, 10_000 + v // 2) for v in range(6000)]
    assert shape(read(table(rows, random.Random(0)))) == shape([row[:2] for row in rows])


def test_ends_may_follow_an_id_and_a_type():
    assert shape(read("id,type,u,v\n0,x,1,2\n1,x,2,3\n")) == shape([(1, 2), (2, 3)])


def test_the_ending_settles_a_doubt():
    content = "1 2 7\n2 30\n"
    assert shape(read(content, "g.ncol")) == shape([(1, 2), (2, 30)])
    assert shape(read(content, "g.adjlist")) == shape([(1, 2), (1, 7), (2, 30)])


@pytest.mark.parametrize(
    ("content", "what"),
    [
        ("who,e1,e2,e3\nada,1,0,1\nbob,0,1,1\n", "two-mode"),
        ("1 0 1\n0 1 1\n1 1 0\n0 0 1\n1 0 0\n", "two-mode"),
        ("1 1 0\n0 1 1\n", "incidence"),
        ("1 1 0\n1 0 1\n0 1 1\n", "incidence"),
        ("-1 -1 0 0\n1 0 -1 0\n0 0 1 -1\n0 1 0 1\n", "incidence"),
        (",a,b,c\na,0,one,0\nb,1,0,1\nc,0,1,0\n", "damaged adjacency matrix"),
        (",a,b,c,sum\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\n", "damaged adjacency matrix"),
        ('"[2, 3]",1\n[1],2\n', "list of neighbours"),
        ("id,x1,x2\n0,0.5,0.1\n1,0.2,0.7\n", "table of nodes"),
        ("node,cluster,color\nann,0,1\nbob,1,1\n", "seems to be a table of nodes"),
        ("1\n0 1\n0 0 1\n", "triangle"),
        ("1 0 0\n1 0\n1\n", "triangle"),
        ("  (0, 1)\t1\n  (1, 0)\t1\n", "save_npz"),
        ("<COOrdinate sparse array of dtype 'int64'\n\twith 2 stored elements\n", "save_npz"),
        ("Nodes 3\nEdges 2\n1 2\n2 3\n", "unlike the other rows"),
        ("Ann Lee Bob\nBob Cy\n", "unclear"),
        ("Id,Label\n1,ada\n2,bob\n", "table of nodes"),
        ("node,x,y\n0,1,2\n1,2,0\n", "table of nodes"),
        ("node,cluster\n0,0\n1,0\n", "table of nodes"),
        ("9 4\n1 2 1\n2 3 1\n3 4 1\n", "lacks edges"),
    ],
)
def test_what_is_no_graph_is_named_and_no_columns_are_suggested_first(content, what):
    assert what in refusal(content).cause.partition("--columns")[0]


def test_a_two_mode_matrix_is_read_on_request():
    graph = read("who,e1,e2\nada,1,0\nbob,1,1\n", format="two-mode")
    assert shape(graph) == shape([("ada", "e1"), ("bob", "e1"), ("bob", "e2")])


@pytest.mark.parametrize("word", ["NA", "NaN", "None"])
def test_a_missing_name_is_kept_with_a_warning_or_dropped_on_request(word, caplog):
    content = f"from,to\nann,bob\ncy,{word}\n"
    kept = shape([("ann", "bob"), ("cy", word)])
    found, said = outcome(content, caplog)
    assert (found, "--missing drop" in said) == (kept, True)
    assert outcome(content, caplog, missing="keep") == (kept, "")
    assert outcome(content, caplog, missing="drop") == (
        shape(nx.Graph({"ann": ["bob"], "cy": []})),
        "",
    )


@pytest.mark.parametrize("content", ["1,2\n3,NaN\n", "from,to\n1,2.0\n3,\n", "1.0 2.0\n3.0 nan\n"])
def test_a_missing_number_is_refused_or_dropped_on_request(content):
    assert "--missing drop" in refusal(content).cause
    assert shape(read(content, missing="drop")) == shape(nx.Graph({1: [2], 3: []}))


def test_the_example_inputs_do_what_they_must(shared_graphs, caplog):
    folder = shared_graphs.with_name("inputs")
    if not folder.exists():
        pytest.skip("the example inputs are absent")
    with (folder / "EXPECTED.tsv").open() as expected:
        for row in csv.DictReader(expected, delimiter="\t"):
            caplog.clear()
            try:
                graph = read_graph(folder / row["file"]).to_networkx()
            except InputError:
                assert row["must"] != "read", row
            else:
                right = [str(len(graph)), str(graph.size())] == [row["nodes"], row["edges"]]
                assert "--" in caplog.text if row["must"] == "ask" else right, row


def test_a_directed_matrix_with_labels_may_have_a_loop_at_each_node(caplog):
    graph = nx.DiGraph([(1, 2), (2, 3), (3, 4), (4, 5), (1, 4), *((v, v) for v in range(1, 6))])
    frame = nx.to_pandas_adjacency(graph, dtype=int).rename_axis("node")
    assert outcome(frame.to_csv(), caplog) == (shape(list(graph.edges)), "")


def test_a_row_after_a_counted_tree_is_not_taken_for_an_edge(caplog):
    assert outcome("5 4\n1 2\n1 3\n3 4\n3 5\n2 5\n", caplog, format="counted")[0] is None


def test_numbers_that_count_along_both_sides_are_labels(caplog):
    graph = nx.convert_node_labels_to_integers(nx.petersen_graph(), 1)
    rows = [[0, *graph], *([v, *row] for v, row in zip(graph, matrix_rows(graph, 3), strict=True))]
    assert outcome(table(rows, random.Random(0)), caplog) == (shape(graph), "")


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("e1,A,B\ne2,A,C\ne3,B,C\ne4,C,D\n", ["AB", "AC", "BC", "CD"]),
        ("0,1,2,3\n0,0,1,2\n1,2,2,3\n", [(0, 1), (0, 2), (1, 2), (2, 3)]),
        ("Jan,B,D\nJan,A,C\nFeb,A,B\n", ["BD", "AC", "AB"]),
        ("0,1,2,3\n1,2,3,4\n0.64,0.16,0.86,0.45\n", [(0, 1), (1, 2), (2, 3), (3, 4)]),
    ],
)
def test_a_few_edges_in_another_place_are_noticed(content, edges, caplog):
    advice = first_advice(outcome(content, caplog)[1])
    assert outcome(content, caplog, **advice) == (shape(edges), "")


def test_numbered_choices_are_neighbours_only_of_people(caplog):
    rows = "choice1,choice2\n0,2,1\n1,3,0\n2,0,3\n3,2,0\n"
    chosen = [(0, 2), (0, 1), (1, 3), (2, 3), (3, 0)]
    assert outcome("student," + rows, caplog) == (shape(chosen), "")
    assert outcome("trial," + rows, caplog) == (shape([(2, 1), (3, 0), (2, 0)]), "")


def test_a_column_headed_edge_begins_no_adjacency_list(caplog):
    edges = list(nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 5), 1).edges)
    content = "edge,a,b\n" + "".join(f"{k},{u},{v}\n" for k, (u, v) in enumerate(edges, 1))
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("mark", [0, -1])
def test_padding_is_no_neighbour(mark, caplog):
    graph = nx.convert_node_labels_to_integers(nx.karate_club_graph(), 1)
    rows = ([v, *graph[v], *[mark] * 17][:18] for v in graph)
    assert outcome(table(rows, random.Random(0)), caplog) == (shape(graph), "")


def test_a_last_column_of_zeros_is_no_padding(caplog):
    edges = [(100 + 7 * v, 100 + 7 * (v // 2)) for v in range(1, 9)]
    content = "".join(f"{u} {v} {u % 3} 0\n" for u, v in edges)
    assert outcome(content, caplog) == (shape(edges), "")


def test_roles_above_two_edges_are_not_quietly_a_third(caplog):
    assert "--header" in outcome("person,contact,color\nAda,Bob,red\nBob,Cy,blue\n", caplog)[1]


def test_a_long_path_may_leave_out_some_weights(caplog):
    content = "".join(f"{v} {v + 1} {v % 5 or ''}\n" for v in range(10, 60))
    assert outcome(content, caplog) == (shape([(v, v + 1) for v in range(10, 60)]), "")


def test_a_missing_end_does_not_hand_the_table_to_an_equal_rival(caplog):
    content = ",u,v\n0,0,4.0\n1,0,\n2,1,4.0\n3,2,6.0\n4,6,7.0\n"
    assert re.search("--missing drop.*--format adjlist", refusal(content).cause)
    expected = shape([(0, 4), (1, 4), (2, 6), (6, 7)])
    assert outcome(content, caplog, missing="drop", columns="u,v") == (expected, "")


def test_a_tab_may_end_a_node_that_has_no_neighbours(caplog):
    graph = nx.Graph({"A": "BC", "B": "C", "D": "", "E": "A"})
    content = "".join(f"{v}\t{' '.join(graph[v])}\n" for v in graph)
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize(
    "content",
    ["1,2.0,4\n2,,5\n3,4.0,3\n4,5.0,1\n5,6.0,2\n6,7.0,3\n", ",Bob,2\nBob,Cy,5\nCy,Dee,3\n"],
)
def test_a_blank_end_makes_neither_a_list_nor_an_index(content, caplog):
    assert "--missing drop" in refusal(content).cause
    rows = content.count("\n")
    assert len(outcome(content, caplog, missing="drop")[0][1]) == rows - 1


def test_a_missing_name_does_not_hide_a_transposed_list(caplog):
    tails, heads = "A A B B C C D NA NA", "B C C D D NA E E A"
    graph, said = outcome(f"{tails}\n{heads}\n", caplog)
    assert graph == shape(list(zip(tails.split(), heads.split(), strict=True)))
    assert "missing value" in said


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (",c,d", ",,d", 1, "a column has no label"),
        ("c,0,1", ",0,1", 4, "this row has no label"),
        ("c,0,1", "b,0,1", 4, "'b' labels an earlier row"),
        ("b,1,0,1", "b,1,0,one", 3, "'one' is no number"),
    ],
)
def test_a_damaged_matrix_is_refused_with_the_line_and_the_cause(old, new, line, cause):
    error = refusal(",a,b,c,d\na,0,1,0,0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n".replace(old, new))
    assert error.line == line and cause in error.cause


@pytest.mark.parametrize(
    "labels",
    [["New York", "Los Angeles", "Reno", "San Jose"], ["A, TX", "B, NV", "C, NY", "D, UT"]],
)
def test_tgf_is_known_without_its_ending_whatever_its_labels_hold(labels):
    nodes = "".join(f"{k} {label}\n" for k, label in enumerate(labels, 1))
    assert shape(read(f"{nodes}# \n1 2\n2 3\n")) == ({1, 2, 3, 4}, shape([(1, 2), (2, 3)])[1])


@pytest.mark.parametrize(("header", "choices"), [("", 3), ("Name,First choice,Second choice\n", 2)])
def test_a_survey_of_equally_many_choices_is_an_adjacency_list(header, choices, caplog):
    names = ["Ann", "Bob", "Cy", "Dee", "Eve", "Fay", "Gil", "Hal", "Ivy"]
    rows = [[names[(k + step) % 9] for step in (0, 1, 3, 4)[: choices + 1]] for k in range(9)]
    content = header + "".join(",".join(row) + "\n" for row in rows)
    assert outcome(content, caplog) == (shape([(u, v) for u, *vs in rows for v in vs]), "")


def test_a_role_beside_target_is_a_header(caplog):
    edges = [("TP53", "RB1"), ("TP53", "MDM2"), ("MYC", "RB1"), ("RB1", "E2F1")]
    content = "TF\ttarget\n" + "".join(f"{u}\t{v}\n" for u, v in edges)
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("seed", range(8))
def test_a_few_random_walks_are_doubted(seed, caplog):
    walks = nx.generate_random_paths(nx.karate_club_graph(), 20 + 5 * seed, 4 + seed % 3, seed=seed)
    content = "".join(" ".join(map(str, walk)) + "\n" for walk in walks)
    assert "one edge to a row" in outcome(content, caplog)[1]


def test_cytoscapes_own_relations_show_sif_without_its_ending():
    graph = read("ann pp bob\nbob pd cy\nann pp dee\n")
    assert graph.reading == "Read as SIF."
    assert shape(graph) == shape([("ann", "bob"), ("bob", "cy"), ("ann", "dee")])


def test_small_data_beside_the_ends_are_no_walks(caplog):
    edges = [(u + 1, v + 1) for u, v in nx.karate_club_graph().edges]
    content = "".join(f"{u} {v} {k % 2} 1999 {k % 3}\n" for k, (u, v) in enumerate(edges) if v > 2)
    assert outcome(content, caplog)[1] == ""


def test_a_date_and_its_time_are_no_edge():
    content = "".join(f"2024-01-01 10:00:0{k} INFO started\n" for k in range(9))
    assert "unclear what this table holds" in refusal(content).cause


@pytest.mark.parametrize("header", ["", "gene_a,gene_b,r,p,q\n"])
def test_edges_whose_data_make_a_square_are_no_matrix(header, caplog):
    edges = [(1, 2), (1, 5), (2, 4), (3, 5), (3, 6)]
    content = header + "".join(f"{u},{v},0.{u}2,0.{v}5,0.{u}{v}\n" for u, v in edges)
    assert outcome(content, caplog) == (shape(edges), "")
