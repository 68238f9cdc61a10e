"""The JSON values of a file, one at a time, whether each has one line or is pretty-printed."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...model.errors import InputError

_STRING = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"?')
_BETWEEN = re.compile(r"[\s,]*")


def json_values(lines: Iterator[tuple[int, str]], file: str) -> Iterator[tuple[int, object]]:
    """Each value with its first line. A file that is one array of objects gives those objects."""
    first = True
    for number, text in lines:
        if not text.strip():
            continue
        try:
            value = parse(text, file, number)
        except InputError as alone:
            gathered = _until_closed(text, lines)
            try:
                value = parse(text := "\n".join(gathered).rstrip(), file, number)
            except InputError as joined:
                # In JSON Lines, the fault is in the line that was cut, not in the next one.
                next_value = "".join(gathered[1:2]).startswith("{") and not _depth(gathered[1])
                whole = next_value and gathered[1].rstrip().endswith("}")
                raise (alone if whole else joined) from None
        if first and isinstance(value, list) and value and isinstance(value[0], dict):
            yield from zip(_element_lines(text, number), value, strict=False)
        else:
            yield number, value
        first = False


def parse(text: str, file: str, line: int) -> object:
    """Parse JSON that begins on `line`."""
    with at(file, line):
        try:
            return json.loads(text, object_pairs_hook=without_repeats)
        except json.JSONDecodeError as error:
            cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
            cause = "the JSON is cut off" if cut else f"this is not JSON: {error.msg.lower()}"
            place = line + error.lineno - 1
            raise InputError(f"{cause} (column {error.colno})", file, place) from None
        except InputError:
            raise
        except (RecursionError, ValueError):
            raise InputError("the JSON is nested too deeply, or a number is too long") from None


@contextmanager
def at(file: str, line: int) -> Iterator[None]:
    """Give a place to an `InputError` that has none."""
    try:
        yield
    except InputError as error:
        if error.file is not None:
            raise
        raise InputError(error.cause, file, line) from None


def _until_closed(first: str, lines: Iterator[tuple[int, str]]) -> list[str]:
    gathered, depth = [first], _depth(first)
    while depth > 0 and (following := next(lines, None)):
        gathered.append(following[1])
        depth += _depth(following[1])
    return gathered


def _depth(line: str) -> int:
    """How many more brackets the line opens than it closes. No JSON string spans lines."""
    bare = _STRING.sub("", line) if '"' in line else line
    return bare.count("{") + bare.count("[") - bare.count("}") - bare.count("]")


def _element_lines(array: str, line: int) -> Iterator[int]:
    """The line on which each element of a well-formed array begins."""
    counted, end = 0, array.index("[") + 1
    while (gap := _BETWEEN.match(array, end)) and array[gap.end()] != "]":
        line += array.count("\n", counted, gap.end())
        yield line
        counted = gap.end()
        _, end = json.JSONDecoder().raw_decode(array, counted)


def without_repeats(pairs: Iterable[tuple[str, object]]) -> dict[str, object]:
    """Parsers disagree on which of two equal keys counts, so neither can be judged."""
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {key[:60]!r} appears twice in one object")
        found[key] = value
    return found
