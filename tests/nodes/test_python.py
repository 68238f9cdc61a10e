"""A `Node` subclass is examined with no process."""

import sys
from itertools import count

import pytest

from lowdiam.distributed import Fields, Node, Pickled
from lowdiam.model.errors import InputError
from lowdiam.testing import nodes
from lowdiam.testing.exam.pace import Pace
from lowdiam.testing.network import subject
from lowdiam.testing.network.host import fault
from lowdiam.testing.network.objects import Objects
from lowdiam.testing.network.patience import Patience
from lowdiam.testing.request import Request
from lowdiam_spec import Parameters


class Greedy(Node):
    """It takes the least colour that its smaller neighbours leave."""

    output = None

    def act(self, now, inbox):
        if now == 0:
            self.send(self.ports, (0, self.identifier))
            self.wake_at(1)
            return
        if now == 1:
            self.awaited, self.taken = {p for p in inbox if inbox[p][1] < self.identifier}, set()
        else:
            self.awaited -= inbox.keys()
            self.taken |= {color for _, color in inbox.values()}
        if not self.awaited and not self.output:
            self.output = {"color": self.choose()}
            self.send(self.ports, (0, self.output["color"]))

    def choose(self):
        return min(set(range(len(self.taken) + 1)) - self.taken)


def one_number(given):
    return Fields([given.bits])


def test_a_correct_node_passes():
    account = nodes.climb(Greedy, one_number, kind="coloring", max_nodes=20)
    assert account.valid and account.reached["nodes"] == 20
    assert "Longest message: 31 bits at b = 31" in str(account)


def test_a_wrong_answer_is_shrunk():
    class Hasty(Greedy):
        def choose(self):
            return int(0 in self.taken)

    account = nodes.roam(Hasty, one_number, 60, kind="coloring")
    assert account.violation.rule == "coloring.proper"
    assert len(account.counterexample.graph.nodes) == 3


def test_the_model_is_enforced():
    def rule(**options):
        account = nodes.roam(Greedy, Pickled(), 0, kind="coloring", max_nodes=8, **options)
        return account.violation and account.violation.rule

    assert nodes.climb(Greedy, Pickled(), kind="coloring", max_nodes=2).violation.rule == (
        "congest.bandwidth"
    )
    assert nodes.climb(Greedy, Pickled(), kind="coloring", max_nodes=2, local=True).valid
    assert rule(max_rounds=1) == "program.rounds"
    for limit in 0, float("nan"):
        with pytest.raises(InputError, match="at least 1"):
            rule(bandwidth=limit)


def test_an_exception_is_a_crash():
    class Raising(Node):
        def act(self, now, inbox):
            self.output = {"terminal": 1 // len(self.ports)}

    account = nodes.roam(Raising, Pickled())
    assert account.violation.rule == "program.crash"
    assert "in round 0, node 0 raised ZeroDivisionError" in account.violation.message


def test_a_node_that_exits_does_not_end_the_test_with_success():
    class Leaving(Node):
        def act(self, now, inbox):
            sys.exit(0)

    assert "node 0 raised SystemExit" in nodes.roam(Leaving, Pickled()).violation.message


class Restless(Greedy):
    def act(self, now, inbox):
        super().act(now, inbox)
        if len(self.ports) == 3:
            self.wake_at(now + 1)


def may_not_stop(account):
    return account.to_json()["network"]["may_not_stop"]


def climb_by_rounds(monkeypatch, program, timeout, **options):
    """Each round takes one second."""
    monkeypatch.setattr(subject, "monotonic", count().__next__)
    return nodes.climb(
        program, one_number, kind="coloring", max_nodes=8, timeout=timeout, **options
    )


def test_a_loop_within_the_schedule_is_undecided_until_a_bound_is_given(monkeypatch):
    account = climb_by_rounds(monkeypatch, Restless, 200)
    assert account.valid and may_not_stop(account)
    assert not account and str(account).startswith("Undecided: ")
    assert "it may never stop on " in str(account) and "no fault" not in str(account)
    bounded = climb_by_rounds(monkeypatch, Restless, 200, max_rounds=50)
    assert bounded.violation.rule == "program.rounds"


def test_a_slow_program_is_cut_off_without_doubt(monkeypatch):
    account = climb_by_rounds(monkeypatch, Greedy, 5)
    assert account and account.to_json()["network"]["cut_off"] and not may_not_stop(account)


def test_a_hang_that_the_size_of_a_rung_excuses_is_still_told(monkeypatch):
    def take(self, now, calls, real=Objects.take):
        if self._parameters.bits == 17:
            raise fault("program.timeout", "it hangs")
        return real(self, now, calls)

    monkeypatch.setattr(Objects, "take", take)
    monkeypatch.setattr(Pace, "excuses", lambda *_: True)
    account = nodes.climb(Greedy, one_number, kind="coloring", max_nodes=20)
    assert account.valid and may_not_stop(account) and account.notes[-1].endswith("it hangs")


@pytest.mark.parametrize(
    ("event", "rule"),
    [({"phase": 0, "step": 0, "deleted": True}, "step."), ({"phase": 0}, "program.malformed")],
)
def test_events_are_judged(event, rule):
    class Telling(Node):
        def act(self, now, inbox):
            self.output = {"terminal": self.identifier}
            self.events = [{"node": self.identifier, **event}]

    assert nodes.roam(Telling, Pickled()).violation.rule.startswith(rule)


def test_a_long_run_is_blamed_only_if_slowness_cannot_explain_it():
    request = Request([0, 1], [(0, 1)], Parameters(4))
    sleeper, ticker, slow = Patience(), Patience(), Patience()
    sleeper.finished(request, 1, busy_rounds=30)
    ticker.finished(request, 1, busy_rounds=133_513)
    slow.finished(request, 500, busy_rounds=30)
    assert sleeper.is_endless(request, 1.1, 5_000) and slow.is_endless(request, 501, 5_000)
    assert not sleeper.is_endless(request, 0.9, 5_000)
    assert not sleeper.is_endless(request, 10**9, 2_000)
    assert not any(each.is_endless(request, 3, 400_000) for each in (ticker, slow, Patience()))
