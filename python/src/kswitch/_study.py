"""Many networks under several null models, as one call of the engine."""
from __future__ import annotations

import copy
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import Engine, Message
from ._errors import KSwitchError, UnsettledWarning, about, warn
from ._forms import checked_form
from ._functions import Functions
from ._groups import are_groups
from ._matrices import is_sparse
from ._network import Network, cell_of
from ._observables import Observables, Observe
from ._options import arguments_of, is_path, text_of
from ._places import distances_of, sets_of
from ._question import is_of, network_of, request_of
from ._study_result import StudyResult

# Translating a network may use up or change these.
EACH_NETWORKS_OWN = ("kind", "form", "allow", "nodes", "columns", "input_format")


def run_study(
        networks: Any, nulls: Any, observe: Observe, covariates: Any, axis: int | None, options: dict[str, Any],
) -> StudyResult:
    observables = Observables(observe)
    checked_form(options.get("form"))
    table = None if covariates is None or is_path(covariates) else _indexed(covariates)
    with Engine(options.pop("progress", None)) as engine:
        keys, graphs = zip(*_listed(networks, axis, options.get("kind")))
        for name in ("forbid", "pin"):
            options[name] = list(options[name]) if isinstance(options.get(name), Iterator) else options.get(name)
        translated = [_translate(str(key), graph, dict(options), observables, engine)
                      for key, graph in zip(keys, graphs)]
        # Each network takes what it needs of these by its labels, as of a file.
        shared = {**distances_of(options, None), **sets_of(options, None)}
        common = {name: value for name, value in options.items()
                  if name not in EACH_NETWORKS_OWN and (name not in ("forbid", "pin") or is_path(value))}
        common.update(observe=observables.builtins, covariates=covariates if table is None else None)
        ladder = [nulls] if isinstance(nulls, str) else [] if nulls is None else nulls
        engine.ask(
            "study", arguments=[*arguments_of(None, common), *(f"--null={text_of(each)}" for each in ladder)],
            networks=[request for _, request in translated], functions=list(observables.functions), families=True,
            **shared,
            covariates=None if table is None else {
                "names": list(map(str, table.columns)),
                "rows": [[cell_of(cell) for cell in row] for row in table.itertuples(index=False)]})
        message = _serve(engine, [network for network, _ in translated], keys, observables)
    for text in message["unlike"]:
        warn(text)
    for text in message["unsettled"]:
        warn(text, UnsettledWarning)
    return StudyResult(message, keys, table)


def _serve(
        engine: Engine, networks: list[Network | None], keys: Sequence[Hashable], observables: Observables) -> Message:
    """A function that fails costs only its run."""
    runs: dict[int, tuple[Hashable, Functions]] = {}
    while (message := engine.receive())["type"] != "result":
        if message["type"] == "network":
            network = copy.copy(networks[message["given"]])
            assert network is not None
            network.learn(message)
            runs[message["run"]] = keys[message["given"]], Functions(network, observables.functions)
        elif message["type"] == "ended":
            runs.pop(message["run"], None)
        elif message["type"] == "evaluate":
            try:
                key, functions = runs[message["run"]]
                with about(key):
                    answer = functions.evaluate(message)
            except Exception as error:
                answer = {"error": str(error) if isinstance(error, KSwitchError) else f"A function raised {error!r}."}
            engine.send(answer)
    return message


def _translate(
        name: str, graph: Any, options: dict[str, Any], observables: Observables, engine: Engine,
) -> tuple[Network | None, Message]:
    try:
        with about(name):
            network = network_of(graph, options, engine)
            request = request_of(network, options, observables)
    except (KSwitchError, TypeError) as error:
        return None, {"name": name, "error": str(error)}
    own = {option: options.get(option) for option in EACH_NETWORKS_OWN}
    return network, {"name": name, "arguments": arguments_of(network.kind, own), **request}


def _listed(networks: Any, axis: int | None, kind: str | None) -> list[tuple[Hashable, Any]]:
    """Each network under its key, its path or its place."""
    if isinstance(networks, np.ndarray) and networks.ndim == 3:
        networks = list(np.moveaxis(networks, _axis_of(networks, kind) if axis is None else axis, 0))
    elif axis is not None:
        raise KSwitchError("axis is for an array of three dimensions. Leave it out.")
    elif _is_one(networks):
        networks = [networks]
    listed = list(networks.items()) if isinstance(networks, Mapping) or is_of(networks, "pandas", "Series") else [
        (os.fsdecode(each) if is_path(each) else place, each) for place, each in enumerate(networks)]
    if not listed:
        raise KSwitchError("A study needs at least one network.")
    return listed


def _is_one(network: Any) -> bool:
    kinds = ("networkx", "Graph"), ("igraph", "Graph"), ("pandas", "DataFrame"), ("xgi", "Hypergraph")
    return (is_path(network) or is_sparse(network) or any(is_of(network, *kind) for kind in kinds)
            or are_groups(network)
            or (isinstance(network, np.ndarray) and network.ndim == 2) or not isinstance(network, Iterable))


def _axis_of(stack: NDArray[Any], kind: str | None) -> int:
    """The first or the last, if only one of them leaves square matrices; or else symmetric ones."""
    first, middle, last = stack.shape
    fitting = [axis for axis, fits in ((0, middle == last), (2, first == middle)) if fits and kind != "bipartite"]
    if len(fitting) == 2:
        fitting = [axis for axis, other in ((0, 2), (2, 0)) if np.allclose(stack, stack.swapaxes(1, other))]
    if len(fitting) == 1:
        return fitting[0]
    warn(f"The array was taken as {first} networks, along its first axis. Confirm that with axis=0, or give axis=2.")
    return 0


def _indexed(covariates: Any) -> Any:
    """With its index as a first column, which has no name unless the index has."""
    if is_of(covariates, "pandas", "Series"):
        covariates = covariates.to_frame()
    if not is_of(covariates, "pandas", "DataFrame"):
        raise TypeError("covariates is a DataFrame with a row for each network, or the path of such a table.")
    is_named = all(name is not None and name not in covariates.columns for name in covariates.index.names)
    return (covariates if is_named else covariates.set_axis(covariates.index.to_flat_index().rename(""))).reset_index()
