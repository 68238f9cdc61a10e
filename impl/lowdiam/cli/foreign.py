"""What `conform` and `fuzz` share: the options for a foreign program, and the report on it."""

import os
import re
import shlex
import shutil
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from lowdiam_spec import BitOrder

from ..formats.descriptors import descriptor_link
from ..formats.output import atomic_write, check_folder, check_outputs, check_printing
from ..model.errors import InputError, log
from ..model.options import MAX_BITS, one_of, parse_epsilon
from .options import JsonFlag
from .status import of_verdict
from .terminal import complain, progress_bar, say, say_json

if TYPE_CHECKING:
    from ..harness.program import Program
    from ..oracle.judge import Demands
    from ..testing.exam.campaigns import Campaign, Progress
    from ..testing.exam.examiner import Examiner
    from ..testing.limits import Limits
    from ..testing.network.subject import NodeProgram

_TIMEOUT = 10.0
_JUDGED, _ASKED, _NODES = "How answers are judged", "What is asked", "Node programs"
_OF_NODES = ("isolate", "bandwidth", "local", "max_rounds")


def _option(panel: str, metavar: str | None, text: str, *flags: str, **bounds: Any) -> object:
    return Option(*flags, metavar=metavar, help=text, rich_help_panel=panel, **bounds)


@dataclass(frozen=True)
class ProgramOptions:
    """How to talk to the program, what to ask it, and where the findings go."""

    kind: Annotated[
        str | None,
        _option(_JUDGED, "KIND", "clustering (default), decomposition, mis or coloring.", "--kind"),
    ] = None
    legal: Annotated[
        bool, _option(_JUDGED, None, "A result must be that of some legal run.", "--legal")
    ] = False
    exact: Annotated[
        bool, _option(_JUDGED, None, "Also demand the canonical choices.", "--exact")
    ] = False
    max_diameter: Annotated[
        int | None, _option(_JUDGED, "D", "A stricter diameter than the theorem's.", min=0)
    ] = None
    weak: Annotated[
        bool, _option(_JUDGED, None, "Measure diameters in the whole graph.", "--weak")
    ] = False
    bit_order: Annotated[
        str | None, _option(_ASKED, "msb|lsb", "This bit order. Default: msb.")
    ] = None
    epsilon: Annotated[str | None, _option(_ASKED, "P/Q", "This epsilon. Default: 1/2.")] = None
    vary: Annotated[bool, _option(_ASKED, None, "Both bit orders and many epsilons.", "--vary")] = (
        False
    )
    max_bits: Annotated[
        int | None,
        _option(_ASKED, "B", "The widest identifiers. Default: 31.", min=4, max=MAX_BITS),
    ] = None
    max_nodes: Annotated[
        int | None,
        _option(
            _ASKED,
            "N",
            "The largest request. Default: 100000, or fewer for nodes.",
            min=1,
            max=10**7,
        ),
    ] = None
    shuffle: Annotated[
        bool, _option(_ASKED, None, "Nodes, edges and their ends in any order.", "--shuffle")
    ] = False
    node_program: Annotated[
        bool, _option(_NODES, None, "The command is the nodes of a network.", "--node-program")
    ] = False
    isolate: Annotated[
        bool, _option(_NODES, None, "One process for each node, on small graphs.", "--isolate")
    ] = False
    bandwidth: Annotated[
        int | None, _option(_NODES, "BITS", "The longest message. Default: 8b + 32.", min=1)
    ] = None
    local: Annotated[bool, _option(_NODES, None, "No limit on a message.", "--local")] = False
    max_rounds: Annotated[
        int | None, _option(_NODES, "R", "Fail a run that takes more rounds.", min=1)
    ] = None
    once: Annotated[bool, Option("--once", help="Start a new process for each request.")] = False
    timeout: Annotated[float, Option(metavar="SECONDS", help="For one answer.")] = _TIMEOUT
    save: Annotated[str, Option(metavar="DIR", help="Where a failure is saved.")] = (
        "lowdiam-failures"
    )
    junit: Annotated[str | None, Option(metavar="FILE", help="Also write JUnit XML.")] = None
    as_json: JsonFlag = False

    def parameters(self) -> tuple[BitOrder | None, Fraction | None]:
        """The bit order and epsilon, where given."""
        if self.vary and (self.bit_order or self.epsilon):
            raise InputError("--vary cannot be combined with --bit-order or --epsilon")
        order = self.bit_order and BitOrder(one_of("bit order", self.bit_order, BitOrder))
        return order or None, None if self.epsilon is None else parse_epsilon(self.epsilon)

    def limits(self) -> "Limits":
        from ..testing.limits import Limits

        order, epsilon = self.parameters()
        given = {"bit_order": order, "epsilon": epsilon}
        asked: dict[str, Any] = given | {"max_bits": self.max_bits, "max_nodes": self.max_nodes}
        if self.node_program and not self.max_nodes:
            from ..testing.network.requests import MAX_ISOLATED, MAX_NODES

            asked["max_nodes"] = MAX_ISOLATED if self.isolate else MAX_NODES
        return Limits(vary=self.vary, **{k: v for k, v in asked.items() if v is not None})

    def demands(self) -> "Demands":
        from ..oracle.judge import Demands
        from ..running.kinds import kind_named

        of_clusters = self.legal or self.exact or self.weak or self.max_diameter is not None
        if of_clusters and not kind_named(self.kind or "clustering").trace_format:
            raise InputError("--legal, --exact, --weak and --max-diameter apply to clusters only")
        if self.legal and self.weak:
            raise InputError("--legal asks for this algorithm's result, which is not --weak")
        kind = kind_named(self.kind or "clustering").name
        return Demands(
            None, None, None, self.exact, self.max_diameter, self.weak, kind, legal=self.legal
        )

    def subject(self, command: Sequence[str], limits: "Limits") -> "Program | NodeProgram":
        from ..harness.nodes import MOST_PROCESSES, Processes
        from ..harness.program import Program
        from ..testing.network.subject import Model, NodeProgram

        if not self.node_program:
            if given := [name for name in _OF_NODES if getattr(self, name)]:
                raise InputError(f"--{given[0].replace('_', '-')} needs --node-program")
            return Program(command, self.once)
        if self.isolate and limits.max_nodes > MOST_PROCESSES:
            raise InputError(f"--isolate takes graphs of at most {MOST_PROCESSES} nodes")
        model = Model(self.bandwidth, self.local, self.max_rounds)
        return NodeProgram(Processes(command, self.isolate), model, self.once)

    def flags(self, whole_run: bool) -> list[str]:
        """These options as words, so far as they bear on one request or on the whole run."""
        names = ["kind", "legal", "exact", "max_diameter", "weak", "once", "timeout"]
        names += ["node_program", *_OF_NODES]
        names += ["vary", "max_bits", "max_nodes", "bit_order", "epsilon", "shuffle"] * whole_run
        words = []
        for name in names:
            if (value := getattr(self, name)) != getattr(ProgramOptions, name):
                shown = f"{value:g}" if isinstance(value, float) else str(value)
                words += [f"--{name.replace('_', '-')}", *[shown] * (value is not True)]
        return words


