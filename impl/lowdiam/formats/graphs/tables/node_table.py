"""Tables that describe nodes, which are often exported beside the edges and mistaken for them."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice, pairwise, product

from lowdiam.formats.graphs.tables.cells import (
    cells_in,
    counts_up,
    is_compact,
    is_fraction,
    loosest_kind,
    plain_whole,
)
from lowdiam.formats.graphs.tables.column_names import is_role, named_ends
from lowdiam.formats.graphs.tables.frame import are_serial
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row, is_number, is_whole

_ROWS_SEEN = 5000
_WHAT = "a table of nodes, with a row for each and no edges"
_ADVICE = "give the file of edges instead, or use --columns if two columns do hold edges"
_KEY = re.compile("(node|vertex)?(id|name|label|index|nr)?|nodes|identifier")
_ONE_END = re.compile("(source|src|from|target|dst|to)(id)?")
_PAIR = re.compile(r"\(?('[^']*'|\w+) ?(?:[ ,]|<?-+>?) ?('[^']*'|\w+)\)?")
_ID = re.compile(r"\w+id")
# What the analysis of a graph finds for each node.
_FINDING = re.compile(
    "cluster|leiden|louvain|community|membership|module|block|segment|partition|component|modularityclass"
    "|(in|out)?deg(ree)?|pagerank|betweenness|closeness|eigenvector|k?core(ness|number)?"
    "|\\w*centrality|clustering|triangles|eccentricity|count(star)?|freq(uency)?"
)
_PROPERTY = re.compile(
    f"(node|vertex)?({_FINDING.pattern}|label|name|title|colou?r|group|class|category|type|kind"
    "|part|club|terminal|identifier|inset|weight|size|value|score|rank|x|y|pos|lat"
    "|latitude|lon|lng|longitude|age|sex|gender|description)(id)?"
)
_PARENT = re.compile("parent|manager|supervisor|boss|reports.?to", re.IGNORECASE)
_OTHER_NODE = re.compile(
    "parent|child|neighbo|friend|next|prev|link|target|source|sink|dest|dst|to$|id$|node"
    "|partner|peer|spouse|manager|boss|supervisor"
)


def _are_scores(cells: set[str]) -> bool:
    return loosest_kind(cells) == "number" and any(map(is_fraction, cells))


def _ascending(numbers: Iterable[str]) -> list[str]:
    return sorted(numbers, key=lambda number: (len(number), number))


def _follow_on(cells: list[str]) -> bool:
    whole = all(is_whole(cell) and len(cell) < 19 for cell in cells)
    return whole and all(b == a + 1 for a, b in pairwise(map(int, cells)))


def _is_finding(label: str, cells: set[str]) -> bool:
    return _FINDING.fullmatch(label.lower()) is not None and all(map(is_number, cells))


def _are_measures(cells: list[str]) -> bool:
    """Names such as arXiv's may look like fractions too, but they recur, and none is below 1."""
    if len(cells) < 4 or not all(map(is_number, cells)):
        return False
    fractions = set(filter(is_fraction, cells))
    small = any(cell.startswith(("-", "0.")) for cell in fractions)
    return len(fractions) >= len(cells) * (0.6 if small and len(cells) > 10 else 1)


def _hold_measures(first: set[str], second: set[str]) -> bool:
    """Whether a fraction is below 1, or fractions stand beside whole numbers."""
    small = any(cell.startswith(("0.", "-0.")) and is_fraction(cell) for cell in first | second)
    return small or (_are_scores(second) and loosest_kind(first) == "whole")


def _are_edges(cells: set[str]) -> bool:
    """Whether these are like `(a, b)`, or like `a->b` with some name on both sides."""
    pairs = [match.groups() for cell in cells if (match := _PAIR.fullmatch(cell))]
    sides = [set(side) for side in zip(*pairs, strict=True)]
    tuples = all(cell.startswith("(") for cell in cells)
    return len(pairs) == len(cells) > 1 and (tuples or not sides[0].isdisjoint(sides[1]))


