"""Edge tables: those of pandas, and what a file becomes."""
from __future__ import annotations

import os
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._engine import Message
from ._errors import KSwitchError, warn
from ._network import Absent, Columns, Network

if TYPE_CHECKING:
    from pandas import DataFrame


class EdgeTable(Network):
    def __init__(self, table: DataFrame, names: list[Any], options: dict[str, Any]) -> None:
        super().__init__(options)
        if (lacking := table[names].isna().any(axis=1)).any():
            raise KSwitchError(f"Row {lacking.idxmax()!r} of the table lacks an end. Complete or drop it.")
        self._names, self._dtypes = names, table.dtypes
        sources, targets = (table[name].tolist() for name in names)
        if self.kind == "bipartite":
            left = dict.fromkeys(sources)
            self.nodes, self.left = [*left, *dict.fromkeys(targets)], len(left)
        else:
            self.nodes = list(dict.fromkeys(node for edge in zip(sources, targets) for node in edge))
            if not set(map(str, sources)).isdisjoint(map(str, set(targets) - set(sources))):
                raise KSwitchError(f"{names[0]!r} and {names[1]!r} hold the same labels as different types, such as 1 "
                                   "and '1'. Give both columns one type.")
        self.ends = np.array([[self.name(a, 0), self.name(b, 1)] for a, b in zip(sources, targets)], int)
        self.edge_columns = {name: table[name].tolist() for name in table.columns if name not in names}

    def build(self, ends: NDArray[Any], columns: Columns) -> DataFrame:
        table = _frame(self._names, self.labels_of(ends), columns)

        # An end that changes columns may be outside the other's categories, and a new count past a narrow type.
        for name in table.columns.intersection(self._dtypes.index):
            dtype = self._dtypes[name]
            if dtype.name != "category" or table[name].dropna().isin(dtype.categories).all():
                typed = table[name].astype(dtype)
                table[name] = typed if (typed.eq(table[name]) | typed.isna()).all() else table[name]
        return table[[name for name in self._dtypes.index if name in table]]

    def in_own_order(self) -> None:
        return None


class File(Network):
    """The engine reads it, and its graphs come back as edge tables."""

    def __init__(self, path: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        self._path = os.fsdecode(path)

    def request(self) -> Message:
        return {"path": self._path}

    def learn(self, message: Message) -> None:
        self.nodes = message["labels"]
        self.edge_columns = {name: _typed(values) for name, values in message["edgeAttributes"].items()}
        super().learn(message)

    def name(self, node: Hashable, side: int = 0) -> str:
        return str(node)

    def labeller(self) -> Callable[[Hashable], str]:
        return str

    def in_own_order(self) -> None:
        return None

    def build(self, ends: NDArray[Any], columns: Columns) -> DataFrame:
        return _frame(["source", "target"], self.labels_of(ends), columns)


def describe_nodes(network: Network, table: DataFrame) -> None:
    """Adds the attributes in a table whose index is the nodes. In an edge table, a further node is isolated."""
    if isinstance(network, File):
        raise KSwitchError("With a file as the network, nodes must be a file too.")
    if network.sides_share_labels:
        raise KSwitchError("The two sides share labels, so the table of nodes is ambiguous. Relabel one side.")
    key = next((name for name in ("id", "node", "name") if name in table.columns), None)
    table = table.set_index(key) if key and not set(table.index).issuperset(network.nodes) else table
    if not table.index.is_unique:
        raise KSwitchError(f"The table of nodes has {table.index[table.index.duplicated()][0]!r} twice. Drop one.")
    known = set(network.nodes)
    further = [node for node in table.index if node not in known]
    if len(further) == len(table):
        raise KSwitchError("The table of nodes has none of the network's. Make the nodes its index.")
    if further and isinstance(network, EdgeTable) and network.kind != "bipartite":
        network.add_isolated(further)
    elif further:
        warn(f"Left out {len(further)} of the table's nodes that the network lacks, such as {further[0]!r}.")
    for name, values in table.items():
        by_node = dict(zip(table.index, values.tolist()))
        network.node_columns[name] = [by_node.get(node, Absent) for node in network.nodes]
    network.told["nodeTable"] = list(map(str, table.columns))


def _frame(names: list[Any], labels: NDArray[Any], columns: Columns) -> DataFrame:
    from pandas import DataFrame
    return DataFrame({names[0]: labels[:, 0], names[1]: labels[:, 1], **columns})


def _typed(values: list[str | None]) -> list[Any]:
    """Numbers, if each value is how its number is written. So an id such as 007 stays text."""
    try:
        numbers = [None if value is None else int(value) if value.lstrip("-").isdigit() else float(value)
                   for value in values]
    except ValueError:
        return values
    is_plain = all(not isinstance(number, int) or str(number) == value for number, value in zip(numbers, values))
    return [*numbers] if is_plain else [*values]
