"""What is imported when, and how the command line describes itself."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.main import get_command

import lowdiam
from lowdiam.cli import commands
from lowdiam.cli.app import build_app
from tests.cli.processes import prepared

LISTING = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"


def test_the_version_needs_no_library():
    status, out, err = prepared(LISTING, "--version")
    assert (status, out) == (0, f"lowdiam {lowdiam.__version__}\n")
    assert not {"typer", "lowdiam_spec", "lowdiam.model"} & set(err.split())


def test_a_command_imports_no_other_command_and_no_heavy_library():
    status, _, err = prepared(LISTING, "cluster", "@path:4")
    loaded = set(err.split())
    assert status == 0
    assert {name for name in loaded if ".commands." in name} == {"lowdiam.cli.commands.cluster"}
    assert not loaded & {"hypothesis", "networkx", "numpy", "rich", "lowdiam.harness"}


def test_lazy_names_are_those_that_type_checkers_see():
    typed = {
        (f"{'.' * node.level}{node.module}", alias.name)
        for block in ast.parse(Path(lowdiam.__file__).read_text("utf-8")).body
        if isinstance(block, ast.If)
        for node in block.body
        for alias in node.names
        if node.module  # The others are whole modules, which `__getattr__` finds by itself.
    }
    assert typed == {(home, name) for home, names in lowdiam._HOMES.items() for name in names}
    assert {name for _, name in typed} == set(lowdiam.__all__)


def test_importing_the_package_is_enough_to_reach_all():
    code = """
import lowdiam
assert set(lowdiam.__all__) <= set(dir(lowdiam))
assert lowdiam.reference.step and not hasattr(lowdiam, "nonsense")
from lowdiam import *
from lowdiam.errors import InputError as moved
assert moved is InputError and callable(cluster)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_a_new_module_is_a_command(cli, monkeypatch):
    Path("greet.py").write_text('def greet():\n    """Wave."""\n    print("hello")')
    Path("unsound.py").write_text("{}['slip']")
    monkeypatch.setattr(commands, "__path__", [*commands.__path__, os.getcwd()])
    assert cli("greet")[:2] == (0, "hello\n")
    assert cli("unsound")[0] == 70
    assert "Did you mean 'greet'" in cli("gret")[2]


def test_help_shows_no_python_types(cli):
    for words in [[], *([name] for name in get_command(build_app()).commands)]:
        status, out, _ = cli(*words, "-h")
        assert status == 0 and "--help" in out and not re.search(r"<(bool|str|list|path)", out)


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("lowdiam clu", ["cluster"]),
        ("lowdiam --version clu", ["cluster"]),
        ("lowdiam sweep --bit-", ["--bit-order"]),
        ("lowdiam sweep --ids ", ["given", "all"]),
        ("lowdiam cluster g --engine f", ["fast"]),
        ("lowdiam cluster g --contracts p", ["phase"]),
        ("lowdiam check g --format graphm", ["graphml"]),
        ("lowdiam view g --kind d", ["decomposition"]),
        ("lowdiam decompose g --algorithm we", ["weak", "weak-to-strong"]),
        ("lowdiam cluster g --ids ra", ["rank", "random"]),
        ("lowdiam cluster g --trace ", []),
        ("lowdiam cluster ", []),
    ],
)
def test_completions(cli, monkeypatch, line, offered):
    monkeypatch.setenv("_LOWDIAM_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", line)
    monkeypatch.setenv("COMP_CWORD", str(line.count(" ")))
    status, out, err = cli()
    assert (status, out.split(), err) == (0, offered, "")


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_installed_completion_works_in_bash():
    script = """
        lowdiam --install-completion >/dev/null && source ~/.bashrc
        COMP_WORDS=(lowdiam sweep --bit-order l) COMP_CWORD=3
        _lowdiam_completion lowdiam; echo "${COMPREPLY[@]}"
    """
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    home = os.environ | {"HOME": os.getcwd(), "PATH": path}
    assert subprocess.check_output(["bash", "-c", script], env=home) == b"lsb\n"
