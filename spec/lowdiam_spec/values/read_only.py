"""A mapping that cannot be changed, and that other libraries still take for a `dict`."""

from typing import NoReturn, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class ReadOnlyDict(dict[Key, Value]):
    """pandas reads a `MappingProxyType` as a list of its keys, and `json` refuses one."""

    __slots__ = ()

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("this mapping is read-only; its copy() is a plain dict")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[object, ...]:
        # By default, `pickle` and `copy` would fill an empty one item by item.
        return type(self), (dict(self),)
