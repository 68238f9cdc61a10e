"""What a program may be asked."""

from dataclasses import dataclass
from fractions import Fraction

from lowdiam_spec import BitOrder, Parameters

from ..model.errors import InputError
from ..model.identifiers import as_identifier

MAX_NODES, MAX_BITS = 100_000, 31
_MAX_TRACE_BYTES = 100 << 20


@dataclass(frozen=True)
class Limits:
    bit_order: BitOrder = BitOrder.MSB
    epsilon: Fraction = Fraction(1, 2)
    max_bits: int = MAX_BITS
    vary: bool = False
    """Whether the bit order and epsilon may be others than these two."""

    max_nodes: int = MAX_NODES

    def __post_init__(self) -> None:
        object.__setattr__(self, "bit_order", BitOrder(self.bit_order))
        for name in ("max_nodes", "max_bits"):
            if not (limit := as_identifier(given := getattr(self, name))):
                raise InputError(f"{name} must be a whole number of at least 1, not {given!r}")
            object.__setattr__(self, name, limit)

    def allow(self, nodes: int, given: Parameters) -> bool:
        usual = (given.bit_order, given.epsilon) == (self.bit_order, self.epsilon)
        return (self.vary or usual) and nodes <= self.max_nodes and given.bits <= self.max_bits


def trace_bytes(nodes: int, bits: int) -> int:
    """About the size of the forests in a trace, which is most of what an answer costs."""
    return nodes * bits * (2 * bits // 3 + 8)


def is_affordable(nodes: int, bits: int) -> bool:
    return trace_bytes(nodes, bits) <= _MAX_TRACE_BYTES
