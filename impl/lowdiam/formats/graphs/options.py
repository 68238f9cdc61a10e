"""What the user can say about a graph file."""

from dataclasses import dataclass
from typing import Literal

from lowdiam.formats.text import Text
from lowdiam.model.errors import InputError

FormatName = Literal[
    "edgelist",
    "csv",
    "adjlist",
    "matrix",
    "two-mode",
    "incidence",
    "transposed",
    "counted",
    "bipartite",
    "metis",
    "dimacs",
    "pace",
    "mtx",
    "ligra",
    "gml",
    "graphml",
    "gexf",
    "pajek",
    "graph6",
    "sparse6",
    "json",
    "lgl",
    "gal",
    "sif",
    "tgf",
    "vna",
    "gdf",
    "dl",
]
Missing = Literal["drop", "keep"]


@dataclass(frozen=True)
class ReadOptions:
    """Each field matches a command-line flag. None leaves the choice to the file."""

    format: FormatName | None = None
    """One of `FORMATS`."""
    encoding: str | None = None
    """A text encoding, such as `cp1252`."""
    delimiter: str | None = None
    """For edge lists: one character, `tab` or `space`."""
    header: bool | None = None
    """For edge lists: whether the first row names the columns."""
    columns: str | None = None
    """For edge lists: the two ends of an edge, as names or numbers from 1, such as `a,b`."""
    index: int | None = None
    """Which graph of several, from 0."""
    missing: Missing | None = None
    """What becomes of an edge that ends at `NA` or the like: `drop` it, or `keep` it."""

    def __post_init__(self) -> None:
        for name in ("format", "encoding", "delimiter", "columns"):
            if not isinstance(value := getattr(self, name), str | None):
                raise InputError(f"{name} must be text, as on the command line, not {value!r}")
        if self.index is not None:
            try:
                whole = int(self.index)
            except (TypeError, ValueError, OverflowError):
                whole = None
            if whole != self.index:
                raise InputError(f"index must be a whole number, not {self.index!r}")
            object.__setattr__(self, "index", whole)
        if self.missing not in (None, "drop", "keep"):
            raise InputError(f"--missing takes drop or keep, not {self.missing!r}")

    @property
    def speak_of_columns(self) -> bool:
        """Whether an option that only edge lists have is set."""
        return (self.delimiter, self.header, self.columns) != (None, None, None)

    def choose(self, count: int, text: Text) -> int:
        """The position of the wanted graph in a file that holds `count` of them."""
        if count == 0:
            raise text.error("the file holds no graph")
        if self.index is None and count == 1:
            return 0
        if self.index is not None and 0 <= self.index < count:
            return self.index
        if count == 1:
            raise text.error(f"the file holds one graph, so --index {self.index} is out of range")
        raise text.error(f"the file holds {count} graphs; choose with --index 0 to {count - 1}")
