"""Faults in what the user gave us, as opposed to broken rules."""

import logging
import sys
from importlib.util import find_spec

log = logging.getLogger("lowdiam")

_EXTRAS = {"fast": ("numpy", "scipy", "numba"), "dask": ("distributed",)}


class InputError(ValueError):
    """Bad input or usage. The command line prints it and exits with status 2."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause, self.file, self.line = cause, file, line

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.line is not None:
            place.append(f"line {self.line}")
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class MissingExtra(InputError):
    """An optional dependency is needed and is not installed."""


def has_extra(extra: str) -> bool:
    """Whether the extra is installed, without paying for its import."""
    return not _lacks_room(extra) and all(find_spec(name) is not None for name in _EXTRAS[extra])


def _lacks_room(extra: str) -> bool:
    """Under so low a limit, OpenBLAS ends the process with status 1 as NumPy is imported."""
    if extra != "fast" or sys.platform == "win32":
        return False
    import resource

    return 0 <= resource.getrlimit(resource.RLIMIT_AS)[0] < 320 << 20


def install_hint(extra: str) -> str:
    if _lacks_room(extra):
        return "raise the limit on memory (ulimit -v), which leaves no room to load it"
    return f'in a clone of lowdiam, run: pip install ".[{extra}]"'


def require_extra(extra: str, purpose: str) -> None:
    if not has_extra(extra):
        raise MissingExtra(f"{purpose} needs the '{extra}' extra; {install_hint(extra)}")
