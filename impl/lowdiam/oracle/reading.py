"""Read a claim from lines of text, one line at a time where it is a trace."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from ..checks.large import is_long
from ..checks.split_steps import ByNode, NumberedLine, joined
from ..formats.answers import fields
from ..formats.answers.json_values import at, json_values, parse
from ..formats.traces import DECOMPOSITION_TRACE, TRACE
from ..model.claims import Answer, Claim, Clusters, Trace
from ..model.errors import InputError
from ..model.network import Network
from ..model.places import Place
from ..running.kinds import KINDS
from ..trace import ColorLine, Line, PhaseLine

Numbered = Iterator[tuple[int, object]]
"""Parsed JSON values, each with its line."""

_PHASE = re.compile(r'{ *"phase" *: *(0|[1-9][0-9]{0,3}) *,')

RESULT_KEYS = {kind.key: kind for kind in KINDS.values()}


def read_lines(
    lines: Iterable[bytes | str], file: str, network: Network, *, whole: bool = True
) -> Claim:
    """A result or a trace, with one JSON object on each line. Blank lines are skipped.

    Unless the lines are the `whole` answer, none is asked for after the one that holds the result.
    """

    def values() -> Numbered:
        last: tuple[str, object] = "", None
        for number, line in enumerate(lines, 1):
            text = line if isinstance(line, str) else line.decode(errors="replace")
            if (text := text.removeprefix("\ufeff")) and not text.isspace():
                value: object = _repeated(text, *last) or _lifted(text, network)
                value = value or parse(text.rstrip(), file, number)
                last = text, value
                yield number, value
                if not whole and isinstance(value, dict) and value.keys() & RESULT_KEYS.keys():
                    return

    return read_claim(values(), file)


class _Lifted(dict[str, object]):
    """An object whose long lists are left empty. It has been read already, with them as arrays."""

    read: Line | Clusters


def _lifted(text: str, network: Network) -> _Lifted | None:
    if not is_long(text, network):
        return None
    from ..formats.arrays.lifting import lift  # It needs the extra.

    if (found := lift(text, lambda value: _read_line(_as_object(value)))) is None:
        return None
    given = _Lifted(found[0])
    given.read = found[1]
    return given


def _repeated(text: str, last: str, value: object) -> _Lifted | None:
    """After a phase in which nothing moves, most programs print the same forest again."""
    new, old = _PHASE.match(text), _PHASE.match(last)
    if not (new and old and isinstance(value, dict) and text[new.end() :] == last[old.end() :]):
        return None
    if not isinstance(before := _read_line(value), PhaseLine):
        return None
    given = _Lifted(value, phase=int(new[1]))
    given.read = before._replace(phase=int(new[1]))
    return given


def json_objects(network: Network, lines: Iterator[tuple[int, str]], file: str) -> Numbered:
    """Each on one line, or pretty-printed."""
    for number, text in lines:
        if text.lstrip().startswith("{"):
            lifted, rest = _lifted(text, network), chain([(number, text)], lines)
            yield (number, lifted) if lifted else next(json_values(rest, file))
        elif text.strip():
            yield number, parse(text, file, number)


def read_claim(values: Numbered, file: str) -> Claim:
    """Read on only as far as the claim is used, but always to the end if it is accepted."""
    line, value = next(values, (1, None))
    with at(file, line):
        first = _as_object(value)
        kind = first.get("format")
        if kind in (TRACE, DECOMPOSITION_TRACE):
            if first.keys() & {"forest", "proposals", *RESULT_KEYS}:
                raise InputError("the header of a trace must have a line to itself")
            decomposition = kind == DECOMPOSITION_TRACE
            lines = _TraceLines(_trace_lines(values, file, line, decomposition), file, line)
            return Trace(fields.header(first), decomposition, lines, lines.place_of)
        if kind is not None and kind not in [each.format for each in KINDS.values()]:
            raise InputError(f"the format {str(kind)[:60]!r} is not one that can be checked")
        if not first.keys() & RESULT_KEYS.keys():
            raise InputError(
                f'a result holds "clusters"; a trace begins with {{"format": "{TRACE}", ...}}'
            )
        claim = read_result(first)
    expect_end(values, file)
    return claim


def read_result(given: fields.Object) -> Answer:
    kinds = [kind for key, kind in RESULT_KEYS.items() if key in given]
    if len(kinds) != 1:
        raise InputError(f"a result holds exactly one of {', '.join(map(json.dumps, RESULT_KEYS))}")
    [kind] = kinds
    if given.get("format", kind.format) != kind.format:
        found = fields.shown(given["format"])
        raise InputError(f'with "{kind.key}", "format" must be "{kind.format}", not {found}')
    if isinstance(given, _Lifted) and isinstance(given.read, Clusters):
        return given.read
    return kind.from_json(given)


def _read_line(given: fields.Object) -> Line | Answer:
    if isinstance(given, _Lifted):
        return given.read
    return fields.trace_line(given) or read_result(given)


class _TraceLines(Iterator[Line | Clusters]):
    """The lines of a trace, and where those that have been given were in the file."""

    def __init__(self, numbered: Iterator[NumberedLine], file: str, header: int) -> None:
        self._joined, self._file = joined(numbered), file
        self._numbers: list[tuple[int, ByNode]] = [(header, {})]

    def __next__(self) -> Line | Clusters:
        number, line, by_node = next(self._joined)
        self._numbers.append((number, by_node))
        return line

    def place_of(self, index: int, node: int | None) -> Place:
        number, by_node = self._numbers[index + 1]
        return Place(self._file, by_node.get(node, number))


def _trace_lines(
    values: Numbered, file: str, line: int, decomposition: bool
) -> Iterator[NumberedLine]:
    key = "colors" if decomposition else "clusters"
    place: dict[str, int] = {}
    for line, value in values:
        with at(file, line):
            read = _read_line(given := _as_object(value))
            assert isinstance(read, Line | Clusters)
            if isinstance(read, ColorLine):
                place.clear()
            if isinstance(read, ColorLine | PhaseLine):
                place[read._fields[0]] = read[0]
            for name, number in place.items():
                # A line may repeat where it is, but not contradict it.
                if str(given.get(name, number)) != str(number) and not isinstance(read, Clusters):
                    raise InputError(f'"{name}" must be {number} on this line, or be left out')
            if isinstance(read, ColorLine) and not decomposition:
                raise InputError(f'colours belong in a trace of format "{DECOMPOSITION_TRACE}"')
            if isinstance(read, Clusters) and read.decomposition != decomposition:
                raise InputError(f'the last line of this trace must hold "{key}"')
        if isinstance(read, Clusters):
            expect_end(values, file)
            yield line, read
            return
        yield line, read
    raise InputError(f'the trace is cut off: its last line must hold "{key}"', file, line)


def expect_end(values: Numbered, file: str) -> None:
    for line, _ in values:
        raise InputError("there is more after the line that holds the result", file, line)


def _as_object(value: object) -> fields.Object:
    if not isinstance(value, Mapping):
        raise InputError('expected a JSON object, such as {"clusters": [{"nodes": [0, 1]}]}')
    return value
