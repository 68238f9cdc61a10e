"""Pivot tables as pandas saves and prints them, with several rows of headings."""

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import refusal, shape
from tests.formats.graphs.test_readings import first_advice, outcome

WRITERS = {
    "saved": lambda table: table.pivot(index="a", columns="b").to_csv(),
    "three levels": lambda table: table.pivot_table(
        index="a", columns="b", aggfunc=["sum"], fill_value=0
    ).to_csv(sep="\t"),
    "printed": lambda table: pd.crosstab(table.a, table.b).to_string(),
    "printed with gaps": lambda table: table.pivot(index="a", columns="b").to_string(),
    "printed with a blank corner": lambda table: (
        pd.crosstab(table.a, table.b).rename_axis(columns=None).to_string()
    ),
}
each_writer = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
NUMBERED = nx.petersen_graph()
NAMED = nx.relabel_nodes(NUMBERED, dict(enumerate("pqrstuvwyz")))


def frame(edges):
    return pd.DataFrame(list(edges), columns=["a", "b"]).assign(weight=3)


@each_writer
@pytest.mark.parametrize("graph", [NUMBERED, NAMED], ids=["numbers", "names"])
def test_the_same_labels_on_both_sides_make_an_adjacency_matrix(write, graph, caplog):
    assert outcome(write(frame(graph.to_directed().edges)), caplog) == (shape(graph), "")


@each_writer
def test_shared_names_make_an_adjacency_matrix_the_likelier(write, caplog):
    content = write(frame(NAMED.edges))
    advice = first_advice(refusal(content).cause)
    assert outcome(content, caplog, **advice) == (shape(NAMED), "")


@each_writer
def test_labels_are_matched_even_if_the_entries_are_symmetric(write, caplog):
    edges = [(0, 3), (1, 2), (1, 4), (2, 3)]
    content = write(frame(edges))
    assert "two-mode" in refusal(content).cause
    assert outcome(content, caplog, format="matrix") == (shape(edges), "")


@each_writer
def test_different_labels_make_a_two_mode_matrix(write, caplog):
    edges = [("ann", "golf"), ("ann", "judo"), ("bob", "judo"), ("cy", "polo")]
    content = write(frame(edges))
    advice = first_advice(refusal(content).cause)
    assert advice == {"format": "two-mode"}
    assert outcome(content, caplog, **advice) == (shape(edges), "")


def test_totals_are_refused():
    table = frame(NAMED.to_directed().edges)
    assert "no totals" in refusal(pd.crosstab(table.a, table.b, margins=True).to_string()).cause


def test_two_lines_of_a_title_are_no_headings(caplog):
    content = "My small graph\nedges\n1 2 5\n2 3 7\n3 4 1\n"
    assert outcome(content, caplog) == (shape([(1, 2), (2, 3), (3, 4)]), "")
