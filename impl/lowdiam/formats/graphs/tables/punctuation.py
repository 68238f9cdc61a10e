"""Choosing the notation of an adjacency list.

None is known by name. Every mark is tried as the end of the node, and every set of marks as the
gaps in its list. The right way is that in which most neighbours have rows of their own. Names may
hold marks too, so each way must beat the plain table, in which nothing is split.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import loosest_kind
from lowdiam.formats.graphs.tables.column_names import YEAR
from lowdiam.formats.graphs.tables.division import Division
from lowdiam.formats.graphs.tables.listings import Listing, fit, is_symmetric, is_tree, listings
from lowdiam.formats.graphs.tables.notation import ARROW, Notation, divisions
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SAMPLE_ROWS, Row, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

_GAPS = (",;|", ",;| ", ",;|:=()", ",;|:=() ")
_NO_NODE = re.compile(r'.*[\[\]{}"].*|.*[:,;>]|.*\d[ T]\d\d:\d\d', re.DOTALL)


class Verdict(NamedTuple):
    known: float
    """The share of the listed names that have rows."""
    several: bool
    """Whether any row lists two."""
    weighted: bool
    """Whether numbers that are no nodes were dropped."""
    symmetric: bool
    notation: Notation
    evidence: Evidence
    numbered: bool


class _Shown(NamedTuple):
    """What one way of splitting makes of the first rows."""

    lists: list[Listing]
    telling: set[str]
    """The names that only the splitting brings to light."""
    leaders: set[str]
    marked: bool
    """Whether punctuation or weights say that these are lists."""

    @property
    def degrees(self) -> set[int]:
        return {len(each.neighbours) for each in self.lists}

    @property
    def numbered(self) -> bool:
        return all(map(is_whole, self.telling | {each.node for each in self.lists}))


def find_notation(text: Text, options: ReadOptions) -> Verdict | None:
    tried = []
    for notation in divisions(text, options.delimiter):
        with suppress(InputError):  # The quotes do not pair up around this divider.
            if sample := list(islice(notation.divided(), SAMPLE_ROWS)):
                tried.append(Division(notation, sample))
    tried = [each for each in tried if not each.tears]
    tried = [each for each in tried if each.headed and min(each.widths) > 1][:1] or tried
    rivalled = {one: any(other.outranks(one) for other in tried) for one in tried}
    found: list[Verdict] = []
    for division in tried:
        with suppress(InputError):
            found += _judged(division, options, rivalled[division])
    best = max(found, key=lambda verdict: verdict[:4], default=None)
    if best and best.known and any(d.known_unsplit(rivalled[d]) >= best.known for d in tried):
        # Names may hold marks, but numbers do not.
        return best._replace(evidence=Evidence.HINTED) if best.numbered else None
    return best


def _judged(division: Division, options: ReadOptions, rivalled: bool) -> Iterator[Verdict]:
    """Each way to split the lists. `rivalled` says that another division outranks this one."""
    notation, sample = division.notation, division.sample
    may_repeat = notation.explicit or (notation.delimiter and division.narrow)
    if not (division.unique or may_repeat):
        return
    for way in _ways(division):
        rows = list(map(way.split, sample))
        # In a table, only a list that begins in the second cell is no edge with its data.
        changed = {
            row.line
            for row, before in zip(rows, sample, strict=True)
            if not way.delimiter or before.fields[1:2] not in (row.fields[1:2], [""])
        }
        # If only the first row changes, it is a title or a header, unless it names nodes.
        top = rows[0].fields
        of_nodes = all(map(is_whole, top)) or division.leaders.issuperset(top[1:])
        if changed <= (set() if division.narrow or of_nodes else {rows[0].line}):
            continue
        lists = listings(rows, options.header, whole=len(rows) < SAMPLE_ROWS)
        if not (telling := {n for each in lists if each.line in changed for n in each.neighbours}):
            continue
        if any(name.count("(") != name.count(")") for name in telling):
            continue
        if _is_matrix(lists) or (not division.narrow and _follow_relations(lists, division)):
            continue
        if way.delimiter and not division.narrow and _splits_only_words(rows, division):
            continue
        leaders = set(map(way.bare, division.leaders)) if way.prefix else division.leaders
        listed = {name for each in lists for name in each.neighbours}
        last = rows[-1].fields
        weighted = len(lists[-1].neighbours) < len(last) - 1 and not YEAR.fullmatch(last[-1])
        shown = _Shown(lists, telling, leaders, (division.explicit or weighted) and not rivalled)
        evidence = _evidence(shown, division, rivalled) or _hint(shown, way, division, rivalled)
        if evidence:
            several = any(len(each.neighbours) > 1 for each in lists)
            known = len(listed & leaders) / len(listed)
            yield Verdict(
                known, several, weighted, is_symmetric(lists), way, evidence, shown.numbered
            )


def _is_matrix(lists: list[Listing]) -> bool:
    square = all(len(each.neighbours) == len(lists) for each in lists)
    return square and any(each.neighbours.count("0") > 1 for each in lists)


def _splits_only_words(rows: list[Row], division: Division) -> bool:
    """As in `7,Ann Lee,3`, where the only node to follow has a cell of its own anyway."""
    cells = {cell for row in division.sample for cell in row.fields[1:]}
    pieces = {name for row in rows for name in row.fields[1:]} - cells
    return pieces.isdisjoint(division.leaders) and loosest_kind(pieces) == "name"


def _follow_relations(lists: list[Listing], division: Division) -> bool:
    """As in SIF, whose few relations may hold spaces: `ann, interacts with, bob, cy`."""
    firsts = {name for each in lists for name in each.neighbours[:1]}
    few = len(firsts) <= min(3, len(lists) / 4) and not any(map(is_whole, firsts))
    return few and firsts.isdisjoint(division.leaders)


def _ways(division: Division) -> Iterator[Notation]:
    """A mark that is part of some node's name is no gap."""
    words = {re.sub(r"[^ \[]*$", "", node[:100]) for node in division.nodes}
    prefixes = [word for word in words if not any(word in cell for cell in division.seconds)]
    prefixes = [word for word in prefixes if "]" not in word]
    for prefix in "", *(prefixes if len(words) == 1 else ()):
        way = replace(division.notation, prefix=prefix)
        nodes = list(map(way.bare, division.nodes))
        if not any(map(_NO_NODE.fullmatch, nodes)):
            in_names = set("".join(nodes))
            choices = ("".join(gap for gap in gaps if gap not in in_names) for gaps in _GAPS)
            yield from (replace(way, gaps=gaps) for gaps in dict.fromkeys(choices))


