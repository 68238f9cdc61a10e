"""One look at a table: how its lines split, and what its first rows hold."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from lowdiam.formats.delimiters import open_table
from lowdiam.formats.graphs.advice import Advised, Offer
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import (
    cell_at,
    cells_in,
    counts_up,
    empty_columns,
    loosest_kind,
    plain_whole,
)
from lowdiam.formats.graphs.tables.column_names import speaks_of_ends
from lowdiam.formats.graphs.tables.frame import Frame, find_frame
from lowdiam.formats.graphs.tables.notation import ARROW
from lowdiam.formats.rows import (
    SAMPLE_ROWS,
    SPACE,
    TUPLE,
    Row,
    Table,
    content_lines,
    is_number,
    is_whole,
)
from lowdiam.formats.text import Text, shorten

_JOINER = re.compile(rf" ?(?:{ARROW}) ?|: ")
_TUPLES = re.compile(rf"{TUPLE}([ ,]{TUPLE}.*)?")
_DOUBLED = {"::": r"\d+(::[^:\s]+)+\s*", "--": r"\w+--\w+\s*"}  # MovieLens has the first.
_RUNS = 10
_NETWORKX_STAMP = re.compile(r"#.*\n# GMT \w{3} \w{3} ")


@dataclass(frozen=True)
class Sheet:
    table: Table
    options: ReadOptions
    sample: list[Row]
    """The first rows. Where `numpy.savetxt` made floats of the nodes, they are whole again."""

    @property
    def text(self) -> Text:
        return self.table.text

    @property
    def complete(self) -> bool:
        """Whether the sample is the whole table."""
        return len(self.sample) < SAMPLE_ROWS

    @cached_property
    def line_count(self) -> int:
        return sum(block.count("\n") for block in self.text.blocks)

    def rows(self) -> Iterator[Row]:
        """All rows, without a title that is narrower than they are."""
        width = min((len(row.fields) for row in self.sample[-3:]), default=0)
        # A row of a matrix may end in empty cells, but its labels do not.
        width = max([width, *(len(row.fields) for row in self.sample[1:3] if not row.fields[0])])
        for row in self.sample[:3]:
            worded = len(row.fields) == 1 or self.table.delimiter == SPACE
            titled = worded and len(row.fields) < width - 1 and not any(map(is_whole, row.fields))
            if not titled or any(row.fields[0] in other.fields[1:] for other in self.sample):
                return self.table.rows(row.line)
        return self.table.rows()

    def without_margin(self) -> "Sheet":
        """For a table that does not begin in a spreadsheet's first column."""
        if not self.sample or any(row.fields[0] for row in self.sample):
            return self
        return self._from(empty_columns(row.fields for row in self.table.rows()))

    def without_row_numbers(self) -> "Sheet":
        """For a matrix whose labels were a column of a data frame, and so come after its index."""
        rows = [row.fields for row in self.sample]
        if not self.frame or len(rows) < 4 or not counts_up([row[0] for row in rows[1:]]):
            return self
        (corner, *top), side = self.frame.header.fields[1:], cells_in(rows[1:], 1)
        if is_number(corner) or self.frame.header != self.sample[0]:
            return self
        labels = all(map(is_number, top)) or loosest_kind(side) == "name" or set(top) >= set(side)
        return self._from(1) if labels and len(set(side)) == len(rows) - 1 else self

    def _from(self, column: int) -> "Sheet":
        sample = [Row(line, fields[column:]) for line, fields in self.sample]
        margin = self.table.margin + column
        return replace(self, table=replace(self.table, margin=margin), sample=sample)

    def spread(self, start: int) -> list[list[str]]:
        """Runs of rows from all parts of the table, as a sorted one misleads at its top."""
        if self.complete:
            return [fields for line, fields in self.sample if line >= start]
        blocks = list(self.text.blocks_from(start))
        lines = "".join(blocks[:: 1 + len(blocks) // _RUNS]).split("\n")
        firsts = range(0, len(lines), max(SAMPLE_ROWS, len(lines) // _RUNS))
        runs = (line for k in firsts for line in lines[k : k + SAMPLE_ROWS])
        table = self.table
        return [row for line in runs if not table.is_comment(line) and (row := table.split(line))]

    @cached_property
    def frame(self) -> Frame | None:
        if not self.sample or self.options.header is False:
            return None
        return find_frame(self.table, self.sample[0], self.sample[1:])


def is_stamped(text: Text) -> bool:
    """Whether it has the comments with which networkx begins an adjacency list."""
    return bool(text.blocks and _NETWORKX_STAMP.match(text.blocks[0]))


def look_at(text: Text, options: ReadOptions) -> Sheet:
    table = _split(text, options)
    sample = list(islice(table.rows(), SAMPLE_ROWS))
    if not is_stamped(text) and _marks_begin_names(table, sample, options.format):
        table = replace(table, marked_rows=True)
        sample = list(islice(table.rows(), SAMPLE_ROWS))
    if sample and plain_whole(first := sample[-1].fields[0]) != first:
        sample = [Row(line, list(map(plain_whole, fields))) for line, fields in sample]
    return Sheet(table, options, sample)


def chosen_columns(options: ReadOptions, text: Text) -> list[str]:
    """The two parts of --columns, or none."""
    if (option := options.columns) is None:
        return []
    parts = [part.strip() for part in option.split(",")]
    if len(parts) != 2 or any(re.fullmatch("0*|[0-9]{10,}", part) for part in parts):
        raise text.error(f"--columns takes two names or two numbers from 1, not {shorten(option)}")
    return parts


def has_names(chosen: list[str], fields: list[str]) -> bool:
    names = {part.casefold() for part in chosen if not is_whole(part)}
    return names <= {field.casefold() for field in fields}


def _split(text: Text, options: ReadOptions) -> Table:
    chosen = chosen_columns(options, text)
    content = (line for _, line in content_lines(text))
    lines = list(islice(content, SAMPLE_ROWS)) if options.delimiter is None else []
    for mark, row in _DOUBLED.items():
        if lines and all(re.fullmatch(row, line) for line in lines):
            return Table(text, mark)
    if lines and (joiner := _joiner(lines)) and not _may_count_words(chosen, lines, joiner):
        return Table(text, joiner)
    if lines and not chosen:
        if all(map(_TUPLES.fullmatch, lines)) and re.search(r"\)[ ,]\(", "".join(lines)):
            return Table(text, SPACE, tuples=True)
        for delimiter in "\t;,|":  # In an adjacency list, most rows may be a lone node.
            lone = {line for line in lines if delimiter not in line}
            listed = (cell for line in lines for cell in line.split(delimiter)[1:])
            if 2 * len(lone) >= len(lines) and not lone.isdisjoint(listed):
                return Table(text, delimiter)
    if all(map(is_whole, chosen)):
        return open_table(text, options.delimiter, speaks_of_ends)
    return open_table(text, options.delimiter, lambda fields: has_names(chosen, fields))


def _joiner(lines: list[str]) -> str | None:
    """The arrow or dash in `Ann Lee -> Bob`, provided that nothing follows the second end."""
    if not (match := _JOINER.search(lines[-1])) or re.search(r'[\t,;|"{]', "".join(lines)):
        return None
    rows = [line.split(match[0]) for line in lines]
    if any(len(row) != 2 for row in rows):
        return None
    cells = [line.split() for line in lines]
    numeric = all(cell == "-" or is_number(cell) for row in cells for cell in row)
    if numeric and len({tuple(cell == "-" for cell in row) for row in cells}) > 2:
        return None  # In a matrix, a dash is no edge.
    tails, heads = ({end.strip() for end in ends} for ends in zip(*rows, strict=True))
    before, after = (max(end.count(SPACE) for end in ends) for ends in (tails, heads))
    if before and tails & heads:
        return match[0]
    weights = before and all(map(is_number, heads))  # As in `ann bob: 3`.
    stamped = not heads.isdisjoint(tail.partition(SPACE)[2] for tail in tails)  # `9:30 ann -> bob`
    return match[0] if after <= before and not (weights or stamped) else None


def _may_count_words(chosen: list[str], lines: list[str], joiner: str) -> bool:
    """`1,3` does in `a - b`, and `1,2` in `a b - note`, but that never makes a node of the mark."""
    if set(chosen) != {"1", "2"}:
        return bool(chosen)
    tails, heads = ({line.split(joiner)[k].strip() for line in lines} for k in (0, 1))
    return all(SPACE in tail for tail in tails) and tails.isdisjoint(heads)


def _marks_begin_names(table: Table, sample: list[Row], format: str | None) -> bool:
    """Whether `#rust,#go` is an edge. Among numbered nodes, `#3 4` is always a comment."""
    if format in ("csv", "edgelist"):
        return format == "csv"
    if sample and all(is_whole(plain_whole(row.fields[0])) for row in sample[1:][-10:] or sample):
        return False
    doubtful = [
        Row(number, fields)
        for number, line in table.text.lines()
        if table.could_be_row(line)
        and (fields := table.split(line))
        and fields[0]
        and (not sample or len(fields) == len(sample[-1].fields))
        and not speaks_of_ends(fields)
    ]
    if not doubtful:
        return False
    marks = tuple({row.fields[0][0] for row in doubtful})
    if any(cell_at(row.fields, 1).startswith(marks) for row in doubtful + sample):
        return True
    if format is not None:
        return False
    raise Advised(
        table.text,
        doubtful[0].line,
        f"{table.show(doubtful[0])} could be a comment or an edge",
        Offer("--format edgelist", "; pass {} if such lines are comments"),
        Offer("--format csv", "; pass {} if they are edges"),
        Offer("--format two-mode", "; pass {} if it heads a two-mode matrix"),
    )
