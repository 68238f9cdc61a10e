"""Lists that punctuation sets off, as in `1: 2, 3`, `1 -> [(2, 0.5)]` or `ann,bob|cy`.

No notation is known by name. Every mark is tried as the end of the node, and every set of marks
as the gaps in its list. The right way is that in which most neighbours have rows of their own.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice, takewhile

from lowdiam.formats.delimiters import DELIMITERS, open_table
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.column_names import LIST_HEADING
from lowdiam.formats.graphs.tables.frame import find_frame
from lowdiam.formats.graphs.tables.listings import Listing, fit, is_symmetric, listings
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import COMMENT, SAMPLE_ROWS, SPACE, Row, Table, is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

Rows = Callable[[], Iterator[Row]]

_ARROW = r"<?[-=]+>|→|\s[-=]+\s"
_BRACKETS = r"\[.*\]|\{[^:]*\}|set\(\)"
_EXPLICIT_DIVIDERS = (r":(?:\s|$)", _ARROW)
_OTHER_DIVIDERS = (r":(?=[^:]*$)", r"(?=[\[{]|set\(\)$)")
_GAPS = (",;|", ",;| ", ",;|:=()", ",;|:=() ")
_MARKS = re.compile(rf"[\t,;| :(\[{{]|{_ARROW}")
_NO_NODE = re.compile(r'.*[\[\]{}"].*|.*[:,;>]', re.DOTALL)
_WRAPPED = re.compile(rf"set\(\)|np\.\w+\(([^()]*)\)|{_ARROW}")


@dataclass(frozen=True)
class Notation:
    divided: Rows
    """Each row as its node and the unsplit rest."""
    plain: bool
    """Whether the divider is one that any table may have."""
    explicit: bool
    """Whether the punctuation says that the rest is a list."""
    prefix: str = ""
    """The words before each node, as in `Node 7`."""
    gaps: str = ""

    def rows(self) -> Iterator[Row]:
        return map(self.split, self.divided())

    def split(self, row: Row) -> Row:
        node, *rest = row.fields
        text = "\t".join(_WRAPPED.sub(lambda m: m[1] or "\t", cell) for cell in rest)
        names = (a or b or c.strip() for a, b, c in _pieces(self.gaps).findall(text))
        return Row(row.line, [node.removeprefix(self.prefix), *filter(None, names)])


Judged = tuple[tuple[float, bool], Notation, Evidence]


@cache
def _pieces(gaps: str) -> re.Pattern[str]:
    stop = re.escape(gaps + "\t[]{}")
    return re.compile(rf"""'([^']*)'(?![^\s{stop}:)])|"([^"]*)"|([^\s{stop}][^{stop}]*)""")


def find_notation(text: Text, options: ReadOptions) -> tuple[Notation, Evidence] | None:
    lines = [line for _, line in islice(_content(text), SAMPLE_ROWS)]
    marks = {mark for line in lines for mark in _MARKS.findall(line)}
    if len(marks) < 2 and marks <= set(DELIMITERS):
        return None
    found: list[Judged] = []
    for notation in _dividers(text, lines, options.delimiter):
        with suppress(InputError):  # The quotes do not pair up around this divider.
            found += _judged(notation, options)
    best = max(found, key=lambda each: each[0], default=None)
    return best[1:] if best else None


def _dividers(text: Text, lines: list[str], given: str | None) -> Iterator[Notation]:
    """The surest first."""
    tables = [open_table(text, given, bool)] if given else [Table(text, d) for d in DELIMITERS]
    yield from () if given else _by_pattern(text, lines, _EXPLICIT_DIVIDERS, explicit=True)
    for table in tables:
        if any(table.delimiter in line for line in lines):
            yield Notation(partial(_below_titles, table), plain=True, explicit=False)
    yield from () if given else _by_pattern(text, lines, _OTHER_DIVIDERS, explicit=False)


def _by_pattern(
    text: Text, lines: list[str], patterns: tuple[str, ...], explicit: bool
) -> Iterator[Notation]:
    for divider in map(re.compile, patterns):
        divides = [divider.search(line) is not None for line in lines]
        if 2 * sum(divides) > len(lines):
            above = lines[: divides.index(True)]
            divided = partial(_divided, text, divider, len(list(takewhile(_MARKS.search, above))))
            yield Notation(divided, plain=False, explicit=explicit)


def _divided(text: Text, divider: re.Pattern[str], titles: int) -> Iterator[Row]:
    for number, line in islice(_content(text), titles, None):
        node, *rest = divider.split(line, 1)
        yield Row(number, [re.sub(r"""^(['"])(.*)\1$""", r"\2", node.strip()), *rest])


