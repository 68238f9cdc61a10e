"""`lowdiam view`."""

from dataclasses import replace
from pathlib import PurePath
from typing import Annotated

from typer import Argument, Exit, Option

from ...formats.output import atomic_write, check_outputs, check_printing
from ...model.errors import InputError
from ..options import ExactFlag, GraphOptions, KindOption, LegalFlag, MaxDiameter, WeakFlag
from ..status import of_verdict
from ..terminal import progress_bar, say

_STATE = "Which state to draw, or to open the page at"


def _number(metavar: str, text: str) -> object:
    return Option(min=0, metavar=metavar, help=text, rich_help_panel=_STATE)


def view(
    source: GraphOptions,
    output: Annotated[
        str,
        Option("-o", "--output", metavar="FILE", help="A page (.html) or one state (.svg)."),
    ],
    files: Annotated[
        list[str] | None,
        Argument(
            metavar="TRACE",
            help="Anyone's trace, result or event logs. Default: the reference's run.",
        ),
    ] = None,
    trace: Annotated[str | None, Option(metavar="FILE", help="The same as TRACE.")] = None,
    phase: Annotated[int | None, _number("I", "Default: the fault, or else the result.")] = None,
    step: Annotated[int | None, _number("J", "The forest before this step. Default: 0.")] = None,
    color: Annotated[int | None, _number("C", "In a decomposition's trace. Default: 0.")] = None,
    no_positions: Annotated[
        bool, Option("--no-positions", help="Ignore the coordinates in the graph's file.")
    ] = False,
    kind: KindOption = None,
    legal: LegalFlag = False,
    exact: ExactFlag = False,
    max_diameter: MaxDiameter = None,
    weak: WeakFlag = False,
) -> None:
    """Step through a run in a browser, or draw one state of it."""
    from ...oracle.exhibit import Exhibit
    from ...oracle.judge import Demands
    from ...oracle.opening import open_claims
    from ...view.choice import Choice
    from ...view.page import page
    from ...view.stage import check_size
    from ...view.story import Story
    from ...view.svg import is_picture, still

    check_printing([*(files or ()), trace])
    if files and trace is not None:
        raise InputError("give the trace once: as TRACE or with --trace")
    files = files or ([] if trace is None else [trace])
    if source.graph == "-" and "-" in files:
        raise InputError("GRAPH and TRACE cannot both be standard input")
    picture = is_picture(output)
    check_outputs([output], [*source.inputs, *files])
    choice = Choice(color, phase, step)
    network, asked = source.load()
    check_size(network)
    network = replace(network, positions=None) if no_positions else network
    demands = Demands(*asked, exact, max_diameter, weak, kind, legal)
    with progress_bar() as progress:
        if not files:
            progress("running the reference", 0, 1)
            story = Story.of_reference(network, demands)
        else:
            progress("judging", 0, 1)
            with open_claims(files, network, source.encoding, kind) as claim:
                story = Story.of_exhibit(Exhibit.of(network, claim, demands, source.ids))
        progress("drawing", 0, 1)
        names = [PurePath(name).name for name in (*files[:1], source.graph)]
        if files[1:]:
            names[0] += f" and {len(files) - 1} more"
        text = (
            still(story, choice) if picture else page(story, choice, " on ".join(names), progress)
        )
    with atomic_write(output) as stream:
        stream.write(text)
    say(f"{story.verdict}\nWrote {output}")
    raise Exit(of_verdict(valid=story.verdict.valid, undecided=story.verdict.undecided))
