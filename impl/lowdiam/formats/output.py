"""Output files appear whole or not at all, and never replace an input.

A device, a pipe or an open descriptor is a stream: it is written in place, and keeps what it held.
"""

import bz2
import gzip
import lzma
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from io import TextIOWrapper
from itertools import product
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, BinaryIO, TextIO

from ..model.errors import InputError, log
from ..model.printable import printable
from .descriptors import PathLike as PathLike
from .descriptors import descriptor_link, open_flags, own_descriptor, standard_streams
from .unpack import display_name

_PACKERS: dict[str, Callable[[BinaryIO], Any]] = {
    ".gz": lambda file: gzip.GzipFile("", "wb", 6, file, mtime=0),
    ".bz2": lambda file: bz2.BZ2File(file, "wb"),
    ".xz": lambda file: lzma.LZMAFile(file, "wb"),  # noqa: SIM115 (closed by `_as_text`)
}


def check_outputs(outputs: Iterable[PathLike | None], inputs: Iterable[PathLike | None]) -> None:
    """Refuse, before any work is done, an output that would clash or cannot be written."""
    if not (wanted := [path for path in outputs if path is not None]):
        return
    taken = {_identity(path): "an input" for path in inputs if path is not None}
    for path in wanted:
        name = os.fspath(path)
        if name == "-":
            raise InputError("an output must be a file; --json prints to standard output")
        if (identity := _identity(path)) in taken:
            raise InputError(f"this file is also {taken[identity]}; choose another name", name)
        taken[identity] = "another output"
        with _reported(path):
            _check_writable(name)
            if not is_stream(path):
                # Permissions do not tell of a read-only disk, or of a folder such as /proc.
                with _draft(path):
                    pass


def check_printing(inputs: Iterable[PathLike | None]) -> None:
    """Refuse to print into an input. After a shell's `>`, it would pass for an empty file."""
    hit: dict[int, PathLike] = {}
    for path, number in product(filter(None, inputs), (1, 2)):
        with suppress(OSError):
            status = _status(path)
            if stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.fstat(number)):
                hit[number] = path
    if 2 in hit:  # The refusal must not go there either.
        os.dup2(os.open(os.devnull, os.O_WRONLY) if 1 in hit else 1, 2)
    for number, path in hit.items():
        stream = "standard output" if number == 1 else "standard error"
        cause = f"{stream} is redirected to this input; choose another file"
        raise InputError(cause, display_name(path))


def is_stream(path: PathLike) -> bool:
    """Whether writing adds to what is there, and does not replace it."""
    special = os.path.exists(path) and not os.path.isfile(path)
    return special or descriptor_link(path) is not None or own_descriptor(path) is not None


def output_ending(path: PathLike, of_streams: str) -> str:
    """The ending that chooses the format. A name such as `/dev/stdout` has none of its own."""
    ending = Path(path).suffix.lower()
    return of_streams if not ending and is_stream(path) else ending


def check_folder(path: PathLike) -> None:
    """Refuse a folder that can neither be written to nor made, and make nothing."""
    folder = Path(os.path.realpath(path))
    nearest = next(each for each in (folder, *folder.parents) if os.path.exists(each))
    with _reported(path):
        TemporaryFile(dir=nearest).close()


@contextmanager
def atomic_write(path: PathLike) -> Iterator[TextIO]:
    """Write UTF-8 text beside `path`, and move it into place only if all goes well."""
    with _reported(path):
        _check_writable(os.fspath(path))
        if is_stream(path):
            with _open_stream(path) as raw, _as_text(raw.fileno(), path) as stream:
                yield stream
            return
        target = os.path.realpath(path)  # Now, as the working folder may change meanwhile.
        with _draft(path) as raw:
            _copy_permissions(path, raw.name)
            with _as_text(raw.fileno(), path) as stream:
                yield stream
            os.fsync(raw.fileno())
            raw.close()
            if standard_streams(target):
                lost = "what is printed to this file is lost, as an output replaces it; use >>"
                log.warning("%s: %s", printable(os.fspath(path)), lost)
            os.replace(raw.name, target)


