import gc
from types import FunctionType, ModuleType

import networkx as nx
import pytest

from lowdiam import ContractViolation, InputError, Traffic
from lowdiam.distributed import Fields, Node, Pickled, Simulation
from lowdiam.model.network import Network
from lowdiam_spec import Graph, Parameters
from tests.distributed.programs import flood

PATH = nx.path_graph(3)


def scripted(script, encoding=None, **options):
    """Run `script(node, now, inbox)` at each node of the path 0 - 1 - 2, with b = 2."""

    class Scripted(Node):
        act = script

    simulation = Simulation(PATH, Parameters(2), Scripted, encoding or Fields([2]), **options)
    simulation.run()
    return simulation


def test_a_flood_moves_one_edge_a_round():
    graph = nx.karate_club_graph()
    simulation = flood(graph, Parameters(6), source=16)
    simulation.run()
    distance = nx.shortest_path_length(graph, 16)
    assert {v: node.heard for v, node in simulation.nodes.items()} == {
        v: (d, 16) for v, d in distance.items()
    }
    assert simulation.traffic.messages == 2 * 78 - 33


def test_the_figures_of_a_small_run():
    simulation = flood(PATH, Parameters(2), source=0)
    assert [node.identifier for node in simulation.run(until=1)] == [0, 1, 2]
    assert [node.identifier for node in simulation.run(until=2)] == [1]
    assert simulation.next_round == 2
    simulation.run()
    assert simulation.next_round is None
    assert simulation.traffic == Traffic(3, 2, 2, 2, 12)


def test_nodes_keep_the_callers_names():
    simulation = flood(nx.Graph(["ab", "bc"]), Parameters(2), source=2)
    simulation.run()
    assert {v: node.heard[0] for v, node in simulation.nodes.items()} == {"a": 2, "b": 1, "c": 0}


def test_silence_is_jumped_and_a_new_alarm_replaces_the_old():
    woken = []

    def script(node, now, inbox):
        woken.append((now, node.identifier))
        if now == 0:
            node.wake_at({0: 10**30, 1: 50, 2: 5}[node.identifier])
        elif now == 5:
            node.send(node.ports, (0, 0))
        elif inbox:
            node.wake_at(70)

    traffic = scripted(script).traffic
    assert woken[3:] == [(5, 2), (6, 1), (70, 1), (10**30, 0)]
    assert (traffic.scheduled_rounds, traffic.active_rounds) == (10**30 + 1, 1)


def test_an_alarm_set_in_the_constructor_rings():
    class Early(Node):
        def __init__(self, *knowledge):
            super().__init__(*knowledge)
            self.wake_at(9)

        def act(self, now, inbox):
            self.last = now

    simulation = Simulation(PATH, Parameters(2), Early, Fields())
    simulation.run()
    assert [node.last for node in simulation.nodes.values()] == [9, 9, 9]


def test_ticking_calls_every_node_in_every_round():
    calls = []

    def script(node, now, inbox):
        calls.append(now)
        if now == 0:
            node.wake_at(4)

    scripted(script, tick=True)
    assert calls == sorted([*range(5)] * 3)


def test_a_node_can_reach_no_graph_no_simulator_and_no_other_node():
    simulation = flood(PATH, Parameters(2), source=0)
    simulation.run(until=2)
    reached = [simulation.nodes[1]]
    for each in reached:
        for held in gc.get_referents(each):
            code = isinstance(held, type | ModuleType | FunctionType)
            if not code and not any(held is seen for seen in reached):
                reached.append(held)
    assert any(isinstance(held, Parameters) for held in reached)
    assert not any(isinstance(held, Node | Simulation | Network | Graph) for held in reached[1:])


def test_neither_ports_nor_inboxes_are_in_identifier_order():
    class Listener(Node):
        def act(self, now, inbox):
            self.heard = list(inbox.items())
            if now == 0:
                self.send(self.ports, (0, self.identifier))

    orders = set()
    for seed in range(3):
        run = Simulation(nx.star_graph(15), Parameters(4), Listener, Fields([4]), port_seed=seed)
        run.run()
        hub = run.nodes[0]
        assert hub.heard == [(port, (0, run.neighbor(hub, port).identifier)) for port in range(15)]
        orders.add(tuple(sender for _, (_, sender) in hub.heard))
    assert len(orders - {tuple(range(1, 16))}) == 3


def once(ports, message):
    def script(node, now, inbox):
        if (now, node.identifier) == (0, 1):
            for some in ports:
                node.send(some, message)

    return script


