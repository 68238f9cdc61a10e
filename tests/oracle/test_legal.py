"""A bare result is judged as this algorithm's: every legal one passes, and no other."""

import json
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path
from random import Random

import networkx as nx
import pytest

import lowdiam
from lowdiam import reference
from lowdiam.checks.contracts import UNCHECKED
from lowdiam.model.network import Network
from lowdiam.oracle.legal import judge
from lowdiam.oracle.legal.judge import judge_legal
from lowdiam.oracle.legal.search import REACHED, UNDECIDED, Search
from lowdiam.oracle.values import claim_of
from lowdiam.sweep.explore import _Explorer, _Ways
from lowdiam.testing import gadgets
from lowdiam.testing.cases import random_case
from lowdiam_spec import BitOrder, Graph, Parameters, Terminals


def explored(graph, parameters):
    """The deleted nodes and the terminals of every run, by the sweep's literal explorer."""
    explorer, layer = _Explorer(True), {Terminals.initial(graph, parameters): _Ways(1, ())}
    explorer.contracts = UNCHECKED
    for _ in range(parameters.bits):
        layer = explorer._phase(layer)
    return {(graph.nodes - last.living, last.members) for last in layer}


def agrees_with_the_explorer(graph, parameters):
    ids, expected = sorted(graph.nodes), explored(graph, parameters)
    network, everything = Network.of_graph(graph), frozenset(range(len(ids)))

    def named(positions):
        return frozenset(ids[k] for k in positions)

    search = Search(network, parameters, float("inf"))
    pieces = list(search.pieces(everything, everything))
    listed = product(*(search.results(piece)[0] for piece in pieces))
    found = {tuple(named(k for part in parts for k in part[i]) for i in (0, 1)) for parts in listed}
    assert found == expected, (graph.edges(), parameters)
    # The search with a goal prunes, so it is asked about each result and its near misses too.
    near = {(lost ^ {v}, frozenset()) for lost, _ in expected for v in ids}
    near |= {(lost, frozenset([v])) for lost, _ in expected for v in ids if v not in lost}
    for lost, terminals in expected | near:
        kept, stated = (
            {k for k in everything if ids[k] in s} for s in (graph.nodes - lost, terminals)
        )
        search = Search(network, parameters, float("inf"))
        fates = {search.fate(piece, kept, stated) for piece in pieces}
        possible = any(lost == gone and terminals <= roots for gone, roots in expected)
        assert UNDECIDED not in fates and (fates <= {REACHED}) == possible
    return len(expected)


def all_graphs(size):
    pairs = list(combinations(range(size), 2))
    for code in range(1 << len(pairs)):
        yield Graph.of(range(size), [pair for k, pair in enumerate(pairs) if code >> k & 1])


# With this epsilon a tree of four declines, so that small graphs lose nodes.
STRICT = Fraction(9, 10)


def random_graphs(count, seed):
    rng = Random(seed)
    for _ in range(count):
        size = rng.randint(7, 13)
        ids = rng.sample(range(16), size)
        edges = {
            (ids[rng.randrange(v)], ids[v])
            for v in [*range(1, size), *rng.sample(range(1, size), 3)]
        }
        yield Graph.of(ids, edges), Parameters(4, rng.choice(list(BitOrder)), STRICT)


def test_the_results_are_the_explorers_on_all_graphs_of_four_nodes():
    for graph in all_graphs(4):
        agrees_with_the_explorer(graph, Parameters(2, epsilon=STRICT))


def test_the_results_are_the_explorers_where_choices_matter():
    counts = [agrees_with_the_explorer(*each) for each in random_graphs(25, 0)]
    assert sum(count > 1 for count in counts) >= 4


@pytest.mark.campaign
def test_the_results_are_the_explorers_on_all_graphs_of_up_to_six_nodes():
    for size in range(7):
        for graph in all_graphs(size):
            agrees_with_the_explorer(graph, Parameters(3, epsilon=STRICT))


@pytest.mark.campaign
def test_the_results_are_the_explorers_on_many_larger_graphs():
    assert max(agrees_with_the_explorer(*each) for each in random_graphs(1000, 1)) > 4


@pytest.mark.parametrize("cases", [30, pytest.param(20_000, marks=pytest.mark.campaign)])
def test_runs_with_random_choices_are_never_rejected(cases):
    rng, decided = Random(cases), 0
    for _ in range(cases):
        case = random_case(rng, 40)
        network = Network.of_graph(case.graph)
        for _ in range(5):
            policy = reference.seeded(rng.getrandbits(32))
            result = reference.cluster(case.graph, case.parameters, policy, UNCHECKED)
            decided += judge_legal(network, case.parameters, claim_of(result), 60_000)
    print(f"{decided} of {5 * cases} decided")
    assert decided > 0.95 * 5 * cases


