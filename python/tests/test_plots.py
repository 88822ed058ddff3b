"""Figures."""
import pandas as pd
import pytest
from matplotlib import pyplot

import kswitch


@pytest.fixture(autouse=True)
def without_a_screen():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def test_a_rich_club_is_one_curve_and_axes_can_be_given(karate):
    result = kswitch.test(karate, observe=["rich-club", "triangles"], samples=400, seed=1)
    assert [axes.get_xlabel() for axes in result.plot().axes] == ["nodes of degree above", "triangles"]
    figure, (left, right) = pyplot.subplots(1, 2)
    assert result.plot(ax=left, observe="rich-club") is figure and left.get_ylabel() == "rich-club"
    assert result.plot(ax=right) is figure and right.get_xlabel() == "z"


def test_what_is_kept_has_its_row_and_its_plot(examples):
    result = kswitch.test(pd.read_csv(examples / "species.csv", index_col=0), observe="transitivity", seed=1)
    assert result.table["finding"].to_dict() == {"transitivity": "kept"} and len(result.plot().axes) == 1


def test_a_study_is_drawn_down_its_ladder(karate):
    study = kswitch.study([karate] * 2, nulls=["0k", "1k"], observe="triangles,rich-club:1..4", samples=400, seed=1)
    assert [axes.get_title() for axes in study.plot().axes] == ["rich-club, 0k", "rich-club, 1k", "triangles"]


@pytest.mark.filterwarnings("ignore")
def test_a_plot_has_titled_axes_and_says_if_it_is_provisional(karate):
    short = {"keep": "triangles", "observe": "cycles4", "k": 2, "burn_in": 0, "gap": 1, "samples": 40, "seed": 1}
    unsettled, settled = kswitch.test(karate, **short).plot(), kswitch.test(karate, seed=1).plot()
    assert [text.get_text() for text in unsettled.texts] == ["PROVISIONAL: the run is unsettled"] and not settled.texts
    assert all(axes.get_xlabel() and axes.get_ylabel() for axes in unsettled.axes + settled.axes)


def test_a_notebook_shows_a_plot_once():
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    cells = ["import kswitch, networkx; result = kswitch.test(networkx.florentine_families_graph(), seed=1)",
             "result.plot()", "figure = result.plot()"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbclient.execute(notebook, kernel_name="python3")
    assert [sum("image/png" in each.get("data", ()) for each in cell.outputs) for cell in notebook.cells] == [0, 1, 1]
