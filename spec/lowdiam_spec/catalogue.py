"""Every rule, by name."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from pkgutil import iter_modules

from . import related, rules, values
from .rule import Rule
from .values.read_only import ReadOnlyDict


def _statements() -> Iterator[tuple[str, str]]:
    for package in (values, rules, related):
        for module in iter_modules(package.__path__, f"{package.__name__}."):
            for member in vars(import_module(module.name)).values():
                if isinstance(member, Rule):
                    yield member.name, member.statement


RULES: Mapping[str, str] = ReadOnlyDict(sorted(_statements()))
"""The statement of each rule, by its stable name."""
