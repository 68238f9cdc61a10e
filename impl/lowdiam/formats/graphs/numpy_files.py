"""An array that SciPy saved as `.npz`, or NumPy as `.npy` or `.npz`. Nothing is unpickled."""

import io
import zipfile
from dataclasses import replace
from tokenize import TokenError
from typing import Any

from lowdiam.formats.graphs.advice import TWO_MODE_OFFER
from lowdiam.formats.graphs.archive import check_packing, refusing_damage
from lowdiam.formats.graphs.nodes import check_declared_size
from lowdiam.formats.graphs.options import ReadOptions
from lowdiam.formats.graphs.tables.read import TABLE_FORMATS
from lowdiam.formats.text import Text
from lowdiam.formats.unpack import Packed
from lowdiam.model.errors import InputError, log, require_extra
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph

_EDGES = "if it has a row for each edge, pass --columns 1,2"
_LYING = "if it has a column for each edge, pass --format transposed"
_NARROW, _LONG = 3, 5  # Two ends and a weight, for more edges than a tiny matrix has rows.
_BLOCK_ROWS = 1 << 16
_HEADER_BYTES = 128
# NumPy parses the header of an array as Python.
_NOT_LOADED = (KeyError, TypeError, AttributeError, MemoryError, SyntaxError, TokenError)


def holds_arrays(data: bytes, outer: Packed) -> bool:
    if not data.startswith(b"PK"):
        return data.startswith(b"\x93NUMPY")
    with refusing_damage(outer.name), zipfile.ZipFile(io.BytesIO(data)) as zipped:
        files = zipped.infolist()
    if not files or not all(file.filename.endswith(".npy") for file in files):
        return False
    for file in files:
        check_packing(file, outer.name)
    outer.check_size(sum(file.file_size for file in files))
    return True


def read_arrays(data: bytes, name: str, options: ReadOptions) -> RawGraph | Text:
    """A matrix gives its graph. A list of edges gives its rows, to be weighed as any table is."""
    require_extra("fast", f"reading {name}")
    import numpy as np
    import scipy.sparse

    from lowdiam.model.matrices import raw_graph_of

    two_mode = options.format == "two-mode"
    try:
        with refusing_damage(name):
            matrix = _load(data, name)
            flat, dense = len(matrix.shape) == 2, not scipy.sparse.issparse(matrix)
            listing = flat and dense and matrix.dtype.kind in "iuf" and min(matrix.shape) > 1
            if listing and (rows := _rows_of_edges(matrix, options)) is not None:
                return _as_text(rows, name)
            if not (flat and (two_mode or matrix.shape[0] == matrix.shape[1])):
                cause = f"an array of shape {matrix.shape} is no adjacency matrix"
                if listing:
                    lying = len(matrix) <= _NARROW < matrix.shape[1]
                    cause += f"; {_LYING if lying else _EDGES}"
                of_numbers = flat and matrix.dtype.kind in "biufc"
                raise InputError(cause + str(TWO_MODE_OFFER) * of_numbers)
            if dense:
                small = len(matrix) < 4 and not two_mode
                if small and matrix.dtype.kind in "iu" and matrix.diagonal().any():
                    log.warning("%s was read as an adjacency matrix; %s", printable(name), _EDGES)
                # As in a matrix of text, NaN and infinity mean that there is no edge.
                matrix = np.nan_to_num(matrix, posinf=0, neginf=0)
                # SciPy takes neither half precision nor a foreign byte order.
                matrix = scipy.sparse.coo_array(
                    np.asarray(matrix, np.promote_types(matrix.dtype, "f4"))
                )
            nodes = sum(matrix.shape) if two_mode else matrix.shape[0]
            check_declared_size(nodes, matrix.data.size, Text(name, ()), None)
            if two_mode:
                matrix = scipy.sparse.bmat([[None, matrix], [matrix.T, None]])
            kind = "a two-mode" if two_mode else "an adjacency"
            return replace(raw_graph_of(matrix), reading=f"{kind} matrix saved by SciPy or NumPy")
    except InputError as error:
        raise InputError(error.cause, name) from None
    except _NOT_LOADED as error:
        raise InputError(f"this is not a matrix that SciPy can load ({error})", name) from None


def _rows_of_edges(array: Any, options: ReadOptions) -> Any:
    """None unless an option says that it lists edges, or its ends make a simple graph."""
    import numpy as np

    if options.format in ("matrix", "two-mode"):
        return None
    if options.columns or options.format in TABLE_FORMATS:
        return array
    rows = array.T if len(array) <= _NARROW else array
    ends = rows[:, :2]
    if rows.shape[1] > _NARROW or len(rows) < _LONG or not np.isfinite(ends).all():
        return None
    simple = (ends[:, 0] != ends[:, 1]).all() and len(np.unique(ends, axis=0)) == len(ends)
    return rows if simple and (ends >= 0).all() and not (ends % 1).any() else None


def _as_text(array: Any, name: str) -> Text:
    def block(rows: list[list[float]]) -> str:
        return "".join(" ".join(str(x).removesuffix(".0") for x in row) + "\n" for row in rows)

    starts = range(0, len(array), _BLOCK_ROWS)
    return Text(name, tuple(block(array[k : k + _BLOCK_ROWS].tolist()) for k in starts))


def _load(data: bytes, name: str) -> Any:
    import numpy as np
    import scipy.sparse

    if b"'|O'" in data[:_HEADER_BYTES]:
        cause = "the array holds Python objects, which are not unpickled; save numbers instead"
        raise InputError(cause, name)
    loaded = np.load(io.BytesIO(data), allow_pickle=False)
    if isinstance(loaded, np.ndarray):
        return loaded
    with loaded:
        if "format" in loaded:
            return scipy.sparse.load_npz(io.BytesIO(data))
        if len(loaded) != 1:
            cause = f"it holds {len(loaded)} arrays; save the graph with scipy.sparse.save_npz"
            raise InputError(cause, name)
        return loaded[loaded.files[0]]
