"""Which two columns hold the ends of the edges: those that the header names, or the likeliest."""

import re
from itertools import combinations

from lowdiam.formats.graphs.tables.cells import cells_in, is_tidy, shape_of
from lowdiam.formats.graphs.tables.column import Column
from lowdiam.formats.graphs.tables.end_points import (
    are_steps,
    are_too_orderly,
    begin_alike,
    describe_edges,
    is_clock,
    points_as_ends,
    points_as_index_or_time,
    points_as_relation,
)
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import is_number

Pair = tuple[int, int]
Choices = dict[Pair, Evidence]

FIRST_TWO = (0, 1)
# By how many points one pair must lead another.
WORTH_A_WARNING, _WORTH_A_REFUSAL, _BEYOND_DOUBT = 1.5, 4.5, 9
_CLOSE = 2
_LETTERED = re.compile("[0-9]+[A-Za-z]*")
_STAMP = re.compile(r"[\d/-]{8,10} \d\d?:\d\d")
_REMARKS = ("note", "notes", "comment")  # In the first two columns, these may be nodes.


def end_columns(columns: list[Column], spaced: bool, paired: Pair | None = None) -> Choices:
    """The likeliest first.

    `spaced` says that a name may have been split at its spaces. `paired` is two later columns
    with headings such as `x1,x2`, which may as well hold data.
    """
    ends = [columns[k] for k in paired or () if k < len(columns)]
    if paired and (len(ends) < 2 or points_as_ends(*ends) > points_as_ends(*columns[:2])):
        return {paired: Evidence.USUAL}
    lengths = set(map(len, columns[0].values | columns[1].values))
    spaced = spaced and not (len(lengths) == 1 and min(lengths) > 15)  # A UUID is no piece.
    if spaced and _are_torn(columns):
        return {}
    # A table of numbers that is wider than long more likely has a column for each edge.
    lying = len(columns) > len(columns[0].cells) + 2 and all(c.numbers for c in columns)
    leads = {} if lying or len(columns[0].cells) < 2 else _leads(columns)
    best = max(leads.values(), default=-_BEYOND_DOUBT)
    if _first_two_may_be_taken(columns, spaced, best) and best < _BEYOND_DOUBT:
        least = max(WORTH_A_WARNING, best - _CLOSE)
        rivals = {
            pair: Evidence.USUAL if leads[pair] >= _WORTH_A_REFUSAL else Evidence.HINTED
            for pair in sorted(leads, key=leads.__getitem__, reverse=True)
            if leads[pair] >= least
        }
        # What seems a relation may be the centre of a star, after the names or kinds of its edges.
        if (0, 2) in rivals and len(columns[1].values) == 1:
            rivals.setdefault((1, 2), Evidence.POSSIBLE)
        return {FIRST_TWO: Evidence.USUAL} | rivals
    return _in_doubt(columns, leads)


def _in_doubt(columns: list[Column], leads: dict[Pair, float]) -> Choices:
    """The pairs to offer where none can be taken."""
    first, second = columns[:2]
    two_sides = first.kind == second.kind or len(second.values) < len(second.cells)
    linked = first.kind in ("name", "data") and not first.values.isdisjoint(second.values)
    if linked or (first.may_hold_nodes and second.may_hold_nodes and two_sides):
        leads = leads | {FIRST_TWO: -3 if first.label or first.kind != second.kind else 0}
    links = [(i, j) for i, j in leads if are_linked(columns[i], columns[j])]
    # Nothing speaks for two columns that stand apart, share no node and gained no points.
    reach = 2 if len(columns) == 3 else 1  # A triple has its relation between them.
    likely = [(i, j) for i, j in leads if j - i <= reach or (i, j) in links or leads[i, j] > 0]
    ranked = sorted(likely, key=leads.__getitem__, reverse=True)
    offered = [pair for pair in ranked[:3] if leads[pair] >= leads[ranked[0]] - _WORTH_A_REFUSAL]
    # Points are only a guess. Shared names are a fact, and so is the place of the first two.
    offered += [(i, j) for i, j in ranked if (i, j) in links and columns[i].kind != "whole"][:1]
    if FIRST_TWO in leads and ranked[0] not in links and leads[ranked[0]] < _WORTH_A_REFUSAL:
        offered.append(FIRST_TWO)
    return {
        pair: Evidence.HINTED if leads[pair] >= _BEYOND_DOUBT else Evidence.POSSIBLE
        for pair in offered
    }


def are_linked(tails: Column, heads: Column) -> bool:
    """Whether they share nodes and make no loop."""
    looped = any(map(str.__eq__, tails.cells, heads.cells))
    return not (looped or tails.values.isdisjoint(heads.values))


def hold_all_nodes(rows: list[list[str]], pair: Pair, named: bool) -> bool:
    """Whether these columns are linked, or `named` as the ends, and the rest is unlike them."""
    tails, heads = (set(cells_in(rows, k)) for k in pair)
    shapes = set(map(shape_of, tails | heads))
    rest = {cell for row in rows for k, cell in enumerate(row) if k not in pair}
    alike = sum(shape_of(cell) in shapes for cell in rest)
    return bool(named or tails & heads) and alike < min(len(rest) / 2, len(tails | heads) / 4)