def _evidence(shown: _Shown, division: Division, rivalled: bool) -> Evidence | None:
    lists, telling, leaders, marked = shown
    # One name to a row is an edge list, and a second may be its weight.
    closed = is_symmetric(lists) or (telling <= leaders and not shown.numbered) or is_tree(lists)
    if not division.bracketed and (shown.degrees == {1} or (shown.degrees == {2} and not closed)):
        return None
    if marked:
        unique = len({each.node for each in lists}) == len(lists)
        return Evidence.CLEAR if unique else Evidence.HINTED
    # Leaves may lack rows, but then most rows are still those of listed nodes.
    known = 2 * len(telling & leaders) > min(len(telling), len(telling if rivalled else leaders))
    many_numbers = shown.numbered and max(shown.degrees) > 2
    return Evidence.CLEAR if fit(lists) and (known or many_numbers) else None


def _hint(shown: _Shown, way: Notation, division: Division, rivalled: bool) -> Evidence | None:
    """Names that have no row show a list less surely, as one name may hold a `;`."""
    if max(shown.degrees) < 2 or not (way.delimiter or division.unique):
        return None
    if rivalled:
        if all(re.search(ARROW, cell) for cell in division.seconds):
            return None  # The names of both columns hold the mark.
        long = min(shown.degrees) > 3 and not any("\t" in cell for cell in division.seconds)
        listlike = long or not shown.telling.isdisjoint(shown.leaders)
        hinted = division.notation.explicit and listlike and fit(shown.lists)
        return Evidence.HINTED if hinted else None
    if division.explicit or shown.numbered:
        return Evidence.HINTED
    if _change_places(division.seconds):
        return Evidence.HINTED
    seen = set(shown.leaders)
    if len(shown.degrees) > 1 and set(way.gaps) <= set(_GAPS[0]):
        comma = "|, ?" if max(shown.degrees) > 3 else "|,(?! )"  # Unlike `Austin, TX, USA`.
        gap = re.compile(" ?[;|] ?" + comma * division.unique)
        uses = Counter(name for cell in division.seconds for name in gap.split(cell))
        seen |= division.seconds | {name for name in uses if uses[name] > 1}
        pieces = uses.keys() - division.seconds
        known = 2 * len(shown.telling & shown.leaders) >= len(shown.telling)
        if division.unique and (known or not pieces.isdisjoint(shown.leaders)):
            return Evidence.HINTED
    return Evidence.HINTED if 2 * len(shown.telling & seen) > len(shown.telling) else None


def _change_places(cells: set[str]) -> bool:
    """Whether a piece leads one cell and follows in another, as the parts of a name do not."""
    pieces = [re.split(" ?[;|] ?", cell) for cell in cells]
    firsts = {first for first, *rest in pieces if rest}
    return any(piece and piece in firsts and piece != row[0] for row in pieces for piece in row[1:])
