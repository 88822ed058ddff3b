"""The answer to a question."""
from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ._engine import INT, REAL, Message, unpack
from ._errors import KSwitchError
from ._network import Network
from ._pages import Reported, snake_case

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

FINDINGS = ("undecided", "none", "high", "low")
NUMBERS = "observed mean sd z p pFamily pLower pUpper pExact low high mcse ess rhat".split()
LATER = {"atypical": bool, "borderline": bool, "undefined": int, "q": float, "ratio": float, "pFloor": bool,
         "pFamilyFloor": bool}


class Result(Reported):
    """What test, pairs, nodes, sets or explore found. It prints as the tool's text, and in a notebook as the report."""

    def __init__(self, command: str, message: Message, network: Network) -> None:
        super().__init__(message)
        self._command = command
        self._items = network.labels_of(unpack(message["pairs"], INT).reshape(-1, 2)) if "pairs" in message else None
        if "sets" in message:
            self._items = np.array(message["sets"], object).reshape(-1, 1)
        self.status: str = self.summary.get("status", "exact")
        """settled, unsettled, frozen or unique; for explore, exact."""

    @cached_property
    def table(self) -> DataFrame:
        """A row for each observable, pair, node or set, as its index. What the model keeps has the finding "kept"."""
        import pandas as pd
        columns: dict[str, Any]
        if self._items is None:
            observables = self.summary["observables"]
            asked = [each["name"] for each in self._message["draws"]] if "draws" in self._message else observables
            index, rows = pd.Index(list(asked), name="observable"), [observables[name] for name in asked]
            types: dict[str, type] = {**dict.fromkeys(NUMBERS, float), **LATER}
            columns = {key: np.array([row.get(key) for row in rows], kind) for key, kind in types.items()}
            findings = [row["finding"] or "kept" for row in rows]
        else:
            ends = [pd.Index(end.tolist(), name=name, tupleize_cols=False) for name, end in zip("ab", self._items.T)]
            index = pd.MultiIndex.from_arrays(ends) if self._command == "pairs" else ends[0].rename(self._command[:-1])
            columns = {key: unpack(values, REAL) for key, values in self._message["columns"].items()}
            columns["moved"] = unpack(self._message["moved"], INT).astype(bool)
            findings = np.array(FINDINGS)[unpack(self._message["findings"], INT)].tolist()
        table = pd.DataFrame({snake_case(key): each for key, each in columns.items()}, index)
        table.insert(4, "finding", findings)
        return table

    @cached_property
    def draws(self) -> DataFrame:
        """The null draws of a test: a column for each observable, indexed by chain and draw."""
        import pandas as pd
        if "draws" not in self._message:
            raise KSwitchError(f"{self._command} keeps no draws. Use kswitch.test, or measure kswitch.sample's graphs.")
        lengths = unpack(self._message["chains"], INT).tolist()
        places = [(chain, draw) for chain, length in enumerate(lengths) for draw in range(length)]
        return pd.DataFrame({each["name"]: unpack(each["values"], REAL) for each in self._message["draws"]},
                            pd.MultiIndex.from_tuples(places, names=["chain", "draw"]))

    def plot(self, ax: Any = None, observe: str | None = None) -> Figure:
        """Each observable on its null distribution, and a rich club as a curve; without draws, values against means.

        Args:
            ax: Matplotlib's axes to draw on, or several. Many observables on one are shown by their z.
            observe: The one observable or family to draw.
        """
        from . import _plots
        title = f"PROVISIONAL: the run is {self.status}" if self.status in ("unsettled", "frozen") else ""
        if self._items is not None:
            return _plots.against_means(self.table, title, ax)
        table = self.table[_plots.chosen(self.table.index, observe)]
        if "draws" in self._message and len(self.draws):
            return _plots.distributions(table, self.draws, title, ax)
        return _plots.against_means(table, title, ax)
