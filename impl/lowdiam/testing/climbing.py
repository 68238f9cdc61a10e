"""What `conform` and `fuzz` ask of a program, for a Python function."""

from fractions import Fraction
from typing import TypedDict, Unpack

from lowdiam_spec import BitOrder

from ..model.network import Network
from ..oracle.judge import Demands
from . import quantities
from .case import Case
from .checks import ClusterFunction
from .exam import campaigns
from .exam.account import Account
from .exam.examiner import Examiner
from .exam.functions import Function
from .gadgets import gadgets_for
from .ladder import rungs as fixed
from .ladder.family import Rung
from .limits import Limits
from .quantities import QUANTITIES
from .request import Request

__all__ = ["QUANTITIES", "Account", "Rung", "Within", "climb", "ladder", "measure", "roam"]


class Within(TypedDict, total=False):
    """The limits on what is asked, with the defaults of the command line."""

    max_nodes: int
    max_bits: int
    bit_order: BitOrder | str
    epsilon: Fraction
    vary: bool


def ladder(**limits: Unpack[Within]) -> list[Rung]:
    """The fixed ladder, cheapest first. A rung has a `name`, a `bug`, and builds its `case()`."""
    return fixed.ladder(_limits(limits))


def measure(case: Case) -> dict[str, int]:
    """The largest value of each of the `QUANTITIES` in the canonical run."""
    return quantities.measure(Network.of_graph(case.graph), case.parameters)


def climb(
    function: ClusterFunction,
    *,
    legal: bool = False,
    exact: bool = False,
    timeout: float = 10,
    **limits: Unpack[Within],
) -> Account:
    """Take a function up the ladder, as far as its speed allows, and shrink its first failure.

    A rung is left out if it would take more than about `timeout` seconds, and all the rungs
    together get three times as long.
    """
    examiner = Examiner(
        Function(function), _limits(limits), Demands(exact=exact, legal=legal), timeout
    )
    given = examiner.limits
    gadgets = map(Request.of_case, gadgets_for(given.bit_order, given.epsilon))
    return Account(campaigns.conform(examiner, gadgets, lambda *_: None), examiner)


def roam(
    function: ClusterFunction,
    seconds: float = 10,
    seed: int = 0,
    *,
    legal: bool = False,
    exact: bool = False,
    **limits: Unpack[Within],
) -> Account:
    """Fuzz a function with cases of every size, and shrink its first failure."""
    demands = Demands(exact=exact, legal=legal)
    examiner = Examiner(Function(function), _limits(limits), demands, max(seconds, 1))
    return Account(campaigns.fuzz(examiner, seconds, seed, lambda *_: None), examiner)


def _limits(given: Within) -> Limits:
    return Limits(**given)  # type: ignore[arg-type]
