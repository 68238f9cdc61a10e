"""`lowdiam fuzz`."""

from dataclasses import replace
from typing import Annotated

from typer import Argument, Exit, Option

from ...formats.output import check_printing
from ...model.errors import InputError
from ...model.options import notify_unused_seed
from ..foreign import ProgramOptions, examine
from ..terminal import progress_bar, say, say_json


def fuzz(
    options: ProgramOptions,
    command: Annotated[
        list[str] | None,
        Argument(metavar="COMMAND", help="After --, the program and its arguments."),
    ] = None,
    seconds: Annotated[float, Option(metavar="N", help="How long to search.")] = 10,
    seed: Annotated[
        int | None,
        Option(metavar="S", help="The same seed gives the same cases (default: 0)."),
    ] = None,
    replay: Annotated[
        str | None, Option(metavar="FILE", help="Ask only for this saved request, or any graph.")
    ] = None,
) -> None:
    """Fuzz another implementation or, with no command, this one."""
    from ...testing.exam import campaigns
    from ...testing.network import requests as of_nodes

    if not seconds >= 0:
        raise InputError(f"--seconds must not be negative, but is {seconds}")
    if command and replay is not None and seed is not None:
        notify_unused_seed("a search, and not for --replay")
    seed = seed or 0
    if not command:
        _fuzz_reference(options, seconds, seed, replay)
    elif replay is not None:
        _replay(replay, command, options)
    else:
        campaign = of_nodes.fuzz if options.node_program else campaigns.fuzz
        examine(
            ["fuzz", "--seconds", f"{seconds:g}", "--seed", str(seed)],
            command,
            options,
            options.limits(),
            lambda by, show: campaign(by, seconds, seed, show),
        )


def _replay(file: str, command: list[str], options: ProgramOptions) -> None:
    """The file is the user's own request, so only the limits that they gave apply to it."""
    from ...harness.requests import saved_kind, saved_request
    from ...testing.exam import campaigns
    from ...testing.limits import Limits

    check_printing([file])
    request = saved_request(file, *options.parameters())
    nodes, bits = len(request.nodes), request.parameters.bits
    limits = Limits(
        vary=True, max_bits=options.max_bits or bits, max_nodes=options.max_nodes or max(nodes, 1)
    )
    if not limits.allow(nodes, request.parameters):
        raise InputError(
            f"its {nodes:,} nodes and {bits} bits are beyond --max-nodes or --max-bits", file
        )
    options = replace(options, kind=options.kind or saved_kind(file))
    examine(
        ["fuzz", "--replay", file],
        command,
        options,
        limits,
        lambda by, _: campaigns.replay(by, request),
    )


def _fuzz_reference(options: ProgramOptions, seconds: float, seed: int, replay: str | None) -> None:
    from ...testing.fuzzing import fuzz_reference

    order, epsilon = options.parameters()
    plain = ProgramOptions(
        bit_order=options.bit_order,
        epsilon=options.epsilon,
        vary=options.vary,
        as_json=options.as_json,
    )
    if replay is not None or options != plain:
        raise InputError("these options are for testing another program; name it after --")
    with progress_bar() as show:
        report = fuzz_reference(seconds, seed, bit_order=order, epsilon=epsilon, on_progress=show)
    if options.as_json:
        say_json(report.to_json())
    else:
        say(report.describe())
    raise Exit(0 if report.valid else 1)
