"""What the commands that run the algorithm have in common."""

from ..formats.output import check_outputs
from ..formats.results import document, result_kind, write_result
from ..options import parameters_for
from ..report import describe
from ..run import Run
from ..runner import execute
from .options import EngineOptions, GraphOptions
from .terminal import progress_bar, say, say_json


def compute(
    source: GraphOptions,
    how: EngineOptions,
    output: str | None,
    trace: str | None,
    *,
    decompose: bool,
) -> Run:
    """Check the output paths first, so that no long run is wasted on a bad one."""
    check_outputs([output, trace], source.inputs)
    if output is not None:
        result_kind(output)
    network, asked = source.load()
    parameters = parameters_for(network, *asked)
    with progress_bar() as show:

        def on_phase(color: int, phase: int) -> None:
            label = f"phase {phase + 1} of {parameters.bits}"
            show(f"colour {color}, {label}" if decompose else label, phase, parameters.bits)

        return execute(
            network,
            parameters,
            decompose=decompose,
            engine=how.engine,
            contracts=how.contracts,
            trace=trace,
            on_phase=on_phase,
        )


def deliver(run: Run, output: str | None, as_json: bool) -> None:
    if output is not None:
        write_result(run, output)
    if as_json:
        say_json(document(run))
    else:
        say(describe(run))
