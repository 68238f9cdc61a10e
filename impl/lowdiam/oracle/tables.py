"""Results as tables with a row for each node."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

from lowdiam_spec import Identifier

from ..formats.delimiters import open_table
from ..formats.rows import is_whole
from ..formats.table import KEY_WORDS, header_words, pairs_of
from ..formats.text import Text, shorten
from ..identifiers import name_text
from ..network import Network
from .claims import Clusters, Coloring, Header, IndependentSet, ListedCluster
from .fields import DECIMAL

_COLOR = re.compile(r"(-?[0-9]{1,4000})(\.0)?")
_NO_CLUSTER = {"", "-1", "-1.0", "na", "n/a", "#n/a", "<na>", "nan", "none", "null", "\\n"}
"""How lowdiam, scikit-learn, R, spreadsheets, pandas and databases write "none"."""
_FLAGS = {"1": True, "true": True, "0": False, "false": False}
_MEANINGS = {
    **dict.fromkeys(["cluster", "clusterid"], "cluster"),
    **dict.fromkeys(["color", "colour", "colorid", "colourid"], "color"),
    "inset": "in_set",
}

Cell = tuple[int, Identifier, str]
"""A line, its node and one of its fields."""


def read_table(text: Text, network: Network) -> Clusters | IndependentSet | Coloring:
    """The header says what the table is. Without one it is `node,cluster`."""
    words = _columns(text)
    node = dict(_nodes(text, network, words))

    def column(meaning: str) -> list[Cell]:
        rows = pairs_of(text, (words["node"], words[meaning]))
        return [(line, node[line], cell) for line, _, cell in rows]

    header = Header(names=_other_names(network, column("name")) if "name" in words else {})
    if "in_set" in words:
        chosen = [v for line, v, cell in column("in_set") if _flag(text, line, cell)]
        return IndependentSet(header, chosen)
    if "cluster" not in words:
        return Coloring(header, [(v, _color(text, line, c)) for line, v, c in column("color")])
    colored = "color" in words
    color_cell = {line: cell for line, _, cell in column("color")} if colored else {}
    colors: dict[int, dict[str, list[Identifier]]] = {} if colored else {0: {}}
    unclustered = []
    for line, v, label in column("cluster"):
        if label.casefold() in _NO_CLUSTER:
            unclustered.append(v)
        else:
            number = _color(text, line, color_cell[line]) if colored else 0
            colors.setdefault(number, {}).setdefault(label, []).append(v)
    listed = [list(map(ListedCluster, colors[number].values())) for number in sorted(colors)]
    if unclustered:
        # A table may leave unclustered nodes out, so only those that it lists can be wrong.
        mentioned = set(node.values())
        unclustered += [Identifier(v) for v in network.identifiers if v not in mentioned]
    return Clusters(header, listed, colored, unclustered or None)


def _is_header(fields: list[str]) -> bool:
    named = not _MEANINGS.keys().isdisjoint(header_words(fields))
    return named and len(fields) > 1 and not any(map(is_whole, fields))


def _columns(text: Text) -> dict[str, str]:
    """The header's word for each column that means something here."""
    sample = list(islice(open_table(text, None, _is_header).rows(), 10))
    header = next((row for row in sample if _is_header(row.fields)), None)
    if header is None:
        if wide := next((row for row in sample if len(row.fields) > 2), None):
            cause = "expected JSON, or a table; one of over two columns needs a header"
            raise text.error(f"{cause}, such as node,cluster,color", wide.line)
        return {"node": "node", "cluster": "cluster"}
    words = header_words(header.fields)
    found = {_MEANINGS[word]: word for word in words if word in _MEANINGS}
    others = [word for word in words if word and word not in _MEANINGS]
    keys = [word for word in KEY_WORDS if word in others] or others * (len(others) == 1)
    if not keys:
        raise text.error("the header must name a column 'node'", header.line)
    return {"node": keys[0], **found} | ({"name": "name"} if "name" in keys[1:] else {})


def _nodes(text: Text, network: Network, words: dict[str, str]) -> Iterator[tuple[int, Identifier]]:
    """The node of each line. It is given by identifier, or by name where that is clearly so."""
    key, value, *_ = words.values()
    rows = [(line, cell) for line, cell, _ in pairs_of(text, (key, value))]
    names = {} if network.names is None else {name: v for v, name in _names(network).items()}
    numbers = all(DECIMAL.fullmatch(cell) for _, cell in rows)
    if names and (key == "name" or not numbers):
        for line, cell in rows:
            if cell not in names:
                raise text.error(f"the graph has no node named {shorten(cell)}", line)
            yield line, Identifier(names[cell])
        return
    # Integer names were renumbered on request, so there the identifiers are surely meant.
    doubt = "name" not in words and key != "identifier" and not all(map(DECIMAL.fullmatch, names))
    doubt = doubt and all(cell in names for _, cell in rows)
    for line, cell in rows:
        if not DECIMAL.fullmatch(cell):
            cause = f"expected JSON, or a table of nodes, but {shorten(cell)} is no identifier"
            raise text.error(cause, line)
        if doubt and names[cell] != int(cell):
            cause = f"{cell} names one node and is the identifier of another"
            raise text.error(f"{cause}; head the column 'name' or 'identifier'", line)
        yield line, Identifier(int(cell))


def _names(network: Network) -> dict[int, str]:
    """Each identifier's name, as a cell gives it back."""
    texts = (name_text(network.name(k)) for k in range(network.node_count))
    cells = (unicodedata.normalize("NFC", text).strip() for text in texts)
    return dict(zip(network.identifiers, cells, strict=True))


def _other_names(network: Network, stated: list[Cell]) -> dict[int, str]:
    """The stated names that are not the graph's, but for white space and a formula's guard."""
    names = _names(network)
    return {
        v: cell
        for _, v, cell in stated
        if cell
        and v in names
        and names[v].split() not in (cell.split(), cell.removeprefix("'").split())
    }


def _color(text: Text, line: int, cell: str) -> int:
    if not (number := _COLOR.fullmatch(cell)):
        raise text.error(f"a colour is an integer, not {shorten(cell)}", line)
    return int(number[1])


def _flag(text: Text, line: int, cell: str) -> bool:
    if cell.casefold() not in _FLAGS:
        raise text.error(f"in_set is 1 or 0, not {shorten(cell)}", line)
    return _FLAGS[cell.casefold()]
