"""Each rung drives its quantity to the value in its name, where that decides the result."""

import json
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import get_args

import pytest
from jsonschema import Draft202012Validator

import lowdiam
from lowdiam import reference
from lowdiam.checks.contracts import UNCHECKED
from lowdiam.formats.graphs import parse_request
from lowdiam.model.network import Network
from lowdiam.oracle.legal.search import Search
from lowdiam.reference import Transition
from lowdiam.testing import climbing
from lowdiam.testing.ladder.families import FAMILIES
from lowdiam.testing.ladder.family import Style
from lowdiam.testing.ladder.rungs import _of
from lowdiam.testing.limits import Limits
from lowdiam.testing.mutants import MUTANTS
from lowdiam.testing.quantities import QUANTITIES, measure
from lowdiam.testing.transcription import Transcription
from lowdiam_spec import BitOrder, Clustering, Forest, PhaseState
from tests.testing.support import sample

PLANNED = [family for family in FAMILIES.values() if family.quantity]


def keeps_its_promises(rung):
    request = rung.request()
    network, given, quantity = request.network, request.parameters, rung.family.quantity
    assert len(request.nodes) <= rung.draft.nodes and rung.limits.allow(len(request.nodes), given)
    assert len(set(request.edges)) == len(request.edges) and list(request.edges) == sorted(
        request.edges
    )
    if quantity:
        # The trees around it may drive the quantity further, but never less far.
        measured = measure(network, given)
        assert all(measured[name] >= value for name, value in request.built_for.items()), rung.name
        search, nodes = Search(network, given, 1e7), frozenset(range(network.node_count))
        for piece in search.pieces(nodes, nodes):
            results, complete = search.results(piece, 2)
            assert complete and len(results) == 1, rung.name


@pytest.mark.parametrize("max_nodes", [100, pytest.param(100_000, marks=pytest.mark.campaign)])
def test_a_rung_reaches_its_value_and_has_one_possible_result(max_nodes):
    for rung in climbing.ladder(max_nodes=max_nodes, vary=True):
        keeps_its_promises(rung)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_so_does_a_random_variation(family):
    rng, built = Random(0), 0
    for _ in range(6):
        order, epsilon = rng.choice(list(BitOrder)), Fraction(rng.randint(4, 9), 10)
        limits = Limits(order, epsilon, max_bits=rng.choice((31, 70)), max_nodes=1600)
        if rung := family.rung(
            rng.choice((17, 25, 150)), limits, rng.getrandbits(32), rng.choice(get_args(Style))
        ):
            keeps_its_promises(rung)
            built += 1
    assert built


@pytest.mark.parametrize(
    "name",
    [
        "degree",
        "children",
        "tree-size",
        "edges",
        "nodes",
        "bfs-depth",
        "step-number",
        "subtree-depth",
        "deleted-depth",
        "deleted-size",
        "subtree-size",
    ],
)
def test_the_value_is_met_exactly(name):
    family = FAMILIES[name]
    for x in (63, 64, 65):
        assert climbing.measure(family.rung(x, Limits()).case())[family.quantity] == x


def test_the_ladder_crosses_each_power_that_its_nodes_allow():
    names = {rung.name for rung in climbing.ladder()}
    tops = dict.fromkeys(["nodes", "clusters", "tree-size", "degree", "children"], 16)
    tops |= {"offer": 12, "proposers": 12, "subtree-size": 12, "edges": 20, "deleted": 14}
    tops |= {"steps": 10, "declining-trees": 10, "step-number": 8, "step-subtrees": 8}
    tops |= {"bfs-depth": 12, "subtree-depth": 12, "deleted-size": 9, "deleted-depth": 10}
    for name, top in tops.items():
        assert {f"{name}-{x}" for x in (255, 256, 257, 2**top + 1)} <= names
    assert {"nodes-65536", "proposers-65536", "deleted-size-2701", "step-number-401"} <= names
    assert {"nodes-100000-wide", "ties-2049-wide", "declining-trees-129-late"} <= names
    assert {f"phase-number-{phase}" for phase in range(31)} <= names
    assert {family.quantity for family in PLANNED} == set(QUANTITIES)


def test_a_costly_rung_is_left_out_only_where_a_larger_one_fits():
    def edges(max_nodes):
        rungs = _of(FAMILIES["edges"], Limits(max_nodes=max_nodes))
        return [rung.value - 1 for rung in rungs[-2:]]

    assert (edges(1_000), edges(2_000)) == ([2**17, 2**18], [2**17, 2**20])


