"""A fault in the node program is caught from outside, at the level that was asked for."""

import json

import networkx as nx
import pytest

import lowdiam
from lowdiam.cli import main
from lowdiam.distributed.role import Role
from lowdiam.distributed.schedule import Schedule
from lowdiam_spec import Forest, RuleBroken
from lowdiam_spec.rules.congest import congest_views

KARATE = nx.Graph(nx.karate_club_graph().edges)


def broken_rule(contracts="step", call=lowdiam.cluster):
    with pytest.raises(RuleBroken) as caught:
        call(KARATE, engine="congest", contracts=contracts)
    return caught.value.violation.rule


def test_always_accepting_breaks_a_step_rule(monkeypatch):
    answer = Role._answer
    monkeypatch.setattr(Role, "_answer", lambda self, grows: answer(self, True))
    assert broken_rule() == "step.decision"


def test_always_declining_breaks_the_theorem(monkeypatch):
    answer = Role._answer
    monkeypatch.setattr(Role, "_answer", lambda self, grows: answer(self, False))
    assert broken_rule("result") == "theorem.coverage"
    assert broken_rule("phase") == "deletion.claim"
    assert lowdiam.cluster(KARATE, engine="congest", contracts="off").report.checks == {}


@pytest.mark.parametrize("level", ["step", "phase"])
def test_a_wrong_belief_is_caught_though_the_forest_is_right(monkeypatch, level):
    turn = Role._turn_red
    monkeypatch.setattr(
        Role, "_turn_red", lambda self, parent, root, depth: turn(self, parent, root ^ 1, depth)
    )
    assert broken_rule(level) == "congest.views"


def test_views_must_come_from_exactly_the_living():
    forest, views = Forest({0: None, 1: 0}), {0: (None, 0, 0), 1: (0, 0, 1)}
    assert congest_views(forest, views) is None
    assert "deleted" in congest_views(forest, {0: views[0]}).message
    assert "alive" in congest_views(forest, {**views, 2: (None, 2, 0)}).message


@pytest.mark.parametrize("call", [lowdiam.cluster, lowdiam.decompose])
def test_one_round_too_many_breaks_the_postcondition(monkeypatch, call):
    monkeypatch.setattr(Schedule, "search_rounds", property(lambda self: self.census_due + 2))
    assert broken_rule("result", call) == "congest.rounds"


def test_too_few_colours_break_the_corollary(monkeypatch):
    of = Schedule.of
    monkeypatch.setattr(Schedule, "of", lambda parameters, decompose: of(parameters, False))
    assert broken_rule("result", lowdiam.decompose) == "decomposition.complete"


@pytest.mark.parametrize("command", ["cluster", "decompose"])
def test_the_command_gives_the_references_files_and_the_network_figures(command, tmp_path, capsys):
    documents = {}
    for engine in ("reference", "congest"):
        trace = str(tmp_path / engine)
        with pytest.raises(SystemExit, match="0"):
            main([command, "@karate", "--engine", engine, "--json", "--trace", trace])
        documents[engine] = json.loads(capsys.readouterr().out)
        assert documents[engine].pop("report")["engine"] == engine
    assert (tmp_path / "congest").read_bytes() == (tmp_path / "reference").read_bytes()
    network = documents["congest"].pop("network")
    assert documents["congest"] == documents["reference"]
    result = getattr(lowdiam, command)(KARATE, engine="congest")
    assert network == vars(result.network)
    assert 0 < network["active_rounds"] < network["messages"] < network["scheduled_rounds"]
    assert (network["max_message_bits"], network["bandwidth_bits"]) == (16, 20)
    assert f"{network['scheduled_rounds']:,} rounds" in str(result)


@pytest.mark.campaign
def test_the_power_grid(shared_graphs):
    graph = lowdiam.read_graph(shared_graphs / "power.graph")
    assert lowdiam.decompose(graph, engine="congest").colors == lowdiam.decompose(graph).colors
