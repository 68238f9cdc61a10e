"""Hypothesis state machines. Give pytest a machine's `TestCase` to run it."""

from .adversary import adversary_machine
from .corruption import CorruptionMachine

__all__ = ["CorruptionMachine", "adversary_machine"]
