"""What speaks for rows of plain cells being each a node and all its neighbours."""

from itertools import islice

from lowdiam.formats.graphs.tables.cells import cells_in, kind_of, loosest_kind
from lowdiam.formats.graphs.tables.column_names import (
    heads_edges,
    is_attribute,
    is_certain_header,
    named_ends,
    numbers_neighbours,
)
from lowdiam.formats.graphs.tables.end_columns import FIRST_TWO, hold_all_nodes
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.listings import (
    Listing,
    fit,
    is_closed,
    is_symmetric,
    is_tree,
    listings,
)
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import is_whole

# Among this many rows of even a huge list, some are neighbours of others.
ROWS_SEEN = 5000


def evidence_of_lists(sheet: Sheet) -> Evidence | None:
    width = max((len(row.fields) for row in sheet.sample), default=0)
    if width < 2:
        return None
    if len(sheet.sample) == 1:
        names = sum(kind_of(cell) == "name" for cell in sheet.sample[0].fields)
        if names == width > 5 and not is_certain_header(sheet.sample[0].fields):
            return Evidence.HINTED
        return Evidence.POSSIBLE if width > 2 else None
    if width <= FEW_COLUMNS and any("" in row.fields[1:] for row in sheet.sample):
        return Evidence.POSSIBLE  # A list has its blanks at the end, so this is a missing end.
    found = Evidence.POSSIBLE if _declares_nodes(sheet) else _evidence(sheet)
    top, *body = (row.fields for row in sheet.sample)
    if found and top == [str(sheet.line_count)] and len(set(map(len, body))) == 1:
        return min(found, Evidence.USUAL)  # It may count the nodes of a weighted tree.
    return Evidence.HINTED if not found and _has_further_names(sheet) else found


def _evidence(sheet: Sheet) -> Evidence | None:
    rows = [row.fields for row in sheet.sample]
    keyed = is_attribute(rows[0][0]) and named_ends(rows[0])  # As in `edge,a,b`.
    names_ends = (keyed or heads_edges(rows[0], rows[1])) and not numbers_neighbours(rows[0])
    if names_ends or len({row[0] for row in rows[1:]}) < len(rows) - 1:
        return None
    widths = set(map(len, rows))
    if widths == {2} or not fit(lists := _first_lists(sheet, len(rows) + 1)):
        return None
    nodes = {each.node for each in lists}
    linked = any(name in nodes for each in lists for name in each.neighbours)
    if widths == {1, 2}:
        return Evidence.POSSIBLE if linked else None
    if numbers_neighbours(rows[0]):
        return Evidence.CLEAR
    complete = sheet.complete
    if len(lists) > 2 and is_tree(lists) and len(widths) == 1:
        return Evidence.USUAL if len(lists) > 5 else Evidence.HINTED
    if not complete:
        even = len({len(each.neighbours) for each in lists}) == 1
        if even and linked and len(lists[0].neighbours) < 3 and not is_symmetric(lists):
            return None  # A long weighted path or tree, which needs no second look.
        lists = _first_lists(sheet, ROWS_SEEN)
        complete = len(lists) < ROWS_SEEN - 5
        if not fit(lists):
            return None
    degrees = {len(each.neighbours) for each in lists}
    closed = complete and is_closed(lists)
    leading = {name for each in lists for name in each.neighbours[:1]}
    worded = 2 * len(leading) <= len(lists) and not any(map(is_whole, leading))
    if worded and max(degrees) > 1 and leading.isdisjoint(nodes):
        # The few words that follow the nodes may be relations.
        return Evidence.POSSIBLE if len(degrees) > 1 else None
    answers = _further_answers(lists)
    if answers and is_symmetric(lists) and (closed or not complete):
        firsts = {frozenset((each.node, *each.neighbours[:1])) for each in lists}
        if degrees == {2} and complete and len(firsts) == len(lists):
            return None  # Its first two columns hold every edge.
        return Evidence.CLEAR
    if len(answers) > 7 and sum(answers) > 0.75 * len(answers):
        return Evidence.CLEAR if 0 in degrees or max(degrees) > 2 else Evidence.USUAL
    # Each node's nearest neighbours, or an edge list with small numbers that may lack a few.
    short = sum(len(each.neighbours) < max(degrees) for each in lists)
    if len(degrees) == 1 or (min(degrees) > 1 and 20 * short < len(lists)):
        lasts = {cell for each in lists for cell in each.neighbours[-1:]}
        varied = len(lasts) > len(lists) / 2
        # After an index, the ends reach only as many of its numbers as there are nodes.
        varied &= len({cell for each in lists for cell in each.neighbours}) > 0.7 * len(lists)
        enough = len(lists) >= (20 if degrees == {2} and lasts != nodes else 6)
        if closed and varied and enough and not sheet.frame:
            # Small numbers are nodes by chance, but names are not.
            named = min(degrees) > 2 and len(lists) == len(rows) and loosest_kind(nodes) == "name"
            return Evidence.CLEAR if named else Evidence.HINTED
        unlike = sheet.frame or hold_all_nodes(rows, FIRST_TWO, named=True)
        # Two rows that share several names are an edge list on its side.
        lying = len(rows) == 2 and len(set(rows[0]) & set(rows[1])) > 1
        return None if unlike or lying or degrees == {2} else Evidence.POSSIBLE
    if (closed or not complete) and (0 in degrees or max(degrees) > 2):
        return Evidence.CLEAR if closed or max(degrees) > 3 else Evidence.POSSIBLE
    # Numbers may be an edge list with some weights. Words may be names with spaces in them.
    numbers = all(is_whole(each.node) for each in lists)
    thirds = [cell for each in lists for cell in each.neighbours[1:]]
    few_weights = len(thirds) > 3 * len(set(thirds)) > 6
    return (
        Evidence.USUAL if numbers and degrees == {1, 2} and not few_weights else Evidence.POSSIBLE
    )


