"""Streams are written in place, and what cannot be written is refused before the run."""

import json
import os
import socket
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from lowdiam import InputError, cluster, load, read_graph
from lowdiam.formats.output import atomic_write, check_outputs
from tests.cli.processes import shell

pytestmark = pytest.mark.skipif(not os.path.exists("/proc/self/fd"), reason="needs Linux")


def test_a_redirected_standard_output_gets_the_trace_and_then_the_report(cli):
    report = cli("cluster", "@path:4", "--trace", "t")[1]
    Path("log").write_text("old\n")
    run = "lowdiam cluster @path:4 --trace"
    assert shell(f"{run} /dev/stdout >>log && {run} log >>log && {run} /dev/stdout >new")[0] == 0
    assert Path("new").read_text() == Path("t").read_text() + report
    assert Path("log").read_text() == "old\n" + 2 * Path("new").read_text()


@pytest.mark.parametrize("name", ["/dev/fd/{}", "/proc/self/fd/{}", "/proc/thread-self/fd/{}", "l"])
def test_a_descriptor_is_written_at_its_own_position(name):
    with open("log", "wb", buffering=0) as log:
        os.symlink(f"/dev/fd/{log.fileno()}", "l")
        name = name.format(log.fileno())
        log.write(b"before ")
        check_outputs([name], [])
        with atomic_write(name) as stream:
            stream.write("ours")
        log.write(b" after")
        with pytest.raises(InputError, match="also an input"):
            check_outputs([name], ["log"])
    assert Path("log").read_text() == "before ours after"


def test_a_named_pipe_stays_a_pipe(cli):
    os.mkfifo("r.json")
    with ThreadPoolExecutor(1) as pool:
        received = pool.submit(Path("r.json").read_text)
        assert cli("cluster", "@path:4", "-o", "r.json")[0] == 0
    assert json.loads(received.result())["nodes"] == 4 and Path("r.json").is_fifo()


def test_devices(cli):
    os.symlink(os.devnull, "r.json")
    assert cli("cluster", "@path:4", "-o", "r.json", "--trace", os.devnull)[0] == 0
    status, _, err = cli("cluster", "@path:4", "--trace", "/dev/full")
    assert status == 2 and "/dev/full: cannot write: No space left" in err


@pytest.mark.parametrize(("command", "mark"), [("view", "<html"), ("compare", "<svg")])
def test_a_page_or_a_plot_goes_to_a_stream_that_has_no_ending(command, mark):
    status, out, _ = shell(f"lowdiam {command} @path:4 -o /dev/stdout")
    assert status == 0 and mark in out


def test_replacing_the_file_that_takes_the_report_gets_a_warning():
    status, _, err = shell("lowdiam cluster @path:4 --json --trace t >t")
    assert status == 0 and err.count("t: what is printed to this file is lost") == 1
    assert "lowdiam.trace/1" in Path("t").read_text()


@pytest.mark.parametrize(
    "command",
    [
        "cluster f",
        "mis - <f",
        "cluster @path:2 --ids f",
        "check @path:2 f",
        "view @path:2 f -o page.html",
        "sweep f",
        "sweep --checkpoint f",
        "fuzz --replay f -- true",
        "conform -- sh f",
    ],
)
def test_the_report_is_never_added_to_an_input(command):
    Path("f").write_text("0 1\n")
    status, _, err = shell(f"lowdiam {command} >>f")
    assert status == 2 and "standard output is redirected to this input" in err
    status, out, _ = shell(f"lowdiam {command} 2>>f")
    assert status == 2 and "standard error is redirected to this input" in out
    assert Path("f").read_text() == "0 1\n"


def test_a_refusal_is_never_added_to_an_input():
    Path("f").write_text("0 1\n")
    assert shell("lowdiam cluster f --seed 1 --trace /dev/stderr >>f 2>&1")[0] == 2
    assert Path("f").read_text() == "0 1\n"


