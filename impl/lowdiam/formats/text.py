"""The one place where bytes become lines: encodings, byte-order marks and line ends."""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain

from lowdiam.formats.unpack import (
    Packed,
    Source,
    display_name,
    is_container,
    open_bytes,
    peek,
    refuse_binary,
)
from lowdiam.model.errors import InputError

MAX_LINE_LENGTH = 1 << 30
MAX_HELD_LENGTH = 1 << 32

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["'](?!(?i:utf))([\w.-]+)""")
_UNDECODED = re.compile("[\udc80-\udcff]")
_NAME_ENCODING = "name the file's encoding, such as --encoding cp1252 for Western Windows"


@contextmanager
def open_text(source: Source, encoding: str | None = None) -> Iterator[Iterator[str]]:
    """Stream the lines of a file, without their ends. A byte-order mark overrides `encoding`."""
    with open_bytes(source) as chunks:
        blocks = decode_blocks(chunks, display_name(source), encoding, "strict")
        yield chain.from_iterable(map(_split, blocks))


@dataclass(frozen=True)
class Text:
    """A whole file, held so that it can be read twice even when it came down a pipe."""

    name: str
    blocks: tuple[str, ...]
    """Runs of whole lines, each line ended by a line feed."""

    def rewritten(self, change: Callable[[str], str]) -> "Text":
        """With `change` applied to each block. It must keep every line in its place."""
        return Text(self.name, tuple(map(change, self.blocks)))

    def blocks_from(self, line: int) -> Iterator[str]:
        skip = line - 1
        for block in self.blocks:
            if not skip:
                yield block
            elif (count := block.count("\n")) <= skip:
                skip -= count
            else:
                yield block.split("\n", skip)[-1]
                skip = 0

    def lines(self, start: int = 1) -> Iterator[tuple[int, str]]:
        """Numbered lines, from line `start`."""
        return numbered(self.blocks_from(start), start)

    def line(self, number: int) -> str:
        """A line that is known to exist."""
        return next(self.lines(number))[1]

    def recoded(self, encoding: str | None) -> "Text":
        """This text if it was UTF-8; otherwise its bytes read in `encoding`, where one is given."""
        if encoding is None or not any(map(_UNDECODED.search, self.blocks)):
            return self
        raw = (block.encode("utf-8", "surrogateescape") for block in self.blocks)
        return Text(self.name, tuple(decode_blocks(raw, self.name, encoding, "strict")))

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.name, line)

    def normal_name(self, name: str) -> str:
        """A node name from this file in NFC, provided that all its bytes were understood."""
        if name.isascii():
            return name
        if _UNDECODED.search(name):
            line = next((number for number, line in self.lines() if name in line), None)
            shown = shorten(_UNDECODED.sub("?", name))
            raise self.error(f"the name {shown} is not UTF-8; {_NAME_ENCODING}", line)
        return unicodedata.normalize("NFC", name)


def read_text(source: Source, encoding: str | None = None) -> Text:
    """Read a file whole. Bytes that are not UTF-8 matter only if `normal_name` meets them."""
    with open_bytes(source) as chunks:
        return decode_text(chunks, display_name(source), encoding)


def content_of(packed: Packed, encoding: str | None) -> Text | bytes:
    """An archive stays bytes. It is held whole, as a zip archive lists its files at the end."""
    head, chunks = peek(packed.chunks())
    if not is_container(head):
        return decode_text(refuse_binary(chunks, packed.name), packed.name, encoding)
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > MAX_HELD_LENGTH:
            raise InputError(f"longer than the limit of {MAX_HELD_LENGTH:,} bytes", packed.name)
    return bytes(data)


def decode_text(chunks: Iterator[bytes], name: str, encoding: str | None) -> Text:
    blocks, length = [], 0
    for block in decode_blocks(chunks, name, encoding, "strict" if encoding else "surrogateescape"):
        length += len(block)
        if length > MAX_HELD_LENGTH:
            raise InputError(f"longer than the limit of {MAX_HELD_LENGTH:,} characters", name)
        blocks.append(block)
    return Text(name, tuple(blocks))


def shorten(value: str) -> str:
    """Quote a piece of a file for a message."""
    return repr(value if len(value) <= 60 else value[:57] + "...")


def numbered(blocks: Iterable[str], start: int = 1) -> Iterator[tuple[int, str]]:
    return enumerate(chain.from_iterable(map(_split, blocks)), start)


def _split(block: str) -> list[str]:
    return block.split("\n")[:-1]


def decode_blocks(
    chunks: Iterator[bytes], name: str, given: str | None, errors: str
) -> Iterator[str]:
    """Runs of whole lines, each line ended by a line feed. `given` is the user's encoding."""
    head = next(chunks, b"")
    encoding = _encoding(head, given, name)
    decoder = codecs.getincrementaldecoder(encoding)(errors if encoding == "utf-8" else "strict")
    line, length = 1, 0
    unended: list[str] = []
    try:
        for piece in _with_line_feeds(_decode(chain([head], chunks), decoder)):
            if "\0" in piece:
                line += piece.count("\n", 0, piece.index("\0"))
                raise InputError("this is not text: it holds a zero byte", name, line)
            ended, feed, rest = piece.rpartition("\n")
            if feed:
                line += piece.count("\n")
                block, unended, length = "".join([*unended, ended, feed]), [], 0
                yield _without_marks(block)
            unended.append(rest)
            length += len(rest)
            if length > MAX_LINE_LENGTH:
                limit = f"{MAX_LINE_LENGTH:,} characters"
                raise InputError(f"the line is longer than the limit of {limit}", name, line)
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            before = error.object[: error.start].decode(encoding, "replace")
            line += len(re.findall("\r\n?|\n", before))
        cause = f"this is not {encoding.upper()} text, or is cut off; {_NAME_ENCODING}"
        raise InputError(cause, name, line) from None
    # DOS tools end a file with Ctrl-Z.
    if last := "".join(unended).removesuffix("\x1a"):
        yield _without_marks(last + "\n")


def _decode(chunks: Iterable[bytes], decoder: codecs.IncrementalDecoder) -> Iterator[str]:
    yield from map(decoder.decode, chunks)
    yield decoder.decode(b"", final=True)


def _with_line_feeds(pieces: Iterable[str]) -> Iterator[str]:
    """Turn CR, CRLF and CRCRLF (CRLF written in Windows text mode) into LF."""
    held = ""
    for piece in pieces:
        piece, held = held + piece, ""
        if "\r" in piece:
            cut = len(piece) - piece.endswith("\r") - piece.endswith("\r\r")
            piece, held = piece[:cut], piece[cut:]
            piece = piece.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        yield piece
    yield "\n" * len(held)


def _without_marks(block: str) -> str:
    """Files that were joined have a byte-order mark at the start of each part."""
    return block if block.isascii() else block.lstrip("\ufeff").replace("\n\ufeff", "\n")


def _encoding(head: bytes, given: str | None, name: str) -> str:
    declared = _XML_ENCODING.match(head)
    named = given or (declared[1].decode() if declared else "utf-8")
    try:
        io.TextIOWrapper(io.BytesIO(), named)  # Unlike codecs.lookup, this refuses "hex".
    except LookupError:
        raise InputError(f"unknown encoding {named!r}; {_NAME_ENCODING}", name) from None
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero half of each digit, space and line end.
    even, odd = head[0:512:2].count(0), head[1:512:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + len(head[:512]) // 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    return codecs.lookup(named).name
