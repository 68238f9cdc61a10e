"""Choosing among the readings that fit a table."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum

from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError, log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph


class Evidence(IntEnum):
    POSSIBLE = 0
    """It fits. It is never taken, but is offered if nothing else can be."""
    HINTED = 1
    """Something speaks for it, so the usual reading comes with a warning."""
    USUAL = 2
    """As much as speaks for an edge list in the first two columns of any table."""
    CLEAR = 3
    """The header or the shape shows it."""
    STATED = 4
    """An option or the ending says so, or the fit cannot be chance."""


@dataclass(frozen=True)
class Reading:
    what: str
    """What the file would be, such as `an adjacency list`."""
    evidence: Evidence
    option: str = ""
    """The flags that choose this reading."""
    read: Callable[[], RawGraph] | None = None
    """None for what is not to be taken as a graph unless its option is given."""
    advice: str = ""
    """What to do about such a file."""
    line: int | None = None
    """The line on which the choice turns."""
    doubt: str = ""
    """A warning to give if this reading is taken."""


def weigh(readings: list[Reading], text: Text) -> RawGraph:
    """Take the reading with the best evidence, unless an equal one gives another graph."""
    best = max(Evidence.USUAL, *(reading.evidence for reading in readings))
    tied = [reading for reading in readings if reading.evidence == best]
    weaker = sorted((r for r in readings if r.evidence < best), key=lambda r: -r.evidence)
    found: list[tuple[Reading, RawGraph | None]] = []
    faults: list[InputError] = []
    for reading in tied:
        try:
            found.append((reading, reading.read() if reading.read else None))
        except InputError as fault:
            faults.append(fault)
    if not found:
        offered = _distinct(weaker if best == Evidence.USUAL else [])
        if not faults:
            raise text.error(
                f"it is unclear what this table holds{_offers(offered)}", _line(offered)
            )
        raise text.error(faults[0].cause + _offers(offered), faults[0].line)
    if all(graph is None for _, graph in found) and not found[-1][0].option:
        found = found[-1:]  # Nothing is to be chosen, and the last is the most particular.
    (taken, graph), *rivals = found
    hinted = [r for r in weaker if r.evidence == Evidence.HINTED and best == Evidence.USUAL]
    if any(not _same(graph, other) for _, other in rivals):
        open_ = [reading for reading, _ in reversed(found)] + _distinct(hinted, graph)
        raise text.error(f"this can be read in more than one way{_offers(open_)}", _line(open_))
    if graph is None:
        raise text.error(f"this seems to be {taken.what}; {taken.advice}", taken.line)
    if taken.doubt:
        log.warning("%s", printable(f"{text.name} was read as {taken.what}; {taken.doubt}"))
    if doubts := _distinct(hinted, graph):
        note = f"{text.name} was read as {taken.what}{_offers(doubts)}"
        log.warning("%s; %s confirms the reading", printable(note), taken.option)
    return replace(graph, reading=taken.what)


def _distinct(readings: list[Reading], taken: RawGraph | None = None) -> list[Reading]:
    """Those worth a mention. An option is named only if it leads to a graph, and to a new one."""
    kept, graphs = [], [taken]
    for reading in readings:
        with suppress(InputError):
            graph = reading.read() if reading.read else None
            if not any(_same(graph, other) for other in graphs):
                kept.append(reading)
                graphs.append(graph)
    return kept


def _offers(readings: Iterable[Reading]) -> str:
    return "".join(f"; if it is {r.what}, {r.advice or 'pass ' + r.option}" for r in readings)


def _line(readings: Iterable[Reading]) -> int | None:
    return next((reading.line for reading in readings if reading.line), None)


def _same(one: RawGraph | None, other: RawGraph | None) -> bool:
    if one is None or other is None or set(one.names) != set(other.names):
        return False
    return _edges(one) == _edges(other)


def _edges(graph: RawGraph) -> set[frozenset[Hashable]]:
    ends = zip(graph.tails, graph.heads, strict=True)
    return {frozenset((graph.names[u], graph.names[v])) for u, v in ends if u != v}
