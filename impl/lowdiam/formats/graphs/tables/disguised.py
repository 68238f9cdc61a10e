"""Formats that look like tables when their file has no telling ending."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile

from lowdiam.formats.graphs.detect import EDGE_ENDINGS, ending_of
from lowdiam.formats.graphs.metis import read_metis
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.sections import lgl_words, read_lgl, read_sif, read_tgf
from lowdiam.formats.graphs.tables.cells import cells_in, is_compact, plain_whole
from lowdiam.formats.graphs.tables.column_names import speaks_of_ends
from lowdiam.formats.graphs.tables.sheet import Sheet
from lowdiam.formats.graphs.tables.weighing import Evidence, Reading
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, is_number, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

_LINES_SEEN = 200_000
_NODES = re.compile(r"^[#%] ?(nodes|vertices|actors|layers):?$", re.IGNORECASE | re.MULTILINE)
_EDGES = re.compile(r"^[#%] ?(edges|links|arcs):?$", re.IGNORECASE | re.MULTILINE)
_LONE_MARK = re.compile(r"\n#[ \t]*\n")
_TALLIED = re.compile(r"(?= [ \d]{5}\d )\s+\d+ \S+ \S+")
DISGUISED = {"metis": read_metis, "lgl": read_lgl, "tgf": read_tgf, "sif": read_sif}


def disguised(format: str, text: Text, options: ReadOptions, evidence: Evidence) -> Reading:
    read = partial(DISGUISED[format], text, options)
    return Reading(format.upper(), evidence, f"--format {format}", read)


def disguises(sheet: Sheet) -> Iterator[Reading]:
    if _may_be_disguised(sheet.text, sheet.options):
        yield from () if ending_of(sheet.text.name) in EDGE_ENDINGS else _metis(sheet)
        yield from _lgl(sheet)
        yield from _sif(sheet) if sheet.table.delimiter in (SPACE, "\t") else ()
    yield from _sections(sheet)
    top = (line for _, line in islice(sheet.text.lines(), len(sheet.sample)))
    if len(sheet.sample) > 2 and all(map(_TALLIED.fullmatch, top)):
        yield Reading("an edge list after the counts of uniq -c", Evidence.HINTED, "--columns 2,3")


def _may_be_disguised(text: Text, options: ReadOptions) -> bool:
    tabular = options.speak_of_columns or ending_of(text.name) in (".csv", ".tsv")
    return options.format is None and not tabular


def _metis(sheet: Sheet) -> Iterator[Reading]:
    """METIS has no mark, but its counts and its symmetry rarely hold by chance."""
    text = sheet.text
    try:
        graph = read_metis(text, sheet.options)
    except InputError:
        return
    if not graph.tails and next(islice(text.lines(), len(graph.names), None), None) is None:
        return  # The lone edge `5 0`.
    widths = (len(row.fields) for row in sheet.table.rows())
    even = all(width == len(sheet.sample[0].fields) for width in widths)
    evidence = Evidence.USUAL if even else Evidence.STATED
    yield Reading("METIS", evidence, "--format metis", lambda: graph)


def _lgl(sheet: Sheet) -> Iterator[Reading]:
    """LGL gives meaning to lines that an edge list takes as comments."""
    text, rows = sheet.text, [row.fields for row in sheet.sample]
    if sheet.table.delimiter != SPACE or not rows:
        return
    lines = _words(text, sheet.sample[-1].line)
    hubs = [fields[1:] for fields in lines if fields[:1] == ["#"]]
    if lines[0][:1] == ["#"] and all(len(hub) == 1 for hub in hubs) and max(map(len, rows)) <= 2:
        weights = [cell for row in rows for cell in row[1:]]
        recur = _hubs_recur(sheet, lines)
        fractions = not all(is_whole(plain_whole(cell)) for cell in weights)
        unlike = not weights or fractions or (recur and not all(is_whole(row[0]) for row in rows))
        if all(map(is_number, weights)) and (unlike or (recur and len(hubs) > 1)):
            evidence = Evidence.CLEAR if unlike and len(hubs) > 1 else Evidence.USUAL
            # Among so many hubs, a loop is no reason to rule the format out.
            options = replace(sheet.options, format="lgl") if len(hubs) > 4 else sheet.options
            yield disguised("lgl", text, options, evidence)
        elif all(map(is_number, weights)) and _could_be_hub([hub[0] for hub in hubs], rows):
            yield disguised("lgl", text, sheet.options, Evidence.HINTED)


def tgf(text: Text, options: ReadOptions) -> Iterator[Reading]:
    """A lone `#` divides the nodes from the edges. Labels may hold any delimiter."""
    divided = any("#" in block and _LONE_MARK.search(block) for block in text.blocks)
    if not (divided and _may_be_disguised(text, options)):
        return
    above = [*filter(None, takewhile(["#"].__ne__, _words(text, SAMPLE_ROWS)))]
    keys, labels = [row[0] for row in above], [cell for row in above for cell in row[1:]]
    if keys and len(set(keys)) == len(keys) and not keys[0].startswith("#"):
        with suppress(InputError):
            if (graph := read_tgf(text, options)).tails:
                unlike = set(keys).isdisjoint(labels) and not any(map(is_whole, labels))
                evidence = Evidence.CLEAR if unlike else Evidence.USUAL
                yield Reading("TGF", evidence, "--format tgf", lambda: graph)


def _words(text: Text, count: int) -> list[list[str]]:
    return [lgl_words(line) for _, line in islice(text.lines(), count)]


def _hubs_recur(sheet: Sheet, lines: list[list[str]]) -> bool:
    """Whether a comment names a node that another lists, and none lists a node twice."""
    hubs: list[str] = []
    edges: set[tuple[int, str]] = set()
    for first, *rest in filter(None, lines):
        if first == "#":
            hubs += rest
        elif (len(hubs), first) in edges:
            return False
        else:
            edges.add((len(hubs), first))
    if len(hubs) > 1:  # In a large graph, that shows only further down.
        lines = _words(sheet.text, _LINES_SEEN)
        hubs = [fields[-1] for fields in lines if fields[:1] == ["#"]]
    return not set(hubs).isdisjoint(fields[0] for fields in lines if fields)


def _could_be_hub(hubs: list[str], rows: list[list[str]]) -> bool:
    """Whether the word of a comment belongs with the first column more than the second does."""
    hub, several, leaves = hubs[0], len(hubs) > 1, {row[0] for row in rows}
    worded = not any(map(is_number, (hub, *leaves)))
    if hub in leaves or len(leaves) < 2:
        return False
    if several and leaves.isdisjoint(cells_in(rows, 1)) and is_compact({*hubs, *leaves}):
        return True  # The two sides of a bipartite graph.
    if len(leaves) < len(rows) and not (worded and several):
        return False
    if worded:
        return True
    first = hub in ("0", "1") and leaves == {str(int(hub) + 1 + k) for k in range(len(rows))}
    wide = all(len(row[0]) == len(hub) > len(row[-1]) + 1 for row in rows)
    return first or (wide and is_whole(hub))


def _sif(sheet: Sheet) -> Iterator[Reading]:
    """In `ann knows bob cy`, the second cell is one of a few words that stand nowhere else."""
    rows = [row.fields for row in sheet.sample]
    relations = set(cells_in(rows, 1))
    sources, further = {row[0] for row in rows}, {cell for row in rows for cell in row[3:]}
    few = 2 * len(relations) <= len(rows) and all(word[:1].isalpha() for word in relations)
    own = {"pp", "pd"} >= relations > set()  # Cytoscape's.
    headed = sheet.frame or (len(set(map(len, rows))) == 1 and speaks_of_ends(rows[0]))
    linked = not headed and not further.isdisjoint(row[0] for row in rows[1:] or rows)
    lone = min(map(len, rows), default=0) == 1 and max(map(len, rows)) > 2
    weighted = all(r[-1].startswith("{") or is_number(r[-1]) > is_number(r[0]) for r in rows)
    related = (few or own) and relations.isdisjoint(sources | further) and not weighted
    uneven = related and len(set(map(len, rows))) > 1
    if related and own and not sources.isdisjoint(cells_in(rows, 2)):
        yield disguised("sif", sheet.text, sheet.options, Evidence.CLEAR)
    elif related and (linked or lone):
        yield disguised("sif", sheet.text, sheet.options, Evidence.HINTED)
    elif further and (uneven or (len(rows) == 1 and all(map(str.isalpha, relations)))):
        yield disguised("sif", sheet.text, sheet.options, Evidence.POSSIBLE)


def _sections(sheet: Sheet) -> Iterator[Reading]:
    """Comments may head a section of nodes and one of edges, as in multinet's files."""
    top = "".join(sheet.text.blocks[:1])
    if (nodes := _NODES.search(top)) and (edges := _EDGES.search(top, nodes.end())):
        first, last = (top.count("\n", 0, match.start()) + 1 for match in (nodes, edges))
        if next((row.line for row in sheet.table.rows(first)), last) < last:
            advice = f"keep only the edges below line {last}"
            yield Reading("a list of nodes above the edges", Evidence.HINTED, advice=advice)
