"""What is computed for each node, as data frames save it, and the trees that look like it."""

import math
import random

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import lines
from tests.formats.graphs.test_readings import outcome

GRAPHS = {"numbers": nx.karate_club_graph(), "names": nx.les_miserables_graph()}


def grouped(graph):
    return nx.to_pandas_edgelist(graph).groupby("source")


def column(values, heading):
    return pd.Series(values, name=heading).to_csv(index_label="node")


def as_r_writes(rows):
    top = ['""', *(f'"V{k + 1}"' for k in range(len(rows[0])))]
    return lines([top, *([f'"{k}"', *row] for k, row in enumerate(rows, 1))])


TABLES = {
    "sum": lambda g: grouped(g).weight.sum().to_csv(),
    "count": lambda g: grouped(g).count().to_csv(),
    "count of targets": lambda g: grouped(g).target.count().to_csv(),
    "nunique": lambda g: grouped(g).nunique().to_csv(),
    "size": lambda g: grouped(g).size().to_csv(),
    "len": lambda g: grouped(g).size().rename("len").to_csv(),
    "count_star": lambda g: grouped(g).size().rename("count_star()").to_csv(),
    "triangles": lambda g: column(nx.triangles(g), "triangles"),
    "an unknown word": lambda g: column(dict(g.degree), "Grad"),
    "an unnamed series": lambda g: pd.Series(dict(g.degree)).to_csv(),
    "a circle": lambda g: as_r_writes(
        [(round(math.cos(k), 1), round(math.sin(k), 1)) for k in range(len(g))]
    ),
    "measures side by side": lambda g: as_r_writes([(d, 1 + d / 7) for _, d in g.degree]),
}


@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
@pytest.mark.parametrize("write", TABLES.values(), ids=TABLES)
def test_a_value_for_each_node_is_not_quietly_a_graph(write, graph, caplog):
    assert "file of edges" in outcome(write(graph), caplog)[1]


@pytest.mark.parametrize(
    "content",
    [
        "id,person\n1,Ann\n2,Bob\n3,Cy\n",
        "Nr;Ort\n0;Bern\n1;Chur\n2;Thun\n",
        "id,paper,kind,owner,size\ns1,Post,0,A,9\ns2,Star,1,B,4\ns3,Mail,1,C,7\n",
        "stop_id,stop_name,lat\n71,Zoo,50.1\n25,Port,50.3\n38,Mill,50.2\n",
        "node,centre\n0,0\n1,0\n2,2\n3,2\n",
        "# node\tcluster\n0\t0\n1\t0\n2\t1\n",
    ],
)
def test_a_key_beside_what_describes_it_is_refused(content):
    assert "table of nodes" in refusal(content).cause


@pytest.mark.parametrize("first", [0, 101])
def test_leaves_that_are_numbered_after_their_hubs_are_quietly_a_graph(first, caplog):
    edges = [(first + v, first + v % 3) for v in range(3, 40)]
    assert outcome(lines(edges, " "), caplog) == (shape(edges), "")


@pytest.mark.parametrize("header", ["node,pred", "id,mentor", "source,sink", "from,dest"])
@pytest.mark.parametrize("root", [[], [(0, 0)]])
@pytest.mark.parametrize("seed", range(5))
def test_a_tree_below_like_headings_is_quietly_a_graph(header, root, seed, caplog):
    r = random.Random(seed)
    edges = root + [(v, r.randrange(v)) for v in range(1, 60)]
    assert outcome(f"{header}\n{lines(edges)}", caplog) == (shape(edges), "")


@pytest.mark.parametrize("root", [[], [(1, 1)]])
@pytest.mark.parametrize("seed", range(20))
def test_a_tree_of_few_hubs_is_no_count(root, seed, caplog):
    tree = nx.barabasi_albert_graph(60, 1, seed)
    edges = root + sorted((v + 1, u + 1) for u, v in nx.bfs_edges(tree, 0))
    assert outcome(f"source,target\n{lines(edges)}", caplog) == (shape(edges), "")


