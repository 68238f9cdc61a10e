"""Rows as databases print them and as people type them."""

import re
from itertools import pairwise

import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import KARATE, NOVEL
from tests.formats.graphs.test_readings import first_advice, outcome

LETTERS = ["pq", "qr", "pr", "rs"]
# What stands above the rows, the form of a row, and what stands below.
FORMS = {
    "tuples": ("", "({u!r}, {v!r})", ""),
    "padded tuples": ("", "( {u!r} , {v!r} )", ""),
    "weighted tuples": ("", "({u},{v},0.5),", ""),
    "tuples with data": ("", "({u!r}, {v!r}, {{'weight': {k}, 'kind': 'a, b'}})", ""),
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
    "tuples below a header": ("source, target\n", "({u}, {v})", ""),
    "bullets and tabs": ("", "\u2022\t{u} - {v}", ""),
    "numbered pairs": ("", "{k}. {u}, {v}", ""),
    "semicolons": ("", "{u} {v};", ""),
    "Markdown with row numbers": ("| # | From | To |\n|---|---|---|\n", "| {k} | {u} | {v} |", ""),
    "SQLite's columns": ("id  source  target\n--  ------  ------\n", "{k} {u} {v}", ""),
    "SQLite's boxes": ("┌───┬───┐\n│ a │ b │\n├───┼───┤\n", "│ {u} │ {v} │", "└───┴───┘\n"),
    "Oracle": ("a   b\n--- ---\n", "{u} {v}", "\n{m} rows selected.\n"),
    "a closing line": ("", "{u} {v} 0.5", "END OF INPUT\n"),
    "calls": ("caller,callee\n", "{u},{v}", ""),
    "citations": ("citing,cited\n", "{u},{v}", ""),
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


@pytest.mark.parametrize("mark", [" - ", " -> ", ": "])
@pytest.mark.parametrize("name", ["n{}", "Node {}"])
def test_the_first_two_columns_are_those_of_the_report_and_never_the_mark(mark, name):
    edges = [(name.format(k), name.format(k + 1)) for k in range(5)]
    content = "".join(f"{u}{mark}{v}\n" for u, v in edges)
    assert "columns 1 and 2" in read(content).reading
    assert shape(read(content, columns="1,2")) == shape(edges)


def test_columns_count_the_words_before_a_remark():
    assert shape(read("p q - old\nq r - new\n", columns="1,2")) == shape(["pq", "qr"])


def test_a_confirmation_keeps_the_graph_where_columns_would_count_an_arrow(caplog):
    content = written([(f"n{k}", f"0.{k}1") for k in range(9)], "", "{u} -> {v}", "")
    found, said = outcome(content, caplog)
    flags = re.search(r"; (--[^;]*) confirms", said)[1]
    assert outcome(content, caplog, **first_advice(f"pass {flags}")) == (found, "")


@pytest.mark.parametrize(
    "names",
    [
        ("1. FC Essen", "2. Liga", "3. Liga"),
        ("\u2022 p", "\u2022 q", "\u2022 r"),
        ("[dbo].[Tax]", "[hr].[Pay]", "[hr].[Staff]"),
        ("[1]", "[2]", "[3]"),
        ("[50,60)", "(40,50)", "[30,40]"),
        ("-", "x", "y"),
    ],
)
@pytest.mark.parametrize("count", [2, 3])
def test_marks_that_belong_to_names_stay(names, count, caplog):
    edges = [*pairwise(names), (names[2], names[0])][:count]
    gap = "\t" if "," in names[0] else "," if " " in names[0] else " "
    content = written(edges, "", f"{{u}}{gap}{{v}}", "")
    assert shape(read(content, header=False if count == 2 else None)) == shape(edges)
    assert not caplog.text


@pytest.mark.parametrize("row", ["- [{u}, {v}]", "(edge {u} {v})"])
def test_columns_that_hold_pieces_are_not_offered(row):
    assert "pass --" not in refusal(written(KARATE, "", row, "")).cause


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0(1,2)\n1(0,2)\n2(0,1)\n", "within its brackets"),
        ("- p,q\nq,r\n- q,s\nr,s\n", "remove the bullets"),
        ("edge(p, q). % road\nedge(q, r).\nedge(p, r).\n", "within its brackets"),
        ("<1, 2>\n<2, 3>\n", "within its brackets"),
        ("(Ann, Bob) 8\n(Bob, Cy) 5\n", "within its brackets"),
        ("Ann,Bob\nBob,Cy)\n", "piece of something"),
        ("(1)-[:KNOWS]->(2)\n", "Cypher"),
        ("p-q, q-r, r-s\n", "one line of many edges"),
        ("from = p\n  to = q\n\nfrom = q\n  to = r\n", "a line for each field"),
        ("-[ RECORD 1 ]\nfrom | p\nto   | q\n", "a line for each field"),
        ("p:\n  - q\n  - r\n", "YAML"),
    ],
)
def test_what_is_not_simply_wrapped_is_refused(content, cause):
    assert cause in refusal(content).cause
