"""Each way of failing to answer has its own message, and none leaves a process behind."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from lowdiam.harness.program import Program
from lowdiam.oracle.judge import Demands
from lowdiam.testing.exam.examiner import Examiner, NotAsked
from lowdiam.testing.limits import Limits
from lowdiam.testing.request import Request
from lowdiam_spec import Parameters

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the programs are shell scripts")

MUTANT = Path(__file__).with_name("mutant.py")
GOOD = """'{"clusters": [{"nodes": [0, 1]}]}'"""
HEAD = """'{"format": "lowdiam.trace/1"}'"""


@pytest.fixture
def ask(cli):
    """Give a script one request, the edge 0 - 1."""
    Path("q.json").write_text('{"nodes": [0, 1], "edges": [[0, 1]]}')

    def run(script, *options):
        status, out, _ = cli(
            "fuzz", "--replay", "q.json", "--json", *options, "--", "sh", "-c", script
        )
        verdict = json.loads(out)
        assert status == (not verdict["valid"])
        return verdict

    return run


@pytest.mark.parametrize(
    ("script", "rule", "words"),
    [
        ("read x; exit 3", "program.crash", "crashed with status 3"),
        ("kill -SEGV $$", "program.crash", "signal 11"),
        ("read x; printf '{\"clus'; exit 1", "program.crash", "status 1"),
        ("exec >&-; sleep 60", "program.crash", "closed its standard output"),
        ("read x; echo starting; sleep 60", "program.malformed", "'starting'"),
        ("read x; echo '{\"clusters\": 5}'; sleep 60", "program.malformed", "must be a list"),
        ("read x; echo '{\"colors\": []}'; sleep 60", "program.malformed", "expected a clustering"),
        ("read x; printf '\\377\\n'; sleep 60", "program.malformed", "not JSON"),
        ("cat /dev/zero", "program.endless", "endless"),
        ("yes ' '", "program.endless", "endless"),
        (
            f'echo {HEAD}; yes \'{{"phase": 0, "forest": [], "x": "{"x" * 999}"}}\'',
            "program.endless",
            "Before that, rule phase.quiet is broken in phase 0, step 0",
        ),
        ("echo '{\"clusters\": []}'; sleep 60", "theorem.coverage", "0 of 2"),
        ('echo \'{"clusters": [], "bits": 9}\'', "header.parameters", "must be 1"),
    ],
    ids=range(13),
)
def test_faults_that_show_at_once(ask, script, rule, words):
    verdict = ask(f"echo first >&2; echo last words >&2; {script}", "--timeout", 30)
    assert verdict["violation"]["rule"] == rule and words in verdict["violation"]["message"]
    assert verdict["stderr"] == "first\nlast words"


@pytest.mark.parametrize(
    ("script", "rule", "words"),
    [
        ("sleep 60 & exit 3", "program.crash", "status 3"),
        ("sleep 60", "program.timeout", "0.5 seconds"),
        ("yes noise >&2", "program.timeout", "0 bytes"),
        (f"cat >/dev/null; echo {GOOD}", "program.unflushed", "Flush"),
        (f"read x; printf {GOOD}; sleep 60", "program.unflushed", "newline"),
    ],
    ids=range(5),
)
def test_faults_that_show_by_silence(ask, script, rule, words):
    verdict = ask(script, "--timeout", 0.5)
    assert verdict["violation"]["rule"] == rule and words in verdict["violation"]["message"]
    assert len(verdict["stderr"]) < 200


def test_once_closes_the_input_and_minds_the_exit(ask):
    passed = ask(f"cat >/dev/null; printf {GOOD}", "--once")
    assert passed["valid"] and "theorem alone" in passed["notes"][0]
    assert ask(f"echo {GOOD}; exit 4", "--once")["violation"]["rule"] == "program.crash"
    assert ask(f"echo {GOOD}; echo {GOOD}", "--once")["violation"]["rule"] == "program.malformed"


def test_a_program_that_serves_one_request_is_told_about_once(cli):
    status, out, _ = cli(
        "fuzz", "--", "sh", "-c", 'head -n 1 | "$0" "$@"', sys.executable, MUTANT, "epsilon-ignored"
    )
    assert status == 1 and "add --once" in out and "a new process does not fail" in out


SECOND_THOUGHTS = """
import json, sys
for line in sys.stdin:
    nodes = json.loads(line)["nodes"]
    answer = json.dumps({"clusters": [{"nodes": nodes}]})
    print(answer + "\\n" + answer if nodes else answer, flush=True)
