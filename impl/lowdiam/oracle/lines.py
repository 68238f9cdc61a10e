"""A file as runs of whole lines, so that its first line can choose how the rest is read."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

from ..formats.text import decode_blocks
from ..formats.unpack import Source, display_name, open_bytes


@contextmanager
def open_blocks(source: Source) -> Iterator[Iterator[str]]:
    """Each line ends in a line feed, the last one too."""
    with open_bytes(source) as chunks:
        yield decode_blocks(chunks, display_name(source), None, "surrogateescape")


def first_line(blocks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The first line that is not blank, stripped, and all the blocks again."""
    blank = 0
    for block in blocks:
        if rest := block.lstrip():
            return rest[: rest.index("\n")].rstrip(), chain(["\n" * blank, block], blocks)
        blank += block.count("\n")
    return "", iter(())