def _declares_nodes(sheet: Sheet) -> bool:
    """Whether the nodes stand alone on rows of their own, and then again in edges."""
    rows = [row.fields for row in sheet.sample]
    lone, tails = ({row[0] for row in rows if len(row) == k} for k in (1, 2))
    return max(map(len, rows)) == 2 and len(tails) > 1 and tails <= lone


def _further_answers(lists: list[Listing]) -> list[bool]:
    """For each cell that an edge list would call a weight: does that node list this one back?"""
    rows = {each.node: set(each.neighbours) for each in lists}
    return [
        node in rows[other] for _, node, listed in lists for other in listed[1:] if other in rows
    ]


def _has_further_names(sheet: Sheet) -> bool:
    """Whether an edge list would lose nodes after its second cells."""
    rows = [row.fields for row in sheet.sample]
    if max(map(len, rows)) == 2 or sheet.frame:
        return False
    if not all(map(all, rows)) or is_certain_header(rows[0]) or is_attribute(rows[0][0]):
        return False
    if len(set(map(len, rows))) == 1:
        repeats = 4 * len({row[0] for row in rows}) < 3 * len(rows)
        if repeats or all(row[2] in row[:2] for row in rows[1:]):
            return False  # A third party to each edge, or the winner of each game.
    first, second, third = (set(cells_in(rows[1:], k)) for k in range(3))
    further = loosest_kind(cell for row in rows[1:] for cell in row[3:])
    if first.isdisjoint(second | third) and (further != "name" or heads_edges(rows[0], rows[1])):
        return False  # A key, and then the two ends.
    related = 2 * len(second & (first | third)) > len(second)  # Unlike `ann knows bob`.
    return (
        related and loosest_kind(third) == "name" and 2 * len(third & (first | second)) > len(third)
    )


def _first_lists(sheet: Sheet, count: int) -> list[Listing]:
    rows = list(islice(sheet.rows(), count))
    return listings(rows, sheet.options.header, whole=len(rows) < count)
