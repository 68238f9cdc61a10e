"""Legal runs stay legal when equal numbers are distinct objects, as they are in a parsed file.

CPython keeps one object for each int up to 256, so small cases cannot tell `==` from `is`.
"""

from dataclasses import replace
from itertools import pairwise

from lowdiam_spec import (
    BFS_RULES,
    STATE_CLAIMS,
    STEP_LEMMAS,
    STEP_RULES,
    TRANSITION_RULES,
    Clustering,
    Forest,
    Graph,
    Parameters,
    PhaseState,
    Terminals,
    first_violation,
    phase_quiet,
    phase_survivors,
)
from lowdiam_spec.rules import applications, canonical, document, trace
from tests.spec.scene import fires, step


def fresh(number):
    return None if number is None else int(str(number))


def forest(parents):
    return Forest({fresh(v): fresh(above) for v, above in parents.items()})


# In phase 289 of 300, the blue node 1300 proposes to the far end of a red path from 1000 to 1299.
NODES = range(1000, 1301)
GRAPH = Graph.of(NODES, pairwise(NODES))
PARENTS = {v: v - 1 for v in NODES} | {1000: None, 1300: None}
TERMINALS = Terminals(GRAPH, Parameters(300), 289, GRAPH.nodes, frozenset({1000, 1300}))
BEFORE = PhaseState(TERMINALS, forest(PARENTS), 301, forest(PARENTS))
STEP = step((fresh(1300), fresh(1299), True), deleted=())
AFTER = replace(BEFORE, step=302, forest=forest(PARENTS | {1300: 1299}))


def test_a_deep_bfs_forest_is_legal_and_canonical():
    one_tree = replace(TERMINALS, members=frozenset({1000}))
    assert first_violation(BFS_RULES, one_tree, AFTER.forest.parent) is None
    assert canonical.canonical_parent(TERMINALS, BEFORE) is None


def test_the_smallest_of_two_deep_parents_is_canonical():
    graph = Graph.of([*NODES, 999], [*pairwise(NODES), (1297, 999), (999, 1299)])
    terminals = replace(TERMINALS, graph=graph, living=graph.nodes)
    start = forest(PARENTS | {999: 1297})
    violation = canonical.canonical_parent(terminals, PhaseState(terminals, start, 0, start))
    fires(violation, "canonical.parent", [1299, 1298, 999])


def test_a_late_step_is_legal_and_canonical():
    assert trace.trace_steps(BEFORE, fresh(301)) is None
    assert first_violation((*STEP_RULES, canonical.canonical_target), BEFORE, STEP) is None
    assert first_violation(TRANSITION_RULES + STEP_LEMMAS, BEFORE, STEP, AFTER) is None


def test_a_deep_blue_tree_meets_the_claims():
    state = replace(BEFORE, terminals=replace(TERMINALS, phase=290))
    assert 1299 in state.blue
    assert first_violation(STATE_CLAIMS, state) is None


def test_a_late_phase_ends_legally():
    assert phase_quiet(replace(BEFORE, step=fresh(180_000))) is None
    following = replace(TERMINALS, phase=290, members=frozenset({1000}))
    assert phase_survivors(AFTER, following) is None
    assert trace.trace_phases(following, fresh(290)) is None
    assert trace.trace_phases(replace(following, phase=fresh(300)), None) is None
    assert trace.trace_colors(300, 1, fresh(300)) is None


def test_results_are_compared_by_value():
    ours, theirs = (Clustering.of_forest(forest(PARENTS)) for _ in range(2))
    assert trace.trace_result(BEFORE.forest, theirs) is None
    assert canonical.canonical_result(ours, theirs) is None
    other = Clustering.of_forest(forest(PARENTS | {1200: 1100}))
    fires(canonical.canonical_result(ours, other), "canonical.result", [1200])


def test_documents_are_compared_by_value():
    assert document.header_parameters({"bits": 300}, {"bits": fresh(300)}) is None
    assert document.header_graph({"nodes": 300}, {"nodes": fresh(300)}) is None
    assert document.header_names({0: "300"}, {0: str(fresh(300))}) is None
    assert document.certificate_length(NODES, list(PARENTS.values())) is None


def test_colours_are_compared_by_value():
    violation = applications.coloring_proper(Graph.of([0, 1], [(0, 1)]), {0: 300, 1: fresh(300)})
    fires(violation, "coloring.proper", [0, 1])
