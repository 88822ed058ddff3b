"""Results as Matplotlib figures."""
from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib import get_backend, pyplot
from matplotlib.figure import Figure
from pandas import DataFrame

from ._errors import KSwitchError

COLOURS = {"none": "#8a94a0", "undecided": "#d9a520", "high": "#c2410c", "low": "#1d6fb8", "kept": "#c5ccd4"}
CAUTION = "#8a4b00"
MOST_PANELS, MOST_BINS, MOST_NAMED, LINES, FEWEST_POINTS = 16, 30, 5, 25, 4
CURVE = re.compile(r"((?:weighted-)?rich-club):([0-9]+)")

Panel = Callable[[Any], None]


def chosen(names: Iterable[str], observe: str | None) -> list[bool]:
    picked = [observe in (None, name, name.partition(":")[0]) for name in names]
    if not any(picked):
        raise KSwitchError(f"The result has no observable {observe!r}." if observe else "There is nothing to plot.")
    return picked


def distributions(table: DataFrame, draws: DataFrame, title: str, ax: Any) -> Figure:
    """Of many observables, those with the least p."""
    curves = _curves(table.index)
    alone = table.drop([name for points in curves.values() for name in points])
    names = alone.index[alone.index.isin(alone["p"].sort_values(kind="stable").index[:MOST_PANELS])]
    panels: list[Panel] = [partial(_curve, name, table.loc[list(points)], list(points.values()))
                           for name, points in curves.items()]
    panels += [partial(_histogram, name, table.loc[name], draws[name].to_numpy()) for name in names]
    is_crowded = ax is not None and np.size(ax) == 1 < len(panels)
    return _lay_out([partial(_scores, table)] if is_crowded else panels, title, ax)


def ladders(table: DataFrame, nulls: list[str], title: str, ax: Any) -> Figure:
    curves = _curves(table["observable"].unique())
    panels: list[Panel] = [
        partial(_lines, rows, rows["observable"].map(points), "ratio", "nodes of degree above", f"{name}, {null}", [])
        for name, points in curves.items()
        for null, rows in table[table["observable"].isin(points)].groupby("null", sort=False)]
    alone = table[~table["observable"].isin([name for points in curves.values() for name in points])]
    along, ticks = ("null", nulls) if len(nulls) > 1 else ("network", list(table["network"].unique()))
    places = {tick: place for place, tick in enumerate(ticks)}
    panels += [partial(_lines, rows, rows[along].map(places), "z", along, name, ticks)
               for name, rows in alone.groupby("observable", sort=False)]
    return _lay_out(panels[:MOST_PANELS], title, ax)


def against_means(table: DataFrame, title: str, ax: Any) -> Figure:
    return _lay_out([partial(_scatter, table)], title, ax)


def _lay_out(panels: Sequence[Panel], title: str, ax: Any) -> Figure:
    if ax is not None:
        places = list(np.ravel(ax))
        if len(places) < len(panels):
            raise KSwitchError(f"The plot has {len(panels)} panels. Give as many axes, or choose with observe.")
    else:
        across = min(len(panels), math.ceil(math.sqrt(len(panels))) + 1, 4)
        down = math.ceil(len(panels) / across)
        figure = pyplot.figure(figsize=(3.6 * across, 2.8 * down) if across > 1 else None, constrained_layout=True)
        places = [figure.add_subplot(down, across, place + 1) for place in range(len(panels))]
    for draw, axes in zip(panels, places):
        axes.spines[["top", "right"]].set_visible(False)
        draw(axes)
        axes.title.set_fontsize("medium")
    if title and ax is None:
        figure.suptitle(title, color=CAUTION, fontweight="bold")
    elif title:
        places[0].set_title(f"{title}\n{places[0].get_title()}".strip(), fontsize="medium")
    _show_once(places[0].figure)
    drawn: Figure = places[0].figure
    return drawn


def _show_once(figure: Any) -> None:
    """A notebook shows a cell's value, and then each figure that is open. So being shown closes it."""
    if "inline" in get_backend():
        figure._repr_mimebundle_ = partial(_close, figure)


def _close(figure: Any, **_: Any) -> None:
    pyplot.close(figure)


