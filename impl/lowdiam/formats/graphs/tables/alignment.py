"""Putting each heading above its column, where the delimiter alone would not."""

import re
from itertools import islice, pairwise

from lowdiam.formats.graphs.tables.frame import are_serial
from lowdiam.formats.rows import COMMENT, SAMPLE_ROWS, Table
from lowdiam.formats.text import Text

_ROW_NAME = re.compile(r'"[^"]*"([ \t,;])')
_RULE = re.compile(r"-+( +-+)+ *")


def aligned(text: Text, rule: str) -> Text:
    """`rule` is what stood on the second line before any ruled line was taken off."""
    lines = [line for _, line in islice(text.lines(), SAMPLE_ROWS)]
    if len(lines) < 3:
        return text
    return _cut_by_rule(text, lines, rule) if _RULE.fullmatch(rule) else _with_corner(text, lines)


def _with_corner(text: Text, lines: list[str]) -> Text:
    """R quotes the names of rows and columns, and writes nothing above those of the rows."""
    top, body = lines[0], list(filter(None, lines[1:]))
    if not (top.startswith('"') and body and (name := _ROW_NAME.match(body[0]))):
        return text
    labels, *rows = (Table(text, name[1]).split(line) or [] for line in (top, *body))
    if top.count('"') != 2 * len(labels) or any(len(row) != len(labels) + 1 for row in rows):
        return text
    # If more cells are quoted, the top row may only lack a weight.
    if are_serial(labels) or all(line[0] == '"' and line.count('"') == 2 for line in body):
        return Text(text.name, (f'""{name[1]}{text.blocks[0]}', *text.blocks[1:]))
    return text


def _cut_by_rule(text: Text, lines: list[str], rule: str) -> Text:
    """The dashes below a header show its columns, even if names hold spaces."""
    starts = [dashes.start() for dashes in re.finditer("-+", rule)]
    if all(len(line.split()) <= len(starts) for line in lines[2:]):
        return text

    def cut(line: str) -> str:
        astray = any(line[start - 1 : start].strip() for start in starts[1:])
        if astray or not line or COMMENT.match(line):
            return line
        return "\t".join(line[a:b].strip() for a, b in pairwise([*starts, len(line)]))

    return Text(text.name, tuple("\n".join(map(cut, block.split("\n"))) for block in text.blocks))
