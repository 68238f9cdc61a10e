"""How nodes get their identifiers."""

import random
import reprlib
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from numbers import Integral
from typing import Any, Literal, NamedTuple, TypeVar, cast

from .errors import InputError

Ids = Literal["auto", "rank", "random"] | Mapping[Any, int]
"""A scheme, or each node's identifier by name."""

SCHEMES = ("auto", "rank", "random")

Value = TypeVar("Value")


class Arrangement(NamedTuple):
    """Nodes in identifier order, as a `Network` holds them."""

    identifiers: Sequence[int]
    names: Sequence[Hashable] | None
    position: Sequence[int]
    """Where each of the given names went."""


def arrange(names: Sequence[Hashable], ids: Ids, seed: int) -> Arrangement:
    assigned = assign(names, ids, seed)
    order = sorted(range(len(assigned)), key=assigned.__getitem__)
    position = [0] * len(order)
    for new, old in enumerate(order):
        position[old] = new
    identifiers, ordered = [assigned[k] for k in order], [names[k] for k in order]
    plain = all(type(name) is int for name in ordered) and ordered == identifiers
    return Arrangement(identifiers, None if plain else ordered, position)


def assign(names: Sequence[Hashable], ids: Ids, seed: int) -> Sequence[int]:
    """The identifier of each name, in the order of `names`."""
    if isinstance(ids, Mapping):
        return _given(names, ids)
    if not isinstance(ids, str) or ids not in SCHEMES:
        series = hasattr(ids, "to_dict")
        found = f"a {type(ids).__name__}; use ids.to_dict()" if series else reprlib.repr(ids)
        raise InputError(f"ids must be auto, rank, random or a mapping, not {found}")
    numbers = [number for number in map(as_identifier, names) if number is not None]
    numeric = len(numbers) == len(names)
    if numeric and ids == "auto":
        return numbers
    keys: Sequence[Any] = numbers if numeric else [_sort_key(name) for name in names]
    assigned = [0] * len(names)
    for position, number in zip(
        sorted(range(len(names)), key=keys.__getitem__), ranks(len(names), ids, seed), strict=True
    ):
        assigned[position] = number
    return assigned


def ranks(count: int, scheme: str, seed: object) -> Sequence[int]:
    """The identifiers `0..count-1`, in the order in which the sorted names receive them."""
    if scheme != "random":
        return range(count)
    shuffled = list(range(count))
    random.Random(whole_seed(seed)).shuffle(shuffled)
    return shuffled


def whole_seed(seed: object) -> int:
    """A result records its seed as an integer, so no other could be used to repeat the run."""
    if not isinstance(seed, Integral):
        raise InputError(f"seed must be an integer, not {reprlib.repr(seed)}")
    return int(seed)


def plain_number(value: Value) -> Value:
    """NumPy's integers as Python's, as they neither seed `random` nor go into JSON."""
    if isinstance(value, Integral) and not isinstance(value, bool):
        return cast(Value, int(value))
    return value


def as_identifier(value: object) -> int | None:
    """`value` as a plain int, if it is a non-negative integer. NumPy's count; booleans do not."""
    if type(value) is not int:
        if not isinstance(value, Integral) or isinstance(value, bool):
            return None
        value = int(value)
    return value if value >= 0 else None


def name_text(name: Hashable) -> str:
    """A name as text that is the same in every process, as far as its type allows."""
    return name if isinstance(name, str) else _stable_text(name, top=True)


def _stable_text(name: Hashable, top: bool = False) -> str:
    if isinstance(name, frozenset):  # its own order depends on the hash seed
        return "{" + ", ".join(sorted(map(_stable_text, name))) + "}"
    if type(name) is tuple:
        return "(" + ", ".join(map(_stable_text, name)) + ("," if len(name) == 1 else "") + ")"
    if isinstance(name, Integral) and not isinstance(name, bool):
        return str(int(name))
    text = str(name) if top else repr(name)
    # The default text holds a memory address. Such nodes tie, and keep the graph's order.
    return f"<{type(name).__name__}>" if text == object.__repr__(name) else text


def _sort_key(name: Hashable) -> tuple[str, str, str]:
    text = name_text(name)
    return unicodedata.normalize("NFC", text), type(name).__name__, text


def _given(names: Sequence[Hashable], ids: Mapping[Any, int]) -> list[int]:
    owner: dict[int, Hashable] = {}
    for name in names:
        if name not in ids:
            raise InputError(f"node {name!r} is given no identifier")
        number = as_identifier(ids[name])
        if number is None:
            raise InputError(
                f"the identifier of node {name!r} must be a non-negative integer, not {ids[name]!r}"
            )
        if number in owner:
            raise InputError(
                f"identifier {number} is repeated: nodes {owner[number]!r} and {name!r} have it"
            )
        owner[number] = name
    return list(owner)
