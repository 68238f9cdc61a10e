"""`lowdiam decompose`."""

from ..options import EngineOptions, GraphOptions, JsonFlag, OutputFile, TraceFile
from ..running import compute, deliver


def decompose(
    source: GraphOptions,
    how: EngineOptions,
    output: OutputFile = None,
    trace: TraceFile = None,
    as_json: JsonFlag = False,
) -> None:
    """Colour every node so that each colour is a low-diameter clustering."""
    deliver(compute(source, how, output, trace, decompose=True), output, as_json)
