"""The answer to a question."""
from __future__ import annotations

import html
import os
import re
import tempfile
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ._engine import INT, REAL, Engine, Message, unpack
from ._errors import KSwitchError
from ._network import Network

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

FINDINGS = ("undecided", "none", "high", "low")
NUMBERS = "observed mean sd z p pFamily pLower pUpper pExact low high mcse ess rhat".split()


class Result:
    """What test, pairs, nodes or explore found. It prints as the tool's text, and in a notebook as the report."""

    def __init__(self, command: str, message: Message, network: Network) -> None:
        self._command, self._message = command, message
        self._items = network.labels_of(unpack(message["pairs"], INT).reshape(-1, 2)) if "pairs" in message else None
        self.summary: dict[str, Any] = message["summary"]
        """All that the tool's JSON has, such as the seed and the walks."""
        self.status: str = self.summary.get("status", "exact")
        """settled, unsettled, frozen or unique; for explore, exact."""
        self.conclusion: list[str] = message["conclusion"]
        """The verdict and the findings, in sentences."""

    @cached_property
    def table(self) -> DataFrame:
        """A row for each observable, pair or node, which is its index."""
        import pandas as pd
        if self._items is None:
            rows = {name: row for name, row in self.summary["observables"].items() if row.get("finding") is not None}
            index = pd.Index(list(rows), name="observable")
            columns = {key: np.array([row[key] for row in rows.values()], float) for key in NUMBERS}
            columns |= {key: np.array([row[key] for row in rows.values()], bool) for key in ("atypical", "borderline")}
            columns["undefined"] = np.array([row["undefined"] for row in rows.values()], int)
            findings = [row["finding"] for row in rows.values()]
        else:
            ends = [pd.Index(end.tolist(), name=name, tupleize_cols=False) for name, end in zip("ab", self._items.T)]
            index = pd.MultiIndex.from_arrays(ends) if self._command == "pairs" else ends[0].rename("node")
            columns = {key: unpack(values, REAL) for key, values in self._message["columns"].items()}
            columns["moved"] = unpack(self._message["moved"], INT).astype(bool)
            findings = np.array(FINDINGS)[unpack(self._message["findings"], INT)].tolist()
        table = pd.DataFrame({re.sub("([A-Z])", r"_\1", key).lower(): each for key, each in columns.items()}, index)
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

    def plot(self) -> Figure:
        """Each observable on its null distribution; without draws, each observed value against the null's mean."""
        from . import _plots
        title = "" if self.status in ("settled", "exact") else f"{self.status}: read result.conclusion first"
        if "draws" in self._message and len(self.draws):
            return _plots.distributions(self.table, self.draws, title)
        return _plots.against_means(self.table, title)

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """The report, one offline HTML page. With a path, also writes it there."""
        if "report" not in self._message:
            with Engine() as engine:
                engine.ask("report", state=self._message["state"])
                self._message["report"] = engine.receive()["report"]
        page: str = self._message["report"]
        if path is not None:
            with tempfile.TemporaryDirectory(dir=Path(path).absolute().parent) as folder:
                Path(folder, "report").write_bytes(page.encode())
                os.replace(Path(folder, "report"), path)
        return page

    def __repr__(self) -> str:
        return str(self._message["text"])

    def _repr_html_(self) -> str:
        return (f'<iframe title="kswitch report" sandbox="allow-scripts" srcdoc="{html.escape(self.report())}" '
                'style="width:100%;height:44em;border:0;resize:vertical"></iframe>')
