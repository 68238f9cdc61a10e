"""Matrix Market: an adjacency matrix, or a two-mode matrix on request."""

import re
from array import array
from dataclasses import replace
from itertools import islice

from lowdiam.formats.graphs.advice import TWO_MODE_OFFER, Advised, Offer
from lowdiam.formats.graphs.counted import Promise, read_counted
from lowdiam.formats.graphs.nodes import NumberedEdges, read_count
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text, shorten
from lowdiam.model.errors import log
from lowdiam.model.printable import counted, printable
from lowdiam.model.raw_graph import RawGraph
from lowdiam.model.simplifying import notify_not_finite

_LINES_SEEN = 2000
_BANNER = re.compile(r"\s*%+\s*MatrixMarket\b", re.IGNORECASE)
_KIND = re.compile(
    r"\s+matrix\s+(coordinate|array)\s+(pattern|(?:unsigned-)?integer|real|double|complex)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)\s*"
)
_SIZE_IN_COMMENT = re.compile(r"\s*%+\s*((\d+)\s+\2\s+\d+)\s*")
_ZERO = r"[ \t]+[-+]?(?:0\.?|\.0)0*(?:[eEdD][-+]?\d+)?"
# A search is fast if its pattern begins with a fixed character.
_SIGNS_OF_ZERO = [re.compile(rf"{start}\.?0[.0]*+(?![1-9])") for start in (" ", "\t", "-")]
_NOT_FINITE = re.compile(r"^[^%#\n]*(nan|inf)", re.IGNORECASE | re.MULTILINE)
_COMMENTS = ("%", "#")


def has_banner(text: Text) -> bool:
    top = (line for _, line in islice(text.lines(), _LINES_SEEN) if line.strip())
    return any(map(_BANNER.match, islice(top, 10)))


def read_matrix_market(text: Text, options: ReadOptions) -> RawGraph:
    storage, values, symmetry = "coordinate", "pattern", "general"
    kind, commented = None, None
    for number, line in text.lines():
        if not kind and (banner := _BANNER.match(line)):
            if not (kind := _KIND.fullmatch(line[banner.end() :].lower())):
                example = "%%MatrixMarket matrix coordinate pattern symmetric"
                offer = Offer("--format edgelist", "; if the line is a mere comment, pass {}")
                cause = f"expected a banner such as {example!r}"
                raise Advised(text, number, cause, "" if "%%" in line else offer)
            storage, values, symmetry = kind.groups()
        fields = line.split()
        if not fields or fields[0].startswith(_COMMENTS):
            if size := _SIZE_IN_COMMENT.fullmatch(line):  # As Network Repository has it.
                commented = number, size[1].split()
            continue
        if commented and storage != "array" and (len(fields) != 3 or fields[0] != fields[1]):
            number, fields = commented
        sizes = ("rows", "columns", "entries")[: 2 if storage == "array" else 3]
        if len(fields) != len(sizes):
            cause = f"expected the size line '{' '.join(sizes)}', found {shorten(line)}"
            bare = len(fields) == 2 and storage != "array"
            if bare and fields[1] == str(sum(bool(x.strip()) for _, x in text.lines(number + 1))):
                cause += (
                    f"; if it counts the nodes and edges, write '{fields[0]} {' '.join(fields)}'"
                )
            offer = Offer("--format edgelist", "; if it has none, pass {}")
            raise Advised(text, number, cause, offer if bare else "")
        rows, columns, *entries = (
            read_count(field, what, text, number) for field, what in zip(fields, sizes, strict=True)
        )
        two_mode, general = options.format == "two-mode", symmetry == "general"
        if rows != columns and not (two_mode and general):
            cause = f"a graph needs a square matrix, not {rows} by {columns}"
            raise Advised(text, number, cause, TWO_MODE_OFFER)
        if two_mode and not general:
            raise text.error(
                f"a {symmetry} matrix has one set of nodes; leave out --format", number
            )
        nodes, width = max(rows, columns), {"pattern": 2, "complex": 4}.get(values, 3)
        if entries:
            promise = Promise(number, nodes, entries[0], general, _COMMENTS, width=width)
            graph = read_counted(text, promise)
        else:
            graph = _read_dense(NumberedEdges(text, nodes, number), (rows, columns), symmetry)
        if values != "pattern" and _has_entry_not_finite(text, number):
            notify_not_finite()
        if entries and values != "pattern":
            _notify_zeros(text, number, width - 2)
        return _with_two_sides(graph, rows, columns, text) if two_mode else graph
    raise text.error("the size line is missing; is the file cut off?")


def _with_two_sides(graph: RawGraph, rows: int, columns: int, text: Text) -> RawGraph:
    """The columns are numbered after the rows."""
    if max(graph.tails, default=-1) >= rows or max(graph.heads, default=-1) >= columns:
        raise text.error(f"an entry lies outside the {rows} by {columns} matrix")
    heads, names = array("i", (head + rows for head in graph.heads)), range(1, rows + columns + 1)
    reading = "a two-mode matrix in Matrix Market"
    return replace(graph, names=names, heads=heads, directed=False, reading=reading)


def _has_entry_not_finite(text: Text, size_line: int) -> bool:
    likely = (b for b in text.blocks_from(size_line + 1) if "n" in b or "N" in b)
    return any(map(_NOT_FINITE.search, likely))


def _notify_zeros(text: Text, size_line: int, parts: int) -> None:
    zero = re.compile(rf"\n[ \t]*+(\d++)[ \t]++(?!\1\b)\d++{_ZERO * parts}[ \t]*(?=\n)")
    blocks = text.blocks_from(size_line + 1)
    likely = (b for b in blocks if any(sign.search(b) for sign in _SIGNS_OF_ZERO))
    if zeros := sum(len(zero.findall("\n" + block)) for block in likely):
        log.warning(
            "%s: every stored entry is an edge, even its %s, which a matrix in memory would lose; "
            "call eliminate_zeros() before writing it to get that graph",
            printable(text.name),
            counted(zeros, "zero"),
        )


def _read_dense(edges: NumberedEdges, shape: tuple[int, int], symmetry: str) -> RawGraph:
    """One entry to a line, column by column; of a symmetric matrix, only the lower triangle."""
    text, (n, m), general = edges.text, shape, symmetry == "general"
    gap = int(symmetry == "skew-symmetric")
    cells = ((i, j) for j in range(m) for i in range(0 if general else j + gap, n))
    for number, line in text.lines(edges.line + 1):
        fields = line.split()
        if not fields or fields[0].startswith(_COMMENTS):
            continue
        if len(fields) > 2 or (cell := next(cells, None)) is None:
            raise text.error(f"more entries than a {n} by {m} matrix has, one to a line", number)
        if any(edges.is_nonzero(field, number) for field in fields):
            edges.tails.append(cell[0])
            edges.heads.append(cell[1])
    if next(cells, None):
        raise text.error(f"cut off before the end of the {n} by {m} matrix")
    return edges.graph(directed=general, weighted=True)