def _status(path: PathLike) -> os.stat_result:
    return os.fstat(0) if path == "-" else os.stat(path)


def _identity(path: PathLike) -> object:
    """The same for every name of one file: links, and a redirected standard input."""
    try:
        status = _status(path)
    except OSError:
        resolved = os.path.realpath(path)
        return _identity(resolved) if os.path.exists(resolved) else resolved
    if stat.S_ISCHR(status.st_mode) or stat.S_ISSOCK(status.st_mode):
        return object()  # A terminal or /dev/null holds nothing to lose, so it clashes with none.
    return status.st_dev, status.st_ino


def _check_writable(name: str) -> None:
    if (number := own_descriptor(name)) is not None:
        with suppress(OSError):
            if open_flags(number) & (os.O_WRONLY | os.O_RDWR):
                return
        raise InputError(f"descriptor {number} is not open for writing", name)
    if not name:
        raise InputError("the name of an output is empty")
    if os.path.isdir(name) or os.path.basename(name) in ("", ".", ".."):
        raise InputError("this is a folder, not a file", name)
    folder = os.path.dirname(os.path.realpath(name))
    try:
        status = os.stat(name)
    except (FileNotFoundError, NotADirectoryError):
        # `realpath` leads `missing/../name` to a file that none of these checks would see.
        astray = os.path.lexists(os.path.realpath(name))
        if astray or not all(map(os.path.isdir, (folder, os.path.dirname(name) or "."))):
            raise InputError("the folder for this file does not exist", name) from None
        return
    # Replacing a file needs no right to write it, and root has every right; so look at the mode.
    effective = os.access in os.supports_effective_ids
    if not status.st_mode & 0o222 or not os.access(name, os.W_OK, effective_ids=effective):
        raise InputError("this file is read-only; choose another name, or make it writable", name)
    if stat.S_ISSOCK(status.st_mode):
        raise InputError("this is a socket, not a file", name)
    sticky = not is_stream(name) and os.stat(folder).st_mode & stat.S_ISVTX
    if sticky and os.geteuid() not in (0, status.st_uid, os.stat(folder).st_uid):
        raise InputError("in this folder only a file's owner may replace it", name)


def _open_stream(path: PathLike) -> BinaryIO:
    if (number := own_descriptor(path)) is None:
        return open(path, "ab")
    for printed in (sys.stdout, sys.stderr):  # What was printed earlier comes first.
        with suppress(AttributeError, OSError, ValueError):
            printed.flush()
    # Opening it by name would give a second position in the file, and the two would overwrite.
    return open(number, "wb", closefd=False)


@contextmanager
def _draft(path: PathLike) -> Iterator[BinaryIO]:
    """A new file beside `path`. It is removed on leaving, unless it has been moved."""
    draft = Path(os.path.realpath(path)).with_name(f".lowdiam-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as raw:
            yield raw
    except OSError as error:
        if error.filename == str(draft) and error.filename2 is None:
            cause = f"cannot create a file in its folder: {error.strerror}"
            raise InputError(cause, os.fspath(path)) from error
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def _copy_permissions(old: PathLike, new: str) -> None:
    """So far as we may: only root can give a file away, and some disks have no modes."""
    with suppress(OSError):
        status = os.stat(old)
        os.chmod(new, stat.S_IMODE(status.st_mode))
        if sys.platform != "win32":
            os.chown(new, -1 if os.geteuid() else status.st_uid, status.st_gid)


@contextmanager
def _reported(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror or error}", os.fspath(path)) from error


@contextmanager
def _as_text(descriptor: int, path: PathLike) -> Iterator[TextIO]:
    """Compressed if the name says so. All is flushed on leaving, and the file stays open."""
    with open(descriptor, "wb", closefd=False) as raw:
        pack = _PACKERS.get(Path(path).suffix.lower())
        packed = pack(raw) if pack else raw
        with TextIOWrapper(packed, "utf-8", "backslashreplace", newline="") as stream:
            yield stream
