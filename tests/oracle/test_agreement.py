"""The streaming checker, on both its roads, and the array shortcut agree with the literal spec."""

import copy
from collections import Counter

import pytest

import lowdiam
from lowdiam.checks.answers import judge_clusters
from lowdiam.checks.large import surely_valid
from lowdiam.model.network import Network
from lowdiam.oracle.judge import Demands, judge
from lowdiam.oracle.reading import read_lines, read_result
from lowdiam.reference import seeded
from lowdiam.testing.corruptions import CORRUPTIONS, corrupted
from lowdiam.testing.hunt import Hunt
from lowdiam.testing.mutants import MUTANTS
from lowdiam.testing.traces import Trace, reference_trace
from lowdiam.trace import PhaseLine, StepLine
from lowdiam_spec import Graph, RuleBroken
from tests.arrays.roads import as_text, outcome
from tests.logs import events
from tests.oracle.documents import as_networkx

SIZES = [pytest.param(1, id="quick"), pytest.param(60, id="long", marks=pytest.mark.campaign)]


def cases(count, most=40):
    return events.cases(count, most, seed=7)


def verdict_on(case, trace, exact=False):
    """Both roads must give it, word for word."""
    lines = as_text(case, trace)
    verdict = outcome(case, lines, arrays=True, exact=exact)
    assert verdict == outcome(case, lines, arrays=False, exact=exact)
    return verdict


@pytest.mark.parametrize("scale", SIZES)
def test_any_legal_choices_pass_and_only_the_canonical_ones_are_exact(scale):
    seen = Counter()
    for case, rng in cases(40 * scale):
        least, other = reference_trace(case), reference_trace(case, seeded(rng.randrange(99)))
        assert verdict_on(case, least, exact=True)
        assert verdict_on(case, other)
        verdict = verdict_on(case, other, exact=True)
        assert verdict.valid == (other == least)
        if not verdict:
            first = next(a for a, b in zip(other.lines, least.lines, strict=False) if a != b)
            number = (
                verdict.violation.step if isinstance(first, StepLine) else verdict.violation.phase
            )
            assert (first[0], verdict.question) == (number, "matches-reference")
            seen[verdict.violation.rule] += 1
    assert set(seen) == {"canonical.parent", "canonical.target"}


@pytest.mark.parametrize("scale", SIZES)
def test_each_corruption_is_rejected_by_its_rule(scale):
    seen = set()
    for case, rng in cases(8 * scale):
        for corruption, trace in corrupted(case, reference_trace(case, seeded(1)), rng):
            violation = verdict_on(case, trace).violation
            assert violation.rule == corruption.rule
            assert violation == trace.fault(case)
            seen.add(corruption.name)
    assert seen == CORRUPTIONS.keys()


@pytest.mark.parametrize("scale", SIZES)
def test_each_mutant_gets_the_literal_verdict(scale):
    hunt = Hunt(seed=0)
    for mutant in MUTANTS.values():
        for case in [hunt.catch(mutant), *(case for case, _ in cases(scale))]:
            trace = mutant.run(case.graph, case.parameters)
            assert verdict_on(case, trace).violation == trace.fault(case)


@pytest.mark.parametrize("scale", SIZES)
def test_a_decomposition_gets_one_verdict_whichever_line_is_left_out(scale, tmp_path):
    colors = Counter()
    for case, rng in cases(10 * scale):
        given, trace = case.parameters, tmp_path / "trace"
        options = {"bits": given.bits, "bit_order": given.bit_order, "epsilon": given.epsilon}
        lowdiam.decompose(as_networkx(case.graph), engine="fast", trace=trace, **options)
        lines = trace.read_text().splitlines()
        assert outcome(case, lines, exact=True).valid
        colors[trace.read_text().count('"color"')] += 1
        for k in rng.sample(range(1, len(lines)), 3):
            cut = lines[:k] + lines[k + 1 :]
            verdict = outcome(case, cut)
            assert verdict == outcome(case, cut, arrays=False)
            assert isinstance(verdict, str) or not verdict.valid
    assert max(colors) > 1


def scramble(rows, values, rng):
    """One blind edit of a list of nodes or of rows. It may or may not keep things legal."""
    k = rng.randrange(len(rows)) if rows else None
    action = rng.choice(["change", "change", "drop", "repeat", "shuffle"])
    if k is None or action == "shuffle":
        rng.shuffle(rows)
    elif action == "drop":
        del rows[k]
    elif action == "repeat":
        rows.append(rows[k])
    elif isinstance(rows[k], tuple):
        row, column = list(rows[k]), rng.randrange(len(rows[k]))
        row[column] = not row[column] if column == 2 else rng.choice(values)
        rows[k] = tuple(row)
    else:
        rows[k] = rng.choice(values)


