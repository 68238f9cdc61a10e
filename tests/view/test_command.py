import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

import lowdiam
from lowdiam.oracle.legal import judge
from tests.view.pages import (
    EXAMPLE,
    opening,
    page_data,
    read_lines,
    svg_layers,
    svg_texts,
    write_lines,
    wrongly_accepted,
)


@pytest.mark.parametrize(
    ("options", "title"),
    [
        ("", "Clustering"),
        ("--phase 4", "Phase 4, step 0"),
        ("--phase 4 --step 2", "Phase 4, step 2"),
        ("--phase 4 --step 3", "Phase 4, end"),
        ("--phase 4 --step 72", "Phase 4, end"),
    ],
)
def test_the_state_is_chosen_alike_for_both_kinds_of_file(cli, options, title):
    for name in ("run.svg", "run.HTML"):
        assert cli("view", *EXAMPLE, *options.split(), "-o", name)[0] == 0
    assert svg_texts(Path("run.svg").read_text("utf-8"))[0] == opening("run.HTML")["title"] == title


def test_a_color_is_chosen_in_a_decomposition(cli):
    cli("decompose", *EXAMPLE, "--trace", "trace.jsonl")
    cli("view", *EXAMPLE, "--trace", "trace.jsonl", "--color", 1, "--phase", 0, "-o", "run.svg")
    svg = Path("run.svg").read_text("utf-8")
    assert svg_texts(svg)[0] == "Colour 1, phase 0, step 0"
    assert len(svg_layers(svg)["earlier"]) == 55


def test_a_picture_of_a_faulty_trace_shows_the_fault(cli):
    assert cli("view", *EXAMPLE, wrongly_accepted(cli), "-o", "run.svg")[0] == 1
    svg = Path("run.svg").read_text("utf-8")
    assert "step.decision is broken in phase 4, step 2" in " ".join(svg_texts(svg))
    assert len(svg_layers(svg)["witness"]) == 2
    status, _, errors = cli("view", *EXAMPLE, "bad.jsonl", "--phase", 5, "-o", "run.svg")
    assert status == 2 and "after the first illegal line" in errors


def test_the_demands_of_check_apply(cli):
    cli("cluster", "@path:70", "--algorithm", "weak", "-o", "weak.json")
    assert "weak diameter" in cli("view", "@path:70", "weak.json", "--weak", "-o", "run.html")[1]
    assert cli("view", "@path:9", "--max-diameter", 1, "-o", "run.html")[0] == 1
    assert opening("run.html")["fault"]["rule"] == "clustering.max_diameter"


@pytest.mark.parametrize("nodes", [0, 1])
def test_the_smallest_graphs(cli, nodes):
    for name in ("run.svg", "run.html"):
        assert cli("view", f"@path:{nodes}", "-o", name)[0] == 0
    assert [f["title"] for f in page_data("run.html")["frames"]] == ["Phase 0, end", "Clustering"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("@path:4 -o run.png", "must end in .html or .svg"),
        ("@path:5001 -o run.html", "`lowdiam check` take any size"),
        ("@complete:317 -o run.svg", "50,000 edges"),
        ("@path:4 --phase 2 -o run.svg", "there is no phase 2"),
        ("@path:4 --phase 1 --step 9 -o run.html", "there is no phase 1, step 9"),
        ("@path:4 --phase 0 --color 1 -o run.svg", "there is no colour 1"),
        ("@path:4 --step 1 -o run.svg", "need --phase"),
        ("@path:4 cut.html --trace cut.html -o run.html", "give the trace once"),
        ("@path:4 cut.html -o cut.html", "also an input"),
        ("@path:4 cut.html -o run.html", "line 1: the trace is cut off"),
        ("- - -o run.html", "both be standard input"),
    ],
)
def test_bad_input_writes_nothing(cli, arguments, cause):
    Path("cut.html").write_text('{"format": "lowdiam.trace/1"}\n')
    status, _, errors = cli("view", *arguments.split())
    assert status == 2 and cause in errors
    assert [path.name for path in Path().iterdir()] == ["cut.html"]


