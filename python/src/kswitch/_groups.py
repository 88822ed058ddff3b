"""Hypergraphs, as bipartite networks with the members on the left."""
from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import KSwitchError
from ._network import Columns, Network, columns_of


def are_groups(value: object) -> bool:
    """Only sets say so: a list of lists may as well be a matrix, or edges."""
    groups = value.values() if isinstance(value, Mapping) else value
    return isinstance(value, (Mapping, list, tuple, Set)) and bool(value) and isinstance(groups, Iterable) and all(
        isinstance(group, Set) for group in groups)


def in_order(members: Iterable[Hashable]) -> list[Hashable]:
    """A set's own order differs from one Python to the next, and a seed must give the same in each."""
    return sorted(members, key=repr) if isinstance(members, Set) else list(members)


class Groups(Network):
    """A list of sets, or a dict of them by name."""

    def __init__(self, groups: Any, options: dict[str, Any], members: Iterable[Hashable] = ()) -> None:
        super().__init__(options)
        if self.kind not in (None, "bipartite"):
            raise KSwitchError("Groups are a bipartite network of members and groups. Leave out kind.")
        self._is_named = isinstance(groups, Mapping)
        listed = sorted(groups, key=lambda each: repr(in_order(each))) if isinstance(groups, Set) else groups
        named = {name: in_order(group) for name, group in (listed.items() if self._is_named else enumerate(listed))}
        left = dict.fromkeys([*members, *(member for group in named.values() for member in group)])
        self.kind, self.left, self.nodes = "bipartite", len(left), [*left, *named]
        self.ends = np.array([(self.name(member), self.left + place) for place, group in enumerate(named.values())
                              for member in group], int).reshape(-1, 2)

    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        groups: list[set[Hashable]] = [set() for _ in self.nodes[self.left:]]
        for member, group in ends.tolist():
            groups[group - self.left].add(self.nodes[member])
        return dict(zip(self.nodes[self.left:], groups)) if self._is_named else groups


class XgiHypergraph(Groups):
    def __init__(self, hypergraph: Any, options: dict[str, Any]) -> None:
        super().__init__(hypergraph.edges.members(dtype=dict), options, hypergraph.nodes)
        self._records = [hypergraph.nodes[node] for node in self.nodes[:self.left]] + [
            hypergraph.edges[edge] for edge in self.nodes[self.left:]]
        self.node_columns = columns_of(self._records)

    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        import xgi
        hypergraph, groups = xgi.Hypergraph(), super().build(ends, columns)
        hypergraph.add_nodes_from(zip(self.nodes[:self.left], map(dict, self._records)))
        for (name, members), record in zip(groups.items(), self._records[self.left:]):
            hypergraph.add_edge(members, name)
            hypergraph.edges[name].update(record)
        return hypergraph
