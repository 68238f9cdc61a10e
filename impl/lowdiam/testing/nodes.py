"""What `conform` and `fuzz` ask of a node program, for a Python `Node`."""

from typing import Unpack

from ..oracle.judge import Demands
from ..running.kinds import kind_named
from .climbing import Within
from .exam.account import Account
from .exam.examiner import Examiner
from .gadgets import gadgets_for
from .limits import Limits
from .network import requests
from .network.objects import Encodings, Objects, Program
from .network.subject import Model, NodeProgram
from .request import Request

__all__ = ["Options", "climb", "roam"]


class Options(Within, total=False):
    """The options of the command line, with its defaults."""

    kind: str
    legal: bool
    exact: bool
    bandwidth: int
    local: bool
    max_rounds: int
    timeout: float


def climb(program: Program, encoding: Encodings, **options: Unpack[Options]) -> Account:
    """Run a node program on hard cases and the ladder, and shrink its first failure.

    Args:
        program: A subclass of `Node`, or whatever builds one from an identifier, the parameters and
            a degree. A node gives its answer by setting `self.output` to a dict, and may append
            the lines of an event log to a list `self.events`, which is emptied after each call.
        encoding: An encoding, or a function from the parameters to one.
    """
    examiner = _examiner(program, encoding, options)
    given = examiner.limits
    gadgets = map(Request.of_case, gadgets_for(given.bit_order, given.epsilon))
    return Account(requests.conform(examiner, gadgets, lambda *_: None), examiner)


def roam(
    program: Program,
    encoding: Encodings,
    seconds: float = 10,
    seed: int = 0,
    **options: Unpack[Options],
) -> Account:
    """Fuzz a node program with cases of every size, and shrink its first failure."""
    examiner = _examiner(program, encoding, options)
    return Account(requests.fuzz(examiner, seconds, seed, lambda *_: None), examiner)


def _examiner(program: Program, encoding: Encodings, options: Options) -> Examiner:
    model = Model(
        options.pop("bandwidth", None), options.pop("local", False), options.pop("max_rounds", None)
    )
    demands = Demands(
        exact=options.pop("exact", False),
        legal=options.pop("legal", False),
        kind=kind_named(options.pop("kind", "clustering")).name,
    )
    timeout = options.pop("timeout", 10)
    limits = Limits(**{"max_nodes": requests.MAX_NODES, **options})  # type: ignore[arg-type]
    return Examiner(NodeProgram(Objects(program, encoding), model), limits, demands, timeout)
