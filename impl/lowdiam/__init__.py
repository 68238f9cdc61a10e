"""Rozhoň, Haeupler and Grunau's low-diameter clustering, with every claim checked."""

from importlib import import_module

from . import moved  # noqa: F401

__version__ = "0.1.0"

# Each name is imported at its first use, so that a command pays only for what it needs.
_HOMES = {
    "lowdiam_spec": ["RuleBroken", "Violation"],
    ".applications": ["ColoringResult", "GreedyResult", "MisResult", "color", "greedy", "mis"],
    ".checks.contracts": ["ContractViolation"],
    ".formats": ["ReadOptions", "read_graph"],
    ".model.errors": ["InputError", "MissingExtra"],
    ".model.traffic": ["Traffic"],
    ".oracle": ["Verdict", "check"],
    ".oracle.loading": ["load"],
    ".running.api": ["cluster", "decompose"],
    ".running.report": ["Report"],
    ".running.results": ["ClusteringResult", "DecompositionResult", "NamedCluster"],
}

TYPE_CHECKING = False  # Type checkers know this name, and `typing` is slow to import.
if TYPE_CHECKING:
    from lowdiam_spec import RuleBroken, Violation

    from . import distributed as distributed
    from . import reference as reference
    from . import sweep as sweep
    from . import view as view
    from .applications import ColoringResult, GreedyResult, MisResult, color, greedy, mis
    from .checks.contracts import ContractViolation
    from .formats import ReadOptions, read_graph
    from .model.errors import InputError, MissingExtra
    from .model.traffic import Traffic
    from .oracle import Verdict, check
    from .oracle.loading import load
    from .running.api import cluster, decompose
    from .running.report import Report
    from .running.results import ClusteringResult, DecompositionResult, NamedCluster
else:

    def __getattr__(name):
        from importlib.machinery import PathFinder

        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = found = getattr(import_module(home, __name__), name)
                return found
        # `import lowdiam` is enough to reach `lowdiam.reference`.
        if name.isidentifier() and name[0] != "_" and PathFinder.find_spec(name, __path__):
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})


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
    "load",
    "mis",
    "read_graph",
]
