"""The format of a graph file, from its content and its name."""

import re
from itertools import islice
from pathlib import PurePath

from lowdiam.formats.graphs.graph6 import is_graph6
from lowdiam.formats.graphs.matrix_market import BANNER
from lowdiam.formats.text import Text

_PACKED = (".gz", ".bz2", ".xz")
_ENDINGS = {
    "edgelist": (".csv", ".tsv", ".edges", ".edgelist", ".el"),
    "metis": (".graph", ".metis", ".chaco"),
    "dimacs": (".col", ".clq", ".gr", ".dimacs"),
    "mtx": (".mtx", ".mm"),
    "gml": (".gml",),
    "graphml": (".graphml", ".graphmlz"),
    "pajek": (".net", ".paj"),
    "graph6": (".g6", ".s6", ".graph6", ".sparse6"),
    "json": (".json", ".jsonl"),
}
# How each format begins, once `#` and `%` comments are gone.
_OPENINGS = {
    "graphml": r"<(\?xml|!--|!doctype|(\w+:)?graphml\b|gexf\b|html\b)",
    "json": r'\{\s*["}]|\[\s*[\[{]',
    "pajek": r"\* ?(vertices|network)\b",
    "dimacs": r"(c.*\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d",
    "gml": r'([a-z]\w*\s+("[^"]*"|[\d.]+)\s+)*+graph\s*\[',
}
_DOT = re.compile(r'(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{(?!\')', re.IGNORECASE)
_LINES_SEEN = 2000


def format_by_content(text: Text) -> str | None:
    """The format whose unmistakable opening the file has. METIS and edge lists have none."""
    lines = [line.strip() for _, line in islice(text.lines(), _LINES_SEEN) if line.strip()]
    if any(map(BANNER.match, lines[:10])):
        return "mtx"
    lines = [line for line in lines if not line.startswith(("#", "%", "//"))]
    opening = "\n".join(line[:1000] for line in lines)
    for name, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            return name
    if _DOT.match(opening):
        raise text.error("Graphviz DOT is not read; convert it to GML with gv2gml")
    if lines and all(map(is_graph6, lines[:2])):
        return "graph6"
    return None


def format_by_name(name: str) -> str | None:
    path = PurePath(name.lower())
    ending = PurePath(path.stem).suffix if path.suffix in _PACKED else path.suffix
    return next((format for format, endings in _ENDINGS.items() if ending in endings), None)
