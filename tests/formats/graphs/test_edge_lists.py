import csv
import io
import unicodedata

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.formats.graphs.reading import graphs, read, refusal, shape

NUMBERS = [(1, 2), (2, 30)]
PEOPLE = [("ann", "bob"), ("bob", "cy")]
FULL_NAMES = [("Lee, Ann", "Bob Ray"), ("Bob Ray", "C#")]
RING = "".join(f"{i},{(i + 1) % 12}\n" for i in range(12))

CLEAR = {
    "networkx data among names": (
        "ann bob {'weight': 1}\nbob cy {'weight': 2, 'a': 'b c'}\n",
        PEOPLE,
    ),
    "header in a comment": ("# time node1 node2\n9 1 2\n8 2 30\n", NUMBERS),
    "spaces": (" 1  2 \n\n2 30", NUMBERS),
    "tabs and spaces": ("1\t2\n2 30\n", NUMBERS),
    "aligned tabs": ("1\t\t2\n2\t\t30\n", NUMBERS),
    "padded commas": ("1, 2,,\n,,,\n2 ,30,,\n", NUMBERS),
    "arrows": ("1 -> 2\n2 -> 30\n", NUMBERS),
    "dashes between full names": ("Ann Lee - E1\nBob - E1\n", [("Ann Lee", "E1"), ("Bob", "E1")]),
    "pipes": ("1|2\n2|30\n", NUMBERS),
    "decimal commas": ("1;2;0,5\n2;30;1,5\n", NUMBERS),
    "decimal commas among spaces": ("1 2 0,5\n2 30 1,5\n", NUMBERS),
    "comments": ("# a\n% b\n1 2 # c\n#7 8\n// d\n2 30\n", NUMBERS),
    "comment after a comma row": ("1,2 # c\n2,30\n", NUMBERS),
    "networkx data": ("1 2 {'a': 1, 'b': \"x\"}\n2 30 {}\n", NUMBERS),
    "some weights": ("1 2\n2 30 0.5\n", NUMBERS),
    "weights and times": ("1 2 5 1700000000\n2 30 1 1700000001\n", NUMBERS),
    "quoted numbers": ('"1","2"\n"2","30"\n', NUMBERS),
    "excel hint": ("sep=:\n1:2\n2:30\n", NUMBERS),
    "numbered header": ("id_1,id_2\n1,2\n2,30\n", NUMBERS),
    "unknown header": ("Von;Nach\n1;2\n2;30\n", NUMBERS),
    "reordered header": ("Weight,TARGET,Id,source\n5,2,0,1\n5,30,1,2\n", NUMBERS),
    "pandas index": (",from,to\n0,1,2\n1,2,30\n", NUMBERS),
    "compound header": ("start_time,FromNodeId,end_time,ToNodeId\n7,1,8,2\n7,2,8,30\n", NUMBERS),
    "commented header": ("# time source target\n9 1 2\n8 2 30\n", NUMBERS),
    "repeated header": ("from,to\n1,2\n\ufefffrom,to\n2,30\n", NUMBERS),
    "title": ("My small graph\n1 2\n2 30\n", NUMBERS),
    "title and header": ("Club, 1977\n\nSource,Target\n1,2\n2,30\n", NUMBERS),
    "first edge of names": ("ann,bob\nbob,cy\n", PEOPLE),
    "first weight missing": ("ann,bob,NA\nbob,cy,2\n", PEOPLE),
    "header over names": ("From To\nann bob\nbob cy\n", PEOPLE),
    "numbered header over names": ("node1,node2\nann,bob\nbob,cy\n", PEOPLE),
    "unknown header with weight": ("who,whom,weight\nann,bob,1\nbob,cy,2\n", PEOPLE),
    "start and end are times": ("who,whom,start,end\nann,bob,1,2\nbob,cy,3,4\n", PEOPLE),
    "title over names": ("Friends,\nsource,target\nann,bob\nbob,cy\n", PEOPLE),
    "line break in a note": ('from,to,note\nann,bob,"x\n\ny,z"\nbob,cy,\n', PEOPLE),
    "code page in a comment": (b"# caf\xe9\nann bob\nbob cy\n", PEOPLE),
    "quotes and commas": ('"Lee, Ann" , Bob Ray\nBob Ray,C#\n', FULL_NAMES),
    "quotes and spaces": ('"Lee, Ann" "Bob Ray"\n"Bob Ray" C#\n', FULL_NAMES),
    "names and tabs": ("Lee, Ann\tBob Ray\nBob Ray\tC#\n", FULL_NAMES),
    "names and semicolons": ("Lee, Ann;Bob Ray\nBob Ray;C#\n", FULL_NAMES),
    "hashtags": ("#go,#c\n# note\n#c,ada\n", [("#go", "#c"), ("#c", "ada")]),
    "letters": ("a b\nc d\n", [("a", "b"), ("c", "d")]),
    "nodes that look like a header": ("v1 v2\nv3 v4\n", [("v1", "v2"), ("v3", "v4")]),
    "one edge": ("ann bob", PEOPLE[:1]),
    "one edge from node 5": ("5 0\n", [(5, 0)]),
    "leading zeros": ("01 1\n1 2\n", [("01", "1"), ("1", "2")]),
    "a word among numbers": ("1 2\n2 x\n", [("1", "2"), ("2", "x")]),
    "a word below a header": ("id_1,id_2\nx,1\n1,2\n", [("x", "1"), ("1", "2")]),
    "wide numbers": (f"0 {2**200}\n", [(0, 2**200)]),
    "two normal forms": ("e\u0301 a\n\xe9 b\n", [("\xe9", "a"), ("\xe9", "b")]),
    "row names": ('"from" "to"\n"1" 1 2\n"2" 2 30\n', NUMBERS),
    "row names of R": ('"ego" "alter"\n"1" 1 2\n"2" 2 30\n', NUMBERS),
    "floats": ("1 2.0\n2 3.0e+01\n", NUMBERS),
    "some whole weights": ("1 2\n2 30 5\n2 1\n", NUMBERS),
    "tuples": ("(0, 0) (0, 1) {}\n", [("(0, 0)", "(0, 1)")]),
    "nothing": ("", []),
    "only a header": ("source,target\n", []),
}

