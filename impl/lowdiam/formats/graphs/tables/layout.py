"""Where the edges of an edge list could begin, and which two columns could hold their ends."""

from collections.abc import Iterator
from dataclasses import dataclass

from lowdiam.formats.graphs.tables.cells import empty_columns
from lowdiam.formats.graphs.tables.column import columns_of
from lowdiam.formats.graphs.tables.column_names import (
    is_role,
    named_ends,
    names_two_sides,
    speaks_of_ends,
)
from lowdiam.formats.graphs.tables.end_columns import (
    FIRST_TWO,
    Choices,
    end_columns,
    hold_all_nodes,
)
from lowdiam.formats.graphs.tables.frame import are_numbered, find_frame, over_date_and_time
from lowdiam.formats.graphs.tables.header_row import (
    MAX_TITLE_ROWS,
    comment_above,
    find_headers,
    is_number_pair,
)
from lowdiam.formats.graphs.tables.sheet import Sheet, chosen_columns, has_names
from lowdiam.formats.graphs.tables.weighing import Evidence
from lowdiam.formats.rows import SPACE, Row, Table, is_number, is_whole
from lowdiam.formats.text import shorten


@dataclass(frozen=True)
class Layout:
    table: Table
    body: list[Row]
    """The first edges."""
    header: Row | None
    labels: list[str] | None
    """The names of the columns, if the header gives them and is not a mere title."""
    columns: tuple[int, int]
    evidence: Evidence
    doubtful_header: Row | None = None
    """The row that could be a header as well as an edge."""
    doubtful_columns: bool = False
    """Whether the header, once settled, would leave the columns open."""


def find_layouts(sheet: Sheet) -> Iterator[Layout]:
    table, sample, options = sheet.table, sheet.sample, sheet.options
    chosen = chosen_columns(options, sheet.text)
    by_name = not all(map(is_whole, chosen))
    headers = [_named_header(sheet, chosen)] if by_name else find_headers(sheet)
    taken: list[tuple[int, int]] = []
    for header in headers:
        body = [row for row in sample if header is None or row.line > header.line]
        labels = header.fields if header and by_name else _labels(table, header, body)
        if frame := header and find_frame(table, header, body):
            labels = frame.header.fields
        elif labels and body:
            labels = over_date_and_time(table, labels, body[0]) or labels
        if chosen:
            folded = [label.casefold() for label in labels or ()]
            tail, head = (int(p) - 1 if is_whole(p) else folded.index(p.casefold()) for p in chosen)
            if tail == head:
                raise sheet.text.error("--columns names the same column twice")
            choices = {(tail, head): Evidence.USUAL}
        else:
            # The first bar of a Markdown table leaves an empty column.
            empty = empty_columns([labels or [], *(row.fields for row in body)])
            margin = max(frame.margin if frame else 0, empty)
            choices = _ends(sheet, labels or [], body, margin)
        unsure = max(choices.values(), default=0) < Evidence.USUAL
        if not header:
            taken = [columns for columns in choices if choices[columns] >= Evidence.USUAL]
        elif taken and unsure:
            # A doubt about the columns must not silence that about the header.
            likely = len(body) > 2 or any(map(is_role, header.fields[:2]))
            choices = dict.fromkeys(choices or taken[:1], Evidence.HINTED) if likely else choices
            if likely and taken[0] in choices:
                choices[taken[0]] = Evidence.USUAL
        doubtful = headers[-1] if len(headers) > 1 else None
        for columns, evidence in choices.items():
            evidence = min(evidence, Evidence.USUAL) if doubtful else evidence
            named = header and labels
            yield Layout(table, body, header, named, columns, evidence, doubtful, unsure)


def _named_header(sheet: Sheet, chosen: list[str]) -> Row:
    top = sheet.sample[: MAX_TITLE_ROWS + 1]
    header = next((row for row in top if has_names(chosen, row.fields)), None)
    if header is None or sheet.options.header is False:
        found = shorten(", ".join(top[0].fields) if top else "")
        cause = f"no header has --columns {sheet.options.columns}; the first row is {found}"
        raise sheet.text.error(cause)
    return header


def _ends(sheet: Sheet, labels: list[str], body: list[Row], margin: int) -> Choices:
    labels, width = labels[margin:], max((len(row.fields) for row in body), default=0) - margin
    ends = named_ends(labels)
    if ends and (speaks_of_ends(labels) or min(ends.columns) < 2):
        choices = {ends.columns: Evidence.CLEAR if ends.certain else Evidence.USUAL}
    elif width <= 2 or names_two_sides(labels[:2]):
        choices = {FIRST_TWO: Evidence.USUAL}
    else:
        rows = [row[margin:] for row in sheet.spread(body[0].line)]
        columns = columns_of(rows, [] if are_numbered(labels) else labels, width)
        choices = end_columns(columns, sheet.table.delimiter == SPACE, ends and ends.columns)
        if not choices and hold_all_nodes(rows, FIRST_TWO, named=False):
            choices = {FIRST_TWO: Evidence.POSSIBLE}
    return {(i + margin, j + margin): evidence for (i, j), evidence in choices.items()}


def _labels(table: Table, header: Row | None, body: list[Row]) -> list[str] | None:
    """The names of the columns, from the header or from a comment just above the first edge."""
    if header:
        fields = header.fields
        unlike = body and (is_number_pair(body[0]) or any(map(is_number, fields[:2])))
        is_title = unlike and len(fields) != len(body[0].fields)
        worded = len(fields) == 1 or table.delimiter == SPACE
        return None if is_title and worded and not named_ends(fields) else fields
    above = comment_above(table, body[0]) if body else []
    return above if speaks_of_ends(above) else None
