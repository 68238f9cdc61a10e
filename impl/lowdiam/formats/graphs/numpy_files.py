"""A matrix that SciPy saved as `.npz`, or NumPy as `.npy` or `.npz`. Nothing is unpickled."""

import io
import zipfile
from tokenize import TokenError
from typing import Any

from lowdiam.formats.graphs.advice import TWO_MODE_OFFER
from lowdiam.formats.graphs.archive import check_packing, refusing_damage
from lowdiam.formats.graphs.nodes import check_declared_size
from lowdiam.formats.text import Text
from lowdiam.formats.unpack import Packed
from lowdiam.model.errors import InputError, log, require_extra
from lowdiam.model.printable import printable
from lowdiam.model.raw_graph import RawGraph

_EDGES = "if it lists edges, write it as text with numpy.savetxt"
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


def read_arrays(data: bytes, name: str, two_mode: bool) -> RawGraph:
    require_extra("fast", f"reading {name}")
    import numpy as np
    import scipy.sparse

    from lowdiam.model.matrices import raw_graph_of

    try:
        with refusing_damage(name):
            matrix = _load(data, name)
            flat = len(matrix.shape) == 2
            if not (flat and (two_mode or matrix.shape[0] == matrix.shape[1])):
                cause = f"an array of shape {matrix.shape} is no adjacency matrix; {_EDGES}"
                of_numbers = flat and matrix.dtype.kind in "biufc"
                raise InputError(cause + str(TWO_MODE_OFFER) * of_numbers)
            if not scipy.sparse.issparse(matrix):
                small = len(matrix) < 4 and not two_mode
                if small and matrix.dtype.kind in "iu" and matrix.diagonal().any():
                    log.warning("%s was read as an adjacency matrix; %s", printable(name), _EDGES)
                # As in a matrix of text, NaN and infinity mean that there is no edge.
                matrix = scipy.sparse.coo_array(np.nan_to_num(matrix, posinf=0, neginf=0))
            nodes = sum(matrix.shape) if two_mode else matrix.shape[0]
            check_declared_size(nodes, matrix.data.size, Text(name, ()), None)
            if two_mode:
                matrix = scipy.sparse.bmat([[None, matrix], [matrix.T, None]])
            return raw_graph_of(matrix)
    except InputError as error:
        raise InputError(error.cause, name) from None
    except _NOT_LOADED as error:
        raise InputError(f"this is not a matrix that SciPy can load ({error})", name) from None


def _load(data: bytes, name: str) -> Any:
    import numpy as np
    import scipy.sparse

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
