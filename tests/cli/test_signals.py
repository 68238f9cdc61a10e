"""Signals end a run cleanly at any moment, unless they are ignored."""

import json
import os
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from lowdiam.harness.process import Process
from tests.cli.processes import LOWDIAM, prepared, wait_until

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")

ON_IMPORT = """
import signal, sys, time
signal.signal(signal.SIGINT, signal.default_int_handler)
def plainly():
    signal.raise_signal(signal.SIGINT)
def disguised():
    try:
        plainly()
    except KeyboardInterrupt:
        raise ImportError("as NumPy does") from None
def in_a_finaliser():
    type("Doomed", (), dict(__del__=lambda self: plainly()))()
    for _ in range(6000):
        time.sleep(0.01)
    print("the signal was lost")
sys.addaudithook(lambda event, about: event == "import" and about[0] == {module!r} and {how}())
"""


@pytest.mark.parametrize(
    ("module", "how"),
    [
        ("lowdiam.cli.status", "plainly"),
        ("typer", "plainly"),
        ("lowdiam.cli.options", "plainly"),
        ("typer", "disguised"),
        ("typer", "in_a_finaliser"),
    ],
)
def test_ctrl_c_during_start_up_is_silent(module, how):
    code = ON_IMPORT.format(module=module, how=how)
    assert prepared(code, "cluster", "@path:4") == (130, "", "")


def test_ctrl_c_during_shutdown_is_silent():
    code = ON_IMPORT.format(module="", how="plainly") + "import atexit; atexit.register(plainly)"
    status, _, err = prepared(code, "--version")
    assert (status, err) == (-signal.SIGINT, "")


def sweeping(traps, *options):
    """A sweep in a process group of its own, once it has saved a checkpoint."""
    command = [*LOWDIAM, "sweep", "--json", "--checkpoint", "saved", *options]
    run = subprocess.Popen(
        ["sh", "-c", f'{traps} exec "$@"', "sh", *command],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    )
    wait_until(lambda: os.path.exists("saved") or run.poll() is not None)
    return run


def test_ignored_signals_stay_ignored_in_the_command_and_its_workers():
    with sweeping("trap '' HUP INT TERM;", "--nodes", "4", "--workers", "2") as run:
        rounds = 0
        while run.poll() is None:
            for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
                os.killpg(run.pid, number)
            rounds += 1
            time.sleep(0.01)
        out, err = run.communicate()
    assert rounds and (run.returncode, err, json.loads(out)["graphs"]) == (0, b"", 76)


@pytest.mark.skipif(
    os.name == "posix" and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN,
    reason="the tests run under nohup",
)
def test_a_hang_up_of_the_whole_group_ends_a_sweep_in_silence():
    with sweeping("", "--nodes", "7", "--workers", "2") as run:
        os.killpg(run.pid, signal.SIGHUP)
        assert run.communicate(timeout=60) == (b"", b"")
    assert (run.returncode, os.listdir()) == (129, ["saved"])


@pytest.mark.parametrize("kill", [os.killpg, pytest.param(os.kill, marks=pytest.mark.campaign)])
@pytest.mark.parametrize("wrapper", ["", *["timeout 90"] * (sys.platform == "linux")])
def test_a_tested_program_and_its_children_do_not_outlive_kill_9(kill, wrapper):
    # Both hold a pipe open, which ends only when both have gone.
    os.mkfifo("held")
    child = f"{wrapper} sh -c '>ready; sleep 90'"
    program = ["sh", "-c", f"trap '' TERM HUP; read request; exec 3>held; {child} & wait"]
    command = [*LOWDIAM, "conform", "--timeout", "80", "--", *program]
    with (
        open(os.open("held", os.O_RDONLY | os.O_NONBLOCK), "rb") as held,
        subprocess.Popen(command, start_new_session=True) as run,
    ):
        wait_until(Path("ready").exists)
        assert not select.select([held], [], [], 0)[0]
        kill(run.pid, signal.SIGKILL)
        assert select.select([held], [], [], 30)[0] and held.read() == b""


@pytest.mark.parametrize("mode", [[], ["--node-program"]])
def test_the_time_for_which_lowdiam_is_suspended_is_not_the_programs(mode):
    Path("q.json").write_text('{"nodes": [0], "edges": []}')
    os.mkfifo("go")
    answer = {"output": {"terminal": 0}} if mode else {"clusters": [{"nodes": [0]}]}
    script = f"read request; >ready; read word <go; sleep 0.1; echo '{json.dumps(answer)}'; cat"
    options = ["--replay", "q.json", "--timeout", "1.5", *mode]
    with subprocess.Popen([*LOWDIAM, "fuzz", *options, "--", "sh", "-c", script]) as run:
        wait_until(Path("ready").exists)
        run.send_signal(signal.SIGSTOP)
        time.sleep(2)
        Path("go").write_text("on\n")
        run.send_signal(signal.SIGCONT)
    assert run.returncode == 0


def test_a_large_answer_arrives_whole():
    process, data = Process(["cat"]), os.urandom(1 << 20) * 20
    try:
        process.send(data)
        process.close_input()
        assert b"".join(iter(lambda: process.receive(60), b"")) == data
        assert process.exit_status(60) == 0
    finally:
        process.stop()
