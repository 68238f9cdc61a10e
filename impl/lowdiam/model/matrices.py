"""From a SciPy sparse matrix to a `Network`. The caller's matrix is only read."""

from typing import Any

import numpy as np
import scipy.sparse

from .arrays.building import build
from .arrays.views import MAX_ENTRIES, Array, Rows, require_fit, view
from .errors import InputError
from .identifiers import Ids
from .network import Network, worth_arrays
from .raw_graph import RawGraph
from .simplifying import notify_dropped, notify_not_finite


def from_matrix(matrix: Any, ids: Ids, seed: int) -> Network:
    """Row `k` is the node named `k`. Each entry whose value is not zero is an edge."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    nodes = range(matrix.shape[0])
    require_fit(len(nodes), 0)
    if isinstance(ids, str) and ids in ("auto", "rank") and (rows := _ready_rows(matrix)):
        weighted = bool(np.any(matrix.data != 1))
        if not weighted or (matrix.data.all() and np.isfinite(matrix.data).all()):
            notify_dropped(False, weighted, 0, 0)
            return Network(nodes, None, view(rows.offsets), view(rows.targets))
    tails, heads, weighted, zeros = _entries(matrix)
    result, loops = build(RawGraph(nodes, view(tails), view(heads)), ids, seed)
    directed = len(tails) - loops != len(result.targets)
    notify_dropped(directed, weighted, loops, 0, zeros)
    return result


def raw_graph_of(matrix: Any) -> RawGraph:
    """The graph of `from_matrix`, for a square matrix that was stored in a file."""
    tails, heads, weighted, zeros = _entries(matrix)
    notify_dropped(False, False, 0, 0, zeros)
    count = matrix.shape[0]
    forward, backward = (
        tails.astype(np.int64) * count + heads,
        heads.astype(np.int64) * count + tails,
    )
    directed = not np.array_equal(forward, np.sort(backward))
    kept = directed | (tails <= heads)
    return RawGraph(range(count), view(tails[kept]), view(heads[kept]), directed, weighted)


def _ready_rows(matrix: Any) -> Rows | None:
    """A copy of a large matrix's pattern, if that already is a simple undirected graph."""
    if matrix.format not in ("csr", "csc"):
        return None
    nodes, entries = matrix.shape[0], len(matrix.indices)
    if not worth_arrays(nodes + entries // 2):
        return None
    if len(matrix.indptr) != nodes + 1 or len(matrix.data) != entries:
        return None
    for part in (matrix.indptr, matrix.indices):
        if part.dtype != np.int32 and (
            part.min(initial=0) < 0 or part.max(initial=0) > MAX_ENTRIES
        ):
            return None
    from .arrays.symmetry import is_simple

    rows = Rows(matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32))
    return rows if is_simple(rows) else None


def _entries(matrix: Any) -> tuple[Array, Array, bool, int]:
    """Where the non-zero values are, whether any is not 1, and how many zeros were stored."""
    try:
        own = matrix.copy()
        if hasattr(own, "check_format"):  # SciPy's conversions trust the indices
            own.check_format(full_check=True)
        own = scipy.sparse.csr_array(own)
    except ValueError as error:
        raise InputError(f"the sparse matrix is malformed: {error}") from None
    own.has_sorted_indices = own.has_canonical_format = False  # the flags may be stale
    own.sum_duplicates()
    stored = own.nnz
    own.eliminate_zeros()
    tails = np.repeat(np.arange(own.shape[0], dtype=np.int32), np.diff(own.indptr))
    if not np.isfinite(own.data).all():
        notify_not_finite()
    return tails, own.indices, bool(np.any(own.data != 1)), stored - own.nnz
