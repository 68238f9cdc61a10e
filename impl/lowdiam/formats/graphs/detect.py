"""The format of a graph file, from its content and its name. Tables have no mark of their own."""

import re
from itertools import islice
from pathlib import PurePath

from lowdiam.formats.graphs.graph6 import is_graph6
from lowdiam.formats.graphs.matrix_market import has_banner
from lowdiam.formats.graphs.unread import XML_PROLOG, refuse_unread
from lowdiam.formats.text import Text

EDGE_ENDINGS = (".edges", ".edgelist", ".el", ".ncol")
_PACKED = (".gz", ".bz2", ".xz")
_ENDINGS = {
    "metis": (".graph", ".metis", ".chaco"),
    "dimacs": (".col", ".clq", ".gr", ".dimacs"),
    "mtx": (".mtx", ".mm"),
    "gml": (".gml",),
    "graphml": (".graphml", ".graphmlz"),
    "gexf": (".gexf",),
    "pajek": (".net", ".paj"),
    "graph6": (".g6", ".s6", ".graph6", ".sparse6"),
    "json": (".json", ".jsonl"),
    "lgl": (".lgl",),
    "sif": (".sif",),
    "tgf": (".tgf",),
    "vna": (".vna",),
    "dl": (".dl",),
    "gdf": (".gdf",),
    "gal": (".gal",),
}
# How each format begins, once comments are gone.
_OPENINGS = {
    "gexf": rf"{XML_PROLOG}<(\w+:)?gexf\b",
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml\b|graph\s)",
    "json": r'\{\s*["}]|\[\s*(\{|\[\s*[-\d"\[\]])',
    "ligra": r"(weighted)?adjacencygraph(\s+\d+){2}",
    "dl": r"dl[\s,]+(n[rcm]?\s*=|n\s+\d+\s+(format|labels|data)|format\s*=)",
    "gdf": r"(node|edge)def>",
    "vna": r"\* ?(node|tie) (data|properties)\b",
    "pajek": r"\* ?(vertices|network)\b|(.*\n){0,50}?\* ?vertices[ \t]+\d+[ \t\d]*\n[*\d]",
    "dimacs": r"(?>(c.*\n)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d",
    "gml": r'(?>([a-z]\w*\s+("[^"]*"|[\d.]+)\s+)*)graph\s*\[',
}
_BLOCK_COMMENTS = re.compile(r"\A(?>(/\*.*?\*/\s*)+)", re.DOTALL)
_LINES_SEEN = 2000


def format_by_content(text: Text) -> str | None:
    """The format whose unmistakable opening the file has."""
    if has_banner(text):
        return "mtx"
    lines = [line.strip() for _, line in islice(text.lines(), _LINES_SEEN) if line.strip()]
    lines = [line for line in lines if not line.startswith(("#", "%", "//"))]
    opening = _BLOCK_COMMENTS.sub("", "\n".join(line[:1000] for line in lines))
    refuse_unread(text, opening)
    for name, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            return name
    if lines and all(map(is_graph6, lines[:2])):
        return "graph6"
    return None


def format_by_name(text: Text) -> str | None:
    ending = ending_of(text.name)
    return next((format for format, endings in _ENDINGS.items() if ending in endings), None)


def ending_of(name: str) -> str:
    path = PurePath(name.lower())
    return PurePath(path.stem).suffix if path.suffix in _PACKED else path.suffix
