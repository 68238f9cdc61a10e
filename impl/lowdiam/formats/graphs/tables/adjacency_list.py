"""Adjacency lists: a node and all its neighbours to a row."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, zip_longest

from lowdiam.formats.graphs.advice import Advised, Offer
from lowdiam.formats.graphs.detect import ending_of
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import cell_at, loosest_kind
from lowdiam.formats.graphs.tables.list_evidence import ROWS_SEEN, evidence_of_lists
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
from lowdiam.formats.graphs.tables.sheet import Sheet, is_stamped
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import Row, is_whole
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_WHAT, _OPTION = "an adjacency list", "--format adjlist"
_HEADER_DOUBT = (
    "the names in its first row stand nowhere else; "
    "pass --header if they name the columns, or --no-header if they are nodes"
)


def punctuated_lists(text: Text, options: ReadOptions) -> Iterator[Reading]:
    if not is_stamped(text) and (found := find_notation(text, options)):
        notation, evidence = found.notation, found.evidence
        stated = options.format == "adjlist" or ending_of(text.name) == ".adjlist"
        read = partial(_read, text, notation.rows, options.header, stated)
        doubt = _HEADER_DOUBT * (options.header is None and _may_be_headed(notation))
        if stated or not doubt:
            evidence = Evidence.STATED if stated else evidence
            yield Reading(_WHAT, evidence, _OPTION, read, doubt=doubt)
            return
        for header, what, flag in (False, "no", "--no-header"), (True, "a", "--header"):
            read = partial(_read, text, notation.rows, header, stated)
            yield Reading(f"{_WHAT} with {what} header", evidence, f"{_OPTION} {flag}", read)


def adjacency_lists(sheet: Sheet) -> Iterator[Reading]:
    """Those with a cell for each neighbour."""
    text, sample = sheet.text, sheet.sample
    named = is_stamped(text) or ending_of(text.name) == ".adjlist"
    stated = named or sheet.options.format == "adjlist"
    read = partial(_read, text, sheet.rows, sheet.options.header, stated)
    if _is_multiline(sample):
        evidence = Evidence.STATED if stated else Evidence.CLEAR
        yield Reading("a multi-line adjacency list", evidence, _OPTION, partial(_multiline, sheet))
    elif is_stamped(text):
        yield Reading(_WHAT, Evidence.STATED, _OPTION, partial(_read_stamped, sheet))
    elif not named and (start := _first_unwritten_node(sheet)) is not None:
        what = f"lists of neighbours, for the nodes from {start} in turn"
        pairs = not stated and all(len(row.fields) == 2 for row in sample)  # Of cycles, or edges.
        evidence = Evidence.USUAL if pairs else Evidence.STATED
        yield Reading(what, evidence, _OPTION, lambda: graph_of(text, _numbered(sheet, start)))
    elif columns := _lists_in_columns(sheet):
        what = f"{_WHAT} with a column for each node"
        yield Reading(what, Evidence.STATED, _OPTION, partial(graph_of, text, columns))
    elif stated:
        yield Reading(_WHAT, Evidence.STATED, _OPTION, read)
    elif (found := evidence_of_lists(sheet)) is not None:
        yield Reading(_WHAT, found, _OPTION, read)


def _may_be_headed(notation: Notation) -> bool:
    rows = list(islice(notation.rows(), ROWS_SEEN))
    lists = listings(rows, None, whole=False)
    if len(lists) < max(3, len(rows)) or len(lists[0].neighbours) != 1 or not notation.delimiter:
        return False
    first, *rest = ({each.node, *each.neighbours} for each in lists)
    return loosest_kind(first) == "name" and all(map(first.isdisjoint, rest))


def _read(text: Text, rows: Rows, header: bool | None, stated: bool) -> RawGraph:
    lists = listings(rows(), header, whole=True)
    if not stated:
        _check_notes(text, lists)
    kind = loosest_kind(each.node for each in lists)
    _check_strangers(text, lists, partial(_is_like_the_nodes, kind))
    if not stated and not fit(lists):
        cause = "its first rows are an adjacency list, and later ones are unlike them"
        raise Advised(text, None, cause, Offer(_OPTION, "; if they are lists too, pass {}"))
    return graph_of(text, lists)


def _is_like_the_nodes(kind: str, name: str) -> bool:
    return loosest_kind([name]) in (kind, "") and not re.fullmatch("[-=:>|~]+", name)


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
        for limit in len(rows), ROWS_SEEN, None:
            lists = list(islice(_numbered(sheet, start), limit))
            if not (is_symmetric(lists) and fit(lists)):
                break
        else:
            if is_closed(lists) and not any(each.node in each.neighbours for each in lists):
                return start
    return None


def _lists_in_columns(sheet: Sheet) -> list[Listing]:
    """Only perfect symmetry can show that each neighbour stands below its node."""
    rows = sheet.sample
    if len(rows) < 3 or len(rows[0].fields) < 5 or not sheet.complete:
        return []
    columns = zip_longest(*(row.fields for row in rows), fillvalue="")
    lists = as_written(Row(rows[0].line, list(column)) for column in columns)
    lists = lists[bool(sheet.frame) :]
    looped = any(each.node in each.neighbours for each in lists)
    return lists if fit(lists) and is_closed(lists) and is_symmetric(lists) and not looped else []


def _is_multiline(sample: list[Row]) -> bool:
    """networkx writes each neighbour's data beside it, even if there is none."""
    data = [re.fullmatch(r"\{(.*:.*)?\}", cell_at(row.fields, 1)) for row in sample]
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
