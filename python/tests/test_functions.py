"""The user's own statistics."""
import random
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kswitch


def test_a_function_may_give_a_family():
    graph = nx.florentine_families_graph()
    result = kswitch.test(graph, fdr=True, alpha=0.1, seed=1, observe={
        "a, b": lambda each: dict(sorted(nx.triangles(each).items(), key=lambda item: item[1])),
        "series": lambda each: pd.Series(nx.triangles(each)),
        "array": lambda each: nx.to_numpy_array(each)[:2, 1:3]})
    table = result.table
    assert table.loc["a, b:Medici"].equals(table.loc["series:Medici"].rename("a, b:Medici"))
    assert table.loc["a, b:Strozzi", "observed"] == 2 and table.loc["array:0,0", "observed"] == 1
    assert (result.summary["alpha"], result.summary["fdr"]) == (0.1, True)
    assert not (table["q"] > table["p_family"]).any()
    with pytest.raises(kswitch.KSwitchError, match="same items"):
        kswitch.test(graph, observe=lambda each: Counter(nx.triangles(each).values()))


def test_functions_share_a_graph_and_still_may_change_it(karate):
    def mark(graph):
        nx.set_edge_attributes(graph, 2, "weight")
        return 1

    def cut(graph):
        if graph.has_edge(("member", 0), ("member", 33)):
            graph.remove_node(("member", 1))
        return 1

    seen = Counter()
    draws = kswitch.test(karate, burn_in=100, gap=200, samples=400, seed=1, observe={
        "first": lambda graph: seen.update([graph]), "second": lambda graph: seen[graph], "mark": mark, "cut": cut,
        "size": lambda graph: graph.size("weight"), "t": lambda graph: nx.transitivity(graph)}).draws
    assert set(draws["second"]) == {1} and set(draws["size"]) == {78}


@pytest.mark.filterwarnings("ignore:.*ignore the edge attributes")
def test_a_function_that_reads_weights_is_right_or_refused():
    club = nx.karate_club_graph()

    def weighted(graph):
        return nx.average_clustering(graph, weight="weight")

    with pytest.raises(kswitch.KSwitchError, match="0.2414 with.*0.5706 without"):
        kswitch.test(club, observe=weighted)
    with pytest.raises(kswitch.KSwitchError, match="fails without"):
        kswitch.nodes(club, observe=lambda graph: [sum(link["weight"] for link in graph[u].values()) for u in graph])
    assert kswitch.stats(club, observe=weighted, weights=True).item() == pytest.approx(weighted(club))
    assert kswitch.stats(club, observe=weighted, weights=False).item() == pytest.approx(nx.average_clustering(club))
    assert kswitch.stats(club, observe=lambda graph: len(graph) + random.random()).item() < 35


@pytest.mark.parametrize("form", ["sparse", "matrix", "edges"])
def test_a_function_may_ask_for_arrays(karate, form):
    def triangles(given):
        cells = nx.to_numpy_array(nx.Graph(given.tolist())) if form == "edges" else given
        return (cells @ cells @ cells).diagonal().sum() / 6

    draws = kswitch.test(karate, observe=["triangles", {"own": triangles}], form=form, seed=1).draws
    assert draws["own"].equals(draws["triangles"])


def test_a_seed_repeats_a_random_function_and_leaves_the_generators_alone(karate):
    def run(seed):
        return kswitch.test(karate, observe=lambda graph: random.random() + np.random.rand(), seed=seed).table

    before = random.getstate()
    assert run(np.random.default_rng(1)).equals(run(np.random.default_rng(1))) and random.getstate() == before


@pytest.mark.parametrize("seed", [2**63 - 1, 2**64 - 1, np.uint64(2**63), 2**100, np.random.SeedSequence(1)])
def test_the_seed_that_comes_back_repeats_the_samples(karate, seed):
    samples = kswitch.sample(karate, seed=seed, arrays=True)
    assert (next(samples) == next(kswitch.sample(karate, seed=samples.seed, arrays=True))).all()
