"""What the words of a header row say about the columns of an edge list."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lowdiam.formats.graphs.tables.cells import counts_up, kind_of
from lowdiam.formats.rows import is_number

# Each is (words for the tail, words for the head), the most telling first.
_DIRECTIONS = (
    ("source src origin", "target tgt trg dst dest destination"),
    ("from", "to"),
    ("sender", "receiver recipient"),
    ("tail", "head"),
    ("parent", "child"),
    ("subject", "object"),
    ("follower", "followee followed"),
    ("caller", "callee"),
    ("citing", "cited"),
    ("start", "end"),
)
# These could as well be the names of two nodes.
_COUNTERS = (("1", "2"), ("0", "1"), ("a", "b"), ("u", "v"), ("i", "j"), ("row", "col column"))
_NODE = re.compile("nodes?|vertex|id|name|user|person|numeric|station|level|var")
YEAR = re.compile(r"(19|20)\d\d")
_ATTRIBUTE = re.compile(
    "w|t|ts|weights?|value|cost|count|capacity|length|dist(ance)?|score|rating|sign|amount"
    "|time(stamp)?|date(time)?|year|since|type|kind|label|relation(ship)?|key|port|lat|lon|edge"
    "|start|end"
)
_JOINED = re.compile("(from|to|source|target|src|dst|start|end)?(node|vertex)?(id)?")
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W_]")
_PEOPLE = "user|customer|person|author|actor|student|member|reviewer"
_NEIGHBOURS = re.compile(
    rf"(?:(?:node|vertex)(?:.?id)?|(?:name|{_PEOPLE})(?=,friend|,choice)|\w+(?=,neighbo))"
    r",(\D+)[01],\1[12],",
    re.IGNORECASE,
)
_CHOICES = re.compile(
    r"[^,]*,(?:first|1st|best)(.(?:choice|friend|pick)),(?:second|2nd)\1,", re.IGNORECASE
)
LIST_HEADING = re.compile(
    r"neighbou?rs|adjacen|adj\b|adj_?list|friends|contacts|connections|children|successors|targets",
    re.IGNORECASE,
)
_THINGS = (
    "movie|film|item|product|book|song|track|artist|business|game|anime|recipe|tag|paper|article"
    "|isbn|course|event|group|club|venue|order|post|project|playlist|genre|ingredient"
)
_SIDES = re.compile(
    rf"({_PEOPLE}|employee)(.?id)?,({_THINGS})(.?id)?|({_THINGS}).?id,(?!\5)({_THINGS}).?id",
    re.IGNORECASE,
)
_ROLES = re.compile(
    rf"{_PEOPLE}|{_THINGS}|{_NODE.pattern}|[cvx]|col(umn)?|ego|alter|winner|loser|home|away|team"
    "|player|neighbou?r|friend|employee|manager|page|link|tf|gene|protein|word|city|airport"
    "|departure|arrival|package|dependency|opponent|source|target|regulator|character|hero"
)
OTHER_NODE = re.compile(
    "parent|child|neighbo|friend|next|prev|link|target|source|sink|dest|dst|to$|id$|node"
    "|partner|peer|spouse|manager|boss|supervisor|match|closest|nearest"
)
_MAX_COLUMNS = 200
_MAX_NAME_LENGTH = 60


class NamedEnds(NamedTuple):
    columns: tuple[int, int]
    certain: bool
    """The words give a direction, as `from_id,to_id` does and `v1,v2` does not."""
    about_nodes: bool
    """The rest of the words speak of nodes, as in `id_1,id_2`."""


def _words(field: str) -> list[str]:
    words: list[str] = []
    for word in map(str.lower, _WORD.findall(field) if len(field) <= _MAX_NAME_LENGTH else ()):
        joined = _JOINED.fullmatch(word)
        words += filter(None, joined.groups()) if joined else [word]
    return words


def is_attribute(field: str) -> bool:
    """Whether a column of this name describes an edge."""
    words = _words(field) if kind_of(field) == "name" else []
    if any(map(_NODE.fullmatch, words)):  # As in `start_id`.
        words = [word for word in words if word not in ("start", "end")]
    longest = max(map(len, filter(str.isalpha, words)), default=0)  # `w1` is one, and `w_zone` not.
    return any(_ATTRIBUTE.fullmatch(word) for word in words if len(word) > 1 or longest == 1)


def named_ends(fields: list[str]) -> NamedEnds | None:
    """Find two column names that differ only as `source` does from `target`, or 1 from 2."""
    if sorted(letters := [field.lower() for field in fields[:3]]) == ["h", "r", "t"]:
        return NamedEnds((letters.index("h"), letters.index("t")), True, False)  # Of a triple.
    numbers = list(filter(is_number, fields))
    # Data frames count their unnamed columns from 0, and a pivot may have one for each year.
    if not (all(map(YEAR.fullmatch, numbers)) or (counts_up(numbers) and "0" in numbers)):
        return None
    names = [[] if is_number(field) else _words(field) for field in fields[:_MAX_COLUMNS]]
    found, present = [], {word for words in names for word in words}
    for rank, (tail_words, head_words) in enumerate(_DIRECTIONS + _COUNTERS):
        if present.isdisjoint(head_words.split()):
            continue
        heads = _rests(names, head_words)
        for words, tail in _rests(names, tail_words).items():
            head = heads.get(words, tail)
            rest = words[words[:1] == ("end",) :]  # As in MATLAB's `EndNodes_1`.
            if head == tail or any(map(_ATTRIBUTE.fullmatch, rest)):
                continue
            first = min(tail, head)
            about_nodes = bool(rest) and all(map(_NODE.fullmatch, rest))
            # After two other columns, `start,end` or `from,to` may well be times.
            others = sum(bool(names[k]) and not is_attribute(fields[k]) for k in range(first))
            if others > 1 and "level" in rest:
                continue  # pandas puts the levels of an index first.
            ends = NamedEnds((tail, head), rank < len(_DIRECTIONS), about_nodes)
            if about_nodes or ((rank == 0 or others < 2) and (ends.certain or not numbers)):
                found.append((bool(rest) and not about_nodes, rank > 0, first, ends))
    return min(found)[-1] if found else None


def _rests(names: list[list[str]], marks: str) -> dict[tuple[str, ...], int]:
    """For each name that holds one of the marks, its other words and its column."""
    rests: dict[tuple[str, ...], int] = {}
    for mark in marks.split():
        for column, words in enumerate(names):
            if mark in words:
                rests.setdefault(tuple(word for word in words if word != mark), column)
    return rests


def is_role(field: str) -> bool:
    """Whether it says what a node is, as `winner` does, or is a data frame's `V1`."""
    words = [word for word in _words(field) if word not in ("0", "1", "2", "a", "b")]
    return bool(words) and len(field) > 1 and all(map(_ROLES.fullmatch, words))


