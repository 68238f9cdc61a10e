import json
import subprocess
import sys
from fractions import Fraction
from random import Random

import pytest

import lowdiam
from lowdiam.testing.cases import Case, random_case
from lowdiam.testing.labelling import SCHEMES, as_read
from lowdiam.testing.shapes import FAMILIES, GLUINGS, Shape, glue
from lowdiam_spec import BitOrder, Graph, InvalidValue, Parameters
from tests.testing.support import sample


def connected(shape):
    graph = shape.named(range(shape.size))
    return len(list(graph.components(graph.nodes))) == 1


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_has_the_size_asked_for(family):
    for size in range(1, 30):
        shape = FAMILIES[family](size, Random(size))
        assert shape.size == size
        assert connected(shape) or family == "sparse"
        if family in ("path", "tree", "star", "broom", "comb", "caterpillar"):
            assert len(shape.edges) == size - 1


@pytest.mark.parametrize("how", GLUINGS)
def test_gluing_keeps_both_parts_and_their_marks(how):
    part = Shape(3, ((0, 1), (1, 2)), red=(0,), blue=(2,))
    whole = glue(part, part, how, Random(0), at=1)
    assert whole.size == (5 if how == "node" else 6)
    assert connected(whole) == (how != "apart")
    assert whole.blue == (2, whole.size - 1)
    assert whole.red == ((0,) if how == "node" else (0, 3))


@pytest.mark.parametrize("order", BitOrder)
@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_scheme_gives_distinct_identifiers_that_fit(scheme, order):
    for count in range(1, 35):
        identifiers, bits = SCHEMES[scheme](count, order, Random(count))
        assert len(set(identifiers)) == count
        assert max(identifiers) < 2**bits
        words = as_read(identifiers, bits, order)
        blue = sum(word >> (bits - 1) for word in words)
        assert blue == {"one-red": count - 1, "one-blue": 1}.get(scheme, blue)
        assert (bits > 64) == (scheme == "wide")
        if scheme == "shared-prefix":
            assert len({word >> (bits - 2) for word in words}) == 1


def test_the_schemes_by_position():
    def labels(scheme):
        return SCHEMES[scheme](8, BitOrder.MSB, Random(0))[0]

    assert labels("sorted") == labels("reversed")[::-1] == list(range(8))
    assert labels("gray") == [0, 1, 3, 2, 6, 7, 5, 4]
    assert labels("bit-reversed") == [0, 4, 2, 6, 1, 5, 3, 7]


def test_the_generator_uses_everything_that_it_has():
    names = " ".join(case.name for case in sample(600))
    gadgets = ["offer_at", "offer_under", "offer_over", "subtree_", "deep_", "proposer_", "long_"]
    wanted = [*FAMILIES, *(f"-{how}-" for how in GLUINGS), *(f"/{s}" for s in SCHEMES), *gadgets]
    assert [word for word in wanted if word not in names] == []
    assert {case.parameters.bit_order for case in sample(600)} == set(BitOrder)
    assert len({case.parameters.epsilon for case in sample(600)}) > 20


@pytest.mark.parametrize("epsilon", ["1/2", "1e-30", "1/7", "0.123456789", "999/1000"])
@pytest.mark.parametrize("max_nodes", [0, 1, 2, 5, 16, 100])
def test_limits_and_given_parameters_are_kept(max_nodes, epsilon):
    for case in sample(40, max_nodes, bit_order="lsb", epsilon=Fraction(epsilon)):
        assert len(case.graph.nodes) <= max_nodes
        assert (case.parameters.bit_order, case.parameters.epsilon) == ("lsb", Fraction(epsilon))


def test_a_seed_fixes_the_cases():
    rng = Random(0)
    assert [random_case(rng) for _ in range(20)] == sample(600)[:20] != sample(20, seed=1)


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="max_nodes"):
        random_case(Random(0), -1)
    with pytest.raises(ValueError, match="epsilon"):
        random_case(Random(0), epsilon=Fraction(1))
    with pytest.raises(InvalidValue, match=r"identifiers\.fit"):
        Case(Graph.of([4]), Parameters(2))


def test_a_request_is_read_back_with_its_parameters(tmp_path):
    case = Case(Graph.of([3, 0, 2], [(2, 0)]), Parameters(4, BitOrder.LSB, Fraction(1, 3)))
    request = {"nodes": [0, 2, 3], "edges": [[0, 2]], "bits": 4, "bit_order": "lsb"}
    assert case.request() == {**request, "epsilon": "1/3"}
    file = tmp_path / "request.json"
    file.write_text(json.dumps(case.request()))
    assert lowdiam.cluster(lowdiam.read_graph(file)).parameters == case.parameters


def test_only_strategies_and_machines_need_hypothesis():
    modules = (
        "cases, checks, corruptions, fuzzing, gadgets, metamorphic, midrun, mutants, shrinking"
    )
    script = (
        f"import sys; from lowdiam.testing import {modules}; print('hypothesis' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
