"""The worst inputs known for b = 1 to 8 under the canonical choices."""

import json
from pathlib import Path

from lowdiam_spec import Graph
from tests.tightness.bounds import worst_size
from tests.tightness.constructions import binomial_tree, caterpillar, hostage_star
from tests.tightness.measure import Instance

FOUND = Path(__file__).with_name("found.jsonl")
"""What annealing found beyond the constructions. Each line is also a request."""

_LEAVES = {6: 24, 7: 42, 8: 80}


def canonical_record(goal, bits):
    for line in FOUND.read_text().splitlines():
        found = json.loads(line)
        if (found["goal"], found["bits"]) == (goal, bits):
            nodes = found.get("nodes", range(2**bits))
            return Instance(Graph.of(nodes, found["edges"]), bits)
    if goal != "coverage":
        return caterpillar(bits)
    if bits in _LEAVES:
        return binomial_tree(bits, _LEAVES[bits])
    return hostage_star(bits, worst_size(bits))