@pytest.mark.parametrize("local", [False, True])
@pytest.mark.parametrize("ports", [[[0, 0]], [[0], [1, 0]], [[2]], [[-1]]])
def test_an_edge_carries_one_message(ports, local):
    with pytest.raises(ContractViolation, match="round 0, node 1") as caught:
        scripted(once(ports, (0, 3)), local=local)
    assert caught.value.violation.rule == "congest.edges"


def test_the_bandwidth_is_2b_plus_8_bits():
    script = once([[0]], (0, 1))
    assert scripted(script, Fields([12])).traffic.max_message_bits == 12
    with pytest.raises(ContractViolation, match=r"13 bits.*is 12") as caught:
        scripted(script, Fields([13]))
    assert caught.value.violation.rule == "congest.bandwidth"
    with pytest.raises(ContractViolation, match=r"congest\.bandwidth"):
        scripted(script, Fields([1]), bandwidth=0)
    assert scripted(script, Fields([13]), bandwidth=13).traffic.bandwidth_bits == 13
    assert scripted(script, Fields([999]), local=True).traffic == Traffic(2, 1, 1, 999, None)


def test_only_the_bits_arrive():
    class Parity:
        def encode(self, message):
            return message % 2, 1

        def decode(self, value, length):
            return value

    heard = []

    def script(node, now, inbox):
        heard.extend(inbox.values())
        once([[0, 1]], 12345)(node, now, inbox)

    scripted(script, Parity())
    assert heard == [1, 1]
    Parity.encode = lambda self, message: (message, 1)
    with pytest.raises(ValueError, match="not the 1 bits it claims"):
        scripted(script, Parity())


def test_receivers_share_no_memory():
    sent, heard = [1, 2], []

    def script(node, now, inbox):
        heard.extend(inbox.values())
        once([[0, 1]], sent)(node, now, inbox)

    scripted(script, Pickled(), local=True)
    assert heard == [sent, sent]
    assert len({id(each) for each in (sent, *heard)}) == 3


def test_fields_have_their_stated_widths():
    fields = Fields([], [6, 1], [64])
    for message, bits in [((0,), (0, 2)), ((1, 40, 1), (0b01_101000_1, 9)), ((2, 0), (2**65, 66))]:
        assert fields.encode(message) == bits
        assert fields.decode(*bits) == message
    for wrong in [(3,), (-1, 0), (0, 0), (1, 1), (1, 64, 0), (1, -1, 0), ()]:
        with pytest.raises(ValueError, match="message"):
            fields.encode(wrong)


def test_misuse_is_refused():
    with pytest.raises(ValueError, match="round 0, node 0 asked to wake at 0"):
        scripted(lambda node, now, inbox: node.wake_at(now))
    with pytest.raises(InputError, match="too few bits"):
        flood(PATH, Parameters(1), source=0)
    with pytest.raises(InputError, match="LOCAL has no bandwidth"):
        flood(PATH, Parameters(2), source=0, local=True, bandwidth=5)
    with pytest.raises(InputError, match="not NaN"):
        flood(PATH, Parameters(2), source=0, bandwidth=float("nan"))


@pytest.mark.parametrize("kind", ["int8", "uint8", "int32", "int64", "uint64"])
def test_numpy_integers_count_as_their_values(kind):
    np = pytest.importorskip("numpy")
    number = getattr(np, kind)
    fields = Fields([], [number(64), number(64), 1])
    for message in [(number(1), number(5), number(7), np.True_), np.array([1, 5, 7, 1], kind)]:
        value, length = fields.encode(message)
        assert (value, length) == (1 << 129 | 5 << 65 | 7 << 1 | 1, 130)
        assert fields.decode(value, length) == (1, 5, 7, 1)
    rounds = []

    def script(node, now, inbox):
        if node.identifier == 0:
            rounds.append(now)
            node.send([number(0)], (0, number(3)))
            node.wake_at({0: number(127), 127: 200.0}.get(now))

    assert scripted(script).traffic.messages == 3
    assert list(map(repr, rounds)) == ["0", "127", "200"]


@pytest.mark.parametrize("value", [2.5, "2", float("inf"), float("nan"), (1,)])
@pytest.mark.parametrize(
    "use",
    [
        lambda node, value: node.wake_at(value),
        lambda node, value: node.send([value], (0, 1)),
        lambda node, value: node.send([0], (0, value)),
        lambda node, value: node.send([0], (value, 1)),
        lambda node, value: Fields([value]),
    ],
)
def test_what_is_no_integer_is_refused(use, value):
    with pytest.raises(TypeError, match="integer"):
        scripted(lambda node, now, inbox: use(node, value))


def test_a_negative_width_is_refused():
    with pytest.raises(ValueError, match="must not be negative"):
        Fields([4, -1])