def test_another_process_without_numpy_writes_the_same_page(cli):
    cli("view", "@random:40:60", "-o", "here.html")
    script = "import sys; sys.modules['numpy'] = None; from lowdiam.cli import main; main()"
    command = [sys.executable, "-c", script, "view", "@random:40:60", "-o", "there.html"]
    subprocess.run(command, check=True, capture_output=True)
    assert Path("there.html").read_bytes() == Path("here.html").read_bytes()


def assert_judged_as_by_check(cli, *arguments):
    status, said, _ = cli("check", *arguments)
    assert cli("view", *arguments, "-o", "run.html")[:2] == (status, f"{said}Wrote run.html\n")
    return said


def test_the_kind_says_what_labels_mean(cli):
    Path("labels.txt").write_text("0\n1\n0\n1\n")
    assert_judged_as_by_check(cli, "@path:4", "labels.txt", "--kind", "coloring")
    assert opening("run.html")["title"] == "Colouring"


def test_the_reference_decomposes_if_that_is_the_kind(cli):
    assert cli("view", *EXAMPLE, "--kind", "decomposition", "-o", "own.html")[0] == 0
    cli("decompose", *EXAMPLE, "--trace", "trace.jsonl")
    cli("view", *EXAMPLE, "trace.jsonl", "-o", "traced.html")
    assert page_data("own.html") == page_data("traced.html")


def test_a_result_of_no_legal_run_is_shown_at_fault(cli):
    write_lines("result.json", [{"clusters": [{"nodes": [0, 1, 2]}]}])
    assert "Valid" in assert_judged_as_by_check(cli, "@path:4", "result.json")
    assert "Invalid" in assert_judged_as_by_check(cli, "@path:4", "result.json", "--legal")
    assert opening("run.html")["fault"]["rule"] == "result.reachable"


def test_an_undecided_verdict_has_the_status_of_check(cli, monkeypatch):
    monkeypatch.setattr(judge.with_legal, "__defaults__", (0,))
    graph, policy = lowdiam.read_graph(EXAMPLE[0]), lowdiam.reference.seeded(1)
    lowdiam.cluster(graph, ids="random", seed=286, policy=policy).write("result.json")
    arguments = *EXAMPLE, "result.json", "--legal"
    assert "Undecided" in assert_judged_as_by_check(cli, *arguments)
    assert 'class="undecided"' in Path("run.html").read_text("utf-8")
    assert cli("view", *arguments, "-o", "run.svg")[0] == 3


def test_a_step_and_the_end_of_a_phase_are_put_in_words(cli):
    cli("view", *EXAMPLE, "-o", "run.html")
    frames = {frame["title"]: frame for frame in page_data("run.html")["frames"]}
    assert frames["Phase 4, step 2"]["note"] == "A red tree's threshold is 1/12 of its size."
    assert [frames[f"Phase 4, {when}"]["text"] for when in ("step 2", "end")] == [
        "2 proposers offer 9 nodes. 1 red tree grows. 1 tree declines, and 2 nodes die.",
        "After 3 steps, no blue node touches red. The phase has deleted 2 nodes, and ends with 2 "
        "terminals.",
    ]


def test_identifiers_come_from_the_names_in_a_result(cli):
    cli("cluster", *EXAMPLE, "-o", "result.json")
    assert "from the names" in assert_judged_as_by_check(cli, EXAMPLE[0], "result.json")
    cli("view", *EXAMPLE, "result.json", "-o", "told.html")
    assert page_data("run.html") == page_data("told.html")


def test_a_trace_from_the_other_base_gets_the_note_and_stops_at_its_fault(cli):
    cli("cluster", "@path:9", "--trace", "trace.jsonl")
    lines = read_lines("trace.jsonl")
    write_lines("trace.jsonl", [e | {"step": e["step"] + 1} if "step" in e else e for e in lines])
    assert "would be valid" in assert_judged_as_by_check(cli, "@path:9", "trace.jsonl")
    frames = page_data("run.html")["frames"]
    assert frames[-1]["fault"] and frames[-1]["title"].startswith("Phase 0")


def test_it_says_what_it_is_doing(cli, monkeypatch):
    told = []
    bar = nullcontext(lambda label, done, total: told.append(label))
    monkeypatch.setattr("lowdiam.cli.commands.view.progress_bar", lambda: bar)
    cli("view", "@path:4", "-o", "run.html")
    assert told[0] == "running the reference" and told[-1] == "drawing phase 1"
    assert "laying out the graph" in told
