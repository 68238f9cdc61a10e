"""Choosing among the readings that fit a table."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial

from lowdiam.formats.graphs.advice import DROP, Advised, with_flags
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError, log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph

_MAX_OFFERS_LENGTH = 480


class MissingEnd(Advised):
    """A row lacks a node, and `--missing drop` would pass over it."""


class Evidence(IntEnum):
    POSSIBLE = 0
    """It fits. It is never taken and raises no doubt, but is offered once there is one."""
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
    confirmation: str = ""
    """The flags that also end every doubt, where `option` leaves other shapes open."""
    varies: str = ""
    """The reading of which it is a variant, so that evidence for that does not rule it out."""


Found = list[tuple[Reading, RawGraph | None]]
Propose = Callable[[ReadOptions], list[Reading]]
"""The readings of one file under any options."""


def weigh(propose: Propose, options: ReadOptions, text: Text) -> RawGraph:
    """Take the reading with the best evidence, unless an equal one gives another graph."""
    readings = sorted(propose(options), key=lambda reading: -reading.evidence)
    found, fault = _best(readings)
    # Clear evidence leaves no room for another reading, even if its own fails.
    clear = {reading.what for reading in readings if reading.evidence > Evidence.USUAL}
    weaker = [r for r in readings if r.evidence < Evidence.USUAL]
    weaker = [r for r in weaker if clear <= {r.varies or r.what}]
    offer = partial(_offers, propose, options)
    if fault and (not found or _waits_for_an_end(found, fault)):
        best = [r for r in readings if r.evidence == readings[0].evidence]
        raise _refusal(propose, options, fault, best, [r for r, _ in found] or weaker)
    if not found:
        offers = offer([], weaker)
        raise text.error(f"it is unclear what this table holds{_worded(offers)}", _line(offers))
    if all(graph is None for _, graph in found) and not found[-1][0].option:
        found = found[-1:]  # Nothing is to be chosen, and the last is the most particular.
    taken, graph = found[0]
    if not _agree(found):
        offers = offer([], [reading for reading, _ in reversed(found)] + weaker)
        raise text.error(f"this can be read in more than one way{_worded(offers)}", _line(offers))
    if graph is None:
        raise text.error(f"this seems to be {taken.what}; {taken.advice}", taken.line)
    if taken.doubt:
        log.warning("%s", printable(f"{text.name} was read as {taken.what}; {taken.doubt}"))
    seen = [graph]
    if offers := offer(seen, [r for r in weaker if r.evidence == Evidence.HINTED]):
        offers += offer(seen, [r for r in weaker if r.evidence == Evidence.POSSIBLE])
        note = f"{text.name} was read as {taken.what}{_worded(offers)}"
        for flags in taken.confirmation or taken.option, "--format edgelist":
            if any(_same(graph, other) for _, other in _followed(propose, options, flags)[1]):
                note += f"; {flags} confirms the reading"
                break
        log.warning("%s", printable(note))
    return replace(graph, reading=taken.what)


def offer_of(propose: Propose, options: ReadOptions, reading: Reading) -> str:
    """The end of a message. It is empty unless the reading's flags lead to a graph."""
    return _worded(_offers(propose, options, [], [reading]))


def _refusal(
    propose: Propose,
    options: ReadOptions,
    fault: InputError,
    best: list[Reading],
    others: list[Reading],
) -> InputError:
    """Where the fault's own option only leads to a choice, the `best` readings are offered."""
    asks = False

    def gives_graph(flags: str) -> bool:
        nonlocal asks
        followed, found = _followed(propose, options, flags)
        asks |= not _agree(found)
        return followed == flags and bool(found) and found[0][1] is not None and _agree(found)

    cause = (fault.tried(gives_graph) if isinstance(fault, Advised) else fault).cause
    if isinstance(fault, MissingEnd) and DROP in cause:  # That needs no second way to say it.
        others = [r for r in others if r.what != best[0].what]
    offers = _offers(propose, options, [], list(dict.fromkeys(best * asks + others)))
    return InputError(cause + _worded(offers), fault.file, fault.line)


