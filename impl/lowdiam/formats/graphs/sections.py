"""Small formats of lines and sections: LGL, GAL, TGF, VNA, GDF and SIF."""

import re
from itertools import islice

from lowdiam.formats.graphs.advice import Advised, Offer
from lowdiam.formats.graphs.nodes import DeclaredEdges, NamedEdges, read_count
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.cells import is_fraction
from lowdiam.formats.graphs.tables.column_names import (
    is_attribute,
    is_certain_header,
    is_role,
    named_ends,
)
from lowdiam.formats.rows import is_number
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_WORD = re.compile(r'"([^"]*)"|([^\s,"]+)')
_GDF_SECTION = re.compile(r"\s*(node|edge)def>(.*)", re.IGNORECASE)
_GDF_CELL = re.compile(r"""(?:^|,)\s*+(?:'(.*?)'\s*+|"(.*?)"\s*+|([^,]*+))(?=,|$)""")
_ZERO = re.compile(r"-?(0++\.?0*+|\.0++)")


def words_of(line: str) -> list[str]:
    """UCINET's formats divide words by spaces or commas, outside quotes."""
    return [quoted or bare for quoted, bare in _WORD.findall(line)]


def _split(line: str) -> list[str]:
    """Beside plain spaces, a no-break space is part of a name."""
    words = re.findall(r"\S+", line.strip(), re.ASCII)
    return [word.strip() for word in words if word.strip()] if len(words) > 1 else line.split()


def are_zero(values: list[str]) -> bool:
    """A zero says that a listed pair is not in the relation."""
    return bool(values) and all(map(_ZERO.fullmatch, values))


def lgl_words(line: str) -> list[str]:
    """In `#ann`, the mark is a word of its own."""
    return _split(line.replace("#", "# ", line.startswith("#")))


def read_lgl(text: Text, options: ReadOptions) -> RawGraph:
    """A line `# node`, then a line `neighbour [weight]` for each of its edges."""
    edges, hub, weighted = NamedEdges(text), "", False
    listed: set[str] = set()
    for number, line in text.lines():
        match lgl_words(line):
            case []:
                pass
            case ["#", hub]:
                edges.position(hub)
                listed = {hub}
            case [other, *weight] if hub and len(weight) < 2 and all(map(is_number, weight)):
                if other in listed and weight and options.format is None:
                    cause = f"{shorten(other)} repeats an edge or makes a loop, which LGL forbids"
                    raise Advised(text, number, cause, Offer("--format lgl", "; {} allows it"))
                listed.add(other)
                edges.add(hub, other)
                weighted |= bool(weight)
            case _:
                cause = f"expected '# node' or 'neighbour [weight]', found {shorten(line)}"
                raise text.error(cause, number)
    return edges.graph(directed=False, weighted=weighted)


def read_gal(text: Text, options: ReadOptions) -> RawGraph:
    """A count of nodes; then a line `node degree` and a line of neighbours for each node."""
    rows = ((number, fields) for number, line in text.lines() if (fields := _split(line)))
    first, top = next(rows, (1, [""]))
    count, graph = read_count(top[len(top) > 1], "nodes", text, first), DeclaredEdges(text)
    for number, (node, *degree) in rows:
        graph.declare(node, number)
        wanted = read_count(" ".join(degree), "neighbours", text, number)
        line, neighbours = next(rows, (number, [])) if wanted else (number, [])
        if len(neighbours) != wanted:
            raise text.error(f"expected {wanted} neighbours, found {len(neighbours)}", line)
        for other in neighbours:
            graph.connect(node, other, line)
    if len((found := graph.graph()).names) != count:
        raise text.error(f"{count} nodes are promised, but {len(found.names)} are listed", first)
    return found


def read_tgf(text: Text, options: ReadOptions) -> RawGraph:
    """Lines `id [label]`, a line `#`, then lines `id id [label]`."""
    graph, among_edges = DeclaredEdges(text), False
    for number, line in text.lines():
        if not (fields := _split(line)):
            continue
        if fields[0] == "#":
            among_edges = True
        elif among_edges:
            graph.connect(fields[0], "".join(fields[1:2]), number)
            graph.weighted |= len(fields) > 2
        else:
            graph.declare(fields[0], number)
    if not among_edges:
        raise text.error("the line '#' between the nodes and the edges is missing")
    return graph.graph()


