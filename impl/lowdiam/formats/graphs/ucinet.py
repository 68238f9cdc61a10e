"""UCINET DL: one network, as a list of edges or of neighbours, a matrix or half of one."""

import re

from lowdiam.formats.graphs.nodes import NamedEdges, NumberedEdges, read_count
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.sections import are_zero, words_of
from lowdiam.formats.text import Text
from lowdiam.model.raw_graph import RawGraph

_LABELS = r"(?:(?:row|col|column|level|matrix)\s+)?labels"
_NAMES = rf"(?>.*?(?=\b{_LABELS}\b|\bdata\s*:|\Z))"
_HEADER = re.compile(
    r"\s*dl[\s,]+(?>(?:(?:n[\s=]+(?P<count>\d+)|nm[\s=]+1|diagonal[\s=]+(?P<diagonal>present|absent)"
    r"|format[\s=]+(?P<form>edgelist1?|el1|nodelist1?|nl1|fullmatrix|fm|(?:lower|upper)half)"
    r"|labels[\s=:]+(?P<embedded>embedded):?)[\s,]+"
    rf"|(?:row\s+)?labels\s*:(?P<labels>{_NAMES})|{_LABELS}\s*:{_NAMES})*)"
    r"data\s*:",
    re.IGNORECASE | re.DOTALL,
)

Rows = list[tuple[int, list[str]]]


def read_dl(text: Text, options: ReadOptions) -> RawGraph:
    content = "".join(text.blocks)
    if not (header := _HEADER.match(content)) or not header["count"]:
        raise text.error(
            "UCINET DL is read only as one network with 'n=', in the format edgelist1, nodelist1, "
            "fullmatrix, lowerhalf or upperhalf; export it as GraphML or as a CSV edge list"
        )
    count = read_count(header["count"], "nodes", text, 1)
    lines = enumerate(content[header.end() :].split("\n"), header[0].count("\n") + 1)
    rows = [(number, words) for number, line in lines if (words := _words(line))]
    if rows and rows[-1][1] == ["!"]:  # The end of a network's list.
        rows.pop()
    form, numbered = (header["form"] or "fullmatrix")[0].lower(), NumberedEdges(text, count, 1)
    if form in "flu":
        diagonal = (header["diagonal"] or "").lower() != "absent"
        return _read_matrix(rows, numbered, form, diagonal, bool(header["embedded"]))
    named, spellings = NamedEdges(text), dict[str, str]()

    def position(label: str) -> int:
        """UCINET ignores the case of labels."""
        return named.position(spellings.setdefault(label.upper(), label))

    for label in _words(header["labels"] or "") if header["embedded"] else ():
        position(label)
    for number, (tail, *rest) in rows:
        if form == "e" and not rest:
            raise text.error("an edge needs two nodes; is the file cut off?", number)
        heads = rest[:1] if form == "e" else rest
        ends = [position(label) for label in (tail, *heads)] if header["embedded"] else []
        if form == "e" and are_zero(rest[1:]):
            continue
        if ends:
            named.tails.extend(ends[:1] * len(heads))
            named.heads.extend(ends[1:])
        else:
            for head in heads:
                numbered.add(tail, head, number)
    weighted = form == "e" and any(len(words) > 2 for _, words in rows)
    graph = (named if header["embedded"] else numbered).graph(directed=True, weighted=weighted)
    if len(graph.names) != count:
        cause = f"the header promises {count} nodes, but {len(graph.names)} are named"
        raise text.error(cause + "; list them all under 'labels:'" * (len(graph.names) < count), 1)
    return graph


def _words(line: str) -> list[str]:
    return list(filter(None, words_of(line)))


def _read_matrix(
    rows: Rows, edges: NumberedEdges, form: str, diagonal: bool, embedded: bool
) -> RawGraph:
    """Embedded labels stand above the matrix and before each row. The nodes keep their numbers."""
    n, cells = edges.count, [(number, word) for number, words in rows for word in words]
    entries = n * (n - 1) // (1 if form == "f" else 2) + n * diagonal
    if len(cells) != entries + 2 * n * embedded:
        raise edges.text.error(f"the matrix should have {entries} entries; is the file cut off?")
    top, unread, weighted = cells[:n], iter(cells[n * embedded :]), False
    for i in range(n):
        if embedded and next(unread)[1].upper() != top[i][1].upper():
            raise edges.text.error("the rows and the columns need the same labels, in one order")
        for j in range(i if form == "u" else 0, i + 1 if form == "l" else n):
            if diagonal or i != j:
                number, word = next(unread)
                weighted |= word not in ("0", "1")
                if edges.is_nonzero(word, number):
                    edges.tails.append(i)
                    edges.heads.append(j)
    return edges.graph(directed=form == "f", weighted=weighted)
