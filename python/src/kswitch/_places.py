"""Distances and sets that are in memory, as the engine takes them."""
from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._engine import Message
from ._errors import KSwitchError
from ._groups import in_order
from ._network import Network
from ._options import is_path


def distances_of(options: dict[str, Any], network: Network | None) -> Message:
    """Takes the option, unless it is a path. The engine reads the text as it would a file, with the same checks."""
    given = options.get("distances")
    is_newick = isinstance(given, str) and given.lstrip().startswith(("(", "[")) and given.rstrip().endswith(";")
    if given is None or (is_path(given) and not is_newick):
        return {}
    del options["distances"]
    if is_newick:
        return {"distances": given}
    if isinstance(given, Mapping):
        labels, rows, names = list(given), np.array([*given.values()], float), None
    elif hasattr(given, "columns"):
        is_indexed = given.index.name is not None or not {"id", "node", "name"} & set(given.columns[:1])
        table = given if is_indexed else given.set_index(given.columns[0])
        labels, rows, names = list(table.index), table.to_numpy(object), list(map(str, table.columns))
    elif isinstance(given, np.ndarray) and given.ndim == 2:
        labels, rows, names = _in_order(network, len(given)), given, None
    else:
        raise TypeError("distances is a DataFrame, an array, a dict of positions, a tree in Newick's text, or a path.")
    if names is None:
        is_matrix = rows.shape == (len(labels),) * 2 and not np.diagonal(rows).any()
        names = list(map(str, labels)) if is_matrix else _axes(rows)
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [["", *names], *([str(label), *row] for label, row in zip(labels, rows.tolist()))])
    return {"distances": text.getvalue()}


def sets_of(options: dict[str, Any], network: Network | None) -> Message:
    """Takes the option, unless it is a path."""
    if options.get("sets") is None or is_path(options["sets"]):
        return {}
    given = options.pop("sets")
    if hasattr(given, "columns"):
        names = ["set", "node"] if {"set", "node"} <= set(given.columns) else list(given.columns)
        if len(names) != 2 or given[names].isna().any(axis=None):
            raise KSwitchError("A table of sets has the columns set and node, and no missing value.")
        given = {name: rows[names[1]].tolist() for name, rows in given.groupby(names[0], sort=False, observed=True)}
    named = dict(given.items() if hasattr(given, "items") else enumerate(given))
    if any(isinstance(members, str) or not isinstance(members, Iterable) for members in named.values()):
        raise TypeError("sets is a dict of the nodes in each set, a list of sets, a DataFrame or a path.")
    label = network.labeller() if network else lambda node: str(node)
    return {"sets": [{"name": str(name), "members": list(map(label, in_order(members)))}
                     for name, members in named.items()]}


def _in_order(network: Network | None, count: int) -> list[Any]:
    nodes = network.in_own_order() if network else None
    if nodes is None or len(nodes) != count:
        raise KSwitchError(f"distances has {count} rows and no labels. Give a DataFrame whose index is the nodes.")
    return nodes


def _axes(points: Any) -> list[str]:
    if points.ndim != 2:
        raise KSwitchError("Each position is a pair or a triple of numbers.")
    return list("xyz"[:points.shape[1]]) if points.shape[1] in (2, 3) else [f"x{n}" for n in range(points.shape[1])]
