"""Which open descriptor, if any, the name of an output stands for."""

import os
import re
import sys
from contextlib import suppress

PathLike = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"/(?:dev|proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})")
_MOST_LINKS = 40


def descriptor_link(path: PathLike) -> re.Match[str] | None:
    """Follow links one at a time: the last leads from the descriptor to the file behind it."""
    name = os.fspath(path)
    for _ in range(_MOST_LINKS):
        folder = os.path.realpath(os.path.dirname(name))
        name = os.path.join(folder, os.path.basename(name))
        if (found := _DESCRIPTOR.fullmatch(name)) or not os.path.islink(name):
            return found
        name = os.path.join(folder, os.readlink(name))
    return None


def own_descriptor(path: PathLike) -> int | None:
    """The one that `path` names, or the standard stream that a shell's `>>` has opened on it."""
    if link := descriptor_link(path):
        ours = link["process"] in (None, os.path.basename(os.path.realpath("/proc/self")))
        return int(link["number"]) if ours else None
    return next((n for n in standard_streams(path) if open_flags(n) & os.O_APPEND), None)


def standard_streams(path: PathLike) -> list[int]:
    """Those of standard output and error that a shell has opened on this file."""
    found = []
    for number in (1, 2):
        with suppress(OSError):
            found += [number] * os.path.samestat(os.stat(path), os.fstat(number))
    return found


def open_flags(descriptor: int) -> int:
    if sys.platform == "win32":
        return 0
    import fcntl

    return fcntl.fcntl(descriptor, fcntl.F_GETFL)
