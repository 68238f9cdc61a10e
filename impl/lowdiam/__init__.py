"""Rozhoň, Haeupler and Grunau's low-diameter clustering, with every claim checked."""

from lowdiam_spec import RuleBroken, Violation

from .api import cluster, decompose
from .applications import ColoringResult, GreedyResult, MisResult, color, greedy, mis
from .contracts import ContractViolation
from .errors import InputError, MissingExtra
from .formats import ReadOptions, read_graph
from .oracle import Verdict, check
from .report import Report
from .results import ClusteringResult, DecompositionResult, NamedCluster
from .traffic import Traffic

__all__ = [
    "ClusteringResult",
    "ColoringResult",
    "ContractViolation",
    "DecompositionResult",
    "GreedyResult",
    "InputError",
    "MisResult",
    "MissingExtra",
    "NamedCluster",
    "ReadOptions",
    "Report",
    "RuleBroken",
    "Traffic",
    "Verdict",
    "Violation",
    "check",
    "cluster",
    "color",
    "decompose",
    "greedy",
    "mis",
    "read_graph",
]
