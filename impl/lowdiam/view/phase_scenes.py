"""Scenes from inside a phase. A line is drawn as it was stated, legal or not."""

from collections import Counter
from fractions import Fraction
from math import ceil

from lowdiam_spec import Identifier, Parameters, PhaseState

from ..model.printable import counted
from ..trace import PhaseLine, StepLine
from . import slack
from .bits import bit_read
from .scene import Fact, Positions, Row, Scene
from .story import Moment
from .zones import Zones

_BADGES = 8
"""With more trees than this to decide, their offers are left to the table."""


def forest_scene(state: PhaseState, line: StepLine | None, at: Positions, zones: Zones) -> Scene:
    """A forest with the proposals made in it or, with no line, the forest that a phase leaves."""
    scene, forest = Scene(f"Phase {state.phase}", "", gauges=slack.in_phase(state)), state.forest
    root, depth, first = forest.root, forest.depth, state.start.depth
    scene.bit = bit_read(state.parameters, state.phase)
    for tint, nodes in (("red", state.red), ("blue", state.blue)):
        trees: dict[int, set[int]] = {at[q]: set() for q in forest.roots & nodes}
        links = {at[v]: at[above] for v in nodes if (above := forest.parent[v]) is not None}
        for v in nodes:
            k, top = at[v], at[root[v]]
            scene.facts[k] = Fact(tint, top, links.get(k), depth[v], first[v])
            trees[top].add(k)
        scene.terminals.update(trees)
        scene.marks[f"node {tint}"].update(links)
        scene.marks[f"terminal {tint}"].update(trees)
        scene.marks["pip"].update(trees)
        scene.marks[f"branch {tint}"].update(links.items())
        for tree in trees.values():
            scene.marks[f"zone {tint}"] |= zones.of(tree, links)
    if line is not None:
        scene.title += f", step {line.step}"
        _add_proposals(scene, state, line, at)
    elif frontier := state.frontier():
        scene.title += f", step {state.step}"
        scene.text = f"Red still touches {counted(len(frontier), 'blue node')}."
    else:
        scene.title += ", end"
        scene.text = (
            f"After {counted(state.step, 'step')}, no blue node touches red. The phase has deleted "
            f"{counted(len(first) - len(depth), 'node')}, and ends with "
            f"{counted(len(forest.roots), 'terminal')}."
        )
    return scene


def _add_proposals(scene: Scene, state: PhaseState, line: StepLine, at: Positions) -> None:
    forest = state.forest
    offered: Counter[Identifier] = Counter()
    answers: dict[Identifier, set[bool]] = {}
    tops = set()
    for proposer, neighbor, accepted in line.proposals:
        v, w = Identifier(proposer), Identifier(neighbor)
        if v in at and w in at:
            scene.marks["accepted" if accepted else "declined"].add((at[v], at[w]))
        if v in forest.nodes:
            tops.add(v)
            if w in state.red:
                offered[forest.root[w]] += forest.size[v]
                answers.setdefault(forest.root[w], set()).add(accepted)
    for v in (moving := forest.below(tops)):
        above = forest.parent[v]
        link = at[v], at[v if above is None or v in tops else above]
        scene.marks["rim"].add(link)
        scene.marks["subtree"].add(link)
    scene.marks["doomed"].update(at[v] for v in line.deleted if v in at)
    scene.marks["pip"] -= scene.marks["doomed"]
    scene.caption = "Offers"
    scene.note = f"A red tree's threshold is {state.parameters.threshold(1)} of its size."
    scene.columns = ("Red tree", "Size", "Offer", "", "Threshold", "Answer")
    # Trees that decline come first, and then the closest calls.
    for q in sorted(offered, key=lambda q: (Fraction(offered[q], forest.size[q]), q)):
        threshold = state.parameters.threshold(forest.size[q])
        sign = "\N{GREATER-THAN OR EQUAL TO}" if offered[q] >= threshold else "<"
        test = f"{offered[q]:,}", sign, _rounded_up(threshold)
        answer = "mixed" if len(answers[q]) > 1 else "grows" if True in answers[q] else "declines"
        scene.rows.append(Row(at[q], "terminal red", (f"{forest.size[q]:,}", *test, answer)))
        if len(offered) <= _BADGES:
            scene.badges[at[q]] = f"offer {' '.join(test)}, {answer}"
    growing = sum(True in each for each in answers.values())
    scene.text = (
        f"{_clause(len(line.proposals), 'proposer', 'offer')} {counted(len(moving), 'node')}. "
        f"{_clause(growing, 'red tree', 'grow')}. "
        f"{_clause(len(offered) - growing, 'tree', 'decline')}, and "
        f"{_clause(len(line.deleted), 'node', 'die').lower()}."
    )


def _clause(count: int, noun: str, verb: str) -> str:
    return f"{counted(count, noun)} {verb}" if count > 1 else f"{count or 'No'} {noun} {verb}s"


def _rounded_up(threshold: Fraction) -> str:
    """Two decimals. Rounding up never changes how a whole number compares with it."""
    whole, part = divmod(ceil(threshold * 100), 100)
    return f"{whole:,}.{part:02}".rstrip("0").rstrip(".")


def stated_forest_scene(moment: Moment, line: PhaseLine, given: Parameters, at: Positions) -> Scene:
    """Parents that are no BFS forest, and perhaps no forest, among the true terminals."""
    last = moment.state
    living = moment.graph.nodes if last is None else last.forest.nodes
    terminals = moment.graph.nodes if last is None else last.forest.roots
    scene = Scene(
        f"Phase {line.phase}, BFS forest",
        "Each arrow leads from a node to the parent that the trace gives it.",
        bit=bit_read(given, line.phase),
    )
    links = [(at[v], at[w]) for v, w in line.forest if v in at and w in at]
    scene.marks["parent"].update(links)
    stated = dict(links)
    for v in living:
        k = at[v]
        if v in terminals:
            tint = given.color(v, line.phase).name.lower()
            scene.marks[f"terminal {tint}"].add(k)
            scene.marks["pip"].add(k)
            scene.terminals.add(k)
            scene.facts[k] = Fact(tint, k, stated.get(k))
        else:
            scene.marks["node plain"].add(k)
            scene.facts[k] = Fact("alive", None, stated.get(k))
    return scene
