"""The questions are hard enough for faults of size, and fair to programs that have none."""

import json
import shlex
import sys
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lowdiam.harness.program import Program
from lowdiam.harness.vectors import requests
from lowdiam.oracle.judge import Demands
from lowdiam.testing.exam import campaigns, minimising
from lowdiam.testing.exam.examiner import Examiner
from lowdiam.testing.exam.functions import as_claim
from lowdiam.testing.exam.subject import TIMEOUT, Reply
from lowdiam.testing.limits import Limits
from lowdiam.testing.mutants import MUTANTS
from lowdiam.testing.transcription import Transcription
from lowdiam_spec import Violation
from tests.foreign.planted import FAULTS, Fault, compiled
from tests.foreign.test_programs import mutant, tool


@pytest.fixture
def plant(tmp_path, monkeypatch):
    tool("cc")
    monkeypatch.setattr(minimising, "_TIDYING_SECONDS", 0.2)
    return lambda fault=None: compiled(tmp_path, fault)


def run(cli, *arguments):
    status, out, err = cli(arguments[0], "--json", *arguments[1:])
    assert status in (0, 1), err
    return json.loads(out)


def test_shrinking_keeps_to_the_limits_and_to_the_rule(plant, monkeypatch):
    doubled = Fault("bits * below * offered", "2 * bits * below * offered")
    sent, ask = [], Program.ask
    monkeypatch.setattr(Program, "ask", lambda *given: sent.append(given[1]) or ask(*given))
    for seed in range(3):
        with closing(Program([plant(doubled)])) as program:
            examiner = Examiner(program, Limits(max_bits=6, max_nodes=30), Demands(), 30)
            finding = campaigns.fuzz(examiner, 60, seed, lambda *_: None).finding
        assert finding.failure.violation.rule == finding.original.violation.rule == "step.decision"
    assert max(each.parameters.bits for each in sent) <= 6
    assert max(len(each.nodes) for each in sent) <= 30


@pytest.mark.parametrize(
    ("name", "boundary"),
    [
        ("degree-of-64", ["degree", 64, 65]),
        ("children-of-128", ["children", 128, 129]),
        ("phases-of-24", ["phase_number", 23, 24]),
    ],
)
def test_a_failure_names_its_boundary(cli, plant, name, boundary):
    found = run(cli, "conform", "--max-nodes", 260, "--", plant(FAULTS[name]))
    assert list(found["boundaries"][0].values()) == boundary


def test_the_original_failure_is_saved_in_a_folder_that_ignores_itself(cli):
    found = run(cli, "fuzz", "--seed", 3, "--junit", "j.xml", "--", *mutant("always-accept"))
    files = found["files"]
    first = json.loads(Path(files["original_request"]).read_text())
    assert len(first["nodes"]) > len(found["counterexample"]["nodes"])
    assert cli("check", files["original_request"], files["original_answer"])[0] == 1
    assert Path("lowdiam-failures/.gitignore").read_text() == "*\n"
    assert float(ElementTree.parse("j.xml").find("testsuite/testcase").get("time")) > 0


def test_a_saved_file_that_was_edited_is_neither_replaced_nor_taken_for_the_failure(cli):
    command = "fuzz", "--seed", 3, "--", *mutant("always-accept")
    files = run(cli, *command)["files"]
    request, original = (Path(files[what]).read_text() for what in ("request", "original_request"))
    stem, edited = Path(files["page"]).stem, []
    for copy, group in enumerate([["page"], ["answer", "original_request"]], 2):
        for what in group:
            edited.append(Path(files[what]))
            edited[-1].write_text("my notes")
        files = run(cli, *command)["files"]
        assert [Path(files[what]).name for what in ("request", "answer", "page")] == [
            f"{stem}-{copy}.{ending}" for ending in ("json", "answer.jsonl", "html")
        ]
    assert [path.read_text() for path in edited] == ["my notes"] * 3
    assert Path(files["request"]).read_text() == request
    assert Path(files["original_request"]).read_text() == original
    assert cli("check", files["request"], files["answer"])[0] == 1
    assert run(cli, *command)["files"] == files


@pytest.mark.parametrize("folder", ["out", "out/failures"])
def test_a_report_cannot_take_the_name_of_the_folder_for_failures(cli, folder):
    status, _, err = cli("conform", "--save", folder, "--junit", "out", "--", "true")
    assert status == 2 and "out: --save needs this name" in err
    assert not Path("out").exists()


def test_a_report_may_lie_beside_the_saved_files_but_never_replaces_one(cli):
    program = "--", *mutant("always-accept")
    run(cli, "fuzz", "--seed", 3, *program)
    saved = {path: path.read_bytes() for path in Path("lowdiam-failures").iterdir()}
    assert len(saved) == 6
    Path("link.xml").symlink_to(min(saved))
    for path in *saved, "link.xml":
        status, _, err = cli("fuzz", "--seed", 3, "--junit", path, *program)
        assert status == 2 and "--save needs this name" in err
    report = Path("lowdiam-failures/report-20270102.html")
    run(cli, "fuzz", "--seed", 3, "--junit", report, *program)
    assert ElementTree.parse(report).find(".//failure") is not None
    assert {path: path.read_bytes() for path in saved} == saved