def test_edges_after_a_key_are_not_taken_for_nearest_neighbours(caplog):
    edges = list(nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 6)).edges)
    rows = lines((k, *edge) for k, edge in enumerate(edges))
    assert outcome(f"road,junction_1,junction_2\n{rows}", caplog) == (shape(edges), "")


@pytest.mark.parametrize("flags", [("F", "M"), ("male", "female"), ("TRUE", "FALSE"), "yn"])
def test_a_flag_for_each_node_is_doubted_without_a_header(flags, caplog):
    rows = [(name, flags[k % 2], k % 3) for k, name in enumerate(GRAPHS["names"])]
    assert "file of edges" in outcome(lines(rows), caplog)[1]


def test_two_stars_of_letters_are_quietly_a_graph(caplog):
    edges = ["AF", "BF", "CM", "DM", "FM"]
    assert outcome(lines(edges), caplog) == (shape(edges), "")


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("id,target", lambda r, k: (k, r.randrange(9))),
        ("id,media,media.type", lambda r, k: (f"s{k}", f"Times {k}", k % 3)),
    ],
)
def test_a_class_or_a_name_for_each_key_is_refused(header, row):
    r = random.Random(0)
    assert "table of nodes" in refusal(f"{header}\n{lines(row(r, k) for k in range(90))}").cause


@pytest.mark.parametrize(
    ("header", "entry"),
    [
        (",sp1,sp2,sp3,sp4,sp5", lambda r: r.randrange(11)),
        ("gene_id,ctl1,ctl2,ctl3,trt1,trt2", lambda r: r.randrange(500)),
        ("gene,sample1,sample2,sample3", lambda r: round(r.uniform(1, 99), 2)),
    ],
)
def test_measures_of_numbered_samples_are_refused(header, entry):
    r = random.Random(0)
    rows = ([f"g{k}", *(entry(r) for _ in range(header.count(",")))] for k in range(40))
    assert "--format two-mode" in refusal(f"{header}\n{lines(rows)}").cause


@pytest.mark.parametrize("header", ["sommet;classe", "Knoten;Gruppe", "\u8282\u70b9;\u793e\u533a"])
@pytest.mark.parametrize("name", [str, "Person {}".format])
@pytest.mark.parametrize("seed", range(6))
def test_clusters_are_doubted_below_a_header_in_any_language(header, name, seed, caplog):
    r = random.Random(seed)
    rows = [(name(k), r.randrange(4)) for k in range(1, 30)]
    assert "file of edges" in outcome(f"{header}\n{lines(rows, ';')}", caplog)[1]


def test_the_nodes_of_netzschleuder_are_refused():
    rows = [(k, name, k / 7) for k, name in enumerate(GRAPHS["names"])]
    assert "table of nodes" in refusal(f"# index, name, _pos\n{lines(rows)}").cause


@pytest.mark.parametrize("seed", range(5))
def test_leaves_of_a_few_linked_hubs_are_quietly_a_graph(seed, caplog):
    r = random.Random(seed)
    edges = [*((v, r.randint(1, 4)) for v in range(5, 90)), (1, 2), (2, 3), (3, 4)]
    assert outcome(f"host,switch\n{lines(edges)}", caplog) == (shape(edges), "")


def test_edges_in_one_cell_are_refused_below_that_heading():
    rows = "".join(f'"{edge}",0.5\n' for edge in GRAPHS["numbers"].edges)
    assert "a column of its own" in refusal(f"edge,weight\n{rows}").cause


def test_a_refusal_of_unlinked_names_offers_a_table_of_nodes():
    rows = [f"Sen {chr(97 + k)},{'DR'[k % 2]},A{chr(70 + k // 2)}\n" for k in range(12)]
    assert "a table of nodes" in refusal("senator,party,state\n" + "".join(rows), "g.csv").cause


def test_a_refusal_of_names_with_two_counts_offers_a_two_mode_matrix():
    content = "student,chess,choir\nAnn Lee,1,0\nBob Ray,5,5\nCy Wu,2,5\nDi Ng,1,1\n"
    assert "--format two-mode" in refusal(content, "g.csv").cause
    assert len(shape(read(content, "g.csv", format="two-mode"))[1]) == 7
