"""Archives, arrays, the smaller formats, coordinates, and what is named but not read."""

import gzip
import io
import json
import pickle
import tarfile
import zipfile
from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest

import lowdiam
from lowdiam.model.inputs import as_network
from tests.formats.graphs.reading import read, refusal, shape

PATH = nx.Graph({1: [2], 2: [3], 4: []})
EDGES = b"1 2\n2 3\n"
MTX = "%%MatrixMarket matrix coordinate {} symmetric\n"
PAJEK = "*Vertices 4\n*Edges\n1 2\n2 3\n"

CLEAR = {
    "pajek with a description": ("g", '*Network "n"\n*Description "d"\nmore\n' + PAJEK),
    "pajek below text": ("g", "My network\nof four\n" + PAJEK),
    "pajek with comments": ("g", "/* a\nb */\n" + PAJEK.replace("1 2\n", "/* c\n1 2\n/* d */\n")),
    "pajek with slashes": ("g", PAJEK.replace("*Edges\n", "*Edges\n// from to\n")),
    "infomap": ("g", PAJEK.replace("*Edges", "*Links 2")),
    "infomap with two sides": ("g", PAJEK.replace("*Edges", "*Bipartite 3")),
    "infomap without a count": ("g.net", PAJEK.replace(" 4", '\n1 "a"\n2 "b"\n3 "c"\n4 "d"')),
    "gal": ("g.gal", "4\n1 1\n2\n2 2\n1 3\n4 0\n\n3 1\n2\n"),
    "gal from GeoDa": ("g.gal", "0 4 towns.shp ID\n1 1\n2\n2 2\n1 3\n3 1\n2\n4 0\n"),
    "pajek with signed lists": ("g", "*Vertices 4\n*Arcslist\n2 -1 3\n"),
    "unsigned mtx": ("g", MTX.format("unsigned-integer") + "4 4 2\n2 1 1\n3 2 1\n"),
    "mtx named again": ("g", MTX.format("pattern") + "% MatrixMarket file\n4 4 2\n2 1\n3 2\n"),
    "mtx with its size in a comment": ("g", MTX.format("pattern") + "% 4 4 2\n2 1\n3 2\n"),
    "gexf": ("g", "\n".join(nx.generate_gexf(PATH))),
    "gexf with a hierarchy": (
        "g",
        '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><nodes count="2"><node id="1">'
        '<nodes><node id="2"/><node id="3"/></nodes><edges><edge source="2" target="3"/></edges>'
        '</node><node id="4" pid="1"><parents><parent for="3"/></parents></node></nodes>'
        '<edges><edge source="1" target="2" type="mutual" kind="a"/></edges></graph></gexf>',
    ),
    "node-link": ("g", json.dumps(nx.node_link_data(PATH))),
    "links": ("g", json.dumps(nx.node_link_data(PATH, edges="links"))),
    "adjacency json": ("g", json.dumps(nx.adjacency_data(PATH))),
    "cytoscape": ("g", json.dumps(nx.cytoscape_data(PATH))),
    "vertices": ("g", '{"vertices": [1, 2, 3, 4], "edges": [[1, 2], [2, 3]]}'),
    "vertices as objects": ("g", json.dumps(nx.node_link_data(PATH, nodes="vertices"))),
    "dl edges": ("g", "dl n=4 format=edgelist1\nlabels:\na,b,c,d\ndata:\n1 2 5\n2 3\n"),
    "dl lists": ("g", "DL N = 4, FORMAT = NODELIST1\nLABELS EMBEDDED:\nDATA:\n2 1 3\n4\n"),
    "dl matrix": ("g", "dl n=4\ndata:\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n"),
    "dl labels": (
        "g",
        "dl n=4 labels embedded data: a b c d a 0 1 0 0 b 0 0 1 0 c 0 0 0 0 d 0 0 0 0",
    ),
    "dl as exported": (
        "g",
        'DL\nN=4\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n"a"\nb\nc\nd\n'
        "COLUMN LABELS:\na b c d\nLEVEL LABELS:\nx\nDATA:\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
    ),
    "dl lower half": ("g", "dl n=4 format=lowerhalf diagonal=absent data:\n1\n0 1\n0 0 0\n"),
    "dl upper half": ("g", "dl n=4 format=upperhalf data:\n0 1 0 0\n0 1 0\n0 0\n0\n"),
    "dl zero tie": ("g", "dl n=4 format=edgelist1 data:\n1 2 1\n2 3\n3 4 0.0\n!\n"),
    "sif of Pathway Commons": (
        "g.sif",
        "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\n2\tpp\t1\t3\n4\n",
    ),
    "sif with extras": ("g.sif", "source type target\n# a b c\n2 pp 1 3\t\n4\n"),
    "vna with commas": (
        "g",
        '*node data\nid\n# a note\n4\n*tie data\nfrom, to, w\n"1", "2", 1\n2, 3, 1\n3, 4, 0.00\n',
    ),
    "gdf": (
        "g",
        "nodedef> label VARCHAR,name VARCHAR\n'Lee, O'Hara',4\n\n"
        "edgedef>node1 VARCHAR, node2 VARCHAR,weight DOUBLE\n\"1\", 2,0.5\n2,'3',\n",
    ),
    "gwt": ("g.gwt", "0 4 towns.shp ID\n1 2 0.5\n2 1 0.5\n2 3 1\n3 2 1\n"),
    "Octave's sparse matrix": (
        "g.txt",
        "# Created by Octave\n# name: A\n# type: sparse matrix\n# nnz: 2\n# rows: 4\n# columns: 4\n"
        "2 1 1\n3 2 1\n",
    ),
    "lgl without spaces": ("g.txt", "#1\n2 0.5\n#2\n3 0.5\n#4\n"),
    "lgl": ("g.lgl", "# 2\n1 5\n3\n# 4\n"),
    "sif": ("g.sif", "2\tbinds to\t1\t3\n4\n"),
    "tgf": ("g.tgf", "1 a b\n2\n3\n4\n#\n1 2 x\n2 3\n"),
    "vna": ("g", '*Node data\nID name\n4 "a b"\n*Tie data\nfrom to w\n1 2 1\n2 3 1\n3 4 0\n'),
}
REFUSED = {
    "Turtle": "@prefix : <http://example.org/> .\n:ann :knows :bob .\n",
    "LaTeX": "\\begin{tabular}{ll}\nann & bob \\\\\n",
    "keys and values": "src=ann dst=bob bytes=7\nsrc=bob dst=cy bytes=9\n",
    "a printout of lists": "Adjacency list of vertex 0\n head -> 1 -> 4\n",
    "Cypher patterns": "CREATE (ann)-[:KNOWS]->(bob)\nCREATE (bob)-[:KNOWS]->(cy)\n",
    "PlantUML": "@startuml\nx --> y\n@enduml\n",
    "LEMON": "@nodes\nlabel\n0\n1\n@arcs\n\t\tlabel\n0\t1\t0\n",
    "DAGitty": "dag {\nx -> y\n}\n",
    "Scotch": "0\n4\t4\n0\t000\n1\t1\n1\t0\n1\t3\n1\t2\n",
    "BUGS": "list(num = c(1, 1),\nadj = c(2, 1))\n",
    "write_csv": "shape: (1, 2)\n┌─────┬─────┐\n│ src ┆ dst │\n",
    "GXL": '<?xml version="1.0"?>\n<gxl>\n<graph id="g">\n<node id="a"/></graph></gxl>',
    "neither GraphML nor GEXF": '<graph label="g">\n<node id="1"/>\n</graph>\n',
    "XML": "<network>\n<link>1 2</link>\n</network>\n",
    "MCL": "(mclheader\nmcltype matrix\ndimensions 2x2\n)\n",
    "Harwell-Boeing": "A title   KEY\n   4  1  1  2  0\nRUA    3  3  4  0\n(16I5) (16I5)\n",
    "saved by R": b"RDX3\nX\n\0\0\0\3",
    "layers or states": "*Vertices 2\n*Multilayer\n1 1 2 2 0.5\n",
    "DOT": "/* by igraph */\ngraph {\n0 -- 1;\n}\n",
    "UCINET": "DL nr=3, nc=2\nformat = edgelist2\ndata:\n1 2\n",
    "names of the columns": "*tie data\nann bob\nbob cy\n",
    "such as 'from to'": "*tie data\na b\nb c\n",
    "two ends of an edge": "nodedef>name VARCHAR\na\nedgedef>node1,node2\na\n",
    "SQL": 'PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\nCREATE TABLE "e"(a, b);\n',
    "nauty": "\nGraph 1, order 3.\n3 2\n0 1  1 2\n",
    "drawing by Graphviz": "graph 1 0.75 1.5\nnode a 0.375 1.25 0.75 0.5 a solid\n",
    "table in HTML": '<table border="1">\n<tr>\n<td>1</td>\n</tr>\n</table>\n',
    "DuckDB has shortened": "┌─┬─┐\n│ a │ b │\n├─┼─┤\n│ 0 │ 1 │\n│ · │ · │\n│ 8 │ 9 │\n└─┴─┘\n",
    "an output of lowdiam": '{"format": "lowdiam.clustering/1", "nodes": 3, "edges": 2}',
    "<include>": '<gexf><graph><nodes/><xi:include xmlns:xi="x" href="e.xml"/></graph></gexf>',
    "mere comment, pass --format edgelist": "% MatrixMarket export\n1 2\n2 3\n",
    "Tulip": '(tlp "2.3"\n(nodes 0..4)\n)\n',
    "without gaps": "010\n101\n010\n",
    "Git LFS": "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 9\n",
    "web page": "<!DOCTYPE html>\n<html></html>",
    "graph-tool": "\u26fe gt\x01\0".encode(),
    "Parquet": b"PAR1\x15\x04\0",
    "pickle": pickle.dumps(PATH),
    "another file": "<graphml><graph><locator href='part.graphml'/></graph></graphml>",
    "cut off": "AdjacencyGraph\n3\n4\n0\n1\n3\n1\n0\n2\n",
    "offsets": "AdjacencyGraph 2 1 1 0 1",
    "from 0 to 1": "AdjacencyGraph 2 1 0 1 2",
    "no node's id": '{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}',
}