def _curves(names: Iterable[str]) -> dict[str, dict[str, int]]:
    """For each curve, the degree of each of its points."""
    curves: dict[str, dict[str, int]] = {}
    for found in filter(None, map(CURVE.fullmatch, names)):
        curves.setdefault(found[1], {})[found[0]] = int(found[2])
    return {name: dict(sorted(points.items(), key=lambda point: point[1]))
            for name, points in curves.items() if len(points) >= FEWEST_POINTS}


def _dots(axes: Any, findings: Any, x: Any, y: Any, counted: bool = False) -> None:
    for finding, colour in COLOURS.items():
        if (rows := np.asarray(findings == finding)).any():
            label = f"{finding} ({rows.sum():,})" if counted else None
            marker = {"high": "^", "low": "v"}.get(finding, "o")
            axes.scatter(np.asarray(x)[rows], np.asarray(y)[rows], s=14, color=colour, marker=marker, label=label,
                         zorder=3)


def _histogram(name: str, row: Any, values: Any, axes: Any) -> None:
    values = values[np.isfinite(values)]
    if len(values) and (values == values.round()).all():
        step = math.ceil((np.ptp(values) + 1) / MOST_BINS)
        axes.hist(values, np.arange(values.min() - 0.5, values.max() + step, step), color=COLOURS["none"])
    elif len(values):
        is_flat = np.ptp(values) <= 1e-9 * np.abs(values).max()
        axes.hist(values, MOST_BINS, (values[0] - 0.5, values[0] + 0.5) if is_flat else None, color=COLOURS["none"])
    axes.axvline(row["observed"], color={**COLOURS, "none": "black", "kept": "black"}[row["finding"]], linewidth=2)
    axes.set(xlabel=_plain(name), ylabel="samples", title=f"observed {row['observed']:.4g}, finding: {row['finding']}")


def _curve(name: str, table: DataFrame, degrees: list[int], axes: Any) -> None:
    axes.fill_between(degrees, table["low"], table["high"], color=COLOURS["kept"], linewidth=0, label="null, 95%")
    axes.plot(degrees, table["mean"], color=COLOURS["none"], linewidth=1)
    axes.plot(degrees, table["observed"], color="black", linewidth=1, label="network")
    found = np.where(table["finding"].isin(["high", "low"]), table["finding"], "")
    _dots(axes, found, degrees, table["observed"], counted=True)
    axes.set(xlabel="nodes of degree above", ylabel=name)
    axes.legend(frameon=False, fontsize="small")


def _scores(table: DataFrame, axes: Any) -> None:
    table = table[table.index.isin(table["p"].sort_values(kind="stable").index[:LINES])]
    places = range(len(table), 0, -1)
    axes.axvspan(-2, 2, color=COLOURS["kept"], linewidth=0)
    _dots(axes, table["finding"], table["z"], places)
    axes.set(xlabel="z", ylabel="observable", yticks=places, yticklabels=list(map(_plain, table.index)))


def _lines(table: DataFrame, x: Any, column: str, along: str, title: str, ticks: list[Any], axes: Any) -> None:
    """A line for each network."""
    axes.axhline(0 if column == "z" else 1, color="black", linewidth=0.5)
    for _, rows in table.groupby("network", sort=False):
        axes.plot(x[rows.index], rows[column], color=COLOURS["kept"], linewidth=0.8)
    _dots(axes, table["finding"], x, table[column])
    axes.set(xlabel=along, ylabel=column, title=_plain(title))
    if along == "null":
        axes.set(xticks=range(len(ticks)), xticklabels=list(map(_plain, ticks)))


def _scatter(table: DataFrame, axes: Any) -> None:
    axes.axline((0, 0), slope=1, color="black", linewidth=0.5)
    _dots(axes, table["finding"], table["mean"], table["observed"], counted=True)
    named = table if len(table) <= MOST_NAMED else table[table["finding"].isin(["high", "low"])]
    taken: list[float] = []
    for name, row in named.sort_values("z", key=abs, ascending=False).head(MOST_NAMED).iterrows():
        if all(abs(row["observed"] - height) > np.ptp(axes.get_ylim()) / LINES for height in taken):
            taken.append(row["observed"])
            label = _plain(" – ".join(map(str, name)) if table.index.nlevels == 2 else name)
            axes.annotate(label, (row["mean"], row["observed"]), (4, 4), textcoords="offset points", size=8)
    axes.set(xlabel="null mean", ylabel="observed")
    axes.legend(title="finding", frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))


def _plain(label: object) -> str:
    """Matplotlib would take what is between dollars for a formula."""
    return str(label).replace("$", r"\$")
