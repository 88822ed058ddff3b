"""Works out the user's functions on the graphs of one run."""
from __future__ import annotations

import pickle
import random
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import INT, REAL, Message, pack, unpack
from ._errors import KSwitchError, warn
from ._network import Network
from ._observables import Function
from ._values import Family, Items


class Functions:
    """A graph to be measured has no attribute that the null model says nothing of. The first is the network itself."""

    def __init__(self, network: Network, functions: dict[str, Function]) -> None:
        self._network, self._functions = network, functions
        self._readers: dict[str, Family | Items] = {name: Family() for name in functions}
        self._are_random: dict[str, bool] = {}
        self._is_first = True

    def learn(self, command: str, message: Message) -> None:
        items = Items(self._network, command, unpack(message["pairs"], INT).reshape(-1, 2))
        self._readers = dict.fromkeys(self._functions, items)

    def evaluate(self, message: Message) -> Message:
        if not self._is_first:
            return {"values": pack(np.concatenate(list(self._values(message).values())), REAL)}
        self._is_first = False
        values = self._check_attributes(message)
        names = [item for name, each in self._readers.items() if isinstance(each, Family) for item in each.names(name)]
        return {"values": pack(np.concatenate(list(values.values())), REAL), "names": names}

    def _graphs(self, message: Message, attributes: Iterable[Any]) -> Iterator[tuple[str, Any]]:
        graphs = self._network.lend(lambda: self._network.graph_of(message, attributes), len(self._functions))
        return zip(self._functions, graphs)

    def _values(self, message: Message) -> dict[str, NDArray[Any]]:
        return {name: self._value(name, graph, message) for name, graph in self._graphs(message, self._network.layers)}

    def _value(self, name: str, graph: Any, message: Message) -> NDArray[Any]:
        with self._seeded(name, message["seed"]) if self._are_random.get(name, True) else nullcontext():
            given = self._functions[name](graph)
        try:
            return self._readers[name].read(given)
        except (TypeError, ValueError, LookupError) as error:
            raise KSwitchError(f"The observable {name!r} must return {self._readers[name].wanted}. "
                               f"It gave a {type(given).__name__}: {error}") from None

    @contextmanager
    def _seeded(self, name: str, seed: int) -> Iterator[None]:
        """Chains ask in no fixed order, so a function that uses the global generators gets a seed for each graph."""
        def place() -> Any:
            return random.getstate(), pickle.dumps(np.random.get_state())

        before = random.getstate(), np.random.get_state()
        seed = (seed + list(self._functions).index(name)) % 2**32
        random.seed(seed)
        np.random.seed(seed)
        start = place()
        try:
            yield
            self._are_random.setdefault(name, place() != start)
        finally:
            random.setstate(before[0])
            np.random.set_state(before[1])

    def _check_attributes(self, message: Message) -> dict[str, NDArray[Any]]:
        """Refuses a function whose value on the network depends on attributes that the random graphs lack."""
        network = self._network
        if not network.undealt or network.form == "edges" or network.options.get("weights") is False:
            return self._values(message)
        with_all = {}
        for name, graph in self._graphs(message, network.layers + network.undealt):
            with suppress(Exception):  # Then it does not need them.
                with_all[name] = self._value(name, graph, message)
        lacking = f"the attributes of the edges ({', '.join(map(repr, network.undealt))})"
        remedy = ("Random graphs have only those that weights or counts names. Give that; or to measure the links "
                  "alone, give weights=False.")
        values = {}
        for name, graph in self._graphs(message, network.layers):
            try:
                values[name] = self._value(name, graph, message)
            except Exception as error:
                if name not in with_all:
                    raise
                raise KSwitchError(f"The observable {name!r} fails without {lacking}. {remedy}") from error
            if name not in with_all or (place := _first_difference(with_all[name], values[name])) is None:
                continue
            again = self._value(name, network.graph_of(message, network.layers), message)
            if _first_difference(values[name], again) is None:
                raise KSwitchError(f"The observable {name!r} is {with_all[name][place]:.4g} with {lacking}, and "
                                   f"{values[name][place]:.4g} without. {remedy}")
            warn(f"The observable {name!r} is given graphs without {lacking}. It is random, so whether it reads them "
                 f"cannot be told. {remedy}")
        return values


def _first_difference(first: NDArray[Any], second: NDArray[Any]) -> int | None:
    noise = 1e-12 * max(1, np.abs(first[np.isfinite(first)]).max(initial=0))
    return next(iter(np.flatnonzero(~np.isclose(first, second, rtol=1e-9, atol=noise, equal_nan=True))), None)
