"""Null models of networks: is a feature surprising, given the degrees and whatever else is held fixed?

>>> result = kswitch.test(graph, keep="triangles", observe=["cycles4"], seed=1)
>>> result.status, result.table
"""
from ._calls import catalog, explore, nodes, pairs, sample, sets, stats, study, test
from ._errors import KSwitchError, KSwitchWarning, UnsettledWarning
from ._results import Result
from ._samples import Samples
from ._study_result import StudyResult

__version__ = "0.2.0"
__all__ = [
    "test", "study", "sample", "pairs", "nodes", "sets", "stats", "explore", "catalog",
    "Result", "StudyResult", "Samples", "KSwitchError", "KSwitchWarning", "UnsettledWarning",
]
