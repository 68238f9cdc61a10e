"""Tables whose columns are marked by padding, and lines that a shell tool has numbered."""

import re

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import KARATE, lines
from tests.formats.graphs.test_readings import first_advice, outcome

FIRST = ["Ann", "Bo", "Chen", "Di", "Ed", "Flo", "Gustav"]
LAST = ["Lee", "Ray", "Okoro", "de Vries", "Ng"]
NAMINGS = {
    "numbers": int,
    "words": "n{}".format,
    "people": lambda v: f"{FIRST[v % 7]} {LAST[v // 7]}",
    "some with spaces": lambda v: f"Site {v}" if v % 3 else f"hub{v}",
    "one stem": "Node {}".format,
}


@pytest.fixture(params=NAMINGS.values(), ids=NAMINGS)
def edges(request):
    return [(request.param(u), request.param(v)) for u, v in KARATE]


def frame(edges):
    return pd.DataFrame(edges, columns=["source", "target"])


PRINTED = {
    "frame": lambda e: frame(e).assign(w=0.5).to_string(),
    "frame without its index": lambda e: frame(e).to_string(index=False),
    "flush left": lambda e: "".join(f"{u:<18}{v:<18}0.5\n" for u, v in e),
    "flush right": lambda e: "".join(f"{u:>18}{v:>18}\n" for u, v in e),
    "matrix": lambda e: nx.to_pandas_adjacency(nx.Graph(e), dtype=int).to_string(),
}


@pytest.mark.parametrize("write", PRINTED.values(), ids=PRINTED)
def test_padding_marks_the_columns(write, edges, caplog):
    assert outcome(write(edges), caplog) == (shape(edges), "")


def test_a_long_name_far_down_is_not_cut(caplog):
    edges = [(f"Site {k}", f"Site {k + 1}") for k in range(300)] + [("Site 0", "The far north")]
    assert outcome(frame(edges).to_string(), caplog) == (shape(edges), "")


@pytest.mark.parametrize("row", ["{pair:<12}0.5", "{pair:<12}5 km  5 km", " {pair}  3"])
def test_padding_after_the_ends_does_not_join_them(row):
    named = [(f"n{u}", f"n{v}") for u, v in KARATE]
    content = "".join(row.format(pair=f"{u} {v}") + "\n" for u, v in named)
    assert shape(read(content)) == shape(named)


@pytest.mark.parametrize("counter", ["{k:6}\t", "{count:7} ", "{count:4} "])
@pytest.mark.parametrize("mark", [",", "\t", ";"])
def test_the_number_from_nl_or_uniq_is_a_column(counter, mark, edges, caplog):
    rows = enumerate(lines(edges, mark).splitlines(True), 1)
    content = "".join(counter.format(k=k, count=1 + k * k % 7) + row for k, row in rows)
    advice = first_advice(outcome(content, caplog)[1])
    assert outcome(content, caplog, **advice) == (shape(edges), "")


GAPPED = {
    "single spaces": ("", "{} {} {}"),
    "padded": ("", "{:<6}{:<6}{}"),
    "flush right": ("", "{:>6}{:>6}{:>4}"),
    "ruled": ("src   dst   w\n----  ----  -\n", "{:<6}{:<6}{}"),
}


@pytest.mark.parametrize("name", [int, "n{}".format])
@pytest.mark.parametrize("end", [0, 1])
@pytest.mark.parametrize("at", [0, 5, 280])
@pytest.mark.parametrize(("above", "row"), GAPPED.values(), ids=GAPPED)
def test_a_weight_does_not_move_into_the_place_of_a_missing_end(above, row, at, end, name, caplog):
    edges = [[name(10 + k // 3), name(200 + k % 50)] for k in range(300)]
    rows = [[*edge, 1 + k % 7] for k, edge in enumerate(edges)]
    rows[at][end] = ""
    content = above + "".join(row.format(*cells) + "\n" for cells in rows)
    assert f"column {end + 1}; if each row is an edge, --missing drop" in refusal(content).cause
    assert outcome(content, caplog, missing="drop") == (shape(edges[:at] + edges[at + 1 :]), "")


def test_a_missing_weight_is_no_missing_end(caplog):
    for row in "{} {} {}\n", "{:<4}{:<4}{}\n", "{:>4}{:>4}{:>4}\n":
        content = "".join(row.format(u, v, v % 3 or "") for u, v in KARATE)
        assert outcome(content, caplog) == (shape(KARATE), "")


def test_the_blanks_of_a_grouped_printout_are_not_simply_missing(edges):
    printed = frame(edges).groupby(["source", "target"]).size().to_string()
    assert re.search("repeats the one above it, fill it in; otherwise", refusal(printed).cause)


@pytest.mark.parametrize("footer", ["", "\u2502 78 rows   2 columns \u2502\n"])
def test_the_types_in_a_box_of_duckdb_are_no_edge(footer, caplog):
    rows = [("source", "target"), ("int64", "int64"), *KARATE]
    boxed = ["\u2502 {:>8} \u2502 {:>8} \u2502\n".format(*row) for row in rows]
    rule = "\u251c" + "\u2500" * 10 + "\u253c" + "\u2500" * 10 + "\u2524\n"
    content = "".join([rule, *boxed[:2], rule, *boxed[2:], footer, rule])
    assert outcome(content, caplog) == (shape(KARATE), "")


@pytest.mark.parametrize("footer", ["", "  3 rows    2 columns\n", "    3 rows  \n"])
@pytest.mark.parametrize("rule", ["├─────┼─────┤", "╞═════╪═════╡"])
def test_what_stands_below_a_header_or_a_box_is_no_edge(rule, footer, caplog):
    edges = [("ann", "bob"), ("bob", "cy"), ("cy", "dee")]
    top, *rows = ("│ {:3} │ {:3} │\n".format(*row) for row in [("who", "met"), *edges])
    content = f"╭─────┬─────╮\n{top}{rule}\n{''.join(rows)}╰─────┴─────╯\n{footer}"
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("name", [str, "n{}".format])
def test_a_matrix_printed_in_pieces_is_named(name):
    frame = nx.to_pandas_adjacency(nx.relabel_nodes(nx.karate_club_graph(), name), dtype=int)
    assert "printed in pieces" in refusal(frame.to_string(line_width=80)).cause
    assert len(read(frame.to_string()).names) == 34
