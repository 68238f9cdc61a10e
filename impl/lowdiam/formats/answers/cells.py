"""Which node a cell of a table means."""

import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property

from lowdiam_spec import Identifier

from ...model.identifiers import assign, name_text
from ...model.network import Network
from ..text import Text, shorten
from .fields import DECIMAL
from .sheet import NOTHING

Cells = Iterator[tuple[int, str]]
"""Each with its line."""


def comparable(name: Hashable) -> str:
    return unicodedata.normalize("NFC", name_text(name))


class NodeCells:
    def __init__(self, text: Text, network: Network) -> None:
        self.text, self.network = text, network

    @cached_property
    def name_of(self) -> dict[int, str]:
        network = self.network
        return {v: comparable(network.name(k)) for k, v in enumerate(network.identifiers)}

    @cached_property
    def named(self) -> dict[str, int]:
        """By names as a cell gives them back. It is empty where names are identifiers."""
        if self.network.names is None:
            return {}
        return {name.strip(): v for v, name in self.name_of.items()}

    def in_order(self) -> list[Identifier]:
        """By number, or by sorted name, whichever identifiers the nodes were given."""
        identifiers, names = self.network.identifiers, self.network.names
        ranks = identifiers if names is None else assign(names, "rank", 0)
        return [Identifier(v) for _, v in sorted(zip(ranks, identifiers, strict=True))]

    def are_names(self, lines: Sequence[int], cells: Sequence[str], headed: str | None) -> bool:
        """Nodes are identifiers unless they are clearly names. `headed` may say which."""
        names = self.named
        if not names:
            return False
        if headed == "name" or not all(map(DECIMAL.fullmatch, cells)):
            return True
        # Integer names were renumbered on request, so there the identifiers are surely meant.
        doubt = headed is None and not all(map(DECIMAL.fullmatch, names))
        if doubt and all(cell in names for cell in cells):
            for line, cell in zip(lines, cells, strict=True):
                if names[cell] != int(cell):
                    cause = f"{cell} names one node and is the identifier of another"
                    raise self.text.error(f"{cause}; head the column 'name' or 'identifier'", line)
        return False

    def node(self, line: int, cell: str, by_name: bool) -> Identifier:
        if not cell:
            raise self.text.error("the node is missing", line)
        if by_name:
            if cell not in self.named:
                raise self.text.error(f"the graph has no node named {shorten(cell)}", line)
            return Identifier(self.named[cell])
        if not DECIMAL.fullmatch(cell):
            cause = f"expected JSON, or a table of nodes, but {shorten(cell)} is no identifier"
            raise self.text.error(cause, line)
        return Identifier(int(cell))

    def parent(self, line: int, cell: str, by_name: bool) -> Identifier | None:
        if cell.casefold() in NOTHING and not (by_name and cell and cell in self.named):
            return None
        if not by_name and not DECIMAL.fullmatch(cell):
            raise self.text.error(f"a parent is a node or is empty, not {shorten(cell)}", line)
        return self.node(line, cell, by_name)

    def stated_names(self, nodes: Sequence[Identifier], cells: Cells) -> dict[int, str]:
        """A name column, spelt as in the graph but for white space and a formula's guard."""
        own, stated = self.name_of, dict[int, str]()
        loosely: dict[str, str] = {}
        rows = list(cells)
        # An empty cell states nothing, unless it is the only one and a node has the empty name.
        blank = "" in self.named and sum(not cell for _, cell in rows) == 1
        for v, (line, cell) in zip(nodes, rows, strict=True):
            if not cell and not blank:
                continue
            spellings = (_squeezed(cell), _squeezed(cell.removeprefix("'")))
            if v in own and _squeezed(own[v]) in spellings:
                name = own[v]
            else:
                loosely = loosely or {_squeezed(each): each for each in own.values()}
                name = next((loosely[each] for each in spellings if each in loosely), cell)
                name = own[self.named[cell]] if cell in self.named else name
            if stated.setdefault(v, name) != name:
                raise self.text.error(f"node {v} has another name in an earlier row", line)
        return {} if stated.items() <= own.items() else stated


def _squeezed(name: str) -> str:
    return " ".join(name.split())
