"""Results as tables with a row for each node."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

from lowdiam_spec import Identifier

from ..formats.table import pairs_of
from ..formats.text import Text, shorten
from ..identifiers import name_text
from ..network import Network
from .claims import Clusters, Coloring, Header, IndependentSet, ListedCluster

_INTEGER = re.compile(r"-?[0-9]{1,4000}")
_NO_CLUSTER = {"", "-1"}
_NODE_WORDS = {"node", "vertex", "id", "node_id", "name"}
_VALUE_WORDS = {"cluster", "cluster_id", "color", "colour", "in_set"}
_FLAGS = {"1": True, "true": True, "0": False, "false": False}


def read_table(text: Text, network: Network) -> Clusters | IndependentSet | Coloring:
    """The header says what the table is. Without one it is `node,cluster`."""
    words = _header_words(text)
    color = next((word for word in ("color", "colour") if word in words), None)
    if "in_set" in words:
        rows = _column(text, network, "in_set")
        chosen = [v for line, v, cell in rows if _flag(text, line, cell)]
        return IndependentSet(Header(), chosen)
    if color and not words & {"cluster", "cluster_id"}:
        rows = _column(text, network, color)
        return Coloring(Header(), [(v, _integer(text, line, cell)) for line, v, cell in rows])
    color_cell = {line: cell for line, _, cell in pairs_of(text, ("node", color))} if color else {}
    colors: dict[int, dict[str, list[Identifier]]] = {} if color else {0: {}}
    unclustered = []
    for line, v, label in _column(text, network, "cluster"):
        if label in _NO_CLUSTER:
            unclustered.append(v)
        else:
            number = _integer(text, line, color_cell[line]) if color else 0
            colors.setdefault(number, {}).setdefault(label, []).append(v)
    listed = [list(map(ListedCluster, colors[number].values())) for number in sorted(colors)]
    if unclustered:
        # A table may leave unclustered nodes out, so only those that it lists can be wrong.
        mentioned = {v for each in listed for c in each for v in c.nodes}.union(unclustered)
        unclustered += [Identifier(v) for v in network.identifiers if v not in mentioned]
    return Clusters(Header(), listed, color is not None, unclustered or None)


def _header_words(text: Text) -> set[str]:
    for _, line in islice(text.lines(), 20):
        words = set(re.findall(r"\w+", line.casefold()))
        if words & _NODE_WORDS and words & _VALUE_WORDS and line.lstrip()[0] not in "#%":
            return words
    return set()


def _column(text: Text, network: Network, name: str) -> Iterator[tuple[int, Identifier, str]]:
    """Nodes are identifiers, unless some are not numbers and the graph has names."""
    rows = list(pairs_of(text, ("node", name)))
    by_name = None
    if network.names is not None and not all(key.isdecimal() for _, key, _ in rows):
        names = (unicodedata.normalize("NFC", name_text(each)) for each in network.names)
        by_name = dict(zip(names, network.identifiers, strict=True))
    for line, key, cell in rows:
        if by_name is not None:
            if key not in by_name:
                raise text.error(f"the graph has no node named {shorten(key)}", line)
            yield line, Identifier(by_name[key]), cell
        elif _INTEGER.fullmatch(key) and int(key) >= 0:
            yield line, Identifier(int(key)), cell
        else:
            cause = f"expected JSON, or a node,{name} table, but {shorten(key)} is no identifier"
            raise text.error(cause, line)


def _integer(text: Text, line: int, cell: str) -> int:
    if not _INTEGER.fullmatch(cell):
        raise text.error(f"a colour is an integer, not {shorten(cell)}", line)
    return int(cell)


def _flag(text: Text, line: int, cell: str) -> bool:
    if cell.casefold() not in _FLAGS:
        raise text.error(f"in_set is 1 or 0, not {shorten(cell)}", line)
    return _FLAGS[cell.casefold()]