def edit_result(clusters, nodes, rng):
    cluster, action = rng.choice(clusters), rng.randrange(4)
    if action == 0:
        scramble(cluster["parents"], [*nodes, None], rng)
    elif action == 1:
        cluster["terminal"] = rng.choice(nodes)
    else:  # move a node to another cluster, or to one of its own
        clusters[:] = [{"nodes": each["nodes"]} for each in clusters] + [{"nodes": []}]
        v = cluster["nodes"].pop(rng.randrange(len(cluster["nodes"])))
        rng.choice(clusters)["nodes"].append(v)


def blindly_edited(legal, nodes, rng):
    lines, clusters = copy.deepcopy(legal)
    k = rng.randrange(len(lines))
    line, action = lines[k], rng.randrange(10)
    if action == 0:
        lines[k] = type(line)(rng.randrange(4), *line[1:])
    elif action == 1:
        lines.insert(k + 1, StepLine(rng.choice([0, 1, 2, 5, 50]), [], []))
    elif action == 2:
        del lines[k]
    elif action == 3:
        cluster = rng.choice(clusters)
        del cluster["parents"]
        scramble(cluster["nodes"], nodes, rng)
    elif action == 4:
        edit_result(clusters, nodes, rng)
    else:
        scramble(line.forest if isinstance(line, PhaseLine) else rng.choice(line[1:]), nodes, rng)
    return Trace(lines, clusters)


@pytest.mark.parametrize("scale", SIZES)
def test_blind_edits_get_the_literal_verdict(scale):
    outcomes = Counter()
    for case, rng in cases(25 * scale, most=20):
        legal, nodes = reference_trace(case, seeded(2)), [*case.graph.nodes, 999]
        for _ in range(16):
            trace = blindly_edited(legal, nodes, rng)
            found = verdict_on(case, trace).violation
            assert found == trace.fault(case)
            outcomes[found and found.rule] += 1
    assert outcomes[None] > 50 and len(outcomes) > 10


def spoilt(document, nodes, rng):
    document = copy.deepcopy(document)
    colors = document.get("colors", [document])
    clusters = [each for color in colors for each in color["clusters"]]
    cluster, action = rng.choice(clusters), rng.randrange(7)
    if action < 3:
        for each in clusters:
            del each["parents"]
    elif rng.random() < 0.3:
        for each in rng.sample(clusters, len(clusters) // 2):
            if each is not cluster:
                del each[rng.choice(["parents", "terminal"])]
    if action in (1, 3):
        scramble(cluster["nodes"], nodes, rng)
    elif action == 2:
        rng.choice(colors)["clusters"].pop()
        document.pop("unclustered", None)
    elif action == 4:
        scramble(cluster["parents"], [*nodes, None], rng)
    elif action == 5:
        cluster["terminal"] = rng.choice(nodes)
    elif action == 6:
        scramble(document.setdefault("unclustered", []), nodes, rng)
    return document


@pytest.mark.parametrize("scale", SIZES)
def test_the_array_shortcut_accepts_what_the_spec_accepts_and_no_more(scale):
    outcomes = Counter()
    for case, rng in cases(20 * scale):
        network, given = Network.of_graph(case.graph), case.parameters
        run = rng.choice([lowdiam.cluster, lowdiam.decompose])
        result = run(
            as_networkx(case.graph), bits=given.bits, epsilon=given.epsilon, contracts="off"
        )
        for _ in range(15):
            claim = read_result(spoilt(result.to_json(), [*case.graph.nodes, 999], rng))
            try:
                judge_clusters(network, given, claim, given.diameter_bound, weak=False)
                valid = True
            except RuleBroken:
                valid = False
            assert surely_valid(network, given, claim, given.diameter_bound) == valid
            outcomes[valid] += 1
    assert min(outcomes[True], outcomes[False]) > 50


@pytest.mark.parametrize(
    ("phases", "rule"),
    [([0, 1, 2], "phase.quiet"), ([0, 1, 1], "trace.phases"), ([0, 1, 2, 2], "phase.quiet")],
)
def test_a_repeated_forest_is_judged_in_its_own_phase(phases, rule):
    network = Network.of_graph(Graph.of([0, 1], [(0, 1)]))
    lines = ['{"format": "lowdiam.trace/1"}', *(f'{{"phase": {k}, "forest": []}}' for k in phases)]
    claim = read_lines([*lines, '{"clusters": []}'], "test", network)
    assert judge(network, claim, Demands(bits=3)).violation.rule == rule