def _files_in(command: Sequence[str]) -> list[str]:
    """What its words may name, also in `--config=FILE`, `-m MODULE` and a line for `sh -c`."""
    parts = (part for word in command for part in (word, *re.split(r"[\s=;]", word)))
    modules = (b.replace(".", "/") + ".py" for a, b in pairwise(command) if a == "-m")
    found = [*parts, *modules, *filter(None, map(shutil.which, command[:1]))]
    return [name for name in found if name not in ("", "-") and not descriptor_link(name)]


def examine(
    invocation: Sequence[str],
    command: Sequence[str],
    options: ProgramOptions,
    limits: "Limits",
    campaign_of: Callable[["Examiner", "Progress"], "Campaign"],
) -> None:
    """Run a campaign, report on it and exit. `invocation` is the command's name and own flags."""
    from ..harness.evidence import needs_name, save
    from ..harness.summary import Summary
    from ..testing.exam.examiner import Examiner
    from ..testing.exam.subject import UNSTOPPED
    from ..testing.network.costs import own_rounds

    check_printing(_files_in([w for w in command[:2] if not w.startswith("-") and " " not in w]))
    if not 0 < options.timeout <= 1e6:
        raise InputError(f"--timeout must be from above 0 to a million, not {options.timeout}")
    if os.path.exists(options.save) and not os.path.isdir(options.save):
        raise InputError("--save takes a folder, and this is a file", options.save)
    if options.junit and needs_name(options.save, options.junit):
        raise InputError("--save needs this name; choose another", options.junit)
    check_outputs([options.junit], [*invocation[1:], *_files_in(command)])
    try:
        check_folder(options.save)
    except InputError as error:  # A program that passes needs no folder, so the run goes on.
        log.warning("if the program fails, nothing can be saved; choose another --save: %s", error)
    with closing(options.subject(command, limits)) as program, progress_bar() as progress:
        examiner = Examiner(program, limits, options.demands(), options.timeout, options.shuffle)
        campaign = campaign_of(examiner, progress)
    files: dict[str, Path] = {}
    words = [*invocation, *options.flags(whole_run=True)]
    if finding := campaign.finding:
        try:
            files = save(finding, examiner, Path(options.save))
        except InputError as error:
            complain(f"note: the failure was not saved in full: {error}")
        if finding.failure.violation.rule == UNSTOPPED:  # One run alone may not show that.
            rounds = own_rounds(finding.failure.request.parameters, examiner.kind)
            options = replace(options, max_rounds=rounds)
        if finding.repeatable and files:
            words = ["fuzz", "--replay", str(files["request"]), *options.flags(whole_run=False)]
    replay = shlex.join(["lowdiam", *words, "--", *command])
    summary = Summary(campaign, examiner, invocation[0], files, replay)
    if options.junit:
        with atomic_write(options.junit) as stream:
            stream.write(summary.to_junit())
    if options.as_json:
        say_json(summary.to_json())
    else:
        say(str(summary))
    raise Exit(of_verdict(valid=summary.valid, undecided=summary.undecided))