# Each is (content, line, part of the message, options that settle it, the edges then).
UNCLEAR = {
    "header or edge": ("who,whom\nann,bob\nbob,cy\n", 1, "--header", {"header": True}, PEOPLE),
    "edge or header": (
        "from,to\nto,be\n",
        1,
        "--no-header",
        {"header": False},
        [("from", "to"), ("to", "be")],
    ),
    "title or edge": ("My club\nVon Nach\n1 2\n2 30\n", 2, "--header", {"header": True}, NUMBERS),
    "counts": ("30 2\n1 2\n2 30\n", 1, "--format counted", {"header": True}, NUMBERS),
    "one count": ("30\n1 2\n2 30\n", 1, "--header", {"header": True}, NUMBERS),
    "unknown columns": ("n,x,y\n0,1,2\n1,2,30\n", 1, "--columns", {"columns": "X,y"}, NUMBERS),
    "arrows and weights": ("1 -> 2 5\n2 -> 30 7\n", 1, "--columns", {"columns": "1,3"}, NUMBERS),
    "dates first": (
        "2024-01-01,1,2\n2024-01-02,2,30\n",
        1,
        "--columns",
        {"columns": "2,3"},
        NUMBERS,
    ),
    "pandas": ("0,1\nann,bob\nbob,cy\n", 1, "--header", {"header": True}, PEOPLE),
    "spark": ("_c0,_c1\nann,bob\nbob,cy\n", 1, "--header", {"header": True}, PEOPLE),
    "counts, both ways": (
        "30 2\n1 2\n2 1\n2 30\n30 2\n",
        1,
        "--format counted",
        {"header": True},
        [(1, 2), (2, 1), (2, 30), (30, 2)],
    ),
    "relation between": ("ann\tto\tbob\nbob\tto\tcy\n", 1, "--columns", {"columns": "1,3"}, PEOPLE),
    "adjacency list": ("1 2 7\n2 30\n", 1, "--columns", {"columns": "1,2"}, NUMBERS),
    "spaces in names": ("ann bob x\nbob cy y\n", 1, "--columns", {"columns": "1,2"}, PEOPLE),
    "two delimiters": (
        "a,b;c\nc;d,e\n",
        1,
        "--delimiter",
        {"delimiter": ";"},
        [("a,b", "c"), ("c", "d,e")],
    ),
    "coordinates": (
        "0,0 0,1\n0,1 1,1\n",
        1,
        "--delimiter",
        {"delimiter": "space"},
        [("0,0", "0,1"), ("0,1", "1,1")],
    ),
    "comment or edge": (
        "#my graph\nann bob\nbob cy\n",
        1,
        "--format edgelist",
        {"format": "edgelist"},
        PEOPLE,
    ),
    "edge or comment": (
        "#go,c\nc,d\n",
        1,
        "--format csv",
        {"format": "csv"},
        [("#go", "c"), ("c", "d")],
    ),
    "code page": (
        b"a b\nb caf\xe9\n",
        2,
        "--encoding",
        {"encoding": "cp1252"},
        [("a", "b"), ("b", "caf\xe9")],
    ),
    "floats": (
        "1 2.000\n2 3.000\n",
        1,
        "--columns 1,2",
        {"columns": "1,2"},
        [("1", "2.000"), ("2", "3.000")],
    ),
    "fewer than SNAP says": (
        "# Nodes: 9 Edges: 9\n1 2\n2 30\n",
        1,
        "cut off",
        {"format": "edgelist"},
        NUMBERS,
    ),
    "a cycle in METIS": (
        "4 4\n2 4\n1 3\n2 4\n1 3\n",
        1,
        "--format metis",
        {"format": "metis"},
        [(1, 2), (2, 3), (3, 4), (1, 4)],
    ),
}

