"""Finding what separates the columns of a file."""

import re
from collections.abc import Callable
from itertools import islice
from shlex import quote

from lowdiam.formats.rows import (
    COMMENT,
    DICTIONARY,
    EXCEL_HINT,
    SAMPLE_ROWS,
    SPACE,
    SURE_COMMENT,
    Table,
    is_whole,
)
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

DELIMITERS = ("\t", ";", ",", "|", SPACE)
_SPELLED = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";"}
_ENCLOSED = re.compile(rf'"[^"]*"|{DICTIONARY}|(?<=\s)\[[^][]*\]$|(?<=-\d\d) (?=\d\d:\d\d\S*[,;|])')


class UnclearDelimiter(InputError):
    """More than one mark could separate the columns."""


def open_table(text: Text, delimiter: str | None, is_header: Callable[[list[str]], bool]) -> Table:
    """Use the delimiter given or, failing that, the one that the first rows show."""
    if delimiter is None:
        return Table(text, _find_delimiter(text, is_header))
    delimiter = _SPELLED.get(delimiter, delimiter)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise text.error(f"--delimiter takes one character, 'tab' or 'space', not {delimiter!r}")
    return Table(text, delimiter)


def spelled(delimiter: str) -> str:
    """As --delimiter takes it in a shell."""
    return next((word for word, mark in _SPELLED.items() if mark == delimiter), quote(delimiter))


def _find_delimiter(text: Text, is_header: Callable[[list[str]], bool]) -> str:
    content = ((n, line) for n, line in text.lines() if line.strip(" \t,;"))
    sample = dict(
        islice((pair for pair in content if not SURE_COMMENT.match(pair[1])), SAMPLE_ROWS)
    )
    if hint := EXCEL_HINT.fullmatch(sample.get(1, "")):
        return hint[1]
    lines = list(sample.values())
    lines = [line for line in lines if not COMMENT.match(line)] or lines
    splits = {d: [Table(text, d).split(line) or [] for line in lines] for d in DELIMITERS}
    # The words of a header in CSV may speak of ends too.
    even = any(min(widths := set(map(len, splits[d])), default=0) > 2 > len(widths) for d in ";,")
    for delimiter, rows in splits.items():
        if delimiter == SPACE and even:
            continue
        used = [len(row) > 1 or delimiter in line for row, line in zip(rows, lines, strict=True)]
        if any(map(is_header, rows[:10])) and _mostly(used[-20:]):
            return delimiter
    # Tabs that only line columns up do not come equally often in so many patterns.
    tabs, filled = {x.count("\t") for x in lines[1:]}, {tuple(map(bool, r)) for r in splits["\t"]}
    if len(tabs) == 1 < min(tabs) and len(filled) > 2:
        return "\t"
    numbered = [
        d
        for d, rows in splits.items()
        if _mostly([len(row) > 1 and is_whole(row[0]) and is_whole(row[1]) for row in rows])
    ]
    if numbered:
        # Tabs or white space: two tabs may enclose an empty cell, or only line the columns up.
        return min(
            numbered,
            key=lambda d: (len(set(map(len, splits[d]))), not _mostly([d in x for x in lines])),
        )
    rivals = _plausible_delimiters([_ENCLOSED.sub("q", line.strip(" ")) for line in lines])
    if len(rivals) > 1:
        shown = " or ".join("space" if d == SPACE else repr(d) for d in rivals)
        cause = f"the columns could be separated by {shown}; quote the names that hold one"
        raise UnclearDelimiter(cause, text.name, next(iter(sample)))
    return rivals[0]


def _plausible_delimiters(lines: list[str]) -> list[str]:
    """For rows of names, whose quoted parts have been masked."""
    inside = {d: [d in line.strip().rstrip(d) for line in lines] for d in DELIMITERS[:-1]}
    found = [d for d in inside if _mostly(inside[d])]
    # The second column may be mostly empty.
    found = found or [d for d in inside if any(inside[d]) and _mostly([d in x for x in lines])]
    if not found or found[0] == "\t":
        return found[:1] or [SPACE]
    body = lines[1:] or lines  # The first line may be a title.
    joined = "\n".join(body)
    decimal_commas = not re.search(r"(?<!\d),|,(?!\d)", joined)
    semicolons = ";" in found and all(";" in line for line in body)
    if semicolons and "," in found and (decimal_commas or not re.search(r",\S", joined)):
        found.remove(",")  # As in `a;b;0,5` and `Lee, Ann;Ray, Bob`.
    found = [d for d in found if len({line.count(d) for line in body}) == 1] or found
    widths = {len(line.split()) for line in body}
    stray_commas = decimal_commas or not all("," in line for line in body)
    tagged = len(found) == 1 and min(widths) > 2 and _only_in_last_words(found[0], lines)
    weak = tagged or found == ["|"] or (found == [","] and stray_commas)
    if weak and len(widths) == 1 and widths != {1} and f" {found[0]}" not in joined:
        found.append(SPACE)
    return found


def _only_in_last_words(mark: str, lines: list[str]) -> bool:
    """As between the tags of `ann bob a;b`, which are not as many on every row."""
    before = "".join(line.rpartition(SPACE)[0] for line in lines)
    return mark not in before and len({line.count(mark) for line in lines}) > 1


def _mostly(facts: list[bool]) -> bool:
    return any(facts) and 2 * sum(facts) >= len(facts)
