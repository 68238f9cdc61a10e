"""Which two of several columns of whole numbers are most like the ends of edges.

Ends are drawn from one set of nodes and seldom make a loop or the same edge twice. An index, a
time, a relation or a weight fails at that. The points are rough log odds, tuned on generated
tables; tests/formats/graphs/test_number_columns.py measures how often they err.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from lowdiam.formats.graphs.tables.cells import is_tidy
from lowdiam.formats.graphs.tables.weighing import Evidence

Numbers = Sequence[int]

# The lead that the first two columns have over each other pair before a row is seen.
_HANDICAPS = {(1, 2): 4.5, (0, 2): 6.0, (2, 3): 6.5, (1, 3): 7.5}
_WORTH_A_WARNING, _WORTH_A_REFUSAL = 1.5, 4.5


def rival_ends(columns: Sequence[Numbers]) -> dict[tuple[int, int], Evidence]:
    """The pairs that beat the first two columns, the best first."""
    if not columns or len(columns[0]) < 2:
        return {}
    usual, index = _points(columns[0], columns[1]), _points_as_index_or_time(*columns[:2])
    if len(set(columns[0])) == 1 or len(set(columns[1])) == 1:
        usual += 4 * is_tidy(zip(columns[0], columns[1], strict=True))  # A star.
    leads = {
        (i, j): _points(columns[i], columns[j]) + (index if i else 0) - handicap - usual
        for (i, j), handicap in _HANDICAPS.items()
        if j < min(len(columns), len(columns[0]) + 1)
    }
    least = max(_WORTH_A_WARNING, max(leads.values()) - 2)
    return {
        pair: Evidence.USUAL if lead >= _WORTH_A_REFUSAL else Evidence.HINTED
        for pair, lead in sorted(leads.items(), key=lambda item: -item[1])
        if lead >= least
    }


def ends_stand_out(columns: Sequence[Numbers]) -> bool:
    """Whether the first two columns differ from the rest, unlike those of a matrix."""
    if len(columns) < 4 or len(set(columns[0])) == len(columns[0]):
        return False  # There may be a row for each node.
    ends, rest = columns[:2], columns[2:10]
    ratio = (max(ends[1]) + 1) / (median(map(max, rest)) + 1)
    lead = _points(*ends) - median(_points(*pair) for pair in pairwise(rest))
    return abs(math.log2(ratio)) > 1 or lead >= _WORTH_A_WARNING


def _points(tails: Numbers, heads: Numbers) -> float:
    points = _points_for_tidiness(tails, heads) + _points_for_one_set(set(tails), set(heads))
    return points + max(_points_for_order(tails, heads), _points_for_order(heads, tails))


def _points_for_order(tails: Numbers, heads: Numbers) -> float:
    """That the smaller end always comes first counts for as much as chance would have upset it."""
    if not all(map(int.__lt__, tails, heads)):
        return 0
    ranked = sorted(heads)
    return min(3, sum(bisect_left(ranked, tail) for tail in tails) / len(tails))


def _points_for_tidiness(tails: Numbers, heads: Numbers) -> float:
    rows, loops = len(tails), sum(map(int.__eq__, tails, heads))
    points = -3 - 2.5 * min(1, 3 * loops / rows) if loops else 0
    if len(set(zip(tails, heads, strict=True))) < rows:
        return points - 3 * (min(len(set(tails)), len(set(heads))) <= 1 + (rows > 5))
    # That no edge repeats counts for as much as chance would have repeated some.
    by_chance = _equal_pairs(tails) * _equal_pairs(heads) / math.comb(rows, 2)
    return points + 2 * min(by_chance, 3)


def _equal_pairs(column: Numbers) -> int:
    return sum(math.comb(count, 2) for count in Counter(column).values())


def _points_for_one_set(tails: set[int], heads: set[int]) -> float:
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


def _points_as_index_or_time(column: Numbers, beside: Numbers) -> float:
    is_date = 1500 < min(column) < max(column) < 1.2 * min(column)
    ticks = math.gcd(*column) >= 10 * math.gcd(*column, *beside) and len(set(column)) > 2
    is_key = len(set(column)) == len(column)
    counts_up = column[0] <= 1 and all(v == column[0] + k for k, v in enumerate(column[:100]))
    certainty = min(1, math.log(len(column)) / 3)
    return 2.5 * (is_date or ticks) + (3 * is_key + 2.5 * counts_up) * certainty