DAMAGED = {
    "half a row": ("1 2\n2", 2, "no node in column 2"),
    "empty cell": ("1,2\n,3\n", 2, "no node in column 1"),
    "empty cell between tabs": ("1\t2\t5\n2\t\t5\n3\t4\t5\n4\t5\t5\n", 2, "no node in column 2"),
    "open quote": ('a,b\nb,"c\n', 2, "quotes"),
    "unquoted comma": ("from,to\nann,bob\nLee, Ann,bob\n", 3, "wider than the header"),
    "spreadsheet error": ("1,2\n#N/A,3\n", 2, "missing"),
    "missing number": ("1,2\n2,NaN\n", 2, "missing"),
    "missing below a header": ("id_1,id_2\nNA,1\n1,2\n", 2, "missing"),
    "thousands": ("1;2\n2;1.000\n", 2, "reformatted"),
    "total": (RING + "Total,12\n", 13, "unlike the other rows"),
    "sorted header": (RING + "source,target\n", 13, "looks like a header"),
    "header among names": ("a,b\n" * 12 + "source,target\nx,a\n", 13, "looks like a header"),
    "tuples": ("(1, 2) 5\n(2, 3) 4\n", 1, "within its brackets"),
    "one torn name": ("a,b\nb,c\n(c,a\n", 3, "piece of something"),
    "no-break space": ("from,to\nA B,c\nc,A\xa0B\n", 3, "same node"),
    "ruled line": ("a b\nb c\nc a\nc d\nd e\n--- ---\ne f\n", 6, "ruled line"),
    "endless number": ("1 " + "9" * 5000, None, "digits"),
    "cut-off KONECT": ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", 2, "promises 3 edges"),
    "graphviz": ("graph G {\n1 -- 2\n}\n", None, "DOT"),
}


@pytest.mark.parametrize(("content", "edges"), CLEAR.values(), ids=CLEAR)
def test_ordinary_forms_give_the_clean_graph(content, edges):
    assert shape(read(content)) == shape(edges)


