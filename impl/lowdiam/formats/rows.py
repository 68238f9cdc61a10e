"""Rows and fields of a delimited file: comments, quotes and padding."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import NamedTuple

from lowdiam.formats.text import Text, shorten

SPACE = " "
"""As a delimiter: any run of white space."""
DICTIONARY = r"\{['\"].*\}"
"""The pattern of the edge data that networkx writes, unquoted, as a last field."""
TUPLE = r"\((?>(?:[^()]++|\([^()]*\))*)\)"
"""The pattern of a name such as `(0, 1)`, which networkx writes unquoted too."""
SAMPLE_ROWS = 200
MAX_LINES_IN_A_ROW = 100

_NUMBER = re.compile(r"[-+]?(\d++[.,]?\d*+|[.,]\d+)([eE][-+]?\d+)?")
# A spreadsheet's error values begin with `#` too, and such a row must not vanish.
COMMENT = re.compile(r"\s*(%|//|#(?!N/A\b|NAME\?|(DIV/0|NULL|NUM|REF|VALUE)!))")
SURE_COMMENT = re.compile(r"\s*(//|[#%](?!\w))")
EXCEL_HINT = re.compile(r'"?sep=(.)"?\W*')
_TRAILING_DICTIONARY = re.compile(rf"\s({DICTIONARY})\s*$")
_TRAILING_COMMENT = re.compile(r"(?<=\d)\s+[#%]\s[^\t,;|]*$")


class Row(NamedTuple):
    line: int
    fields: list[str]
    """Trimmed and unquoted. Never empty, and the last field is never empty."""


def is_whole(field: str) -> bool:
    return field.isascii() and field.isdigit()


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def content_lines(text: Text) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither blank nor comments."""
    return ((n, line) for n, line in text.lines() if line.strip() and not COMMENT.match(line))


@dataclass(frozen=True)
class Table:
    text: Text
    delimiter: str
    marked_rows: bool = False
    """Whether a line such as `#rust,#go`, with no space after its mark, is a row."""
    tuples: bool = False
    """Whether the cells may be tuples or lists, whose spaces divide nothing."""
    margin: int = 0
    """How many columns to pass over at the left."""

    def rows(self, start: int = 1) -> Iterator[Row]:
        """The rows from line `start`, without blank rows and comments."""
        lines = self.text.lines(start)
        for number, line in lines:
            if COMMENT.match(line) and self.is_comment(line):  # The first test saves a call.
                continue
            fields = self.split(line)
            if fields is None:
                fields = self._split_continued(number, line, lines)
            if fields and not (number == 1 and EXCEL_HINT.fullmatch(line)):
                yield Row(number, (fields[self.margin :] or [""]) if self.margin else fields)

    def show(self, row: Row) -> str:
        """The row, quoted for a message."""
        return shorten(self.delimiter.join(row.fields))

    def is_comment(self, line: str) -> bool:
        return bool(COMMENT.match(line)) and not (self.marked_rows and self.could_be_row(line))

    def could_be_row(self, line: str) -> bool:
        """Whether the line is a comment that might not be meant as one."""
        if not COMMENT.match(line) or SURE_COMMENT.match(line):
            return False
        return len(self.split(line) or ()) > 1

    def split(self, line: str) -> list[str] | None:
        """The fields of one line; None if its quotes do not pair up."""
        if self.tuples:
            return re.findall(rf"{TUPLE}|\{{.*\}}|\[.*\]|[^\s,]\S*", line)
        if '"' in line:
            fields = _split_quoted(line, self.delimiter)
            if fields is None:
                return None
        elif self.delimiter == SPACE:
            data = _TRAILING_DICTIONARY.search(line) if "{" in line else None
            fields = [*line[: data.start()].split(), data[1]] if data else line.split()
            return fields[: fields.index("#", 2)] if "#" in fields[2:] else fields
        else:
            if "#" in line or "%" in line:
                line = _TRAILING_COMMENT.sub("", line)
            fields = [field.strip() for field in line.split(self.delimiter)]
            if self.delimiter == "\t" and len(fields) == 1 and all(map(is_whole, line.split())):
                return line.split()  # Typed by hand into a file of tabs.
        while fields and not fields[-1]:
            fields.pop()
        return fields

    def _split_continued(
        self, number: int, line: str, lines: Iterator[tuple[int, str]]
    ) -> list[str]:
        """A spreadsheet cell may hold line breaks."""
        joined = line
        for _, more in islice(lines, MAX_LINES_IN_A_ROW if line.count('"') % 2 else 0):
            joined += "\n" + more
            if joined.count('"') % 2 == 0:
                if fields := self.split(joined):
                    return fields
                break
        raise self.text.error(f"the quotes do not pair up in {shorten(line)}", number)


@cache
def _field_pattern(delimiter: str) -> re.Pattern[str]:
    stop = r"\s" if delimiter == SPACE else re.escape(delimiter)
    pad = "" if delimiter == SPACE else rf"[^\S{stop}]*+"
    end = r"\s+" if delimiter == SPACE else stop
    return re.compile(
        rf'{pad}(?:"((?>(?:[^"]++|"")*))"{pad}|(?!")({DICTIONARY}$|[^{stop}]*+))(?:{end}|\Z)'
    )


def _split_quoted(line: str, delimiter: str) -> list[str] | None:
    # The csv module has no runs of white space, and takes `"a" ,b` as an error or as `a `.
    line = line.strip() if delimiter == SPACE else line
    fields, position, pattern = [], 0, _field_pattern(delimiter)
    while position < len(line):
        if not (match := pattern.match(line, position)):
            return None
        fields.append((match[2] if match[1] is None else match[1].replace('""', '"')).strip())
        position = match.end()
    return fields