def ask(case, clusters, **options):
    bits = case.parameters.bits
    return lowdiam.check(case.graph, clusters, bits=bits, legal=True, **options)


def test_a_result_that_only_meets_the_theorem_is_rejected():
    case = gadgets.offer_under_threshold()
    [lost] = case.graph.nodes - reference.cluster(case.graph, case.parameters).nodes
    assert lowdiam.check(case.graph, [case.graph.nodes])
    verdict = ask(case, [case.graph.nodes])
    assert (verdict.violation.rule, verdict.violation.witness) == ("result.reachable", (lost,))
    assert (verdict.question, verdict.violation.phase) == ("legal-result", 2)
    assert f"every legal run deletes {{{lost}}}" in verdict.violation.message
    passed = ask(case, [case.graph.nodes - {lost}])
    assert (passed.valid, passed.question, passed.undecided) == (True, "legal-result", False)


def test_a_rejection_lists_the_possible_results():
    case = gadgets.proposer_between_trees()
    results = {lost for lost, _ in explored(case.graph, case.parameters)}
    assert results == set(map(frozenset, [(), (2,), (8,), (2, 8)]))
    message = ask(case, [case.graph.nodes - {26}]).violation.message
    assert "deletes {26}, but every legal run deletes nothing or " in message
    assert all(f"or deletes {lost}" in message for lost in ("{2}", "{8}", "{2, 8}"))


def test_a_stated_terminal_must_be_possible():
    edge = nx.path_graph(2)
    assert lowdiam.check(edge, {"clusters": [{"nodes": [0, 1], "terminal": 0}]}, legal=True)
    wrong = lowdiam.check(edge, {"clusters": [{"nodes": [0, 1], "terminal": 1}]}, legal=True)
    assert wrong.violation.witness == (1,)


def test_each_colour_of_a_decomposition_is_a_run_on_what_is_left():
    graph = nx.grid_2d_graph(9, 14)
    assert lowdiam.check(graph, lowdiam.decompose(graph), legal=True).question == "legal-result"
    split = {"colors": [{"clusters": [{"nodes": [0, 1, 2]}]}, {"clusters": [{"nodes": [3]}]}]}
    assert lowdiam.check(nx.path_graph(4), split)
    assert "in colour 0" in lowdiam.check(nx.path_graph(4), split, legal=True).violation.message


def test_past_the_budget_the_answer_is_undecided(cli, monkeypatch):
    ids = Random(0).sample(range(400), 400)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(20, 20))
    graph = Graph.of(ids, [(ids[v], ids[w]) for v, w in grid.edges])
    Path("g.txt").write_text("".join(f"{v} {w}\n" for v, w in graph.edges()))
    monkeypatch.setattr(judge.with_legal, "__defaults__", (0,))
    for policy, status in ((reference.canonical, 0), (reference.seeded(1), 3)):
        result = reference.cluster(graph, Parameters(9), policy, UNCHECKED)
        clusters = [{"nodes": list(each.nodes)} for each in result.clusters]
        Path("r.json").write_text(json.dumps({"clusters": clusters}))
        found, out, _ = cli("check", "g.txt", "r.json", "--legal")
        assert (found, out.startswith("Undecided")) == (status, status == 3)


def test_on_a_very_large_graph_the_engine_finds_the_canonical_result(monkeypatch):
    monkeypatch.setattr(judge, "_WORTH_AN_ENGINE", 0)
    monkeypatch.setattr(judge.ENGINE, "started", True)
    wrong = {"clusters": [{"nodes": [0, 1], "terminal": 1}]}
    assert not lowdiam.check(nx.path_graph(2), wrong, legal=True)
    monkeypatch.setattr(judge, "judge_legal", lambda *_: False)
    assert lowdiam.check(nx.path_graph(4), [range(4)], legal=True).question == "legal-result"
    assert lowdiam.check(nx.path_graph(4), [range(3)], legal=True).undecided


@pytest.mark.parametrize("more", [{"weak": True}, {"kind": "mis"}])
def test_it_applies_to_this_algorithms_clusters_only(more):
    with pytest.raises(lowdiam.InputError, match="--legal"):
        lowdiam.check(nx.path_graph(2), {0: 1, 1: 0}, legal=True, **more)
