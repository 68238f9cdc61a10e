"""Implementations with one realistic fault each, to show that the checks and the cases bite."""

from collections.abc import Mapping

from lowdiam_spec.values.read_only import ReadOnlyDict

from .faults import deciding, moving, phasing  # noqa: F401 (importing plants them)
from .faults.planted import PLANTED, Mutant

__all__ = ["MUTANTS", "Mutant"]

MUTANTS: Mapping[str, Mutant] = ReadOnlyDict(sorted(PLANTED.items()))
"""Every mutant, by name."""
