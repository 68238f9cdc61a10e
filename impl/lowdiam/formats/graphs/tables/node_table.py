"""Tables that describe nodes, which are often exported beside the edges and mistaken for them."""

import re
from collections.abc import Iterator
from itertools import chain, islice, product

from lowdiam.formats.graphs.tables.cells import (
    cells_in,
    counts_up,
    loosest_kind,
    plain_whole,
)
from lowdiam.formats.graphs.tables.column_names import (
    OTHER_NODE,
    is_certain_header,
    is_role,
    named_ends,
)
from lowdiam.formats.graphs.tables.frame import are_serial
from lowdiam.formats.graphs.tables.grid import FEW_COLUMNS
from lowdiam.formats.graphs.tables.header_row import comment_above
from lowdiam.formats.graphs.tables.node_values import (
    ROWS_SEEN,
    are_categories,
    are_classes,
    are_flagged,
    are_group_sizes,
    are_labelled,
    are_measures,
    are_represented,
    are_scores,
    are_tallies,
    ascending,
    hold_measures,
    pair_off,
)
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row, is_number

_WHAT = "a table of nodes, with a row for each and no edges"
_ADVICE = "give the file of edges instead, or use --columns if two columns do hold edges"
_KEY = re.compile("(node|vertex)?(id|name|label|index|nr)?|nodes|identifier")
_ONE_END = re.compile("(source|src|from|target|dst|to)(id)?")
_PAIR = re.compile(r"\(?('[^']*'|\w+) ?(?:[ ,]|<?-+>?) ?('[^']*'|\w+)\)?")
_ID = re.compile(r"\w+id")
# What the analysis of a graph finds for each node.
_FINDING = re.compile(
    "cluster|leiden|louvain|community|membership|module|block|segment|partition|component"
    "|modularityclass|(in|out)?deg(ree)?|pagerank|betweenness|closeness|eigenvector"
    "|k?core(ness|number)?|\\w*centrality|clustering|triangles|eccentricity|count(star)?|freq(uency)?"
)
_PARTS = ("module", "block", "segment", "component")  # These may be nodes too.
_PROPERTY = re.compile(
    f"(node|vertex)?({_FINDING.pattern}|label|name|title|colou?r|group|class|category|type|kind"
    "|part|club|terminal|identifier|inset|weight|size|value|score|rank|x|y|pos|lat"
    "|latitude|lon|lng|longitude|age|year|demand|supply|sex|gender|description"
    "|grade)(id)?"
)
# Unlike a weight or a time, these say nothing of an edge.
_TRAIT = re.compile(
    "age|sex|gender|salary|population|size|lat(itude)?|country|region|department|chromosome"
    "|community|cluster|degree|pagerank"
)
_PARENT = re.compile("parent|manager|mgr|supervisor|boss|reports.?to", re.IGNORECASE)


def _is_finding(label: str, cells: set[str]) -> bool:
    return _FINDING.fullmatch(label.lower()) is not None and all(map(is_number, cells))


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
    mixed = len(header) == 2 and are_scores(keys) and loosest_kind(values) == "whole"
    if not ends and (mixed or are_measures([cell for fields in body for cell in fields[:2]])):
        yield Reading("a table of coordinates or measurements", Evidence.HINTED, advice=_ADVICE)
    elif are_serial(header) and hold_measures(keys, values):
        yield Reading(_WHAT, Evidence.HINTED, advice=_ADVICE)  # R's `cbind(degree, pagerank)`
    elif sheet.frame and _is_finding(header[0], keys) and not named_ends(header):
        yield Reading(_WHAT, Evidence.CLEAR, advice=_ADVICE)  # The nodes are the index.
    elif [*map(_plain, header[:2])] == ["firstname", "lastname"] and not named_ends(header):
        yield Reading(_WHAT, Evidence.CLEAR, advice=_ADVICE, line=rows[0].line)
    elif len(header) < 2 or len(keys) < len(body) or ends:
        return
    elif _are_edges(keys) and _are_weights(values, {header[0], *keys}):
        if sheet.table.delimiter == "\t" and all(key.count(SPACE) == 1 for key in keys):
            yield Reading("an edge list divided by spaces", Evidence.HINTED, "--delimiter space")
        advice = "give each end a column of its own"
        sure = Evidence.CLEAR if header[0].lower() == "edge" else Evidence.HINTED
        yield Reading("a list of edges with both ends in one cell", sure, advice=advice)
    elif pair := _child_and_parent(header, _first_rows(sheet)[1:]):
        first = 1 + (sheet.frame.margin if sheet.frame else 0)
        option = f"--columns {first + pair[0]},{first + pair[1]}"
        yield Reading("a table of nodes that name their parents", Evidence.HINTED, option)
    elif evidence := _evidence(sheet, header, keys, values):
        line = rows[0].line if evidence == Evidence.CLEAR else None
        yield Reading(_WHAT, evidence, advice=_ADVICE, line=line)
    elif header[2:] and loosest_kind(keys) == "name":
        unlinked = keys.isdisjoint(values) and (keys | values).isdisjoint(cells_in(body, 2))
        if (unlinked and len(body) > 3) or all(map(is_number, values)):
            yield Reading(_WHAT, Evidence.POSSIBLE, advice=_ADVICE)