@pytest.mark.parametrize("case", UNCLEAR.values(), ids=UNCLEAR)
def test_an_unclear_file_names_the_option_that_settles_it(case):
    content, line, advice, options, edges = case
    error = refusal(content)
    assert (error.line, advice in error.cause) == (line, True), error
    assert shape(read(content, **options)) == shape(edges)


@pytest.mark.parametrize(("content", "line", "cause"), DAMAGED.values(), ids=DAMAGED)
def test_damage_is_named_with_its_line(content, line, cause):
    error = refusal(content)
    assert (error.line, cause in error.cause) == (line, True), error


@pytest.mark.parametrize(
    "options",
    [{"columns": c} for c in ("1", "0,1", "1,1", "a,z")]
    + [{"delimiter": "ab"}, {"index": 1}, {"format": "dot"}, {"missing": "skip"}],
)
def test_a_bad_option_is_named(options):
    assert f"--{next(iter(options))}" in refusal("a,b\n1,2\n", **options).cause


@pytest.mark.parametrize(
    ("content", "directed", "weighted"),
    [
        ("source,target\n1,2\n", False, False),
        ("1 2 {}\n", False, False),
        ("1 2 0.5\n", False, True),
        ("# Directed graph: x\n1 2\n", True, False),
        ("% asym unweighted\n1 2\n", True, False),
        ("Source,Target,Type\n1,2,Undirected\n", False, True),
        ("Source,Target,Type\n1,2,Undirected\n2,3,Directed\n", True, True),
    ],
)
def test_direction_and_weights_are_reported(content, directed, weighted):
    graph = read(content)
    assert (graph.directed, graph.weighted) == (directed, weighted)


def test_columns_may_be_named_from_a_header_that_is_narrower_than_the_rows():
    assert shape(read("x y\n1 2 7\n2 30 7\n", columns="x,y")) == shape(NUMBERS)


def test_named_columns_allow_for_the_row_numbers_of_r():
    graph = read("from to\n1 5 6\n2 6 7\n3 7 8\n", columns="from,to")
    assert shape(graph) == shape([(5, 6), (6, 7), (7, 8)])


def test_snap_may_count_each_edge_twice():
    assert shape(read("# Nodes: 3 Edges: 4\n1 2\n2 30\n")) == shape(NUMBERS)


def test_konect_declares_isolated_nodes_and_may_leave_out_times():
    assert list(read("% sym unweighted\n% 2 5 5\n1 2\n2 4 1 99\n").names) == [1, 2, 3, 4, 5]


def test_the_two_sides_of_a_konect_graph_stay_apart():
    assert shape(read("% bip unweighted\n1 1\n2 1\n2 2\n")) == shape([(1, 3), (2, 3), (2, 4)])


NAMES = st.text('abé漢 ,;#%"|0', max_size=5).map(lambda middle: f"n{middle}z")


@given(
    edges=st.lists(st.tuples(NAMES, NAMES), min_size=1, max_size=12),
    header=st.permutations(["Source", "target", "weight"]),
    delimiter=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_whatever_the_csv_module_writes_is_read(edges, header, delimiter, quoting, encoding):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, header, delimiter=delimiter, quoting=quoting)
    writer.writeheader()
    writer.writerows({"Source": u, "target": v, "weight": 0.5} for u, v in edges)
    content = unicodedata.normalize("NFD", stream.getvalue()).encode(encoding)
    assert shape(read(content)) == shape(edges)


@given(graphs(min_edges=1), st.randoms(), st.sampled_from(["{}", "v{}", "10.0.0.{}"]))
def test_no_first_edge_is_dropped_in_any_line_order(graph, random, pattern):
    name = (lambda node: 100 * node) if pattern == "{}" else pattern.format
    edges = list(nx.relabel_nodes(graph, name).edges)
    random.shuffle(edges)
    assert shape(read("".join(f"{u} {v}\n" for u, v in edges))) == shape(edges)
