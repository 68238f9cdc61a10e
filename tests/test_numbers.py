"""A NumPy integer means what Python's does, and a fraction is no count."""

import json
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import lowdiam
from lowdiam import InputError, ReadOptions, reference
from lowdiam.sweep import Plan
from lowdiam.testing import climbing
from lowdiam.testing.fuzzing import fuzz_function
from lowdiam_spec import Parameters
from tests.distributed.programs import flood

np = pytest.importorskip("numpy")


def test_a_plan_holds_plain_numbers():
    numbers = {"nodes": 2, "ids": 3, "seed": 1, "bits": 4}
    plan = Plan(**{name: np.int64(value) for name, value in numbers.items()})
    assert json.dumps(plan.settings()) == json.dumps(Plan(**numbers).settings())


def test_a_seed_gives_the_same_choices():
    picks = [
        [reference.seeded(seed)(node, tuple(range(9))) for node in range(20)]
        for seed in (7, np.int32(7))
    ]
    assert picks[0] == picks[1]


def test_a_seed_starts_a_search():
    report = fuzz_function(reference.cluster, 3, np.int64(1), max_nodes=4)
    assert type(report.seed) is int and report.examples == 3
    assert climbing.roam(reference.cluster, 0, np.int64(1), max_nodes=np.uint8(4)).valid


def test_a_seed_orders_the_ports():
    path = lowdiam.read_graph("@path:3")
    runs = [flood(path, Parameters(2), source=0, port_seed=seed) for seed in (3, np.int64(3))]
    assert runs[0]._wires == runs[1]._wires


def test_the_time_that_numpy_lacks_is_a_missing_value(caplog):
    lowdiam.cluster(nx.Graph([("a", np.datetime64("NaT", "s"))]))
    assert "missing value" in caplog.text


def test_a_fraction_is_no_count():
    with pytest.raises(InputError, match=r"max_nodes must be a whole number .* not 2\.5"):
        climbing.climb(reference.cluster, max_nodes=2.5)
    for index in 0.5, float("nan"), float("inf"), "1", [0]:
        with pytest.raises(InputError, match="index must be a whole number"):
            ReadOptions(index=index)


@pytest.mark.parametrize("kind", [float, np.float32, np.int8, Fraction, Decimal])
def test_any_whole_number_chooses_a_graph(kind, tmp_path):
    (path := tmp_path / "two.g6").write_text("A_\nBw\n")
    assert len(lowdiam.read_graph("@path:4", ReadOptions(index=kind(0))).names) == 4
    assert len(lowdiam.read_graph(path, ReadOptions(index=kind(1))).names) == 3
