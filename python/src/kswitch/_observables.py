"""A user's functions as observables."""
from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from ._engine import INT, REAL, Message, pack, unpack
from ._errors import KSwitchError
from ._graphs import GraphObject
from ._matrices import Matrix
from ._network import Network

Function = Callable[[Any], Any]
Observable = Union[str, Function, Mapping[str, Function]]
Observe = Union[Observable, Iterable[Observable], None]


class Functions:
    def __init__(self, network: Network, observe: Observe, command: str) -> None:
        self._network, self._command = network, command
        self._functions: dict[str, Function] = {}
        self.builtins: list[str] = []
        for each in _listed(observe):
            if isinstance(each, str):
                self.builtins.append(each)
            else:
                for name, function in each.items() if isinstance(each, Mapping) else [(self._name(each), each)]:
                    if not callable(function) or name in self._functions:
                        raise TypeError(f"The observable {name!r} must be a name or a function, and given once.")
                    self._functions[name] = function
        self.names = list(self._functions)

    @property
    def sides(self) -> tuple[int, int]:
        """The sides of a bipartite graph that the two nodes of a tested pair are on."""
        name = "".join(self.builtins) or ("weight" if self._network.is_weighted else "shared")
        return (1, 1) if name.endswith(":right") else (0, 1) if name in ("link", "weight") else (0, 0)

    def learn(self, message: Message) -> None:
        self._items = unpack(message["pairs"], INT).reshape(-1, 2)

    def evaluate(self, message: Message) -> Message:
        """Each function gets a graph of its own, which it may change."""
        values: list[Any] = []
        for name, function in self._functions.items():
            given = function(self._network.graph_of(message, carries=False))
            try:
                values.append(self._each(given) if self._command in ("pairs", "nodes") else _number(given))
            except (TypeError, ValueError, LookupError) as error:
                wanted = {"pairs": "a matrix, or a dict by pair", "nodes": "a list, or a dict by node"}
                raise KSwitchError(f"The observable {name!r} must return {wanted.get(self._command, 'one number')}. "
                                   f"It gave a {type(given).__name__}: {error}") from None
        return {"values": pack(values, REAL)}

    def _name(self, function: object) -> str:
        stem = getattr(getattr(function, "func", function), "__name__", "function").strip("<>")
        names = (stem if count == 1 else f"{stem}{count}" for count in range(1, len(self._functions) + 2))
        return next(name for name in names if name not in self._functions)

    def _each(self, given: Any) -> NDArray[Any]:
        has_labels = hasattr(given, "keys") or type(given).__name__.endswith("DegreeView")
        return self._by_label(given) if has_labels else self._by_place(given)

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
        if not isinstance(network, (GraphObject, Matrix)):
            raise ValueError("a table of edges has no order of nodes, so the values need labels")
        values = np.asarray(given.toarray() if hasattr(given, "toarray") else given, float)
        places = network.order[self._items] if isinstance(network, GraphObject) else self._items
        if values.shape == (network.left,) * dimensions and self._items.max() < network.left:
            places = self._items
        elif values.shape != (len(network.nodes),) * dimensions:
            raise ValueError(f"its shape is {values.shape}, for {len(network.nodes)} nodes")
        picked: NDArray[Any] = values[tuple(places.T[:dimensions])]
        return picked


def _listed(observe: Any) -> Iterable[Any]:
    if isinstance(observe, Iterable) and not isinstance(observe, (str, Mapping)):
        return observe
    return [] if observe is None else [observe]


def _number(value: Any) -> float:
    if isinstance(value, (str, bytes)):
        raise TypeError("text is no number")
    return math.nan if value is None else float(value)
