"""From a graph as its source gave it to a `Network`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from .errors import log
from .identifiers import Ids, arrange
from .network import Network, worth_arrays
from .printable import counted
from .raw_graph import RawGraph


def simplify(raw: RawGraph, ids: Ids = "auto", seed: int = 0) -> Network:
    """Assign identifiers, and drop what the algorithm has no use for, with one notice."""
    if worth_arrays(len(raw.names) + len(raw.tails)):
        from .arrays.building import build

        network, loops = build(raw, ids, seed)
    else:
        network, loops = _build(raw, ids, seed)
    notify_dropped(raw.directed, raw.weighted, loops, len(raw.tails) - loops - network.edge_count)
    positions = None
    if raw.positions:
        place = dict(zip(raw.names, raw.positions, strict=True))
        positions = [place[network.name(k)] for k in range(network.node_count)]
    return replace(network, reading=raw.reading, positions=positions)


def _build(raw: RawGraph, ids: Ids, seed: int) -> tuple[Network, int]:
    """The network, and how many loops were left out."""
    identifiers, names, position = arrange(raw.names, ids, seed)
    tails, heads = (map(position.__getitem__, ends) for ends in (raw.tails, raw.heads))
    rows, loops = _rows(len(position), zip(tails, heads, strict=True))
    return Network.of_rows(identifiers, names, rows), loops


def network_of(identifiers: Sequence[int], edges: Sequence[tuple[int, int]]) -> Network:
    """From ascending identifiers, and edges between them that are no loops."""
    # Whoever has many such graphs repays the import of NumPy sooner.
    if worth_arrays(100 * len(edges)) and identifiers[-1] < 2**63:
        from .arrays.building import of_edges

        return of_edges(identifiers, edges)
    position = {v: k for k, v in enumerate(identifiers)}
    rows, _ = _rows(len(position), ((position[v], position[w]) for v, w in edges))
    return Network.of_rows(identifiers, None, rows)


def _rows(nodes: int, edges: Iterable[tuple[int, int]]) -> tuple[list[set[int]], int]:
    rows: list[set[int]] = [set() for _ in range(nodes)]
    loops = 0
    for v, w in edges:
        if v == w:
            loops += 1
        else:
            rows[v].add(w)
            rows[w].add(v)
    return rows, loops


def notify_dropped(
    directed: bool, weighted: bool, loops: int, repeats: int, zeros: int = 0
) -> None:
    dropped = ["edge directions"] * directed + ["weights or other edge data"] * weighted
    for count, kind in ((loops, "loop"), (repeats, "repeated edge"), (zeros, "stored zero")):
        if count:
            dropped.append(counted(count, kind))
    if zeros:
        dropped[-1] += " (which would count as edges in a Matrix Market file)"
    if dropped:
        log.warning("the graph is taken as simple and undirected; dropped: %s", ", ".join(dropped))


def notify_not_finite() -> None:
    log.warning("NaN and infinite entries are taken as edges; set them to 0 if they are none")
