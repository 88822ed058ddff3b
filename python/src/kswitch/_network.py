"""A user's network in the engine's terms, and the engine's graphs in the user's."""
from __future__ import annotations

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import INT, REAL, Message, pack, unpack
from ._errors import KSwitchError
from ._forms import as_dense, as_edges, as_sparse, cells_of, checked_form
from ._options import text_of

Columns = dict[Any, Sequence[Any]]


class Absent:
    """Stands for an attribute that a node or an edge does not have."""


class Network(ABC):
    """Nodes are in the engine's order, which has a bipartite graph's left side first."""

    nodes: list[Hashable]
    ends: NDArray[Any]

    def __init__(self, options: dict[str, Any]) -> None:
        """Takes those of the options that are its own, and may add some."""
        self.options = options
        self.kind: str | None = options.pop("kind", None)
        self.form = checked_form(options.pop("form", None))
        self.left = 0
        self.node_columns: Columns = {}
        self.edge_columns: Columns = {}
        self.told: Message = {}
        """What else the engine needs to check a DataFrame as it does a file."""

    @abstractmethod
    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        """A network of the user's type with these edges, and these attributes for them."""

    def request(self) -> Message:
        return {"graph": {
            "labels": _labels(self.nodes[:self.left]) + _labels(self.nodes[self.left:]),
            "left": self.left,
            "edges": pack(self.ends, INT),
            "nodeAttributes": _cells(self.node_columns),
            "edgeAttributes": _cells(self.edge_columns),
            **self.told,
        }}

    def learn(self, message: Message) -> None:
        """Hears how the engine read it."""
        self.kind, self.left, self._has_counts = message["kind"], message["left"], message["counts"]
        rows = unpack(message["rows"], INT).tolist()
        self._weight = next((name for name in self.edge_columns if str(name) == message["column"]), message["column"])
        self._carried: Columns = {name: [values[row] for row in rows] for name, values in self.edge_columns.items()}
        self.layers = [name for name in self._carried if f"degrees-by:{name}" in message["keep"]]
        """The attributes that the null model deals, beside any weights."""
        self.undealt = [name for name in self._carried if name not in self.layers and name != self._weight]
        """The others."""

    def sample_of(self, message: Message) -> Any:
        """Its edges take their attributes along, unless they are sums of events."""
        return self.graph_of(message, [] if self._has_counts or self.form else list(self._carried))

    def graph_of(self, message: Message, attributes: Iterable[Any]) -> Any:
        """With its weights or counts, and these attributes."""
        ends = unpack(message["edges"], INT).reshape(-1, 2)
        weights = unpack(message["weights"], REAL) if "weights" in message else None
        if self.form == "edges":
            return as_edges(ends, weights)
        columns = {name: self._carried[name] for name in attributes}
        if weights is not None and self._has_counts:
            weights = weights.astype(np.int64)
        if self.form is not None:
            cells = np.array(columns["weight"], float) if weights is None and "weight" in columns else weights
            shape = (self.left or len(self.nodes), len(self.nodes) - self.left)
            make = as_sparse if self.form == "sparse" else as_dense
            return make(*cells_of(ends, cells, self.kind, self.left), shape)
        if weights is not None and self.options.get("counts") == "rows":
            return self.build(np.repeat(ends, weights, axis=0), {})
        return self.build(ends, columns if weights is None else {**columns, self._weight: weights.tolist()})

    def lend(self, build: Callable[[], Any], count: int) -> Iterator[Any]:
        """One graph for each of some functions in turn, of which any may change it."""
        graph = build()
        yield from (graph.copy() for _ in range(count - 1))
        yield graph

    def add_isolated(self, nodes: Iterable[Hashable]) -> None:
        for node in nodes:
            self._numbers[1][node] = len(self.nodes)
            self.nodes.append(node)

    @property
    def is_weighted(self) -> bool:
        return bool(self.options.get("weights") or self.options.get("counts"))

    @cached_property
    def sides_share_labels(self) -> bool:
        return len(set(self.nodes)) < len(self.nodes)

    def allows(self, what: str) -> bool:
        return what in text_of(self.options.get("allow") or "").split(",")

    def name(self, node: Hashable, side: int = 0) -> int | str:
        """How the engine knows a node. If both sides have it, it is the one on this side."""
        sides = self._numbers[side], self._numbers[1 - side]
        for numbered in sides:
            if node in numbered:
                return numbered[node]
        raise KSwitchError(f"The network has no node {node!r}.")

    def labeller(self) -> Callable[[Hashable], str]:
        """The engine's label for a node; for anything else, text that is no node's label."""
        labels = _labels(self.nodes[:self.left]) + _labels(self.nodes[self.left:])
        known, taken = dict(zip(self.nodes, labels)), set(labels)
        return lambda node: known.get(node) or (f"{node!r} (as given)" if str(node) in taken else str(node))

    def in_own_order(self) -> list[Hashable] | None:
        """The nodes that have distances, if the user's network has an order of nodes."""
        return self.nodes[self.left:]

    def labels_of(self, numbered: NDArray[Any]) -> NDArray[Any]:
        labels: NDArray[Any] = self._labels[numbered]
        return labels

    @cached_property
    def _labels(self) -> NDArray[Any]:
        return np.fromiter(self.nodes, object, len(self.nodes))

    @cached_property
    def _numbers(self) -> tuple[dict[Hashable, int], dict[Hashable, int]]:
        numbered = [(node, number) for number, node in enumerate(self.nodes)]
        return dict(numbered[:self.left]), dict(numbered[self.left:])


def columns_of(records: Sequence[Mapping[Any, Any]]) -> Columns:
    names = dict.fromkeys(name for record in records for name in record)
    return {name: [record.get(name, Absent) for record in records] for name in names}


def records_of(columns: Columns, count: int) -> Iterable[dict[Any, Any]]:
    rows = zip(*columns.values()) if columns else [()] * count
    return ({name: value for name, value in zip(columns, row) if value is not Absent} for row in rows)


def _labels(nodes: Sequence[Hashable]) -> list[str]:
    """Text for each node that tells it from the others, though they be 1 and "1"."""
    for spelling in ("{!s}", "{!r}"):
        labels = [spelling.format(node).encode(errors="replace").decode() for node in nodes]
        if len(set(labels)) == len(labels) and all(labels):
            return labels
    return [f"{node!a} #{number}" for number, node in enumerate(nodes)]


def _cells(columns: Columns) -> dict[str, list[Any]]:
    return {str(name): [cell_of(value) for value in values] for name, values in columns.items()}


def cell_of(value: Any) -> str | float | None:
    if value is None or type(value) in (str, int, bool):
        return value  # type: ignore[no-any-return]
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        if math.isinf(number := float(value)):
            return "Infinity" if number > 0 else "-Infinity"
        return None if math.isnan(number) else number
    is_missing = value is Absent or type(value).__name__ in ("NAType", "NaTType")
    return str(value) if isinstance(value, Hashable) and not is_missing else None
