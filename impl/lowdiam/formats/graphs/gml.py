"""GML: nested lists of keys and values. A node's `id` is its name."""

import html
import re
from collections.abc import Iterator

from lowdiam.formats.graphs.missing import settle_labels
from lowdiam.formats.graphs.nodes import MAX_NESTING, DeclaredEdges, coordinates
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_TOKEN = re.compile(r'"[^"]*"|#.*|[^\s\[\]"]+|[\[\]"\n]')
_KEY = re.compile(r"[^\W\d]\S*")
_OPEN, _CLOSE = "[", "]"
_RECORDS = (("graph", "node"), ("graph", "edge"))
_NOT_DATA = {"source", "target", "id", "key"}


def read_gml(text: Text, options: ReadOptions) -> RawGraph:
    graphs: list[DeclaredEdges] = []
    record: dict[str, str] = {}
    drawn: dict[str, object] = {}
    pos: list[str] = []
    start = 0
    for line, path, value in _entries(text):
        if path == ("graph",) and value == _OPEN:
            graphs.append(DeclaredEdges(text))
        elif path == ("graph", "directed"):
            graphs[-1].directed = _unquote(value) == "1"
        elif path in _RECORDS and value == _OPEN:
            record, drawn, pos, start = {}, {}, [], line
        elif path in _RECORDS and value != _CLOSE:
            raise text.error(f"expected '[' after {path[1]!r}", line)
        elif path == ("graph", "node"):
            graphs[-1].declare(record.get("id"), start)
            graphs[-1].place(record.get("id"), coordinates({**record, **drawn, "pos": pos}))
            graphs[-1].label(record.get("id"), record.get("name", record.get("label")))
        elif path[:3] == ("graph", "node", "graphics") and path[3:] in (("x",), ("y",)):
            drawn[path[3]] = _unquote(value)
        elif path == ("graph", "node", "pos"):  # networkx writes a list as a repeated key.
            pos.append(_unquote(value))
        elif path == ("graph", "edge"):
            graphs[-1].connect(record.get("source"), record.get("target"), start)
            graphs[-1].weighted |= not record.keys() <= _NOT_DATA
        elif len(path) == 3 and path[:2] in _RECORDS and value not in (_OPEN, _CLOSE):
            naming = ("id",) if path[1] == "node" else ("source", "target")
            if path[2] in record and path[2] in naming:
                raise text.error(f"the {path[1]} has a second {path[2]!r}", line)
            record[path[2]] = _unquote(value)
    chosen = graphs[options.choose(len(graphs), text)]
    return settle_labels(chosen.graph(), chosen.labels, text, options)


def _unquote(value: str) -> str:
    return html.unescape(value[1:-1]) if value.startswith('"') else value


def _entries(text: Text) -> Iterator[tuple[int, tuple[str, ...], str]]:
    """Yield (line, keys from the outermost, value); a list gives both its brackets as values."""
    path: tuple[str, ...] = ()
    key, line = None, 1
    for match in _TOKEN.finditer("".join(text.blocks)):
        token = match[0]
        if token == "\n" or token.startswith("#"):
            pass
        elif token == '"':
            raise text.error("the string never ends; is the file cut off?", line)
        elif key is None and token == _CLOSE and path:
            yield line, path, _CLOSE
            path = path[:-1]
        elif key is None:
            if not _KEY.fullmatch(token):
                raise text.error(f"expected a GML key, found {shorten(token)}", line)
            key = token.lower()
        elif token == _CLOSE:
            raise text.error(f"the key {shorten(key)} has no value", line)
        else:
            yield line, (*path, key), token
            path, key = (*path, key) if token == _OPEN else path, None
            if len(path) > MAX_NESTING:
                raise text.error(f"lists are nested deeper than the limit of {MAX_NESTING}", line)
        line += token.count("\n")
    if path or key:
        raise text.error(f"cut off inside {shorten(key or path[-1])}", line - 1)
