"""Run an engine on a network, and write its trace on the way."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from lowdiam_spec import Parameters

from . import engines
from .formats.json_stream import write_line
from .formats.output import PathLike, atomic_write, check_outputs
from .formats.results import body
from .formats.traces import trace_header, write_trace_line
from .job import Job
from .network import Network
from .run import Run


def execute(
    network: Network,
    parameters: Parameters,
    *,
    decompose: bool = False,
    algorithm: str = "strong",
    engine: str = "auto",
    contracts: str | None = None,
    trace: PathLike | None = None,
    on_phase: Callable[[int, int], None] | None = None,
) -> Run:
    engines.check_request(algorithm, engine, trace is not None)
    check_outputs([trace], [network.source])
    engine, level = engines.choose(network, engine, contracts, algorithm)
    job = Job(network, parameters, level, decompose, on_phase=on_phase)

    def finish(job: Job) -> Run:
        outcome = engines.load(engine, algorithm)(job)
        return Run(network, parameters, engine, level, decompose, outcome, algorithm)

    if trace is None:
        return finish(job)
    with atomic_write(trace) as stream:
        write_line(stream, trace_header(parameters, decompose))
        run = finish(replace(job, on_line=partial(write_trace_line, stream)))
        write_line(stream, body(run))
    return run