@pytest.mark.parametrize(("name", "content"), CLEAR.values(), ids=CLEAR)
def test_each_format_keeps_its_edges_and_its_isolated_node(name, content):
    assert shape(read(content, name)) == shape(PATH)


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_not_read_is_named(cause):
    assert cause in refusal(REFUSED[cause], "g.csv").cause


@pytest.mark.parametrize(
    ("content", "directed"),
    [
        ("AdjacencyGraph\n4\n4\n0\n1\n3\n4\n1\n0\n2\n1\n", False),
        ("WeightedAdjacencyGraph 4 2 0 1 2 2 1 2 0.5 7", True),
    ],
)
def test_ligra(content, directed):
    graph = read(content)
    assert shape(graph) == shape(nx.Graph({0: [1], 1: [2], 3: []}))
    assert (graph.directed, graph.weighted, len(graph.tails)) == (directed, directed, 2)


def test_d3_links_may_count_the_nodes():
    document = {"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]}
    assert shape(read(json.dumps(document))) == shape([("a", "b")])


def test_a_count_of_nodes_that_a_request_ignores_is_mentioned(caplog):
    read('{"n": 2, "edges": [[0, 1]]}')
    assert not caplog.text
    read('{"n": 5, "edges": [[0, 7]]}')
    assert "isolated nodes are lost" in caplog.text


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred(files):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return stream.getvalue()


ARCHIVES = {
    "KONECT": {"g/README.g": b"x", "g/meta.g": b"x", "g/ent.g.name": b"x", "g/out.g": EDGES},
    "LINQS": {"g/g.content": b"x", "g/g.cites": EDGES},
    "Pajek": {"g.clu": b"x", "g.vec": b"x", "g.net": b"*Vertices 3\n*Edges\n1 2\n2 3\n"},
    "SuiteSparse": {"g/g_coord.mtx": b"x", "g/g_year.mtx": b"x", "g/g.mtx": b"3 3 2\n1 2\n2 3\n"},
    "Newman": {"g.txt": b"About it", "g.net": b"*Vertices 3\n*Edges\n" + EDGES},
    "Netzschleuder": {"nodes.csv": b"x", "gprops.csv": b"x", "edges.csv": EDGES},
    "Network Repository": {"g.graph_idx": b"1", "g.link_labels": b"1", "g.edges": EDGES},
    "TUDataset": {"g_graph_indicator.txt": b"1", "g_node_attributes.txt": b"1", "g_A.txt": EDGES},
    "OGB": {"g/split/time/test.csv": b"1", "g/raw/edge.csv.gz": gzip.compress(EDGES)},
    "packed twice": {"__MACOSX/._g": b"x", "g.txt.gz": gzip.compress(EDGES)},
}


@pytest.mark.parametrize("pack", [zipped, tarred])
class TestArchives:
    @pytest.mark.parametrize("files", ARCHIVES.values(), ids=ARCHIVES)
    def test_the_one_graph_is_found(self, pack, files):
        graph = read(pack(files))
        assert shape(graph) == shape([(1, 2), (2, 3)])
        assert repr(list(files)[-1]) in graph.reading

    @pytest.mark.parametrize("stem", ["", "g/", "g.", "./data/g_"])
    @pytest.mark.parametrize("header", [b"", b"# index, name\n", b'"Id","Label"\n'])
    def test_a_list_of_numbered_nodes_adds_the_isolated_ones(self, pack, stem, header, caplog):
        files = {f"{stem}edges.csv": EDGES, f"{stem}nodes.csv": header + b"1,a\n2,b\n4,d\n3,c\n"}
        assert shape(read(pack(files))) == shape(PATH) and not caplog.text

    @pytest.mark.parametrize("nodes", [b"1 a\n2 b\n4 d\n3 c\n", b'1,"a\nb"\n2,b\n4,d\n3,c\n'])
    def test_a_list_of_nodes_is_split_like_any_table(self, pack, nodes, caplog):
        assert shape(read(pack({"edges.csv": EDGES, "nodes.csv": nodes}))) == shape(PATH)
        assert not caplog.text

    def test_a_damaged_list_of_nodes_is_only_counted(self, pack, caplog):
        graph = read(pack({"edges.csv": EDGES, "nodes.csv": b'1,"a\n2,b\n4,d\n3,c\n'}))
        assert len(graph.names) == 3 and "isolated nodes are lost" in caplog.text

    @pytest.mark.parametrize("rows", [3, 4])
    @pytest.mark.parametrize("name", ["g_graph_indicator.txt", "g_nodes.txt"])
    def test_any_other_list_of_more_nodes_gets_a_warning(self, pack, name, rows, caplog):
        assert len(read(pack({"g_A.txt": EDGES, name: b"1\n" * rows})).names) == 3
        assert ("isolated nodes are lost" in caplog.text) == (rows == 4)

    def test_several_graphs_need_an_index(self, pack):
        content = pack({"b.txt": EDGES, "a.txt": b"7 8\n"})
        assert "--index: 0 for 'a.txt', 1 for 'b.txt'" in refusal(content).cause
        assert shape(read(content, index=0)) == shape([(7, 8)])

    def test_a_saved_matrix_is_read_but_no_further_archive(self, pack):
        sparse = pytest.importorskip("scipy.sparse")
        matrix = saved(sparse.save_npz, nx.to_scipy_sparse_array(nx.path_graph(5)))
        assert shape(read(pack({"README": b"x", "g.npz": matrix}))) == shape(nx.path_graph(5))
        assert "within an archive" in refusal(pack({"g.zip": zipped({"g": EDGES})})).cause

    def test_a_cut_is_refused(self, pack):
        content = pack({"g": EDGES})
        for cut in range(12, len(content), 7):
            assert "cut off" in refusal(content[:cut]).cause

    @pytest.mark.parametrize("inner", [bytes, gzip.compress])
    def test_the_limit_on_unpacking_holds(self, pack, inner):
        with patch("lowdiam.formats.unpack.FREELY_UNPACKED_BYTES", 20_000):
            assert "limit" in refusal(pack({"g": inner(b"1 2\n" * 500_000)})).cause


def test_a_spreadsheet_is_not_taken_for_an_archive():
    assert "save it as CSV" in refusal(zipped({"[Content_Types].xml": b"<a/>"})).cause


def test_infomap_may_call_the_vertices_nodes():
    assert shape(read("*Nodes 3\n*Links\n1 2\n", "g.net")) == ({1, 2, 3}, {frozenset((1, 2))})


def test_a_tar_archive_without_a_mark_is_read():
    entry = tarfile.TarInfo("graph.txt")
    entry.size = 4
    header = bytearray(entry.tobuf(tarfile.USTAR_FORMAT))
    header[257:265], header[148:156] = bytes(8), b" " * 8
    header[148:155] = b"%06o\0" % sum(header)
    assert shape(read(bytes(header) + b"7 9\n".ljust(1536, b"\0"))) == shape([(7, 9)])


def saved(save, value):
    stream = io.BytesIO()
    save(stream, value)
    return stream.getvalue()


@pytest.mark.parametrize("directed", [False, True])
def test_a_matrix_is_one_graph_in_memory_and_in_every_file(directed):
    np, scipy = pytest.importorskip("numpy"), pytest.importorskip("scipy")
    graph = nx.gnm_random_graph(9, 10, 1, directed)
    matrix = nx.to_scipy_sparse_array(graph)
    files = [saved(scipy.sparse.save_npz, matrix.asformat(f)) for f in ("csr", "coo", "dia")]
    files += [saved(save, matrix.toarray()) for save in (np.save, np.savez, np.savetxt)]
    for content in files:
        assert as_network(read(content)).graph == as_network(matrix).graph
        assert read(content).directed == directed
    assert (
        as_network(read(saved(scipy.io.mmwrite, matrix)), "rank").graph == as_network(matrix).graph
    )
    assert "no adjacency matrix" in refusal(saved(np.save, np.ones((5, 2)))).cause
    assert "not unpickled" in refusal(saved(np.save, np.array([[{}]]))).cause


@pytest.mark.parametrize("dtype", ["f2", ">f8", ">i4", "?", "u8", "c8"])
def test_a_saved_matrix_may_have_any_type_of_number(dtype):
    graph = nx.petersen_graph()
    found = read(saved(np.save, nx.to_numpy_array(graph).astype(dtype)))
    assert (shape(found), found.weighted) == (shape(graph), False)


@pytest.mark.parametrize("gap", ["nan", "inf"])
def test_a_dense_entry_that_is_no_number_is_no_edge(gap):
    np = pytest.importorskip("numpy")
    graph = nx.petersen_graph()
    matrix = nx.to_numpy_array(graph, nonedge=float(gap))
    for save in np.save, np.savetxt:
        assert shape(read(saved(save, matrix))) == shape(graph)


def test_stored_zeros_are_explained_on_both_sides(caplog):
    scipy = pytest.importorskip("scipy")
    matrix = scipy.sparse.coo_array(([0.5, 0.0, 0.0], ([0, 1, 2], [1, 2, 2])), shape=(3, 3))
    assert as_network(matrix).edge_count == 1
    assert "Matrix Market" in caplog.text
    assert as_network(read(saved(scipy.io.mmwrite, matrix))).edge_count == 2
    assert "even its 1 zero," in caplog.text


PLACES = {"b": (0.5, -1.0), "a": (2.0, 3.0)}


def placed(data):
    graph = nx.Graph([("b", "a")])
    nx.set_node_attributes(graph, {name: data(*point) for name, point in PLACES.items()})
    return graph


XY = placed(lambda x, y: {"x": x, "y": y})
DRAWN = {
    "gml": nx.generate_gml(placed(lambda x, y: {"graphics": {"x": x, "y": y}})),
    "gml pos": nx.generate_gml(placed(lambda x, y: {"pos": [x, y]})),
    "gml map": nx.generate_gml(placed(lambda x, y: {"Longitude": x, "Latitude": y})),
    "graphml": nx.generate_graphml(XY),
    "gexf": nx.generate_gexf(placed(lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}})),
    "gexf attributes": nx.generate_gexf(XY),
    "pajek": nx.generate_pajek(XY),
    "json": [json.dumps(nx.node_link_data(XY))],
}


