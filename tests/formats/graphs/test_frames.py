"""Data frames as R, pandas and SQLite save them, with an index and headings of their own."""

import networkx as nx
import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import KARATE, lines
from tests.formats.graphs.test_readings import first_advice, outcome

GRAPH = nx.Graph(KARATE)
NAMED = [(f"n{u}x", f"n{v}x") for u, v in KARATE]
DAVIS = list(nx.davis_southern_women_graph().edges)
WOMEN = [(u, v) for u, v in DAVIS if not u[-1].isdigit()]


def write_table(frame, sep=" ", corner=False):
    """R quotes all names and text. Only `write.csv` gives the row names a heading."""
    top = [f'"{label}"' for label in [""] * corner + list(frame.columns)]
    rows = (
        [f'"{name}"', *(f'"{x}"' if isinstance(x, str) else x for x in row)]
        for name, row in zip(frame.index, frame.values.tolist(), strict=True)
    )
    return lines([top, *rows], sep)


def write_csv(frame):
    return write_table(frame.set_axis(range(1, len(frame) + 1)), ",", corner=True)


def edges(pairs):
    return pd.DataFrame(pairs, columns=["from", "to"])


def crossed(pairs):
    return pd.crosstab(edges(pairs)["from"], edges(pairs)["to"])


def turned(pairs):
    return edges(pairs).T.set_axis([f"V{k + 1}" for k in range(len(pairs))], axis=1)


