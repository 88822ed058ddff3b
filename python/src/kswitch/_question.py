"""A call's network and arguments, as a request to the engine."""
from __future__ import annotations

import sys
from typing import Any

import numpy as np

from ._engine import Engine, Message
from ._errors import KSwitchError
from ._frames import network_of_frame
from ._functions import Functions
from ._graphs import IGraph, NetworkXGraph
from ._groups import Groups, XgiHypergraph, are_groups
from ._matrices import Matrix, is_sparse
from ._network import Network
from ._observables import Observables, Observe
from ._options import arguments_of, is_path
from ._places import distances_of, sets_of
from ._tables import File, describe_nodes


def is_of(value: object, module: str, name: str) -> bool:
    """Imports nothing: a library that was never imported has made no value."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def network_of(graph: Any, options: dict[str, Any], engine: Engine) -> Network:
    if is_path(graph):
        return File(graph, options)
    if is_of(graph, "networkx", "Graph"):
        return NetworkXGraph(graph, options)
    if is_of(graph, "igraph", "Graph"):
        return IGraph(graph, options)
    if is_of(graph, "pandas", "DataFrame"):
        return network_of_frame(graph, options, engine)
    if isinstance(graph, np.ndarray) or is_sparse(graph):
        return Matrix(graph, options)
    if is_of(graph, "xgi", "Hypergraph"):
        return XgiHypergraph(graph, options)
    if are_groups(graph):
        return Groups(graph, options)
    raise TypeError(f"A {type(graph).__name__} is no network. Give a NetworkX, igraph or XGI graph, a DataFrame, a "
                    "NumPy or SciPy matrix, a list of sets, or a path.")


def request_of(network: Network, options: dict[str, Any], observables: Observables) -> Message:
    """The network, and the options that hold its nodes, which it takes. A path stays, for the engine to read."""
    def take(name: str) -> Any:
        return None if is_path(options.get(name)) else options.pop(name, None)

    if (table := take("nodes")) is not None:
        if not is_of(table, "pandas", "DataFrame"):
            raise TypeError("nodes is a DataFrame of the nodes' attributes. To choose nodes, give among.")
        describe_nodes(network, table)
    sides = {"forbid": (0, 1), "pin": (0, 1), "pairs": observables.sides(network.is_weighted)}
    lists = {name: _pairs(network, name, pairs, sides[name]) for name in sides if (pairs := take(name)) is not None}
    if (among := options.pop("among", None)) is not None:
        side = int(any(name.endswith(":right") for name in observables.builtins))
        lists["among"] = [network.name(node, side) for node in ([among] if isinstance(among, str) else among)]
    return {**lists, **network.request()}


def _pairs(network: Network, option: str, pairs: Any, sides: tuple[int, int]) -> list[int | str]:
    rows = pairs.iloc[:, :2].itertuples(index=False) if is_of(pairs, "pandas", "DataFrame") else pairs
    named = []
    for pair in rows:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise KSwitchError(f"{option} holds {pair!r}, which is no pair of nodes.")
        named += [network.name(node, side) for node, side in zip(pair, sides)]
    return named


class Question:
    """Takes an engine first, so that a new one gets ready while the network is translated."""

    def __init__(self, command: str, graph: Any, observe: Observe, options: dict[str, Any]) -> None:
        self.engine, self._command = Engine(options.pop("progress", None)), command
        try:
            self.network, observables = network_of(graph, options, self.engine), Observables(observe)
            self._functions = Functions(self.network, observables.functions)
            request = request_of(self.network, options, observables)
            request.update(**distances_of(options, self.network), **sets_of(options, self.network))
            arguments = arguments_of(self.network.kind, {**options, "observe": observables.builtins})
            self.engine.ask(
                command, arguments=arguments, functions=list(observables.functions), families=True, **request)
            self.reading = self.engine.receive()
            self.network.learn(self.reading)
        except BaseException:
            self.engine.close()
            raise

    def answer(self) -> Message:
        with self.engine:
            while (message := self.engine.receive())["type"] != "result":
                if message["type"] == "items":
                    self._functions.learn(self._command, message)
                elif message["type"] == "evaluate":
                    self.engine.send(self._functions.evaluate(message))
            return message