def read_vna(text: Text, options: ReadOptions) -> RawGraph:
    """Sections `*Node data` and `*Tie data`, each with a row that names its columns."""
    edges, section, labelled, weighted = NamedEdges(text), "", False, False
    for number, line in text.lines():
        if line.lstrip().startswith("*"):
            section, labelled = " ".join(line.strip("* \t").lower().split()), False
        elif not (fields := words_of(line)) or line.startswith("# "):
            pass
        elif line.count('"') % 2 or not all(fields[: 1 + section.startswith("tie")]):
            raise text.error(f"a name is empty or lacks a quote in {shorten(line)}", number)
        elif not labelled:
            if section == "tie data" and not is_certain_header(fields):
                raise text.error("expected the names of the columns, such as 'from to'", number)
            labelled = True
        elif section in ("node data", "node properties"):
            edges.position(fields[0])
        elif len(fields) > 1 and section in ("tie data", "tie properties"):
            if section == "tie data" and not are_zero(fields[2:]):
                edges.add(fields[0], fields[1])
                weighted |= len(fields) > 2
        else:
            raise text.error(f"expected a node or a tie, found {shorten(line)}", number)
    if not section:
        raise text.error("expected '*Node data' or '*Tie data'")
    return edges.graph(directed=True, weighted=weighted)


def read_gdf(text: Text, options: ReadOptions) -> RawGraph:
    """A line `nodedef>` and a line `edgedef>`, each naming the columns of the rows below it."""
    edges, ends, weighted = NamedEdges(text), list[int](), False
    for number, line in text.lines():
        if section := _GDF_SECTION.match(line):
            labels = ["".join(label.lower().split()[:1]) for label in section[2].split(",")]
            keys = ["name"] if section[1].lower() == "node" else ["node1", "node2"]
            ends = [labels.index(key) if key in labels else k for k, key in enumerate(keys)]
            weighted = len(ends) == 2 < len(labels)
        elif line.strip() and not line.startswith("# "):
            found = islice(_GDF_CELL.finditer(line), max(ends, default=0) + 1)
            cells = ["".join(cell.groups("")).strip() for cell in found]
            names = ["".join(cells[k : k + 1]) for k in ends]
            if not (names and all(names)):
                wanted = ("'nodedef>'", "a node", "the two ends of an edge")[len(names)]
                raise text.error(f"expected {wanted}, found {shorten(line)}", number)
            if len(names) == 1:
                edges.position(*names)
            else:
                edges.add(*names)
    if not ends:
        raise text.error("expected 'nodedef>'")
    return edges.graph(directed=False, weighted=weighted)


def read_sif(text: Text, options: ReadOptions) -> RawGraph:
    """Lines `node relation node...`, or a lone node. Names may hold spaces if tabs divide them."""
    edges, tabs = NamedEdges(text), any("\t" in line.strip() for _, line in text.lines())
    for number, line in text.lines():
        fields = [
            cell.strip() for cell in (line.split("\t") if tabs else _split(line)) if cell.strip()
        ]
        if line.startswith("# ") or (number == 1 and _heads_sif(fields, text)):
            continue
        if len(fields) == 2 or any(map(is_fraction, fields[3:])):
            raise text.error(f"expected 'node relation node', found {shorten(line)}", number)
        if fields:
            edges.position(fields[0])
        for other in fields[2:]:
            edges.add(fields[0], other)
    return edges.graph(directed=False, weighted=False)


def _heads_sif(fields: list[str], text: Text) -> bool:
    """`GENE_A pp GENE_B` is an edge, as `pp` is no heading."""
    if is_certain_header(fields):
        return True
    if len(fields) != 3:
        return False
    worded = named_ends(fields) is not None or all(map(is_role, fields[::2]))
    relation = is_attribute(fields[1]) or fields[1].lower().startswith("interaction")
    return worded and relation and all(fields[1] not in line for _, line in text.lines(2))