def margins(case):
    """For each phase but the first, by how many nodes each red tree could be larger and accept."""
    found = defaultdict(list)
    for event in reference.run(case.graph, case.parameters, contracts=UNCHECKED):
        if isinstance(event, Transition) and event.before.phase:
            forest, bits = event.before.forest, case.parameters.bits
            for root, offer in sorted(event.step.offers(forest).items()):
                found[event.before.phase].append(2 * bits * offer - forest.size[root])
    return found


def test_ties_are_close_in_every_phase_that_has_room():
    case = FAMILIES["ties"].rung(400, Limits()).case()
    found = margins(case)
    assert list(found) == list(range(1, case.parameters.bits - 2))
    assert all(each[1::2] == [0, -1] for each in found.values())


def test_the_node_that_a_search_moves_decides_for_both_trees():
    assert margins(FAMILIES["resized"].rung(200, Limits()).case())[2] == [0, -1]


def literally(case):
    """Some of the quantities, read off the reference's own values."""
    found = dict.fromkeys(["bfs_depth", "tree_size", "offer", "subtree_size", "deleted_size"], 0)

    def note(name, values):
        found[name] = max([found[name], *values])

    for event in reference.run(case.graph, case.parameters, contracts=UNCHECKED):
        if isinstance(event, PhaseState):
            note("bfs_depth", event.forest.depth.values())
        elif isinstance(event, Transition):
            size, step = event.before.forest.size, event.step
            offers = step.offers(event.before.forest)
            note("offer", offers.values())
            note("tree_size", map(size.get, offers))
            note("subtree_size", (size[p.proposer] for p in step.proposals))
            note("deleted_size", (size[p.proposer] for p in step.proposals if not p.accepted))
            found["phase_number"] = event.before.phase
        elif isinstance(event, Clustering):
            found["clusters"] = len(event.clusters)
    return found


def test_the_measures_are_those_of_the_reference():
    for case in sample(600)[:60]:
        assert literally(case).items() <= climbing.measure(case).items(), case


class FiveBitSubtrees(Transcription):
    def weight(self, subtree):
        return len(subtree) % 32


def test_a_python_function_is_taken_up_the_ladder():
    def wrong(graph, parameters):
        return FiveBitSubtrees(graph, parameters).run()

    account = climbing.climb(wrong, max_nodes=100, max_bits=8)
    assert account.violation.rule == "step.decision"
    assert "passes at proposing subtree size 31, fails at 32" in str(account)
    assert climbing.measure(account.counterexample)["subtree_size"] == 32


def test_a_function_that_returns_clusters_alone_is_caught_by_legal():
    def wrong(graph, parameters):
        return MUTANTS["strict-threshold"].run(graph, parameters).clusters

    lenient = climbing.climb(wrong, max_nodes=40, max_bits=6)
    assert lenient and lenient.to_json()["results"]["unreachable"] > 0
    assert "--legal makes that a failure" in str(lenient)
    assert climbing.roam(wrong, 60, legal=True).violation.rule == "result.reachable"


@pytest.mark.parametrize("spans", ["too little", "too much", "another node"])
def test_a_tree_that_does_not_span_its_cluster_is_caught(spans):
    def spoiled(cluster):
        parent, stray = dict(cluster.tree.parent), {max(cluster.nodes) + 1: cluster.terminal}
        if spans != "too much" and (leaves := cluster.nodes - {cluster.terminal, *parent.values()}):
            del parent[min(leaves)]
        return replace(cluster, tree=Forest(parent if spans == "too little" else parent | stray))

    def wrong(graph, parameters):
        found = reference.cluster(graph, parameters, contracts=UNCHECKED)
        return Clustering(tuple(map(spoiled, found.clusters)))

    assert climbing.climb(wrong, max_nodes=40, max_bits=6).violation.rule == "certificate.length"
    assert climbing.roam(wrong, 60, max_nodes=40).violation.rule == "certificate.length"


def test_the_ladder_is_exported(cli):
    status, out, _ = cli("vectors", "out", "--max-nodes", 20, "--json")
    paths = sorted(Path("out/ladder").iterdir())
    assert (status, json.loads(out)["ladder"]) == (0, len(climbing.ladder(max_nodes=20)))
    schema = Draft202012Validator(json.loads(Path("out/schemas/rung.schema.json").read_text()))
    for rung in (json.loads(path.read_text()) for path in paths):
        schema.validate(rung)
        assert lowdiam.check(parse_request(rung["request"]), rung["result"], exact=True)


def test_a_large_request_has_the_network_of_its_case():
    request = FAMILIES["mesh"].rung(6000, Limits()).request().shuffled()
    ours, expected = request.network, Network.of_graph(request.case().graph)
    assert isinstance(ours.targets, memoryview)
    assert (list(ours.offsets), list(ours.targets)) == (
        list(expected.offsets),
        list(expected.targets),
    )
