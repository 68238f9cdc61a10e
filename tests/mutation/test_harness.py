"""The mutation run names its mutants stably, and lets no survivor through."""

import signal
import time
from types import SimpleNamespace

import pytest

pytest.importorskip("cosmic_ray")

from tests.mutation.mutants import mutants
from tests.mutation.run import complaints
from tests.mutation.trial import trial

SOURCE = """
def f(a: int | None, b: bool) -> int | None:
    check(a)
    check(a)
    return a and b
"""


def test_names_mark_the_change_and_annotations_are_left_alone():
    assert [(mutant.line, mutant.name) for mutant in mutants(SOURCE)] == [
        (3, "f: «check(a) → pass»"),
        (4, "f: «check(a) → pass» #2"),
        (5, "f: return «a and  → »b"),
        (5, "f: return a« and b → »"),
        (5, "f: return a «and → or» b"),
    ]


def test_names_survive_a_move():
    moved = "import os\n\n\n" + SOURCE
    assert [each.name for each in mutants(moved)] == [each.name for each in mutants(SOURCE)]


def test_every_survivor_needs_a_reason_and_every_reason_a_survivor():
    def faults(alive, reason):
        return list(complaints({"a.py": alive}, {"a.py": [{"reason": reason, "mutants": ["m"]}]}))

    assert faults({"m": 1}, "why") == []
    assert faults({"m": 1}, " ") == ["survives without a reason: a.py:1 m"]
    assert faults({"m": 1, "n": 2}, "why") == ["survives without a reason: a.py:2 n"]
    assert faults({}, "why") == ["has a reason, but is killed or gone: a.py m"]


def tried(work):
    def collect(files):
        work()
        return []

    plugins = SimpleNamespace(register=lambda plugin: None)
    session = SimpleNamespace(
        config=SimpleNamespace(pluginmanager=plugins), perform_collect=collect
    )
    return trial(session, ["any"], cpu_seconds=0.1).outcome


@pytest.mark.campaign
def test_only_cpu_time_makes_a_runaway():
    def spin():
        while True:
            pass

    assert tried(spin) == "runaway"
    assert tried(lambda: time.sleep(0.3)) == "passed"
    with pytest.raises(RuntimeError, match="stalled"):
        tried(lambda: signal.raise_signal(signal.SIGALRM))
