"""Everything that is shown of one moment. The page and the SVG only set it out."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ..identifiers import name_text
from ..network import Network
from .marks import Item


class Gauge(NamedTuple):
    """How much of a claim's allowance is used."""

    rule: str
    label: str
    used: int
    limit: int


class Row(NamedTuple):
    """A row of a scene's table, about one node."""

    node: int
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
    badges: dict[int, str] = field(default_factory=dict)
    """Short notes beside nodes."""
    caption: str = ""
    columns: tuple[str, ...] = ()
    rows: list[Row] = field(default_factory=list)
    gauges: list[Gauge] = field(default_factory=list)


def printable(text: str) -> str:
    """Spell out control characters, which XML refuses and which could reorder a line."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def node_name(network: Network, position: int) -> str:
    return printable(name_text(network.name(position)))


def node_label(network: Network, position: int) -> str:
    """Short enough to stand beside a node. It has the identifier, since the rules speak in those."""
    number = str(network.identifiers[position])
    if len(number) > 7:
        number = f"\N{HORIZONTAL ELLIPSIS}{number[-5:]}"
    if network.names is None:
        return number
    name = node_name(network, position)
    return f"{number} {name}" if len(name) <= 14 else f"{number} {name[:13]}\N{HORIZONTAL ELLIPSIS}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
