"""The questions that can be asked."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _keywords
from ._engine import Engine
from ._errors import UnsettledWarning, warn
from ._keywords import Names, Path, Seed, Sets
from ._observables import Observe
from ._question import Question
from ._results import Result
from ._samples import Samples
from ._study import run_study
from ._study_result import StudyResult

if TYPE_CHECKING:
    from pandas import DataFrame, Series
    from typing_extensions import Unpack


def test(graph: Any, *, keep: Names = None, observe: Observe = None, seed: Seed = None,
         **options: Unpack[_keywords.Test]) -> Result:
    """Sets each observable beside its null distribution, with a verdict.

    Args:
        graph: A NetworkX or igraph graph, a pandas edge table or labelled matrix, a NumPy or SciPy matrix, or a path;
            or a hypergraph, as a list of sets or XGI's.
        keep: Constraints besides the degrees, such as "connected". See catalog().
        observe: Names from catalog(), functions, or a dict of functions by name. A function takes a graph, and gives a
            number, or several in a list, dict or Series.
        seed: Repeats a run: a whole number, or a generator to draw one from. The result's summary has it.
        **options: kind ("undirected", "directed" or "bipartite"), weights or counts (an edge attribute), nodes (a
            DataFrame of attributes), distances (a matrix, coordinates or a Newick tree), forbid and pin (pairs of
            nodes), form ("edges", "sparse" or "matrix": what the functions are given), progress, and the tool's other
            options, such as alpha=0.01, shuffle="nodes" or max_time="30s".

    Raises:
        KSwitchError: The network or the question cannot be used.

    Warns:
        UnsettledWarning: The null distribution cannot be trusted.
    """
    return _result("test", graph, observe, dict(options, keep=keep, seed=seed))


# It is no test of the user's, though pytest would collect it wherever it is imported.
setattr(test, "__test__", False)


def study(networks: Any, *, nulls: str | Iterable[Names] | None = None, keep: Names = None, observe: Observe = None,
          covariates: DataFrame | Series | Path | None = None, axis: int | None = None, seed: Seed = None,
          sets: Sets | None = None, **options: Unpack[_keywords.Test]) -> StudyResult:
    """Tests each network under each null model, for one tidy table. A run that fails warns, and loses no other.

    Args:
        networks: A list or dict of what test() takes, a folder, or an array of three dimensions.
        nulls: The ladder, loosest first. Each is "0k", "1k", "2k", "r00", "r0", "c0", "curveball", "r2dtable", or
            constraints as keep takes them.
        covariates: A row for each network, which its index or a column names. Its columns are joined to the table.
        axis: The axis of an array along which the networks lie. By default, the one that leaves square matrices.
        sets: As for sets(), by the nodes' labels. observe then names observables of sets.
        keep, observe, seed, **options: As for test(), for every run.
    """
    given = dict(options, keep=keep, seed=seed, sets=sets)
    return run_study(networks, given.pop("null", nulls), observe, covariates, axis, given)


def sample(graph: Any, count: int = 1, *, keep: Names = None, seed: Seed = None, arrays: bool = False,
           **options: Unpack[_keywords.Walk]) -> Samples:
    """Draws random graphs of graph's own type, one at a time. Those of a path are edge tables.

    With arrays=True or form="edges" each is a NumPy array instead, with a row for each edge: the places of its ends in
    Samples.nodes, and its weight if it has one. The other arguments are as for test().
    """
    given = dict(options, samples=count, keep=keep, seed=seed)
    return Samples(Question("sample", graph, None, {**given, "form": "edges"} if arrays else given), count)


def pairs(graph: Any, *, keep: Names = None, observe: Observe = None, seed: Seed = None,
          **options: Unpack[_keywords.EachPair]) -> Result:
    """Tests each pair of nodes, adjusted for how many there are.

    observe is "shared", "link", "weight", or a function that returns a matrix or a dict by pair. min_degree, among
    (nodes) and pairs choose what is tested, and fdr=True bounds the share of false findings. The rest is as for test().
    """
    return _result("pairs", graph, observe, dict(options, keep=keep, seed=seed))


def nodes(graph: Any, *, keep: Names = None, observe: Observe = None, seed: Seed = None,
          **options: Unpack[_keywords.Nodes]) -> Result:
    """Tests each node. observe is a name, or a function that returns a list or a dict by node. See pairs()."""
    return _result("nodes", graph, observe, dict(options, keep=keep, seed=seed))


def sets(graph: Any, sets: Sets, *, keep: Names = None, observe: str | None = None, seed: Seed = None,
         **options: Unpack[_keywords.Findings]) -> Result:
    """Tests each of some sets of nodes, adjusted for how many there are.

    sets is a dict of each set's nodes, a table of set and node, or the path of that or of a GMT file. observe is
    "edges", "largest-component" or "proximity:SET". With shuffle="nodes:degree" the network stays, and the sets are
    dealt among nodes of the same degree. The rest is as for test().
    """
    return _result("sets", graph, observe, dict(options, sets=sets, keep=keep, seed=seed))


def explore(graph: Any, *, keep: Names = None, observe: Observe = None, **options: Unpack[_keywords.Model]) -> Result:
    """Lists every graph of a small model, for exact answers. The arguments are as for test()."""
    return _result("explore", graph, observe, dict(options, keep=keep))


def stats(graph: Any, *, observe: Observe = None, **options: Unpack[_keywords.Reading]) -> Series:
    """The network's own value of each observable. The arguments are as for test()."""
    from pandas import Series
    values = Question("stats", graph, observe, dict(options)).answer()["summary"]["observables"]
    return Series({name: each["observed"] for name, each in values.items()}, dtype=float, name="observed")


def catalog() -> DataFrame:
    """Every constraint and observable: its use, name, meaning, and the kinds of network that it is for."""
    from pandas import DataFrame
    with Engine() as engine:
        listed = engine.answer("list")["summary"]
    uses = {"constraints": "keep", "observables": "test", "pairs": "pairs", "nodes": "nodes", "sets": "sets"}
    return DataFrame([(use, each["name"], each["meaning"], each["kinds"]) for key, use in uses.items()
                      for each in listed[key]], columns=["use", "name", "meaning", "kinds"])


def _result(command: str, graph: Any, observe: Observe, options: dict[str, Any]) -> Result:
    question = Question(command, graph, observe, options)
    result = Result(command, question.answer(), question.network)
    if result.status in ("unsettled", "frozen"):
        warn(result.conclusion[0], UnsettledWarning)
    return result