@pytest.mark.parametrize("content", ["\n".join(lines) for lines in DRAWN.values()], ids=DRAWN)
def test_coordinates_follow_their_nodes(content):
    graph = read(content)
    assert graph.positions == list(PLACES.values())
    first, second = graph.names
    assert as_network(graph, {first: 9, second: 4}).positions == graph.positions[::-1]
    assert graph.to_networkx().nodes[first]["pos"] == PLACES["b"]


def test_coordinates_that_say_nothing_are_left_out():
    assert read("\n".join(nx.generate_pajek(PATH))).positions is None
    assert read('*Vertices 3\n1 "a" 0 1\n2 "b" 1 0\n*Edges\n').positions is None


def test_a_read_graph_goes_to_networkx_as_it_is_clustered():
    graph = read("1 2\n2 1\n2 3\n4 4\n")
    assert shape(graph.to_networkx()) == shape(PATH)


def test_the_report_says_how_the_file_was_read_and_the_result_does_not():
    result = lowdiam.cluster(read("1 2 3\n2 1\n3 1\n"))
    assert "\nRead as an adjacency list.\n" in str(result)
    assert result.to_json() == lowdiam.cluster(nx.Graph([(1, 2), (1, 3)])).to_json()


def test_ucinet_ignores_the_case_of_labels():
    content = "dl n=3 format=edgelist1 labels embedded data:\nAnn bob\nBOB cy\n"
    assert shape(read(content)) == shape([("Ann", "bob"), ("bob", "cy")])


