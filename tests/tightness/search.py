"""Simulated annealing on the reference: `python -m tests.tightness.search GOAL BITS`."""

import argparse
import json
from dataclasses import asdict
from math import exp
from random import Random

import networkx as nx

from lowdiam.reference import Level
from lowdiam_spec import Graph
from tests.tightness.measure import Instance, measure
from tests.tightness.records import canonical_record

GOALS = {
    "coverage": lambda figures: 20 * (1 - figures.coverage),
    "depth": lambda figures: figures.depth,
    "steps": lambda figures: figures.steps,
}
"""Scores to raise, scaled so that one small gain is worth about 1."""

_TEMPERATURE = 0.15


def mutate(graph, bits, random):
    """A copy after one move. Most moves keep a tree a tree, since chords shorten distances."""
    graph = graph.copy()
    v, w = random.sample(range(2**bits), 2)
    move = random.choice(["swap", "swap", "leaf", "leaf", "splice", "splice", "chord", "drop"])
    if move == "swap":
        return nx.relabel_nodes(graph, {v: w, w: v})
    if move == "chord":
        (graph.remove_edge if graph.has_edge(v, w) else graph.add_edge)(v, w)
        return graph
    if v in graph and len(graph) > 1:
        near = sorted(graph[v])
        random.shuffle(near)
        graph.remove_node(v)
        graph.add_edges_from((near[0], u) for u in near[1:])
    if move == "leaf":
        graph.add_edge(v, w)
    elif move == "splice" and graph.edges:
        one, other = random.choice(sorted(graph.edges))
        graph.remove_edge(one, other)
        nx.add_path(graph, [one, v, other])
    return graph


def search(goal, start, rounds, seed):
    """The best instance met, under the canonical choices."""
    random, bits = Random(seed), start.bits

    def instance(graph):
        return Instance(Graph.of(graph.nodes, graph.edges), bits)

    def score(graph):
        return GOALS[goal](measure(instance(graph), Level.OFF))

    best = current = nx.Graph({v: sorted(near) for v, near in start.graph.neighbors.items()})
    best_score = current_score = score(current)
    for _ in range(rounds):
        trial = mutate(current, bits, random)
        while random.random() < 1 / 3:
            trial = mutate(trial, bits, random)
        trial_score = score(trial)
        if random.random() < exp(min(0, trial_score - current_score) / _TEMPERATURE):
            current, current_score = trial, trial_score
        if trial_score > best_score:
            best, best_score = trial, trial_score
    return instance(best)


def one_edge(bits):
    return Instance(Graph.of([0, 1], [(0, 1)]), bits)


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("goal", choices=GOALS)
    parser.add_argument("bits", type=int, choices=range(1, 9))
    parser.add_argument("--rounds", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--afresh", action="store_true", help="start from one edge, not the record")
    given = parser.parse_args(arguments)
    start = one_edge(given.bits) if given.afresh else canonical_record(given.goal, given.bits)
    found = search(given.goal, start, given.rounds, given.seed)
    graph = {"nodes": sorted(found.graph.nodes), "edges": found.graph.edges(), "bits": found.bits}
    print(json.dumps({"goal": given.goal, "figures": asdict(measure(found)), **graph}))


if __name__ == "__main__":
    main()
