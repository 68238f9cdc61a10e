"""Tables out of databases and reports, whose first two columns are often no edges."""

import random

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import refusal, shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import first_advice, outcome

KARATE = nx.karate_club_graph()


@pytest.mark.parametrize("size", [8, 40, 500])
@pytest.mark.parametrize("stem", ["", "e"])
@pytest.mark.parametrize("root", ["", "NULL"])
@pytest.mark.parametrize("header", ["id,name,manager_id", "empno,name,mgr"])
def test_a_chart_of_staff_is_offered_its_managers(size, stem, root, header, caplog):
    r = random.Random(size)
    boss = {f"{stem}{v}": f"{stem}{r.randrange(1, v)}" for v in range(2, size)}
    names = [f"{a} {b}" for a in ("Ann", "Bo", "Cy", "Di") for b in ("Lee", "Ray", "Ito")]
    rows = [(v, r.choice(names), u) for v, u in [(f"{stem}1", root), *boss.items()]]
    content = f"{header}\n{lines(rows)}"
    assert first_advice(outcome(content, caplog)[1])["columns"] == "1,3"
    advice = {"columns": "1,3", "header": True, "missing": "drop"}
    edges = [edge if stem else tuple(map(int, edge)) for edge in boss.items()]
    assert outcome(content, caplog, **advice) == (shape(edges), "")


@pytest.mark.parametrize(
    ("header", "loop", "doubted"),
    [
        ("order_id,product_id", False, True),
        ("PlaylistId,TrackId", False, True),
        ("patient_id,doctor_id", True, True),
        ("buyer_id,seller_id", False, False),
        ("post_id,parent_id", True, False),
        ("paper_id,cited_paper_id", True, False),
        ("follower_id,followee_id", True, False),
    ],
)
def test_the_keys_of_two_tables_are_doubted(header, loop, doubted, caplog):
    edges = [*KARATE.edges, *[(3, 3)] * loop]
    found, said = outcome(f"{header}\n{lines(edges)}", caplog)
    assert (found, bool(said), "--format bipartite" in said) == (shape(edges), doubted, doubted)


def test_a_small_cross_table_goes_by_its_labels(caplog):
    content = "source,a,b,d\na,0,1,0\nc,1,0,1\nd,0,1,0\n"
    assert outcome(content, caplog, format="matrix")[0] == shape(["ab", "ca", "cd", "db"])


@pytest.mark.parametrize("footer", ["Total,,512", "Grand Total,,9", "Source: own survey,,"])
def test_a_footer_is_not_offered_as_a_node(footer):
    edges = nx.les_miserables_graph().edges(data="weight")
    cause = refusal(f"source,target,weight\n{lines(list(edges)[:50])}{footer}\n").cause
    assert "'# '" in cause and "--" not in cause


def test_one_blank_that_repeats_a_cell_is_explained_once():
    edges = [
        ("ann", "bob", 3),
        ("bob", "cy", 6),
        ("cy", "ann", 7),
        ("cy", "di", 5),
        ("di", "ed", 1),
    ]
    frame = pd.DataFrame(edges, columns=["source", "target", "w"]).set_index(["source", "target"])
    cause = refusal(frame.to_string()).cause
    assert "fill it in" in cause and cause.count("--missing drop") == 1


def walks():
    r, rows = random.Random(1), [[v] for v in KARATE for _ in range(3)]
    for row in rows * 5:
        row.append(r.choice(list(KARATE[row[-1]])))
    return lines(rows, " ")


@pytest.mark.parametrize(
    ("content", "what"),
    [
        (walks(), "such as paths"),
        ("date,sales\n2021-01-01,14\n2021-01-02,16\n2021-01-03,30\n", "table of nodes"),
        ("eruptions,waiting\n3.6,79\n1.8,54\n3.6,74\n2.2,62\n", "measurements"),
        ("1\t0.6\tKim Lee\n2\t0.6\tAl Ray\n3\t0.4\tBo Ito\n", "table of nodes"),
        ("    219 1 2\n     51 1 3\n     49 2 4\n     44 2 5\n", "--columns 2,3"),
        ("+ 3/3 edges from b3d3a6f (vertex names):\n[1] 0--1 0--2 1--2\n", "igraph prints"),
        ('2 x 2 sparse Matrix of class "dgCMatrix"\n  1 2\n1 . 1\n2 1 .\n', "R prints"),
        (nx.to_pandas_edgelist(KARATE).describe().to_csv(), "describe"),
        (pd.DataFrame({"source": ["a"], "target": ["b"]}).describe().to_csv(), "describe"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_what_is_no_list_of_edges_is_named(content, what, caplog):
    assert what in outcome(content, caplog)[1]


@pytest.mark.parametrize("seed", range(10))
def test_weights_as_large_as_the_nodes_make_no_walks(seed, caplog):
    r, graph = random.Random(seed), nx.barabasi_albert_graph(100, 2, seed)
    rows = [(*edge, *r.choices(range(100), k=3)) for edge in graph.edges]
    assert outcome(lines(rows, " "), caplog) == (shape(graph), "")


@pytest.mark.parametrize("seed", range(10))
def test_votes_for_a_few_are_no_counts(seed, caplog):
    r = random.Random(seed)
    edges = [(v, r.choice([u for u in (1, 2, 3, 4) if u != v])) for v in range(1, 60)]
    assert outcome(f"source,target\n{lines(edges)}", caplog) == (shape(edges), "")


@pytest.mark.parametrize("seed", range(10))
def test_a_shallow_tree_whose_root_has_no_row_is_quietly_a_graph(seed, caplog):
    r = random.Random(seed)
    edges = [(v, r.randint(1, min(3, v - 1))) for v in range(2, 90)]
    assert outcome(lines(edges, " "), caplog) == (shape(edges), "")
