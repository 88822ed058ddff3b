"""A graph as plain arrays, whatever the type of the user's network. Nodes are numbered in the engine's order."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import KSwitchError

FORMS = ("edges", "sparse", "matrix")


def checked_form(form: str | None) -> str | None:
    if form is not None and form not in FORMS:
        raise KSwitchError(f"form is {form!r}. Give one of {', '.join(map(repr, FORMS))}.")
    return form


def as_edges(ends: NDArray[Any], weights: NDArray[Any] | None) -> NDArray[Any]:
    return ends if weights is None else np.column_stack([ends, weights])


def cells_of(
        ends: NDArray[Any], weights: NDArray[Any] | None, kind: str | None, left: int,
) -> tuple[NDArray[Any], tuple[NDArray[Any], NDArray[Any]]]:
    """The values with their rows and columns. An undirected link is in both of its cells."""
    values: NDArray[Any] = np.ones(len(ends), np.int64) if weights is None else weights
    if kind == "undirected":
        is_link = ends[:, 0] != ends[:, 1]
        values, ends = np.concatenate([values, values[is_link]]), np.concatenate([ends, ends[is_link, ::-1]])
    return values, (ends[:, 0], ends[:, 1] - left)


def as_sparse(values: NDArray[Any], places: tuple[NDArray[Any], NDArray[Any]], shape: tuple[int, int]) -> Any:
    from scipy import sparse
    return getattr(sparse, "csr_array", sparse.csr_matrix)((values, places), shape=shape)


def as_dense(values: NDArray[Any], places: tuple[NDArray[Any], NDArray[Any]], shape: tuple[int, int]) -> NDArray[Any]:
    dense = np.zeros(shape, values.dtype)
    np.add.at(dense, places, values)
    return dense
