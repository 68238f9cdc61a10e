"""Choosing the notation of an adjacency list.

None is known by name. Every mark is tried as the end of the node, and every set of marks as the
gaps in its list. The right way is that in which most neighbours have rows of their own.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.column_names import LIST_HEADING
from lowdiam.formats.graphs.tables.listings import Listing, fit, is_symmetric, listings
from lowdiam.formats.graphs.tables.notation import Notation, divisions
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

_BRACKETS = r"\[.*\]|\{[^:]*\}|set\(\)"
_GAPS = (",;|", ",;| ", ",;|:=()", ",;|:=() ")
_NO_NODE = re.compile(r'.*[\[\]{}"].*|.*[:,;>]', re.DOTALL)


class Verdict(NamedTuple):
    coherence: tuple[float, bool]
    """The share of the listed names that have rows, and whether any row lists two."""
    notation: Notation
    evidence: Evidence


class _Unsplit:
    """The first rows, divided but not split, without the first, which may be a header."""

    def __init__(self, rows: list[list[str]]) -> None:
        self.rows, self.nodes = rows, [row[0] for row in rows]
        self.unique = len(set(self.nodes)) == len(rows)
        self.narrow = max(map(len, rows)) <= 2
        self.bracketed = all(re.fullmatch(_BRACKETS, " ".join(row[1:]).strip()) for row in rows)
        words = {"".join(node.rpartition(SPACE)[:2]) for node in self.nodes}
        self.prefixes = sorted({"", *words}) if len(words) == 1 else [""]


def find_notation(text: Text, options: ReadOptions) -> Verdict | None:
    found: list[Verdict] = []
    for division in divisions(text, options.delimiter):
        with suppress(InputError):  # The quotes do not pair up around this divider.
            found += _judged(division, options)
    return max(found, key=lambda verdict: verdict.coherence, default=None)


def _judged(division: Notation, options: ReadOptions) -> Iterator[Verdict]:
    """Each way to split the lists after one divider, and how well its names hang together."""
    sample = list(islice(division.divided(), SAMPLE_ROWS))
    unsplit = _Unsplit([row.fields for row in sample[1:] or sample])
    if any(map(_NO_NODE.fullmatch, unsplit.nodes)):
        return
    if not (unsplit.unique or division.explicit or (division.plain and unsplit.narrow)):
        return
    explicit = _is_explicit(division, unsplit, top=sample[0].fields)
    for prefix in unsplit.prefixes:
        bare = replace(division, explicit=explicit, prefix=prefix)
        # In a large graph, the neighbours in the first rows have their own rows far below.
        further = unsplit.unique and len(sample) == SAMPLE_ROWS
        leaders = cache(partial(_leaders, division.divided() if further else sample, prefix))
        in_names = "".join(node.removeprefix(prefix) for node in unsplit.nodes)
        for gaps in dict.fromkeys("".join(g for g in gaps if g not in in_names) for gaps in _GAPS):
            way = replace(bare, gaps=gaps)
            rows = list(map(way.split, sample))
            # In a table, only a list that begins in the second cell is no edge with its data.
            changed = {
                row.line
                for row, before in zip(rows, sample, strict=True)
                if not way.plain or row.fields[1:2] != before.fields[1:2]
            }
            if changed <= (set() if unsplit.narrow else {rows[0].line}):
                continue
            lists = listings(rows, options.header, whole=len(rows) < SAMPLE_ROWS)
            telling = {name for each in lists if each.line in changed for name in each.neighbours}
            if telling and (evidence := _evidence(way, lists, telling, leaders(), unsplit)):
                listed = {name for each in lists for name in each.neighbours}
                several = any(len(each.neighbours) > 1 for each in lists)
                yield Verdict((len(listed & leaders()) / len(listed), several), way, evidence)


def _leaders(rows: Iterable[Row], prefix: str) -> set[str]:
    return {row.fields[0].removeprefix(prefix) for row in rows}


def _is_explicit(division: Notation, unsplit: _Unsplit, top: list[str]) -> bool:
    if division.plain:
        return unsplit.bracketed or (unsplit.narrow and bool(LIST_HEADING.match(top[-1])))
    # In `1,2,note: x` and `1 2 {}`, the mark is within an edge's data.
    in_nodes = set("".join(unsplit.nodes))
    marked = division.explicit or (unsplit.bracketed and SPACE not in in_nodes)
    return marked and in_nodes.isdisjoint("\t,;|")


def _evidence(
    way: Notation, lists: list[Listing], telling: set[str], leaders: set[str], unsplit: _Unsplit
) -> Evidence | None:
    """`telling` holds the names that only this way of splitting brings to light."""
    degrees = {len(each.neighbours) for each in lists}
    numbers = all(map(is_whole, telling | {each.node for each in lists}))
    # One name to a row is an edge list, and a second may be its weight.
    pairs = degrees == {2} and (is_symmetric(lists) or (telling <= leaders and not numbers))
    if unsplit.bracketed or pairs or degrees not in ({1}, {2}):
        if way.explicit:
            unique = len({each.node for each in lists}) == len(lists)
            return Evidence.CLEAR if unique else Evidence.HINTED
        known = 2 * len(telling & leaders) > len(telling)
        if fit(lists) and (known or (numbers and max(degrees) > 2)):
            return Evidence.CLEAR
    if max(degrees) < 2 or not (way.plain or unsplit.unique):
        return None
    # Names that have no row show a list less surely, as one of them may hold a space or a `;`.
    cells = {cell for row in unsplit.rows for cell in row[1:2]}
    uses = Counter(name for cell in cells for name in re.split(" ?[;|] ?", cell))
    seen = leaders | cells | {name for name in uses if uses[name] > 1}
    hinted = way.explicit or numbers or 2 * len(telling & seen) > len(telling)
    return Evidence.HINTED if hinted else None
