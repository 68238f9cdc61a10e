"""Rows and fields of a delimited file: comments, quotes, and finding the delimiter."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import NamedTuple

from lowdiam.formats.text import Text, shorten

__all__ = ["COMMENT_MARKS", "SPACE", "Row", "Table", "is_number", "is_whole", "open_table"]

SPACE = " "
"""As a delimiter: any run of white space."""
COMMENT_MARKS = ("#", "%", "//")
SAMPLE_ROWS = 200
MAX_LINES_IN_A_ROW = 100

_DELIMITERS = ("\t", ";", ",", "|", SPACE)
_SPELLED = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\W*')
_ENCLOSED = re.compile(r'"[^"]*"|\{.*\}')
_TRAILING_COMMENT = re.compile(r"(?<=\d)\s+[#%]\s[^\t,;|]*$")


class Row(NamedTuple):
    line: int
    fields: list[str]
    """Trimmed and unquoted. Never empty, and the last field is never empty."""


def is_whole(field: str) -> bool:
    return field.isascii() and field.isdigit()


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


@dataclass(frozen=True)
class Table:
    text: Text
    delimiter: str
    marked_rows: bool = False
    """Whether a line such as `#rust,#go`, with no space after its mark, is a row."""

    def rows(self, start: int = 1) -> Iterator[Row]:
        """The rows from line `start`, without blank rows and comments."""
        lines = self.text.lines(start)
        for number, line in lines:
            if line.lstrip().startswith(COMMENT_MARKS) and not (
                self.marked_rows and self.could_be_row(line)
            ):
                continue
            fields = self.split(line)
            if fields is None:
                fields = self._split_continued(number, line, lines)
            if fields and not (number == 1 and _EXCEL_HINT.fullmatch(line)):
                yield Row(number, fields)

    def could_be_row(self, comment: str) -> bool:
        return bool(re.match(r"\s*[#%]\w", comment)) and len(self.split(comment) or ()) > 1

    def split(self, line: str) -> list[str] | None:
        """The fields of one line; None if its quotes do not pair up."""
        if '"' in line:
            fields = _split_quoted(line, self.delimiter)
            if fields is None:
                return None
        elif self.delimiter == SPACE:
            fields = line.split()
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
    return re.compile(rf'{pad}(?:"((?:[^"]|"")*+)"{pad}|(?!")(\{{.*\}}$|[^{stop}]*+))(?:{end}|\Z)')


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


def open_table(text: Text, delimiter: str | None, is_header: Callable[[list[str]], bool]) -> Table:
    """Use the delimiter given or, failing that, the one that the first rows show."""
    if delimiter is None:
        return Table(text, _find_delimiter(text, is_header))
    delimiter = _SPELLED.get(delimiter, delimiter)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise text.error(f"--delimiter takes one character, 'tab' or 'space', not {delimiter!r}")
    return Table(text, delimiter)


def _find_delimiter(text: Text, is_header: Callable[[list[str]], bool]) -> str:
    content = ((n, line) for n, line in text.lines() if line.strip(" \t,;"))
    sample = dict(islice((pair for pair in content if not _is_comment(pair[1])), SAMPLE_ROWS))
    if hint := _EXCEL_HINT.fullmatch(sample.get(1, "")):
        return hint[1]
    lines = list(sample.values())
    lines = [line for line in lines if not line.lstrip().startswith(COMMENT_MARKS)] or lines
    splits = {d: [Table(text, d).split(line) or [] for line in lines] for d in _DELIMITERS}
    for delimiter, rows in splits.items():
        if any(map(is_header, rows[:10])) and _mostly([len(row) > 1 for row in rows[-20:]]):
            return delimiter
    whole = {
        d: [len(row) > 1 and is_whole(row[0]) and is_whole(row[1]) for row in rows]
        for d, rows in splits.items()
    }
    best = max(_DELIMITERS, key=lambda d: sum(whole[d]))
    if _mostly(whole[best]):
        return best
    rivals = _plausible_delimiters([_ENCLOSED.sub("q", line.strip()) for line in lines])
    if len(rivals) > 1:
        shown = " or ".join("space" if d == SPACE else repr(d) for d in rivals)
        cause = f"the columns could be separated by {shown}; choose with --delimiter"
        raise text.error(cause, next(iter(sample)))
    return rivals[0]


def _plausible_delimiters(lines: list[str]) -> list[str]:
    """For rows of names, whose quoted parts have been masked."""
    found = [d for d in _DELIMITERS[:-1] if _mostly([d in line.rstrip(d) for line in lines])]
    if not found or found[0] == "\t":
        return found[:1] or [SPACE]
    body = lines[1:] or lines  # The first line may be a title.
    joined = "\n".join(body)
    decimal_commas = not re.search(r"(?<!\d),|,(?!\d)", joined)
    if ";" in found and "," in found and (decimal_commas or not re.search(r",\S", joined)):
        found.remove(",")  # As in `a;b;0,5` and `Lee, Ann;Ray, Bob`.
    found = [d for d in found if len({line.count(d) for line in body}) == 1] or found
    widths = {len(line.split()) for line in body}
    weak = found == ["|"] or (found == [","] and decimal_commas)
    if weak and len(widths) == 1 and widths != {1} and f" {found[0]}" not in joined:
        found.append(SPACE)
    return found


def _is_comment(line: str) -> bool:
    return bool(re.match(r"\s*(//|[#%](?!\w))", line))


def _mostly(facts: list[bool]) -> bool:
    return any(facts) and 2 * sum(facts) >= len(facts)
