"""Many networks, one table."""
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kswitch


@pytest.fixture
def stack():
    return np.array([nx.to_numpy_array(nx.gnm_random_graph(12, 20 + place, seed=place)) for place in range(3)])


def test_a_test_repeats_each_row_and_a_bad_network_loses_nothing(karate, examples):
    networks = {1: karate, "bad": [], ("a", "file"): examples / "coauthors.txt"}
    ages = pd.DataFrame({"age": pd.Categorical(["old", "young"]), "status": [1, 2]}, [("a", "file"), 1])
    with pytest.warns(kswitch.KSwitchWarning) as said:
        study = kswitch.study(networks, nulls=["0k", ("1k", "components")], observe="small-world", covariates=ages,
                              kind="undirected", samples=400, seed=1)
    assert any("network 'bad': A list is no network" in str(each.message) for each in said)
    table = study.table
    assert study.status == "failed" and list(dict.fromkeys(table["network"])) == list(networks)
    assert table.drop_duplicates("network")["age"].cat.codes.tolist() == [1, -1, 0] and "covariate_status" in table
    row = table.iloc[3]
    alone = kswitch.test(karate, keep="components", observe="small-world", samples=400, seed=row["seed"])
    assert (row["null"], row["ratio"]) == ("1k,components", alone.table.loc[row["observable"], "ratio"])
    assert row["small_world"] == alone.summary["smallWorld"]["index"]
    assert "Null-model study" in study.report()


def test_an_array_is_a_stack_along_either_end(stack):
    first, last = (kswitch.study(each, observe="triangles", seed=1).table for each in (stack, stack.transpose(1, 2, 0)))
    assert first.equals(last) and first["edges"].tolist() == [20, 21, 22] and first["network"].tolist() == [0, 1, 2]


def test_each_run_has_its_own_weights_and_a_function_that_fails_costs_only_its_run(examples):
    visits = pd.read_csv(examples / "pollinators.csv", index_col=0)
    with pytest.warns(kswitch.KSwitchWarning) as said:
        table = kswitch.study([visits, visits.T], nulls=["r00", "r2dtable"], weights=False, seed=1, observe={
            "total": lambda cells: cells.loc[visits.index].to_numpy().sum()}).table
    assert any("KeyError" in str(each.message) for each in said)
    assert table["observed"].tolist()[:2] == [(visits > 0).to_numpy().sum(), visits.to_numpy().sum()]
    assert table["status"].tolist() == ["settled", "settled", "failed", "failed"]


def test_every_unsettled_result_warns_under_pythons_default_filter(karate):
    short = dict(burn_in=1, gap=1, samples=40, seed=1)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("default")
        for _ in range(3):
            kswitch.test(karate, **short)
        kswitch.study([karate, karate], **short)
    assert [each.category for each in said] == [kswitch.UnsettledWarning] * 5
