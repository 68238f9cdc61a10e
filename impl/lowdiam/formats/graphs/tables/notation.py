"""The ways in which punctuation could set off lists: `1: 2, 3`, `1 -> [(2, 5)]`, `ann,bob|cy`."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice, takewhile

from lowdiam.formats.delimiters import DELIMITERS, open_table
from lowdiam.formats.graphs.tables.cells import cell_at
from lowdiam.formats.graphs.tables.list_columns import list_columns
from lowdiam.formats.rows import SAMPLE_ROWS, Row, Table, content_lines
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

Rows = Callable[[], Iterator[Row]]

ARROW = r"<?[-=]{1,3}>|\u2192|\s-{1,3}(?:\s|$)"
_ARROW = rf"{ARROW}|\s={{1,3}}(?:\s|$)"
_EXPLICIT_DIVIDERS = (r":(?:\s|$)", _ARROW)
_OTHER_DIVIDERS = (r":(?=[^:]*$)", r"(?=[\[{]|set\(\)$)")
_MARKS = re.compile(rf'[\t,;| :("\[{{]|{_ARROW}|(?<= )=(?= )')
_DASHED = re.compile(r"\S+ -{1,3}( [^\s-]\S*)*")  # In a matrix, dashes stand anywhere.
_WEIGHT_IN_TUPLE = re.compile(r", ?[-+.e0-9]++\)")
# R's vectors of numbers stay as they are, since R may write `2:4` for three of them.
_WRAPPED = re.compile(rf'set\(\)|character\(0\)|(?:np\.\w+|^c(?=\("))\(([^()]*)\)|{_ARROW}')


@dataclass(frozen=True)
class Notation:
    divided: Rows
    """Each row as its node and the unsplit rest."""
    delimiter: str | None
    """The divider, if it is one that any table may have."""
    explicit: bool
    """Whether the divider is a colon or an arrow, which suggests a list."""
    prefix: str = ""
    """The words before each node, as in `Node 7` and `adj[7]`."""
    gaps: str = ""

    def rows(self) -> Iterator[Row]:
        return map(self.split, self.divided())

    def bare(self, node: str) -> str:
        return node.removeprefix(self.prefix).removesuffix("]" * self.prefix.endswith("["))

    def split(self, row: Row) -> Row:
        node, *rest = row.fields
        text = "\t".join(_WRAPPED.sub(lambda m: m[1] or "\t", cell) for cell in rest)
        if "(" in self.gaps and text.lstrip().startswith("[("):
            text = _WEIGHT_IN_TUPLE.sub(")", text)
        names = (a or _unescaped(b) or c.strip() for a, b, c in _pieces(self.gaps).findall(text))
        return Row(row.line, [self.bare(node), *filter(None, names)])


def _unescaped(name: str) -> str:
    """JSON writes a letter with an accent as its number."""
    if "\\u" in name:
        with suppress(ValueError):
            return str(json.loads(f'"{name}"'))
    return name


@cache
def _pieces(gaps: str) -> re.Pattern[str]:
    stop = re.escape(gaps + "\t[]{}")
    return re.compile(rf"""'([^']*)'(?![^\s{stop}:)])|"([^"]*)"|([^\s{stop}][^{stop}]*)""")


def divisions(text: Text, given: str | None) -> Iterator[Notation]:
    """A notation without gaps for each mark that could end the nodes, the surest first."""
    lines = [line.strip() for _, line in islice(content_lines(text), SAMPLE_ROWS)]
    marks = {mark for line in lines for mark in _MARKS.findall(line)}
    if len(marks) < 2 and marks <= set(DELIMITERS) and not all(map(_DASHED.fullmatch, lines)):
        return
    tables = [open_table(text, given, bool)] if given else [Table(text, d) for d in DELIMITERS]
    yield from () if given else _by_pattern(text, lines, _EXPLICIT_DIVIDERS, explicit=True)
    for table in tables:
        if any(table.delimiter in line for line in lines):
            yield from (Notation(rows, table.delimiter, explicit=False) for rows in _views(table))
    yield from () if given else _by_pattern(text, lines, _OTHER_DIVIDERS, explicit=False)


def _by_pattern(
    text: Text, lines: list[str], patterns: tuple[str, ...], explicit: bool
) -> Iterator[Notation]:
    for divider in map(re.compile, patterns):
        divides = [divider.search(line) is not None for line in lines]
        if 2 * sum(divides) > len(lines):
            above = lines[: divides.index(True)]
            divided = partial(_divided, text, divider, len(list(takewhile(_MARKS.search, above))))
            yield Notation(divided, None, explicit)


def _divided(text: Text, divider: re.Pattern[str], titles: int) -> Iterator[Row]:
    for number, line in islice(content_lines(text), titles, None):
        node, *rest = divider.split(line.strip(), 1)
        yield Row(number, [re.sub(r"""^(['"])(.*)\1$""", r"\2", node.strip()), *rest])


def _views(table: Table) -> Iterator[Rows]:
    try:
        sample = list(islice(table.rows(), SAMPLE_ROWS))
        views = list(list_columns(table, sample)) if sample else []
    except InputError:
        return  # The quotes do not pair up around this delimiter.
    yield from (partial(_two_columns, table, *view) for view in views)
    yield table.rows


def _two_columns(table: Table, start: int, node: int, listed: int) -> Iterator[Row]:
    for line, fields in table.rows(start):
        yield Row(line, [cell_at(fields, node), *fields[listed : listed + 1]])