MELTED = nx.to_pandas_adjacency(GRAPH).rename_axis("index").mul(3)
SORTED = edges(KARATE).assign(weight=[k % 5 for k in range(78)]).sort_values("weight")
READ = {
    "an end headed index": (
        MELTED.reset_index().melt("index").query("value > 0").to_csv(index=False),
        KARATE,
    ),
    "an end headed index, after an index": (
        MELTED.reset_index().melt("index").query("value > 0").to_csv(),
        KARATE,
    ),
    "an end that was loaded without a heading": (
        "Unnamed: 0,variable,value\n2,1,0.5\n3,1,0.7\n4,2,0.5\n",
        [(2, 1), (3, 1), (4, 2)],
    ),
    "comments as nodes": ("user,comment,weight\n" + lines((*e, 2) for e in NAMED), NAMED),
    "notes after the ends": (
        "Name,Contact,Notes\nAl,Bo,old friend\nAl,Cy,\nBo,Cy,same team\n",
        [("Al", "Bo"), ("Al", "Cy"), ("Bo", "Cy")],
    ),
    "an end without a heading": (
        MELTED.rename_axis(None).melt(ignore_index=False).query("value > 0").to_csv(),
        KARATE,
    ),
    "each node with its nearest": (
        "idx,nearest,dist\n0,2,0.5\n1,2,0.7\n2,3,0.1\n3,1,0.9\n",
        [(0, 2), (1, 2), (2, 3), (3, 1)],
    ),
    "an exploded series": (pd.Series(nx.to_dict_of_lists(GRAPH)).explode().to_csv(), KARATE),
    "sorted rows without quotes": (write_table(SORTED, "\t").replace('"', ""), KARATE),
    "labels at the right": (MELTED.assign(node=list(GRAPH)).to_csv(index=False), KARATE),
    "transposed by Polars": (
        turned(KARATE).rename(columns=lambda v: f"column_{int(v[1:]) - 1}").to_csv(index_label="c"),
        KARATE,
    ),
    "edges with numbers of their own": (
        "edge_id node_a node_b w\n"
        + lines(((k, "uv"[k % 2], f"p{k}", 7) for k in range(1, 9)), " "),
        [("uv"[k % 2], f"p{k}") for k in range(1, 9)],
    ),
    "row names that repeat": (
        write_table(pd.DataFrame(KARATE, [f"n{u}" for u, _ in KARATE], ["row", "col"])),
        KARATE,
    ),
    "transposed, with named rows": (write_table(turned(NAMED)), NAMED),
    "transposed, with numbered rows": (write_csv(turned(NAMED)), NAMED),
    "names with spaces above a ruled line": (
        f"{'source':20}target\n{'-' * 18}  ------\n" + "".join(f"{u:20}{v}\n" for u, v in WOMEN),
        WOMEN,
    ),
    "a column for each node": (
        pd.DataFrame({v: pd.Series(list(GRAPH[v])) for v in GRAPH}).to_csv(index=False),
        KARATE,
    ),
    "two levels of headings above the weights": (
        edges(KARATE).assign(w=2).groupby(["from", "to"]).agg(["sum", "mean"]).to_csv(),
        KARATE,
    ),
    "users and items that share names": (
        "user,item,rating\n" + lines((*e, 4) for e in NAMED),
        NAMED,
    ),
    "lists after an index that counts nearly as the nodes do": (
        pd.DataFrame(
            [(v + 1, " ".join(str(w + 1) for w in GRAPH[v])) for v in GRAPH],
            columns=["node", "neighbors"],
        ).to_csv(),
        [(u + 1, v + 1) for u, v in KARATE],
    ),
    "a quoted first edge without a weight": (
        '"a" "b"\n"b" "c" 0.5\n"c" "a" 0.7\n',
        ["ab", "bc", "ca"],
    ),
}
ADVISED = {
    "a cross table of numbers": (write_table(crossed(KARATE), "\t"), KARATE, "matrix"),
    "a cross table after an index": (write_csv(crossed(KARATE).reset_index()), KARATE, "matrix"),
    "a two-mode table after an index": (write_csv(crossed(WOMEN).reset_index()), WOMEN, "two-mode"),
    "transposed, without row names": (turned(KARATE).to_csv(index=False), KARATE, "transposed"),
    "transposed, below a title": (
        "My graph\n" + write_csv(turned(NAMED)).lower(),
        NAMED,
        "transposed",
    ),
    "transposed, with large numbers": (
        edges(KARATE).add(900).T.to_csv(index=False),
        [(u + 900, v + 900) for u, v in KARATE],
        "transposed",
    ),
    "an incidence matrix": (
        pd.DataFrame(nx.incidence_matrix(GRAPH).toarray(), list(GRAPH)).to_csv(),
        KARATE,
        "incidence",
    ),
    "joined neighbours without rows": (
        write_csv(edges(WOMEN).groupby("from").agg(", ".join).reset_index()),
        WOMEN,
        "adjlist",
    ),
    "a small tally": (
        write_csv(
            crossed([*map(tuple, ["AE", "AF", "BE", "CD", "GD"])]).stack().reset_index(name="Freq")
        ),
        ["AE", "AF", "BE", "CD", "GD"],
        "matrix",
    ),
    "a weighted bipartite graph in LGL": (
        "# 1\n4 2\n5 9\n# 2\n4 3\n6 8\n# 3\n5 1\n",
        [(1, 4), (1, 5), (2, 4), (2, 6), (3, 5)],
        "lgl",
    ),
}
NODE_TABLES = {
    "degrees": write_table(pd.DataFrame({"x": dict(GRAPH.degree)})),
    "centralities": pd.DataFrame(
        {"degree": dict(GRAPH.degree), "core": nx.core_number(GRAPH)}
    ).to_csv(),
    "positions": pd.DataFrame(nx.circular_layout(GRAPH), ["x", "y"]).T.to_csv(),
    "counts": pd.Series([v for edge in KARATE for v in edge]).value_counts().to_csv(),
    "abbreviations": pd.DataFrame(GRAPH.degree, columns=["name", "deg"]).assign(pr=0.5).to_csv(),
    "communities": "cell,leiden\n" + lines((v, v * v % 5) for v in range(30)),
    "labels": "user,label\nA,0\nB,0\nC,1\nD,2\n",
    "blocks": "node,block\n1,0\n2,0\n3,1\n4,2\n",
    "numbers for names": "ada\t0\nbob\t1\ncy\t2\n",
    "one column": "name\nAda Lee\nBob Ray\nCy Ng\n",
    "modules": "gene,module\n" + lines((f"g{v}", v % 7) for v in range(12)),
}


@pytest.mark.parametrize(("content", "graph"), READ.values(), ids=READ)
def test_a_frame_is_read_without_a_word(content, graph, caplog):
    assert outcome(content, caplog) == (shape(graph), "")


@pytest.mark.parametrize(("content", "graph", "format"), ADVISED.values(), ids=ADVISED)
def test_the_format_that_is_offered_gives_the_graph(content, graph, format, caplog):
    assert f"--format {format}" in outcome(content, caplog)[1]
    assert outcome(content, caplog, format=format) == (shape(graph), "")


