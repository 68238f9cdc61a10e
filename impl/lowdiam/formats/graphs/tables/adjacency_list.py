"""Adjacency lists: a node and all its neighbours to a row."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from lowdiam.formats.graphs.detect import ending_of
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import loosest_kind
from lowdiam.formats.graphs.tables.column_names import (
    is_attribute,
    is_certain_header,
    numbers_neighbours,
    speaks_of_ends,
)
from lowdiam.formats.graphs.tables.listings import (
    Listing,
    as_written,
    fit,
    graph_of,
    is_closed,
    is_symmetric,
    listings,
)
from lowdiam.formats.graphs.tables.notation import Notation, Rows
from lowdiam.formats.graphs.tables.punctuation import find_notation
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_whole
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_WHAT, _OPTION = "an adjacency list", "--format adjlist"
_HEADER_DOUBT = (
    "the names in its first row stand nowhere else; "
    "pass --header if they name the columns, or --no-header if they are nodes"
)
# Among this many rows of even a huge list, some are neighbours of others.
_ROWS_SEEN = 5000


def punctuated_lists(text: Text, options: ReadOptions) -> Iterator[Reading]:
    if found := find_notation(text, options):
        notation, evidence = found.notation, found.evidence
        stated = options.format == "adjlist" or ending_of(text.name) == ".adjlist"
        read = partial(_read, text, notation.rows, options.header, stated)
        doubt = _HEADER_DOUBT * (options.header is None and _may_be_headed(notation))
        yield Reading(_WHAT, Evidence.STATED if stated else evidence, _OPTION, read, doubt=doubt)


def adjacency_lists(sheet: Sheet) -> Iterator[Reading]:
    """Those with a cell for each neighbour."""
    text, sample = sheet.text, sheet.sample
    named = sheet.stamped or ending_of(text.name) == ".adjlist"
    stated = named or sheet.options.format == "adjlist"
    read = partial(_read, text, sheet.rows, sheet.options.header, stated)
    if _is_multiline(sample):
        evidence = Evidence.STATED if stated else Evidence.CLEAR
        yield Reading("a multi-line adjacency list", evidence, _OPTION, partial(_multiline, sheet))
    elif sheet.stamped:
        yield Reading(_WHAT, Evidence.STATED, _OPTION, partial(_read_stamped, sheet))
    elif not named and (start := _first_unwritten_node(sheet)) is not None:
        what = f"lists of neighbours, for the nodes from {start} in turn"
        pairs = not stated and all(len(row.fields) == 2 for row in sample)  # Of cycles, or edges.
        evidence = Evidence.USUAL if pairs else Evidence.STATED
        yield Reading(what, evidence, _OPTION, lambda: graph_of(text, _numbered(sheet, start)))
    elif stated:
        yield Reading(_WHAT, Evidence.STATED, _OPTION, read)
    elif len(sample) > 1 and max(len(row.fields) for row in sample) > 1:
        if (found := _evidence(sheet)) is not None:
            yield Reading(_WHAT, found, _OPTION, read)
        elif _has_further_names(sheet):
            yield Reading(_WHAT, Evidence.HINTED, _OPTION)


def _may_be_headed(notation: Notation) -> bool:
    rows = list(islice(notation.rows(), _ROWS_SEEN))
    lists = listings(rows, None, whole=False)
    if len(lists) < max(3, len(rows)) or len(lists[0].neighbours) != 1 or not notation.delimiter:
        return False
    first, *rest = ({each.node, *each.neighbours} for each in lists)
    return loosest_kind(first) == "name" and all(map(first.isdisjoint, rest))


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
    first, second, third = ({cell for row in rows[1:] for cell in row[k : k + 1]} for k in range(3))
    related = 2 * len(second & (first | third)) > len(second)  # Unlike `ann knows bob`.
    return (
        related and loosest_kind(third) == "name" and 2 * len(third & (first | second)) > len(third)
    )


def _first_lists(sheet: Sheet, count: int) -> list[Listing]:
    rows = list(islice(sheet.rows(), count))
    return listings(rows, sheet.options.header, whole=len(rows) < count)


def _evidence(sheet: Sheet) -> Evidence | None:
    rows = [row.fields for row in sheet.sample]
    names_ends = speaks_of_ends(rows[0]) and not numbers_neighbours(rows[0])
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
    if not complete:
        even = len({len(each.neighbours) for each in lists}) == 1
        if even and linked and len(lists[0].neighbours) < 3 and not is_symmetric(lists):
            return None  # A long weighted path or tree, which needs no second look.
        lists = _first_lists(sheet, _ROWS_SEEN)
        complete = len(lists) < _ROWS_SEEN - 5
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
    if len(degrees) == 1:  # Each node's nearest neighbours, or an edge list with small numbers.
        varied = len({cell for each in lists for cell in each.neighbours[-1:]}) > len(lists) / 2
        enough = len(lists) >= (20 if degrees == {2} else 6)
        return Evidence.HINTED if closed and varied and enough and not sheet.frame else None
    if (closed or not complete) and (0 in degrees or max(degrees) > 2):
        return Evidence.CLEAR if closed or max(degrees) > 3 else Evidence.POSSIBLE
    # Numbers may be an edge list with some weights. Words may be names with spaces in them.
    numbers = all(is_whole(each.node) for each in lists)
    return Evidence.USUAL if numbers and degrees == {1, 2} else Evidence.POSSIBLE


def _further_answers(lists: list[Listing]) -> list[bool]:
    """For each cell that an edge list would call a weight: does that node list this one back?"""
    rows = {each.node: set(each.neighbours) for each in lists}
    return [
        node in rows[other] for _, node, listed in lists for other in listed[1:] if other in rows
    ]


def _read(text: Text, rows: Rows, header: bool | None, stated: bool) -> RawGraph:
    lists = listings(rows(), header, whole=True)
    _check_notes(text, lists)
    kind = loosest_kind(each.node for each in lists)
    _check_strangers(text, lists, lambda name: loosest_kind([name]) in (kind, ""))
    if not stated and not fit(lists):
        raise text.error(f"its first rows are an adjacency list; if all are, pass {_OPTION}")
    return graph_of(text, lists)


def _read_stamped(sheet: Sheet) -> RawGraph:
    """networkx writes nothing but nodes, and gives each a row."""
    lists = as_written(islice(sheet.rows(), bool(sheet.options.header), None))
    _check_strangers(sheet.text, lists, lambda name: False)
    return graph_of(sheet.text, lists)


def _check_notes(text: Text, lists: list[Listing]) -> None:
    """Among numbered nodes, a word that no row lists begins a title or a total."""
    words = [each for each in lists if not is_whole(each.node)]
    if words and 4 * len(words) < len(lists):
        listed = {name for each in lists for name in each.neighbours}
        if listed.isdisjoint(each.node for each in words):
            cause = f"{shorten(words[0].node)} is unlike the other nodes; begin a note with '# '"
            raise text.error(cause, words[0].line)


def _check_strangers(text: Text, lists: list[Listing], may_lack_row: Callable[[str], bool]) -> None:
    nodes = {each.node for each in lists}
    for line, _, neighbours in lists:
        for name in neighbours:
            if name not in nodes and not may_lack_row(name):
                cause = f"{shorten(name)} is listed as a neighbour, but is no node"
                raise text.error(f"{cause}; is it a weight, or part of a name?", line)


def _numbered(sheet: Sheet, start: int) -> Iterator[Listing]:
    """Row by row, where a blank line is a node without neighbours. Degrees may come first."""
    rows = sheet.sample
    degrees = all(row.fields[0] == str(len(row.fields) - 1) for row in rows[1:])
    counted = degrees and len(rows[0].fields) <= 2 and rows[0].fields[0] not in ("0", "1")
    node = top = rows[counted].line
    for line, fields in sheet.table.rows(top):
        for blank in range(node, line):
            yield Listing(blank, str(blank - top + start), [])
        yield Listing(line, str(line - top + start), fields[degrees:])
        node = line + 1


def _first_unwritten_node(sheet: Sheet) -> int | None:
    """0 or 1, if the rows leave out their own nodes. Only perfect symmetry can show that."""
    rows = [row.fields for row in sheet.sample]
    if len(rows) < 4 or max(map(len, rows)) < 2 or not all(is_whole(c) for r in rows for c in r):
        return None
    for start in 0, 1:
        for limit in len(rows), _ROWS_SEEN, None:
            lists = list(islice(_numbered(sheet, start), limit))
            if not (is_symmetric(lists) and fit(lists)):
                break
        else:
            if is_closed(lists) and not any(each.node in each.neighbours for each in lists):
                return start
    return None


def _is_multiline(sample: list[Row]) -> bool:
    """networkx writes each neighbour's data beside it, even if there is none."""
    data = [re.fullmatch(r"\{(.*:.*)?\}", "".join(row.fields[1:2])) for row in sample]
    return any(data) and is_whole(sample[0].fields[-1]) and len(sample[0].fields) == 2


def _multiline(sheet: Sheet) -> RawGraph:
    """networkx's other form: a row `node degree`, then a row for each neighbour."""
    rows, lists = sheet.table.rows(), []
    for line, (node, *rest) in rows:
        if len(rest) != 1 or not is_whole(rest[0]) or len(rest[0]) > 9:
            raise sheet.text.error("expected a node and the number of its neighbours", line)
        lists.append(Listing(line, node, [row.fields[0] for row in islice(rows, int(rest[0]))]))
        if len(lists[-1].neighbours) < int(rest[0]):
            raise sheet.text.error("cut off among the neighbours promised here", line)
    return graph_of(sheet.text, lists)
