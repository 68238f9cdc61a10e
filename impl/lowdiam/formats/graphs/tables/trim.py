"""Taking off what stands around the rows: bullets, brackets, ruled lines and a closing line."""

import re
from collections.abc import Iterable
from functools import partial
from itertools import islice

from lowdiam.formats.graphs.tables.frame import with_corner
from lowdiam.formats.graphs.tables.printed import with_delimiters
from lowdiam.formats.rows import SAMPLE_ROWS, content_lines
from lowdiam.formats.text import Text

UNDERLINE = "# ruled line"
"""What is left of a line with dashes for each column, which shows that a header stands above."""
BULLET = r"(?:[-+*\u2022]|\d++[.)]|[Ee]dge \d++:)[ \t]++"

_TOP_LINES = 5
_RULE = r"(?=.*[-=\u2500\u2550]{3})[-=+|:,; \t\u2500-\u257f]++"
_CLOSING = r"\(?\d+ rows?(?:\)| affected\)| selected\.| in set.*)|(?i:end of (?:input|file|data))"
# DuckDB prints a row of types below the header, and counts the rows within its box or below it.
_TYPE = r"u?int\d+|varchar|double|float|boolean|date|timestamp|decimal\(\d+,\d+\)"
_BOXED = (
    rf"(?:\u2502 *+(?:{_TYPE}) *+){{2,}}\u2502|[\u2502 ]++\d+ rows(?: ++\d+ columns)?[\u2502 ]*+"
)
_NO_ROW = re.compile(rf"^(?:{_RULE}|{_CLOSING}|{_BOXED})$", re.MULTILINE)
_SINGLE_QUOTES = re.compile(r"""(?<![^\s,])'([^'"\n]*+)'(?=[^\S\n]*+(?![^\n,]))""")
# Alone, `1.000` may be a thousand.
_THREE_ZEROS = re.compile(r" *\d+\.000[ \t,;]+\d+\.000(?![\d.])")
_ZEROS = re.compile(r"(?<=\d)\.000(?![\w.])")

_LINK = " <?-{1,3}>? "
_LISTED = r"[^][(){},:\n]++,[^][(){}:\n]++"
# Each is a whole line, and its groups are the row. Taking the rest off renumbers no column.
_BRACKETS = (
    rf"(?i:edge|arc|link)?\(({_LISTED}(?:\{{.*\}})?)\)[,;.]?",
    rf"[\[{{]({_LISTED})[\]}}],?",
    r"\(([^][(){},\n]++, ?\[[^][\n]*+\])\),?",
)
_MARKS = (
    r"([^;\t\n]++);",
    rf"(\S++{_LINK}[^\s:]++):( [-\d.]++)",
    r"(\w*+) *+\|((?: ++[\w.]{1,3}){3,})",  # The bar after the labels of a typed matrix.
)
# `1) 2 3` and `1. 2, 3, 4` may as well be a node and its neighbours.
_BULLET = rf"(?!\d++[.)]\s++\d++(?!(?:, ?|{_LINK})\d++$)){BULLET}"
_BULLETED = rf"{_BULLET}([^,\t\n]++,[^\t\n]++)"
_SPACED = rf"{_BULLET}(\S++ \S++|(?=.*{_LINK})[^,\t\n]++)"


def trimmed(text: Text, unasked: bool) -> Text:
    """A wrapping goes only if all the first rows have it. The lines keep their numbers.

    `unasked` says that no option names the columns or the delimiter.
    """
    rule = dict(islice(text.lines(), 2)).get(2, "")
    text = with_corner(with_delimiters(_without_rules(text), rule))
    lines = [line for _, line in islice(content_lines(text), SAMPLE_ROWS)]
    if unasked and len(lines) > 1 and all(map(_THREE_ZEROS.match, lines[1:])):
        return text.rewritten(partial(_ZEROS.sub, ""))
    headed = len(lines) > 2 and re.fullmatch(r"[\w, ]+", lines[0])
    for wrapping in *_BRACKETS, *_MARKS, _BULLETED, *[_SPACED] * unasked:
        pattern = re.compile(rf"^ *+{wrapping} *+$", re.MULTILINE)
        rows = lines[1:] if headed and wrapping != _SPACED else lines
        if not (rows and all(map(pattern.match, rows))):
            continue
        bare = (pattern.sub(_row, row) for row in rows)
        # A bullet is part of the name, as in `1. FC Essen`, unless it hides that two are one.
        if BULLET not in wrapping or _count_names(bare) < _count_names(rows):
            return text.rewritten(partial(_unwrapped, pattern))
    return text


def _unwrapped(pattern: re.Pattern[str], block: str) -> str:
    return _SINGLE_QUOTES.sub(r'"\1"', pattern.sub(_row, block))


def _row(line: re.Match[str]) -> str:
    return "".join(line.groups())


def _count_names(rows: Iterable[str]) -> int:
    split = (re.split(f",|{_LINK}", row) for row in rows)
    cells = (row if len(row) > 1 else row[0].rsplit(maxsplit=1) for row in split)
    return len({cell.strip() for row in cells for cell in row})


def _without_rules(text: Text) -> Text:
    outermost = [line for _, line in islice(text.lines(), _TOP_LINES)]
    outermost += [block.rstrip().rpartition("\n")[2] for block in text.blocks[-1:]]
    if not any(map(_NO_ROW.match, outermost)):
        return text
    return text.rewritten(lambda block: _NO_ROW.sub(_in_place_of, block).replace("\u2502", "|"))


def _in_place_of(line: re.Match[str]) -> str:
    divided = re.search(r"[-\u2500\u2550][+|:,; \t\u253c\u256a]++[-\u2500\u2550]", line[0])
    return UNDERLINE if divided else ""