def _best(readings: list[Reading]) -> tuple[Found, InputError | None]:
    """The readings with the best evidence and their graphs, and why the first that failed did."""
    best = max(Evidence.USUAL, *(reading.evidence for reading in readings))
    found: Found = []
    faults = []
    for reading in readings:
        try:
            if reading.evidence == best:
                found.append((reading, reading.read() if reading.read else None))
        except InputError as fault:
            faults.append(fault)
    return found, faults[0] if faults else None


def _waits_for_an_end(found: Found, fault: InputError | None) -> bool:
    """A missing end is no reason to prefer an equal rival."""
    return isinstance(fault, MissingEnd) and not (found and found[0][1] is None)


def _agree(found: Found) -> bool:
    return all(_same(found[0][1], graph) for _, graph in found[1:])


def _offers(
    propose: Propose, options: ReadOptions, seen: list[RawGraph], readings: list[Reading]
) -> list[Reading]:
    """Flags are named only after they were followed as a user would, and led to a new graph.

    Each such graph is added to `seen`.
    """
    offers = []
    for reading in readings:
        if not reading.option:
            offers.append(reading)
            continue
        flags, found = _followed(propose, options, reading.option)
        for further, graph in found:
            if graph is not None and graph.names and not any(_same(graph, each) for each in seen):
                seen.append(graph)
                if not _agree(found):  # The flags leave a second question.
                    option = f"{flags} {further.option}"
                    offers.append(replace(reading, what=_narrowed(reading, further), option=option))
                else:
                    offers.append(replace(reading, option=flags))
    if not seen and options.delimiter is None:
        offers += _offers_after_a_delimiter(propose, options, seen, readings)
    # Advice that names no option, and has no evidence either, comes last.
    return sorted(offers, key=lambda r: not r.option and r.evidence == Evidence.POSSIBLE)


def _offers_after_a_delimiter(
    propose: Propose, options: ReadOptions, seen: list[RawGraph], readings: list[Reading]
) -> Iterator[Reading]:
    """With the right delimiter, the columns may still be in doubt."""
    for first in (reading for reading in readings if reading.option.startswith("--delimiter")):
        split = with_flags(options, first.option)
        with suppress(InputError):
            for each in _offers(propose, split, seen, [r for r in propose(split) if r.option]):
                yield replace(
                    first, what=_narrowed(first, each), option=f"{first.option} {each.option}"
                )


def _narrowed(reading: Reading, further: Reading) -> str:
    of_header = further.option in ("--header", "--no-header")
    if further.what.startswith(reading.what + " " * of_header):
        return further.what
    if of_header:
        return f"{reading.what} with {'a' if further.option == '--header' else 'no'} header"
    link = "and also" if reading.what.startswith(("a ", "an ")) else "into"  # After `divided`.
    return f"{reading.what} {link} {further.what.partition(', whose')[0]}"


def _followed(propose: Propose, options: ReadOptions, flags: str) -> tuple[str, Found]:
    """A reading is not lost because one of its edges lacks an end."""
    try:
        found, fault = _best(propose(with_flags(options, flags)))
    except InputError:
        return flags, []
    if _waits_for_an_end(found, fault):
        return (flags, []) if DROP in flags else _followed(propose, options, f"{flags} {DROP}")
    return flags, found


def _worded(readings: list[Reading]) -> str:
    """Where a table fits too much, the least likely pairs of columns are left out."""
    words = "".join(
        f"; if it is {r.what}, {f'pass {r.option}' if r.option else r.advice}" for r in readings
    )
    pairs = [r for r in readings if "--columns" in r.option]
    if len(words) > _MAX_OFFERS_LENGTH and len(pairs) > 2:
        return _worded([r for r in readings if r is not pairs[-1]])
    return words


def _line(readings: Iterable[Reading]) -> int | None:
    return next((reading.line for reading in readings if reading.line), None)


def _same(one: RawGraph | None, other: RawGraph | None) -> bool:
    if one is None or other is None or set(one.names) != set(other.names):
        return False
    columns = (one.names, other.names), (one.tails, other.tails), (one.heads, other.heads)
    return all(list(a) == list(b) for a, b in columns) or _edges(one) == _edges(other)


def _edges(graph: RawGraph) -> set[frozenset[Hashable]]:
    ends = zip(graph.tails, graph.heads, strict=True)
    return {frozenset((graph.names[u], graph.names[v])) for u, v in ends if u != v}
