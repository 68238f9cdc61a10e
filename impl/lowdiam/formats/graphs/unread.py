"""Text that is recognised by how it begins, and not read. Each kind has a way forward."""

import re

from lowdiam.formats.text import Text

XML_PROLOG = r"(?>(<[?!][^>]*>\s*)*)"
# Unlike the names `<ann>` and `<http://a.org/>` of RDF, elements have attributes or are closed.
_ELEMENT = r"""[\w:.-]+(\s+[\w:-]+=["']|>[\s\S]*?(</\w+>|" ?/>))"""
_PRINTED = "a sparse matrix as SciPy prints it, perhaps in part; save it with scipy.sparse.save_npz"
_COPY = "which is not read; write the U and V of each line"
_PYTHON = "Python prints it, perhaps in part; save it with"
_ASSIGNED = r"[\w \[\]]+(=|<-) ?[\w.]*"
_LITERAL = "a literal from a program's source; have the program write it as CSV"
_PRINTED_ENTRY = re.compile(r"  \(\d+, \d+\)\t\S+\n")
# Each piece has its headings set in, and repeats the labels of the rows.
_PRINTED_IN_PIECES = re.compile(r"(?=.{60}) +\S.*\n(\S+) .*\n(?>(\S.*\n)+)\n? +\S.*\n\1 ")
# How each begins, what it is, and the way forward.
_NOT_READ = {
    r'(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{(?!\')': (
        "Graphviz DOT, which is not read; convert it to GML with Graphviz's gv2gml"
    ),
    r"p?dag\s*\{\s": f"DAGitty's format, {_COPY} 'U -> V' to a file",
    r"@startuml\b": f"a PlantUML diagram, {_COPY} 'U -> V' to a file",
    r"@nodes\s": f"LEMON's format, {_COPY} 'U V' below @arcs or @edges to a file",
    r"0\n\d+\s+\d+\n[01]\s+[01]{3}\n": (
        "a graph of Scotch, which is not read; convert it to METIS with Scotch's gcv -is -oc"
    ),
    r"list\(\s*\w+ ?= ?c\(": "data for R or BUGS, which is not read; write each edge as 'U V'",
    # A bracket is left open, or holds rows. `ann = [(bob, 2)]` above its like is an adjacency list.
    rf"({_ASSIGNED}[\[{{(]|\[ ?\d)[^]}})\n]{{0,500}}\n": _LITERAL,
    rf"{_ASSIGNED}(\(c?[(\[]|[\[{{] ?[\[{{(]|\[[-\d. ,]+;).*(\n[\[{{(]|\Z)": _LITERAL,
    r"\(tlp\s": "Tulip's TLP, which is not read; export it from Tulip as GML",
    r"(?>([01]{3,}\n){2,})[01]{3,}$": "a matrix without gaps; put a space between its entries",
    r"(?![{\[])(?>([^,\n-]++-[^,\n]++(, |$)){3,}).*\Z": (
        "one line of many edges; write each as a line 'U,V'"
    ),
    r"(---\n)?[^\n]+:\n- ": "YAML, which is not read; write each node and its neighbours on a line",
    r"@prefix \S*: <": "RDF in Turtle, which is not read; convert it to N-Triples",
    r"\\begin\{(tabular|table|longtable)\}": "a table in LaTeX; save it as CSV",
    r"(src|source|from)=\S+[ ,\t](dst|target|to)=": "a log of keys and values; take the keys out",
    r"adjacency list of \w+ \S+\nhead\b": "a printout of lists; write each as a line 'U: V W'",
    r"((create|merge) )?\([^()]*\)<?-\[[^][]*\]->?\(": (
        "a list of Cypher patterns; write each as a line 'U,V'"
    ),
    r"(\w+ = ).*\n(?!\1)(\w+ = ).*\n(.*\n){0,20}?\1.*\n\2|-\[ record 1 \]|\*+ 1\. row \*": (
        "a database's printout with a line for each field; export it as CSV"
    ),
    r"leda\.graph\b": "a LEDA graph, which is not read; load it with networkx.read_leda",
    r"t (# )?\d+( \d+)?\nv \d+ ": f"gSpan's format, {_COPY} 'e U V' to a file",
    r"igraph (\w+ )?[ud][n-][w-][b-] \d": "a graph as igraph prints it; write it as GraphML",
    r"\+ \d+/\d+ edges?\b": "a list of edges as igraph prints it; write the graph as GraphML",
    r"\d+ x \d+ (sparse )?matrix of class ": "a matrix as R prints it; save it with writeMM",
    r".*\ncount\W.*\n(unique\W.*\ntop\W.*\nfreq|mean\W.*\nstd\W.*\nmin)\W": (
        "the summary that pandas' describe makes of a table; save the table itself"
    ),
    r"\[,1\]\s": "a matrix as R prints it, perhaps in part; save it with write.csv",
    r"(array\(|tensor\()\[\[|\[\[ *[-\d.e+]+ +[-\d]": f"an array as {_PYTHON} numpy.savetxt",
    r"\[\([^()]+, [^()]+\), \(": f"a list of edges as {_PYTHON} networkx.write_graphml",
    r"\{'(directed|multigraph|nodes)': ": f"node-link data as {_PYTHON} json.dump",
    r"\{(\d+|'[^']*'): [\[{]": f"an adjacency list as {_PYTHON} networkx.write_graphml",
    r'.*\n.*"<\w+array>\n': "a table of pandas' arrays as text; make them lists with map(list)",
    r"(.*\n){2,99}?\[\d+ rows x \d+ columns\]": f"a data frame as {_PYTHON} to_csv",
    r"shape: \([\d_]+, \d+\)\n[\u250c+]": f"a data frame as {_PYTHON} write_csv",
    r"\u250c(.*\n){4,99}?\u2502 +\xb7 +\u2502": "a table that DuckDB has shortened; save it as CSV",
    r"(pragma .*\n)?(begin.*;\n)?(create table|insert into) (if not|\S+ ?\(|\S+ values)": (
        "SQL, which is not read; load it into a database, and export the edges as CSV"
    ),
    r"graph \d+, order \d+\.\n([01]{3,}|\d+ \d+)\n": "a printout of nauty; give the graph6 file",
    r"graph( [\d.]+){3}\nnode ": "a drawing by Graphviz; convert its DOT source with gv2gml",
    r"<table[ >][\s\S]*<tr\b": "a table in HTML; save it as CSV",
    r".*\n(<(int|num|dbl|chr|char|fctr?)> *){2}": "a table as R prints it; save it with write.csv",
    r"33d32945 |section (graph|comment)\n": f"SteinLib's STP, {_COPY} 'E U V' to a file",
    r"name ?:.*\n(.*\n){0,5}?dimension ?:": "TSPLIB, which is not read; write its edges to a file",
    r"version https://git-lfs": "a Git LFS pointer; fetch the file itself with 'git lfs pull'",
    r"[./]*(git/)?annex/objects/": "a git-annex pointer; fetch the file with 'git annex get'",
    r"<[\w ]+ sparse (array|matrix) of ": _PRINTED,
    r"([45]\d\d:? )?(not found|forbidden|access denied|unauthorized|too many requests)$": (
        "a server's error message; download the file again"
    ),
    r"<(!doctype )?html\b": "a web page; download the raw file instead",
    rf"{XML_PROLOG}<gxl\b": "GXL, which is not read; convert it with Graphviz's gxl2gv and gv2gml",
    rf"{XML_PROLOG}<(?!(\w+:)?(graphml|gexf)\b){_ELEMENT}": (
        "XML, but neither GraphML nor GEXF; export the graph as one of these"
    ),
    r"(.*\n){0,20}?\(mclheader\n": "a matrix of MCL, which is not read; write each edge as 'U V'",
    r".*\n(\d+ +){3,4}\d+\n[rpci][suhzr][ae] +\d": (
        "a Harwell-Boeing matrix, which is not read; convert it to Matrix Market"
    ),
}


def refuse_unread(text: Text, opening: str) -> None:
    """`opening` is the first lines, without comments, blank lines and padding."""
    if text.blocks and _PRINTED_ENTRY.match(text.blocks[0]):
        raise text.error(f"this is {_PRINTED}")
    if text.blocks and _PRINTED_IN_PIECES.match(text.blocks[0]):
        raise text.error("this is a table that R or pandas printed in pieces; save it as CSV")
    for pattern, what in _NOT_READ.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise text.error(f"this is {what}")
