"""Where the cells speak against the two columns that a header names as the ends."""

import re
from collections.abc import Iterator
from itertools import combinations

from lowdiam.formats.graphs.tables.column import Column, columns_of
from lowdiam.formats.graphs.tables.column_names import named_ends
from lowdiam.formats.graphs.tables.end_columns import are_linked
from lowdiam.formats.graphs.tables.layout import Layout
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading

Ends = tuple[Column, Column]

_X = re.compile("(?<![a-z])x(?![a-z])")
_FEW_ROWS = 4


def rival_ends(sheet: Sheet, layout: Layout) -> Iterator[Reading]:
    labels = layout.labels or []
    if len(labels) < 3 or len(layout.body) < 2 or not (named := named_ends(labels)):
        return
    if len(layout.body[0].fields) > len(labels):
        return
    columns = columns_of(sheet.spread(layout.body[0].line), labels, len(labels))
    if max(named.columns) >= len(columns):
        return
    ends = columns[named.columns[0]], columns[named.columns[1]]
    enough = len(layout.body) >= _FEW_ROWS
    if enough and all(_has_its_y(end.label, labels) for end in ends):
        advice = "write each end in one cell, as in '3_4'"
        yield Reading("a list of segments between points", Evidence.HINTED, advice=advice)
        return
    others = ["" if k in named.columns else label for k, label in enumerate(labels)]
    twin = None if named.about_nodes else named_ends(others)
    first = next(k for k, label in enumerate(labels) if label)
    for i, j in combinations(range(len(columns)), 2):
        rivals, leading = (columns[i], columns[j]), (i, j) == (first, first + 1)
        if {i, j} == set(named.columns):
            continue
        finer = twin and twin.columns == (i, j) and _are_finer(rivals, ends)
        belied = enough and (finer or _hold_the_names(rivals, ends, leading))
        keys = leading and j < min(named.columns) and _tell_namesakes_apart(rivals, ends)
        if keys or (belied and are_linked(*rivals)):
            what = f"an edge list in columns {i + 1} and {j + 1}"
            yield Reading(what, Evidence.HINTED, f"--columns {i + 1},{j + 1}")


def _has_its_y(label: str, labels: list[str]) -> bool:
    twin = _X.sub("y", label.lower())
    return twin != label.lower() and twin in map(str.lower, labels)


def _are_finer(rivals: Ends, ends: Ends) -> bool:
    """As cities are beside their states, and not the keys of stations beside their names."""
    return _determine(rivals, ends) and 3 * _count(ends) <= 2 * _count(rivals)


def _tell_namesakes_apart(keys: Ends, names: Ends) -> bool:
    linked = not keys[0].values.isdisjoint(keys[1].values)
    return linked and _count(names) < _count(keys) < 1.5 * _count(names) and _determine(keys, names)


def _hold_the_names(rivals: Ends, ends: Ends, leading: bool) -> bool:
    """As beside a `source` that is a database, or a `start` and an `end` that are years."""
    tails, heads = rivals
    named = tails.kind == heads.kind == "name"
    if not (named and 4 * len(tails.values & heads.values) >= _count(rivals) > _FEW_ROWS):
        return False
    if all(end.described for end in ends):
        return ends[0].kind != "name" and not _determine(rivals, ends)
    left_out = [end for end in ends if end is not tails and end is not heads]
    if len(left_out) == 2:
        return leading and 2 * _count(ends) <= _count(rivals)
    few = 2 * len(left_out[0].values) <= min(len(tails.values), len(heads.values))
    return leading and few and ends[0].values.isdisjoint(ends[1].values)


def _determine(keys: Ends, values: Ends) -> bool:
    """Whether each key has the same value beside it wherever it stands."""
    pairs = {p for k in (0, 1) for p in zip(keys[k].cells, values[k].cells, strict=True) if p[0]}
    return len(pairs) == _count(keys)


def _count(ends: Ends) -> int:
    return len(ends[0].values | ends[1].values)
