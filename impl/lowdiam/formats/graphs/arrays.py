"""Plain, regular files of numbers, read with NumPy a block at a time.

These readers never report a fault. They give None for anything unusual, and the line-by-line
readers, which define each format, then read the file or name the faulty line.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lowdiam.formats.rows import SPACE

Integers = NDArray[np.signedinteger[Any]]
Ends = tuple[Sequence[int], Sequence[int]]

_MAX_DIGITS = 18  # Always fits 64 bits.
_ORDINARY = bytes(set(range(33, 127)) - set(b'"#%{')) + b"\n"


class _Unusual(Exception):
    pass


@dataclass(frozen=True)
class _Fields:
    """Where the fields of a block start and stop, and how many each line has."""

    data: NDArray[np.uint8]
    starts: Integers
    stops: Integers
    counts: Integers

    def numbers(self, which: slice) -> Integers:
        """The values of the chosen fields, which must be plain decimal."""
        starts, stops = self.starts[which], self.stops[which]
        lengths = stops - starts
        longest = int(lengths.max(initial=0))
        if longest > _MAX_DIGITS or ((self.data[starts] == ord("0")) & (lengths > 1)).any():
            raise _Unusual
        values: Integers = np.zeros(len(starts), np.int32 if longest < 10 else np.int64)
        for place in range(longest, 0, -1):
            digits = self.data.take(stops - place, mode="clip") - np.uint8(ord("0"))
            digits *= lengths >= place
            if digits.max() > 9:
                raise _Unusual
            values *= 10
            values += digits
        return values


def _split(block: str, delimiter: str) -> _Fields:
    if not (block.isascii() and delimiter.isascii() and len(delimiter) == 1):
        raise _Unusual
    raw, gaps = block.encode(), b" \t" if delimiter == SPACE else delimiter.encode()
    if delimiter != SPACE:
        raw = raw.replace(gaps + b" ", gaps)
    if raw.translate(None, _ORDINARY + gaps):
        raise _Unusual
    data = np.frombuffer(raw, np.uint8)
    inside = (data > ord(" ")) & (data != ord(delimiter))
    changes = np.flatnonzero(np.diff(inside, prepend=False))
    starts, stops = changes[0::2], changes[1::2]
    counts = np.diff(np.searchsorted(starts, np.flatnonzero(data == ord("\n"))), prepend=0)
    if delimiter != SPACE and raw.count(gaps) != len(starts) - np.count_nonzero(counts):
        raise _Unusual  # An empty field.
    return _Fields(data, starts, stops, counts)


def _columns(
    blocks: Iterable[str], delimiter: str, width: int, columns: tuple[int, int], prefix: str = ""
) -> list[Integers]:
    parts: list[list[Integers]] = [[np.empty(0, np.int32)] for _ in columns]
    for block in blocks:
        fields = _split(block, delimiter)
        if ((fields.counts != width) & (fields.counts != 0)).any():
            raise _Unusual
        first = fields.starts[::width]
        if prefix:
            single = fields.stops[::width] == first + 1
            if not (single & (fields.data[first] == ord(prefix))).all():
                raise _Unusual
        elif (fields.data[first] == ord("/")).any():
            raise _Unusual  # A comment.
        for part, column in zip(parts, columns, strict=True):
            part.append(fields.numbers(slice(column, None, width)))
    return [np.concatenate(parts.pop(0)) for _ in columns]


def _view(values: Integers) -> Sequence[int]:
    return values.data


def read_numbered_pairs(blocks: Iterable[str], nodes: int, width: int, prefix: str) -> Ends | None:
    """Lines of `width` fields: the prefix letter, if any, then two nodes from 1 to `nodes`."""
    try:
        ends = _columns(blocks, SPACE, width, (len(prefix), len(prefix) + 1), prefix)
    except _Unusual:
        return None
    for column in ends:
        if column.min(initial=1) < 1 or int(column.max(initial=0)) > nodes:
            return None
        column -= 1
    return _view(ends[0].astype(np.int32, copy=False)), _view(ends[1].astype(np.int32, copy=False))


def read_named_pairs(
    blocks: Iterable[str], delimiter: str, width: int, columns: tuple[int, int]
) -> tuple[Sequence[int], Sequence[int], Sequence[int]] | None:
    """The names, tails and heads of rows of `width` fields, whose names are all numbers."""
    try:
        tails, heads = _columns(blocks, delimiter, width, columns)
    except _Unusual:
        return None
    if not len(tails):
        return None
    top = int(max(tails.max(), heads.max()))
    if top < 4 * len(tails):
        present = np.zeros(top + 1, np.bool_)
        present[tails] = present[heads] = True
        names = np.flatnonzero(present)
        positions = np.cumsum(present, dtype=np.int32) - np.int32(1)
        tails = positions[tails]
        heads = positions[heads]
    else:
        names = _distinct(np.concatenate([_distinct(tails), _distinct(heads)])).astype(np.int64)
        tails = _positions(tails, names)
        heads = _positions(heads, names)
    gapless = top - int(names[0]) + 1 == len(names)
    return range(int(names[0]), top + 1) if gapless else _view(names), _view(tails), _view(heads)


def _distinct(values: Integers) -> Integers:
    ordered = np.sort(values)  # Several times faster than np.unique, which hashes.
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])


def _positions(values: Integers, names: Integers) -> Integers:
    order = np.argsort(values)  # Searching in order stays in the cache.
    positions = np.empty(len(values), np.int32)
    positions[order] = np.searchsorted(names, values[order])
    return positions


def read_adjacency(blocks: Iterable[str], nodes: int, leading: int, stride: int) -> Ends | None:
    """Symmetric METIS node lines, as one listing of each edge."""
    upward: list[Integers] = [np.empty(0, np.int64)]
    downward = upward.copy()
    done = 0
    for block in blocks:
        try:
            fields = _split(block, SPACE)
            values = fields.numbers(slice(None))
        except _Unusual:
            return None
        counts = fields.counts[: nodes - done]
        if counts.sum() < len(values) or ((counts < leading) | ((counts - leading) % stride)).any():
            return None
        place = np.arange(len(values)) - np.repeat(np.cumsum(counts) - counts, counts) - leading
        wanted = (place >= 0) & (place % stride == 0)
        tails = np.repeat(np.arange(done, done + len(counts), dtype=np.int64), counts)[wanted]
        heads = values[wanted].astype(np.int64) - 1
        if ((heads < 0) | (heads >= nodes) | (heads == tails)).any():
            return None
        upward.append((tails << 32 | heads)[tails < heads])
        downward.append((heads << 32 | tails)[tails > heads])
        done += len(counts)
    keys = _drain_sorted(upward)
    if (leading and done < nodes) or not np.array_equal(keys, _drain_sorted(downward)):
        return None
    return _view((keys >> 32).astype(np.int32)), _view(keys.astype(np.int32))


def _drain_sorted(parts: list[Integers]) -> Integers:
    whole = np.concatenate(parts)
    parts.clear()
    whole.sort()
    return whole
