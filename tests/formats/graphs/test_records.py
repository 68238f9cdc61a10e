"""Tables out of databases and reports, whose first two columns are often no edges."""

import random

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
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


@pytest.mark.parametrize(
    "content",
    [
        "gene;cluster\n1;0\n2;2\n3;0\n4;1\n",
        ",user,community\n0,n1,n2\n1,n2,n2\n2,n3,n4\n3,n4,n4\n",
        "station_id,name,lat\n100,Zoo,21.8\n101,Port,5.9\n108,Mill,46.5\n",
        "index,node,score\n0,5,0.3\n1,0,0.2\n2,1,0.1\n",
        "id:ID,name,:LABEL\n0,Ann,red\n1,Bo,red\n2,Cy,blue\n",
        "shared name,name,selected\nV1,V1,false\nV2,V2,false\nV3,V3,true\n",
    ],
)
def test_a_table_of_nodes_is_refused_whatever_its_key_is_called(content):
    assert "table of nodes" in refusal(content).cause


@pytest.mark.parametrize("header", ["employee_id,manager_id", "u,v", "i,j"])
def test_a_header_above_names_is_no_edge(header, caplog):
    edges = [(f"N{u}", f"N{v}") for u, v in KARATE.edges]
    content = f"{header}\n{lines(edges)}"
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("index", [False, True])
def test_tuples_of_many_lengths_are_lists(index, caplog):
    needs = {"j": ("f", "p"), "g": ("f", "a"), "f": ("p", "s", "a"), "p": ("s",), "s": ()}
    content = pd.DataFrame(needs.items(), columns=["task", "needs"]).to_csv(index=index)
    advice = first_advice(outcome(content, caplog)[1])
    assert outcome(content, caplog, **advice) == (shape(nx.Graph(needs)), "")


@pytest.mark.parametrize("seed", range(10))
def test_the_lines_of_orders_are_quietly_a_graph(seed, caplog):
    r = random.Random(seed)
    edges = [(10248 + k, item) for k in range(4 + 4 * seed) for item in r.sample(range(1, 78), 3)]
    rows = [(*edge, edge[1] * 0.4 + 5.1, r.randint(1, 50), 0) for edge in edges]
    assert outcome(lines(rows), caplog) == (shape(edges), "")


def test_the_border_of_a_boxed_table_is_said_to_count():
    content = "| source | target |\n|---|---|\n| a | b |\n"
    assert "columns 2 and 3 (the border is column 1)" in read(content).reading


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("t3 to a b c\na to t4\nt4 to d\nt1 to d\n", {"format": "sif"}),
        ("0,7,0,6\n0,0,4,0\n0,0,0,1\n0,0,0,0\n", {"format": "matrix"}),
        ("0.5 3 51\n1.5 6 42\n3 3 37\n3 2 37\n4.5 6 51\n", {"columns": "2,3"}),
        ("person,Q1,Q2\n1,0,0\n2,0,1\n3,1,0\n4,1,1\n", {"format": "two-mode"}),
        (
            lines((k, *arc) for k, arc in enumerate(nx.cycle_graph(15).to_directed().edges, 1)),
            {"columns": "2,3"},
        ),
    ],
    ids=["SIF", "matrix", "times", "two-mode", "index"],
)
def test_the_right_option_is_offered_first(content, advice, caplog):
    assert first_advice(outcome(content, caplog)[1]) == advice


@pytest.mark.parametrize("labels", [range(1, 35), range(500, 160, -10), [f"n{v}" for v in KARATE]])
@pytest.mark.parametrize("weight", [None, "weight"])
def test_the_index_of_a_frame_is_no_label_of_its_matrix(labels, weight, caplog):
    frame = pd.DataFrame(nx.to_numpy_array(KARATE, weight=weight, dtype=int), columns=labels)
    graph = nx.relabel_nodes(KARATE, dict(enumerate(labels)))
    assert outcome(frame.to_csv(), caplog) == (shape(graph), "")


def test_a_printed_two_mode_table_may_have_spaces_in_its_names(caplog):
    graph = nx.davis_southern_women_graph()
    women, events = graph.graph["top"], graph.graph["bottom"]
    content = nx.to_pandas_adjacency(graph, dtype=int).loc[women, events].to_string()
    assert "pass --format two-mode" in refusal(content).cause
    assert outcome(content, caplog, format="two-mode") == (shape(graph), "")


@pytest.mark.parametrize("every", [2, 3, 5])
@pytest.mark.parametrize("gap", [" ", ","])
def test_numbers_may_end_in_a_letter(every, gap, caplog):
    graph = nx.relabel_nodes(KARATE, lambda v: f"{100 + v}{'A' * (v > 3 and v % every == 0)}")
    assert outcome(lines(graph.edges(data="weight"), gap), caplog) == (shape(graph), "")


def test_a_list_may_follow_other_data_of_its_node(caplog):
    graph = nx.relabel_nodes(KARATE, "p{}".format)
    rows = [(v, 1990 + len(v), ";".join(graph[v])) for v in graph]
    assert outcome(f"paper,age,references\n{lines(rows)}", caplog) == (shape(graph), "")


def test_a_count_above_lists_includes_the_nodes_without_a_row(caplog):
    content = "5\njack ines olga will\nbob jack\nolga ines bob\n"
    graph = nx.Graph({"jack": ["ines", "olga", "will", "bob"], "olga": ["ines", "bob"]})
    assert outcome(content, caplog, format="adjlist") == (shape(graph), "")


def test_a_type_of_zero_is_no_gap_in_a_complete_list(caplog):
    edges = list(nx.complete_graph(8).edges)
    rows = lines((u, v, (u + v) % 3) for u, v in edges)
    assert outcome(f"from_stop_id,to_stop_id,transfer_type\n{rows}", caplog) == (shape(edges), "")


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


