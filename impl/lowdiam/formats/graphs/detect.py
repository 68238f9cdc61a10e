"""The format of a graph file, from its content and its name. Tables have no mark of their own."""

import re
from itertools import islice
from pathlib import PurePath

from lowdiam.formats.graphs.graph6 import is_graph6
from lowdiam.formats.graphs.matrix_market import BANNER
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
}
# How each format begins, once comments are gone.
_OPENINGS = {
    "gexf": r"(?>(<[?!][^>]*>\s*)*)<(\w+:)?gexf\b",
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
_PRINTED = "a sparse matrix as SciPy prints it, perhaps in part; save it with scipy.sparse.save_npz"
_COPY = "which is not read; write the U and V of each line"
_PYTHON = "Python prints it, perhaps in part; save it with"
_PRINTED_ENTRY = re.compile(r"  \(\d+, \d+\)\t\S+\n")
# How each begins, what it is, and the way forward.
_NOT_READ = {
    r'(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{(?!\')': (
        "Graphviz DOT, which is not read; convert it to GML with Graphviz's gv2gml"
    ),
    r"\(tlp\s": "Tulip's TLP, which is not read; export it from Tulip as GML",
    r"(?>([01]{3,}\n){2,})[01]{3,}$": "a matrix without gaps; put a space between its entries",
    r"(?>([^,\n-]++-[^,\n]++(, |$)){3,}).*\Z": (
        "one line of many edges; write each as a line 'U,V'"
    ),
    r"(---\n)?[^\n]+:\n- ": "YAML, which is not read; write each node and its neighbours on a line",
    r"\([^()]*\)<?-\[[^][]*\]->?\(": "a list of Cypher patterns; write each as a line 'U,V'",
    r"(\w+ = ).*\n(\w+ = ).*\n(.*\n){0,20}?\1.*\n\2|-\[ record 1 \]|\*+ 1\. row \*": (
        "a database's printout with a line for each field; export it as CSV"
    ),
    r"leda\.graph\b": "a LEDA graph, which is not read; load it with networkx.read_leda",
    r"t (# )?\d+( \d+)?\nv \d+ ": f"gSpan's format, {_COPY} 'e U V' to a file",
    r"igraph (\w+ )?[ud][n-][w-][b-] \d": "a graph as igraph prints it; write it as GraphML",
    r"\[,1\]\s": "a matrix as R prints it, perhaps in part; save it with write.csv",
    r"(array\(|tensor\()\[\[|\[\[ *[-\d.e+]+ +[-\d]": f"an array as {_PYTHON} numpy.savetxt",
    r"\[\([^()]+, [^()]+\), \(": f"a list of edges as {_PYTHON} networkx.write_edgelist",
    r"\{(\d+|'[^']*'): [\[{]": f"an adjacency list as {_PYTHON} networkx.write_adjlist",
    r'.*\n.*"<\w+array>\n': "a table of pandas' arrays as text; make them lists with map(list)",
    r"(.*\n){2,99}?\[\d+ rows x \d+ columns\]": f"a data frame as {_PYTHON} to_csv",
    r".*\n(<(int|num|dbl|chr|char|fctr?)> *){2}": "a table as R prints it; save it with write.csv",
    r"33d32945 |section (graph|comment)\n": f"SteinLib's STP, {_COPY} 'E U V' to a file",
    r"name ?:.*\n(.*\n){0,5}?dimension ?:": "TSPLIB, which is not read; write its edges to a file",
    r"version https://git-lfs": "a Git LFS pointer; fetch the file itself with 'git lfs pull'",
    r"[./]*(git/)?annex/objects/": "a git-annex pointer; fetch the file with 'git annex get'",
    r"<[\w ]+ sparse (array|matrix) of ": _PRINTED,
    r"[45]\d\d:? (not found|forbidden|unauthorized|too many requests)$": (
        "a server's error message; download the file again"
    ),
    r"<(!doctype )?html\b": "a web page; download the raw file instead",
}
_BLOCK_COMMENTS = re.compile(r"\A(?>(/\*.*?\*/\s*)+)", re.DOTALL)
_LINES_SEEN = 2000


def format_by_content(text: Text) -> str | None:
    """The format whose unmistakable opening the file has."""
    lines = [line.strip() for _, line in islice(text.lines(), _LINES_SEEN) if line.strip()]
    if any(map(BANNER.match, lines[:10])):
        return "mtx"
    if text.blocks and _PRINTED_ENTRY.match(text.blocks[0]):
        raise text.error(f"this is {_PRINTED}")
    lines = [line for line in lines if not line.startswith(("#", "%", "//"))]
    opening = _BLOCK_COMMENTS.sub("", "\n".join(line[:1000] for line in lines))
    for pattern, what in _NOT_READ.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise text.error(f"this is {what}")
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
