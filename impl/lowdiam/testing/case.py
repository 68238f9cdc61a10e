"""One input to the algorithm."""

from dataclasses import dataclass, field
from typing import Any

from lowdiam_spec import Graph, Parameters
from lowdiam_spec.values.parameters import identifiers_fit

from ..formats.requests import request


@dataclass(frozen=True, repr=False)
class Case:
    """A graph with its identifiers, and the parameters to run it with."""

    graph: Graph
    parameters: Parameters
    name: str = field(default="case", compare=False)
    """How it was built. Cases that differ only in name are equal."""

    def __post_init__(self) -> None:
        identifiers_fit.require(self.graph, self.parameters)

    def request(self) -> dict[str, Any]:
        """The case as a request of the protocol, which `lowdiam cluster` also reads."""
        return request(self.graph, self.parameters)

    def __repr__(self) -> str:
        return f"<Case {self.name}: {self.request()}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Hypothesis would otherwise print every field of the graph."""
        printer.text(repr(self))
