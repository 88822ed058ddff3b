"""What a user's function returned, as numbers in an order that stays the same from graph to graph."""
from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, ValuesView
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._graphs import GraphObject
from ._matrices import Matrix, is_sparse
from ._network import Network


class Family:
    """For a test: one number, or several by label or by place. The network's own value decides which."""

    wanted = "a number, or numbers in a list, array, dict or Series"

    def __init__(self) -> None:
        self._keys: list[Hashable] | tuple[int, ...] | None = None

    def names(self, function: str) -> list[str]:
        keys = self._keys if isinstance(self._keys, list) else list(np.ndindex(self._keys or ()))
        return [function if key == () else f"{function}:{_text(key)}" for key in keys]

    def read(self, given: Any) -> NDArray[Any]:
        keys, values = _flattened(given)
        self._keys = keys if self._keys is None else self._keys
        if keys == self._keys:
            return values
        if isinstance(keys, list) and isinstance(self._keys, list):
            by_key = dict(zip(keys, values))
            if not (odd := by_key.keys() ^ set(self._keys)):
                return np.array([by_key[key] for key in self._keys])
            raise ValueError(f"it must have the same items for every graph, and only some have {odd.pop()!r}")
        raise ValueError("it must have as many numbers for every graph")


class Items:
    """For a test of each pair or node: a number for each of these."""

    def __init__(self, network: Network, command: str, items: NDArray[Any]) -> None:
        self._network, self._command, self._items = network, command, items
        self.wanted = "a matrix, or a dict by pair" if command == "pairs" else "a list, or a dict by node"

    def read(self, given: Any) -> NDArray[Any]:
        return self._by_label(given) if _has_labels(given) else self._by_place(given)

    def _by_label(self, given: Any) -> NDArray[Any]:
        labels = self._network.labels_of(self._items)
        if self._command == "nodes":
            if self._network.sides_share_labels:
                raise ValueError("the two sides share labels, so those do not say which node is meant")
            by_node = dict(given)
            return np.array([_number(by_node[node]) for node in labels[:, 0]])
        if hasattr(given, "columns"):
            rows, columns = given.index.get_indexer(labels[:, 0]), given.columns.get_indexer(labels[:, 1])
            return np.where((rows < 0) | (columns < 0), math.nan, given.to_numpy(float)[rows, columns])
        by_pair = dict(given)
        if not all(isinstance(key, tuple) and len(key) == 2 for key in by_pair):
            raise ValueError("its keys are not pairs")
        mirrored = {} if self._network.kind == "directed" else by_pair
        return np.array([_number(by_pair.get((a, b), mirrored.get((b, a), 0))) for a, b in labels])

    def _by_place(self, given: Any) -> NDArray[Any]:
        """In the order of the user's own nodes, or of the left side's."""
        network, dimensions = self._network, 2 if self._command == "pairs" else 1
        if not isinstance(network, (GraphObject, Matrix)) and network.form is None:
            raise ValueError("a table of edges has no order of nodes, so the values need labels")
        values = np.asarray(given.toarray() if hasattr(given, "toarray") else given, float)
        places = self._items
        if isinstance(network, GraphObject) and network.form is None:
            places = network.order[places]
        if values.shape == (network.left,) * dimensions and self._items.max() < network.left:
            places = self._items
        elif values.shape != (len(network.nodes),) * dimensions:
            raise ValueError(f"its shape is {values.shape}, for {len(network.nodes)} nodes")
        picked: NDArray[Any] = values[tuple(places.T[:dimensions])]
        return picked


def _has_labels(given: Any) -> bool:
    return hasattr(given, "keys") and not is_sparse(given) or type(given).__name__.endswith("DegreeView")


def _flattened(given: Any) -> tuple[list[Hashable] | tuple[int, ...], NDArray[Any]]:
    """The labels, or else the shape; and the numbers."""
    given = given._asdict() if hasattr(given, "_asdict") else given.toarray() if is_sparse(given) else given
    if _has_labels(given) and getattr(given, "shape", None) != (1,):
        leaves = list(_leaves(given, ()))
        if len({key for key, _ in leaves}) < len(leaves):
            raise ValueError("two of its items have one label")
        return [key for key, _ in leaves], np.array([_number(value) for _, value in leaves])
    values = np.asarray(list(given) if isinstance(given, (Iterator, ValuesView)) else given)
    numbers = values.astype(float) if values.dtype.kind in "biuf" else np.array(list(map(_number, values.flat)))
    return () if values.size == 1 else values.shape, numbers.ravel()


def _leaves(given: Any, above: tuple[Hashable, ...]) -> Iterator[tuple[tuple[Hashable, ...], Any]]:
    rows = given.iterrows() if hasattr(given, "columns") else given.items() if hasattr(given, "items") else given
    for key, value in rows:
        if isinstance(value, Mapping) or hasattr(value, "iloc"):
            yield from _leaves(value, (*above, key))
        else:
            yield (*above, key), value


def _text(key: Any) -> str:
    text = ",".join(map(_text, key)) if isinstance(key, tuple) else str(key)
    return text if text.isprintable() else ascii(text)


def _number(value: Any) -> float:
    if isinstance(value, (str, bytes)):
        raise TypeError("text is no number")
    return math.nan if value is None else float(value)
