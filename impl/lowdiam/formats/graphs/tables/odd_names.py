"""Names in an edge list that are more likely damage than nodes."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from lowdiam.formats.graphs.advice import DROP_OFFER, Advised, Offer
from lowdiam.formats.graphs.missing import NO_NUMBER
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import TORN, cell_at
from lowdiam.formats.graphs.tables.column_names import is_certain_header
from lowdiam.formats.graphs.tables.layout import Layout
from lowdiam.formats.graphs.tables.trim import BULLET
from lowdiam.formats.graphs.tables.weighing import MissingEnd
from lowdiam.formats.rows import Row, is_number, is_whole
from lowdiam.formats.text import shorten

# Among this many numbers, a few words that occur once are a title or a total.
_MANY_NUMBERS = 8
_FEW_WORDS = 6

_AS_LAST_CELL = "; it must follow its node, as the last cell"
_COUNTED = re.compile(r"(nodes|vertices|edges|arcs|(grand )?total):?", re.IGNORECASE)
_NO_NAME = re.compile(r"[-=+]{3,}|\{\}|\{'.*': .*\}|(Source|Note)s?: .*")
_REFORMATTED = re.compile(r"\d+[.,]0+|\d([.,]\d+)?[eE]\+\d+|\d{1,3}([.,'\s]\d{3})+|\d+")
_BULLET = re.compile(BULLET)
_BRACKETS = (("(", ")"), ("[", "]"), ("{", "}"), ("<", ">"))
_TYPOGRAPHY = str.maketrans("\xa0\u202f\u2018\u2019\u201c\u201d", "  ''\"\"", "\u200b\ufeff")


def is_note(name: str) -> bool:
    return bool(_COUNTED.fullmatch(name) or _NO_NAME.fullmatch(name))


def check_names(names: Sequence[str], layout: Layout, options: ReadOptions) -> None:
    """Refuse the first odd name, and say how to go on."""
    table, columns = layout.table, layout.columns
    words = [name for name in names if not is_whole(name)]

    def rows_with(*wanted: str) -> Iterator[Row]:
        for row in table.rows(layout.body[0].line):
            ends = (table.text.normal_name(cell_at(row.fields, i)) for i in columns)
            if row.fields != layout.labels and any(end in wanted for end in ends):
                yield row

    accept = f"--columns {columns[0] + 1},{columns[1] + 1}"
    if layout.doubtful_header:
        accept = f"--{'' if layout.header else 'no-'}header {accept}"
    if_an_edge = Offer(accept, ", or pass {} if it is one")
    headed = not layout.doubtful_header and not all(map(TORN.fullmatch, layout.labels or ()))
    loosely_split = options.delimiter is None and not headed
    if len(words) > 1 and all(_is_split_in_brackets(row.fields, columns[0]) for row in layout.body):
        cause = (
            f"{table.show(layout.body[0])} is split within its brackets; write each edge as 'U,V'"
        )
        raise table.text.error(cause, layout.body[0].line)
    if loosely_split and _end_in_weights(layout):
        cause = f"{table.show(layout.body[0])} seems to have a weight after a space"
        offer = Offer(accept, ", or pass {} if the number is part of the name")
        raise Advised(
            table.text, layout.body[0].line, cause, "; put the delimiter there too", offer
        )
    odd = _odd(words, set(names), layout if loosely_split else None, accept)
    for name, cause, advice in (
        () if options.missing == "keep" and all(map(NO_NUMBER.fullmatch, words)) else odd
    ):
        fault = MissingEnd if advice == DROP_OFFER else Advised
        line = next(rows_with(name)).line
        raise fault(table.text, line, f"the name {shorten(name)} {cause}", advice)
    if options.header is False or options.missing == "keep":
        return
    # Sorting a file moves its header among the edges, and a second table brings its own.
    labels = [word for word in words if word.lower() in ("source", "target", "from", "to")]
    found = list(rows_with(*labels)) if len(labels) > 1 else []
    if len(found) == 1 and is_certain_header(found[0].fields):
        cause = (
            f"{table.show(found[0])} looks like a header; remove the rows above it if they are "
            "another table, or begin it with '# ' if they are edges"
        )
        raise Advised(table.text, found[0].line, cause, if_an_edge)
    strays: list[Row] = []
    numbers = len(names) - len(words)
    counts = numbers > len(words) and all(map(_COUNTED.fullmatch, words))
    ended = words == ["-1"] and all(cell_at(layout.body[-1].fields, i) == "-1" for i in columns)
    if 0 < len(words) <= _FEW_WORDS and (numbers >= _MANY_NUMBERS or counts or ended):
        strays = list(rows_with(*words))
        uses = Counter(name for row in strays for name in {cell_at(row.fields, i) for i in columns})
        once = all(uses[word] <= 1 for word in words)
        strays = strays if once or any(map(_COUNTED.fullmatch, words)) else []
    for row in strays:
        cause = f"{table.show(row)} is unlike the other rows; begin it with '# ' if it is no edge"
        raise Advised(table.text, row.line, cause, if_an_edge)


def _end_in_weights(layout: Layout) -> bool:
    """Whether the rows are like `ann,bob 3`, and not `Apollo,Apollo 13`, and `bob` begins one."""
    tails, heads = ([cell_at(row.fields, k) for row in layout.body] for k in layout.columns)
    names, _, weights = zip(*(head.rpartition(" ") for head in heads), strict=True)
    if not (all(names) and all(map(is_number, weights)) and set(tails).isdisjoint(heads)):
        return False
    return not set(tails).isdisjoint(names) and not any(map(str.__eq__, tails, names))


def _is_split_in_brackets(fields: list[str], column: int) -> bool:
    cell, row = cell_at(fields, column), "".join(fields)
    return any(cell.count(a) > cell.count(b) and row.count(a) == row.count(b) for a, b in _BRACKETS)


def _odd(
    words: list[str], known: set[str], guessed: Layout | None, accept: str
) -> Iterator[tuple[str, str, str | Offer]]:
    """Yield (name, fault, advice). `guessed` is given if nothing vouches for the split."""
    if_meant = Offer(accept, ", or pass {} if it is a name of its own")
    all_lists = all(name.startswith(("[", "(")) for name in known)  # Intervals, for one.
    numbers = [word for word in words if _REFORMATTED.fullmatch(word)]
    missing = [word for word in words if NO_NUMBER.fullmatch(word)]
    if len(numbers) + len(missing) == len(words) and len(missing) < len(known):
        for name in missing:
            yield name, "stands where a number is missing", DROP_OFFER
        for name in numbers:
            yield name, "looks like a reformatted number; write it plainly", if_meant
    for name in words:
        plain = name if name.isascii() else name.translate(_TYPOGRAPHY)
        if plain != name and plain in known:
            yield name, f"may be the same node as {shorten(plain)}; write them alike", if_meant
        if (bullet := _BULLET.match(name)) and name[bullet.end() :] in known:
            yield name, "seems to begin with a bullet; remove the bullets", if_meant
        if _NO_NAME.fullmatch(name):
            yield name, "looks like a note, a ruled line or edge data", "; begin its row with '# '"
        if name[0] == "[" and "," in name and not all_lists:
            yield name, "looks like a list of neighbours", _AS_LAST_CELL
        if "\n" in name:
            yield name, "runs over several lines", "; check the quotes"
        if guessed and TORN.fullmatch(name):
            if any(f'"{name}"' in block for block in guessed.table.text.blocks):
                guessed = None  # Whoever wrote the file quotes such names.
            else:
                bracketed = not set(name).isdisjoint("()[]{}")
                advice = "remove the brackets" if bracketed else "check --delimiter"
                yield name, "looks like a piece of something longer", f"; {advice}"
