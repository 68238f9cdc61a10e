"""Whatever a table holds, the flags that a message offers lead to a graph."""

import random
import re

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import ADVISED, KARATE, SILENT, lines
from tests.formats.graphs.test_readings import first_advice, outcome

SEEDS = ["".join(content.splitlines(True)[:12]) for content, _ in (SILENT | ADVISED).values()]
SCRAPS = [*",;|:#\"'[]{}()\t\n 01a", "", ": ", " -> ", "NA", "0.5", "\n\n", "9" * 30, "\u00b2"]
FLAGS = r"(?:--(?:(?:no-)?header|columns \d+,\d+|(?:format|missing|delimiter) [a-z:|'-]+) ?)+"


def spoiled(source):
    pieces = re.findall(r"\w+|\W", source.choice(SEEDS)[:600])
    for _ in range(source.randrange(4)):
        pieces[source.randrange(len(pieces))] = source.choice(SCRAPS)
    content = "".join(pieces[: source.choice([None, source.randrange(len(pieces))])])
    return content.replace(source.choice(", \t"), source.choice(SCRAPS), source.choice([0, -1]))


@pytest.mark.parametrize("files", [400, pytest.param(20_000, marks=pytest.mark.campaign)])
def test_each_offer_gives_another_graph_and_each_confirmation_the_same(files, caplog):
    offered = 0
    for seed in range(files):
        content = spoiled(random.Random(seed))
        found, said = outcome(content, caplog)
        graphs = [found]
        for offer in re.findall(r"; if it is [^;]*, (pass --[^;]*)", said):
            graph, _ = outcome(content, caplog, **first_advice(offer))
            assert graph not in (None, *graphs), (content, said)
            graphs.append(graph)
            offered += 1
        for flags in re.findall(FLAGS, said) if found is None else ():
            assert outcome(content, caplog, **first_advice(f"pass {flags}"))[0], (content, said)
        for flags in re.findall(r"; (--[^;]*) confirms", said):
            graph, _ = outcome(content, caplog, **first_advice(f"pass {flags}"))
            # --columns keeps a name such as `2.0` as it is written.
            assert [*map(len, graph)] == [*map(len, found)], content
    assert offered > files / 10


