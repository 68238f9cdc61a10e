"""Write clusterings and decompositions as JSON or CSV."""

import csv
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from lowdiam_spec import Parameters

from ..errors import InputError
from ..identifiers import name_text
from ..job import NONE
from ..network import Network
from ..report import Report
from ..run import Members, Run
from .json_stream import write_line
from .output import PathLike, atomic_write, check_outputs

CLUSTERING = "lowdiam.clustering/1"
DECOMPOSITION = "lowdiam.decomposition/1"
MIS = "lowdiam.mis/1"
COLORING = "lowdiam.coloring/1"


def parameter_fields(parameters: Parameters) -> dict[str, object]:
    return {
        "bits": parameters.bits,
        "bit_order": str(parameters.bit_order),
        "epsilon": str(parameters.epsilon),
    }


def envelope(kind: str, run: Run, content: dict[str, object]) -> dict[str, object]:
    """`content` among the fields that every result has."""
    network = run.network
    fields: dict[str, object] = {
        "format": kind,
        "nodes": network.node_count,
        "edges": network.edge_count,
        **parameter_fields(run.parameters),
        **content,
    }
    if network.names is not None:
        names = map(name_text, network.names)
        fields["names"] = dict(zip(map(str, network.identifiers), names, strict=True))
    fields["report"] = asdict(Report.of(run))
    return fields


def document(run: Run) -> dict[str, object]:
    """The JSON document, with iterators for its long arrays."""
    content = body(run)
    if run.algorithm == "weak":
        content = {"algorithm": run.algorithm, **content}
    if run.outcome.traffic:
        content["network"] = asdict(run.outcome.traffic)
    return envelope(DECOMPOSITION if run.decompose else CLUSTERING, run, content)


def body(run: Run) -> dict[str, object]:
    """The clusters alone, which are also the last line of a trace."""
    if run.decompose:
        return {"colors": ({"clusters": _clusters(run, members)} for members in run.colors)}
    unclustered = map(run.network.identifiers.__getitem__, run.unclustered)
    return {"clusters": _clusters(run, run.colors[0]), "unclustered": unclustered}


def _clusters(run: Run, clusters: Members) -> Iterator[dict[str, object]]:
    ids, parent = run.network.identifiers, run.outcome.parent
    for terminal, members in clusters.items():
        cluster = {"terminal": ids[terminal], "nodes": map(ids.__getitem__, members)}
        if run.algorithm != "weak":
            cluster["parents"] = (None if parent[k] == NONE else ids[parent[k]] for k in members)
        yield cluster


def result_kind(path: PathLike) -> str:
    kind = Path(path).suffix.lower()
    if kind not in (".json", ".csv"):
        raise InputError("a result file must end in .json or .csv", os.fspath(path))
    return kind


def write_result(run: Run, path: PathLike) -> None:
    ids = run.network.identifiers
    columns: dict[str, Iterable[object]] = {
        "cluster": ("" if q == NONE else ids[q] for q in run.outcome.terminal)
    }
    if run.decompose:
        columns["color"] = run.outcome.color
    write_either(path, run.network, document(run), columns)


def write_either(
    path: PathLike,
    network: Network,
    fields: dict[str, object],
    columns: dict[str, Iterable[object]],
) -> None:
    """Write `fields` as JSON, or `columns` as a table with a row for each node."""
    kind = result_kind(path)
    check_outputs([path], [network.source])
    with atomic_write(path) as stream:
        if kind == ".json":
            write_line(stream, fields)
            return
        table = {"node": network.identifiers, **columns}
        if network.names is not None:
            table["name"] = (_as_cell(name_text(name)) for name in network.names)
        rows: Iterable[Sequence[object]] = zip(*table.values(), strict=True)
        writer = csv.writer(stream)
        writer.writerow(table)
        writer.writerows(rows)


def _as_cell(text: str) -> str:
    """A spreadsheet would run these as formulas."""
    formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    return f"'{text}" if formula else text
