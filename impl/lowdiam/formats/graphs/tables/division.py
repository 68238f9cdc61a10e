"""The first rows as one mark divides them into nodes and lists, before any list is split."""

import re
from functools import cached_property

from lowdiam.formats.graphs.tables.cells import cells_in
from lowdiam.formats.graphs.tables.column_names import LIST_HEADING, heads_edges
from lowdiam.formats.graphs.tables.notation import Notation
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row

_BRACKETS = re.compile(r"\[.*\]|\{[^:]*\}|set\(\)")
_TUPLE = re.compile(r"\([^()]*\)")


class Division:
    """The very first row may be a header."""

    def __init__(self, notation: Notation, sample: list[Row]) -> None:
        self.notation, self.sample = notation, sample
        self.top = self.sample[0].fields
        self.body = [row.fields for row in self.sample[1:] or self.sample]
        self.nodes, self.widths = [row[0] for row in self.body], set(map(len, self.body))
        self.headed = heads_edges(self.top, self.body[0])
        rows = self.body if self.headed else [self.top, *self.body]
        self.seconds = set(cells_in(rows, 1))
        self.unique, self.narrow = len(set(self.nodes)) == len(self.nodes), max(self.widths) <= 2
        rests = [" ".join(row[1:]).strip() for row in self.body]
        # Tuples of one length are as often names or places.
        uneven = len({rest.rstrip(",)").count(",") for rest in rests}) > 1
        tuples = uneven and "(" not in self.nodes[0] and all(map(_TUPLE.fullmatch, rests))
        self.bracketed = tuples or all(map(_BRACKETS.fullmatch, rests))

    @cached_property
    def leaders(self) -> set[str]:
        """In a large graph, the neighbours in the first rows have their own rows far below."""
        likely = self.notation.delimiter or self.explicit or not re.search("[,;| ]", self.nodes[0])
        further = likely and self.unique and len(self.sample) == SAMPLE_ROWS
        return {row.fields[0] for row in (self.notation.divided() if further else self.sample)}

    @property
    def tears(self) -> bool:
        """Whether the mark ends no node, as it falls first, after a tab or within brackets."""
        nodes = "".join(self.nodes)
        unclosed = any(nodes.count(a) > nodes.count(b) for a, b in ("[]", "{}"))
        return unclosed or "\t" in nodes or not nodes

    @property
    def explicit(self) -> bool:
        """Whether the punctuation or the header says that a list follows each node."""
        if self.notation.delimiter:
            return self.bracketed or (self.narrow and LIST_HEADING.match(self.top[-1]) is not None)
        # In `1,2,note: x` and `1 2 {}`, the mark is within an edge's data.
        in_nodes = set("".join(self.nodes))
        marked = self.notation.explicit or (self.bracketed and SPACE not in in_nodes)
        return marked and in_nodes.isdisjoint("\t,;|")

    def known_unsplit(self, rivalled: bool) -> float:
        """The share of the whole cells that have rows: as an edge list, or as plain lists."""
        if rivalled and len(self.top) > max(self.widths) and self.leaders.issuperset(self.top):
            return 0  # The first row, which the widths leave out, lists a star.
        optional = len(self.widths) == 2 and self.notation.delimiter not in (None, SPACE)
        if min(self.widths) > 1 and (self.is_table or self.headed or optional):
            cells = self.seconds
        elif self.notation.delimiter and not (rivalled or self.narrow):
            cells = {cell for row in self.sample for cell in row.fields[1:]}
        else:
            return 0
        return len(cells & self.leaders) / len(cells)

    @property
    def is_table(self) -> bool:
        if self.notation.delimiter == SPACE:  # Unlike `1: 2,3` and `1 [2,3]`.
            return self.widths == {2} and not (self.bracketed or self.nodes[0].endswith(":"))
        return self.notation.delimiter is not None and len(self.widths) == 1 < min(self.widths)

    def outranks(self, other: "Division") -> bool:
        """Whether the other's mark is more likely part of the names in these columns."""
        whole = max(self.widths) > 1 and all(row[1:] or SPACE not in row[0] for row in self.body)
        firm = self.notation.delimiter not in (None, SPACE) and whole
        differs = other.notation.delimiter != self.notation.delimiter
        unheaded = len(self.top) == 1 < len(other.top)  # The top row has only the other's mark.
        return (
            differs
            and not unheaded
            and (self.is_table or (firm and other.notation.delimiter == SPACE))
        )
