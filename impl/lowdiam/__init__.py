"""Rozhoň, Haeupler and Grunau's low-diameter clustering, with every claim checked."""

from lowdiam_spec import RuleBroken, Violation

from .api import cluster, decompose
from .contracts import ContractViolation
from .errors import InputError, MissingExtra
from .formats import ReadOptions, read_graph
from .report import Report
from .results import ClusteringResult, DecompositionResult, NamedCluster

__all__ = [
    "ClusteringResult",
    "ContractViolation",
    "DecompositionResult",
    "InputError",
    "MissingExtra",
    "NamedCluster",
    "ReadOptions",
    "Report",
    "RuleBroken",
    "Violation",
    "cluster",
    "decompose",
    "read_graph",
]
