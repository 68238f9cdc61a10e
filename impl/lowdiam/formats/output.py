"""Output files appear whole or not at all, and never replace an input."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal, TextIO

from ..errors import InputError

PathLike = str | os.PathLike[str]


def check_outputs(outputs: Iterable[PathLike | None], inputs: Iterable[PathLike | None]) -> None:
    """Refuse, before any work is done, an output that would clash or cannot be written."""
    taken = {_identity(path): "an input" for path in inputs if path is not None}
    for path in outputs:
        if path is None:
            continue
        name, folder = os.fspath(path), os.path.dirname(os.path.realpath(path))
        if name == "-":
            raise InputError("an output must be a file; --json prints to standard output")
        if (identity := _identity(path)) in taken:
            raise InputError(f"this file is also {taken[identity]}; choose another name", name)
        if os.path.isdir(path):
            raise InputError("this is a folder, not a file", name)
        if not os.path.isdir(folder):
            raise InputError("the folder for this file does not exist", name)
        taken[identity] = "another output"


def _identity(path: PathLike) -> object:
    """The same for every name of one file: links, and a redirected standard input."""
    try:
        status = os.fstat(0) if path == "-" else os.stat(path)
    except OSError:
        return os.path.realpath(path)
    return status.st_dev, status.st_ino


@contextmanager
def atomic_write(path: PathLike) -> Iterator[TextIO]:
    """Write UTF-8 text beside `path`, and move it into place only if all goes well."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".lowdiam-{secrets.token_hex(6)}.tmp")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device must be written to, not replaced.
            with _open(path, "w") as stream:
                yield stream
            return
        with _open(draft, "x") as stream:
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror or error}", os.fspath(path)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _open(path: PathLike, mode: Literal["w", "x"]) -> TextIO:
    return open(path, mode, encoding="utf-8", errors="backslashreplace", newline="")
