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
        """A dict, Series or DataFrame goes by labels, and anything else by the order of the user's own nodes."""
        network, of_pairs = self._network, self._command == "pairs"
        labels = network.labels_of(self._items)
        if of_pairs and hasattr(given, "columns"):
            rows, columns = given.index.get_indexer(labels[:, 0]), given.columns.get_indexer(labels[:, 1])
            return np.where((rows < 0) | (columns < 0), math.nan, given.to_numpy(float)[rows, columns])
        if hasattr(given, "keys") or type(given).__name__.endswith("DegreeView"):
            by_key = dict(given.items() if hasattr(given, "items") else given)
            if not of_pairs:
                return np.array([_number(by_key[node]) for node in labels[:, 0]])
            if by_key and not isinstance(next(iter(by_key)), tuple):
                raise ValueError("its keys are not pairs")
            mirrored = {} if network.kind == "directed" else by_key
            return np.array([_number(by_key.get((a, b), mirrored.get((b, a), 0))) for a, b in labels])
        values = np.asarray(given.toarray() if hasattr(given, "toarray") else given, float)
        places = network.order[self._items] if isinstance(network, GraphObject) else self._items
        count, dimensions = len(network.nodes), 2 if of_pairs else 1
        if values.shape == (network.left,) * dimensions and self._items.max() < network.left:
            places = self._items
        elif values.shape != (count,) * dimensions:
            raise ValueError(f"its shape is {values.shape}, for {count} nodes")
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