@pytest.mark.parametrize("content", NODE_TABLES.values(), ids=NODE_TABLES)
def test_findings_about_nodes_are_not_taken_for_edges(content, caplog):
    assert "give the file of edges" in outcome(content, caplog)[1]


@pytest.mark.parametrize("format", [None, "matrix"])
def test_an_index_before_the_labels_of_a_matrix_is_skipped(format):
    content = nx.to_pandas_adjacency(GRAPH).reset_index().to_csv()
    assert shape(read(content, format=format)) == shape(GRAPH)


@pytest.mark.parametrize("blanks", [[], [(1, 2)], [(k, k) for k in range(6)]])
@pytest.mark.parametrize("first_row", [0, 1])
@pytest.mark.parametrize("directed", [False, True])
def test_an_index_one_off_the_labels_of_a_matrix_makes_no_node(directed, first_row, blanks):
    graph = nx.DiGraph([(1, 2), (2, 1), (1, 4), (3, 5), (4, 5), (5, 6), (6, 3)])
    graph = nx.relabel_nodes(graph, lambda node: node - first_row)
    matrix = nx.to_numpy_array(graph if directed else graph.to_undirected(), sorted(graph))
    for place in blanks:
        matrix[place] = None
    frame = pd.DataFrame(matrix, range(first_row, first_row + 6), sorted(graph))
    content = frame.to_csv(float_format="%d")
    assert shape(read(content, format="matrix")) == shape(graph)
    if directed:
        assert "--format matrix" in refusal(content).cause
    else:
        assert shape(read(content)) == shape(graph)


def test_a_cross_table_whose_labels_are_one_apart_goes_by_its_labels():
    arcs = [(0, 2), (0, 3), (1, 3), (1, 4), (2, 1), (2, 4), (3, 1)]
    content = pd.crosstab(*map(pd.Series, zip(*arcs, strict=True))).to_csv()
    assert shape(read(content, format="matrix")) == shape(arcs)


@pytest.mark.parametrize("cell", [list, lambda nodes: ",".join(map(str, nodes))])
def test_a_space_may_be_the_corner_above_lists(cell, caplog):
    later = {v: [u for u in GRAPH[v] if u > v] for v in sorted(GRAPH, reverse=True)}
    frame = pd.DataFrame({"name": list(later), "connections": map(cell, later.values())})
    assert outcome(frame.to_csv(sep=" "), caplog) == (shape(GRAPH), "")


def test_a_space_may_be_the_corner_above_a_matrix():
    frame = nx.to_pandas_adjacency(GRAPH, dtype=int).reset_index(names="name")
    assert shape(read(frame.to_csv(sep=" "))) == shape(GRAPH)


def test_a_stray_space_before_a_header_makes_no_index(caplog):
    assert outcome(" from to\n0 1\n1 2\n2 0\n", caplog) == (shape(nx.cycle_graph(3)), "")


def test_a_transposed_star_below_numbered_columns_is_offered():
    content = pd.DataFrame([(0, leaf, 1 + leaf % 4) for leaf in range(1, 10)]).T.to_csv(index=False)
    assert shape(read(content, **first_advice(refusal(content).cause))) == shape(nx.star_graph(9))


def test_a_matrix_that_lacks_a_label_is_refused():
    frame = nx.to_pandas_adjacency(nx.petersen_graph(), dtype=int)
    assert refusal(frame.set_axis(["", *range(2, 11)], axis=1).to_csv()).line == 1


def test_numbers_above_flags_name_the_columns():
    content = "7,8,9,10\n1,0,0,1\n0,1,1,0\n1,1,0,0\n"
    graph = read(content, **first_advice(refusal(content).cause))
    assert shape(graph) == shape([(0, 7), (0, 10), (1, 8), (1, 9), (2, 7), (2, 8)])


def test_an_edge_that_looks_like_the_header_is_kept():
    content = pd.DataFrame(KARATE).to_csv(index=False)
    assert shape(read(content, header=True)) == shape(KARATE)