def test_a_weight_is_no_node_of_a_sif_file():
    assert "node relation node" in refusal("a\tpp\tb\t0.5\n", "g.sif").cause


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.sif", "a\xa0b pp c\n"),
        ("g.lgl", "# a\xa0b\nc\n"),
        ("g.tgf", "a\xa0b x\nc\n#\nc a\xa0b\n"),
    ],
)
def test_a_no_break_space_divides_no_name(name, content):
    assert shape(read(content, name)) == shape([("a\xa0b", "c")])


def test_a_small_array_that_may_list_edges_gets_a_warning(caplog):
    np = pytest.importorskip("numpy")
    for rows, warned in ([[0, 1], [1, 0]], False), ([[0, 1], [1, 2]], True):
        np.save(saved := io.BytesIO(), np.array(rows))
        assert (len(read(saved.getvalue()).names), "--columns" in caplog.text) == (2, warned)
        assert shape(read(saved.getvalue(), columns="1,2")) == shape(rows)


@pytest.mark.parametrize("dtype", ["int64", "uint8", "float32"])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("lying", [False, True])
def test_an_array_of_edges_is_read(dtype, weighted, lying, caplog):
    graph = nx.karate_club_graph()
    array = np.array(list(graph.edges(data="weight")), dtype)[:, : 2 + weighted]
    assert shape(read(saved(np.save, array.T if lying else array))) == shape(graph)
    assert not caplog.text


