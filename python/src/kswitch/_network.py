"""A user's network in the engine's terms, and the engine's graphs in the user's."""
from __future__ import annotations

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import INT, REAL, Message, pack, unpack
from ._errors import KSwitchError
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
        self.left = 0
        self.node_columns: Columns = {}
        self.edge_columns: Columns = {}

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
        }}

    def learn(self, message: Message) -> None:
        """Hears how the engine read it."""
        self.kind, self.left, self._has_counts = message["kind"], message["left"], message["counts"]
        rows = unpack(message["rows"], INT).tolist()
        self._weight = next((name for name in self.edge_columns if str(name) == message["column"]), message["column"])
        self._carried: Columns = {} if self._has_counts else {
            name: [values[row] for row in rows] for name, values in self.edge_columns.items()}

    def graph_of(self, message: Message, carries: bool) -> Any:
        """A graph to be measured carries no attribute that the null model says nothing of."""
        ends = unpack(message["edges"], INT).reshape(-1, 2)
        kept = text_of(self.options.get("keep") or "").split(",")
        columns = {name: values for name, values in self._carried.items() if carries or f"degrees-by:{name}" in kept}
        if "weights" in message:
            weights = unpack(message["weights"], REAL)
            if self._has_counts and self.options.get("counts") == "rows":
                return self.build(np.repeat(ends, weights.astype(int), axis=0), {})
            columns[self._weight] = (weights.astype(np.int64) if self._has_counts else weights).tolist()
        return self.build(ends, columns)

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
