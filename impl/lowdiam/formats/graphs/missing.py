"""Missing values, which R, pandas and databases write where an edge's end should be."""

import re
from collections.abc import Mapping, Sequence
from typing import cast

from lowdiam.formats.graphs.nodes import renamed
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.rows import is_whole
from lowdiam.formats.text import Text
from lowdiam.model.errors import log
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import MISSING_WORDS, RawGraph

_PLAIN_WORDS = ("missing", "undefined", "nil")  # Of Julia, JavaScript and Ruby.
NO_NUMBER = re.compile(
    r"[-?.]|n/?a|nan|null|none|-?inf(inity)?|<na>|\\n|#n/a|#[a-z/0]+[!?]|" + "|".join(_PLAIN_WORDS),
    re.IGNORECASE,
)
"""Among numbers, more words than `MISSING_WORDS` can only mean that one is missing."""
_MISSING_LABELS = MISSING_WORDS | {"NAN"}  # As networkx writes it in GML.


def settle_missing(graph: RawGraph, text: Text, options: ReadOptions) -> RawGraph:
    if options.missing == "drop":
        return without_missing(graph, text)
    named = graph.names and isinstance(graph.names[0], str)
    if named and options.missing is None and (found := _suspects(graph)):
        _warn(text, found)
    return graph


def settle_labels(
    graph: RawGraph, labels: Mapping[int, str], text: Text, options: ReadOptions
) -> RawGraph:
    """For writers that number the nodes, and keep their names as labels, here by position."""
    found = {k: label for k, label in labels.items() if label in _MISSING_LABELS}
    # Where most labels are missing, they are no names.
    if not found or 2 * len(found) > len(graph.names) or options.missing == "keep":
        return graph
    if options.missing == "drop":
        names = [None if k in found else str(name) for k, name in enumerate(graph.names)]
        return renamed(graph, names, text)
    _warn(text, set(found.values()), "the label ")
    return graph


def _warn(text: Text, words: set[str], prefix: str = "") -> None:
    log.warning(
        "%s: %s may be a missing value, but is taken as a node; "
        "pass --missing drop to leave its edges out, or --missing keep if it is a name",
        printable(text.name),
        prefix + " or ".join(map(repr, sorted(words))),
    )


def without_missing(graph: RawGraph, text: Text) -> RawGraph:
    """The other end of a dropped edge stays a node."""
    if not graph.names or not isinstance(graph.names[0], str):
        return graph
    names = list(map(str, graph.names))
    gone = {name for name in names if NO_NUMBER.fullmatch(name)}
    if not (gone and all(name[0].isdigit() for name in names if name not in gone)):
        gone = _suspects(graph)
    return renamed(graph, [None if name in gone else name for name in names], text)


def _suspects(graph: RawGraph) -> set[str]:
    """The usual words, or the `-1` that stands for a root's parent in a table of parents."""
    names = cast(Sequence[str], graph.names)
    if all(is_whole(name) or name == "-1" for name in names) and "-1" in names:
        children = set(graph.tails) - {names.index("-1")}
        if len(children) == len(graph.tails) and not children.isdisjoint(graph.heads):
            return {"-1"}
    plain = set(_PLAIN_WORDS).intersection(names)
    if plain and any(name.isalpha() and name.islower() and name not in plain for name in names):
        plain = set()  # In a graph of words, they are words.
    return plain.union(MISSING_WORDS.intersection(names))
