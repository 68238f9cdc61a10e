"""Pick the engine and the contract level. An engine is imported only when it runs."""

from importlib import import_module

from .contracts import Level
from .errors import has_extra, install_hint, require_extra
from .job import Engine
from .network import Network, log
from .options import one_of

__all__: list[str] = []

LARGE = 100_000
"""Nodes plus edges. Beyond this, checking each step with the reference takes tens of seconds."""

_MODULES = {
    "reference": "lowdiam.reference.engine",
    "fast": "lowdiam.fast.engine",
    "congest": "lowdiam.distributed.engine",
}
ENGINES = ("auto", *_MODULES)


def choose(network: Network, engine: str, contracts: str | None) -> tuple[str, Level]:
    """Settle `auto` and a missing level. A level that was asked for is kept."""
    if one_of("engine", engine, ENGINES) == "auto":
        large = network.node_count + network.edge_count > LARGE
        engine = "fast" if large and has_extra("fast") else "reference"
        if large and engine == "reference":
            log.warning("this graph is large; for the fast engine, %s", install_hint("fast"))
    if engine == "fast":
        require_extra("fast", "the fast engine")
    if contracts is None:
        return engine, Level.PHASE if engine == "fast" else Level.STEP
    return engine, Level(one_of("contracts", contracts, Level))


def load(engine: str) -> Engine:
    execute: Engine = import_module(_MODULES[engine]).execute
    return execute
