"""`lowdiam cluster` and `lowdiam decompose`."""

import bz2
import csv
import gzip
import json
import lzma
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from lowdiam.model import errors
from lowdiam.reference import steps
from lowdiam.running import engines

LOWDIAM = [sys.executable, "-m", "lowdiam"]
EDGES = "0 2\n2 3\n3 1\n"


@pytest.fixture
def graph(cli):
    Path("g.txt").write_text(EDGES)
    return "g.txt"


def test_the_report_sets_results_beside_guarantees(cli):
    status, out, _ = cli("decompose", "@les-miserables")
    rows = {line.split()[0]: line.split()[1:] for line in out.splitlines()}
    assert status == 0
    assert rows["tree"][2:] == ["at", "most", "1,372"]
    assert rows["colours"] == ["2", "at", "most", "7"]
    assert "Engine: reference. Contracts: step (" in out
    assert "nothing was checked" in cli("cluster", "@grid:3x3", "--contracts", "off")[1]


def test_json_is_the_only_output_and_equals_the_file(cli, graph):
    status, out, err = cli("cluster", graph, "--json", "-o", "r.json", "--bit-order", "lsb")
    assert (status, err, json.loads(out)["bit_order"]) == (0, "", "lsb")
    assert Path("r.json").read_text() == out


def test_a_request_file_brings_its_parameters_and_options_override_them(cli):
    Path("q.json").write_text('{"nodes": [0, 1], "edges": [], "bits": 5, "epsilon": "1/3"}')
    document = json.loads(cli("cluster", "q.json", "--json", "--bits", 7)[1])
    assert (document["bits"], document["epsilon"]) == (7, "1/3")


def test_names_stay_text_in_csv(cli):
    Path("g.csv").write_text('source,target\n=1+1,"a,b"\n"a,b",@x\n')
    assert cli("decompose", "g.csv", "-o", "r.csv")[0] == 0
    with open("r.csv", newline="") as table:
        assert list(csv.reader(table)) == [
            ["node", "cluster", "color", "name"],
            ["0", "0", "0", "'=1+1"],
            ["1", "0", "0", "'@x"],
            ["2", "0", "0", "a,b"],
        ]


def test_names_stay_text_in_the_terminal(cli):
    status, _, err = cli("cluster", "\x1b[2J[bold]x")
    assert status == 2 and "\x1b" not in err and "\\x1b[2J[bold]x" in err


def test_identifiers_from_a_file(cli, graph):
    Path("ids.csv").write_text("node,identifier\n0,9\n1,8\n2,7\n3,6\n")
    document = json.loads(cli("cluster", graph, "--ids", "ids.csv", "--json")[1])
    assert document["names"] == {"6": "3", "7": "2", "8": "1", "9": "0"}


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("0,9\n1,9\n", "ids.csv, line 2: identifier 9 is repeated"),
        ("0,9\n0,8\n", "ids.csv, line 2: node '0' is listed twice"),
        ("0,9\n1,x\n", "ids.csv, line 2: an identifier is"),
        ("0,9\n", "is given no identifier"),
    ],
)
def test_bad_identifier_files(cli, graph, table, words):
    Path("ids.csv").write_text(table)
    status, out, err = cli("cluster", graph, "--ids", "ids.csv")
    assert (status, out) == (2, "") and words in err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--trace", "g.txt"], "also an input"),
        (["-o", "soft.json"], "also an input"),
        (["-o", "hard.json"], "also an input"),
        (["-o", "r.json", "--trace", "./r.json"], "another output"),
        (["-o", "r.xlsx"], ".json or .csv"),
        (["-o", "nowhere/r.json"], "does not exist"),
        (["--trace", "."], "is a folder"),
        (["--trace", "-"], "must be a file"),
        (["--ids", "rnadom"], "auto, rank, random"),
        (["--bits", "1"], "too few bits"),
    ],
)
def test_nothing_is_written_on_bad_usage(cli, graph, arguments, words):
    os.symlink(graph, "soft.json")
    os.link(graph, "hard.json")
    status, out, err = cli("cluster", graph, *arguments)
    assert (status, out) == (2, "") and words in err
    assert (len(os.listdir()), Path(graph).read_text()) == (3, EDGES)


def test_a_broken_rule_exits_with_1_and_keeps_the_old_file(cli, graph, monkeypatch):
    monkeypatch.setattr(steps, "proposers", lambda state: {})
    Path("trace").write_text("old")
    status, out, err = cli("cluster", graph, "--trace", "trace")
    assert (status, out) == (1, "")
    assert "rule step.proposers is broken in phase 0, step 0" in err
    assert (sorted(os.listdir()), Path("trace").read_text()) == (["g.txt", "trace"], "old")


def test_without_the_extra_a_large_graph_gets_a_hint(cli, graph, monkeypatch):
    monkeypatch.setattr(errors, "find_spec", lambda name: None)
    monkeypatch.setattr(engines, "LARGE", 5)
    status, out, err = cli("cluster", graph)
    assert status == 0 and "Engine: reference" in out and 'pip install ".[fast]"' in err
    status, _, err = cli("cluster", graph, "--engine", "fast")
    assert status == 2 and 'pip install ".[fast]"' in err


def test_standard_input_is_read_and_guarded(graph):
    os.rename(graph, "g.csv")
    for output, status in [("r.csv", 0), ("g.csv", 2)]:
        with open("g.csv") as source:
            command = [*LOWDIAM, "cluster", "-", "-o", output]
            assert subprocess.run(command, stdin=source, capture_output=True).returncode == status
    assert Path("g.csv").read_text() == EDGES


@pytest.mark.parametrize(("ending", "module"), [("gz", gzip), ("bz2", bz2), ("xz", lzma)])
def test_a_trace_is_compressed_if_its_name_says_so(cli, graph, ending, module):
    for name in ("t", f"t.{ending}"):
        assert cli("cluster", graph, "--trace", name)[0] == 0
    assert module.decompress(Path(f"t.{ending}").read_bytes()) == Path("t").read_bytes()


def test_a_terminated_run_leaves_no_draft(cli, graph, monkeypatch):
    monkeypatch.setattr(steps, "proposers", lambda state: signal.raise_signal(signal.SIGTERM))
    assert cli("cluster", graph, "--trace", "t")[0] == 128 + signal.SIGTERM
    assert os.listdir() == [graph]


def test_a_terminal_gets_a_progress_bar():
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    command = [*LOWDIAM, "cluster", "@grid:8x8", "--json"]
    out = subprocess.check_output(command, stderr=theirs, env={"TERM": "xterm"})
    assert json.loads(out)["nodes"] == 64
    assert b"phase 6 of 6" in os.read(ours, 1 << 16)
    os.close(ours)
    os.close(theirs)


def test_a_seed_that_has_no_effect_gets_a_notice(cli):
    assert "the seed has no effect" in cli("cluster", "@path:4", "--seed", 0)[2]
    assert cli("cluster", "@path:4", "--seed", 1, "--ids", "random")[2] == ""
    assert cli("cluster", "@path:4")[2] == ""
    replay = ["--replay", "@path:4", "--", "false"]
    assert "the seed has no effect" in cli("fuzz", "--seed", 0, *replay)[2]
    assert "seed" not in cli("fuzz", *replay)[2]
