"""The bytes of a file or of standard input, unpacked if they are compressed."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from typing import TYPE_CHECKING, cast

from lowdiam.model.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

Source = str | os.PathLike[str]
"""A path, or `-` for standard input."""

CHUNK_BYTES = 1 << 18
# Real graphs, results and traces pack by a factor well under 100; decompression bombs by 1,000.
FREELY_UNPACKED_BYTES = 1 << 28
MAX_PACKING_RATIO = 200

_HEAD_BYTES = 10
_TAR_HEAD_BYTES = 512
# The oldest kind has no mark, but octal numbers after the name.
_TAR = rb"(?=.{0,256}\0).{257}ustar[\0 ]|[^\0].{99}[0-7 \0]{48}[0-7 ]{6}\0 "
_CONTAINER = re.compile(rb"PK\x03\x04|PK\x05\x06|\x93NUMPY|" + _TAR, re.DOTALL)
# Without the index, the header `0,1` of unnamed columns would be taken for an edge.
_TO_CSV = "write its edges as CSV, as with pandas.{}(path).to_csv('edges.csv')"
_NOT_TEXT = {
    rb"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    _TAR: "a tar archive; take the file out of it first",
    rb"\xd0\xcf\x11\xe0": "an Office document; save it as CSV",
    rb"\x28\xb5\x2f\xfd": "packed with zstd; unpack it, or use gzip, bzip2 or xz",
    rb"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    rb"Rar!\x1a": "a RAR archive; unpack it first",
    rb"PAR1[\x00-\x08\x15]": "a Parquet file; " + _TO_CSV.format("read_parquet"),
    rb"ARROW1\0": "an Arrow or Feather file; " + _TO_CSV.format("read_feather"),
    rb"\x93NUMPY": "a NumPy array; give the file itself, or write it with numpy.savetxt",
    rb"\x89HDF": "an HDF5 file; write its edges as CSV",
    rb"\xe2\x9b\xbe gt": "graph-tool's own format; save the graph as GraphML",
    rb"SQLite format 3\0": "an SQLite database; write its edges as CSV",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file; use scipy.io.loadmat, then scipy.io.mmwrite",
    rb"RDX[23]\n|X\n\0\0\0[\x02\x03]": "data saved by R; write its edges with write.csv",
    rb"\x80[\x02-\x05]": "a Python pickle, which could run code; write the graph as GraphML",
    rb"%PDF-\d|\x89PNG|\xff\xd8\xff": "a picture or a PDF document",
}


def display_name(source: Source) -> str:
    """What messages call the source."""
    name = os.fspath(source)
    return "standard input" if name == "-" else name


@contextmanager
def open_bytes(source: Source) -> Iterator[Iterator[bytes]]:
    """Give the content in chunks. Every fault in opening or reading it is an `InputError`."""
    with open_packed(source) as packed:
        yield refuse_binary(packed.chunks(), packed.name)


def refuse_binary(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Pass the chunks on, unless the first shows a kind of file that is not text."""
    for head in chunks:
        for magic, kind in _NOT_TEXT.items():
            if re.match(magic, head, re.DOTALL):
                raise InputError(f"this is {kind}", name)
        yield head
        yield from chunks


def peek(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start for `is_container`, and all the chunks."""
    head = b""
    while len(head) < _TAR_HEAD_BYTES and (chunk := next(chunks, b"")):
        head += chunk
    return head, chain([head], chunks)


def is_container(head: bytes) -> bool:
    """Whether a file that begins so is an archive or holds NumPy's arrays."""
    return _CONTAINER.match(head) is not None


@contextmanager
def open_packed(source: Source) -> Iterator["Packed"]:
    name = display_name(source)
    with ExitStack() as stack:
        try:
            if os.fspath(source) != "-":
                stream: io.BufferedIOBase = stack.enter_context(open(source, "rb"))
            elif sys.stdin is None:
                raise InputError("it is closed", name)
            else:
                stream = cast(io.BufferedIOBase, sys.stdin.buffer)
            packed = Packed(stream, name)
        except OSError as error:
            raise _unreadable(error, name) from None
        yield packed


class Packed(io.RawIOBase):
    """A stream whose first bytes have been looked at. Pipes cannot seek back to them."""

    def __init__(
        self, stream: io.BufferedIOBase, name: str, archive: "Packed | None" = None
    ) -> None:
        self._stream, self.name, self._archive = stream, name, archive
        self.head = self._unread = stream.read(_HEAD_BYTES)
        self.consumed = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        view = memoryview(buffer)
        data = self._unread + self._stream.read1(max(0, len(view) - len(self._unread)))
        data, self._unread = data[: len(view)], data[len(view) :]
        view[: len(data)] = data
        self.consumed += len(data)
        return len(data)

    def check_size(self, unpacked: int) -> None:
        """Packing within an archive counts against the size of the archive."""
        packed = (self._archive or self).consumed
        if unpacked > max(FREELY_UNPACKED_BYTES, MAX_PACKING_RATIO * packed):
            raise InputError(
                f"it unpacks to over {MAX_PACKING_RATIO} times its size, which is the limit; "
                "if that is right, unpack it first",
                self.name,
            )

    def chunks(self) -> Iterator[bytes]:
        stream, damage = _unpacker(self)
        size = 0
        try:
            while chunk := stream.read(CHUNK_BYTES):
                size += len(chunk)
                self.check_size(max(size, self.consumed))
                yield chunk
        except EOFError:
            raise InputError("the compressed file is cut off", self.name) from None
        except damage as error:
            raise InputError(f"the compressed file is damaged ({error})", self.name) from None
        except OSError as error:
            raise _unreadable(error, self.name) from None


def _unpacker(
    packed: Packed,
) -> tuple[io.RawIOBase | io.BufferedIOBase, tuple[type[Exception], ...]]:
    """The unpacked stream, and the exceptions by which it reports damage."""
    if packed.head.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        return gzip.GzipFile(fileobj=io.BufferedReader(packed)), (gzip.BadGzipFile, zlib.error)
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", packed.head):
        import bz2

        return bz2.BZ2File(io.BufferedReader(packed)), (OSError,)
    if packed.head.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.LZMAFile(io.BufferedReader(packed)), (lzma.LZMAError,)
    return packed, ()


def _unreadable(error: OSError, name: str) -> InputError:
    return InputError(f"cannot be read: {(error.strerror or str(error)).lower()}", name)
