"""Messages as bits. Only the bits cross an edge, so their number is the size of a message."""

import pickle
from collections.abc import Sequence
from typing import Any, Protocol, TypeVar

Message = TypeVar("Message")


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
        self._layouts = {kind: tuple(widths) for kind, widths in enumerate(layouts)}
        self._tag_bits = (len(layouts) - 1).bit_length()

    def encode(self, message: tuple[int, ...], /) -> tuple[int, int]:
        value, length = message[0] if message else -1, self._tag_bits
        widths = self._layouts.get(value)
        if widths is None or len(widths) != len(message) - 1:
            raise ValueError(f"the message {message} matches no layout")
        for place, width in enumerate(widths, 1):
            if message[place] >> width:
                raise ValueError(f"field {place} of the message {message} is not {width} bits")
            value = value << width | message[place]
            length += width
        return value, length

    def decode(self, value: int, length: int, /) -> tuple[int, ...]:
        length -= self._tag_bits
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
