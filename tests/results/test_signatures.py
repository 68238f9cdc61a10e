"""What editors, type checkers and `help` are told about the public functions is true."""

import doctest
import inspect
import subprocess
import sys
from pathlib import Path
from typing import get_args, get_type_hints

import pytest

import lowdiam
from lowdiam.applications.models import MODELS
from lowdiam.formats.graphs import FORMATS
from lowdiam.formats.graphs.options import FormatName
from lowdiam.model.job import Level
from lowdiam.running import keywords
from lowdiam.running.algorithms import ALGORITHMS
from lowdiam.running.engines import ENGINES
from lowdiam.running.kinds import KINDS
from lowdiam.running.results import Result
from lowdiam_spec import BitOrder

FUNCTIONS = ["cluster", "decompose", "mis", "color", "greedy", "load"]


def test_the_literals_are_the_registers():
    assert get_args(keywords.AlgorithmName) == tuple(ALGORITHMS)
    assert get_args(keywords.EngineName) == ENGINES
    assert get_args(keywords.KindName) == tuple(KINDS)
    assert get_args(FormatName) == FORMATS
    assert get_args(keywords.ModelName) == MODELS
    assert get_args(get_args(keywords.LevelName)[0]) == tuple(Level)
    assert get_args(get_args(keywords.BitOrderName)[0]) == tuple(BitOrder)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_argument_is_spelt_out(name):
    function = getattr(lowdiam, name)
    parameters = inspect.signature(function).parameters
    assert all(each.kind is not each.VAR_KEYWORD for each in parameters.values())
    assert get_type_hints(function).keys() == {*parameters, "return"}


@pytest.mark.parametrize(
    "owner",
    [*(getattr(lowdiam, n) for n in FUNCTIONS), Result.partition, Result.forest, Result.diameter],
)
def test_the_examples_in_docstrings_run(owner, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(owner.__doc__, {}, str(owner), None, None)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed


def test_mypy_accepts_right_uses_and_rejects_wrong_ones():
    here = Path(__file__).parent
    command = [sys.executable, "-m", "mypy", "--strict", str(here / "typed.py")]
    done = subprocess.run(command, cwd=here.parents[1], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
