"""Results as Matplotlib figures."""
from __future__ import annotations

import math

import numpy as np
from matplotlib import pyplot
from matplotlib.figure import Figure
from pandas import DataFrame

COLOURS = {"none": "#8a94a0", "undecided": "#d9a520", "high": "#c2410c", "low": "#1d6fb8"}
MOST_PANELS, MOST_BINS, MOST_NAMED, LINES = 16, 30, 5, 25


def distributions(table: DataFrame, draws: DataFrame, title: str) -> Figure:
    """Of many observables, those with the least p."""
    names = table.index[table.index.isin(table["p"].sort_values(kind="stable").index[:MOST_PANELS])]
    across = min(len(names), math.ceil(math.sqrt(len(names))) + 1, 4)
    down = math.ceil(len(names) / across)
    figure = pyplot.figure(figsize=(3.4 * across, 2.6 * down), constrained_layout=True)
    for place, name in enumerate(names, 1):
        axes, row, values = figure.add_subplot(down, across, place), table.loc[name], draws[name].to_numpy()
        values = values[np.isfinite(values)]
        if len(values) and (values == values.round()).all():
            step = math.ceil((np.ptp(values) + 1) / MOST_BINS)
            axes.hist(values, np.arange(values.min() - 0.5, values.max() + step, step), color=COLOURS["none"])
        else:
            axes.hist(values, MOST_BINS, color=COLOURS["none"])
        axes.axvline(row["observed"], color={**COLOURS, "none": "black"}[row["finding"]], linewidth=2)
        axes.set(xlabel=_plain(name), yticks=[], title=f"observed {row['observed']:.4g}, finding: {row['finding']}")
        axes.title.set_fontsize("medium")
        axes.spines[["left", "top", "right"]].set_visible(False)
    if title:
        figure.suptitle(title)
    return figure


def against_means(table: DataFrame, title: str) -> Figure:
    figure, axes = pyplot.subplots(constrained_layout=True)
    axes.axline((0, 0), slope=1, color="black", linewidth=0.5)
    for finding, colour in COLOURS.items():
        rows = table[table["finding"] == finding]
        if len(rows):
            axes.scatter(rows["mean"], rows["observed"], s=14, color=colour, label=f"{finding} ({len(rows):,})")
    named = table if len(table) <= MOST_NAMED else table[table["finding"].isin(["high", "low"])]
    taken: list[float] = []
    for name, row in named.sort_values("z", key=abs, ascending=False).head(MOST_NAMED).iterrows():
        if all(abs(row["observed"] - height) > np.ptp(axes.get_ylim()) / LINES for height in taken):
            taken.append(row["observed"])
            label = _plain(" – ".join(map(str, name)) if table.index.nlevels == 2 else name)
            axes.annotate(label, (row["mean"], row["observed"]), (4, 4), textcoords="offset points", size=8)
    axes.set(xlabel="null mean", ylabel="observed", title=title)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(title="finding", frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def _plain(label: object) -> str:
    """Matplotlib would take what is between dollars for a formula."""
    return str(label).replace("$", r"\$")