def grouped_edges(sheet: Sheet) -> Iterator[Reading]:
    """`groupby` leaves its counts below the headings that the edges had."""
    top = sheet.sample[0].fields[:2] if sheet.sample else []
    headed = is_certain_header(top) and all(_ONE_END.fullmatch(_plain(label)) for label in top)
    if headed and are_group_sizes(_first_rows(sheet)):
        yield Reading("a count of each node's edges", Evidence.HINTED, advice=_ADVICE)


def _plain(label: str) -> str:
    return "".join(filter(str.isalnum, label.lower()))


def _evidence(sheet: Sheet, header: list[str], keys: set[str], values: set[str]) -> Evidence | None:
    """A header that calls the first column a key decides. Without one, the cells can only hint."""
    key, second = map(_plain, header[:2])
    kind, rows = loosest_kind(keys), _first_rows(sheet)
    other = OTHER_NODE.search(second)
    keyed = len({row[0] for row in rows}) == len(rows) > 3 and header[1] not in keys | values
    if keyed and _is_about_the_key(second, keys, values):
        return Evidence.CLEAR
    if _KEY.fullmatch(key) and (key or header[0] in "#") and header[0] not in keys | values:
        apart = keys.isdisjoint(values)
        unnamed = second == "id" or header == ["", "0"]
        indexed = key == "index" and _KEY.fullmatch(second) and len(values) == len(keys)
        trait = key.startswith(("node", "vertex")) and _TRAIT.fullmatch(second)
        if named_ends(header) or _PROPERTY.fullmatch(second) or trait:
            return Evidence.CLEAR
        if (unnamed and apart) or indexed:
            return Evidence.CLEAR
        numbered = counts_up(ascending(keys))
        # Further names could be the other ends, and then the key would be that of an edge.
        measured = header[2:] and loosest_kind(c for row in rows[1:] for c in row[2:]) != "name"
        wide = (measured or len(header) > FEW_COLUMNS) and len(values) == len(keys)
        described = loosest_kind(values) == "name" and (wide or (numbered and len(header) == 2))
        represented = are_represented(rows)
        if not other and len(keys) > 2 and ((apart and described) or represented):
            return Evidence.CLEAR
        classes = second == "target" and are_classes(rows)
        if classes and numbered and len(keys) > 4 * len(values) and are_tallies(rows):
            return Evidence.CLEAR
        hinted = classes or represented or (apart and not other)
    elif _ONE_END.fullmatch(key) and not other:  # The edges were grouped by it.
        summed = kind == "name" or second in ("len", "n", "0") or _PROPERTY.fullmatch(second)
        hinted = bool(summed) and all(map(is_number, values))
    elif _ID.fullmatch(key) and second == f"{key[:-2]}name":
        return Evidence.CLEAR
    elif are_scores(values) and kind != "number":
        hinted = True  # `ada,0.25`
    elif (kind == "data" or key in ("time", "timestamp")) and all(map(is_number, values)):
        hinted = True  # A series in time.
    elif _is_finding(second, values) or (_ID.fullmatch(key) and _describes(second, keys, values)):
        hinted = True
    elif is_role(header[0]) and _PROPERTY.fullmatch(second):
        hinted = not is_role(header[1])  # `user,group` may be bipartite.
    else:
        hinted = any(test(rows) for test in (pair_off, are_labelled, are_represented, are_flagged))
    of_nodes = other or is_role(header[1]) or _PARENT.match(second)
    if header[2:] and not other and any(_TRAIT.fullmatch(_plain(label)) for label in header[1:]):
        hinted = hinted or are_categories(rows)  # `user,country,age`
    headed = sheet.frame or header == ["", "0"] or not is_number(header[1])
    if headed and not of_nodes:  # A header in unknown words does not hide what the cells show.
        hinted = hinted or are_tallies(rows) or are_labelled(rows, headed=True)
    return Evidence.HINTED if hinted else None


def _is_about_the_key(heading: str, keys: set[str], values: set[str]) -> bool:
    """Whatever the key is called, as in `gene,cluster` and `station_id,name`."""
    if heading in ("name", "description"):
        return values == keys or values.isdisjoint(keys)
    found = _FINDING.fullmatch(heading) and heading not in _PARTS
    return bool(found) and (values <= keys or all(map(is_number, values)))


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


def _first_rows(sheet: Sheet) -> list[list[str]]:
    return [row.fields for row in islice(_unindexed(sheet), ROWS_SEEN)]


def _unindexed(sheet: Sheet) -> Iterator[Row]:
    if not (frame := sheet.frame):
        return chain(_header_in_comment(sheet), sheet.rows())
    rows = chain([frame.header], sheet.table.rows(frame.header.line + 1))
    return (Row(line, fields[frame.margin :] or [""]) for line, fields in rows)


def _header_in_comment(sheet: Sheet) -> list[Row]:
    """As in `# node cluster`. Other words there may be any remark."""
    words = comment_above(sheet.table, sheet.sample[0]) if sheet.sample else []
    key, second, *_ = [*map(str.lower, words), "", ""]
    described = _FINDING.fullmatch(second) or (second == "name" and key in ("id", "index"))
    named = described and (_KEY.fullmatch(key) or _FINDING.fullmatch(key))
    return [Row(sheet.sample[0].line - 1, words)] if named else []


def _describes(column: str, keys: set[str], values: set[str]) -> bool:
    """By its heading, or by giving each node a name of its own, or a 0 or a 1."""
    names = (len(values) == len(keys) > 2 or values == {"0", "1"}) and keys.isdisjoint(values)
    return bool(names or _PROPERTY.fullmatch(column)) and not OTHER_NODE.search(column)