def node_tables(sheet: Sheet) -> Iterator[Reading]:
    rows = list(islice(_unindexed(sheet), SAMPLE_ROWS))
    if len(rows) < 2 or sheet.options.header is False:
        return
    if " ".join(sheet.sample[0].fields).lower() in ("name", "names", "label"):
        yield Reading("one column of names", Evidence.HINTED, advice=_ADVICE)
        return
    header, *body = (row.fields for row in rows)
    keys = {fields[0] for fields in body}
    values = set(cells_in(body, 1))
    ends = _names_ends(header, body)
    if not ends and _are_measures([cell for fields in body for cell in fields[:2]]):
        yield Reading("a table of coordinates", Evidence.HINTED, advice=_ADVICE)
    elif are_serial(header) and _hold_measures(keys, values):
        yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)  # R's `cbind(degree, pagerank)`
    elif sheet.frame and _is_finding(header[0], keys) and not named_ends(header):
        yield Reading(_WHAT, Evidence.CLEAR, advice=_ADVICE)  # The nodes are the index.
    elif len(header) < 2 or len(keys) < len(body) or ends:
        return
    elif _are_edges(keys) and _are_weights(values, {header[0], *keys}):
        if sheet.table.delimiter == "\t" and all(key.count(SPACE) == 1 for key in keys):
            yield Reading("an edge list divided by spaces", Evidence.HINTED, "--delimiter space")
        advice = "give each end a column of its own"
        yield Reading("a list of edges with both ends in one cell", Evidence.HINTED, advice=advice)
    elif pair := _child_and_parent(header, body):
        first = 1 + (sheet.frame.margin if sheet.frame else 0)
        option = f"--columns {first + pair[0]},{first + pair[1]}"
        yield Reading("a table of nodes that name their parents", Evidence.HINTED, option)
    elif evidence := _evidence(sheet, header, keys, values):
        line = rows[0].line if evidence == Evidence.CLEAR else None
        yield Reading(_WHAT, evidence, advice=_ADVICE, line=line)


def _evidence(sheet: Sheet, header: list[str], keys: set[str], values: set[str]) -> Evidence | None:
    """A header that calls the first column a key decides. Without one, the cells can only hint."""
    key, second = ("".join(filter(str.isalnum, cell.lower())) for cell in header[:2])
    kind = loosest_kind(keys)
    if _KEY.fullmatch(key) and (key or header[0] in "#") and header[0] not in keys | values:
        apart = keys.isdisjoint(values)
        unnamed = second == "id" or header == ["", "0"]
        if named_ends(header) or _PROPERTY.fullmatch(second) or (unnamed and apart):
            return Evidence.CLEAR
        other = _OTHER_NODE.search(second)
        numbered = counts_up(_ascending(keys))
        wide = len(header) > FEW_COLUMNS and len(values) == len(keys)
        described = loosest_kind(values) == "name" and (wide or (numbered and len(header) == 2))
        if not other and len(keys) > 2 and ((apart and described) or _are_represented(sheet)):
            return Evidence.CLEAR
        classes = second == "target" and _are_classes(sheet)
        hinted = classes or _are_represented(sheet) or (apart and not other)
    elif _ONE_END.fullmatch(key) and not _OTHER_NODE.search(
        second
    ):  # The edges were grouped by it.
        summed = kind == "name" or second in ("len", "n", "0") or _PROPERTY.fullmatch(second)
        hinted = bool(summed) and all(map(is_number, values))
    elif _ID.fullmatch(key) and second == f"{key[:-2]}name":
        return Evidence.CLEAR
    elif _are_scores(values) and (kind == "name" or (len(header) == 2 and kind != "number")):
        hinted = True  # `ada,0.25`
    elif _is_finding(second, values) or (_ID.fullmatch(key) and _describes(second, keys, values)):
        hinted = True
    elif is_role(header[0]) and _PROPERTY.fullmatch(second):
        hinted = not is_role(header[1])  # `user,group` may be bipartite.
    else:
        hinted = _pair_off(sheet, header) or _are_labelled(sheet) or _are_represented(sheet)
    return Evidence.HINTED if hinted or _are_tallies(sheet, header) else None


def _pair_off(sheet: Sheet, header: list[str]) -> bool:
    """Whether the edges would hardly meet, and their two ends be of different sorts."""
    rows = [row.fields for row in islice(_unindexed(sheet), _ROWS_SEEN)]
    keys, values = cells_in(rows, 0), cells_in(rows[1:], 1)
    numbers = cells_in(rows, 1)
    named = loosest_kind(values) == "name" and len(set(values)) == len(values) > 1
    if named and counts_up(keys):
        return True  # `1,ada`
    if len(rows) > 2 and len(header) == 2 and loosest_kind(keys) == "name" and counts_up(numbers):
        return True  # `ada,1`
    # Any few edges of a large graph may well not meet.
    if not 10 < len(rows) < _ROWS_SEEN or len({*keys, *values}) < 1.9 * len(rows):
        return False
    measured = len(header) > 4 and not any(map(is_number, header))
    return loosest_kind(keys[1:]) == "whole" and (named or measured)


