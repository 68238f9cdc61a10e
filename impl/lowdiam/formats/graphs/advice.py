"""Refusals that name an option, which is shown only after it has led to a graph."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from logging import LogRecord
from threading import get_ident
from typing import Any, NamedTuple

from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError, log


class Offer(NamedTuple):
    flags: str
    clause: str
    """Its part of the message, with `{}` for the flags. The rest must read well without it."""

    def __str__(self) -> str:
        return self.clause.format(self.flags)


DROP = "--missing drop"
DROP_OFFER = Offer(DROP, "; {} leaves such edges out")
TWO_MODE_OFFER = Offer(
    "--format two-mode", "; if its rows and columns are different nodes, pass {}"
)


class Advised(InputError):
    """Whoever can read the file again turns this into a plain error with `tried`."""

    def __init__(self, text: Text, line: int | None, *parts: str | Offer) -> None:
        super().__init__(_joined(parts), text.name, line)
        self.parts = parts

    def tried(self, gives_graph: Callable[[str], bool]) -> InputError:
        kept = (part for part in self.parts if isinstance(part, str) or gives_graph(part.flags))
        return InputError(_joined(kept), self.file, self.line)


def _joined(parts: Iterable[str | Offer]) -> str:
    return "".join(map(str, parts))


def with_flags(options: ReadOptions, flags: str) -> ReadOptions:
    fields: dict[str, Any] = {}
    for flag in flags.split("--")[1:]:
        name, _, value = flag.strip().partition(" ")
        fields[name.removeprefix("no-")] = value.strip("'") or not name.startswith("no-")
    return replace(options, **fields)


@contextmanager
def without_warnings() -> Iterator[None]:
    """What a trial would say is not about the user's own run."""
    trying = get_ident()

    def is_heard(_: LogRecord) -> bool:
        return get_ident() != trying

    log.addFilter(is_heard)
    try:
        yield
    finally:
        log.removeFilter(is_heard)