@pytest.mark.parametrize("lying", [False, True])
def test_an_array_with_repeats_is_read_on_request(lying):
    edges = [(0, 1), (0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]
    content = saved(np.save, np.array(edges).T if lying else np.array(edges))
    option, value = ("format", "transposed") if lying else ("columns", "1,2")
    assert f"pass --{option} {value}" in refusal(content).cause
    assert shape(read(content, **{option: value})) == shape(edges)


@pytest.mark.parametrize("odd", [0.5, -1, np.nan, np.inf])
def test_an_array_of_other_numbers_is_no_list_of_edges(odd):
    array = np.array([*nx.petersen_graph().edges, (odd, 3)])
    assert "no adjacency matrix" in refusal(saved(np.save, array)).cause


def igraph_graphml(graph):
    graph = nx.convert_node_labels_to_integers(graph, label_attribute="name")
    return nx.generate_graphml(graph)


@pytest.mark.parametrize("write", [nx.generate_gml, nx.generate_pajek, igraph_graphml])
@pytest.mark.parametrize("gap", [float("nan"), "NA", "None"])
def test_a_missing_end_is_noticed_where_names_are_labels(write, gap, caplog):
    content = "\n".join(write(nx.Graph([("a", "b"), ("b", "NA x"), ("d", gap)])))
    assert len(read(content, missing="keep").names) == 5
    dropped = read(content, missing="drop")
    assert (len(dropped.names), len(dropped.tails), caplog.text) == (4, 2, "")
    assert len(read(content).names) == 5
    assert "may be a missing value" in caplog.text


def test_labels_that_are_mostly_missing_name_nothing(caplog):
    content = '*Vertices 3\n1 "NA"\n2 "NA"\n3 "NA"\n*Edges\n1 2\n2 3\n'
    assert (shape(read(content)), caplog.text) == (shape([(1, 2), (2, 3)]), "")


@pytest.mark.parametrize("content", ["", "a,b\n"])
def test_gdf_needs_a_section(content):
    assert "expected 'nodedef>'" in refusal(content, "g.gdf").cause


def test_infomap_may_count_its_vertices_from_zero():
    assert shape(read('*Vertices 3\n0 "a"\n1 "b"\n2 "c"\n*Links\n0 1\n2 1\n')) == shape(
        nx.path_graph(3)
    )
    assert "from 1 to 3, found '0'" in refusal("*Vertices 3\n*Edges\n0 1\n").cause


def test_a_full_list_of_vertices_may_have_any_numbers():
    content = '*Vertices 3\n10 "a"\n30 "c"\n7 "b"\n*Links\n10 30\n'
    assert shape(read(content)) == shape(nx.Graph({10: [30], 7: []}))
    assert "expected a listed vertex" in refusal(content + "1 7\n").cause


def test_an_edge_between_names_like_headings_is_no_header_of_a_sif_file():
    edges = [("GENE_A", "GENE_B"), ("GENE_B", "GENE_C")]
    assert shape(read("".join(f"{u} pp {v}\n" for u, v in edges), "g.sif")) == shape(edges)


@pytest.mark.parametrize("above", ["*Links\n", MTX.format("pattern")])
def test_edges_without_their_count_of_nodes_are_offered_as_a_list(above):
    content = above + "2 1\n3 2\n4 1\n"
    assert "pass --format edgelist" in refusal(content, "g.net").cause
    assert shape(read(content, format="edgelist")) == shape([(2, 1), (3, 2), (4, 1)])


def test_embedded_labels_that_leave_out_a_node_may_be_listed():
    content = "dl n=4 format=edgelist1\n{}labels embedded:\ndata:\na b\nb c\n"
    assert refusal(content.format("")).cause.endswith("list them all under 'labels:'")
    expected = nx.Graph({"a": ["b"], "b": ["c"], "d": []})
    assert shape(read(content.format("labels:\na,b,c,d\n"))) == shape(expected)


def test_a_cut_in_a_gal_file_is_noticed():
    whole = CLEAR["gal"][1]
    for cut in range(len(whole) - 1):
        refusal(whole[:cut], "g.gal")


def test_names_in_angle_brackets_are_no_xml():
    content = "<ann>\t<bob>\n<bob>\t<http://a.org/>\n"
    assert shape(read(content)) == shape([("<ann>", "<bob>"), ("<bob>", "<http://a.org/>")])


@pytest.mark.parametrize("name", ["g.graph", "g.net", "g.gml"])
def test_an_edge_list_with_a_misleading_ending_is_offered_as_one(name):
    content = "ann,bob\nbob,cy\ncy,ann\n"
    assert refusal(content, name).cause.endswith("if it is an edge list, pass --format edgelist")
    assert shape(read(content, name, format="edgelist")) == shape(
        [("ann", "bob"), ("bob", "cy"), ("cy", "ann")]
    )
    assert "edge list" not in refusal("6 9\n2 3 4\n1 5 6\n1 5 6\n", name).cause


@pytest.mark.parametrize("wrap", [list, lambda elements: {"elements": elements}])
def test_cytoscape_may_list_nodes_and_edges_together(wrap):
    edges = [{"data": {"source": u, "target": v}} for u, v in PATH.edges]
    nodes = [{"data": {"id": v, "target": "yes"}, "group": "nodes"} for v in PATH]
    assert shape(read(json.dumps(wrap(edges + nodes)))) == shape(PATH)


def test_links_count_the_nodes_unless_they_use_their_numbers():
    def document(*numbers):
        links = [{"source": 0, "target": 1}, {"source": 1, "target": 2}]
        return json.dumps({"nodes": [{"id": v} for v in numbers], "links": links})

    assert shape(read(document(50, 70, 60))) == shape([(50, 70), (70, 60)])
    assert shape(read(document(2, 0, 1))) == shape([(0, 1), (1, 2)])
    assert "no node's id" in refusal(document(1, 2, 3)).cause


@pytest.mark.parametrize("writer", ["mmwrite", "dense mmwrite", "save_npz", "save"])
@pytest.mark.parametrize("rows", [[[1, 0, 1], [0, 0, 2]], [[1, 0], [0, 0], [1, 2]]])
def test_an_oblong_matrix_is_read_as_two_modes_on_request(writer, rows):
    np, scipy = pytest.importorskip("numpy"), pytest.importorskip("scipy")
    dense, file = np.array(rows), io.BytesIO()
    sparse = scipy.sparse.coo_array(dense)
    write = {"save_npz": scipy.sparse.save_npz, "save": np.save}.get(writer, scipy.io.mmwrite)
    write(file, sparse if writer in ("mmwrite", "save_npz") else dense)
    assert refusal(file.getvalue()).cause.endswith("pass --format two-mode")
    graph = nx.bipartite.from_biadjacency_matrix(sparse)
    graph = nx.relabel_nodes(graph, lambda v: v + writer.endswith("mmwrite"))
    assert shape(read(file.getvalue(), format="two-mode")) == shape(graph)


def test_a_two_mode_matrix_keeps_to_its_shape():
    oblong = MTX.format("pattern").replace("symmetric", "general") + "2 3 1\n3 1\n"
    assert "outside the 2 by 3 matrix" in refusal(oblong, format="two-mode").cause
    square = oblong.replace("general", "symmetric").replace("2 3", "3 3")
    assert "one set of nodes" in refusal(square, format="two-mode").cause


def test_the_counts_that_networkit_writes_declare_isolated_nodes():
    expected = nx.Graph({0: [1, 2], 2: [3], 4: []})
    assert shape(read("p 5 3 u u 0\n1 0\n2 0\n3 2\n")) == shape(expected)


def test_a_damaged_header_of_an_array_is_refused():
    saved = io.BytesIO()
    np.save(saved, np.eye(3))
    assert "SciPy can load" in refusal(saved.getvalue().replace(b"}", b"(", 1)).cause
