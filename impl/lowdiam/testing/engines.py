"""lowdiam's own engines as clustering functions."""

from typing import Any, cast

from lowdiam_spec import Graph, Parameters

from .. import engines
from ..formats.json_stream import materialise
from ..formats.results import body
from ..job import Job
from ..network import Network
from ..run import Run
from ..trace import ColorLine, Line, PhaseLine, StepLine
from .traces import Trace

__all__ = ["engine_trace"]


def engine_trace(engine: str, graph: Graph, parameters: Parameters) -> Trace:
    """An engine's run with its own contracts off. Bind `engine` with `functools.partial`."""
    network = Network.of_graph(graph)
    engine, level = engines.choose(network, engine, "off")
    lines: list[PhaseLine | StepLine] = []

    def keep(line: Line) -> None:
        assert not isinstance(line, ColorLine), "only a decomposition has colours"
        lines.append(line)

    outcome = engines.load(engine)(Job(network, parameters, level, on_line=keep))
    result = materialise(body(Run(network, parameters, engine, level, False, outcome)))
    return Trace(lines, cast(dict[str, Any], result)["clusters"])
