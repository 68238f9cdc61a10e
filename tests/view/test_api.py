"""`show`, and a verdict in a notebook."""

import copy
import dataclasses
import pickle
from math import dist
from pathlib import Path

import networkx as nx
import pytest

import lowdiam
from lowdiam import InputError
from lowdiam.view import show
from tests.view.pages import MARKUP, opening, page_data, read_lines, svg_layers, svg_texts

pytestmark = pytest.mark.usefixtures("cli")  # It gives each test a folder of its own.

TRIANGLE = {"a": (0, 0), "b": (4, 0), "c": (0, 3)}


def places(graph, claim=None, **options):
    show(graph, claim, **options).write("run.html")
    data = page_data("run.html")
    return dict(zip(data["names"] or data["identifiers"], data["places"], strict=True))


def assert_is_the_triangle(at):
    a, b, c = (at[name] for name in "abc")
    assert a[1] == b[1] > c[1] and b[0] > a[0] == c[0]
    assert dist(a, b) / dist(a, c) == pytest.approx(4 / 3, abs=0.03)


def picture_in(html):
    return html[html.index("<svg") : html.index("</svg>") + 6]


def test_it_writes_what_the_command_writes(cli):
    view = show(lowdiam.read_graph("@karate"), phase=3, step=1, title="@karate")
    for ending in ("html", "svg"):
        cli("view", "@karate", "--phase", 3, "--step", 1, "-o", f"command.{ending}")
        view.write(Path(f"python.{ending}"))
        assert Path(f"python.{ending}").read_bytes() == Path(f"command.{ending}").read_bytes()
    assert repr(view) == "<View: Valid: the trace takes legal steps.>"


def test_a_claim_gets_the_verdict_of_check():
    graph = nx.path_graph("abcdef")
    for claim in (lowdiam.cluster(graph, ids="random", seed=3), [{"a", "b"}, {"c", "d"}]):
        view = show(graph, claim)
        assert view.verdict == lowdiam.check(graph, claim)
    view.write("run.html")
    assert opening("run.html")["fault"]["rule"] == view.verdict.violation.rule


def test_it_never_writes_over_an_input():
    graph = nx.path_graph(3)
    lowdiam.cluster(graph, trace="trace.html")
    with pytest.raises(InputError, match="also an input"):
        show(graph, Path("trace.html")).write("trace.html")


@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_positions_keep_their_shape_at_any_scale(scale):
    graph = nx.path_graph("abc")
    pos = {name: (x * scale, y * scale) for name, (x, y) in TRIANGLE.items()}
    assert_is_the_triangle(places(graph, pos=pos, ids="random", seed=1))


def test_positions_come_from_node_data_or_from_the_file(cli):
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, TRIANGLE, "where")
    assert_is_the_triangle(places(graph, pos="where"))
    for name, (x, y) in TRIANGLE.items():
        graph.nodes[name].clear()
        graph.nodes[name].update(x=x, y=y)
    nx.write_graphml(graph, "graph.graphml")
    read = lowdiam.read_graph("graph.graphml")
    assert_is_the_triangle(places(read))
    renumbered = lowdiam.cluster(read, ids={"a": 7, "b": 2, "c": 4}).to_json()
    assert_is_the_triangle(places(read, renumbered))
    line = places(read, pos=False)
    assert len({y for _, y in line.values()}) == 1
    cli("view", "graph.graphml", "--no-positions", "-o", "plain.html")
    assert page_data("plain.html")["places"] == list(line.values())


def test_node_data_called_pos_is_used_unless_it_holds_something_else():
    graph = nx.path_graph("abc")
    plain = places(graph)
    nx.set_node_attributes(graph, TRIANGLE, "pos")
    assert_is_the_triangle(places(graph))
    assert places(graph, pos=False) == plain
    graph.nodes["b"]["pos"] = "noun"
    assert places(graph) == plain


def test_a_small_graph_is_labelled_even_when_it_is_drawn_small():
    pos = [(v, 0) for v in range(28)]
    assert set(map(str, range(28))) < set(svg_texts(show(nx.path_graph(28), pos=pos).svg))


def test_a_cut_identifier_is_followed_by_the_number_that_names_its_node():
    show(nx.path_graph([7, 8, 10**9]), ids={7: 2**40, 8: 3, 10**9: 10**9}).write("run.html")
    assert page_data("run.html")["labels"] == ["3", "…00000", "…27776 (7)"]


def test_nodes_in_one_place_are_parted():
    at = places(nx.path_graph(4), pos=[(0, 0), (0, 0), (1e-9, 0), (5, 5)])
    assert all(dist(at[v], at[w]) > 24 for v in at for w in at if v != w)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"pos": {"a": (0, 0), "b": (1, 1)}}, "no position for node 'c'"),
        ({"pos": "absent"}, "no node has data of that name"),
        ({"pos": nx.spring_layout}, "must map each node"),
        ({"pos": True}, "must map each node"),
        ({"pos": TRIANGLE | {"c": (1, float("nan"))}}, "node 'c' two finite numbers"),
        ({"pos": TRIANGLE | {"c": (1, 2, 3)}}, "two finite numbers"),
        ({"pos": TRIANGLE | {"c": "12"}}, "two finite numbers"),
        ({"pos": dict.fromkeys("abc", (1, 1))}, "the same place"),
        ({"phase": 2}, "there is no phase 2"),
        ({"kind": "tree"}, "tree"),
        ({"kind": "mis"}, "make it with `mis` or `color`"),
    ],
)
def test_bad_arguments_are_refused_at_once(options, cause):
    with pytest.raises(InputError, match=cause):
        show(nx.path_graph("abc"), **options)


def test_a_verdict_shows_the_step_at_fault():
    graph = nx.path_graph(9)
    lowdiam.cluster(graph, trace="trace.jsonl")
    lines = read_lines("trace.jsonl")
    lines[2]["deleted"].append(3)
    verdict = lowdiam.check(graph, iter(lines))
    html = verdict._repr_html_()
    assert "step.deletion" in html and html == verdict._repr_html_()
    assert svg_texts(picture_in(html))[0] == "Phase 0, step 0"
    assert len(svg_layers(picture_in(html))["witness"]) == len(verdict.violation.witness)


def test_a_verdict_stays_a_plain_value():
    graph, claim = nx.path_graph(4), [{0, 1}, {2, 3}]
    verdict = lowdiam.check(graph, claim)
    bare = dataclasses.replace(verdict)
    assert "<svg" in verdict._repr_html_() and "<svg" not in bare._repr_html_()
    assert pickle.dumps(verdict) == pickle.dumps(bare)
    for other in (bare, pickle.loads(pickle.dumps(verdict)), copy.deepcopy(verdict)):
        assert (other, hash(other), repr(other)) == (verdict, hash(verdict), repr(verdict))


def test_a_valid_or_large_verdict_has_only_words():
    for nodes, claim, lead in ((2, [{0, 1}], "Valid"), (1001, [{0}], "Invalid")):
        html = lowdiam.check(nx.path_graph(nodes), claim)._repr_html_()
        assert lead in html and "<svg" not in html


def test_a_verdict_shows_names_as_text():
    html = lowdiam.check(nx.path_graph(MARKUP), [{name} for name in MARKUP])._repr_html_()
    assert "&lt;" in html and "<script" not in html and "<img" not in html
    assert svg_texts(picture_in(html))