@pytest.mark.parametrize("detour", ["missing/..", "graph/.."])
@pytest.mark.parametrize("target", ["graph", "locked", "pipe", "new"])
def test_a_path_through_a_missing_folder_leads_nowhere(cli, detour, target):
    Path("graph").write_text("0 1\n")
    Path("locked").touch(0o444)
    os.mkfifo("pipe")
    os.symlink(f"{detour}/pipe", "link")
    for name in f"{detour}/{target}", "link":
        assert cli("cluster", "graph", "--trace", name)[0] == 2
        with pytest.raises(InputError, match="does not exist"), atomic_write(name):
            pass
    assert sorted(os.listdir()) == ["graph", "link", "locked", "pipe"]
    assert Path("graph").read_text() == "0 1\n" and Path("pipe").is_fifo()
    assert not Path("locked").read_text()


def test_a_path_through_a_new_folder_replaces_no_vector(cli):
    assert cli("vectors", "v")[0] == 0
    (edited := next(Path("v").glob("*/*.json"))).write_text("mine")
    assert cli("vectors", "new/../v")[0] == 2
    assert edited.read_text() == "mine"


def test_a_graph_that_was_read_through_a_linked_folder_is_still_an_input():
    os.makedirs("far/inner")
    os.symlink("far/inner", "link")
    Path("far/g.json").write_text('{"edges": [[0, 1]]}')
    with pytest.raises(InputError, match="also an input"):
        cluster(read_graph("link/../g.json"), trace="far/g.json")


@pytest.mark.parametrize("command", ["found", "true --config=found", "sh -c 'true; sh found'"])
def test_no_report_replaces_a_file_of_the_tested_program(command):
    os.mkdir("bin")
    file = Path("bin/found" if command == "found" else "found")
    file.write_text("#!/bin/sh\n")
    file.chmod(0o755)
    status, _, err = shell(f"PATH=$PWD/bin:$PATH; lowdiam conform --junit {file} -- {command}")
    assert status == 2 and "also an input" in err and file.read_text() == "#!/bin/sh\n"


def test_no_report_replaces_a_tested_module(cli):
    Path("mine.py").touch()
    status, _, err = cli("conform", "--junit", "mine.py", "--", sys.executable, "-m", "mine")
    assert status == 2 and "also an input" in err


def test_a_tested_program_may_share_the_log():
    Path("q.json").write_text('{"edges": []}')
    Path("p").write_text("read request; echo '{\"clusters\": []}'")
    assert shell("lowdiam fuzz --replay q.json -- sh p --log log /dev/stderr 2>>log")[0] == 0


def test_a_loaded_result_is_not_written_over_its_file():
    graph = read_graph("@path:4")
    cluster(graph).write("r.json")
    with pytest.raises(InputError, match="also an input"):
        load("r.json", graph).write("r.json")


def test_a_change_of_folder_does_not_move_an_output(monkeypatch):
    os.mkdir("other")
    Path("other/out").write_text("mine")
    with atomic_write("out") as stream:
        stream.write("ours")
        monkeypatch.chdir("other")
    assert (Path("../out").read_text(), Path("out").read_text()) == ("ours", "mine")


def test_a_pipe_in_the_place_of_a_vector_is_not_waited_for(cli):
    assert cli("vectors", "v")[0] == 0
    (place := next(Path("v").glob("*/*.json"))).unlink()
    os.mkfifo(place)
    assert cli("vectors", "v")[0] == 2


def test_an_input_that_the_shell_emptied_does_not_pass_for_the_empty_graph():
    assert shell("echo 0 1 >f; lowdiam cluster f >f")[0] == 2
    assert shell("lowdiam cluster /dev/null >/dev/null")[0] == 0


