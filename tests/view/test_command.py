import subprocess
import sys
from pathlib import Path

import pytest

from tests.view.pages import EXAMPLE, opening, page_data, svg_layers, svg_texts, wrongly_accepted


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
