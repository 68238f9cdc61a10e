"""Demand that the checker proved in Coq and `lowdiam check` agree on every sample trace."""

import argparse
import json
import sys
from collections import Counter, defaultdict
from itertools import chain
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory, mkdtemp

from coq import bridge, samples

import lowdiam
from lowdiam.formats.traces import DECOMPOSITION_TRACE

OUTCOMES = ("accepted", "rejected", "misframed", "skipped", "DISAGREED")
NEEDED = {
    "valid vector": ["accepted"],
    "invalid vector": ["rejected"],
    "blind edit": ["accepted", "rejected"],
}
"""Without these outcomes the samples have gone missing, and agreement means nothing."""


def write(sample: samples.Sample, folder: Path) -> tuple[Path, Path]:
    graph, trace = folder / "graph.json", folder / "trace.jsonl"
    graph.write_text(json.dumps(sample.request) + "\n")
    trace.write_text("".join(json.dumps(line) + "\n" for line in sample.lines))
    return graph, trace


def compare(program: Path, sample: samples.Sample, folder: Path) -> str:
    if sample.lines[0]["format"] == DECOMPOSITION_TRACE:
        return "skipped"
    graph, trace = write(sample, folder)
    verdict = lowdiam.check(lowdiam.read_graph(graph), trace)
    try:
        accepted = bridge.accepts(program, sample.request, sample.lines)
        outcome = "accepted" if accepted else "rejected"
    except bridge.Misframed:
        accepted, outcome = False, "misframed"
    if verdict.valid == accepted and sample.legal in (None, accepted):
        return outcome
    graph, trace = write(sample, Path(mkdtemp(prefix="lowdiam-disagreement-")))
    made = {None: "a blind edit", True: "made to be legal", False: "made to be illegal"}
    print(f"{sample.kind}, {sample.name} ({made[sample.legal]})\nCoq: {outcome}")
    print(f"lowdiam check {graph} {trace}\n{verdict}\n")
    return "DISAGREED"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the extracted checker")
    parser.add_argument("--cases", type=int, default=100, help="how many graphs to generate")
    parser.add_argument("--seed", type=int, default=0)
    asked = parser.parse_args()
    rng = Random(asked.seed)
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    every = chain(samples.vectors(), samples.generated(rng, asked.cases), samples.large(rng))
    with TemporaryDirectory() as folder:
        for sample in every:
            outcome = compare(asked.program.resolve(), sample, Path(folder))
            tally[sample.kind][outcome] += 1
            if sum(counts["DISAGREED"] for counts in tally.values()) == 5:
                sys.exit("Stopped after five disagreements.")
    print(" " * 24, *(f"{outcome:>10}" for outcome in OUTCOMES))
    for kind, counts in tally.items():
        print(f"{kind:24}", *(f"{counts[outcome]:10}" for outcome in OUTCOMES))
    for kind, outcomes in NEEDED.items():
        for outcome in outcomes:
            if not tally[kind][outcome]:
                sys.exit(f"No {kind} was {outcome}, so the comparison is too weak.")
    return 1 if any(counts["DISAGREED"] for counts in tally.values()) else 0


if __name__ == "__main__":
    sys.exit(main())
