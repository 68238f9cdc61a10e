"""Contract levels, and the bridge from the spec's rules to icontract."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextvars import Context
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple, ParamSpec, Self, TypeVar, TypeVarTuple

import icontract

from lowdiam_spec import Rule, RuleBroken, Violation

from ..model.job import Level, LevelName

Subject = TypeVarTuple("Subject")
Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")
Condition = Callable[..., Violation | None]


class ContractViolation(RuleBroken, icontract.ViolationError):
    """A pre- or postcondition failed. `violation` has the rule, the place and the witness."""


@dataclass(frozen=True, slots=True, init=False)
class Contracts:
    """The checks of one call. There is no global switch, so calls cannot disturb each other."""

    level: Level = Level.STEP
    tally: Callable[[str], object] | None = None
    """Told the name of each rule that is applied."""

    def __init__(
        self, level: LevelName = Level.STEP, tally: Callable[[str], object] | None = None
    ) -> None:
        object.__setattr__(self, "level", Level(level))
        object.__setattr__(self, "tally", tally)

    @classmethod
    def counting(cls, level: Level, checks: Counter[str]) -> Self:
        return cls(level, lambda name: checks.update([name]))

    def check(
        self, level: Level, rules: Iterable[Rule[*Subject]], *subject: *Subject
    ) -> Violation | None:
        """The first violation among `rules`, if their level is on."""
        if self.level.includes(level):
            for rule in rules:
                if self.tally:
                    self.tally(rule.name)
                if violation := rule(*subject):
                    return violation
        return None


EVERY_STEP = Contracts(Level.STEP)
UNCHECKED = Contracts(Level.OFF)


def enforce(violation: Violation | None) -> None:
    if violation:
        raise ContractViolation(violation)


class Clause(NamedTuple):
    """A condition with the rules that it applies, whose names become icontract's `description`."""

    condition: Condition
    rules: Sequence[Rule[*tuple[Any, ...]]]


def contract(
    *, require: Clause | Condition | None = None, ensure: Clause | Condition | None = None
) -> Callable[[Callable[Arguments, Returned]], Callable[Arguments, Returned]]:
    """Attach icontract conditions. Each names the arguments that it needs, or `result`."""

    def decorate(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
        checked = function
        for attach, clause in ((icontract.ensure, ensure), (icontract.require, require)):
            if clause:
                condition, rules = clause if isinstance(clause, Clause) else (clause, ())
                names = ", ".join(rule.name for rule in rules) or None
                holds, error = _for_icontract(condition)
                # Left to itself, icontract drops a contract under `python -O`.
                checked = attach(holds, names, error=error, enabled=True)(checked)

        @wraps(checked)
        def isolated(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
            # icontract skips a function that its context marks as already running. A policy that
            # looks ahead would meet that mark, and so would threads with a copied context.
            return Context().run(checked, *args, **kwargs)

        return isolated

    return decorate


def _for_icontract(condition: Condition) -> tuple[Callable[..., bool], Callable[..., Exception]]:
    @wraps(condition)
    def holds(**arguments: object) -> bool:
        return condition(**arguments) is None

    @wraps(condition)
    def error(**arguments: object) -> Exception:
        violation = condition(**arguments)
        assert violation is not None, "conditions are pure"
        return ContractViolation(violation)

    return holds, error
