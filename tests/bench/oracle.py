"""Checking a trace against networkx's BFS: python -m tests.bench.oracle [SIDE]"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx

import lowdiam
from tests.bench.timing import bfs_pass, seconds


def measure(graph, trace, ids):
    lowdiam.cluster(graph, ids=ids, contracts="off", trace=trace)
    verdicts, unit = [], bfs_pass(graph, 5)
    spent = seconds(lambda: verdicts.append(lowdiam.check(graph, trace, ids=ids)), 2)
    assert all(verdicts)
    unit = min(unit, bfs_pass(graph, 5))
    print(
        f"ids {ids:<7} trace {trace.stat().st_size / 1e6:.0f} MB, check {spent:.1f} s, "
        f"BFS {unit:.3f} s: {spent / unit:.0f} passes (target: at most 100)"
    )


if __name__ == "__main__":
    side = int(sys.argv[1]) if sys.argv[1:] else 500
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    with TemporaryDirectory() as folder:
        for scheme in ("auto", "random"):
            measure(grid, Path(folder, "trace.jsonl"), scheme)