def _content(text: Text) -> Iterator[tuple[int, str]]:
    lines = ((number, line.strip()) for number, line in text.lines())
    return ((number, line) for number, line in lines if line and not COMMENT.match(line))


def _below_titles(table: Table) -> Iterator[Row]:
    top = list(islice(table.rows(), 10))
    headed = (row for row in top[:5] if len(row.fields) > 1 and LIST_HEADING.match(row.fields[-1]))
    header = next(headed, top[0])
    frame = find_frame(table, header, [row for row in top if row.line > header.line])
    if frame and frame.header == header and len(header.fields) == frame.margin + 2:
        table = replace(table, margin=frame.margin)
    return (row for row in table.rows(header.line) if row.fields)


def _judged(notation: Notation, options: ReadOptions) -> Iterator[Judged]:
    """Each way to split the lists after one divider, and how well its names hang together."""
    sample = list(islice(notation.divided(), SAMPLE_ROWS))
    body = [row.fields for row in sample[1:] or sample]
    nodes, rests = [row[0] for row in body], [row[1:] for row in body]
    unique, narrow = len(set(nodes)) == len(nodes), max(map(len, rests)) < 2
    if any(map(_NO_NODE.fullmatch, nodes)) or not (unique or (narrow and notation.plain)):
        return
    in_names = "".join(nodes)
    bracketed = all(re.fullmatch(_BRACKETS, " ".join(rest).strip()) for rest in rests)
    if notation.plain:
        explicit = bracketed or (narrow and bool(LIST_HEADING.match(sample[0].fields[-1])))
    else:  # In `1,2,note: x` and `1 2 {}`, the mark is within an edge's data.
        explicit = notation.explicit or (bracketed and SPACE not in in_names)
        explicit = explicit and set(in_names).isdisjoint("\t,;|")
    words = {"".join(node.rpartition(SPACE)[:2]) for node in nodes}
    for prefix in dict.fromkeys(("", *(words if len(words) == 1 else ()))):
        in_names = "".join(node.removeprefix(prefix) for node in nodes)
        leaders = cache(partial(_leaders, replace(notation, prefix=prefix), sample, unique))
        for gaps in dict.fromkeys("".join(g for g in gaps if g not in in_names) for gaps in _GAPS):
            way = replace(notation, explicit=explicit, prefix=prefix, gaps=gaps)
            rows = list(map(way.split, sample))
            # In a table, only a list that begins in the second cell is no edge with its data.
            changed = {
                row.line
                for row, before in zip(rows, sample, strict=True)
                if not way.plain or row.fields[1:2] != before.fields[1:2]
            }
            if changed <= (set() if narrow else {rows[0].line}):
                continue
            lists = listings(rows, options.header, whole=len(rows) < SAMPLE_ROWS)
            telling = {name for each in lists if each.line in changed for name in each.neighbours}
            if telling and (evidence := _evidence(way, lists, telling, leaders(), bracketed, body)):
                listed = {name for each in lists for name in each.neighbours}
                several = any(len(each.neighbours) > 1 for each in lists)
                yield (len(listed & leaders()) / len(listed), several), way, evidence


def _leaders(notation: Notation, sample: list[Row], unique: bool) -> set[str]:
    """In a large graph, the neighbours in the first rows have their own rows far below."""
    rows = notation.divided() if unique and len(sample) == SAMPLE_ROWS else sample
    return {row.fields[0].removeprefix(notation.prefix) for row in rows}


def _evidence(
    way: Notation,
    lists: list[Listing],
    telling: set[str],
    leaders: set[str],
    bracketed: bool,
    unsplit: list[list[str]],
) -> Evidence | None:
    degrees = {len(each.neighbours) for each in lists}
    known = 2 * len(telling & leaders) > len(telling)
    numbers = all(map(is_whole, telling | {each.node for each in lists}))
    # One name to a row is an edge list, and a second may be its weight.
    pairs = is_symmetric(lists) or (telling <= leaders and not numbers)
    listed = bracketed or degrees not in ({1}, {2}) or (degrees == {2} and pairs)
    unique = len({each.node for each in lists}) == len(lists)
    if listed and unique and way.explicit:
        return Evidence.CLEAR
    if listed and fit(lists) and (known or (numbers and max(degrees) > 2)):
        return Evidence.CLEAR
    # Names that have no row show a list less surely, as one of them may hold a space or a `;`.
    cells = {cell for row in unsplit for cell in row[1:2]}
    uses = Counter(name for cell in cells for name in re.split(" ?[;|] ?", cell))
    seen = leaders | cells | {name for name in uses if uses[name] > 1}
    hinted = way.explicit or numbers or 2 * len(telling & seen) > len(telling)
    return Evidence.HINTED if hinted and (max(degrees) > 1 or bracketed) else None
