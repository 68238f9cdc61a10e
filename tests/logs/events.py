"""Runs as the events that their nodes would log."""

import json
from random import Random

from lowdiam.model.errors import InputError
from lowdiam.model.network import Network
from lowdiam.oracle.judge import Demands, judge
from lowdiam.oracle.logs.reading import LogReader
from lowdiam.testing.cases import random_case
from lowdiam.trace import PhaseLine
from tests.arrays.roads import road


def cases(count, most=30, seed=15):
    rng = Random(seed)
    while count:
        case = random_case(rng, most)
        if case.parameters.bits <= 8 and case.graph.nodes:
            count -= 1
            yield case, rng


def events_of(case, trace):
    """No more than a log must hold."""
    events = []
    for line in trace.lines:
        if isinstance(line, PhaseLine):
            phase = line.phase
            events += [{"node": v, "phase": phase, "parent": w} for v, w in line.forest]
            continue
        when = {"phase": phase, "step": line.step}
        events += [{"node": v, **when, "proposes": w, "accepted": a} for v, w, a in line.proposals]
        events += [{"node": v, **when, "deleted": True} for v in line.deleted]
    terminal = {v: each["terminal"] for each in trace.clusters for v in each["nodes"]}
    return events + [{"node": v, "terminal": terminal.get(v)} for v in sorted(case.graph.nodes)]


def on_road(case, lines, arrays, exact=False):
    """The verdict as JSON, or the text of the error."""
    network, given, reader = Network.of_graph(case.graph), case.parameters, LogReader()
    text = "".join(f"{each if isinstance(each, str) else json.dumps(each)}\n" for each in lines)
    with road(arrays):
        try:
            reader.add_file(iter([text]), "log", network)
        except InputError as error:
            return str(error)
        demands = Demands(given.bits, given.bit_order, given.epsilon, exact)
        return judge(network, reader.log(), demands).to_json()


def fault_in(case, lines, exact=False):
    """The violation, the error or `None`. Both roads must give it, word for word."""
    outcome, plain = (on_road(case, lines, arrays, exact) for arrays in (True, False))
    assert outcome == plain, (outcome, plain)
    return outcome if isinstance(outcome, str) else outcome.get("violation")
