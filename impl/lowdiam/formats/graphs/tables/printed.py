"""Tables printed for the eye, in which padding marks the columns and names may hold spaces."""

import re
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, pairwise

from lowdiam.formats.graphs.tables.column_names import speaks_of_ends
from lowdiam.formats.graphs.tables.grid import is_entry
from lowdiam.formats.graphs.tables.notation import ARROW
from lowdiam.formats.rows import COMMENT, SAMPLE_ROWS, SPACE, Row, Table, content_lines
from lowdiam.formats.text import Text

_RULE = re.compile(r"-+( +-+)+ *")
_DELIMITED = re.compile(rf"[;,|]|{ARROW}")
# What `nl`, `cat -n` and `uniq -c` put before each line.
_COUNTER = re.compile(r"^(?=[ \d]{5}\d\t|[ \d]{6}\d |[ \d]{3}\d ) *+(\d++)[\t ](?=\S)", re.M)
_GAP = re.compile(r"(?<![^ ]) ")
_WORDS = (re.compile(r"\S+"), re.compile(r"\S+(?: \S+)*"))


def with_delimiters(text: Text, rule: str) -> Text:
    """`rule` is what stood on the second line before any ruled line was taken off."""
    lines = [line for _, line in islice(content_lines(text), SAMPLE_ROWS)]
    if len(lines) < 2:
        return text
    if _RULE.fullmatch(rule):
        starts = [dashes.start() for dashes in re.finditer("-+", rule)]
        spaced = any(len(line.split()) > len(starts) for line in lines[1:])
        return _cut_all(text, starts) if spaced else text
    if mark := _delimiter_after_counter(lines):
        return text.rewritten(lambda block: _COUNTER.sub(rf"\1{mark}", block))
    if not _is_padded(lines):
        return text
    for word in _WORDS:
        if _shows_columns(lines, starts := _starts(lines, word)):
            whole = _starts((line for _, line in content_lines(text)), word)
            if len(whole) == len(starts):
                return _cut_all(text, whole)
    return text


def gap_finder(table: Table, full: list[Row]) -> Callable[[Row], Row]:
    """Gives a short row the empty cells that its spaces show. Rows must come in their order."""
    wanted, width = {row.line for row in full}, len(full[0].fields)
    top = islice(table.text.lines(), full[-1].line)
    models = [line for number, line in top if number in wanted]
    padded = any(_GAP.search(line.rstrip()) for line in models)
    starts, lines = _starts(models, _WORDS[0]), table.text.lines()

    def with_gaps(row: Row) -> Row:
        line = next(line for number, line in lines if number == row.line)
        if padded:  # A word may begin before its column, if it is set flush right.
            words = {bisect(starts, word.end() - 1): word[0] for word in _WORDS[0].finditer(line)}
            cells = [words.get(k + 1, "") for k in range(len(starts))]
        else:
            cells = table.split(_GAP.sub('"" ', line.rstrip())) or []
        fits = len(cells) == width and list(filter(None, cells)) == row.fields
        return Row(row.line, cells) if fits else row

    return with_gaps


def _delimiter_after_counter(lines: list[str]) -> str | None:
    """The one that divides the rest of each line, if another sets off the number before it."""
    counters = [match for line in lines if (match := _COUNTER.match(line))]
    if len(counters) < len(lines) or len({match.end() for match in counters}) > 1:
        return None
    if not any(line.startswith(SPACE * 3) for line in lines):
        return None
    rests, gap = [line[counters[0].end() :] for line in lines], counters[0][0][-1]
    mark = next((m for m in "\t;,|" if all(m in rest for rest in rests)), SPACE)
    rows = [rest.split(None if mark == SPACE else mark) for rest in rests]
    if mark == gap or len(set(map(len, rows))) > 1 or len(rows[0]) < 2:
        return None
    linked = not {row[0] for row in rows}.isdisjoint(row[1] for row in rows)
    return mark if linked or (gap == SPACE and not rows[-1][0].isdigit()) else None


def _is_padded(lines: list[str]) -> bool:
    if any("\t" in line or '"' in line for line in lines) or all(map(_DELIMITED.search, lines)):
        return False
    return any(_GAP.search(line.rstrip()) for line in lines[1:])


def _starts(lines: Iterable[str], word: re.Pattern[str]) -> list[int]:
    """Where the columns begin: after each gap that runs through all lines."""
    starts, reach = [], -1
    for start, end in sorted({match.span() for line in lines for match in word.finditer(line)}):
        if start > reach:
            starts.append(start)
        reach = max(reach, end)
    return starts


def _shows_columns(lines: list[str], starts: list[int]) -> bool:
    """Whether these columns, unlike the words, fit a header or have a name in common."""
    rows = [list(_cells(line, starts)) for line in lines]
    for k, (top, first) in enumerate(pairwise(rows[:3])):
        if speaks_of_ends(top) and all(first) and SPACE not in "".join(top):
            body = rows[k + 1 :]
            return any(not row[0] or any(map(_is_phrase, row)) for row in body)
    top, *body = rows
    cornered = not top[0] and len(top) > 2 and all(top[1:]) and all(map(all, body))
    if cornered and all(is_entry(cell) for row in body for cell in row[1:]):  # A matrix.
        return any(_is_phrase(row[0]) for row in body)
    worded = (k for k in range(len(starts)) if any(map(str.isalpha, rows[-1][k])))
    if (column := next(worded, None)) is None:
        return False
    names = {row[column] for row in rows if _is_phrase(row[column])}
    return any(not names.isdisjoint(row[column + 1 :]) for row in rows)


def _is_phrase(cell: str) -> bool:
    return SPACE in cell and any(map(str.isalpha, cell))


def _cells(line: str, starts: list[int]) -> Iterator[str]:
    return (line[a:b].strip() for a, b in pairwise([*starts, len(line)]))


def _cut_all(text: Text, starts: list[int]) -> Text:
    def cut(line: str) -> str:
        astray = any(line[start - 1 : start].strip() for start in starts[1:])
        return (
            line if astray or not line or COMMENT.match(line) else "\t".join(_cells(line, starts))
        )

    return text.rewritten(lambda block: "\n".join(map(cut, block.split("\n"))))
