"""The rules about traces, headers and the canonical run."""

from dataclasses import replace

from lowdiam_spec import Cluster, Clustering, Forest, Graph, Parameters, PhaseState, Terminals
from lowdiam_spec.rules import canonical, document, trace
from tests.spec.scene import AFTER, BEFORE, NEXT, STEP, TERMINALS, fires, moved, step

LAST = Forest({0: None, 1: 0, 2: 0, 5: None})
TREES = Clustering.of_forest(LAST)


def claimed(*clusters):
    def build(nodes, terminal=None, parents=None):
        return Cluster(frozenset(nodes), terminal, parents and Forest(parents))

    return Clustering(tuple(build(*each) for each in clusters))


def test_trace_phases():
    over = replace(NEXT, phase=6)
    assert trace.trace_phases(NEXT, 1) is None
    assert trace.trace_phases(over, None) is None
    fires(trace.trace_phases(NEXT, 2), "trace.phases", [], "phase 2 comes where phase 1 must")
    fires(trace.trace_phases(NEXT, None), "trace.phases", [], "the result comes where phase 1")
    fires(trace.trace_phases(over, 6), "trace.phases", [], "where the result must")


def test_trace_steps():
    assert trace.trace_steps(BEFORE, 0) is None
    assert trace.trace_steps(AFTER, 9) is None
    fires(trace.trace_steps(AFTER, 0), "trace.steps", [], "after step 0")
    fires(trace.trace_steps(replace(AFTER, step=6), 2), "trace.steps", [], "2 comes after step 5")
    fires(trace.trace_steps(BEFORE, 1), "trace.steps", [33, 2], "step 0 was left out")


def test_trace_colors():
    assert trace.trace_colors(1, 5, 1) is None
    assert trace.trace_colors(1, 0, None) is None
    fires(trace.trace_colors(1, 5, None), "trace.colors", [], "the result comes where colour 1")
    fires(trace.trace_colors(1, 0, 1), "trace.colors", [], "where the result must")


WRONG = [
    ([([0, 1, 2],)], [5], [5]),
    ([([0, 1, 2],), ([5],), ([7],)], [7], [7]),
    ([([0, 1, 2, 5],)], [0, 5], [0, 5]),
    ([([0, 1],), ([2],), ([5],)], [0], [0, 2]),
    ([([0, 1, 2], 1), ([5],)], [0, 0], [0]),
    ([([0, 1, 2], 0, {0: None, 1: 0, 2: 1}), ([5],)], [2], [2]),
]


def test_trace_result():
    assert trace.trace_result(LAST, TREES) is None
    assert trace.trace_result(LAST, claimed(([5],), ([0, 1, 2],))) is None
    for clusters, witness, _ in WRONG:
        fires(trace.trace_result(LAST, claimed(*clusters)), "trace.result", witness)


def test_canonical_result():
    assert canonical.canonical_result(TREES, TREES) is None
    assert canonical.canonical_result(TREES, claimed(([5],), ([0, 1, 2],))) is None
    for clusters, _, witness in WRONG:
        fires(canonical.canonical_result(TREES, claimed(*clusters)), "canonical.result", witness)


def test_a_wrong_result_is_told_which_way_it_is_wrong():
    short, long, joined, split = (claimed(*clusters) for clusters, _, _ in WRONG[:4])
    for given, words in [(short, "survived but"), (long, "is clustered but not alive")]:
        assert words in trace.trace_result(LAST, given).message
    for given, message in [
        (short, "node 5 is not clustered, but in the reference it is"),
        (long, "node 7 is clustered, but in the reference it is not"),
        (joined, "nodes 0 and 5 are together, but apart in the reference"),
        (split, "nodes 0 and 2 are apart, but together in the reference"),
    ]:
        assert canonical.canonical_result(TREES, given).message == message


def test_a_cluster_may_not_reach_into_a_tree_with_a_smaller_root():
    last = Forest({0: 3, 3: None, 1: None})
    fires(trace.trace_result(last, claimed(([0, 1],), ([3],))), "trace.result", [0, 1], "share")


def test_a_claimed_tree_may_not_hold_an_extra_node():
    padded = claimed(([0, 1, 2],), ([5], 5, {5: None, 6: 5}))
    fires(trace.trace_result(LAST, padded), "trace.result", [6])


def test_parents_are_compared_only_if_the_expected_result_has_them():
    assert canonical.canonical_result(claimed(([0, 1, 2], 0), ([5], 5)), TREES) is None


def test_canonical_parent():
    fires(canonical.canonical_parent(TERMINALS, BEFORE), "canonical.parent", [34, 33, 3])
    least = Forest(dict(BEFORE.start.parent) | {34: 3, 41: 1})
    assert canonical.canonical_parent(TERMINALS, PhaseState(TERMINALS, least, 0, least)) is None


def test_canonical_target():
    assert canonical.canonical_target(BEFORE, STEP) is None
    start = Terminals.initial(Graph.of([0, 1, 2], [(0, 2), (1, 2)]), Parameters(2))
    forest = Forest(dict.fromkeys(range(3)))
    state = PhaseState(start, forest, 0, forest)
    assert canonical.canonical_target(state, step((2, 0, True))) is None
    fires(canonical.canonical_target(state, step((2, 1, True))), "canonical.target", [2, 1, 0])


def test_a_choice_below_the_smallest_legal_one_is_not_canonical():
    start = moved(BEFORE, {34: 2}).forest
    violation = canonical.canonical_parent(TERMINALS, PhaseState(TERMINALS, start, 0, start))
    fires(violation, "canonical.parent", [34, 2, 3])
    fires(canonical.canonical_target(BEFORE, step((33, 0, False))), "canonical.target", [33, 0, 2])


def test_header_parameters():
    assert document.header_parameters({"bits": 3, "epsilon": 1}, {"bits": 3}) is None
    for bits in (2, 4):
        violation = document.header_parameters({"bits": 3}, {"bits": bits})
        fires(violation, "header.parameters", [], "must be 3")


def test_header_graph():
    assert document.header_graph({"nodes": 3, "edges": 2}, {"edges": 2}) is None
    for edges in (1, 3):
        fires(document.header_graph({"edges": 2}, {"edges": edges}), "header.graph", [], "has 2")


def test_header_names():
    assert document.header_names({0: "a", 1: "b"}, {1: "b"}) is None
    fires(document.header_names({0: "a"}, {0: "b"}), "header.names", [0], "is 'a' here")
    fires(document.header_names({0: "a"}, {1: "a"}), "header.names", [1], "no node")


def test_clustering_unclustered():
    assert document.clustering_unclustered({1}, {1}) is None
    fires(document.clustering_unclustered({1}, set()), "clustering.unclustered", [1], "nowhere")
    fires(document.clustering_unclustered(set(), {1}), "clustering.unclustered", [1], "listed as")


def test_certificate_length():
    assert document.certificate_length([4, 5], [None, 4]) is None
    for parents in ([None], [None, 4, 4]):
        fires(document.certificate_length([4, 5], parents), "certificate.length", [4])
