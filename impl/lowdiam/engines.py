"""Pick the engine and the contract level. An engine is imported only when it runs."""

from importlib import import_module

from .contracts import Level
from .errors import InputError, has_extra, install_hint, require_extra
from .job import Engine
from .network import Network, log
from .options import one_of

LARGE = 100_000
"""Nodes plus edges. Beyond this, checking each step with the reference takes tens of seconds."""

_MODULES = {
    "reference": "lowdiam.reference.engine",
    "fast": "lowdiam.fast.engine",
    "congest": "lowdiam.distributed.engine",
}
ENGINES = ("auto", *_MODULES)
ALGORITHMS = ("strong", "weak")


def check_request(algorithm: str, engine: str, traced: bool) -> None:
    """Refuse what makes no sense on any graph."""
    one_of("engine", engine, ENGINES)
    if one_of("algorithm", algorithm, ALGORITHMS) == "weak":
        if engine not in ("auto", "reference"):
            raise InputError(f"the weak algorithm has only the reference engine, not {engine!r}")
        if traced:
            raise InputError("the weak algorithm has no trace: a trace records forests")


def choose(
    network: Network, engine: str, contracts: str | None, algorithm: str = "strong"
) -> tuple[str, Level]:
    """Settle `auto` and a missing level. A level that was asked for is kept."""
    large = network.node_count + network.edge_count > LARGE
    if algorithm == "weak":
        engine = "reference"
    elif one_of("engine", engine, ENGINES) == "auto":
        engine = "fast" if large and has_extra("fast") else "reference"
        if large and engine == "reference":
            log.warning("this graph is large; for the fast engine, %s", install_hint("fast"))
    if engine == "fast":
        require_extra("fast", "the fast engine")
    if contracts is None:
        by_phase = engine == "fast" or (algorithm == "weak" and large)
        return engine, Level.PHASE if by_phase else Level.STEP
    return engine, Level(one_of("contracts", contracts, Level))


def load(engine: str, algorithm: str = "strong") -> Engine:
    module = "lowdiam.weak.engine" if algorithm == "weak" else _MODULES[engine]
    execute: Engine = import_module(module).execute
    return execute
