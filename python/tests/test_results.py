"""Results are the tool's, also for a user's own functions."""
import html
import pickle
from itertools import combinations

import igraph
import matplotlib
import networkx as nx
import numpy as np
import pytest

import kswitch

matplotlib.use("agg")
pytestmark = pytest.mark.filterwarnings("error::kswitch.UnsettledWarning")
GIVEN = {"seed": 1, "samples": 2000, "burn_in": 5000, "gap": 500}


def triangles(graph):
    return sum(nx.triangles(graph).values()) / 3


def test_one_seed_gives_the_numbers_of_the_tool(examples, tool):
    path = examples / "karate.gml"
    result = kswitch.test(nx.read_gml(path, label="id"), keep="triangles", observe=["cycles4"], seed=1)
    from_path = kswitch.test(path, keep="triangles", observe=["cycles4"], seed=1)
    expected = tool("test", path, "--keep", "triangles", "--observe", "cycles4", "--seed", 1)["observables"]["cycles4"]
    row = result.table.loc["cycles4"]
    assert (result.status, list(result.table.index), row["observed"]) == ("settled", ["cycles4"], 154)
    assert from_path.table.loc["cycles4", "mean"] == expected["mean"]
    assert row["mean"] == pytest.approx(expected["mean"], abs=5 * expected["mcse"])
    assert result.draws["cycles4"].mean() == pytest.approx(row["mean"])


def test_a_function_gets_the_diagnostics_of_ours(karate):
    table = kswitch.test(karate, observe=["triangles", {"mine": triangles}, lambda graph: None], **GIVEN).table
    same = ["observed", "mean", "sd", "p", "ess", "rhat"]
    assert table.loc["mine", same].tolist() == pytest.approx(table.loc["triangles", same].tolist())
    assert table.loc["lambda", "finding"] == "undecided"


def test_a_function_sees_only_the_weights_that_the_model_deals():
    club, total = nx.karate_club_graph(), {"total": lambda graph: graph.size(weight="weight")}
    with pytest.warns(kswitch.KSwitchWarning, match="give `weights` or `counts`"):
        assert kswitch.stats(club, observe=total, weights=False)["total"] == 78
    assert kswitch.stats(club, observe=total, weights="weight")["total"] == 231


@pytest.mark.parametrize("function", [nx.triangles, lambda graph: list(nx.triangles(graph).values())])
def test_a_function_of_nodes_matches_ours(karate, function):
    ours, mine = (kswitch.nodes(karate, observe=each, **GIVEN).table for each in ("triangles", function))
    assert list(mine.index) == list(ours.index) and mine.loc[[("member", 0)], "observed"].item() == 18
    assert np.allclose(mine["mean"], ours["mean"])


def test_a_function_of_pairs_matches_ours_whatever_the_order_of_the_sides():
    cells = np.random.default_rng(1).random((6, 12)) < 0.5
    graph = igraph.Graph([(12 + row, column) for row, column in zip(*cells.nonzero())])
    graph.vs["type"] = [True] * 12 + [False] * 6
    ours = kswitch.pairs(graph, **GIVEN).table
    mine = kswitch.pairs(graph, observe=lambda each: each.cocitation(), among=range(12, 18), **GIVEN).table
    assert ours.loc[(12, 13), "observed"] == (cells[0] & cells[1]).sum()
    assert np.allclose(mine.loc[ours.index, "mean"], ours["mean"])


@pytest.mark.parametrize("function", [
    lambda graph: {(a, b): len(list(nx.common_neighbors(graph, a, b))) for b, a in combinations(graph, 2)},
    lambda graph: nx.to_pandas_adjacency(graph).pipe(lambda links: links @ links).iloc[::-1]])
def test_a_function_of_pairs_may_go_by_labels(function):
    graph = nx.florentine_families_graph()
    ours, mine = (kswitch.pairs(graph, observe=each, min_degree=4, **GIVEN).table for each in ("shared", function))
    assert len(mine) == 3 and np.allclose(mine[["observed", "mean"]], ours[["observed", "mean"]])


def test_values_that_could_be_of_other_nodes_are_refused(karate):
    with pytest.raises(kswitch.KSwitchError, match="need labels"):
        kswitch.nodes(nx.to_pandas_edgelist(karate), kind="undirected", observe=lambda table: range(34))
    with pytest.raises(kswitch.KSwitchError, match="share labels"):
        kswitch.nodes(np.eye(4, 5), observe=lambda matrix: dict.fromkeys(range(5), 1))


def test_errors_of_functions_reach_the_user(karate):
    with pytest.raises(ZeroDivisionError):
        kswitch.test(karate, observe=lambda graph: 1 / 0)
    with pytest.raises(kswitch.KSwitchError, match="'word' must return a number"):
        kswitch.test(karate, observe={"word": lambda graph: "yes"})


def test_an_unsettled_result_warns_at_the_callers_line(karate):
    with pytest.warns(kswitch.UnsettledWarning) as caught:
        assert kswitch.test(karate, samples=40, burn_in=0, gap=1, seed=1).status == "unsettled"
    assert caught[0].filename == __file__


@pytest.mark.parametrize("options, message", [
    ({"keep": "triangle"}, "triangles"), ({"keep": "strengths~5%"}, "weights"), ({"sample": 5}, "samples"),
    ({"kind": "directed"}, "no direction"), ({"pin": [(0, 1)]}, "no node 0"), ({"samples": "many"}, "samples")])
def test_errors_are_in_pythons_terms(karate, options, message):
    with pytest.raises(kswitch.KSwitchError, match=message) as caught:
        kswitch.test(karate, **options)
    assert "--" not in str(caught.value)


def test_explore_is_exact():
    result = kswitch.explore(nx.cycle_graph(6), observe={"parts": nx.number_connected_components})
    assert result.summary["graphs"] == 70 and result.table.loc["parts", "mean"] == pytest.approx(80 / 70)


def test_the_report_and_plot_keep_text_as_text(karate, tmp_path):
    name = "<b>$^$</b>"
    result = pickle.loads(pickle.dumps(kswitch.test(karate, observe={name: triangles}, **GIVEN)))
    page = result.report(tmp_path / "report.html")
    assert name not in page and name in html.unescape(page) and "<svg" not in result._repr_html_()
    assert [path.read_text() for path in tmp_path.iterdir()] == [page]
    for each in (result, kswitch.pairs(karate, **GIVEN)):
        each.plot().savefig(tmp_path / "plot.png")
    assert result.plot().axes[0].lines[0].get_xdata()[0] == 45


def test_a_report_gets_the_usual_rights_or_keeps_those_that_it_had(karate, tmp_path):
    result, usual, report = kswitch.test(karate, **GIVEN), tmp_path / "usual", tmp_path / "report.html"
    usual.touch()
    result.report(report)
    assert report.stat().st_mode == usual.stat().st_mode
    report.chmod(0o640)
    result.report(report)
    assert report.stat().st_mode & 0o777 == 0o640


def test_the_catalog_and_the_version_are_the_engines(karate):
    assert "connected" in kswitch.catalog().query("use == 'keep'")["name"].tolist()
    assert kswitch.test(karate).summary["version"] == kswitch.__version__
