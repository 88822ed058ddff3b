"""NumPy and SciPy matrices, and labelled ones of pandas."""
from __future__ import annotations

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import Message
from ._errors import KSwitchError, warn
from ._forms import as_dense, as_sparse, cells_of
from ._network import Columns, Network


def is_sparse(value: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


class Matrix(Network):
    """A cell that is not 0 is a link, whose attribute "weight" is the cell."""

    def __init__(self, matrix: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        self._matrix, self._is_labelled = matrix, hasattr(matrix, "columns")
        self._is_sparse = is_sparse(matrix)
        if len(matrix.shape) != 2:
            raise KSwitchError(f"A matrix has two dimensions, and this has {len(matrix.shape)}.")
        rows, columns = (list(matrix.index), list(matrix.columns)) if self._is_labelled else map(range, matrix.shape)
        if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
            raise KSwitchError("Two rows or two columns of the matrix have the same label. Rename or merge them.")
        sources, targets, cells = self._cells()
        self._settle_kind(rows, columns, len(cells))
        self.left = len(rows) if self.kind == "bipartite" else 0
        self.nodes = [*rows, *columns] if self.left else list(rows)
        node_of = np.array([self.name(column, side=1) for column in columns], int)
        self._column_of = np.argsort(node_of)
        self.ends = np.column_stack([sources, node_of[targets]])
        self._dtype, self.edge_columns = cells.dtype, {"weight": (cells + 0).tolist()}

    def request(self) -> Message:
        request = super().request()
        request["graph"]["cells"] = request["graph"]["edgeAttributes"].pop("weight")
        return request

    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        is_counted = "weight" not in columns or self.allows("multi-edges")
        weights = None if is_counted else np.array(columns["weight"])
        values, (rows, nodes) = cells_of(ends, weights, self.kind, self.left)
        places = rows, self._column_of[nodes]
        if self._is_sparse:
            summed = as_sparse(values, places, self._matrix.shape)
            return type(self._matrix)(summed.astype(self._fitting(summed.data)))
        dense = as_dense(values, places, self._matrix.shape)
        dense = dense.astype(self._fitting(dense))
        if self._is_labelled:
            return type(self._matrix)(dense, index=self._matrix.index, columns=self._matrix.columns)
        return dense.view(type(self._matrix))

    def _fitting(self, values: NDArray[Any]) -> Any:
        """The matrix's own type of number, unless a sample's cell is too large for it."""
        return self._dtype if np.array_equal(values.astype(self._dtype), values) else values.dtype

    def _cells(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        if self._is_sparse:
            cells = self._matrix.tocsr(copy=True)
            cells.sum_duplicates()
            cells.eliminate_zeros()
            cells = cells.tocoo()
            return cells.row, cells.col, cells.data
        try:
            dense = np.asarray(self._matrix)
            dense = dense if dense.dtype.kind in "biuf" else dense.astype(float, casting="unsafe")
        except (TypeError, ValueError) as error:
            raise KSwitchError(f"The matrix has a cell that is not a number: {error}.") from None
        is_masked = isinstance(self._matrix, np.ma.MaskedArray) and np.any(self._matrix.mask)
        if is_masked or np.isnan(dense).any():
            raise KSwitchError("The matrix has missing cells. Write 0 for no link, and forbid the unobserved pairs.")
        sources, targets = dense.nonzero()
        return sources, targets, dense[sources, targets]

    def _settle_kind(self, rows: Any, columns: Any, links: int) -> None:
        """Whether a matrix of one set of nodes is directed is left to the engine, which knows about rounding."""
        if set(rows) == set(columns):
            if self.kind is None and not self._is_labelled and not self._is_symmetric():
                warn('The square matrix was taken to link one set of nodes. If its rows and columns are different '
                     'things, give kind="bipartite".')
        elif self.kind not in (None, "bipartite"):
            raise KSwitchError(f"The matrix's rows and columns are not the same nodes, so it cannot be {self.kind}. "
                               "For an array of edges, give pandas.DataFrame(array, columns=['source', 'target']).")
        elif self.kind is None and not self._is_labelled and len(columns) in (2, 3) and links > len(rows):
            raise KSwitchError('The array may be a list of edges. If so, give it as a DataFrame with the columns '
                               'source and target; if it is a matrix, give kind="bipartite".')
        elif self.kind is None and self._is_labelled and set(map(str, rows)) == set(map(str, columns)):
            raise KSwitchError("The matrix's rows and columns have the same labels, but of different types. Give "
                               'them one type, as by matrix.columns.astype(int), or give kind="bipartite".')
        else:
            self.kind = "bipartite"

    def _is_symmetric(self) -> bool:
        return bool((self._matrix != self._matrix.T).sum() == 0)
