import csv
import json
from random import Random

import networkx as nx
import pytest

import lowdiam
from lowdiam import ContractViolation, InputError
from lowdiam.applications import passes
from lowdiam.applications.program import GreedyNode
from lowdiam.cli import main
from lowdiam.testing.cases import random_case

KARATE = nx.Graph(nx.karate_club_graph().edges)


def hard_graphs(count):
    for seed in range(count):
        case = random_case(Random(seed), 48)
        graph = nx.Graph(case.graph.edges())
        graph.add_nodes_from(case.graph.nodes)
        given = case.parameters
        yield graph, {"bits": given.bits, "bit_order": given.bit_order, "epsilon": given.epsilon}


def digest(node, decided):
    """A value that shows any difference in what the rule was told."""
    return hash((node, *decided.items()))


def test_a_pass_equals_the_sequential_one_by_colour_and_identifier():
    colors = set()
    for graph, options in hard_graphs(60):
        decomposition = lowdiam.decompose(graph, contracts="off", **options)
        expected = {}
        for v in sorted(graph, key=lambda v: (decomposition.color_of[v], v)):
            expected[v] = digest(v, {w: expected[w] for w in sorted(graph[v]) if w in expected})
        result = lowdiam.greedy(decomposition, digest)
        assert result.values == expected
        radius, used = result.report.achieved["radius"], len(decomposition.colors)
        assert 2 * radius <= result.network.scheduled_rounds <= used * (2 * radius + 1) + 1
        colors.add(used)
    assert {1, 2} <= colors


def test_the_two_instances_by_independent_checks():
    for graph, options in hard_graphs(25):
        chosen = lowdiam.mis(graph, contracts="result", **options).independent_set
        assert graph.subgraph(chosen).number_of_edges() == 0
        assert nx.is_dominating_set(graph, chosen)
        color = lowdiam.color(graph, contracts="result", **options).coloring
        assert all(color[v] != color[w] for v, w in graph.edges)
        assert all(0 <= color[v] <= graph.degree[v] for v in graph)


def test_the_rule_and_the_result_speak_in_the_callers_names():
    graph = nx.Graph([("ada", "bob"), ("bob", ("c", 1))])
    graph.add_node("eve")
    result = lowdiam.greedy(lowdiam.decompose(graph), lambda node, decided: (node, set(decided)))
    for v, w in graph.edges:
        assert (v in result.values[w][1]) != (w in result.values[v][1])
    assert all(result.values[v][0] == v for v in graph)
    assert "eve" in lowdiam.mis(graph).independent_set


def test_the_counted_rounds_on_a_path():
    # One cluster of depth 3: a round of greetings, three up, three down, and the last arrival.
    network = lowdiam.mis(nx.Graph([(0, 2), (2, 3), (3, 1)])).network
    assert (network.scheduled_rounds, network.messages, network.bandwidth_bits) == (8, 12, None)


def test_the_empty_graph():
    assert lowdiam.mis(nx.Graph()).to_json()["independent_set"] == []
    assert "0 of the 1 colour allowed" in str(lowdiam.color(nx.Graph()))


@pytest.mark.parametrize(
    ("call", "name", "fault", "rule"),
    [
        (lowdiam.mis, "joins_set", lambda v, near: True, "mis.independent"),
        (lowdiam.mis, "joins_set", lambda v, near: not near, "mis.maximal"),
        (lowdiam.color, "first_free_color", lambda v, near: 0, "coloring.proper"),
        (lowdiam.color, "first_free_color", lambda v, near: v, "coloring.palette"),
    ],
)
def test_a_wrong_rule_breaks_a_postcondition(monkeypatch, call, name, fault, rule):
    assert call(KARATE).report.checks[rule] == 1
    monkeypatch.setattr(passes, name, fault)
    with pytest.raises(ContractViolation, match=rule):
        call(KARATE, contracts="result")
    assert call(KARATE, contracts="off").report.checks == {}


def test_a_slow_pass_breaks_the_round_bound(monkeypatch):
    act = GreedyNode.act

    def linger(self, now, inbox):
        act(self, now, inbox)
        self.wake_at(15 if now < 15 else None)

    monkeypatch.setattr(GreedyNode, "act", linger)
    with pytest.raises(ContractViolation, match=r"16 rounds.*allow 15") as caught:
        lowdiam.mis(KARATE)
    assert caught.value.violation.rule == "local.rounds"


def test_what_is_no_strong_decomposition_is_refused():
    with pytest.raises(InputError, match="not ClusteringResult"):
        lowdiam.greedy(lowdiam.cluster(KARATE), digest)
    with pytest.raises(InputError, match="weak"):
        lowdiam.greedy(lowdiam.decompose(KARATE, algorithm="weak"), digest)
    with pytest.raises(InputError, match="weak"):
        lowdiam.color(KARATE, algorithm="weak")


@pytest.mark.parametrize("engine", ["reference", "congest"])
@pytest.mark.parametrize(
    ("command", "kind", "column"), [("mis", "mis", "in_set"), ("color", "coloring", "color")]
)
def test_the_commands(command, kind, column, engine, tmp_path, capsys):
    result = getattr(lowdiam, command)(KARATE, engine=engine)
    table, file = tmp_path / "out.csv", tmp_path / "out.json"
    with pytest.raises(SystemExit, match="0"):
        main([command, "@karate", "--engine", engine, "--json", "-o", str(table)])
    document = json.loads(capsys.readouterr().out)
    with pytest.raises(SystemExit, match="0"):
        main([command, "@karate", "--engine", engine, "-o", str(file)])
    assert capsys.readouterr().out == f"{result}\n"
    assert document == result.to_json() == json.loads(file.read_text())
    assert document["format"] == f"lowdiam.{kind}/1"
    assert document["network"] == vars(result.network)
    assert ("decomposition_network" in document) == (engine == "congest")
    if command == "mis":
        assert document["independent_set"] == sorted(result.independent_set)
    else:
        assert document["coloring"] == [[v, result.coloring[v]] for v in range(34)]
    rows = [[str(v), str(int(result.values[v]))] for v in range(34)]
    assert list(csv.reader(table.read_text().splitlines())) == [["node", column], *rows]
    assert lowdiam.check(KARATE, file).valid
    assert lowdiam.check(KARATE, table).valid
