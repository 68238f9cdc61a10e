"""A result as a JSON document or a table, whatever its kind."""

from abc import ABC, abstractmethod
from dataclasses import asdict
from typing import Any, cast

from ..formats.json_stream import materialise
from ..formats.output import PathLike
from ..formats.results import parameter_fields, write_either
from ..model.identifiers import name_text
from ..model.traffic import Traffic
from .algorithms import STRONG
from .kinds import Kind
from .report import Report
from .run import UNKNOWN, Run


class Writable(ABC):
    _KIND: Kind
    _run: Run

    @abstractmethod
    def _found(self) -> object:
        """What the writers of its kind take."""

    def _costs(self) -> dict[str, Traffic | None]:
        return {"network": self._run.outcome.traffic}

    def _document(self) -> dict[str, object]:
        """With iterators for its long arrays."""
        run, network = self._run, self._run.network
        fields: dict[str, object] = {
            "format": self._KIND.format,
            "nodes": network.node_count,
            "edges": network.edge_count,
            **parameter_fields(run.parameters),
            **({} if run.algorithm == STRONG.name else {"algorithm": run.algorithm}),
            **({} if run.origin is None else {"origin": run.origin}),
            **({} if run.outcome.seed is None else {"seed": run.outcome.seed}),
            **self._KIND.to_json(self._found()),
            **{key: asdict(traffic) for key, traffic in self._costs().items() if traffic},
        }
        if network.names is not None:
            names = map(name_text, network.names)
            fields["names"] = dict(zip(map(str, network.identifiers), names, strict=True))
        return fields if run.engine == UNKNOWN else fields | {"report": asdict(Report.of(run))}

    def to_json(self) -> dict[str, Any]:
        """The JSON document as plain data. In it, nodes appear as identifiers."""
        return cast(dict[str, Any], materialise(self._document()))

    def write(self, path: PathLike) -> None:
        """Write JSON or CSV, by the ending of `path`."""
        columns = zip(self._KIND.columns, self._KIND.to_table(self._found()), strict=True)
        write_either(path, self._run.network, self._document, dict(columns))