@pytest.mark.parametrize("stem", ["", "n"])
@pytest.mark.parametrize("header", ["h,r,t", "H,R,T", "h,t,r"])
def test_the_initials_of_a_triple_name_its_ends(header, stem, caplog):
    edges = [(f"{stem}{u}", f"{stem}{v}") if stem else (u, v) for u, v in KARATE.edges]
    triples = ({"h": u, "r": k % 3, "t": v} for k, (u, v) in enumerate(edges))
    rows = lines([triple[key] for key in header.lower().split(",")] for triple in triples)
    assert outcome(f"{header}\n{rows}", caplog) == (shape(edges), "")


@pytest.mark.parametrize(
    "content",
    [
        "n2,knows,n4\nn1,knows,n3\nn2,knows,n3\n",
        "/m/1a,award,/m/22\n/m/2f,genre,/m/22\n/m/5,genre,/m/22\n/m/d2,award,/m/22\n",
    ],
)
def test_ends_that_begin_alike_show_the_relation_between_them(content, caplog):
    assert "--columns 1,3" in outcome(content, caplog)[1]


@pytest.mark.parametrize(
    "rows", [[(1, 1002, 3), (2, 1002, 3), (2, 1003, 4)], [(1, 101, 3), (1, 103, 4), (2, 101, 3)]]
)
def test_a_few_ratings_are_quietly_a_graph(rows, caplog):
    assert outcome(lines(rows), caplog) == (shape([row[:2] for row in rows]), "")


@pytest.mark.parametrize(
    ("header", "doubted"),
    [
        ("user,country,age", True),
        ("gene,chromosome,length", True),
        ("user,club,size", True),
        ("user,club,weight", False),
        ("employee,manager,salary", False),
    ],
)
def test_a_category_among_the_traits_of_nodes_is_doubted(header, doubted, caplog):
    rows = lines((f"p{k}", ["FR", "DE", "US"][k % 3], 20 + k) for k in range(12))
    assert ("a table of nodes" in outcome(f"{header}\n{rows}", caplog)[1]) == doubted


def test_a_line_may_count_the_nodes_and_arcs_of_directed_lists(caplog):
    arcs = nx.DiGraph(list(KARATE.edges))
    content = "34,78\n" + lines([v, *arcs[v]] for v in sorted(arcs))
    assert outcome(content, caplog) == (shape(KARATE), "")


@pytest.mark.parametrize("labelled", [True, False])
def test_a_flat_table_of_counts_is_offered_as_two_modes(labelled, caplog):
    counts = [[(3 * i + j * j + i * j) % 6 for j in range(14)] for i in range(4)]
    frame = pd.DataFrame(counts, [57, 77, 78, 93])
    content = frame.to_csv(header=labelled, index=labelled)
    assert "--format two-mode" in outcome(content, caplog)[1]


@pytest.mark.parametrize(
    "content",
    [
        "PassengerId,Survived\n" + lines((892 + k, k % 3 % 2) for k in range(20)),
        "timestamp,value\n" + lines((1600000000 + 61 * k, 2 + k % 7) for k in range(20)),
        "first_name,last_name,email\nAl,Kim,al@x.org\nBo,Diaz,bo@x.org\nAl,Diaz,ad@x.org\n",
    ],
)
def test_records_are_named_as_a_table_of_nodes(content, caplog):
    assert "a table of nodes" in outcome(content, caplog)[1]


def test_a_marked_header_above_counts_has_a_way_forward():
    content = "#OTU ID\tS1\tS2\tS3\nA\t0\t8\t0\nB\t43\t5\t4\nC\t9\t0\t0\n"
    assert "pass --format two-mode" in refusal(content).cause
    assert read(content, format="two-mode").to_networkx().size() == 5


@pytest.mark.parametrize("header", ["departure,arrival,price", "package,dependency,version"])
def test_more_roles_make_a_header(header, caplog):
    edges = [("JFK", "DEN"), ("JFK", "BOS"), ("LAX", "BOS"), ("BOS", "DEN")]
    content = f"{header}\n" + lines((*edge, f"${k + 1}") for k, edge in enumerate(edges))
    assert outcome(content, caplog) == (shape(edges), "")


@pytest.mark.parametrize("size", [12, 300])
@pytest.mark.parametrize("header", ["gene_id,ctl1,ctl2,ctl3,trt1,trt2", ",sp1,sp2,sp3,sp4,sp5"])
def test_counts_of_numbered_samples_are_offered_as_two_modes(header, size, caplog):
    r = random.Random(size)
    rows = lines([f"G{k}", *(r.randrange(1, 500) for _ in range(5))] for k in range(size))
    assert "--format two-mode" in outcome(f"{header}\n{rows}", caplog)[1]


@pytest.mark.parametrize("header", ["student,grade,score", "user,followers,following"])
def test_numbers_beside_names_may_be_a_table_of_nodes(header, caplog):
    rows = lines((f"p{k}", 9 + k % 4, 60 + k * k % 37) for k in range(16))
    assert "a table of nodes" in outcome(f"{header}\n{rows}", caplog)[1]


@pytest.mark.parametrize("content", ["Not Found", "Access denied\n"])
def test_an_error_message_is_no_edge(content):
    assert "a server's error message" in refusal(content).cause


@pytest.mark.parametrize("data", ["{}", "7"])
def test_edge_data_is_no_sign_of_sif(data, caplog):
    rows = ["New York Denver", "New York Reno", "Denver Reno", "New York Boise", "New York Ely"]
    found, said = outcome("".join(f"{row} {data}\n" for row in rows), caplog)
    assert found is None and "--format sif" not in said
