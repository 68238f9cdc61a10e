"""Write results as JSON or CSV."""

import csv
import os
from collections.abc import Callable, Iterable, Sequence

from lowdiam_spec import Parameters

from ..model.errors import InputError
from ..model.identifiers import name_text
from ..model.network import Network
from .json_stream import write_line
from .output import PathLike, atomic_write, check_outputs, output_ending


def parameter_fields(parameters: Parameters) -> dict[str, object]:
    return {
        "bits": parameters.bits,
        "bit_order": str(parameters.bit_order),
        "epsilon": str(parameters.epsilon),
    }


def result_kind(path: PathLike) -> str:
    kind = output_ending(path, ".json")
    if kind not in (".json", ".csv"):
        raise InputError("a result file must end in .json or .csv", os.fspath(path))
    return kind


def write_either(
    path: PathLike,
    network: Network,
    fields: Callable[[], dict[str, object]],
    columns: dict[str, Iterable[object]],
) -> None:
    """Write `fields()` as JSON, or `columns` as a table with a row for each node."""
    kind = result_kind(path)
    check_outputs([path], [network.source, network.loaded_from])
    with atomic_write(path) as stream:
        if kind == ".json":
            write_line(stream, fields())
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
