"""Gather the events of a log from files, or from objects that are parsed already."""

from collections.abc import Iterable, Iterator, Mapping

from ...checks.large import is_large, is_long
from ...formats.answers import fields
from ...formats.answers.events import EVENTS, events_of, is_of_a_log
from ...formats.answers.json_values import json_values, parse
from ...formats.text import numbered
from ...formats.unpack import Source, display_name
from ...model.claims import EventLog, Header
from ...model.errors import InputError
from ...model.events import Events
from ...model.network import Network
from ...model.places import Place
from ..lines import first_line, open_blocks

_BATCH = 1 << 21
"""Characters. Each batch costs a little for each phase that is in it."""

_SLOWER = 3
"""Plain Python takes about this many times as long over a log as over its trace."""


def read_events(pairs: Iterable[tuple[Place | str, object]]) -> EventLog:
    """Each parsed line comes with its place, by which a verdict or an error will name it."""
    reader = LogReader()
    for place, value in pairs:
        reader.add(value, *(place if isinstance(place, Place) else Place(place)))
    return reader.log()


def read_logs(sources: Iterable[Source], network: Network) -> EventLog:
    reader = LogReader()
    for source in sources:
        with open_blocks(source) as blocks:
            reader.add_file(blocks, display_name(source), network)
    return reader.log()


def begins_a_log(line: str) -> bool:
    """Whether this is a whole line of an event log. A result may be too long to parse twice."""
    try:
        value = parse(line, "", 1) if '"node"' in line or EVENTS in line else None
    except InputError:
        return False
    return isinstance(value, dict) and is_of_a_log(value)


class LogReader:
    def __init__(self) -> None:
        self._events = Events()
        self._headers: list[tuple[Place, Header]] = []

    def log(self) -> EventLog:
        return EventLog(self._headers, self._events)

    def add(self, value: object, file: str, line: int | None) -> None:
        try:
            if not isinstance(value, dict | Mapping):
                raise InputError('expected a JSON object, such as {"node": 3, "terminal": 0}')
            if "format" in value:
                self._add_header(value, Place(file, line))
            events = events_of(value, file, line)
        except InputError as error:
            raise InputError(error.cause, file, line) from None
        self._events.add(events)

    def add_file(self, blocks: Iterator[str], file: str, network: Network) -> None:
        """An empty file is that of a worker with no nodes."""
        first, blocks = first_line(blocks)
        if not (first.startswith("{") and first.endswith("}")):
            for number, value in json_values(numbered(blocks), file):
                if value != []:
                    self.add(value, file, number)
            return
        # Asked for its effect: it starts the compiled code now, if the whole log will repay that.
        is_large(network, _SLOWER * network.node_count.bit_length())
        start = 1
        for batch in _batches(blocks):
            if is_long(batch, network):
                from ...formats.arrays.events import scan  # It needs the extra.

                count, left = scan(batch, file, start, self._events)
            else:
                count, left = batch.count("\n"), enumerate(batch.split("\n"), start)
            for number, text in left:
                if text.strip():
                    self.add(parse(text, file, number), file, number)
            start += count

    def _add_header(self, value: fields.Object, place: Place) -> None:
        if value["format"] != EVENTS:
            found = fields.shown(value["format"])
            raise InputError(
                f'only event logs can be merged, and their "format" is "{EVENTS}", not {found}'
            )
        header = fields.header(value)
        if all(header != known for _, known in self._headers):
            self._headers.append((place, header))


def _batches(blocks: Iterator[str]) -> Iterator[str]:
    held, length = [], 0
    for block in blocks:
        held.append(block)
        length += len(block)
        if length >= _BATCH:
            yield "".join(held)
            held, length = [], 0
    yield "".join(held)