"""


def test_stray_output_is_blamed_on_the_request_that_it_follows(cli):
    out = cli("conform", "--json", "--", sys.executable, "-c", SECOND_THOUGHTS)[1]
    verdict = json.loads(out)
    assert verdict["violation"]["rule"] == "program.malformed"
    assert (len(verdict["counterexample"]["nodes"]), verdict["notes"]) == (1, [])


def test_a_program_that_lists_quiet_steps_is_spared_the_longest_runs():
    quiet = [{"step": j, "proposals": [], "deleted": []} for j in (0, 1)]
    lines = [{"format": "lowdiam.trace/1"}, {"phase": 0, "forest": []}, *quiet, {"clusters": []}]
    command = ["printf", "%s\\n", *map(json.dumps, lines)]
    small, wide = (Request([], [], Parameters(bits)) for bits in (1, 64))
    with closing(Program(command, once=True)) as program:
        examiner = Examiner(program, Limits(max_bits=64), Demands(), 30)
        assert examiner.may_ask(0, wide.parameters)
        assert examiner.examine(small) is examiner.examine(small) is None
        with pytest.raises(NotAsked):
            examiner.examine(wide)


def test_after_a_timeout_the_other_vectors_are_skipped(cli):
    script = r"printf '<b>&\033[2J\001' >&2; sleep 60"
    status, out, _ = cli("conform", "--timeout", 0.5, "--junit", "j.xml", "--", "sh", "-c", script)
    assert status == 1 and "\x1b" not in out
    suite = ElementTree.parse("j.xml").find("testsuite")
    assert int(suite.get("skipped")) == int(suite.get("tests")) - 1
    assert r"<b>&\x1b[2J\x01" in suite.find("testcase/failure").text


def test_the_command_never_meets_a_shell(cli):
    status, _, err = cli("conform", "--", "touch made; true")
    assert status == 2 and "no shell" in err and not Path("made").exists()


def eventually(holds):
    for _ in range(3000):
        if holds():
            return True
        time.sleep(0.01)
    return False


def is_gone(pid_file):
    psutil = pytest.importorskip("psutil")
    try:
        return psutil.Process(int(Path(pid_file).read_text())).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_no_grandchild_outlives_a_run(ask):
    assert ask(f"trap '' TERM; sleep 600 & echo $! > pid; echo {GOOD}; wait")["valid"]
    assert eventually(lambda: is_gone("pid"))


@pytest.mark.skipif(sys.platform != "linux", reason="only /proc shows a session")
def test_nor_does_one_in_a_process_group_of_its_own(ask):
    child = "timeout 600 sh -c 'echo $$ > new; mv new pid; exec sleep 600'"
    assert ask(f"{child} & until [ -e pid ]; do sleep 0.01; done; echo {GOOD}; wait")["valid"]
    assert eventually(lambda: is_gone("pid"))


def test_no_child_outlives_a_terminated_harness(cli):
    script = "read x; echo $$ > new; mv new pid; exec sleep 600"
    command = [sys.executable, "-m", "lowdiam", "fuzz", "--timeout", "99", "--", "sh", "-c", script]
    with subprocess.Popen(command) as harness:
        assert eventually(Path("pid").exists)
        harness.send_signal(signal.SIGTERM)
    assert eventually(lambda: is_gone("pid"))