@pytest.mark.parametrize("folder", ["file/failures", "/proc/failures"])
def test_a_folder_for_failures_that_cannot_be_made_is_told_of_before_the_run(cli, folder):
    Path("file").touch()
    status, _, err = cli("conform", "--save", folder, "--", "missing-program")
    assert status == 2
    assert err.index("choose another --save") < err.index("missing-program")
    assert "--save" not in cli("conform", "--save", "new/failures", "--", "missing-program")[2]
    assert os.listdir() == ["file"]


def test_a_reader_that_has_gone_ends_the_run_quietly(cli):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing):
        assert cli("cluster", "@path:4", "--trace", f"/dev/fd/{writing}") == (141, "", "")


def test_a_checkpoint_is_no_stream(cli):
    with open("log", "w") as log:
        where = f"/dev/fd/{log.fileno()}"
        status, _, err = cli("sweep", "--nodes", 1, "--workers", 1, "--checkpoint", where)
    assert status == 2 and "must be an ordinary file" in err


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("kept", "read-only"),
        ("/proc/t", "cannot create a file in its folder"),
        ("/dev/fd/987", "descriptor 987 is not open for writing"),
        ("reading", "is not open for writing"),
        ("loop", "symbolic links"),
        ("x" * 300, "too long"),
        ("kept/t", "does not exist"),
        ("new/", "is a folder"),
        ("socket", "is a socket"),
        ("", "is empty"),
    ],
)
def test_a_bad_output_is_found_before_the_graph_is_read(cli, name, words):
    Path("kept").touch(0o444)
    os.symlink("loop", "loop")
    with open("kept") as kept, socket.socket(socket.AF_UNIX) as bound:
        bound.bind("socket")
        os.symlink(f"/dev/fd/{kept.fileno()}", "reading")
        status, _, err = cli("cluster", "missing", "--trace", name)
    assert status == 2 and words in err


def test_writing_without_the_check_spares_a_read_only_file():
    Path("kept").touch(0o444)
    with pytest.raises(InputError, match="read-only"), atomic_write("kept") as stream:
        stream.write("new")
    assert Path("kept").read_text() == ""


def test_a_replaced_file_keeps_its_mode_and_owner():
    Path("t").touch(0o600)
    owner = os.geteuid() or 65534
    os.chown("t", owner, -1)
    with atomic_write("t") as stream:
        stream.write("new")
    assert (stat.S_IMODE(os.stat("t").st_mode), os.stat("t").st_uid) == (0o600, owner)


# The first run imports all that is needed, since the other user may be unable to read Python.
AS_ANOTHER_USER = """
import contextlib, os, sys
from lowdiam.cli import main
def run(name):
    with contextlib.suppress(SystemExit):
        main(["cluster", "missing", "--trace", name])
run("t")
os.setgroups([]), os.setgid(65534), os.setuid(65534)
for name in sys.argv[1:]:
    run(name)
"""


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="needs to change its user")
def test_an_ordinary_user_is_refused_before_the_graph_is_read():
    expected = {
        "open/foreign": "read-only",
        "shut/new": "cannot create a file in its folder: Permission denied",
        "shut/writable": "cannot create a file in its folder: Permission denied",
        "sticky/writable": "only a file's owner may replace it",
        "hidden/new": "Permission denied",
        "open/writable": "error: missing",
        "sticky/new": "error: missing",
    }
    with TemporaryDirectory() as place:  # pytest's own folders are closed to other users.
        os.chmod(place, 0o755)
        for name, mode in {"open": 0o777, "shut": 0o755, "sticky": 0o1777, "hidden": 0o700}.items():
            (folder := Path(place, name)).mkdir()
            folder.chmod(mode)
            for file, rights in {"foreign": 0o644, "writable": 0o666}.items():
                (folder / file).touch()
                (folder / file).chmod(rights)
        command = [sys.executable, "-c", AS_ANOTHER_USER, *expected]
        errors = subprocess.run(command, cwd=place, capture_output=True, text=True).stderr
        assert not list(Path(place).rglob(".lowdiam-*"))
    for words, line in zip(expected.values(), errors.splitlines()[1:], strict=True):
        assert words in line
