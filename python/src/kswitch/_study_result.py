"""The answer to a study."""
from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ._engine import INT, Message, unpack
from ._pages import Reported, snake_case

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

TEXTS = ("network", "null", "observable", "finding", "status", "explainedBy", "coverage", "kind", "error")
TYPES: dict[str, str | None] = {
    **dict.fromkeys(("seed", "nodes", "edges", "undefined"), "Int64"), **dict.fromkeys(TEXTS),
    **dict.fromkeys(("atypical", "borderline", "pFloor", "pFamilyFloor"), "boolean")}


class StudyResult(Reported):
    """What study found. It prints as the tool's text, and in a notebook as the report."""

    def __init__(self, message: Message, keys: Sequence[Hashable], covariates: DataFrame | None) -> None:
        super().__init__(message)
        self._keys, self._covariates = keys, covariates
        self.seed: int = self.summary["seed"]
        """Repeats the whole study. The table has the seed with which test repeats each row."""
        statuses = set(message["table"]["status"])
        self.status: str = next((each for each in ("failed", "stopped", "frozen", "unsettled") if each in statuses),
                                "settled")
        """The worst of the runs': failed, stopped, frozen, unsettled or settled."""

    @cached_property
    def table(self) -> DataFrame:
        """A row for each network, null and observable, with the covariates. A run that failed has one too."""
        import pandas as pd
        cells = dict(self._message["table"])
        keys = (self._keys[given] for given in unpack(self._message["given"], INT))
        cells["network"] = [key if str(key) == name else name for key, name in zip(keys, cells["network"])]
        cells["finding"] = [found or (name and "kept") for found, name in zip(cells["finding"], cells["observable"])]
        table = pd.DataFrame({snake_case(key): pd.Series(values, dtype=TYPES.get(key, float))
                              for key, values in cells.items()})
        rows = unpack(self._message["joined"], INT).astype(np.int64)
        own = None if self._covariates is None else self._covariates.rename(columns=str).reindex(rows)
        return table.assign(**{
            column["name"]: column["cells"] if own is None else own[column["source"]].reset_index(drop=True)
            for column in self._message["covariates"]})

    def plot(self, ax: Any = None, observe: str | None = None) -> Figure:
        """Each observable's z for each network, down the ladder, and rich clubs as curves. See Result.plot."""
        from . import _plots
        table = self.table[self.table["status"] == "settled"]
        title = "" if self.table["status"].isin(["settled", "unique"]).all() else "PROVISIONAL: only runs that settled"
        return _plots.ladders(table[_plots.chosen(table["observable"], observe)], self.summary["nulls"], title, ax)
