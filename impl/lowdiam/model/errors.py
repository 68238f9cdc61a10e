"""Faults in what the user gave us, as opposed to broken rules."""

import logging
from importlib.util import find_spec

from .room import has_room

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
    return _is_installed(extra) and (extra != "fast" or has_room())


def _is_installed(extra: str) -> bool:
    return all(find_spec(name) is not None for name in _EXTRAS[extra])


def install_hint(extra: str) -> str:
    if extra == "fast" and _is_installed(extra) and not has_room():
        return "raise the limit on memory (ulimit -v or -d), which leaves no room to load it"
    return f'in a clone of lowdiam, run: pip install ".[{extra}]"'


def require_extra(extra: str, purpose: str) -> None:
    if not has_extra(extra):
        raise MissingExtra(f"{purpose} needs the '{extra}' extra; {install_hint(extra)}")