def test_requests_are_shuffled_only_on_demand_and_replayed_as_saved(cli, plant):
    program = plant(FAULTS["assumes-sorted-nodes"])
    passed = run(cli, "conform", "--max-nodes", 20, "--", program)
    assert passed["valid"] and passed["reached"]["nodes"] == 20
    found = run(cli, "conform", "--shuffle", "--", program)
    nodes = found["counterexample"]["nodes"]
    assert nodes != sorted(nodes) and "--shuffle" not in found["replay"]
    _, *again = shlex.split(found["replay"])
    assert run(cli, *again)["counterexample"] == found["counterexample"]


def test_a_replayed_request_must_be_inside_the_limits_given(cli):
    status, _, err = cli("fuzz", "--replay", "@path:40", "--max-nodes", 39, "--", "true")
    assert status == 2 and "beyond --max-nodes" in err


SOLVER = """
import json, sys, lowdiam
from lowdiam.formats.graphs import parse_request
for line in sys.stdin:
    request = json.loads(line)
    solve = {"decomposition": lowdiam.decompose, "mis": lowdiam.mis, "coloring": lowdiam.color}
    options = {"algorithm": "weak"} if "weak" in sys.argv else {}
    solver = solve.get(request.get("kind"), lowdiam.cluster)
    answer = solver(parse_request(request), contracts="off", **options).to_json()
    if "spoilt" in sys.argv:
        answer["independent_set"] = answer["independent_set"][1:]
    print(json.dumps(answer), flush=True)
"""


@pytest.mark.parametrize(
    ("options", "word", "outcome"),
    [
        (["--kind", "decomposition", "--legal"], "", "legal-result"),
        (["--kind", "coloring"], "", "solves-problem"),
        (["--weak"], "weak", "meets-theorem"),
        (["--kind", "mis"], "spoilt", "mis.maximal"),
        (["--max-diameter", 1], "", "clustering.max_diameter"),
    ],
)
def test_other_kinds_and_bounds_are_asked_for(cli, options, word, outcome):
    limits = ["--max-nodes", 9, "--max-bits", 5]
    found = run(cli, "conform", *limits, *options, "--", sys.executable, "-c", SOLVER, word)
    assert found.get("violation", {}).get("rule", found["verdict"]) == outcome
    if word == "spoilt":  # The saved request says what it asks for.
        again = ["--replay", found["files"]["request"], "--", sys.executable, "-c", SOLVER, word]
        assert run(cli, "fuzz", *again)["violation"]["rule"] == outcome


class Timed:
    """A correct program on a clock of our own."""

    def __init__(self, seconds_for):
        self.seconds_for = seconds_for

    def ask(self, request, kind, seconds, alone):
        if (needed := self.seconds_for(len(request.nodes))) > seconds:
            return Reply(Violation(TIMEOUT, "it timed out"), seconds)
        case = request.case()
        return Reply(as_claim(Transcription(case.graph, case.parameters).run()), needed)


def climbed(seconds_for):
    examiner = Examiner(Timed(seconds_for), Limits(max_bits=9, max_nodes=300), Demands(), 10)
    return campaigns.conform(examiner, requests(Limits(max_bits=9, max_nodes=24)), lambda *_: None)


@pytest.mark.parametrize("power", [2, 3])
def test_a_slow_program_is_not_blamed(power):
    campaign = climbed(lambda nodes: (nodes / 40) ** power)
    assert campaign.finding is None and "nodes" in campaign.too_slow
    assert "nodes-17" in [test.name for test in campaign.tests]


def test_a_quick_program_that_hangs_is_blamed(monkeypatch):
    monkeypatch.setattr(minimising, "_TIDYING_SECONDS", 0)
    finding = climbed(lambda nodes: 0.001 if nodes <= 32 else 1e9).finding
    assert finding.failure.violation.rule == TIMEOUT
    quantity, passes, fails = finding.boundaries[0]
    assert quantity == "nodes" and passes <= 32 < fails


@pytest.mark.campaign
@pytest.mark.parametrize("mode", ["trace", "result"])
@pytest.mark.parametrize("name", FAULTS)
def test_conform_catches_a_fault_of_size(cli, plant, name, mode):
    fault = FAULTS[name]
    if mode == "result" and not fault.shows_in_results:
        pytest.skip("it changes only the trace")
    options = [*fault.options, *["--legal"] * (mode == "result")]
    found = run(cli, "conform", *options, "--", plant(fault), mode)
    print(
        name,
        mode,
        found["failed"][:1],
        found.get("violation", {}).get("rule"),
        found.get("boundaries"),
    )
    assert not found["valid"]


@pytest.mark.campaign
@pytest.mark.parametrize("options", [[], ["--legal"], ["--vary", "--shuffle", "--max-bits", 64]])
def test_a_correct_program_passes_the_whole_ladder(cli, plant, options):
    mode = "result" if "--legal" in options else "trace"
    for command in (["conform"], ["fuzz", "--seconds", 20]):
        assert run(cli, *command, *options, "--", plant(), mode)["valid"]


@pytest.mark.campaign
@pytest.mark.parametrize("name", sorted(MUTANTS.keys() - {"hangs-from-root"}))
def test_a_mutant_is_caught_by_its_results_alone(cli, name):
    options = ["--legal", "--vary", "--max-bits", 70, "--", *mutant(name), "result"]
    assert not (run(cli, "fuzz", *options)["valid"] and run(cli, "conform", *options)["valid"])
