"""Decide what kind of answer a table or a list of labels is, and which column holds what."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ..formats.answers.cells import NodeCells
from ..formats.answers.fields import shown
from ..formats.answers.sheet import MEANINGS, Sheet, read_sheet
from ..formats.answers.tables import NodeTable
from ..formats.rows import is_number
from ..formats.table import KEY_WORDS, header_words
from ..formats.text import Text, shorten
from ..model.claims import Answer, Basis, Header, NodesBy
from ..model.network import Network
from ..model.printable import counted
from ..running.kinds import CLUSTERING, DECOMPOSITION, KINDS, MIS, SAY_WHICH, Kind, kind_named

Places = dict[str, int]
"""The column that has each meaning."""


def read_table(text: Text, network: Network, kind: str | None) -> Answer:
    """A delimited table, or a partition file with one label a line."""
    cells = NodeCells(text, network)
    return _answer(read_sheet(text, lambda cell: cell in cells.named), cells, kind)


def read_array(
    labels: Sequence[object], text: Text, line: int, network: Network, kind: str | None
) -> Answer:
    """A JSON array is a partition file in other clothes."""
    column = []
    for label in labels:
        if isinstance(label, list | dict):
            wanted = 'a label for each node, or a JSON object such as {"clusters": [...]}'
            raise text.error(f"expected {wanted}, but the array holds {shown(label)}", line)
        whole = isinstance(label, float) and label.is_integer()
        column.append("" if label is None else f"{label:.0f}" if whole else str(label))
    return _answer(
        Sheet(text, None, [line] * len(column), [column]), NodeCells(text, network), kind
    )


def _answer(sheet: Sheet, cells: NodeCells, asked: str | None) -> Answer:
    wanted = None if asked is None else kind_named(asked)
    kind, places = (_headed if sheet.heading else _unheaded)(sheet, wanted)
    columns = {word: sheet.values(places[word], labels=word == "cluster") for word in kind.columns}
    header = Header(basis=Basis.STATED if sheet.heading or wanted else Basis.ASSUMED)
    if header.basis is Basis.ASSUMED and _says_nothing(sheet, cells.network):
        header = replace(header, basis=Basis.DOUBTFUL)
    if "node" in places:
        return kind.from_table(_with_nodes(sheet, cells, places, header, columns))
    if len(sheet.lines) != (count := cells.network.node_count):
        found = f"{counted(len(sheet.lines), 'label')}, but the graph has {counted(count, 'node')}"
        cause = f"this was read as a list of {found}; write -1 for an unclustered node"
        raise sheet.text.error(cause, sheet.lines[-1] if sheet.lines else 1)
    header = replace(header, nodes_by=NodesBy.POSITION)
    return kind.from_table(NodeTable(sheet.text, header, sheet.lines, cells.in_order(), columns))


def _with_nodes(
    sheet: Sheet,
    cells: NodeCells,
    places: Places,
    header: Header,
    columns: dict[str, Sequence[str]],
) -> NodeTable:
    # A name such as 1.0 must stay as it is.
    verbatim = any(is_number(name) and not name.lstrip("-").isdigit() for name in cells.named)
    read = sheet.cells if verbatim else partial(sheet.values, labels=False)
    lines, keys = sheet.lines, read(places["node"])
    word = header_words(sheet.heading.fields)[places["node"]] if sheet.heading else None
    headed = "identifier" if "name" in places else word if word in ("name", "identifier") else None
    by_name = cells.are_names(lines, keys, headed)
    nodes = [cells.node(line, key, by_name) for line, key in zip(lines, keys, strict=True)]
    if by_name:
        header = replace(header, nodes_by=NodesBy.NAME)
    if "name" in places:
        names = zip(lines, sheet.cells(places["name"]), strict=True)
        header = replace(header, names=cells.stated_names(nodes, names))
    parents = None
    if "parent" in places and "cluster" in columns:
        stated = zip(lines, read(places["parent"]), strict=True)
        above = (cells.parent(line, cell, by_name) for line, cell in stated)
        # Many programs make a root its own parent.
        parents = [None if w == v else w for v, w in zip(nodes, above, strict=True)]
    return NodeTable(sheet.text, header, lines, nodes, columns, parents)


def _unheaded(sheet: Sheet, wanted: Kind | None) -> tuple[Kind, Places]:
    kind, width = wanted or CLUSTERING, len(sheet.columns)
    meanings = kind.columns if width == 1 else ("node", *kind.columns)
    if len(meanings) != width:
        cause = "expected JSON, or a table; one of over two columns needs a header, such as"
        if width < len(meanings):
            cause = f"a {kind.noun} needs the columns"
        raise sheet.text.error(f"{cause} node,cluster,color", sheet.lines[0] if sheet.lines else 1)
    return kind, {meaning: k for k, meaning in enumerate(meanings)}


def _headed(sheet: Sheet, wanted: Kind | None) -> tuple[Kind, Places]:
    """A heading that states another kind than `wanted` is believed, and `judge` refuses it."""
    assert sheet.heading is not None
    line, fields = sheet.heading
    words = header_words(fields)
    places = {MEANINGS[word]: words.index(word) for word in reversed(words) if word in MEANINGS}
    # A set is read as a set whatever else the table holds.
    kinds = (MIS, DECOMPOSITION, *KINDS.values())
    stated = next((each for each in kinds if places.keys() >= set(each.columns)), None)
    others = [k for k, word in enumerate(words) if word and word not in MEANINGS]
    if len(words) > 1:
        keys = [words.index(word) for word in KEY_WORDS if word in words]
        keys = keys or others[:1] * (len(others) == (1 if stated else 2))
        if not keys:
            hint = "" if words[0] else "; from pandas, write it with to_csv(index_label='name')"
            raise sheet.text.error(f"the header must name a column 'node'{hint}", line)
        places["node"] = keys[0]
        if "name" in words and words[keys[0]] != "name":
            places["name"] = words.index("name")
    free = [k for k in others if k not in places.values() and words[k] not in KEY_WORDS]
    if wanted and (stated is None or set(stated.columns) < set(wanted.columns)):
        missing = [meaning for meaning in wanted.columns if meaning not in places]
        if len(missing) == len(free) == 1:
            return wanted, places | {missing[0]: free[0]}
    if wanted and stated is MIS and places.keys() >= set(wanted.columns):
        return wanted, places
    if stated:
        return stated, places
    cause = f"the heading {shorten(','.join(fields))} does not say"
    if wanted:
        needed = ",".join(("node", *wanted.columns))
        raise sheet.text.error(f"{cause} where the {wanted.noun} is; write {needed}", line)
    known = "or head a column cluster, color or in_set"
    raise sheet.text.error(f"{cause} what kind of answer this is; {SAY_WHICH}, {known}", line)


def _says_nothing(sheet: Sheet, network: Network) -> bool:
    """Whether the labels are truth values, or a table gives all nodes 0, or all nodes 1."""
    labels = {label.casefold() for label in set(sheet.values(-1))}
    constant = labels in ({"0"}, {"1"}) and len(sheet.lines) >= network.node_count
    flags = bool(labels) and labels <= {"true", "false"}
    return flags or (constant and len(sheet.columns) > 1 and network.edge_count > 0)