def _first_two_may_be_taken(columns: list[Column], spaced: bool, best_lead: float) -> bool:
    """Not if the header or the kinds of the cells leave room for another pair."""
    first, second, *rest = columns
    alike = [column for column in rest if column.kind in (first.kind, second.kind)]
    apart = first.values.isdisjoint(second.values)
    shown = best_lead < -_BEYOND_DOUBT and not apart
    if first.label or second.label:
        unrivalled = all(c.described or c.label.lower() in _REMARKS for c in alike) or shown
        return unrivalled and not (first.described or second.described)
    if second.only_marks:
        return False  # An arrow or the like.
    stamped = _STAMP.match(f"{first.cells[0]} {second.cells[0]}")
    if first.kind == "data" and apart and (stamped or best_lead > -_BEYOND_DOUBT):
        return False  # A date, and perhaps its time.
    if first.kind != second.kind:
        if not apart and all(map(_LETTERED.fullmatch, first.values | second.values)):
            alike = [column for column in alike if column.kind == "name"]  # Nodes such as `110A`.
        return not alike and len({column.kind for column in rest}) == len(rest)
    # Where the top row may be a header, the reading with one must not lose to this.
    plain_top = any(c.cells[0] and c.cells.count(c.cells[0]) > 1 for c in columns)
    return (shown and plain_top) or not (spaced and alike and first.kind == "name")


def _leads(columns: list[Column]) -> dict[Pair, float]:
    """By how much each other pair beats the first two, which have a start for their place."""
    first, second = columns[:2]
    usual = points_as_ends(first, second)
    if first.numbers and second.numbers and 1 in (len(first.values), len(second.values)):
        usual += 4 * is_tidy(zip(first.cells, second.cells, strict=True))  # A star.
    free = [
        k
        for k, column in enumerate(columns)
        if column.may_hold_nodes and not (k > 1 and _follows_from(column, first, second))
    ]
    index = points_as_index_or_time(first, second)
    apart = all(first.values.isdisjoint(other.values) for other in columns[1:])
    leads = {}
    for i, j in combinations(free, 2):
        tails, heads = columns[i], columns[j]
        if j > 1 and tails.kind == heads.kind and not _loses_nodes(columns, i, j):
            points = points_as_ends(tails, heads) + (index if i else 0)
            if (i, j) == (0, 2):
                points += points_as_relation(tails, second, heads)
            leads[i, j] = points - usual - (2.5 + 2 * i + 3.25 * min(j - i - 1, 2))
            if i and tails.kind == "name" and apart and are_linked(tails, heads):
                leads[i, j] = max(leads[i, j], WORTH_A_WARNING)  # However few the rows are.
            if (i, j) == (1, 2) and (
                is_clock(first, second)
                or are_steps(first, tails, heads)
                or (first.counts_up and are_too_orderly(tails, heads))
            ):
                leads[i, j] = max(leads[i, j], WORTH_A_WARNING)
            if describe_edges(columns, i, j, indexed=bool(index)):
                leads[i, j] = min(leads[i, j], 0)
    return leads


def _follows_from(column: Column, first: Column, second: Column) -> bool:
    """Whether it repeats an end, as a game's winner does, or gives a name or town to each."""
    if column.kind != "name":
        return False
    if all(c in pair for c, *pair in zip(column.cells, first.cells, second.cells, strict=True)):
        return True
    return not begin_alike(first, second, column) and any(
        len(set(zip(end.cells, column.cells, strict=True))) == len(end.values) <= len(end.cells) / 2
        and not column.values & (first.values | second.values)
        for end in (first, second)
    )


def _loses_nodes(columns: list[Column], i: int, j: int) -> bool:
    """Whether more of a row's cells are nodes, as in `ann knows bob cy`."""
    nodes = columns[i].values | columns[j].values
    further = [c for c in columns[j + 1 :] if 2 * len(c.values & nodes) > len(c.values)]
    return any(c.kind == "name" for c in further) or sum(not all(c.cells) for c in further) > 1


def _are_torn(columns: list[Column]) -> bool:
    """Whether rows like `Ann Lee Bob Ray` hold two names, so that no two columns will do."""
    names = [column for column in columns if column.kind == "name"]
    if len(names) < 3 or not columns[0].kind == columns[1].kind == "name":
        return False
    paired = len(names) > 3 and all(names[k].values & names[k + 2].values for k in (0, 1))
    rows = zip(*(column.cells for column in columns), strict=True)
    lasts = ([cell for cell in row if cell][-1:] for row in rows)
    if not all(columns[-1].cells) and all(last and is_number(last[0]) for last in lasts):
        return True  # The weight stands in no one column.
    return not all(all(c.cells) for c in names) or (
        paired and not names[0].values & names[1].values
    )
