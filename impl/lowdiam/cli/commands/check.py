"""`lowdiam check`."""

from typing import Annotated

from typer import Argument, Exit, Option

from ...formats.output import check_printing
from ...model.errors import InputError
from ...oracle.judge import Demands
from ...oracle.opening import open_claims
from ...oracle.renumbering import judge_as_named
from ..options import (
    ExactFlag,
    GraphOptions,
    JsonFlag,
    KindOption,
    LegalFlag,
    MaxDiameter,
    WeakFlag,
)
from ..status import of_verdict
from ..terminal import say, say_json


def check(
    source: GraphOptions,
    files: Annotated[
        list[str],
        Argument(
            metavar="FILE",
            help="A result (JSON, a table or labels), a trace, or the files of an event log; "
            "- for standard input.",
        ),
    ],
    kind: KindOption = None,
    legal: LegalFlag = False,
    exact: ExactFlag = False,
    max_diameter: MaxDiameter = None,
    weak: WeakFlag = False,
    algorithm: Annotated[
        str | None,
        Option(
            metavar="NAME", help="Hold a result to this algorithm's guarantee, not the theorem."
        ),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Judge a result, a trace or an event log made by anyone."""
    if source.graph == "-" and "-" in files:
        raise InputError("GRAPH and FILE cannot both be standard input")
    check_printing(files)
    network, asked = source.load(randomised=exact)
    with open_claims(files, network, source.encoding, kind) as claim:
        demands = Demands(*asked, exact, max_diameter, weak, kind, legal, algorithm, source.seed)
        _, verdict = judge_as_named(network, claim, demands, source.ids)
    if as_json:
        say_json(verdict.to_json())
    else:
        say(str(verdict))
    raise Exit(of_verdict(valid=verdict.valid, undecided=verdict.undecided))
