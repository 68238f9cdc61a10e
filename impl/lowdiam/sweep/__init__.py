"""Exhaustive checking: run the reference on every graph, under every legal choice."""

from .driver import sweep
from .plan import Plan
from .result import SweepResult

__all__ = ["Plan", "SweepResult", "sweep"]
