"""Read a stored result: the claim that it makes, and what it says of the run behind it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from ...formats.answers.fields import DECIMAL, shown
from ...formats.answers.json_values import json_values
from ...formats.answers.sheet import read_sheet
from ...formats.table import header_words
from ...formats.text import Text, read_text
from ...formats.unpack import Source
from ...model.claims import Answer, Claim, Clusters, EventLog, NodesBy, Trace
from ...model.errors import InputError
from ...model.identifiers import as_identifier
from ...model.job import Level
from ...model.network import Network
from ...model.options import one_of
from ...model.traffic import Traffic
from ...running.algorithms import STRONG
from ...running.run import UNKNOWN, Run
from ...trace import Line
from ..lines import first_line
from ..opening import read_text_claim


@dataclass
class Stored:
    claim: Claim
    answers: list[Answer]
    """That of a trace or a log arrives here as the claim is judged."""
    document: Mapping[str, Any] = field(default_factory=dict)
    """The whole of a JSON result."""

    def number(self, *path: str) -> int | None:
        found: Any = self.document
        for key in path:
            found = found.get(key) if isinstance(found, Mapping) else None
        if found is not None and type(found) is not int:
            raise InputError(f'"{path[-1]}" must be an integer, not {shown(found)}')
        return found

    def traffic(self, key: str) -> Traffic | None:
        if self.document.get(key) is None:
            return None
        figures: dict[str, Any] = {f.name: self.number(key, f.name) for f in fields(Traffic)}
        for name, figure in figures.items():
            if figure is None and name != "bandwidth_bits":
                raise InputError(f'"{key}" lacks "{name}"')
            if figure is not None and figure < 0:
                raise InputError(f'"{name}" is a count, and cannot be {figure}')
        return Traffic(**figures)

    def retold(self, run: Run, traffic_key: str) -> Run:
        """The run with the file's own account of it, which nothing can check."""
        report = self.document.get("report", {})
        checks = report.get("checks", {}) if isinstance(report, Mapping) else None
        if not isinstance(checks, Mapping) or None in map(as_identifier, checks.values()):
            raise InputError('"report" must be an object, and its "checks" must be counts')
        engine, level = UNKNOWN, Level.OFF
        if report:
            engine = one_of('"engine"', report.get("engine"), STRONG.engines)
            level = Level(one_of('"contracts"', report.get("contracts"), Level))
        traffic, seed = self.traffic(traffic_key), self.number("seed")
        outcome = replace(run.outcome, checks=checks, traffic=traffic, seed=seed)
        return replace(run, engine=engine, level=level, outcome=outcome)


def read_stored(source: Source, network: Network, kind: str | None) -> Stored:
    text = read_text(source)
    claim = read_text_claim(iter(text.blocks), text.name, network, None, kind)
    answers: list[Answer] = []

    def keep(line: Line | Clusters) -> Line | Clusters:
        if isinstance(line, Clusters):
            answers.append(line)
        return line

    if isinstance(claim, Trace):
        return Stored(replace(claim, lines=map(keep, claim.lines)), answers)
    if isinstance(claim, EventLog):
        return Stored(replace(claim, watch=keep), answers)
    if not first_line(iter(text.blocks))[0].startswith(("{", "[")):
        return Stored(claim, [_with_terminals(claim, text)])
    _, document = next(json_values(text.lines(), text.name))
    return Stored(claim, [claim], document if isinstance(document, Mapping) else {})


def _with_terminals(answer: Answer, text: Text) -> Answer:
    """lowdiam's tables label a cluster by its terminal. To the oracle a label is any text."""
    if not isinstance(answer, Clusters) or answer.header.nodes_by is not NodesBy.IDENTIFIER:
        return answer
    sheet = read_sheet(text, lambda _: False)
    words = header_words(sheet.heading.fields) if sheet.heading else []
    if not {"node", "cluster"} <= set(words) or "parent" in words:
        return answer
    rows = zip(*(sheet.values(words.index(word)) for word in ("node", "cluster")), strict=True)
    roots = {int(node) for node, label in rows if node == label and DECIMAL.fullmatch(node)}
    colors = [
        [replace(c, terminal=next((v for v in c.nodes if v in roots), None)) for c in color]
        for color in answer.colors
    ]
    return replace(answer, colors=colors)
