"""`lowdiam cluster`."""

from ..options import EngineOptions, GraphOptions, JsonFlag, OutputFile, TraceFile
from ..running import compute, deliver


def cluster(
    source: GraphOptions,
    how: EngineOptions,
    output: OutputFile = None,
    trace: TraceFile = None,
    as_json: JsonFlag = False,
) -> None:
    """Cluster at least half of the nodes into non-adjacent clusters of small diameter."""
    deliver(compute(source, how, output, trace, decompose=False), output, as_json)
