"""Ends that stand after other columns, as in `season,week,home,away`."""

from collections.abc import Sequence
from itertools import combinations

from lowdiam.formats.graphs.tables.cells import counts_up, loosest_kind, shared

Column = Sequence[str]

_FEW_NAMES = 3  # So few are more often flags.
_MANY_SHARED = 0.2


def later_ends(columns: Sequence[Column]) -> tuple[int, int] | None:
    """Two columns that draw on one set of names, where the first two columns do not."""
    if shared(*columns[:2]) > _MANY_SHARED and not counts_up(list(columns[0][:100])):
        return None
    named = [i for i in range(2, len(columns)) if loosest_kind(columns[i]) == "name"]
    for i, j in combinations(named, 2):
        tails, heads = columns[i], columns[j]
        loops = sum(map(str.__eq__, tails, heads))
        if (
            len({*tails, *heads}) > _FEW_NAMES
            and shared(tails, heads) > _MANY_SHARED
            and 10 * loops <= len(tails)
            and not _describe([*tails, *heads], [*columns[0], *columns[1]])
        ):
            return i, j
    return None


def _describe(values: Column, nodes: Column) -> bool:
    """Whether nodes recur, each always with the same value, such as its name or its town."""
    return len(set(zip(nodes, values, strict=True))) == len(set(nodes)) < len(nodes)
