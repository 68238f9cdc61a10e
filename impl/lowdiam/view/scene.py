"""Everything that is shown of one moment. The page and the SVG only set it out."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple
from unicodedata import bidirectional

from ..model.identifiers import name_text
from ..model.network import Network
from ..model.printable import printable
from .bits import Bit
from .marks import Item

Positions = Mapping[int, int]
"""The position of each identifier."""


class Gauge(NamedTuple):
    """How much of a claim's allowance is used."""

    rule: str
    label: str
    used: int
    limit: int


class Row(NamedTuple):
    """A row of a scene's table, about one node."""

    node: int
    swatch: str
    """The layer in which the picture draws that node."""
    cells: tuple[str, ...]


class Fact(NamedTuple):
    """What there is to say about one node. Nodes are positions."""

    role: str
    root: int | None = None
    parent: int | None = None
    depth: int | None = None
    first_depth: int | None = None


@dataclass
class Scene:
    title: str
    text: str
    marks: defaultdict[str, set[Item]] = field(default_factory=lambda: defaultdict(set))
    """By layer."""
    facts: dict[int, Fact] = field(default_factory=dict)
    terminals: set[int] = field(default_factory=set)
    bit: Bit | None = None
    """The one that colours the terminals, inside a phase."""
    badges: dict[int, str] = field(default_factory=dict)
    """Short notes beside nodes."""
    caption: str = ""
    note: str = ""
    """How to read the table."""
    columns: tuple[str, ...] = ()
    rows: list[Row] = field(default_factory=list)
    gauges: list[Gauge] = field(default_factory=list)


def node_name(network: Network, position: int) -> str:
    return printable(name_text(network.name(position)))


def node_labels(network: Network, position: int) -> tuple[str, str]:
    """A full and a short one, to stand beside a node. Both have the identifier, as messages do."""
    number, name = str(network.identifiers[position]), node_name(network, position)
    differs = number != name
    if is_cut := len(number) > 7:
        number = f"\N{HORIZONTAL ELLIPSIS}{number[-5:]}"
    if not name.isdigit():
        return f"{number} {shortened(name)}", number
    # A second number is easily taken for the identifier, so it is shown only beside a cut one.
    return f"{number} ({shortened(name)})" if is_cut and differs else number, number


def shortened(name: str) -> str:
    """A name to stand among other text. One that runs from right to left must not reorder that."""
    name = name if len(name) <= 14 else f"{name[:13]}\N{HORIZONTAL ELLIPSIS}"
    if {"R", "AL", "AN"}.isdisjoint(map(bidirectional, name)):
        return name
    return f"\N{FIRST STRONG ISOLATE}{name}\N{POP DIRECTIONAL ISOLATE}"
