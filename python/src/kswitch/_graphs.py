"""NetworkX and igraph graphs."""
from __future__ import annotations

import gc
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import KSwitchError, warn
from ._network import Columns, Network, columns_of, records_of
from ._options import text_of


class GraphObject(Network):
    """A graph that knows its direction, and by an attribute of its nodes its sides."""

    def read(self, nodes: Sequence[Hashable], ends: Any, is_directed: bool, side_attribute: str) -> None:
        ends = np.array(ends, int).reshape(-1, 2)
        on_right = self._sides(ends, is_directed, side_attribute) if self.kind in (None, "bipartite") else None
        if self.kind == "directed" and not is_directed:
            raise KSwitchError("The graph is undirected, so its edges have no direction. Leave out kind.")
        self.kind = "bipartite" if on_right is not None else self.kind or ("directed" if is_directed else "undirected")
        self.order = np.arange(len(nodes)) if on_right is None else np.argsort(on_right, kind="stable")
        self.left = 0 if on_right is None else int((~on_right).sum())
        self.leads_left = is_directed and on_right is not None and bool(on_right[ends[:, 0]].any())
        self.nodes = [nodes[place] for place in self.order]
        self.ends = np.argsort(self.order)[ends]
        self.node_columns = {name: [cells[place] for place in self.order] for name, cells in self.node_columns.items()}

    def _sides(self, ends: NDArray[Any], is_directed: bool, attribute: str) -> NDArray[np.bool_] | None:
        marks = self.node_columns.get(attribute, [None])
        is_marked = all(isinstance(mark, (int, float, np.number, np.bool_)) and mark in (0, 1) for mark in marks)
        on_right = np.array(marks if is_marked else [], bool)
        if not is_marked:
            trouble = f"not every node has the attribute {attribute!r} as 0 or 1"
        elif (on_right[ends[:, 0]] == on_right[ends[:, 1]]).any():
            trouble = f"some edges join two nodes with the same {attribute!r}"
        elif is_directed and len(set(on_right[ends[:, 0]].tolist())) > 1:
            trouble = "its arcs lead both ways between the sides"
        else:
            return on_right
        if self.kind == "bipartite":
            raise KSwitchError(f"The graph is not bipartite: {trouble}. Mend that, or leave out kind.")
        if is_marked or "bipartite" in self.node_columns:
            kind = "directed" if is_directed else "undirected"
            warn(f'The graph was not taken as bipartite, as {trouble}. Confirm that with kind="{kind}".')
        return None


class NetworkXGraph(GraphObject):
    def __init__(self, graph: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        self._changers: frozenset[int] | None = None
        self._graph = graph.__class__()
        self._graph.graph.update(graph.graph)
        self._graph.add_nodes_from(graph.nodes(data=True))
        numbers, edges = {node: number for number, node in enumerate(graph)}, list(graph.edges(data=True))
        self.node_columns = columns_of([data for _, data in graph.nodes(data=True)])
        self.edge_columns = columns_of([data for _, _, data in edges])
        self.read(list(graph), [(numbers[a], numbers[b]) for a, b, _ in edges], graph.is_directed(), "bipartite")
        if graph.is_multigraph() and not (self.is_weighted or self.allows("multi-edges")):
            options["allow"] = ",".join(filter(None, [text_of(options.get("allow") or ""), "multi-edges"]))
        if not graph.is_multigraph() and (self.allows("multi-edges") or options.get("counts") == "rows"):
            import networkx
            self._graph = (networkx.MultiDiGraph if graph.is_directed() else networkx.MultiGraph)(self._graph)

    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        sources, targets = self.labels_of(ends[:, ::-1] if self.leads_left else ends).T.tolist()
        with _without_collections():
            graph = self._graph.copy()
            graph.add_edges_from(
                zip(sources, targets, records_of(columns, len(ends))) if columns else zip(sources, targets))
        return graph

    def lend(self, build: Callable[[], Any], count: int) -> Iterator[Any]:
        """A copy is as slow as a new graph, so the functions share one, and it is made anew after one that changed it.

        The first graph is compared in full after each function, and the later ones by their size.
        """
        if self.form is not None or count == 1:
            yield from super().lend(build, count)
            return
        untouched = _contents(build()) if self._changers is None else None
        self._changers = self._changers or frozenset()
        graph = None
        for turn in range(count):
            if graph is None:
                graph = build()
                size = _size(graph)
            yield graph
            if turn in self._changers or _size(graph) != size or (untouched and _differs(graph, untouched)):
                self._changers, graph = self._changers | {turn}, None


@contextmanager
def _without_collections() -> Iterator[None]:
    """A new graph is a dict for each edge, among which the collector would look for garbage again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _size(graph: Any) -> tuple[int, int]:
    return len(graph), sum(map(len, dict(graph.adjacency()).values()))


def _contents(graph: Any) -> tuple[Any, ...]:
    return graph.graph, dict(graph.nodes(data=True)), dict(graph.adjacency())


def _differs(graph: Any, contents: tuple[Any, ...]) -> bool:
    try:
        return _contents(graph) != contents
    except ValueError:  # An attribute has become another array.
        return True


class IGraph(GraphObject):
    """Its nodes go by their names if those tell them apart, and else by their indices."""

    def __init__(self, graph: Any, options: dict[str, Any]) -> None:
        super().__init__(options)
        self._graph = graph.subgraph_edges([], delete_vertices=False)
        for name in self._graph.es.attributes():
            del self._graph.es[name]
        self.node_columns = {name: graph.vs[name] for name in graph.vs.attributes()}
        self.edge_columns = {name: graph.es[name] for name in graph.es.attributes()}
        names = self.node_columns.get("name", [])
        nodes = names if len(set(names) - {None}) == graph.vcount() else range(graph.vcount())
        self.read(nodes, graph.get_edgelist(), graph.is_directed(), "type")

    def build(self, ends: NDArray[Any], columns: Columns) -> Any:
        graph = self._graph.copy()
        graph.add_edges(self.order[ends[:, ::-1] if self.leads_left else ends].tolist(), columns)
        return graph