@pytest.mark.parametrize("columns", [None, ["source", "target"]])
def test_the_way_from_parquet_to_csv_keeps_the_graph(columns, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges = [(u + 1, v + 1) for u, v in KARATE]
    call = refusal(b"PAR1\x15\x04\0").cause.partition("read_parquet(path)")[2]
    eval(f"frame{call}", {"frame": pd.DataFrame(edges, columns=columns)})
    assert shape(read((tmp_path / "edges.csv").read_text())) == shape(edges)


TREE = nx.balanced_tree(2, 3, nx.DiGraph)
NAMED = [(f"n{u}", f"n{v}") for u, v in KARATE]
NOTES = ["", "old friend", "met at work in May"]
# The right reading is not the likeliest, or there is too little to tell.
FITTING = {
    "children without rows": (lines([v, *TREE[v]] for v in range(7)), TREE),
    "named children without rows": ("a,b,c\nb,d,e\nc,f,g\n", ["ab", "ac", "bd", "be", "cf", "cg"]),
    "one list": (lines([range(9)]), nx.star_graph(8)),
    "notes below one heading": (
        "from to note\n" + lines(((*e, NOTES[k % 3]) for k, e in enumerate(NAMED)), " "),
        NAMED,
    ),
    "a list of tags after the ends": (
        lines(((*e, ["x", "y"][: 1 + k % 2]) for k, e in enumerate(NAMED)), " "),
        NAMED,
    ),
    "scores between the teams": (
        "date,home,hg,ag,away\n"
        + lines(("2019-03-14", f"n{u}", u % 4, v % 3, f"n{v}") for u, v in KARATE),
        NAMED,
    ),
    "parents after names": (
        "id,name,parent_id\n0,root,\n" + lines((v, f"n{v}", u) for u, v in TREE.edges),
        TREE,
    ),
    "a survey": (
        "Pupil,Friend 1,Friend 2\nAl,Bo,Cy\nBo,Cy\nCy,Di\n",
        [("Al", "Bo"), ("Al", "Cy"), ("Bo", "Cy"), ("Cy", "Di")],
    ),
    "nodes above the edges": ("1\n2\n3\n4\n1 2\n1 3\n2 3\n", nx.Graph({1: [2, 3], 2: [3], 4: []})),
    "a frame of names, transposed": (lines([range(78), *zip(*NAMED, strict=True)]), NAMED),
    "a frame of numbers, transposed": (
        "0,1,2,3\n2,2,7,7\n7,11,11,8\n",
        [(2, 7), (2, 11), (7, 11), (7, 8)],
    ),
    "three edges of a frame, transposed": ("0,1,2\n1,2,3\n3,3,4\n", [(1, 3), (2, 3), (3, 4)]),
    "full names between bars": (
        "Al Lee|Bo Ray\nBo Ray|Cy Ito\n",
        [("Al Lee", "Bo Ray"), ("Bo Ray", "Cy Ito")],
    ),
    "a delimiter and then the columns": (
        lines(
            (f'"n {u}"', f'"n {v}"', f"{u % 3}-{v % 2}", "7;8" + ";9" * (v % 2)) for u, v in KARATE
        ).replace(",", " "),
        [(f"n {u}", f"n {v}") for u, v in KARATE],
    ),
    "namesakes": (
        "home,away,name1,name2\n1,2,al,bo\n2,3,bo,cy\n3,4,cy,di\n4,5,di,al\n",
        nx.path_graph(range(1, 6)),
    ),
    "SIF whose relation holds a space": (
        lines(
            ([f"n{v}", "acts on", *(f"n{w}" for w in nx.petersen_graph()[v])] for v in range(10)),
            "\t",
        ),
        nx.relabel_nodes(nx.petersen_graph(), "n{}".format),
    ),
    "eight weighted edges, transposed": (
        "0,0,0,1,1,2,4,5\n1,3,4,0,1,0,0,0\n4,5,2,3,2,2,4,4\n",
        [(0, 1), (0, 3), (0, 4), (1, 1), (2, 0), (5, 0)],
    ),
    "a forest, transposed": ("A B B D\nC E F F\n", ["AC", "BE", "BF", "DF"]),
    "SIF with a lone node": ("0 pp 5\n0 pp 4\n1 pp 4\n7\n", nx.Graph({0: [5, 4], 1: [4], 7: []})),
    "a short frame, transposed": ("0,1,2,3\np,q,p,r\nq,r,r,s\n", ["pq", "qr", "pr", "rs"]),
    "lists below an unknown header": (
        'paper,cites\np1,"p2,p3"\np2,"p3,p4,p5"\np3,p6\n',
        [(f"p{u}", f"p{v}") for u, v in ("12", "13", "23", "24", "25", "36")],
    ),
    "a heading for the weights alone": (
        "0,1,weight\n3,4,1\n4,5,2\n5,3,1\n",
        [(3, 4), (4, 5), (5, 3)],
    ),
    "times before arrows": (
        lines(((900 + 20 * k, u, "->", v) for k, (u, v) in enumerate(NAMED)), " "),
        NAMED,
    ),
    "a tab only before the weights": (lines(((f"{u} {v}", 3) for u, v in NAMED), "\t"), NAMED),
    "one line of SIF": ("tf\tpp\tgA\tgB\tgC\tgD\n", [("tf", f"g{v}") for v in "ABCD"]),
    "two events": (
        "id,E1,E2\n1,0,1\n2,1,0\n3,1,1\n4,1,0\n5,0,1\n",
        [("1", "E2"), ("2", "E1"), ("3", "E1"), ("3", "E2"), ("4", "E1"), ("5", "E2")],
    ),
    "a star after the names of its edges": (
        lines((f"e{k}", "hub", leaf) for k, leaf in enumerate(["ann", "bob", "cy", "di"])),
        [("hub", leaf) for leaf in ("ann", "bob", "cy", "di")],
    ),
    "a cross table of two rows": ("a,2,3\n1,1,1\n2,0,1\n", [(1, 2), (1, 3), (2, 3)]),
    "a cross table with a gap": ("a,q,r\np,2,3\nq,,5\n", ["pq", "pr", "qr"]),
    "a small cross table": ("source,2,3,4\n1,1,1,0\n3,0,0,1\n", [(1, 2), (1, 3), (3, 4)]),
}


@pytest.mark.parametrize(("content", "graph"), FITTING.values(), ids=FITTING)
def test_a_doubt_lists_the_right_reading(content, graph, caplog):
    offers = re.findall(r"pass --[^;]*", outcome(content, caplog)[1])
    assert (shape(graph), "") in [outcome(content, caplog, **first_advice(o)) for o in offers]


@pytest.mark.parametrize(
    "content",
    [
        lines(((*e, "yes", ("yes", "no")[k % 2]) for k, e in enumerate(NAMED)), " "),
        lines(((*e, "coip", ("north", "south")[k % 2]) for k, e in enumerate(NAMED)), " "),
    ],
    ids=["flags", "categories"],
)
def test_words_after_the_ends_raise_no_doubt(content, caplog):
    assert outcome(content, caplog) == (shape(NAMED), "")


def test_hardware_addresses_that_begin_like_times_are_names(caplog):
    edges = [[":".join([f"{v + 5:02x}"] * 6) for v in edge] for edge in KARATE]
    content = "host peer up\n" + lines(((*e, k % 3 > 0) for k, e in enumerate(edges)), " ")
    assert outcome(content, caplog) == (shape(edges), "")


def test_a_transposed_cycle_is_not_offered_as_an_adjacency_list():
    assert "adjlist" not in refusal("0 1 2 3 4 5\n1 2 3 4 5 0\n").cause


def test_a_guess_at_the_columns_is_never_the_only_way_forward():
    rows = (("2019-03-14", "Porto", k % 4, k % 3, f"n{k}") for k in range(12))
    cause = refusal("date,home,hg,ag,away\n" + lines(rows)).cause
    assert cause.endswith("name the two that hold the ends with --columns")


def test_columns_that_stand_apart_are_not_offered_without_evidence():
    rows = [(0, 5000, 0.5, 0.1, 2), (0, 5027, 0.7, 0.2, 1), (1, 5027, 0.8, 0.3, 1)]
    assert "--columns 1,5" not in refusal("bee,plant,p,q,layer\n" + lines(rows)).cause


def test_a_header_that_names_two_sides_names_the_ends(caplog):
    rows = [(0, 5000, 0.5, 1, 2), (0, 5027, 0.7, 1, 1), (1, 5027, 0.8, 1, 2)]
    edges = [row[:2] for row in rows]
    assert outcome("user,item,p,w,layer\n" + lines(rows), caplog) == (shape(edges), "")


def test_a_frame_is_not_taken_for_sif(caplog):
    rows = ((k, "AB"[k // 5], f"lib{k}", k % 2) for k in range(10))
    assert outcome(",package,dependency,label\n" + lines(rows), caplog)[1] == ""


def test_two_dashes_join_the_ends_without_spaces(caplog):
    assert outcome(lines(KARATE, "--"), caplog) == (shape(KARATE), "")


def test_the_parent_of_a_root_is_a_missing_value(caplog):
    content = "0,-1\n1,0\n2,0\n3,1\n"
    assert "'-1' may be a missing value" in outcome(content, caplog)[1]
    assert outcome(content, caplog, missing="drop") == (shape([(0, 1), (0, 2), (1, 3)]), "")
    for edges in [("1", "-1")], [("-1", "0"), ("0", "1")], [("0", "-1"), ("0", "1"), ("2", "0")]:
        assert outcome(lines(edges), caplog) == (shape(edges), "")


def test_an_offer_that_leaves_a_second_question_names_its_reading_once():
    cause = refusal("who,whom\nann,bob\nbob,cy\n", "g.gml").cause
    assert "if it is an edge list in columns 1 and 2 with no header, pass --format" in cause
    assert "and also" not in cause


def test_an_offer_includes_the_option_for_a_missing_end_that_it_leads_to(caplog):
    content = ":who\nann:bob\nbob:cy\ncy:dee\n"
    offer = refusal(content).cause.partition("with a header")[2]
    edges = [("ann", "bob"), ("bob", "cy"), ("cy", "dee")]
    assert outcome(content, caplog, **first_advice(offer)) == (shape(edges), "")


BANNER = "%%MatrixMarket matrix coordinate real general\n"
# A file for which the option works, and an ending after which it does not.
HINTS = {
    "Pajek": ("*Links\n2 1\n3 2\n4 1\n", "5\n", "--format edgelist"),
    "no size line": (BANNER + "2 1\n3 2\n4 1\n", "5\n", "--format edgelist"),
    "oblong": (BANNER + "2 3 2\n1 3 0\n2 1 4\n", "2 2 1\n", "--format two-mode"),
    "LGL": ("# a\nb 0.5\nb 0.7\n# b\nc 0.1\n", "c d e\n", "--format lgl"),
    "comment": ("ann,bob\n#go,ada\nbob,ada\ncy,ann\n", "cy\n", "--format csv"),
    "empty cell": ("from,to\n1,2\n2,\n2,3\n3,1\n", "4,1.2E+11\n", "--missing drop"),
    "float": ("from,to\n1,2\n2,1.2E+11\n3,1\n", "4,\n", "--columns 1,2"),
}


@pytest.mark.parametrize(("content", "damage", "flags"), HINTS.values(), ids=HINTS)
def test_an_option_is_named_only_if_it_gives_a_graph(content, damage, flags, caplog):
    name = {"*": "g.net", "#": "g.lgl"}.get(content[0], "g")
    assert flags in refusal(content, name).cause
    assert not caplog.text
    assert read(content, name, **first_advice(f"pass {flags}")).tails
    assert flags not in refusal(content + damage, name).cause


def test_a_missing_end_and_a_tie_are_settled_in_one_step(caplog):
    content = ",u,v\n0,0,4.0\n1,0,\n2,1,4.0\n3,2,6.0\n4,6,7.0\n"
    advice = first_advice(refusal(content).cause)
    assert outcome(content, caplog, **advice) == (shape([(0, 4), (1, 4), (2, 6), (6, 7)]), "")


def test_two_offers_of_one_shape_say_how_they_differ(caplog):
    said = outcome("0,1,2,3\n2,2,7,7\n7,11,11,8\n", caplog)[1]
    assert "with a header, pass --format transposed --header" in said
    assert "with no header, pass --format transposed --no-header" in said


def test_a_key_before_named_ends_and_a_weight_raises_no_doubt(caplog):
    rows = ((k, u, v, k % 9) for k, (u, v) in enumerate(NAMED, 1))
    assert outcome("id,id_1,id_2,length\n" + lines(rows), caplog) == (shape(NAMED), "")


def test_damaged_lists_are_not_offered_as_lists():
    damaged = "1: [(\n\n: 3): (3: 3)]\n2: [(4: 2): (5: 1)]\n3: [(6: 4): (7: 1)]\n"
    cause = refusal(damaged).cause
    assert ("first rows are an adjacency list" in cause, "pass --" in cause) == (True, False)
