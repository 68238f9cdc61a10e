"""Whatever is wrong with a claim, the page gives the oracle's verdict at the right place."""

import json
from random import Random

import pytest

from lowdiam.formats import read_graph
from lowdiam.model.network import Network
from lowdiam.model.simplifying import simplify
from lowdiam.oracle.judge import Demands
from lowdiam.oracle.reading import read_claim
from lowdiam.testing.case import Case
from lowdiam.testing.cases import random_case
from lowdiam.testing.corruptions import CORRUPTIONS, corrupted
from lowdiam.testing.traces import reference_trace
from lowdiam.view.page import page_of_claim
from lowdiam_spec import Parameters
from tests.oracle.documents import trace_lines, verdict_on
from tests.view.pages import EXAMPLE, opening, page_data, read_lines, write_lines


def assert_opens_at(path, violation):
    data = page_data(path)
    frame, fault = data["frames"][data["opening"]], opening(path)["fault"]
    assert [each for each in data["frames"] if each["fault"]] == [frame]
    assert (fault["rule"], fault["message"]) == (violation["rule"], violation["message"])
    marked = [data["identifiers"][k] for k in fault["witness"]]
    assert {*marked, *fault["unknown"]} == set(map(str, violation["witness"]))
    assert len(frame["toggles"].get("witness", [])) == len(marked)
    return frame["title"]


def title_of_fault(case, lines, path, exact=False):
    given, verdict = case.parameters, verdict_on(case, lines, exact)
    demands = Demands(given.bits, given.bit_order, given.epsilon, exact)
    claim = read_claim(enumerate(lines, 1), "test")
    path.write_text(page_of_claim(Network.of_graph(case.graph), claim, demands, "test"), "utf-8")
    fault = verdict.violation
    return fault, fault and assert_opens_at(path, verdict.to_json()["violation"])


def check_corruptions(seeds, path, *, once):
    seen = set()
    for rng in map(Random, seeds):
        case = random_case(rng, 40)
        if case.parameters.bits > 8 or (once and seen == set(CORRUPTIONS)):
            continue
        for corruption, trace in corrupted(case, reference_trace(case), rng):
            if once and corruption.name in seen:
                continue
            seen.add(corruption.name)
            fault, title = title_of_fault(case, trace_lines(case, trace), path)
            if fault.rule.startswith("bfs."):
                assert title == f"Phase {fault.phase}, BFS forest"
            elif fault.rule == "trace.result":
                assert title == "Clustering"
            elif fault.rule.startswith("step.") and fault.rule != "step.limit":
                assert title == f"Phase {fault.phase}, step {fault.step}"
    assert seen == set(CORRUPTIONS)


def test_every_kind_of_corruption(tmp_path):
    check_corruptions(range(25), tmp_path / "page.html", once=True)


@pytest.mark.campaign
def test_many_corruptions(tmp_path):
    check_corruptions(range(60), tmp_path / "page.html", once=False)


def straying_at(node):
    return lambda v, options: max(options) if v == node else min(options)


def test_exact_opens_at_the_first_other_choice_and_goes_on(tmp_path):
    rules, path = set(), tmp_path / "page.html"
    case = Case(simplify(read_graph("@grid:4x5"), "random").graph, Parameters(5))
    for node in case.graph.nodes:
        lines = trace_lines(case, reference_trace(case, straying_at(node)))
        fault, title = title_of_fault(case, lines, path, exact=True)
        if fault:
            rules.add(fault.rule)
            place = f"Phase {fault.phase}, "
            assert title in (f"{place}step {fault.step or 0}", f"{place}end")
            assert page_data(path)["frames"][-1]["title"] == "Clustering"
    assert rules == {"canonical.parent", "canonical.target"}


def second_color(lines):
    return lines.index({"color": 1})


def lose_a_proposal(lines):
    next(line for line in lines[second_color(lines) :] if "step" in line)["proposals"].pop()


def lose_the_second_color(lines):
    del lines[second_color(lines) : -1]


def add_node(cluster, node):
    cluster.pop("parents")
    cluster["nodes"].append(node)


def first_cluster(lines):
    return lines[-1]["clusters"][0]


