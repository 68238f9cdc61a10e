"""Messages as bits. Only the bits cross an edge, so their number is the size of a message."""

import pickle
from collections.abc import Sequence
from operator import index
from typing import Any, Protocol, TypeVar

Message = TypeVar("Message")


def as_integer(value: Any, what: str) -> int:
    """Python's own `int`. NumPy's have a fixed width, so that a shift or a sum loses bits."""
    if getattr(value, "dtype", None) == "bool" and not value.shape:
        return int(value)
    try:
        return index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None


class Encoding(Protocol[Message]):
    """A string of bits is a number and a length: `(0b0101, 4)`."""

    def encode(self, message: Message, /) -> tuple[int, int]: ...

    def decode(self, value: int, length: int, /) -> Message: ...


class Fields:
    """Tuples `(kind, field, ...)` of non-negative integers, each field of a fixed width.

    The `k`-th argument lists the widths of kind `k`. So `Fields([], [6, 1])` writes `(0,)` in one
    bit and `(1, 40, 0)` in eight: the kind takes as few bits as tell the kinds apart.
    """

    def __init__(self, *layouts: Sequence[int]) -> None:
        self._layouts = {
            kind: tuple(as_integer(width, "a width") for width in widths)
            for kind, widths in enumerate(layouts)
        }
        if any(width < 0 for widths in self._layouts.values() for width in widths):
            raise ValueError(f"a width must not be negative, but the layouts are {layouts}")
        self._tag_bits = (len(layouts) - 1).bit_length()

    def encode(self, message: tuple[int, ...], /) -> tuple[int, int]:
        value, length = message[0] if len(message) else -1, self._tag_bits
        if type(value) is not int:
            value = as_integer(value, f"the kind of the message {message}")
        widths = self._layouts.get(value)
        if widths is None or len(widths) != len(message) - 1:
            raise ValueError(f"the message {message} matches no layout")
        for place, width in enumerate(widths, 1):
            if type(field := message[place]) is not int:
                field = as_integer(field, f"field {place} of the message {message}")
            if field >> width:
                raise ValueError(f"field {place} of the message {message} is not {width} bits")
            value = value << width | field
            length += width
        return value, length

    def decode(self, value: int, length: int, /) -> tuple[int, ...]:
        value, length = index(value), index(length) - self._tag_bits
        message = [value >> length]
        for width in self._layouts[message[0]]:
            length -= width
            message.append(value >> length & (1 << width) - 1)
        return tuple(message)


class Pickled:
    """Any value that `pickle` takes. It is far from compact, so it is meant for LOCAL."""

    def encode(self, message: object, /) -> tuple[int, int]:
        data = pickle.dumps(message, protocol=5)
        return int.from_bytes(data), 8 * len(data)

    def decode(self, value: int, length: int, /) -> Any:
        return pickle.loads(value.to_bytes(length // 8))


def encoded(encoding: Encoding[Any], message: object) -> tuple[int, int]:
    """The value and the length as Python's integers, since NumPy's overflow without a word."""
    value, length = encoding.encode(message)
    value, length = index(value), index(length)
    if value >> length:
        raise ValueError(f"the encoding of {message!r} is not the {length} bits it claims")
    return value, length
