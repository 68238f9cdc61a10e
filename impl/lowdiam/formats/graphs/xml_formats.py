"""GraphML and GEXF, with or without their namespaces. A node's `id` is its name."""

from collections.abc import Mapping
from xml.parsers import expat

from lowdiam.formats.graphs.missing import settle_labels
from lowdiam.formats.graphs.nodes import MAX_NESTING, DeclaredEdges, coordinates
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text
from lowdiam.model.raw_graph import MISSING_WORDS, RawGraph

# Anything elsewhere is somebody's data, even if it is called "node".
_GRAPHML = {
    "graphml": ("graph",),
    "graph": ("node", "edge", "hyperedge", "locator", "include"),
    "node": ("graph", "locator"),
    "edge": ("graph", "data"),
}
_GEXF = {
    "gexf": ("graph",),
    "graph": ("nodes", "edges", "include"),
    "nodes": ("node", "include"),
    "node": ("nodes", "edges"),
    "edges": ("edge", "include"),
    "edge": ("attvalues",),
}
_LONGEST_NUMBER = 100


def read_graphml(text: Text, options: ReadOptions) -> RawGraph:
    return _read(_Parser(text, "GraphML", _GRAPHML), options)


def read_gexf(text: Text, options: ReadOptions) -> RawGraph:
    return _read(_Parser(text, "GEXF", _GEXF), options)


def _read(parser: "_Parser", options: ReadOptions) -> RawGraph:
    graphs = parser.parse()
    chosen = graphs[options.choose(len(graphs), parser.text)]
    return settle_labels(chosen.graph(), chosen.labels, parser.text, options)


class _Parser:
    def __init__(self, text: Text, title: str, children: Mapping[str, tuple[str, ...]]) -> None:
        self.text, self.title, self.children = text, title, children
        self.keys: dict[str | None, str] = {}
        self.nodes: list[tuple[str | None, dict[str, str]]] = []
        """The open nodes, each with its data."""
        self.key = ""
        self.graphs: list[DeclaredEdges] = []
        self.path: list[str] = []
        # XML forbids blank lines above its declaration, but pasting adds them.
        self.first_line = next((number for number, line in text.lines() if line.strip()), 1)
        self.expat = expat.ParserCreate("utf-8")
        self.expat.StartElementHandler = self.enter
        self.expat.EndElementHandler = self.leave
        self.expat.EntityDeclHandler = self.refuse_entity

    @property
    def line(self) -> int:
        return self.expat.CurrentLineNumber + self.first_line - 1

    def parse(self) -> list[DeclaredEdges]:
        block = ""
        try:
            for i, block in enumerate(self.text.blocks_from(self.first_line)):
                self.expat.Parse((block if i else block.lstrip()).encode(errors="surrogateescape"))
        except expat.ExpatError as error:
            cause = f"bad XML: {expat.ErrorString(error.code)}"
            if not block.isascii():
                cause += "; if it is not UTF-8, name its encoding with --encoding"
            raise self.text.error(cause, self.line) from None
        try:
            self.expat.Parse(b"", True)
        except expat.ExpatError:
            raise self.text.error(f"cut off before </{self.title.lower()}>") from None
        return self.graphs

    def refuse_entity(self, *_: object) -> None:
        raise self.text.error("XML entity declarations are not read", self.line)

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if not self.path and tag != self.title.lower():
            raise self.text.error(
                f"this is not {self.title}: it begins with <{tag[:40]}>", self.line
            )
        if len(self.path) == MAX_NESTING:
            cause = f"elements are nested deeper than the limit of {MAX_NESTING}"
            raise self.text.error(cause, self.line)
        if self.path and tag not in self.children.get(self.path[-1], ()):
            self.note_data(tag, attributes)
            tag = ""
        self.path.append(tag)
        if tag == "graph":
            if len(self.path) == 2:  # A nested graph is part of the one around it.
                self.graphs.append(DeclaredEdges(self.text))
            default = attributes.get("edgedefault", attributes.get("defaultedgetype"))
            self.graphs[-1].directed |= default == "directed"
        elif tag == "node":
            self.graphs[-1].declare(attributes.get("id"), self.line)
            self.nodes.append((attributes.get("id"), {}))
        elif tag == "edge":
            self.graphs[-1].connect(attributes.get("source"), attributes.get("target"), self.line)
            self.graphs[-1].directed |= attributes.get("directed") in ("true", "1")
            self.graphs[-1].directed |= attributes.get("type") == "directed"
            self.graphs[-1].weighted |= "weight" in attributes
        elif tag in ("locator", "include"):
            cause = f"<{tag}> says that the graph is in another file; give that file instead"
            raise self.text.error(cause, self.line)
        elif tag in ("data", "attvalues"):
            self.graphs[-1].weighted = True
        elif tag == "hyperedge":
            raise self.text.error("a hypergraph cannot be read as a graph", self.line)

    def note_data(self, tag: str, attributes: dict[str, str]) -> None:
        """Collect what may be the coordinates of the open node."""
        if tag in ("key", "attribute"):
            self.keys[attributes.get("id")] = attributes.get(
                "attr.name", attributes.get("title", "")
            )
        elif not self.nodes or "edge" in self.path:
            pass
        elif tag in ("position", "Geometry"):  # Of Gephi and of yEd.
            self.nodes[-1][1].update(attributes)
        elif tag == "attvalue":
            self.nodes[-1][1][self.keys.get(attributes.get("for"), "")] = attributes.get(
                "value", ""
            )
        elif tag == "data":
            self.key = self.keys.get(attributes.get("key"), "")
            self.expat.CharacterDataHandler = self.note_text

    def note_text(self, piece: str) -> None:
        data = self.nodes[-1][1]
        data[self.key] = (data.get(self.key, "") + piece)[:_LONGEST_NUMBER]

    def leave(self, _: str) -> None:
        self.expat.CharacterDataHandler = None
        if self.path.pop() == "node":
            name, data = self.nodes.pop()
            self.graphs[-1].place(name, coordinates(data) if data else None)
            if name not in MISSING_WORDS:  # That has a warning of its own.
                self.graphs[-1].label(name, data.get("name"))  # Where igraph keeps it.
