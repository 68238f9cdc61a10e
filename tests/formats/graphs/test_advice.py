"""Whatever a table holds, the flags that a message offers lead to a graph."""

import random
import re

import pandas as pd
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_exports import ADVISED, KARATE, SILENT
from tests.formats.graphs.test_readings import first_advice, outcome

SEEDS = ["".join(content.splitlines(True)[:12]) for content, _ in (SILENT | ADVISED).values()]
SCRAPS = [*",;|:#\"'[]{}()\t\n 01a", "", ": ", " -> ", "NA", "0.5", "\n\n", "9" * 30, "\u00b2"]


def spoiled(source):
    pieces = re.findall(r"\w+|\W", source.choice(SEEDS)[:600])
    for _ in range(source.randrange(4)):
        pieces[source.randrange(len(pieces))] = source.choice(SCRAPS)
    content = "".join(pieces[: source.choice([None, source.randrange(len(pieces))])])
    return content.replace(source.choice(", \t"), source.choice(SCRAPS), source.choice([0, -1]))


@pytest.mark.parametrize("files", [400, pytest.param(20_000, marks=pytest.mark.campaign)])
def test_each_offer_gives_another_graph_and_each_confirmation_the_same(files, caplog):
    offered = 0
    for seed in range(files):
        content = spoiled(random.Random(seed))
        found, said = outcome(content, caplog)
        graphs = [found]
        for offer in re.findall(r"; if it is [^;]*, (pass --[^;]*)", said):
            graph, _ = outcome(content, caplog, **first_advice(offer))
            assert graph not in (None, *graphs), (content, said)
            graphs.append(graph)
            offered += 1
        for flags in re.findall(r"; (--[^;]*) confirms", said):
            graph, _ = outcome(content, caplog, **first_advice(f"pass {flags}"))
            # --columns keeps a name such as `2.0` as it is written.
            assert [*map(len, graph)] == [*map(len, found)], content
    assert offered > files / 10


@pytest.mark.parametrize("columns", [None, ["source", "target"]])
def test_the_way_from_parquet_to_csv_keeps_the_graph(columns, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    edges = [(u + 1, v + 1) for u, v in KARATE]
    call = refusal(b"PAR1\x15\x04\0").cause.partition("read_parquet(path)")[2]
    eval(f"frame{call}", {"frame": pd.DataFrame(edges, columns=columns)})
    assert shape(read((tmp_path / "edges.csv").read_text())) == shape(edges)
