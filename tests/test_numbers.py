"""A NumPy integer means what Python's does, and a fraction is no count."""

import json
from dataclasses import astuple
from decimal import Decimal
from fractions import Fraction
from functools import partial

import networkx as nx
import pytest

import lowdiam
from lowdiam import InputError, ReadOptions, reference
from lowdiam.distributed import Fields, Node, Simulation
from lowdiam.sweep import Plan
from lowdiam.testing import climbing, nodes
from lowdiam.testing.fuzzing import fuzz_function
from lowdiam_spec import Parameters
from tests.distributed.programs import Flood, flood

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


class Narrow:
    def encode(self, message):
        return np.int64(message[1]), np.int64(4)

    def decode(self, value, length):
        return 0, value << 70


def test_an_encoding_may_give_numpy_integers():
    graph, program = nx.Graph([(9, 1)]), partial(Flood, source=9)
    run = Simulation(graph, Parameters(4), program, Narrow(), bandwidth=np.int64(40))
    with pytest.raises(InputError, match="not NaN"):
        run.run(until=float("nan"))
    run.run()
    assert run.nodes[1].heard == (1, 9 << 70)
    assert {type(number) for number in astuple(run.traffic)} == {int}


def test_a_verdict_holds_plain_numbers():
    graph = nx.path_graph(5)
    verdict = lowdiam.check(graph, lowdiam.cluster(graph), max_diameter=np.int64(9))
    assert json.loads(json.dumps(verdict.to_json()))["max_diameter"] == 9


@pytest.mark.parametrize("kind", ["mis", "clustering"])
def test_a_node_may_output_numpy_values(kind):
    class Alone(Node):
        def act(self, now, inbox):
            self.output = {"in_set": np.True_, "terminal": np.int64(self.identifier)}

    account = nodes.climb(Alone, Fields([1]), kind=kind, max_nodes=1, bandwidth=np.int64(30))
    assert account.valid and '"bandwidth_bits": 30' in json.dumps(account.to_json())
