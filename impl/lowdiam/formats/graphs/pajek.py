"""Pajek networks and projects. A vertex's number is its name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from lowdiam.formats.graphs.advice import Advised, Offer
from lowdiam.formats.graphs.missing import settle_labels
from lowdiam.formats.graphs.nodes import NumberedEdges, coordinates, read_count, with_positions
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import is_number, is_whole
from lowdiam.formats.text import Text, shorten
from lowdiam.model.raw_graph import RawGraph

_PAIRS = ("*edges", "*arcs", "*links", "*bipartite")  # The last two are Infomap's.
_LAYERED = ("*states", "*multilayer", "*multiplex", "*intra", "*inter")
_LISTS = ("*edgeslist", "*arcslist")
# Each has a *Vertices line of its own, which begins no network.
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_PLACE = re.compile(r'\S+\s+(?:"[^"]*"|[^\s"]+)\s+(?P<x>\S+)\s+(?P<y>\S+)')


@dataclass
class _Section:
    line: int
    keyword: str
    arguments: list[str]
    rows: list[tuple[int, str]] = field(default_factory=list)

    def split_rows(self) -> Iterator[tuple[int, list[str]]]:
        return ((number, line.split()) for number, line in self.rows)


class _Listed(NumberedEdges):
    """For vertices that are not numbered 1 to n."""

    def __init__(self, text: Text, ids: set[int], line: int) -> None:
        super().__init__(text, len(ids), line)
        self.names = sorted(ids)
        self._positions = {str(name): k for k, name in enumerate(self.names)}

    def position(self, field: str, line: int) -> int:
        if field not in self._positions:
            raise self.text.error(f"expected a listed vertex, found {shorten(field)}", line)
        return self._positions[field]


def read_pajek(text: Text, options: ReadOptions) -> RawGraph:
    networks: list[list[_Section]] = []
    in_network = True
    for section in (sections := _sections(text)):
        if section.keyword == "*description":
            continue
        if section.keyword == "*network" or section.keyword in _OTHER_OBJECTS:
            in_network = section.keyword == "*network"
        elif section.keyword == "*vertices":
            if in_network:
                networks.append([section])
        elif section.keyword in _LAYERED:
            cause = "Infomap's networks of layers or states are not read"
            raise text.error(
                f"{cause}; write the edges between their nodes as a list", section.line
            )
        elif section.keyword not in (*_PAIRS, *_LISTS, "*matrix"):
            raise text.error(f"unknown Pajek section {shorten(section.keyword)}", section.line)
        elif not networks or not in_network:
            cause = "the edges come before any network's *Vertices line"
            bare = len(sections) == 1 and section.keyword in _PAIRS
            offer = Offer("--format edgelist", "; without one, pass {}")
            raise Advised(text, section.line, cause, offer if bare else "")
        else:
            networks[-1].append(section)
    return _read_network(text, options, *networks[options.choose(len(networks), text)])


def _sections(text: Text) -> list[_Section]:
    sections: list[_Section] = []
    commented = False
    for number, line in text.lines():
        line = line.strip()
        if line.startswith("/*") and not commented:
            # Pajek's own comment is the rest of the line, but people close it further down.
            commented = "*/" not in line and _is_closed(text, number)
        elif commented:
            commented = "*/" not in line
        elif line.startswith("*"):
            keyword, *arguments = ("*" + line[1:].lstrip()).lower().split()
            keyword = "*vertices" if keyword == "*nodes" else keyword  # Infomap allows both.
            if sections or keyword in ("*network", "*vertices", *_PAIRS, *_LISTS, *_OTHER_OBJECTS):
                sections.append(_Section(number, keyword, arguments))
        elif sections and line and not line.startswith(("%", "#", "//")):
            sections[-1].rows.append((number, line))
    if not sections:
        raise text.error("the line *Vertices is missing")
    return sections


def _is_closed(text: Text, start: int) -> bool:
    """Whether `*/` ends a line before the next section or comment begins."""
    for _, line in text.lines(start + 1):
        if line.rstrip().endswith("*/") and "/*" not in line:
            return True
        if re.match(r"\s*(\*[a-zA-Z]|/\*)", line):
            break
    return False


def _read_network(
    text: Text, options: ReadOptions, vertices: _Section, *sections: _Section
) -> RawGraph:
    # Infomap needs no count above a full list, which may have any numbers.
    counted = "".join(vertices.arguments[:1]) or str(len(vertices.rows) or "")
    count = read_count(counted, "nodes", text, vertices.line)
    ids = {int(r[0]) for _, r in vertices.split_rows() if is_whole(r[0]) and len(r[0]) < 20}
    own = len(ids) == count and ids != set(range(1, count + 1))
    edges = _Listed(text, ids, vertices.line) if own else NumberedEdges(text, count, vertices.line)
    listed: dict[int, str] = {}
    for number, (vertex, *rest) in vertices.split_rows():
        if (position := edges.position(vertex, number)) in listed:
            raise text.error(f"vertex {vertex} is listed twice; is *Edges missing?", number)
        listed[position] = re.sub('^"(.*)"$', r"\1", "".join(rest[:1]))
    if not sections and (len(listed) < count or not vertices.arguments):
        raise text.error(f"cut off after {len(listed)} of the {count} vertices, before any edges")
    directed = weighted = False
    for section in sections:
        directed |= bool(section.rows) and section.keyword.startswith(("*arcs", "*matrix"))
        if section.keyword in _PAIRS:
            weighted |= _read_pairs(section, edges)
        elif section.keyword in _LISTS:
            for number, (tail, *heads) in section.split_rows():
                edges.position(tail, number)
                for head in heads:
                    edges.add(tail, head.removeprefix("-"), number)  # The sign is its value.
        else:
            first_mode = "".join(vertices.arguments[1:2]) or "0"
            split = read_count(first_mode, "nodes in the first mode", text, vertices.line)
            weighted |= _read_matrix(section, edges, split)
    places = {
        edges.position(line.split()[0], number): coordinates(found.groupdict())
        for number, line in vertices.rows
        if (found := _PLACE.match(line))
    }
    graph = with_positions(edges.graph(directed=directed, weighted=weighted), places)
    return settle_labels(graph, listed, text, options)


def _read_pairs(section: _Section, edges: NumberedEdges) -> bool:
    """Add the edges and say whether any has a weight."""
    text, weighted = edges.text, False
    for number, fields in section.split_rows():
        if fields[0].endswith(":"):  # The number of a relation.
            del fields[0]
        if len(fields) < 2:
            raise text.error("an edge needs two vertices; is the file cut off?", number)
        edges.add(fields[0], fields[1], number)
        weighted |= len(fields) > 2 and is_number(fields[2])
    if section.keyword != "*bipartite" and is_whole("".join(section.arguments[:1])):
        promised = read_count(section.arguments[0], "edges", text, section.line)
        if len(section.rows) < promised:
            cause = f"cut off after {len(section.rows)} of the {promised} edges promised here"
            raise text.error(cause, section.line)
    return weighted


def _read_matrix(section: _Section, edges: NumberedEdges, split: int) -> bool:
    """As `_read_pairs`. In a two-mode network, the columns are the vertices after `split`."""
    rows, columns = split or edges.count, edges.count - split
    if (found := sum(len(fields) for _, fields in section.split_rows())) != rows * columns:
        cause = f"the matrix should have {rows} by {columns} entries, and has {found}"
        cause += "; is the file cut off?" * (found < rows * columns)
        raise edges.text.error(cause, section.line)
    entries = ((number, entry) for number, fields in section.split_rows() for entry in fields)
    weighted = False
    for cell, (number, entry) in enumerate(entries):
        if edges.is_nonzero(entry, number):
            edges.tails.append(cell // columns)
            edges.heads.append(split + cell % columns)
            weighted |= not is_number(entry) or float(entry) != 1
    return weighted