def is_thing(field: str) -> bool:
    """Whether it says what people attend or choose, as `event_1` does."""
    return any(re.fullmatch(_THINGS, word) for word in _words(field))


def names_two_sides(pair: Sequence[str]) -> bool:
    """As `userId,movieId` does."""
    return any(_SIDES.fullmatch(",".join(words)) for words in (pair, pair[::-1]))


def is_certain_header(fields: list[str]) -> bool:
    ends = named_ends(fields)
    return ends is not None and ends.certain


def speaks_of_ends(fields: list[str]) -> bool:
    """Whether these words, found in a comment, are a header."""
    ends = named_ends(fields)
    return ends is not None and (ends.certain or ends.about_nodes)


def heads_edges(top: list[str], below: list[str]) -> bool:
    """Whether `top` speaks of ends, and is not made of nodes like `node_7` in the row below."""
    shapes = [{re.sub(r"\d+|\W", "", cell) for cell in row[:2]} - {""} for row in (top, below)]
    return speaks_of_ends(top) and shapes[0].isdisjoint(shapes[1])


def numbers_neighbours(fields: list[str]) -> bool:
    """`node,n1,n2` numbers the neighbours of a node, where `id,n1,n2` numbers an edge's ends."""
    top = ",".join(fields[:3]) + ","
    return bool(_NEIGHBOURS.match(top) or _CHOICES.match(top))
