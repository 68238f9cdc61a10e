"""Every mapping that a result hands out is read rightly by pandas and `json`, and stays fixed."""

import copy
import json
import operator
import pickle
from collections.abc import Mapping

import networkx as nx
import pandas as pd
import pytest

import lowdiam
from lowdiam import reference
from lowdiam_spec import RULES, Graph, Parameters

GRAPH = nx.florentine_families_graph()
CLUSTERING, DECOMPOSITION = lowdiam.cluster(GRAPH), lowdiam.decompose(GRAPH)
HOLDERS = [
    *(CLUSTERING, CLUSTERING.clusters[0], DECOMPOSITION, DECOMPOSITION.colors[0][0]),
    *(lowdiam.mis(GRAPH), lowdiam.color(GRAPH), lowdiam.greedy(DECOMPOSITION, lambda v, _: len(v))),
]
MAPPINGS = {
    f"{k}.{type(holder).__name__}.{name}": getattr(holder, name)
    for k, holder in enumerate(HOLDERS)
    for name in dir(holder)
    if name[0] != "_" and isinstance(getattr(holder, name), Mapping)
}


def test_a_decomposition_makes_a_data_frame():
    table = pd.DataFrame({"cluster": DECOMPOSITION.cluster_of, "color": DECOMPOSITION.color_of})
    assert table.to_dict("index") == {
        v: {"cluster": cluster.terminal, "color": color}
        for color, clusters in enumerate(DECOMPOSITION.colors)
        for cluster in clusters
        for v in cluster.nodes
    }


@pytest.mark.parametrize("name", MAPPINGS)
def test_other_libraries_see_the_same_items(name):
    mapping = MAPPINGS[name]
    plain = dict(mapping.items())
    assert plain and json.loads(json.dumps(mapping)) == plain
    assert pd.DataFrame({"x": mapping}).equals(pd.DataFrame({"x": plain}))
    assert pd.Series(mapping).equals(pd.Series(plain))
    assert pickle.loads(pickle.dumps(mapping)) == copy.deepcopy(mapping) == plain


@pytest.mark.parametrize("name", MAPPINGS)
def test_only_a_copy_can_be_changed(name):
    mapping = MAPPINGS[name]
    before, key = mapping.copy(), next(iter(mapping))
    for change in (
        lambda m: operator.setitem(m, key, 0),
        lambda m: operator.ior(m, {"new": 0}),
        lambda m: operator.delitem(m, key),
        lambda m: m.update(new=0),
        lambda m: m.setdefault("new"),
        lambda m: m.pop(key),
        lambda m: m.popitem(),
        lambda m: m.clear(),
    ):
        change(mapping.copy())
        with pytest.raises(TypeError, match="read-only"):
            change(mapping)
    assert mapping == before


def test_the_mappings_of_a_phase_make_a_data_frame():
    path = Graph.of(range(4), [(0, 2), (2, 3), (3, 1)])
    forest = reference.cluster(path, Parameters(2)).clusters[0].tree
    columns = {"root": forest.root, "depth": forest.depth, "size": forest.size}
    assert pd.DataFrame(columns).loc[3].to_dict() == {"root": 0, "depth": 2, "size": 2}
    assert json.loads(json.dumps(forest.parent)) == {"0": None, "2": 0, "3": 2, "1": 3}
    assert pd.DataFrame({"near": path.neighbors}).near[2] == {0, 3}
    assert json.loads(json.dumps(RULES)) == RULES


def test_a_mapping_that_was_pickled_from_its_earlier_module_opens():
    mapping = pickle.loads(b"clowdiam.model.read_only\nReadOnlyDict\n((dVa\nVb\nstR.")
    assert (mapping, type(mapping)) == ({"a": "b"}, type(CLUSTERING.cluster_of))
