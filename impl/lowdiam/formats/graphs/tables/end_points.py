"""How much two columns are like the ends of edges.

Ends are drawn from one set of nodes and seldom make a loop or the same edge twice. An index, a
time, a relation or a weight fails at that. The points are rough log odds, tuned on generated
tables; tests/formats/graphs/test_end_columns.py measures how often they err.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from lowdiam.formats.graphs.tables.column import Column

Numbers = Sequence[int]


def points_as_ends(tails: Column, heads: Column) -> float:
    points = _points_for_tidiness(tails.cells, heads.cells)
    if tails.numbers and heads.numbers:
        points += _points_for_one_range(set(tails.numbers), set(heads.numbers))
        both_ways = (tails.numbers, heads.numbers), (heads.numbers, tails.numbers)
        return points + max(_points_for_order(*pair) for pair in both_ways)
    # Names are shared by chance only among a few categories, which then make many loops.
    shared, loops = len(tails.values & heads.values), sum(map(str.__eq__, tails.cells, heads.cells))
    share = shared / max(1, len(tails.values | heads.values)) * (10 * loops <= len(tails.cells))
    return points + 3 + min(10, 1.5 * shared) * min(1, 5 * share)


def points_as_index_or_time(column: Column, beside: Column) -> float:
    """For the first column, if the ends come after it."""
    is_key = len(column.values) == len(column.cells) and column.kind != "name"
    signs = 5.5 if _restarts(column.numbers or []) else 3 * is_key + 2.5 * column.counts_up
    points = signs * min(1, math.log(len(column.cells)) / 3)
    if not (numbers := column.numbers):
        return points
    is_date = 1500 < min(numbers) < max(numbers) < 1.2 * min(numbers)
    ticks = math.gcd(*numbers) >= 10 * math.gcd(*numbers, *beside.numbers or [1])
    return points + 2.5 * (is_date or (ticks and len(column.values) > 2))


def is_clock(column: Column, beside: Column) -> bool:
    """Whether it runs forward in uneven multiples of a tick that the next column does not keep."""
    numbers = column.numbers or []
    gaps = {b - a for a, b in pairwise(numbers)} - {0}
    uneven = len(gaps) > 1 and min(gaps) > 0 and len(column.values) > 3
    return uneven and math.gcd(*numbers) >= 10 > math.gcd(*numbers, *beside.numbers or [1])


def are_steps(steps: Column, tails: Column, heads: Column) -> bool:
    """Whether a slow count makes the first two repeat edges, while the next two repeat none."""
    if not (steps.numbers and tails.numbers and heads.numbers):
        return False
    rows, pairs = len(steps.cells), set(zip(steps.cells, tails.cells, strict=True))
    slow = steps.numbers == sorted(steps.numbers) and 5 * len(pairs) <= 4 * rows
    ordered = all(map(int.__lt__, tails.numbers, heads.numbers))
    # The numbers and the times of repeated edges would not come round again.
    shared = 2 * len(heads.values & tails.values) > len(heads.values) < rows
    return rows >= 10 and slow and ordered and shared and are_too_orderly(tails, heads)


def _restarts(numbers: Numbers) -> bool:
    """Whether they count from 0 a few times over, as the index of frames that were joined does."""
    counting = all(b in (0, a + 1) for a, b in pairwise([-1, *numbers]))
    return counting and 1 < numbers.count(0) <= len(numbers) / 4


def points_as_relation(subjects: Column, relations: Column, objects: Column) -> float:
    """For a column of a few words between the ends, as in `ann knows bob`."""
    count, linked = len(relations.values), bool(objects.values & subjects.values)
    if relations.kind == "whole" or relations.values & subjects.values:
        return 0
    if subjects.has_letters != objects.has_letters:
        return 0
    style = subjects.styles
    if not linked and relations.styles <= style != {"a"} and not objects.styles <= style:
        return 0  # Hubs are written as their leaves are, and relations seldom are.
    few = 2 * count <= len(relations.cells) or len(subjects.values) == 1
    named_edges = count > 1 and objects.counts_up
    alike = begin_alike(subjects, relations, objects)
    if linked or (few and (alike or len(objects.values) > max(count, 2)) and not named_edges):
        return 11 if count == 1 else 7.5 + 2 * (10 * count <= len(relations.cells))
    return 0


def begin_alike(subjects: Column, relations: Column, objects: Column) -> bool:
    """Whether the outer columns have one initial, as `n1` and `n2` do, and no relation has it."""
    ends = subjects.values | objects.values
    initials = {end[0] for end in ends}
    apart = initials.isdisjoint(word[0] for word in relations.values)
    return len(ends) > 3 and len(initials) == 1 and apart


def describe_edges(columns: list[Column], i: int, j: int, indexed: bool) -> bool:
    """Whether this pair numbers the edges or sorts them into classes, whatever its points."""
    tails, heads = columns[i], columns[j]
    if i and any(column.kind == "number" for column in columns[i + 1 : j]):
        return len(columns[0].values) < len(columns[0].cells)  # An item, its price and a quantity.
    if i == 0:
        second = columns[1].numbers or []
        apart = tails.numbers and 0 < len(second) < 16 and min(second) > max(tails.numbers)
        if apart and heads.numbers and max(heads.numbers) <= 5:
            return True  # A few users, items numbered after them, and ratings.
        return len(columns[1].values) > 1 and bool(heads.numbers) and heads.counts_up
    return i > 1 and not indexed and tails.kind == "name" and tails.values.isdisjoint(heads.values)


def are_too_orderly(tails: Column, heads: Column) -> bool:
    """Whether they make a simple graph on one range of numbers, unlike parents and weights."""
    branching = len(tails.values) < len(tails.cells) > 4  # Along a path, weights may well ascend.
    if not (tails.numbers and heads.numbers and branching):
        return False
    nodes = {*tails.numbers, *heads.numbers}
    edges = {frozenset(edge) for edge in zip(tails.numbers, heads.numbers, strict=True)}
    if min(map(len, edges)) < 2 or max(nodes) > 2 * len(nodes):
        return False
    if len(edges) < len(tails.cells):  # Unless each is listed both ways.
        arcs = set(zip(tails.numbers, heads.numbers, strict=True))
        return len(arcs) == len(tails.cells) == 2 * len(edges)
    order = _points_for_order(tails.numbers, heads.numbers)
    ordered = all(map(int.__lt__, tails.numbers, heads.numbers))
    has_cycle = max(nodes) <= len(nodes) <= len(edges)
    return order >= 2 or (has_cycle and (ordered or 0 in heads.numbers))


def _points_for_order(tails: Numbers, heads: Numbers) -> float:
    """That the smaller end always comes first counts for as much as chance would have upset it."""
    if not all(map(int.__lt__, tails, heads)):
        return 0
    ranked = sorted(heads)
    return min(3, sum(bisect_left(ranked, tail) for tail in tails) / len(tails))


def _points_for_tidiness(tails: list[str], heads: list[str]) -> float:
    rows, loops = len(tails), sum(map(str.__eq__, tails, heads))
    points = -3 - 2.5 * min(1, 3 * loops / rows) if loops else 0
    if len(set(zip(tails, heads, strict=True))) < rows:
        return points - 3 * (min(len(set(tails)), len(set(heads))) <= 1 + (rows > 5))
    # That no edge repeats counts for as much as chance would have repeated some.
    by_chance = _equal_pairs(tails) * _equal_pairs(heads) / max(1, math.comb(rows, 2))
    return points + 2 * min(by_chance, 3)


def _equal_pairs(column: list[str]) -> int:
    return sum(math.comb(count, 2) for count in Counter(column).values())


def _points_for_one_range(tails: set[int], heads: set[int]) -> float:
    if (gap := min(heads) - max(tails)) > 1 and max(heads) - min(heads) < 3 * len(heads) > 6:
        heads = {head - gap + 1 for head in heads}  # A second side, numbered from far above.
    nodes = tails | heads
    low, span = min(nodes), max(nodes) - min(nodes)
    places = span // (math.gcd(*(node - low for node in nodes)) or 1) + 1
    filled, shared = len(nodes) / places, len(tails & heads)
    overlap = max(0, min(max(tails), max(heads)) - max(min(tails), min(heads)) + 1) / (span + 1)
    if not overlap and filled > 0.8:
        overlap = 0.7  # The second side of a bipartite graph is numbered after the first.
    points = 3.5 * overlap * min(1, len(tails) / 8, len(heads) / 8) + 1.5 * filled
    points += 2 * (overlap > 0.98 and min(len(tails), len(heads)) > 100)  # Hardly by chance.
    if shared > (by_chance := len(tails) * len(heads) / places):
        points += 1.2 * min(4, shared * math.log(shared / by_chance) - shared + by_chance)
    if len(nodes) == places:
        return points + 1.5 * (places > 2)
    return points - 1.5 * min(5, abs(math.log((max(tails) + 1) / (max(heads) + 1))))
