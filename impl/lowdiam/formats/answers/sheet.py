"""A result table as columns of text, from one pass over the file, and the heading above them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from ..delimiters import open_table
from ..rows import COMMENT, SAMPLE_ROWS, SPACE, Row, Table, is_number, is_whole
from ..table import KEY_WORDS, header_words
from ..text import Text

MEANINGS = {
    **dict.fromkeys(["cluster", "clusterid"], "cluster"),
    **dict.fromkeys(["color", "colour", "colorid", "colourid"], "color"),
    **dict.fromkeys(["parent", "parentid"], "parent"),
    "inset": "in_set",
}
NOTHING = {"", "-1", "-1.0", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "\\n"}
"""How lowdiam, scikit-learn, R, spreadsheets, pandas and databases write "none"."""
_FLOAT = re.compile(r"-?[0-9]+(\.0+|(\.[0-9]+)?[eE][-+]?[0-9]{1,3})")


@dataclass(frozen=True)
class Sheet:
    text: Text
    heading: Row | None
    lines: Sequence[int]
    """The line of each row."""
    columns: Sequence[Sequence[str]]
    """A single column is a list of labels, with no nodes."""

    def cells(self, column: int) -> Sequence[str]:
        cells = self.columns[column]
        return cells if all(map(str.isascii, cells)) else list(map(self.text.normal_name, cells))

    def values(self, column: int, labels: bool = True) -> Sequence[str]:
        """With `3` for the `3.0` of pandas and the `3.000e+00` of NumPy.

        Labels are text, so they stay as they are if two of them would merge.
        """
        cells = self.cells(column)
        if "".join(cells).isdigit():
            return cells
        distinct = set(cells)
        floats = ((cell, float(cell)) for cell in distinct if _FLOAT.fullmatch(cell))
        # From 2^53 on, a float may be the rounding of another integer.
        plain = {cell: str(int(x)) for cell, x in floats if x.is_integer() and abs(x) < 2**53}
        merged = len({plain.get(cell, cell) for cell in distinct}) < len(distinct)
        if not plain or (labels and merged):
            return cells
        return [plain.get(cell, cell) for cell in cells]


def read_sheet(text: Text, is_name: Callable[[str], bool]) -> Sheet:
    """`is_name` knows the graph's nodes, which tells a first row of words from a heading."""
    table = open_table(text, None, _is_known)
    sample = list(islice(table.rows(), SAMPLE_ROWS))
    heading = _heading(sample, is_name)
    # Among names, `#rust,4` is a row: skipping it would lose a node without a word.
    marked = heading is not None or not all(is_whole(row.fields[0]) for row in sample)
    heading = heading or _commented_heading(table, sample, is_name)
    lines, rows = [], []
    again = heading.fields if heading and len(heading.fields) > 1 else None
    for line, fields in replace(table, marked_rows=marked).rows(heading.line + 1 if heading else 1):
        if fields != again:  # Where two files were joined.
            lines.append(line)
            rows.append(fields)
    if heading:
        width = len(heading.fields)
    else:
        width = max([1 if table.delimiter == SPACE else 2, *map(len, rows[:SAMPLE_ROWS])])
        width = max(width, min(2, max(map(len, rows), default=0)))
    for line, fields in zip(lines, rows, strict=True) if set(map(len, rows)) - {width} else ():
        if len(fields) > width:
            above = "the header" if heading else "those above it"
            raise text.error(
                f"the row is wider than {above}; quote names that hold the delimiter", line
            )
        fields += [""] * (width - len(fields))
    return Sheet(text, heading, lines, [[row[k] for row in rows] for k in range(width)])


def _is_known(fields: list[str]) -> bool:
    named = not MEANINGS.keys().isdisjoint(header_words(fields))
    return named and len(fields) > 1 and not any(map(is_whole, fields))


def _heading(sample: list[Row], is_name: Callable[[str], bool]) -> Row | None:
    """Rows above it are a title."""
    if known := next((row for row in sample[:10] if _is_known(row.fields)), None):
        return known
    for k, row in enumerate(sample[:10]):
        if any(map(_is_value, filter(None, row.fields))):
            break
        words, below = header_words(row.fields), [each.fields for each in sample[k + 1 :]]
        keyed = not set(KEY_WORDS).isdisjoint(words)
        if len(words) > 1 and is_name(row.fields[0]):
            return row if keyed and _above_numbers(words, below) else None
        if len(words) == 1:
            alone = all(len(fields) == 1 for fields in below)
            named = keyed or words[0] in MEANINGS or _above_numbers(words, below)
            if alone and named:
                return row
        elif keyed or _above_numbers(words, below):
            return row
    return None


def _is_value(cell: str) -> bool:
    return is_number(cell) or cell.casefold() in ("true", "false", *NOTHING)


def _above_numbers(words: list[str], below: list[list[str]]) -> bool:
    for k in range(len(words)):
        cells = [row[k] for row in below if k < len(row) and row[k].casefold() not in NOTHING]
        if cells and all(map(_is_value, cells)):
            return True
    return False


def _commented_heading(
    table: Table, sample: list[Row], is_name: Callable[[str], bool]
) -> Row | None:
    """NumPy writes a heading as a comment, such as `# node,color`, just above the rows."""
    if not sample or sample[0].line == 1:
        return None
    number, line = next(table.text.lines(sample[0].line - 1))
    if not COMMENT.match(line) or is_name("".join((table.split(line) or [])[:1])):
        return None
    fields = table.split(line.lstrip("#%/ \t")) or []
    if len(fields) != max(len(row.fields) for row in sample) or any(map(is_number, fields)):
        return None
    first = header_words(fields)[0]
    named = first in MEANINGS if len(fields) == 1 else first in KEY_WORDS
    return Row(number, fields) if named else None