def test_a_header_where_two_files_were_joined_is_no_edge():
    content = "source,target\nsource,a\nsource,target\na,sink\n"
    assert shape(read(content, header=True)) == shape([("source", "a"), ("a", "sink")])


@pytest.mark.parametrize("graph", [KARATE[:5], NAMED], ids=["numbers", "names"])
def test_a_title_that_ends_in_a_number_is_not_taken_for_an_edge(graph, caplog):
    content = "Network 2\n" + lines(((*edge, 7) for edge in graph), " ")
    advice = first_advice(refusal(content).cause)
    assert outcome(content, caplog, **advice) == (shape(graph), "")


def test_an_offer_that_takes_two_options_states_both_conditions():
    cause = refusal("My edges\n" + lines((*edge, 7) for edge in WOMEN)).cause
    assert cause.count("divided by ' '") == cause.count("--delimiter space") > 0


def test_the_row_numbers_of_a_printed_frame_are_no_ends(caplog):
    assert outcome(edges(WOMEN).assign(weight=7).to_string(), caplog) == (shape(WOMEN), "")


def test_pairs_in_one_cell_get_a_warning_even_if_the_graph_is_bipartite(caplog):
    content = pd.DataFrame({"edge": [(0, 7), (0, 8), (1, 7)], "w": 3}).to_csv(index=False)
    assert "both ends in one cell" in outcome(content, caplog)[1]


def test_printed_arrays_are_no_lists():
    content = "a,b\nA,\"<StringArray>\n['B', 'C']\nLength: 2, dtype: str\"\n"
    assert "map(list)" in refusal(content).cause


def test_lists_are_split_beside_names_of_two_words(caplog):
    content = edges(WOMEN).groupby("from").agg("|".join).rename_axis("source").to_csv()
    assert "--format adjlist" in refusal(content).cause
    assert outcome(content, caplog, format="adjlist", header=True) == (shape(WOMEN), "")


def test_a_column_of_counts_is_not_taken_for_labels():
    content = pd.DataFrame([[1, 0, 0, 2], [3, 1, 0, 0], [2, 0, 1, 0]]).to_csv()
    assert len(read(content, format="two-mode").tails) == 6


def test_a_frame_that_was_shortened_for_printing_is_refused():
    assert "save it with to_csv" in refusal(str(edges(KARATE))).cause


def test_notes_beside_a_transposed_list_are_not_taken_for_an_edge():
    assert "more than one way" in refusal(write_csv(turned(NAMED).assign(note=["a", "b"]))).cause


def test_a_table_that_r_has_printed_is_refused():
    assert "write.csv" in refusal(" from   to\n<int> <int>\n1:  1  3\n2:  1  4\n").cause


def test_two_headings_above_three_numbers_may_leave_out_the_first(caplog):
    content = write_table(SORTED[["from", "to"]]).replace('"', "")
    assert "pass --columns 2,3" in refusal(content).cause
    assert outcome(content, caplog, columns="2,3") == (shape(KARATE), "")


def test_a_name_of_two_words_does_not_shift_the_headings():
    rows = "".join(f"{k:7}  {u:20}{v}\n" for k, (u, v) in enumerate(WOMEN))
    assert "wider than the header" in refusal("  match  player1  player2\n" + rows).cause


def test_the_index_of_joined_frames_is_no_end(caplog):
    joined = pd.concat([edges(KARATE[:40]), edges(KARATE[40:])]).to_csv(header=False)
    assert "--columns 2,3" in outcome(joined, caplog)[1]


@pytest.mark.parametrize(
    "content",
    [
        "userId,1,2,3,5,8\n1,4,0,0,5,0\n2,0,3,0,0,1\n3,2,0,4,0,0\n4,0,0,0,3,3\n",
        "user,event1,event2,event3\n1,4,2,2\n2,1,3,0\n3,2,5,1\n",
        "site,E1,E2,E3\n0,4,2,2\n1,1,3,0\n2,2,5,1\n",
        "user,E1,E2,E3,E4\n0,4,,1,\n1,,2,,\n2,3,,,5\n3,1,,,\n4,,2,3,\n",
    ],
)
def test_numbered_items_above_numbered_users_are_two_modes(content, caplog):
    assert "--format two-mode" in outcome(content, caplog)[1]
    assert read(content, format="two-mode").to_networkx().size() == 8
