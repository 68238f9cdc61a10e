"""The groups of options that commands share. A command takes a group as one parameter."""

import os
from dataclasses import dataclass
from typing import Annotated, cast

from typer import Argument, Option

from ..formats import FORMATS, ReadOptions, read_graph
from ..formats.graphs.options import FormatName, Missing
from ..formats.identifier_table import read_identifiers
from ..formats.output import check_printing
from ..model.errors import InputError
from ..model.identifiers import SCHEMES, Ids
from ..model.network import Network
from ..model.options import Epsilon, notify_unused_seed, requested
from ..model.simplifying import simplify
from ..running.engines import ENGINES
from ..running.kinds import KINDS

JsonFlag = Annotated[bool, Option("--json", help="Print one JSON document and nothing else.")]
KindOption = Annotated[
    str | None, Option("--kind", metavar="KIND", help=f"What the answer is: {', '.join(KINDS)}.")
]
LegalFlag = Annotated[
    bool, Option("--legal", help="A result must be that of some legal run. Status 3: undecided.")
]
MaxDiameter = Annotated[
    int | None, Option(metavar="D", help="A stricter diameter than the theorem's.")
]
WeakFlag = Annotated[
    bool, Option("--weak", help="Measure diameters in the whole graph, not in the cluster.")
]
ExactFlag = Annotated[bool, Option("--exact", help="Also demand the canonical choices.")]
OutputFile = Annotated[
    str | None, Option("-o", "--output", metavar="FILE", help="Write the result: .json or .csv.")
]
TraceFile = Annotated[
    str | None, Option(metavar="FILE", help="Write every step to this file, as JSON Lines.")
]


def _option(panel: str, metavar: str | None, text: str, *flags: str) -> object:
    return Option(*flags, metavar=metavar, help=text, rich_help_panel=panel, show_default=False)


_NUMBERS, _FILE, _ENGINE = "Identifiers and parameters", "Reading the graph", "Engine"


@dataclass(frozen=True)
class GraphOptions:
    """The graph, its identifiers and the parameters."""

    graph: Annotated[
        str,
        Argument(
            metavar="GRAPH",
            help="A file, - for standard input, or a built-in such as @karate or @grid:60x60.",
        ),
    ]
    ids: Annotated[
        str,
        _option(
            _NUMBERS, "SCHEME|FILE", "auto (default), rank, random, or a node,identifier table."
        ),
    ] = "auto"
    seed: Annotated[
        int | None, _option(_NUMBERS, "S", "The seed of whatever is random. Default: 0.")
    ] = None
    bits: Annotated[
        int | None, _option(_NUMBERS, "B", "The identifier width. Default: the fewest that fit.")
    ] = None
    bit_order: Annotated[
        str | None, _option(_NUMBERS, "msb|lsb", "The end that phase 0 reads. Default: msb.")
    ] = None
    epsilon: Annotated[
        str | None, _option(_NUMBERS, "P/Q", "The share of nodes that may be lost. Default: 1/2.")
    ] = None
    format: Annotated[
        str | None, _option(_FILE, "NAME", f"Override the detected one: {', '.join(FORMATS)}.")
    ] = None
    encoding: Annotated[str | None, _option(_FILE, "NAME", "For example, cp1252.")] = None
    delimiter: Annotated[str | None, _option(_FILE, "CHAR", "What separates columns.")] = None
    header: Annotated[
        bool | None,
        _option(_FILE, None, "Whether the first row names the columns.", "--header/--no-header"),
    ] = None
    columns: Annotated[
        str | None, _option(_FILE, "A,B", "The two node columns, by name or by number from 1.")
    ] = None
    index: Annotated[
        int | None, _option(_FILE, "K", "Which graph, from 0, of a file that holds several.")
    ] = None
    missing: Annotated[
        str | None, _option(_FILE, "drop|keep", "What becomes of an edge that ends at NA or NaN.")
    ] = None

    def __post_init__(self) -> None:
        check_printing(self.inputs)

    @property
    def inputs(self) -> list[str]:
        """The files that no output may replace."""
        return [self.graph] if self.ids in SCHEMES else [self.graph, self.ids]

    def load(
        self, randomised: bool = False
    ) -> tuple[Network, tuple[int | None, str | None, Epsilon | None]]:
        """The network, and the bits, bit order and epsilon so far as they were asked for."""
        if self.ids not in (*SCHEMES, "-") and not os.path.exists(self.ids):
            raise InputError(f"--ids takes {', '.join(SCHEMES)} or a file; {self.ids!r} is none")
        if self.seed is not None and self.ids != "random" and not randomised:
            notify_unused_seed()
        reading = ReadOptions(
            format=cast("FormatName | None", self.format),
            encoding=self.encoding,
            delimiter=self.delimiter,
            header=self.header,
            columns=self.columns,
            index=self.index,
            missing=cast("Missing | None", self.missing),
        )
        raw = read_graph(self.graph, reading)
        ids = (
            cast(Ids, self.ids)
            if self.ids in SCHEMES
            else read_identifiers(self.ids, raw.names, self.encoding)
        )
        return simplify(raw, ids, self.seed or 0), requested(
            raw, self.bits, self.bit_order, self.epsilon
        )


@dataclass(frozen=True)
class EngineOptions:
    """What computes the result, and how much of it is checked."""

    engine: Annotated[
        str,
        _option(_ENGINE, "NAME", f"{', '.join(ENGINES)}. The default, auto, takes the quicker."),
    ] = "auto"
    contracts: Annotated[
        str | None,
        _option(
            _ENGINE, "LEVEL", "step, phase, result or off. Default: step; phase with --engine fast."
        ),
    ] = None