def _names_ends(header: list[str], body: list[list[str]]) -> bool:
    """`x1,x2` does, unless it stands above fractions."""
    if not (ends := named_ends(header)):
        return False
    below = (plain_whole(cell) for k in ends.columns for cell in cells_in(body, k))
    return ends.certain or loosest_kind(below) != "number"


def _are_weights(cells: set[str], nodes: set[str]) -> bool:
    return cells.isdisjoint(nodes) and loosest_kind(cells) in ("number", "whole")


def _child_and_parent(header: list[str], body: list[list[str]]) -> tuple[int, int] | None:
    """A column after the second whose heading and cells point to other rows, by key or by name."""
    for k, child in product(range(2, len(header)), (0, 1)):
        cells = set(cells_in(body, k)) if _PARENT.match(header[k]) else set()
        if cells and 2 * len(cells.intersection(cells_in(body, child))) >= len(cells):
            return child, k
    return None


def _unindexed(sheet: Sheet) -> Iterator[Row]:
    if not (frame := sheet.frame):
        return chain(_header_in_comment(sheet), sheet.rows())
    rows = chain([frame.header], sheet.table.rows(frame.header.line + 1))
    return (Row(line, fields[frame.margin :] or [""]) for line, fields in rows)


def _header_in_comment(sheet: Sheet) -> list[Row]:
    """As in `# node cluster`. Other words there may be any remark."""
    if not sheet.sample or (line := sheet.sample[0].line - 1) < 1:
        return []
    fields = sheet.table.split(sheet.text.line(line).lower().lstrip("#% ")) or []
    fits = len(fields) == len(sheet.sample[0].fields) > 1
    named = fits and _KEY.fullmatch(fields[0]) and _FINDING.fullmatch(fields[1])
    return [Row(line, fields)] if named else []


def _describes(column: str, keys: set[str], values: set[str]) -> bool:
    """By its heading, or by giving each node a name of its own."""
    names = len(values) == len(keys) > 2 and keys.isdisjoint(values)
    return bool(names or _PROPERTY.fullmatch(column)) and not _OTHER_NODE.search(column)


def _are_represented(sheet: Sheet) -> bool:
    """Whether each node names a member of its cluster, which names itself. A star does too."""
    rows = [row.fields for row in islice(_unindexed(sheet), _ROWS_SEEN)]
    loops = {row[0] for row in rows if row[1:2] == row[:1]}
    narrow = len(rows) > 2 and len(rows[0]) <= 3
    return narrow and len(loops) > 1 and loops.issuperset(cells_in(rows[1:], 1))


def _few_numbers(sheet: Sheet, headed: bool) -> dict[str, str]:
    """Each node's number, if each has one row and the numbers are few. A header allows more."""
    label: dict[str, str] = {}
    for _, (node, *rest) in islice(_unindexed(sheet), headed, _ROWS_SEEN):
        if node in label or not rest:
            return {}
        label[node] = rest[0]
    labels = set(label.values())
    few = len(labels) <= len(label) / 2 if headed else len(labels) <= len(label) / 3 >= 2
    return label if few and len(labels) > 1 and all(map(is_whole, labels)) else {}


def _are_classes(sheet: Sheet) -> bool:
    return bool(label := _few_numbers(sheet, headed=True)) and is_compact(label.values())


def _are_tallies(sheet: Sheet, header: list[str]) -> bool:
    """Below a heading that names no node, numbers that lead in circles are no parents."""
    of_nodes = is_role(word := header[1]) or _PARENT.match(word) or _OTHER_NODE.search(word.lower())
    headed = not (of_nodes or (is_number(word) and not sheet.frame and header != ["", "0"]))
    return headed and bool(label := _few_numbers(sheet, headed)) and _make_no_tree(label)


def _are_labelled(sheet: Sheet) -> bool:
    """Whether each node has one of a few numbers, which make no sense as parents."""
    if not (label := _few_numbers(sheet, headed=False)):
        return False
    labels = set(label.values())
    if _follow_on([*_ascending(labels), *_ascending(label)]):
        return False  # The hubs were numbered first.
    if (labels.isdisjoint(label) and not is_compact(label)) or loosest_kind(label) == "name":
        return is_compact(labels)
    if len(labels) ** 2 < len(label) / 4 and len(list(groupby(label.values()))) > len(label) / 4:
        return True  # So few hubs would have their leaves listed together.
    return _make_no_tree(label)


def _make_no_tree(parent: dict[str, str]) -> bool:
    parents = set(parent.values())
    loops = sum(node == other for node, other in parent.items())
    in_a_tree = loops == 1 and 4 * len(parents) > len(parent)  # Its root is its own parent.
    return not in_a_tree and (loops > 0 or parents <= parent.keys())
