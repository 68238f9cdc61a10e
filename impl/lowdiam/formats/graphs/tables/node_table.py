"""Tables that describe nodes, which are often exported beside the edges and mistaken for them."""

import re
from collections.abc import Iterator
from itertools import chain, groupby, islice

from lowdiam.formats.graphs.tables.cells import (
    counts_up,
    is_compact,
    is_fraction,
    loosest_kind,
    plain_whole,
)
from lowdiam.formats.graphs.tables.column_names import named_ends
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import SAMPLE_ROWS, Row, is_number, is_whole

_ROWS_SEEN = 5000
_WHAT = "a table of nodes, with a row for each and no edges"
_ADVICE = "give the file of edges instead, or use --columns if two columns do hold edges"
_KEY = re.compile("(node|vertex)?(id|name|label|index)?|nodes|identifier")
_PAIR = re.compile(r"\(?('[^']*'|\w+) ?(?:,|<?-+>?) ?('[^']*'|\w+)\)?")
_ID = re.compile(r"\w+id")
_PROPERTY = re.compile(
    "(node|vertex)?(label|name|title|cluster|colou?r|community|group|class|category|type|kind|part"
    "|membership|module|partition|component|club|modularityclass|terminal|identifier|inset"
    "|degree|weight|size|value"
    "|score|rank|pagerank|x|y|pos|lat|latitude|lon|lng|longitude|age|sex|gender|description"
    "|betweenness|closeness|eigenvector|coreness|\\w*centrality)(id)?"
)
_PARENT = re.compile("parent|manager|supervisor|boss|reports.?to", re.IGNORECASE)
_OTHER_NODE = re.compile("parent|child|neighbo|friend|next|prev|link|target|source|to$|id$|node")


def _are_scores(cells: set[str]) -> bool:
    return loosest_kind(cells) == "number" and any(map(is_fraction, cells))


def _are_measures(cells: list[str]) -> bool:
    """Names such as arXiv's may look like fractions too, but they recur, and none is below 1."""
    if len(cells) < 4 or not all(map(is_number, cells)):
        return False
    fractions = set(filter(is_fraction, cells))
    small = any(cell.startswith(("-", "0.")) for cell in fractions)
    return len(fractions) >= len(cells) * (0.6 if small and len(cells) > 20 else 1)


def _are_edges(cells: set[str]) -> bool:
    """Whether these are like `(a, b)` or `a->b`, and some name stands on both sides."""
    pairs = [match.groups() for cell in cells if (match := _PAIR.fullmatch(cell))]
    sides = [set(side) for side in zip(*pairs, strict=True)]
    return len(pairs) == len(cells) > 1 and not sides[0].isdisjoint(sides[1])


def node_tables(sheet: Sheet) -> Iterator[Reading]:
    rows = list(islice(_unindexed(sheet), SAMPLE_ROWS))
    if len(rows) < 2 or sheet.options.header is False:
        return
    header, *body = (row.fields for row in rows)
    keys = {fields[0] for fields in body}
    values = {cell for fields in body for cell in fields[1:2]}
    ends = named_ends(header)
    if not ends and _are_measures([cell for fields in body for cell in fields[:2]]):
        yield Reading("a table of coordinates", Evidence.HINTED, advice=_ADVICE)
        return
    if len(header) < 2 or len(keys) < len(body):
        return
    # `x1,x2` names two ends, unless it stands above fractions.
    below = ("".join(row[i : i + 1]) for i in (ends.columns if ends else ()) for row in body)
    if ends and (ends.certain or loosest_kind(map(plain_whole, below)) != "number"):
        return
    weights = values.isdisjoint([header[0], *keys]) and loosest_kind(values) in ("number", "whole")
    if weights and _are_edges(keys):
        advice = "give each end a column of its own"
        yield Reading("a list of edges with both ends in one cell", Evidence.HINTED, advice=advice)
        return
    if parent := _parent_column(header, body):
        margin = sheet.frame.margin if sheet.frame else 0
        option = f"--columns {margin + 1},{margin + parent + 1}"
        yield Reading("a table of nodes that name their parents", Evidence.HINTED, option)
        return
    key, second = ("".join(filter(str.isalnum, cell.lower())) for cell in header[:2])
    if _KEY.fullmatch(key) and header[0] not in keys | values:
        if ends or _PROPERTY.fullmatch(second) or (second == "id" and not keys & values):
            yield Reading(_WHAT, Evidence.CLEAR, advice=_ADVICE, line=rows[0].line)
        elif not (keys & values or _OTHER_NODE.search(second)) or (
            second == "target" and _are_labelled(sheet, headed=True)
        ):
            yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)
    elif len(header) == 2 and _are_scores(values) and loosest_kind(keys) != "number":
        yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)  # `ada,0.25`
    elif _ID.fullmatch(key) and _describes(second, keys, values):
        yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)
    elif len(values) == len(body) > 1 and loosest_kind(values) == "name":  # `1,ada`
        if counts_up([row.fields[0] for row in rows]):
            yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)
    elif _are_labelled(sheet):
        yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)


def _parent_column(header: list[str], body: list[list[str]]) -> int | None:
    """A column after the second whose heading and cells point to other rows."""
    keys = {fields[0] for fields in body}
    for k, label in enumerate(header[2:], 2):
        cells = {cell for fields in body for cell in fields[k : k + 1]}
        if _PARENT.match(label) and 2 * len(cells & keys) >= len(cells) > 0:
            return k
    return None


def _unindexed(sheet: Sheet) -> Iterator[Row]:
    if not (frame := sheet.frame):
        return sheet.rows()
    rows = chain([frame.header], sheet.table.rows(frame.header.line + 1))
    return (Row(line, fields[frame.margin :] or [""]) for line, fields in rows)


def _describes(column: str, keys: set[str], values: set[str]) -> bool:
    """By its heading, or by giving each node a name of its own."""
    names = len(values) == len(keys) > 2 and keys.isdisjoint(values)
    return bool(names or _PROPERTY.fullmatch(column)) and not _OTHER_NODE.search(column)


def _are_labelled(sheet: Sheet, headed: bool = False) -> bool:
    """Whether each node has one row and one of a few numbers, which make no sense as parents."""
    label: dict[str, str] = {}
    for _, (node, *rest) in islice(_unindexed(sheet), headed, _ROWS_SEEN):
        if node in label or not rest:
            return False
        label[node] = rest[0]
    labels = set(label.values())
    few = len(labels) <= len(label) / 2 if headed else len(labels) <= len(label) / 3 >= 2
    if not (few and len(labels) > 1 and all(map(is_whole, labels))):
        return False
    apart = labels.isdisjoint(label) and not is_compact(label)
    if headed or apart or loosest_kind(label) == "name":
        return is_compact(labels)
    if len(labels) ** 2 < len(label) / 4 and len(list(groupby(label.values()))) > len(label) / 4:
        return True  # So few hubs would have their leaves listed together.
    loops = sum(node == value for node, value in label.items())
    in_a_tree = loops == 1 and 4 * len(labels) > len(label)  # Its root is its own parent.
    return not in_a_tree and (loops > 0 or labels <= label.keys())
