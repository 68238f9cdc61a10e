"""What a rule is: a stable name, a statement, and a search for a witness against it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVarTuple

Subject = TypeVarTuple("Subject")

_NODES_SHOWN = 8


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule, with its place in the run."""

    rule: str
    """The rule's stable name, such as `ruling.red`."""
    message: str
    """What happened, with the numbers."""
    witness: tuple[int, ...] = ()
    """The nodes to look at."""
    phase: int | None = None
    """The phase `i`, where one applies."""
    step: int | None = None
    """The step `j`, where one applies."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "witness", tuple(self.witness))

    def __str__(self) -> str:
        place = "" if self.phase is None else f" in phase {self.phase}"
        place += "" if self.step is None else f", step {self.step}"
        nodes = ", ".join(map(str, self.witness[:_NODES_SHOWN]))
        if len(self.witness) > _NODES_SHOWN:
            nodes += f" and {len(self.witness) - _NODES_SHOWN} more"
        text = f"rule {self.rule} is broken{place}: {self.message}"
        return f"{text}\nnodes: {nodes}" if nodes else text


class RuleBroken(Exception):
    """Raised with the violation of a rule."""

    def __init__(self, violation: Violation) -> None:
        super().__init__(violation)
        self.violation = violation


class InvalidValue(RuleBroken, ValueError):
    """A value cannot be built, because it would break a rule."""


@dataclass(frozen=True, slots=True)
class Witness:
    """The evidence that a rule finds against its subject."""

    message: str
    nodes: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Rule(Generic[*Subject]):
    """Call a rule on its subject to get a `Violation`, or `None` if it holds."""

    name: str
    statement: str
    search: Callable[[*Subject], Witness | None]

    def __call__(self, *subject: *Subject) -> Violation | None:
        witness = self.search(*subject)
        if witness is None:
            return None
        first, *_ = (*subject, None)
        phase, step = getattr(first, "phase", None), getattr(first, "step", None)
        return Violation(self.name, witness.message, witness.nodes, phase, step)

    def require(self, *subject: *Subject) -> None:
        """Refuse to build a value that breaks this rule."""
        if violation := self(*subject):
            raise InvalidValue(violation)


def rule(
    name: str, statement: str
) -> Callable[[Callable[[*Subject], Witness | None]], Rule[*Subject]]:
    """Name a witness search. The statement is no docstring, because `-OO` would drop it."""
    return lambda search: Rule(name, statement, search)


def demand(violation: Violation | None) -> None:
    """Raise a violation, if there is one."""
    if violation:
        raise RuleBroken(violation)


def first_violation(rules: Iterable[Rule[*Subject]], *subject: *Subject) -> Violation | None:
    """Apply a group in order. Each rule may assume that the earlier ones hold."""
    return next(filter(None, (each(*subject) for each in rules)), None)
