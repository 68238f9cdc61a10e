"""Rows as databases print them and as people type them."""

import re

import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import KARATE, NOVEL
from tests.formats.graphs.test_readings import first_advice, outcome

LETTERS = ["pq", "qr", "pr", "rs"]
# What stands above the rows, the form of a row, and what stands below.
FORMS = {
    "tuples": ("", "({u!r}, {v!r})", ""),
    "weighted tuples": ("", "({u},{v},0.5),", ""),
    "lists": ("", "[{u}, {v}]", ""),
    "sets": ("", "{{{u},{v}}}", ""),
    "facts": ("% a graph\n", "edge({u},{v}).", ""),
    "bullets": ("", "- {u}, {v}", ""),
    "numbered edges": ("", "Edge {k}: {u} {v}", ""),
    "statements": ("", "{u} -- {v};", ""),
    "Markdown": ("| a | b |\n|---|:---:|\n", "| {u} | {v} |", ""),
    "PostgreSQL": (" a | b \n---+---\n", " {u} | {v}", "({m} rows)\n\n"),
    "MySQL": ("+---+---+\n| a | b |\n+---+---+\n", "| {u} | {v} |", "+---+---+\n{m} rows in set\n"),
    "SQL Server": ("a   b\n--- ---\n", "{u} {v}", "\n({m} rows affected)\n"),
    "a closing line": ("", "{u} {v} 0.5", "END OF INPUT\n"),
    "MATLAB": ("EndNodes_1,EndNodes_2,Weight\n", "{u},{v},1", ""),
    "NodeXL": (",,Visual Properties,\nVertex 1,Vertex 2,Color,Width\n", "{u},{v},,", ""),
}


def written(edges, above, row, below):
    rows = (row.format(k=k, u=u, v=v) + "\n" for k, (u, v) in enumerate(edges, 1))
    return above + "".join(rows) + below.format(m=len(edges))


@pytest.mark.parametrize("edges", [KARATE, NOVEL[1:], LETTERS], ids=["numbers", "names", "letters"])
@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_what_stands_around_the_rows_is_no_part_of_the_graph(form, edges, caplog):
    assert outcome(written(edges, *form), caplog) == (shape(edges), "")


def test_numbered_lines_of_names_lose_their_numbers():
    assert shape(read(written(LETTERS, "", "{k}. {u} - {v}", ""))) == shape(LETTERS)


@pytest.mark.parametrize("row", ["{u} - {v}: 4", "{u}-{v}", "{u}:{v}"])
def test_the_advice_leaves_no_mark_in_the_names(row, caplog):
    content = written(KARATE, "", row, "")
    assert outcome(content, caplog, **first_advice(refusal(content).cause)) == (shape(KARATE), "")


def test_columns_count_a_bullet_that_white_space_sets_off():
    assert shape(read("- p q\n- q r\n", columns="2,3")) == shape(["pq", "qr"])


def test_a_confirmation_keeps_the_graph_where_columns_would_count_an_arrow(caplog):
    content = written([(f"n{k}", f"0.{k}1") for k in range(9)], "", "{u} -> {v}", "")
    found, said = outcome(content, caplog)
    flags = re.search(r"; (--[^;]*) confirms", said)[1]
    assert outcome(content, caplog, **first_advice(f"pass {flags}")) == (found, "")


def test_numbers_that_belong_to_names_stay():
    edges = [("1. FC Essen", "Ulm"), ("1. FC Essen", "Jena"), ("1. FC Mainz", "Ulm")]
    assert shape(read(written(edges, "", "{u},{v}", ""))) == shape(edges)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0(1,2)\n1(0,2)\n2(0,1)\n", "piece of something"),
        ("- p,q\nq,r\n- q,s\nr,s\n", "same node"),
        ("p-q, q-r, r-s\n", "one line of many edges"),
        ("p:\n  - q\n  - r\n", "YAML"),
    ],
)
def test_what_is_not_simply_wrapped_is_refused(content, cause):
    assert cause in refusal(content).cause
