"""What was released keeps working. The files here are added to, and never changed."""

import json
import pickle
import pkgutil
import shutil
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest
from typer.main import get_command

import lowdiam
from lowdiam.cli.app import build_app
from lowdiam.formats.graphs import FORMATS, parse_request
from lowdiam.sweep import Plan, sweep

HERE = Path(__file__).parent
STORED = [
    path
    for pattern in ("*.json", "*.jsonl", "*.csv")
    for path in sorted(HERE.glob(f"version-*/{pattern}"))
    if path.stem != "graph"
]


def surface():
    """The public names of each module, and the flags of each command."""
    found = {}
    modules = [each.name for each in pkgutil.walk_packages(lowdiam.__path__, "lowdiam.")]
    for name in ["lowdiam_spec", "lowdiam", *modules]:
        listed = "__all__ = " in Path(find_spec(name).origin).read_text("utf-8")
        if listed:
            module = import_module(name)
            found[name] = sorted(each for each in module.__all__ if hasattr(module, each))
    root = get_command(build_app())
    for name, command in {"(no command)": root, **root.commands}.items():
        flags = (flag for each in command.params for flag in (*each.opts, *each.secondary_opts))
        found[f"lowdiam {name}"] = sorted(flag for flag in flags if flag.startswith("-"))
    return found


def test_the_public_surface_is_the_listed_one():
    listed = {}
    for path in HERE.glob("surface*.txt"):
        for owner, names in (line.split(": ") for line in path.read_text().splitlines()):
            listed[owner] = sorted([*listed.get(owner, ()), *names.split()])
    assert surface() == listed


def test_the_values_of_format_are_the_listed_ones():
    listed = [name for path in HERE.glob("graph-formats*.txt") for name in path.read_text().split()]
    assert sorted(FORMATS) == sorted(listed)


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_stored_results_and_traces_open(path):
    graph = lowdiam.read_graph(path.with_name("graph.csv"))
    exact = path.stem not in ("mis", "color")
    assert lowdiam.check(graph, path, exact=exact, weak=path.stem == "weak")


@pytest.mark.parametrize(
    "path", sorted(HERE.glob("version-*/*.vector")), ids=lambda path: path.name
)
def test_stored_vectors_open(path):
    vector = json.loads(path.read_text())
    violation = lowdiam.check(parse_request(vector["request"]), vector["trace"]).violation
    assert (violation and violation.rule) == vector.get("rule")


def test_pickled_results_open():
    for result, report, document in pickle.loads((HERE / "version-1/results.pickle").read_bytes()):
        assert (result.report, result.to_json()) == (report, document)
        assert lowdiam.check(
            lowdiam.read_graph(HERE / "version-1/graph.csv"), result, weak="algorithm" in document
        )


def test_a_stored_checkpoint_resumes(tmp_path):
    saved = shutil.copy(HERE / "version-1/sweep.checkpoint", tmp_path)
    resumed, whole = (sweep(Plan(nodes=4), checkpoint=path).to_json() for path in (saved, None))
    [own] = whole["checked_by"]
    assert resumed == whole | {"resumed": 64, "checked_by": {"0.1.0+83db21611c94": 64, own: 12}}


@pytest.mark.parametrize("path", sorted(HERE.glob("version-*/*.rung")), ids=lambda path: path.name)
def test_stored_rungs_open(path):
    rung = json.loads(path.read_text())
    assert lowdiam.check(parse_request(rung["request"]), rung["result"], legal=True, exact=True)
