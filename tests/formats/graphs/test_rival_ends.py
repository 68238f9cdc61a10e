"""Headers and first rows that the cells below them contradict."""

import networkx as nx
import pytest

from tests.formats.graphs.reading import read, shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import first_advice, outcome

KARATE = [(u + 1, v + 1) for u, v in nx.karate_club_graph().edges]
NAMED = [(f"p{u}", f"p{v}") for u, v in KARATE]
STATES = ["TX", "CA", "NY", "OH"]


def table(header, row):
    return f"{header}\n" + lines(row(k, u, v) for k, (u, v) in enumerate(KARATE))


@pytest.mark.parametrize(
    "content",
    [
        table("TF,target,source", lambda k, u, v: (f"p{u}", f"p{v}", ["ENCODE", "TRRUST"][k % 2])),
        table("a1,a2,source,target", lambda k, u, v: (f"p{u}", f"p{v}", STATES[k % 4], k % 2)),
        table("start,end,husband,wife", lambda k, u, v: (1400 + k, 1409 + k, f"p{u}", f"p{v}")),
        table(
            "origin_state,origin_city,dest_state,dest_city",
            lambda k, u, v: (STATES[u % 4], f"p{u}", STATES[v % 4], f"p{v}"),
        ),
    ],
)
def test_the_columns_that_hold_the_nodes_are_offered(content, caplog):
    said = outcome(content, caplog)[1]
    assert outcome(content, caplog, **first_advice(said)) == (shape(NAMED), "")


@pytest.mark.parametrize(
    "content",
    [
        table("start,end,start_name,end_name", lambda k, u, v: (u, v, f"p{u}", f"p{v}")),
        table("src_ip,src_os,dst_ip,dst_os", lambda k, u, v: (u, STATES[u % 4], v, STATES[v % 4])),
        table("src_ip,src_bytes,dst_ip,dst_bytes", lambda k, u, v: (u, 9 * k, v, 9 * k + 18)),
        table("from,to,from_x,from_y,to_x,to_y", lambda k, u, v: (u, v, u, 2 * u, v, 2 * v)),
    ],
)
def test_other_facts_about_the_ends_raise_no_doubt(content, caplog):
    assert outcome(content, caplog) == (shape(KARATE), "")


@pytest.mark.parametrize("header", ["x1,y1,x2,y2", "start_x,start_y,end_x,end_y"])
def test_one_coordinate_is_no_node(header, caplog):
    rows = lines((*p, *q) for p, q in nx.grid_2d_graph(5, 6).edges)
    assert "segments between points" in outcome(f"{header}\n{rows}", caplog)[1]


@pytest.mark.parametrize(
    ("top", "rows", "last"),
    [("34 78", 60, ""), ("34 79", 78, ""), ("34 156", 78, ""), ("34 78 1", 78, "1 34\n")],
)
def test_a_line_that_nearly_counts_the_edges_is_doubted(top, rows, last, caplog):
    body = lines(KARATE[:rows], " ")
    assert f"'{top}' does not count them" in outcome(f"{top}\n{body}{last}", caplog)[1]
    assert outcome(f"# {top}\n{body}", caplog) == (shape(KARATE[:rows]), "")


@pytest.mark.parametrize("graph", [nx.path_graph(30), nx.balanced_tree(2, 4), nx.wheel_graph(20)])
def test_edges_in_descending_order_have_no_line_of_counts(graph, caplog):
    content = lines(sorted(graph.edges, reverse=True), " ")
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize("word", ["missing", "undefined", "nil", "#REF!"])
@pytest.mark.parametrize("edges", [KARATE, NAMED], ids=["numbers", "names"])
def test_other_languages_have_their_words_for_a_missing_end(word, edges, caplog):
    content = "from,to\n" + lines([*edges, (edges[0][0], word)])
    assert "--missing drop" in outcome(content, caplog)[1]
    assert shape(read(content, missing="drop")) == shape(edges)


def test_a_full_stop_among_numbers_is_a_missing_end(caplog):
    assert "--missing drop" in outcome(lines([*KARATE, (5, ".")]), caplog)[1]


def test_in_a_graph_of_words_they_are_words(caplog):
    edges = [("lost", "missing"), ("missing", "absent"), ("nil", "zero"), ("lost", "absent")]
    assert outcome(lines(edges), caplog) == (shape(edges), "")


@pytest.mark.parametrize("header", ["# degree,count", "NodeID,Department"])
def test_values_of_nodes_are_refused(header, caplog):
    found, said = outcome(f"{header}\n" + lines((k, 40 // k) for k in range(2, 20)), caplog)
    assert found is None and "a table of nodes" in said


def test_a_minus_sign_is_not_offered_as_a_delimiter(caplog):
    said = outcome(lines(((k, -120.5 - k / 8, 39.25 + k / 8) for k in range(9)), " "), caplog)[1]
    assert "a table of nodes" in said and "--delimiter -" not in said


def test_a_tick_is_an_edge(caplog):
    content = ",a,b,c\na,,\u2713,\nb,\u2713,,\u2713\nc,,\u2713,\n"
    assert outcome(content, caplog) == (shape([("a", "b"), ("b", "c")]), "")


@pytest.mark.parametrize("above", ["", "Regulators of yeast\n"])
@pytest.mark.parametrize("indexed", [False, True])
def test_a_title_or_an_index_does_not_hide_the_doubt(above, indexed, caplog):
    rows = [[k] * indexed + [u, v, ["ENCODE", "TRRUST"][k % 2]] for k, (u, v) in enumerate(NAMED)]
    content = f"{above}{',' * indexed}TF,target,source\n{lines(rows)}"
    said = outcome(content, caplog)[1]
    assert outcome(content, caplog, **first_advice(said)) == (shape(NAMED), "")


def test_a_last_row_of_zeros_does_not_hide_the_counts(caplog):
    content = f"6 7\n{lines([(1, 2), (1, 3), (2, 3), (2, 4), (3, 5), (4, 5), (5, 6)], ' ')}0 0\n"
    assert "a last row that is no edge" in outcome(content, caplog)[1]


def test_a_likely_header_is_not_taken_for_an_edge_because_its_columns_are_open(caplog):
    edges = [("Emma", "Uma"), ("Dana", "Zoe"), ("Uma", "Zoe"), ("Rosa", "John"), ("John", "Emma")]
    titles = ["VP Sales", "Analyst", "Analyst", "Engineer", "VP Sales"]
    content = "Name,Reports To,Title\n" + lines((*e, t) for e, t in zip(edges, titles, strict=True))
    found, said = outcome(content, caplog)
    assert found is None and outcome(content, caplog, **first_advice(said)) == (shape(edges), "")


def test_a_stated_header_does_not_turn_three_wide_rows_on_their_side(caplog):
    rows = [(88, 84, 3, 0, 1, 1, 0, 0, 1), (34, 84, 2, 1, 0, 0, 1, 1, 0), (88, 28, *[2] * 7)]
    content = "work,home,all,young,old,low,high,goods,trade\n" + lines(rows)
    found, said = outcome(content, caplog, header=True)
    assert found is None and "--columns 1,2" in said
    assert shape(read(content, header=True, columns="1,2")) == shape([row[:2] for row in rows])
