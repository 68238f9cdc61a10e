"""Real files, built-in graphs, standard input and arbitrary text."""

import csv
import gzip
import io
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lowdiam.formats.graphs import FORMATS, ReadOptions, read_graph
from lowdiam.model.errors import InputError
from tests.formats.graphs.reading import read, refusal, shape


def test_shared_graphs_match_their_manifest_whatever_their_name(shared_graphs):
    with (shared_graphs / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    assert rows
    for row in rows:
        path = shared_graphs / row["file"]
        graph = read_graph(path, ReadOptions(index=0))
        ends = zip(graph.tails, graph.heads, strict=True)
        edges = {(u, v) if u < v else (v, u) for u, v in ends if u != v}
        assert (len(graph.names), len(edges)) == (int(row["nodes"]), int(row["edges"])), path
        assert read(path.read_bytes(), "nameless", index=0) == graph, path
        if len(edges) < 20_000:
            simple = nx.empty_graph(len(graph.names))
            simple.add_edges_from(edges)
            assert nx.number_connected_components(simple) == int(row["components"]), path


BUILT_INS = {
    "@karate": nx.karate_club_graph(),
    "@les-miserables": nx.les_miserables_graph(),
    "@grid:3x4": nx.relabel_nodes(nx.grid_2d_graph(3, 4), lambda cell: 4 * cell[0] + cell[1]),
    "@grid:3x1": nx.path_graph(3),
    "@grid:0x999999999999": nx.Graph(),
    "@path:0": nx.Graph(),
    "@path:5": nx.path_graph(5),
    "@cycle:1": nx.path_graph(1),
    "@cycle:5": nx.cycle_graph(5),
    "@star:5": nx.star_graph(4),
    "@tree:10": nx.full_rary_tree(2, 10),
    "@complete:5": nx.complete_graph(5),
    "@random:6:15": nx.complete_graph(6),
}


@pytest.mark.parametrize("name", BUILT_INS)
def test_built_in_graphs_match_networkx(name):
    assert shape(read_graph(name)) == shape(BUILT_INS[name])


def test_a_random_graph_depends_on_its_seed_alone():
    unseeded, zero, one = (shape(read_graph(f"@random:50:70{seed}")) for seed in ("", ":0", ":1"))
    assert unseeded == zero != one
    assert len(one[1]) == 70


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("@grid:3", "@grid:RxC"),
        ("@grid:99999x99999", "limit"),
        ("@complete:99999", "limit"),
        ("@random:9999999:99999999", "limit"),
        ("@random:3:4", "only 3 edges"),
    ],
)
def test_a_bad_built_in_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(name)


def test_standard_input_is_unpacked_and_recognised(monkeypatch):
    packed = gzip.compress(b"p tw 2 1\n1 2\n")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    assert shape(read_graph("-")) == shape([(1, 2)])


def test_a_small_file_imports_nothing_heavy():
    program = (
        "import sys; from lowdiam.formats.graphs import read_graph; read_graph('-');"
        "print(*{'numpy', 'numba', 'networkx'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", program], input="1 2\n", text=True)
    assert output.strip() == ""


PIECES = st.sampled_from(
    [
        *'0123 \t\n\n\n,,;"#%[]{}:~?é²',
        *("1 2\n", "2 1", "a,b\n", "source", "target", "weight", "p edge ", "e ", "c\n", "sep="),
        *("*Vertices ", "*Edges", "*Matrix\n", "graph [", "node [ id ", "edge [", '"edges":'),
        *("% bip unweighted\n", "% sym positive\n", "# Nodes: 1 Edges: ", "<graphml>", "<graph>"),
        *("0 1 0\n", ",a,b\n", "# 1\n", "#\n", "1: ", "(0, 1) ", "NA", "1.0 ", "{}", "id,x\n"),
        *(
            "AdjacencyGraph ",
            "*Tie data\n",
            "/*",
            "*/",
            "<gexf>",
            '{"nodes": [{"id": 1}], "links":',
        ),
        "%%MatrixMarket matrix array real general\n",
    ]
)
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(FORMATS),
        "header": st.booleans(),
        "columns": st.sampled_from(["2,3", "a,b"]),
        "missing": st.just("drop"),
    },
)


def graph_or_refusal(pieces, options):
    try:
        graph = read("".join(pieces), **options)
    except InputError as error:
        assert len(error.cause) < 600
    else:
        assert {type(name) for name in graph.names} in ({int}, {str}, set())
        assert all(0 <= end < len(graph.names) for end in [*graph.tails, *graph.heads])


@pytest.mark.parametrize(
    "content",
    [
        "1.0 ,a,b\n0p edge id,x\np edge id,x\n",
        "0% bip unweighted\np edge id,x\n*Vertices (0, 1) ",
        "0% bip unweighted\np edge id,x\n*Vertices 1 2\n",
    ],
)
def test_a_refusal_with_many_offers_stays_short(content):
    cause = refusal(content).cause
    assert cause.count(", pass --") > 1 and len(cause) < 600


any_text = given(st.lists(PIECES, min_size=3, max_size=25), OPTIONS)
test_any_text_gives_a_graph_or_a_refusal = settings(max_examples=150)(any_text(graph_or_refusal))
test_any_text_at_length = pytest.mark.campaign(
    settings(max_examples=10_000)(any_text(graph_or_refusal))
)