TRACES = [
    ("cluster", lambda lines: lines[0].update(bits=2), "identifiers.fit", "Before phase 0"),
    ("cluster", lambda lines: lines[-1].update(nodes=7), "header.graph", "Clustering"),
    ("cluster", lambda lines: lines.pop(1), "trace.phases", "Before phase 0"),
    (
        "cluster",
        lambda lines: lines[1]["forest"].append([999, 0]),
        "bfs.nodes",
        "Phase 0, BFS forest",
    ),
    (
        "cluster",
        lambda lines: lines[2]["deleted"].append(2**70),
        "step.deletion",
        "Phase 0, step 0",
    ),
    ("cluster", lambda lines: lines.pop(2), "trace.steps", "Phase 0, step 0"),
    ("decompose", lose_a_proposal, "step.proposers", "Colour 1, phase 0, step 0"),
    ("decompose", lose_the_second_color, "trace.colors", "Colour 0, phase 5, end"),
    ("decompose", lambda lines: lines.pop(1), "trace.colors", "Before phase 0"),
    ("decompose", lambda lines: lines[-1]["colors"].reverse(), "trace.result", "Decomposition"),
]
RESULTS = [
    (lambda lines: add_node(first_cluster(lines), 999), "clustering.nodes"),
    (lambda lines: add_node(first_cluster(lines), 1), "clustering.disjoint"),
    (lambda lines: add_node(first_cluster(lines), 27), "theorem.separated"),
    (lambda lines: first_cluster(lines)["parents"].pop(), "certificate.length"),
    (lambda lines: first_cluster(lines)["parents"].__setitem__(0, 0), "forest.rooted"),
    (lambda lines: first_cluster(lines).update(terminal=999), "certificate.tree"),
    (lambda lines: lines[-1]["clusters"].clear(), "theorem.coverage"),
]


def assert_agrees_with_check(cli, lines, rule, title):
    write_lines("claim.json", lines)
    violation = json.loads(cli("check", *EXAMPLE, "claim.json", "--json")[1])["violation"]
    status, output, _ = cli("view", *EXAMPLE, "claim.json", "-o", "page.html")
    assert (status, violation["rule"]) == (1, rule)
    assert violation["message"] in output
    assert assert_opens_at("page.html", violation) == title


@pytest.mark.parametrize(("command", "damage", "rule", "title"), TRACES)
def test_faults_of_whole_traces(cli, command, damage, rule, title):
    cli(command, *EXAMPLE, "--trace", "trace.jsonl", "--contracts", "off")
    damage(lines := read_lines("trace.jsonl"))
    assert_agrees_with_check(cli, lines, rule, title)


@pytest.mark.parametrize(("damage", "rule"), RESULTS)
def test_faults_of_results(cli, damage, rule):
    lines = [json.loads(cli("cluster", *EXAMPLE, "--json", "--contracts", "off")[1])]
    damage(lines)
    assert_agrees_with_check(cli, lines, rule, "Clustering")


@pytest.mark.parametrize(
    ("claim", "title"),
    [
        ({"independent_set": [0, 1, 9]}, "Independent set"),
        ({"coloring": [[0, 7], [1, 7]]}, "Colouring"),
    ],
)
def test_faults_of_applications(cli, claim, title):
    write_lines("claim.json", [claim])
    violation = json.loads(cli("check", "@path:2", "claim.json", "--json")[1])["violation"]
    assert cli("view", "@path:2", "claim.json", "-o", "page.html")[0] == 1
    assert assert_opens_at("page.html", violation) == title


def test_steps_with_no_proposer_change_nothing(cli):
    cli("cluster", "@path:9", "--trace", "trace.jsonl")
    cli("view", "@path:9", "trace.jsonl", "-o", "short.html")
    lines = read_lines("trace.jsonl")
    lines[-1:-1] = [{"step": step, "proposals": [], "deleted": []} for step in (20, 31)]
    assert cli("view", "@path:9", write_lines("trace.jsonl", lines), "-o", "long.html")[0] == 0
    assert page_data("long.html") == page_data("short.html")


def test_above_the_limit_the_page_holds_the_verdict():
    claim = read_claim(iter([(1, {"clusters": []})]), "test")
    html = page_of_claim(simplify(read_graph("@path:5001")), claim, Demands(), "test")
    assert "theorem.coverage" in html
    assert "pictures stop at 5,000 nodes" in html
