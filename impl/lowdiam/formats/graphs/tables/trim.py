"""Taking off what stands around the rows: bullets, brackets, ruled lines and a closing line."""

import re
from itertools import islice

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import counts_up
from lowdiam.formats.rows import SAMPLE_ROWS, content_lines
from lowdiam.formats.text import Text

UNDERLINE = "# ruled line"
"""What is left of a line with dashes for each column, which shows that a header stands above."""

_TOP_LINES = 5
_RULE = r"[+|: ]*+(?:[-=]{3,}+[+|: \t]*+)++|\+[-+]++"
_CLOSING = r"\(\d+ rows?(?: affected)?\)|\d+ rows? in set.*|(?i:end of (?:input|file|data))"
_NO_ROW = re.compile(rf"^(?:{_RULE}|{_CLOSING})$", re.MULTILINE)
_SINGLE_QUOTES = re.compile(r"""(?<![^\n, ])'([^'"\n]*+)'(?![^\n,])""")

_LINK = " <?-{1,3}>? "
_LISTED = r"[^][(){},:\n]++,[^][(){}:\n]++"
# `1) 2, 3` may as well be a node and its neighbours.
_BULLET = r"(?:[-*\u2022]|\d++[.)](?! ++\d)|[Ee]dge \d++:) ++"
# Each is a whole line, and its groups are the row. Taking the rest off renumbers no column.
_WRAPPINGS = (
    rf"(?i:edge|arc|link|connected)?\(({_LISTED})\)[,;.]?",
    rf"[\[{{]({_LISTED})[\]}}],?",
    rf"{_BULLET}([^,\t\n]++,.+)",
    rf"(\S++{_LINK}[^\s;]++);",
    rf"(\S++{_LINK}[^\s:]++):( [-\d.]++)",
)
_SPACED_BULLET = rf"{_BULLET}(\S++ \S++|(?=.*{_LINK})[^,\t\n]++)"


def trimmed(text: Text, options: ReadOptions) -> Text:
    """A wrapping goes only if all the first rows have it. The lines keep their numbers."""
    outermost = [line for _, line in islice(text.lines(), _TOP_LINES)]
    outermost += [block.rstrip().rpartition("\n")[2] for block in text.blocks[-1:]]
    if any(map(_NO_ROW.match, outermost)):
        text = Text(text.name, tuple(_NO_ROW.sub(_in_place_of, block) for block in text.blocks))
    lines = [line for _, line in islice(content_lines(text), SAMPLE_ROWS)]
    numbers = [match[1] for line in lines if (match := re.match(r" *(\d+)[.)] ", line))]
    if not lines or not counts_up(numbers):  # Then they are part of names, as in `1. FC Essen`.
        return text
    # --columns counts a bullet as a column of its own, if white space divides the row.
    spaced = [_SPACED_BULLET] * (options.columns is None and options.delimiter is None)
    for wrapping in *_WRAPPINGS, *spaced:
        pattern = re.compile(rf"^ *+{wrapping} *+$", re.MULTILINE)
        if all(map(pattern.match, lines)):
            bare = (pattern.sub(lambda row: "".join(row.groups()), block) for block in text.blocks)
            return Text(text.name, tuple(_SINGLE_QUOTES.sub(r'"\1"', block) for block in bare))
    return text


def _in_place_of(line: re.Match[str]) -> str:
    return UNDERLINE if re.search(r"-[+|: \t]++-", line[0]) else ""
