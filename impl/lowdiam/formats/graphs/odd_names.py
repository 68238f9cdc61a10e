"""Names in an edge list that are more likely damage than nodes."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lowdiam.formats.graphs.column_names import is_certain_header
from lowdiam.formats.graphs.layout import Layout
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import Row, is_whole
from lowdiam.formats.text import shorten

# Among this many numbers, a few words that occur once are a title or a total.
_MANY_NUMBERS = 8
_FEW_WORDS = 6

_TORN = re.compile(r"[(\[{][^)\]}]*|[^(\[{]*[)\]}],?|.*[,;]")
_NO_NAME = re.compile(r"[-=+]{3,}|\{\}|\{'.*': .*\}")
_MISSING = re.compile(r"-|\?|n/?a|nan|null|none|-?inf(inity)?|<na>|\\n|#[a-z/0]+[!?]?", re.I)
_REFORMATTED = re.compile(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+\d+|\d{1,3}([.,'\s]\d{3})+|\d+")
_TYPOGRAPHY = str.maketrans("\xa0\u202f\u2018\u2019\u201c\u201d", "  ''\"\"", "\u200b\ufeff")


def check_names(names: Sequence[str], layout: Layout, first: Row, options: ReadOptions) -> None:
    """Refuse the first odd name, with the option that accepts it."""
    table, columns = layout.table, layout.columns
    words = [name for name in names if not is_whole(name)]

    def rows_with(*wanted: str) -> Iterator[Row]:
        for row in table.rows(first.line):
            ends = (table.text.normal_name(row.fields[i]) for i in columns)
            if row.fields != layout.header and any(end in wanted for end in ends):
                yield row

    def refuse(cause: str, row: Row) -> None:
        choice = f"--columns {columns[0] + 1},{columns[1] + 1}"
        raise table.text.error(f"{cause}, or pass {choice} to take names as they stand", row.line)

    loosely_split = options.delimiter is None and layout.header is None
    for name, cause in _odd(words, set(names), layout if loosely_split else None):
        refuse(f"the name {shorten(name)} {cause}", next(rows_with(name)))
    if options.header is False:
        return
    strays: list[Row] = []
    if 0 < len(words) <= _FEW_WORDS and len(names) - len(words) >= _MANY_NUMBERS:
        strays = list(rows_with(*words))
        uses = Counter(name for row in strays for name in {row.fields[i] for i in columns})
        strays = strays if all(uses[word] <= 1 for word in words) else []
    elif layout.header is None:
        # Sorting a file moves its header among the edges.
        labels = [word for word in words if word.lower() in ("source", "target", "from", "to")]
        strays = list(rows_with(*labels)) if len(labels) > 1 else []
        strays = strays if len(strays) == 1 and is_certain_header(strays[0].fields) else []
    for row in strays:
        shown = table.show(row)
        refuse(f"{shown} is unlike the other rows; begin it with '# ' if it is no edge", row)


def _odd(words: list[str], known: set[str], guessed: Layout | None) -> Iterator[tuple[str, str]]:
    """Yield (name, what is wrong with it). `guessed` is given if nothing vouches for the split."""
    numbers = [word for word in words if _REFORMATTED.fullmatch(word)]
    missing = [word for word in words if _MISSING.fullmatch(word)]
    if len(numbers) + len(missing) == len(words) and len(missing) < len(known):
        yield from ((name, "stands where a number is missing; mend the row") for name in missing)
        yield from ((name, "looks like a reformatted number; write it plainly") for name in numbers)
    for name in words:
        plain = name if name.isascii() else name.translate(_TYPOGRAPHY)
        if plain != name and plain in known:
            yield name, f"may be the same node as {shorten(plain)}; write them alike"
        if _NO_NAME.fullmatch(name):
            yield name, "looks like a ruled line or edge data; begin its row with '# '"
        if "\n" in name:
            yield name, "runs over several lines; check the quotes"
        if guessed and _TORN.fullmatch(name):
            if any(f'"{name}"' in block for block in guessed.table.text.blocks):
                guessed = None  # Whoever wrote the file quotes such names.
            else:
                yield name, "looks like a piece of something longer; check --delimiter"
