"""The protocol's JSON request: a graph of identifiers, and the parameters to run it with."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import cast

from lowdiam.formats.graphs.json_shapes import with_its_nodes, with_usual_keys
from lowdiam.formats.graphs.node_link import graphs_in, is_node_link, read_node_link
from lowdiam.formats.graphs.nodes import MAX_DIGITS
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError, log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph

_NOT_SPACE = re.compile(r"\S")
_OTHER_NODES = re.compile(r"[nNV]|(num|n|number)?_?(of_)?(nodes|vertices)|(node|vertex)_?\w+", re.I)
_OTHER_JSON = (
    ", or node-link JSON; save a table of edges as CSV, "
    "and give a dictionary of neighbours a key for each node and no loops"
)
_BARE_LISTS = (
    "; if these lists hold neighbours, key each by its node in a dictionary, "
    "and otherwise save them as the rows of a CSV file"
)
_OF_EDGES = ("an edge must", "an identifier must")
_RICHER_JSON = "; a JSON request holds no names or weights, so save such edges as CSV"
_FRACTION = re.compile(r"[0-9]+/0*[1-9][0-9]*|[0-9]*\.?[0-9]+(e-[0-9]{1,2})?")


def read_json(text: Text, options: ReadOptions) -> RawGraph:
    """Read one request or node-link graph, or choose among several that follow one another."""
    content, decoder = "".join(text.blocks), json.JSONDecoder()
    documents: list[tuple[int, object]] = []
    end = 0
    while start := _NOT_SPACE.search(content, end):
        try:
            document, end = decoder.raw_decode(content, start.start())
        except json.JSONDecodeError as error:
            cut = error.msg.startswith("Unterminated") or not content[error.pos :].strip()
            cause = "the JSON is cut off" if cut else f"this is not valid JSON ({error.msg})"
            raise text.error(cause, min(error.lineno, content.count("\n"))) from None
        except RecursionError:
            raise text.error("the JSON is nested too deeply") from None
        except ValueError:
            raise text.error(f"a number has more than {MAX_DIGITS:,} digits") from None
        documents += ((start.start(), graph) for graph in graphs_in(with_usual_keys(document)))
    # Judge the first before asking which is wanted: a trace is also a run of JSON documents.
    if len(documents) > 1:
        _parse_at(*documents[0], content, text, drop=True)
    chosen = documents[options.choose(len(documents), text)]
    return _parse_at(*chosen, content, text, options.missing == "drop")


def _parse_at(offset: int, document: object, content: str, text: Text, drop: bool) -> RawGraph:
    line = content.count("\n", 0, offset) + 1
    if isinstance(document, dict) and document.get("arcs") and {"edges", "links"} & set(document):
        lost = "is ignored; if it holds edges, list them with the others"
        log.warning('%s: "arcs" %s', printable(text.name), lost)
    linked = is_node_link(document)
    listed = document if linked else with_its_nodes(document, text, line)
    if linked or (listed is not document and is_node_link(listed)):
        return replace(read_node_link(listed, text, line, drop), reading="node-link JSON")
    if listed is not document:
        with suppress(InputError):  # Then the key is ignored, with a notice.
            return parse_request(listed)
    try:
        graph = parse_request(document)
    except InputError as error:
        if isinstance(document, dict) and str(document.get("format")).startswith("lowdiam."):
            raise text.error("this is an output of lowdiam; give the graph's file", line) from None
        foreign = not isinstance(document, dict) or "edges" not in document
        advice = _OTHER_JSON if foreign else _RICHER_JSON * error.cause.startswith(_OF_EDGES)
        if isinstance(document, list) and all(isinstance(row, list) for row in document):
            advice = _BARE_LISTS
        raise text.error(error.cause + advice, line) from None
    _notify_other_nodes(cast(dict[str, object], document), len(graph.names), text)
    return graph


def _notify_other_nodes(document: dict[str, object], found: int, text: Text) -> None:
    """Unless the edges reach as many nodes as such a key counts or lists."""
    key = next(filter(_OTHER_NODES.fullmatch, document), None)
    if key and "nodes" not in document:
        value = document[key]
        if (len(value) if isinstance(value, list) else value) != found:
            lost = 'is ignored, so isolated nodes are lost; list all nodes as "nodes"'
            log.warning("%s: %s %s", printable(text.name), _show(key), lost)


def parse_request(document: object) -> RawGraph:
    """The graph of a decoded request, with its `bits`, `bit_order` and `epsilon` where given."""
    if not isinstance(document, dict) or not isinstance(document.get("edges"), list):
        raise InputError('expected a request such as {"nodes": [0, 1], "edges": [[0, 1]]}')
    nodes = document.get("nodes")
    if not isinstance(nodes, list | None):
        raise InputError(f'"nodes" must be a list of identifiers, not {_show(nodes)}')
    positions: dict[int, int] = {}
    for node in map(_identifier, nodes or ()):
        if node in positions:
            raise InputError(f'"nodes" lists {node} twice')
        positions[node] = len(positions)
    ends: list[int] = []
    for edge in document["edges"]:
        if not isinstance(edge, list | tuple) or len(edge) != 2:
            raise InputError(f"an edge must be a pair of identifiers, not {_show(edge)}")
        for node in map(_identifier, edge):
            if nodes is not None and node not in positions:
                raise InputError(f'the edge {_show(edge)} ends at {node}, which is not in "nodes"')
            ends.append(positions.setdefault(node, len(positions)))
    bits, bit_order = document.get("bits"), document.get("bit_order")
    if isinstance(bits, str) and re.fullmatch("[0-9]{1,9}", bits):
        bits = int(bits)
    if bits is not None and (type(bits) is not int or bits < 1):
        raise InputError(f'"bits" must be a whole number from 1, not {_show(bits)}')
    if bit_order not in (None, "msb", "lsb"):
        raise InputError(f'"bit_order" must be "msb" or "lsb", not {_show(bit_order)}')
    epsilon = _epsilon(document.get("epsilon"))
    return RawGraph(
        list(positions), ends[0::2], ends[1::2], bits=bits, bit_order=bit_order, epsilon=epsilon
    )


def _identifier(value: object) -> int:
    if type(value) is int and value >= 0:
        return value
    if isinstance(value, str) and len(value) <= MAX_DIGITS and re.fullmatch("0|[1-9][0-9]*", value):
        return int(value)
    raise InputError(f"an identifier must be a non-negative integer, not {_show(value)}")


def _epsilon(value: object) -> str | None:
    if value is None:
        return None
    written = str(value).strip() if isinstance(value, str | float) else ""
    if len(written) <= MAX_DIGITS and _FRACTION.fullmatch(written) and 0 < Fraction(written) < 1:
        return str(Fraction(written))
    raise InputError(f'"epsilon" must be a fraction between 0 and 1, not {_show(value)}')


def _show(value: object) -> str:
    try:
        shown = json.dumps(value, default=repr)
    except RecursionError:
        return "a deeply nested value"
    return shown if len(shown) <= 60 else shown[:57] + "..."
