"""The mappings inside the spec's values cannot be changed, and survive copying."""

import copy
import pickle

import pytest

from tests.spec.scene import BEFORE, GRAPH

FOREST = BEFORE.forest


@pytest.mark.parametrize(
    "mapping", [GRAPH.neighbors, FOREST.parent, FOREST.root, FOREST.depth, FOREST.size]
)
def test_a_copy_is_equal_and_as_fixed(mapping):
    for each in (mapping, copy.copy(mapping), pickle.loads(pickle.dumps(mapping))):
        assert isinstance(each, dict) and each == mapping
        with pytest.raises(TypeError, match="read-only"):
            each[0] = 0
