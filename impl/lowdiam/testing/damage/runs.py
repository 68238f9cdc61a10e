"""Faults in the order of the lines, or in the last one. Each gets the state after every line."""

from collections.abc import Callable, Iterator

from lowdiam_spec import Identifier, PhaseState

from ...trace import PhaseLine, StepLine
from ..traces import PlainCluster, Trace
from . import Register, stranger

States = list[PhaseState]
Traces = Iterator[Trace]
Damage = Callable[[Trace, States], Traces]
DAMAGE = Register[Damage]()


def spliced(legal: Trace, k: int, *lines: PhaseLine | StepLine) -> Trace:
    """With `lines` in place of line `k`."""
    return legal._replace(lines=[*legal.lines[:k], *lines, *legal.lines[k + 1 :]])


def _starts(legal: Trace) -> list[int]:
    return [k for k, line in enumerate(legal.lines) if isinstance(line, PhaseLine)]


def _ends(legal: Trace) -> list[int]:
    return [k - 1 for k in (*_starts(legal)[1:], len(legal.lines))]


def _busy(legal: Trace) -> Iterator[tuple[int, StepLine]]:
    for k, line in enumerate(legal.lines):
        if isinstance(line, StepLine) and line.proposals:
            yield k, line


def _replaced(legal: Trace, old: PlainCluster, *new: PlainCluster) -> Trace:
    return legal._replace(clusters=[*(c for c in legal.clusters if c is not old), *new])


def _certified(nodes: list[int], last: PhaseState, v: int, above: int) -> PlainCluster:
    parents = [above if w == v else last.forest.parent[Identifier(w)] for w in nodes]
    return {"terminal": last.forest.root[Identifier(v)], "nodes": nodes, "parents": parents}


@DAMAGE.breaks("trace.phases")
def phase_left_out(legal: Trace, states: States) -> Traces:
    for start, end in zip(_starts(legal), _ends(legal), strict=True):
        yield legal._replace(lines=legal.lines[:start] + legal.lines[end + 1 :])


@DAMAGE.breaks("trace.phases")
def phase_repeated(legal: Trace, states: States) -> Traces:
    for start, end in zip(_starts(legal), _ends(legal), strict=True):
        yield spliced(legal, end, legal.lines[end], *legal.lines[start : end + 1])


@DAMAGE.breaks("trace.phases")
def extra_phase(legal: Trace, states: States) -> Traces:
    last = states[-1]
    forest = sorted((v, above) for v, above in last.forest.parent.items() if above is not None)
    yield legal._replace(lines=[*legal.lines, PhaseLine(last.phase + 1, forest)])


@DAMAGE.breaks("trace.phases")
def step_before_first_phase(legal: Trace, states: States) -> Traces:
    yield legal._replace(lines=[StepLine(0, [], []), *legal.lines])


@DAMAGE.breaks("trace.steps")
def step_left_out(legal: Trace, states: States) -> Traces:
    busy = dict(_busy(legal))
    return (spliced(legal, k) for k in busy if k + 1 in busy)


@DAMAGE.breaks("trace.steps")
def step_repeated(legal: Trace, states: States) -> Traces:
    return (spliced(legal, k, line, line) for k, line in _busy(legal))


@DAMAGE.breaks("trace.steps")
def step_numbered_late(legal: Trace, states: States) -> Traces:
    return (spliced(legal, k, line._replace(step=line.step + 1)) for k, line in _busy(legal))


@DAMAGE.breaks("step.limit")
def step_beyond_limit(legal: Trace, states: States) -> Traces:
    for k in _ends(legal):
        yield spliced(legal, k, legal.lines[k], StepLine(states[k].parameters.steps, [], []))


@DAMAGE.breaks("phase.quiet")
def phase_cut_short(legal: Trace, states: States) -> Traces:
    ends = _ends(legal)
    return (spliced(legal, k) for k, _ in _busy(legal) if k in ends)


@DAMAGE.breaks("nodes.once")
def clustered_node_listed_twice(legal: Trace, states: States) -> Traces:
    for cluster in legal.clusters:
        yield _replaced(legal, cluster, {"nodes": [cluster["nodes"][0], *cluster["nodes"]]})


@DAMAGE.breaks("clustering.disjoint")
def node_in_two_clusters(legal: Trace, states: States) -> Traces:
    for cluster in legal.clusters:
        yield _replaced(legal, cluster, cluster, {"nodes": cluster["nodes"][-1:]})


@DAMAGE.breaks("forest.rooted")
def result_parents_form_cycle(legal: Trace, states: States) -> Traces:
    last = states[-1]
    for cluster in legal.clusters:
        for v in cluster["nodes"]:
            above = last.forest.parent[Identifier(v)]
            if above is not None and above not in last.forest.roots:
                yield _replaced(legal, cluster, _certified(cluster["nodes"], last, above, v))


@DAMAGE.breaks("trace.result")
def result_has_other_parent(legal: Trace, states: States) -> Traces:
    """The tree is still a good certificate, but not the one that the run built."""
    last = states[-1]
    for cluster in legal.clusters:
        for v in map(Identifier, cluster["nodes"]):
            options = last.graph.neighbors[v] & last.forest.nodes - last.forest.below([v])
            for w in sorted(options):
                if w != last.forest.parent[v]:
                    yield _replaced(legal, cluster, _certified(cluster["nodes"], last, v, w))


@DAMAGE.breaks("trace.result")
def result_has_other_terminal(legal: Trace, states: States) -> Traces:
    for cluster in legal.clusters:
        for v in sorted(set(cluster["nodes"]) - states[-1].forest.roots):
            yield _replaced(legal, cluster, {"terminal": v, "nodes": cluster["nodes"]})


@DAMAGE.breaks("trace.result")
def survivor_unclustered(legal: Trace, states: States) -> Traces:
    for cluster in legal.clusters:
        for v in cluster["nodes"]:
            rest: PlainCluster = {"nodes": [w for w in cluster["nodes"] if w != v]}
            yield _replaced(legal, cluster, *([rest] if rest["nodes"] else []))


@DAMAGE.breaks("trace.result")
def dead_node_clustered(legal: Trace, states: States) -> Traces:
    for v in sorted(states[-1].graph.nodes - states[-1].forest.nodes):
        yield legal._replace(clusters=[*legal.clusters, {"nodes": [v]}])


@DAMAGE.breaks("trace.result")
def unknown_node_clustered(legal: Trace, states: States) -> Traces:
    yield legal._replace(clusters=[*legal.clusters, {"nodes": [stranger(states[-1])]}])


@DAMAGE.breaks("trace.result")
def clusters_merged(legal: Trace, states: States) -> Traces:
    if len(legal.clusters) > 1:
        first, second, *rest = legal.clusters
        yield legal._replace(clusters=[{"nodes": sorted(first["nodes"] + second["nodes"])}, *rest])


@DAMAGE.breaks("trace.result")
def cluster_split(legal: Trace, states: States) -> Traces:
    for cluster in legal.clusters:
        nodes = cluster["nodes"]
        for cut in range(1, len(nodes)):
            yield _replaced(legal, cluster, {"nodes": nodes[:cut]}, {"nodes": nodes[cut:]})
