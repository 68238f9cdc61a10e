"""Where the edges of an edge list begin, and which two columns hold their ends."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from lowdiam.formats.delimiters import open_table
from lowdiam.formats.graphs.column_names import is_attribute, is_certain_header, named_ends
from lowdiam.formats.graphs.header_row import MAX_TITLE_ROWS, find_header, is_number_pair
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import SAMPLE_ROWS, SPACE, Row, Table, is_number, is_whole
from lowdiam.formats.text import Text, shorten

COLUMN_CHOICE = "name the two ends of an edge with --columns, such as --columns 1,2"


@dataclass(frozen=True)
class Layout:
    table: Table
    first: Row | None
    """The first edge."""
    columns: tuple[int, int]
    header: list[str] | None


def find_layout(text: Text, options: ReadOptions) -> Layout:
    chosen = _parse_columns(options.columns, text)
    names = [part.casefold() for part in chosen if not is_whole(part)]

    def has_names(fields: list[str]) -> bool:
        return set(names) <= {field.casefold() for field in fields}

    table = open_table(text, options.delimiter, has_names if names else is_certain_header)
    table = replace(table, marked_rows=_marks_begin_names(table, options.format))
    sample = list(islice(table.rows(), SAMPLE_ROWS))
    if names:
        header = next((r for r in sample[: MAX_TITLE_ROWS + 1] if has_names(r.fields)), None)
        if header is None or options.header is False:
            found = shorten(", ".join(sample[0].fields) if sample else "")
            raise text.error(f"no header has --columns {options.columns}; the first row is {found}")
    else:
        header = find_header(table, sample, options.header)
    body = [row for row in sample if header is None or row.line > header.line]
    if header and (names or not chosen) and _has_row_numbers(table, header, body):
        cause = "each row begins with its number, which the header leaves out, as R writes it"
        raise text.error(f"{cause}; name the ends by number, such as --columns 2,3", body[0].line)
    labels = header.fields if header and names else _labels(table, header, body)
    if chosen:
        folded = [label.casefold() for label in labels or ()]
        tail, head = (int(p) - 1 if is_whole(p) else folded.index(p.casefold()) for p in chosen)
        if tail == head:
            raise text.error("--columns names the same column twice")
    elif labels and (ends := named_ends(labels)):
        tail, head = ends.columns
    else:
        tail, head = 0, 1
        if body and not _first_two_are_ends(labels, body, table.delimiter):
            row = header if header and labels else body[0]
            shown = table.show(row)
            raise text.error(f"the columns of {shown} are unclear; {COLUMN_CHOICE}", row.line)
    return Layout(table, body[0] if body else None, (tail, head), labels if header else None)


def kind_of(field: str) -> str:
    if is_number(field):
        return "whole" if is_whole(field) else "number"
    return "data" if field.startswith("{") or re.match(r"\d+[-/:]\d+[-/:]", field) else "name"


def _parse_columns(option: str | None, text: Text) -> list[str]:
    if option is None:
        return []
    parts = [part.strip() for part in option.split(",")]
    if len(parts) != 2 or any(re.fullmatch("0*|[0-9]{10,}", part) for part in parts):
        raise text.error(f"--columns takes two names or two numbers from 1, not {shorten(option)}")
    return parts


def _has_row_numbers(table: Table, header: Row, body: list[Row]) -> bool:
    if not body or any(len(row.fields) != len(header.fields) + 1 for row in body):
        return False
    first = [row.fields[0] for row in body]
    _, line = next(table.text.lines(body[0].line))
    quoted = line.startswith('"') and all(map(is_whole, first)) and len(set(first)) == len(first)
    counting = len(body) > 2 and first == [str(k + 1) for k in range(len(body))]
    return len(header.fields) > 1 and (quoted or counting)


def _labels(table: Table, header: Row | None, body: list[Row]) -> list[str] | None:
    """The names of the columns, from the header or from a comment just above the first edge."""
    if header:
        fields = header.fields
        is_title = body and len(fields) != len(body[0].fields) and is_number_pair(body[0])
        worded = len(fields) == 1 or table.delimiter == SPACE
        return None if is_title and worded and not named_ends(fields) else fields
    if body and body[0].line > 1:
        _, above = next(table.text.lines(body[0].line - 1))
        fields = table.split(above.lstrip("#%/ \t")) or []
        ends = named_ends(fields) if len(fields) == len(body[0].fields) else None
        if ends and (ends.certain or ends.about_nodes):
            return fields
    return None


def _first_two_are_ends(labels: list[str] | None, body: list[Row], delimiter: str) -> bool:
    width = max(len(row.fields) for row in body)
    if width <= 2:
        return True
    # A column is of the loosest kind in it: "data", "name", "number" and "whole" sort that way.
    kinds = [
        min((kind_of(cell) for row in body for cell in row.fields[i : i + 1] if cell), default="")
        for i in range(min(width, SAMPLE_ROWS))
    ]
    rivals = [i for i in range(2, len(kinds)) if kinds[i] in kinds[:2]]
    if labels:
        described = [is_attribute(label) for label in labels] + [False] * width
        return not any(described[:2]) and all(described[i] for i in rivals)
    if kinds[0] != kinds[1]:
        return not rivals and len(set(kinds[2:])) == len(kinds[2:])
    left, middle, right = ({c for row in body for c in row.fields[i : i + 1]} for i in range(3))
    if kinds[0] == "name" and left & right and not middle & (left | right):
        return False  # `ann knows bob`
    arrows = any(re.fullmatch("[-<=>]+", cell) for cell in body[0].fields[1:2])
    # `Ann Lee Bob Ray` may be two names.
    return not (rivals and kinds[0] == "name" and (arrows or delimiter == SPACE))


def _marks_begin_names(table: Table, format: str | None) -> bool:
    """Whether `#rust,#go` is an edge. Among numbered nodes, `#3 4` is always a comment."""
    if format is not None:
        return format == "csv"
    sample = list(islice(table.rows(), SAMPLE_ROWS))
    if sample and all(is_whole(row.fields[0]) for row in sample[1:][-10:] or sample):
        return False
    doubtful = [
        Row(number, fields)
        for number, line in table.text.lines()
        if table.could_be_row(line)
        and (fields := table.split(line))
        and fields[0]
        and (not sample or len(fields) == len(sample[-1].fields))
        and not is_certain_header(fields)
    ]
    if not doubtful:
        return False
    marks = tuple({row.fields[0][0] for row in doubtful})
    if any(cell.startswith(marks) for row in doubtful + sample for cell in row.fields[1:2]):
        return True
    raise table.text.error(
        f"{table.show(doubtful[0])} could be a comment or an edge; "
        "pass --format edgelist if such lines are comments, or --format csv if they are edges",
        doubtful[0].line,
    )
