"""A DataFrame is read and checked as the file that it would be saved as."""
import numpy as np
import pandas as pd
import pytest

import kswitch

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*(ignore the edge attributes|runs over pairs|repeated edge)")
SITES = pd.DataFrame(np.random.default_rng(2).integers(0, 2, (8, 6)), [f"s{n}" for n in range(8)], list("ghjlmp"))


def nodf(table, **options):
    return kswitch.stats(table, observe="nodf", **options)["nodf"]


def test_totals_are_left_out_and_the_other_nodes_keep_their_places():
    table = pd.concat([SITES.sum().to_frame("Total").T, SITES])
    table.insert(0, "Total", table.sum(axis=1))
    with pytest.warns(kswitch.KSwitchWarning, match="without 'Total'"):
        assert nodf(table) == nodf(SITES)
    sample, = kswitch.sample(table, skip="Total", seed=1)
    assert sample.loc[SITES.index].sum(axis=1).equals(SITES.sum(axis=1))
    assert sample[SITES.columns].sum().equals(SITES.sum())
    shared = kswitch.pairs(table, skip="Total", among=["s1", "s4"], seed=1).table["observed"]
    assert shared.tolist() == [SITES.loc["s1"] @ SITES.loc["s4"]]


def test_a_column_unlike_the_rest_is_stated_and_the_advice_works():
    table = SITES.assign(k=[1, 1, 1, 2, 2, 3, 3, 3])
    with pytest.warns(kswitch.KSwitchWarning, match='skip="k"'):
        nodf(table)
    assert nodf(table, skip="k") == nodf(SITES)


@pytest.mark.parametrize("table", [SITES.assign(shore="east"), SITES.assign(shore="east").reset_index(names="site")])
def test_a_matrix_may_have_columns_of_words(table):
    with pytest.warns(kswitch.KSwitchWarning, match="'shore' hold words"):
        assert nodf(table) == nodf(SITES)


def test_the_ends_are_found_as_in_a_file():
    drugs = pd.DataFrame({"drug": list("abcd"), "target": list("ppqq"), "source": "db"})
    with pytest.warns(kswitch.KSwitchWarning, match='columns="drug,target"'):
        assert kswitch.stats(drugs, kind="bipartite", observe="components")["components"] == 2
    assert kswitch.stats(drugs, kind="bipartite", columns="3,2", observe="components")["components"] == 1


def test_a_dialect_is_known_by_its_columns():
    variants = pd.DataFrame({"Center": "x", "Hugo_Symbol": list("aabc"), "Tumor_Sample_Barcode": list("pqqp")})
    graph = kswitch.test(variants, observe="components", seed=1).summary["graph"]
    assert (graph["dialect"], graph["kind"], graph["nodes"]) == ("maf", "bipartite", 5)


def test_a_table_of_nodes_is_checked():
    edges = pd.DataFrame({"source": list("abcd"), "target": list("bcda")})
    with pytest.warns(kswitch.KSwitchWarning, match="look alike"):
        kswitch.stats(edges, kind="undirected", nodes=pd.DataFrame({"sex": list("FfMM")}, list("abcd")))
