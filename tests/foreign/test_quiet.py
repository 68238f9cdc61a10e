"""Passing over quiet lines changes no verdict."""

import json
from collections import Counter
from random import Random

from lowdiam.harness.quiet import thinned
from lowdiam.model.errors import InputError
from lowdiam.oracle.judge import Demands, judge
from lowdiam.oracle.reading import read_lines
from lowdiam.testing.request import Request
from lowdiam_spec import Parameters

REQUEST = Request([0, 2], [(0, 2)], Parameters(2))
STEPS = REQUEST.parameters.steps


def quiet(step, **more):
    return json.dumps({"step": step, "proposals": [], "deleted": [], **more})


def legal_lines():
    yield '{"format": "lowdiam.trace/1"}'
    yield '{"phase": 0, "forest": []}'
    yield '{"step": 0, "proposals": [[2, 0, true]], "deleted": []}'
    yield from map(quiet, range(1, STEPS))
    yield '{"phase": 1, "forest": [[2, 0]]}'
    yield from (quiet(step, phase=1) for step in range(STEPS))
    yield '{"clusters": [{"nodes": [0, 2]}]}'


def outcome(lines):
    try:
        verdict = judge(REQUEST.network, read_lines(lines, "f", REQUEST.network), Demands(bits=2))
    except InputError as error:
        return "unreadable", str(error)
    return verdict.violation and verdict.violation.rule, verdict.location


def test_only_the_ends_of_a_quiet_run_are_kept():
    lines = list(legal_lines())
    kept = list(thinned(iter(lines), STEPS))
    assert (len(kept), len([line for line in kept if "step" in line])) == (len(lines), 5)
    assert outcome(kept) == (None, None)


def test_an_edited_trace_gets_the_same_verdict():
    rng, seen = Random(0), Counter()
    for _ in range(300):
        lines = list(legal_lines())
        k = rng.randrange(2, len(lines))
        added = [quiet(rng.randrange(STEPS + 2), **rng.choice([{}, {"phase": 1}]))]
        lines[k : k + rng.randrange(2)] = rng.choice([[], added, [lines[k - 1]]])
        expected = outcome(lines)
        assert outcome(thinned(iter(lines), STEPS)) == expected, lines
        seen[expected[0]] += 1
    assert {None, "unreadable", "trace.steps", "step.limit", "trace.phases"} <= seen.keys()
