"""What shows, whatever the header says, that a column holds values of nodes and no other ends."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import groupby
from statistics import median

from lowdiam.formats.graphs.tables.cells import (
    ascend,
    cells_in,
    counts_up,
    is_compact,
    is_count,
    is_fraction,
    loosest_kind,
)
from lowdiam.formats.rows import is_number, is_whole

Rows = list[list[str]]
"""The first `ROWS_SEEN` rows, of which the top one may be a header."""
ROWS_SEEN = 5000
_FLAGS = [
    set(pair.split()) for pair in ("f m", "female male", "false true", "no yes", "n y", "f t")
]


def are_scores(cells: set[str]) -> bool:
    return loosest_kind(cells) == "number" and any(map(is_fraction, cells))


def are_measures(cells: list[str]) -> bool:
    """Names such as arXiv's may look like fractions too, but they recur, and none is below 1."""
    if len(cells) < 4 or not all(map(is_number, cells)):
        return False
    fractions = set(filter(is_fraction, cells))
    small = any(cell.startswith(("-", "0.")) for cell in fractions)
    return len(fractions) >= len(cells) * (0.6 if small and len(cells) > 10 else 1)


def hold_measures(first: set[str], second: set[str]) -> bool:
    """Whether a fraction is below 1, or fractions stand beside whole numbers."""
    small = any(cell.startswith(("0.", "-0.")) and is_fraction(cell) for cell in first | second)
    return small or (are_scores(second) and loosest_kind(first) == "whole")


def pair_off(rows: Rows) -> bool:
    """Whether the edges would hardly meet, and their two ends be of different sorts."""
    keys, values = cells_in(rows, 0), cells_in(rows[1:], 1)
    header, numbers = rows[0], cells_in(rows, 1)
    named = loosest_kind(values) == "name" and len(set(values)) == len(values) > 1
    if named and counts_up(keys):
        return True  # `1,ada`
    if len(rows) > 2 and len(header) == 2 and loosest_kind(keys) == "name" and counts_up(numbers):
        return True  # `ada,1`
    # Any few edges of a large graph may well not meet.
    if not 10 < len(rows) < ROWS_SEEN or len({*keys, *values}) < 1.9 * len(rows):
        return False
    measured = len(header) > 4 and not any(map(is_number, header))
    return loosest_kind(keys[1:]) == "whole" and (named or measured)


def are_categories(rows: Rows) -> bool:
    """Below a header, whether each node has one row, and one of a few words that is no node."""
    keys, words = set(cells_in(rows[1:], 0)), set(cells_in(rows[1:], 1))
    few = len(keys) == len(rows) - 1 > 4 and 1 < len(words) <= 2 * len(keys) / 3
    return few and loosest_kind(words) == "name" and keys.isdisjoint(words)


def are_flagged(rows: Rows) -> bool:
    """Whether each node has one row, and one of two words such as `F` and `M`."""
    body = rows[1:]
    words = {cell.lower() for cell in cells_in(body, 1)} - {""}
    keys = {row[0].lower() for row in body}
    return words in _FLAGS and len(keys) == len(body) > 3 and max(map(len, keys)) > 1


def are_represented(rows: Rows) -> bool:
    """Whether each node names a member of its cluster, which names itself. A star does too."""
    loops = {row[0] for row in rows if row[1:2] == row[:1]}
    narrow = len(rows) > 2 and len(rows[0]) <= 3
    return narrow and len(loops) > 1 and loops.issuperset(cells_in(rows[1:], 1))


def are_classes(rows: Rows) -> bool:
    return bool(label := _few_numbers(rows, headed=True)) and is_compact(label.values())


def are_tallies(rows: Rows) -> bool:
    """Below a header, numbers that lead in circles are no parents."""
    return bool(label := _few_numbers(rows, headed=True)) and _make_no_tree(label)


def are_group_sizes(rows: Rows) -> bool:
    """Below headings that name the ends, only numbers that are plainly counts will do."""
    body = rows[1:]
    sizes = cells_in(body, 1)
    if len({row[0] for row in body}) < len(body) or not len(sizes) == len(body) > 3:
        return False
    if not all(map(is_count, sizes)) or "0" in sizes or len(set(sizes)) == 1:
        return False
    if cells_in(body, 2) == sizes:
        return True  # Every column was counted.
    values = set(map(int, sizes))
    if median(map(int, sizes)) > len(values) + 1:
        return False
    if loosest_kind(row[0] for row in body) == "name":  # Numbered hubs would leave no gaps.
        return 1 in values and len(values) < max(values) < len(body) >= 2 * len(values)
    # Counts make loops by chance, as edges do not. A tree's root comes first.
    return any(row[0] == row[1] for row in body[1:]) and are_tallies(rows)


def are_labelled(rows: Rows, headed: bool = False) -> bool:
    """Whether each node has one of a few numbers, which make no sense as parents."""
    if not (label := _few_numbers(rows, headed)):
        return False
    labels = set(label.values())
    if ascend([*ascending(labels), *ascending(label)], step=1):
        return False  # The hubs were numbered first.
    if len(roots := labels - label.keys()) == 1 and "0" not in roots and _is_acyclic(label):
        return False  # A table of nodes has a row for each, though its labels may begin at 0.
    if (labels.isdisjoint(label) and not is_compact(label)) or loosest_kind(label) == "name":
        return is_compact(labels)
    few = len(labels) ** 2 <= len(label) if headed else len(labels) ** 2 < len(label) / 4
    if few and len(list(groupby(label.values()))) > len(label) / 4:
        return True  # So few hubs would have their leaves listed together.
    return _make_no_tree(label)


def _few_numbers(rows: Rows, headed: bool) -> dict[str, str]:
    """Each node's number, if each has one row and the numbers are few. A header allows more."""
    label: dict[str, str] = {}
    for node, *rest in rows[headed:]:
        if node in label or not rest:
            return {}
        label[node] = rest[0]
    labels = set(label.values())
    few = len(labels) <= len(label) / 2 if headed else len(labels) <= len(label) / 3 >= 2
    return label if few and len(labels) > 1 and all(map(is_whole, labels)) else {}


def _make_no_tree(parent: dict[str, str]) -> bool:
    parents = set(parent.values())
    loops = sum(node == other for node, other in parent.items())
    # A tree's root may be its own parent.
    in_a_tree = loops == 1 and 4 * len(parents) > len(parent) and parents <= parent.keys()
    return not in_a_tree and not _is_acyclic(parent)


def _is_acyclic(parent: dict[str, str]) -> bool:
    try:
        TopologicalSorter({node: [other] for node, other in parent.items()}).prepare()
    except CycleError:
        return False
    return True


def ascending(numbers: Iterable[str]) -> list[str]:
    return sorted(numbers, key=lambda number: (len(number), number))
