"""`lowdiam sweep`."""

from typing import Annotated, Any

from typer import Argument, Exit, Option

from ...formats.output import check_printing
from ...model.options import notify_unused_seed
from ..options import JsonFlag
from ..terminal import progress_bar, say, say_json

_DEFAULT_NODES = 5
_COVERED, _RUN = "What is covered", "Where it runs"


def _option(panel: str, metavar: str, text: str) -> object:
    return Option(metavar=metavar, help=text, rich_help_panel=panel)


def sweep(
    graphs: Annotated[
        str | None,
        Argument(metavar="GRAPHS", help="A graph6 or sparse6 file, or - for standard input."),
    ] = None,
    nodes: Annotated[
        int | None,
        _option(_COVERED, "N", "Every graph of up to N nodes. Without GRAPHS the default is 5."),
    ] = None,
    ids: Annotated[
        str,
        _option(_COVERED, "given|all|K", "0 to n - 1, all assignments, or K samples a graph."),
    ] = "given",
    seed: Annotated[
        int | None, _option(_COVERED, "S", "The seed of the samples. Default: 0.")
    ] = None,
    choices: Annotated[
        str, _option(_COVERED, "all|canonical", "Which BFS parents and named neighbours.")
    ] = "all",
    bits: Annotated[
        int | None, _option(_COVERED, "B", "The identifier width. Default: the fewest that fit.")
    ] = None,
    bit_order: Annotated[str, _option(_COVERED, "msb|lsb", "The end that phase 0 reads.")] = "msb",
    epsilon: Annotated[
        str, _option(_COVERED, "P/Q", "The share of nodes that may be lost.")
    ] = "1/2",
    workers: Annotated[
        int | None,
        _option(_RUN, "N", "How many to keep busy. Default: every processor, or the cluster."),
    ] = None,
    scheduler: Annotated[
        str | None, _option(_RUN, "ADDRESS", "Run on this Dask cluster, not in local processes.")
    ] = None,
    checkpoint: Annotated[
        str | None, _option(_RUN, "FILE", "Save progress here, and resume if the file exists.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Check every rule on every small graph, or on a graph6 stream, under every legal choice."""
    from ...sweep import Plan, driver
    from ...sweep.executors import open_executor

    check_printing([graphs, checkpoint])
    assignments: Any = int(ids) if ids.isdecimal() and len(ids) < 100 else ids
    plan = Plan(
        nodes=_DEFAULT_NODES if nodes is None and graphs is None else nodes,
        graphs=graphs,
        ids=assignments,
        seed=seed or 0,
        choices=choices,
        bits=bits,
        bit_order=bit_order,
        epsilon=epsilon,
    )
    if seed == 0 and not isinstance(plan.ids, int):  # A plan cannot tell that from no seed.
        notify_unused_seed(driver.NEEDS_A_SEED)
    with open_executor(workers, scheduler) as (executor, in_flight), progress_bar() as show:

        def on_progress(done: int, total: int) -> None:
            show(f"{done:,} of {total:,} graphs", done, total)

        result = driver.sweep(
            plan, executor, in_flight=in_flight, checkpoint=checkpoint, on_progress=on_progress
        )
    if as_json:
        say_json(result.to_json())
    else:
        say(str(result))
    if not result.valid:
        raise Exit(1)
