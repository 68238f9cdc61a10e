"""Open the files that hold a claim. Their content tells what kind it is."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain

from ..formats.answers.events import is_of_a_log
from ..formats.answers.json_values import json_values
from ..formats.text import Text, numbered
from ..formats.unpack import Source, display_name
from ..model.claims import Claim
from ..model.errors import InputError
from ..model.network import Network
from ..model.places import Place
from .lines import first_line, open_blocks
from .logs.reading import LogReader, begins_a_log, read_events, read_logs
from .reading import expect_end, json_objects, read_claim
from .tabular import read_array, read_table

_OBJECT = re.compile(r'\n[ \t]*(?:\[\s*)?\{\s*"')
_ARRAY = re.compile(r"\n[ \t]*\[\s*(?:-?\d+|null|true|false)\s*,")


@contextmanager
def open_claims(
    sources: Sequence[Source],
    network: Network,
    encoding: str | None = None,
    kind: str | None = None,
) -> Iterator[Claim]:
    """One file may hold any claim. Several are the parts of an event log.

    `kind` says what a table or labels mean, where they do not say so themselves.
    """
    if len(sources) != 1:
        yield read_logs(sources, network)
        return
    with open_blocks(sources[0]) as blocks:
        yield read_text_claim(blocks, display_name(sources[0]), network, encoding, kind)


def read_text_claim(
    blocks: Iterator[str], file: str, network: Network, encoding: str | None, kind: str | None
) -> Claim:
    first, blocks = first_line(blocks)
    if not first:
        raise InputError("the file is empty", file, 1)
    if not first.startswith(("{", "[")):
        return _table("".join(blocks), file, network, encoding, kind)
    if begins_a_log(first):
        reader = LogReader()
        reader.add_file(blocks, file, network)
        return reader.log()
    lines = numbered(blocks)
    values = (
        json_values(lines, file) if first.startswith("[") else json_objects(network, lines, file)
    )
    line, head = next(values)
    if isinstance(head, list):
        expect_end(values, file)
        return read_array(head, Text(file, ()), line, network, kind)
    values = chain([(line, head)], values)
    if isinstance(head, dict) and is_of_a_log(head):
        return read_events((Place(file, line), value) for line, value in values)
    return read_claim(values, file)


def _table(text: str, file: str, network: Network, encoding: str | None, kind: str | None) -> Claim:
    # Lines of JSON could pass for labels, so look for them first.
    if "{" in text:
        _refuse_banner(text, file, _OBJECT)
    try:
        return read_table(Text(file, (text,)).recoded(encoding), network, kind)
    except InputError:
        _refuse_banner(text, file, _ARRAY)
        raise


def _refuse_banner(text: str, file: str, json: re.Pattern[str]) -> None:
    if found := json.search(text):
        first = text.count("\n", 0, len(text) - len(text.lstrip())) + 1
        start = text.count("\n", 0, found.start()) + 2
        cause = f"this is not JSON, which begins on line {start:,}; remove what stands above that"
        raise InputError(cause, file, first) from None
