"""The types of what callers pass, so that a type checker catches a misspelt option."""

from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypeVar

from lowdiam_spec import BitOrder, Graph

from ..model.job import LevelName as LevelName
from ..model.raw_graph import RawGraph

if TYPE_CHECKING:
    import typing_extensions

    # With the default, a bare `ClusteringResult` is a complete annotation.
    Node = typing_extensions.TypeVar("Node", bound=Hashable, default=Any)
else:
    Node = TypeVar("Node", bound=Hashable)

Node_co = TypeVar("Node_co", covariant=True)


class NetworkxGraph(Protocol[Node_co]):
    """Any of networkx's four classes, without the time that importing them takes."""

    def __iter__(self) -> Iterator[Node_co]: ...
    def is_multigraph(self) -> bool: ...


class SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


GraphLike: TypeAlias = NetworkxGraph[Node] | RawGraph | SparseMatrix | Graph

AlgorithmName = Literal[
    "strong", "weak", "levels", "weak-to-strong", "offsets", "ball-carving", "random-shifts"
]
BitOrderName = Literal["msb", "lsb"] | BitOrder
EngineName = Literal["auto", "reference", "fast", "congest"]
KindName = Literal["clustering", "decomposition", "mis", "coloring"]
ModelName = Literal["local", "congest"]
