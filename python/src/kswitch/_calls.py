"""The questions that can be asked."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Union

from ._engine import Engine
from ._errors import UnsettledWarning, warn
from ._observables import Observe
from ._question import Question
from ._results import Result
from ._samples import Samples

if TYPE_CHECKING:
    from pandas import DataFrame, Series

Names = Union[str, Iterable[str], None]


def test(graph: Any, *, keep: Names = None, observe: Observe = None, seed: int | None = None, **options: Any) -> Result:
    """Sets each observable beside its null distribution, with a verdict.

    Args:
        graph: A NetworkX or igraph graph, a pandas edge table or labelled matrix, a NumPy or SciPy matrix, or a path.
        keep: Constraints besides the degrees, such as "connected". See catalog().
        observe: Names from catalog(), functions from a graph to a number, or a dict of functions by name.
        seed: Repeats a run. By default one is drawn, and is in the result's summary.
        **options: kind ("undirected", "directed" or "bipartite"), weights or counts (an edge attribute), nodes (a
            DataFrame of attributes), forbid and pin (pairs of nodes), progress, and the tool's other options, such as
            samples=10_000 or max_time="30s".

    Raises:
        KSwitchError: The network or the question cannot be used.

    Warns:
        UnsettledWarning: The null distribution cannot be trusted.
    """
    return _result("test", graph, observe, dict(options, keep=keep, seed=seed))


# It is no test of the user's, though pytest would collect it wherever it is imported.
setattr(test, "__test__", False)


def sample(graph: Any, count: int = 1, *, keep: Names = None, seed: int | None = None, arrays: bool = False,
           **options: Any) -> Samples:
    """Draws random graphs of graph's own type, one at a time. Those of a path are edge tables.

    With arrays=True each is a NumPy array instead, with a row for each edge: the places of its ends in Samples.nodes,
    and its weight if it has one. The other arguments are as for test().
    """
    return Samples(Question("sample", graph, None, dict(options, samples=count, keep=keep, seed=seed)), arrays)


def pairs(graph: Any, *, keep: Names = None, observe: Observe = None, seed: int | None = None,
          **options: Any) -> Result:
    """Tests each pair of nodes, adjusted for how many there are.

    observe is "shared", "link", "weight", or a function that returns a matrix or a dict by pair. min_degree, among
    (nodes) and pairs choose what is tested, and fdr=True bounds the share of false findings. The rest is as for test().
    """
    return _result("pairs", graph, observe, dict(options, keep=keep, seed=seed))


def nodes(graph: Any, *, keep: Names = None, observe: Observe = None, seed: int | None = None,
          **options: Any) -> Result:
    """Tests each node. observe is a name, or a function that returns a list or a dict by node. See pairs()."""
    return _result("nodes", graph, observe, dict(options, keep=keep, seed=seed))


def explore(graph: Any, *, keep: Names = None, observe: Observe = None, **options: Any) -> Result:
    """Lists every graph of a small model, for exact answers. The arguments are as for test()."""
    return _result("explore", graph, observe, dict(options, keep=keep))


def stats(graph: Any, *, observe: Observe = None, **options: Any) -> Series:
    """The network's own value of each observable. The arguments are as for test()."""
    from pandas import Series
    values = Question("stats", graph, observe, options).answer()["summary"]["observables"]
    return Series({name: each["observed"] for name, each in values.items()}, dtype=float, name="observed")


def catalog() -> DataFrame:
    """Every constraint and observable: its use, name, meaning, and the kinds of network that it is for."""
    from pandas import DataFrame
    with Engine() as engine:
        engine.ask("list")
        listed = engine.receive()["summary"]
    uses = {"constraints": "keep", "observables": "test", "pairs": "pairs", "nodes": "nodes"}
    return DataFrame([(use, each["name"], each["meaning"], each["kinds"]) for key, use in uses.items()
                      for each in listed[key]], columns=["use", "name", "meaning", "kinds"])


def _result(command: str, graph: Any, observe: Observe, options: dict[str, Any]) -> Result:
    question = Question(command, graph, observe, options)
    result = Result(command, question.answer(), question.network)
    if result.status in ("unsettled", "frozen"):
        warn(result.conclusion[0], UnsettledWarning)
    return result
