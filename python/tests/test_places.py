"""Groups, sets and distances."""
import sys
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kswitch

TREE = "((a:1,b:2):1,(c:1,d:3):2);"
SITES = pd.DataFrame([[1, 2, 0, 0], [0, 1, 1, 4], [3, 0, 1, 0]], ["r", "s", "t"], list("abcd"))
APART = pd.DataFrame([[0, 3, 5, 7], [3, 0, 6, 8], [5, 6, 0, 4], [7, 8, 4, 0]], list("abcd"), list("abcd"))
GROUPS = [{"a", "b", "c"}, {"a", "b"}, {"b", "c"}, {"a", "c"}, {"c", "d", 5}]


@pytest.mark.parametrize("distances", [TREE, APART, APART.iloc[::-1], APART.to_numpy()])
def test_distances_come_as_a_tree_a_frame_or_an_array(distances):
    table = kswitch.nodes(SITES > 0, observe="mpd", distances=distances, shuffle="right", seed=1).table
    assert table["observed"].to_dict() == {"r": 3, "s": 6, "t": 5}
    assert table["mean"].to_numpy() == pytest.approx(5.5, abs=0.15)


def test_positions_come_as_a_dict_an_array_or_a_table():
    graph, points = nx.path_graph([7, 3, 5]), {7: (0, 0), 3: (3, 4), 5: (3, 5)}
    table = pd.DataFrame({"id": [5, 3, 7], "x": [3, 3, 0], "y": [5, 4, 0]})
    for distances in (points, np.array([*points.values()]), table):
        assert kswitch.stats(graph, observe="mean-length", distances=distances).tolist() == [3]


def test_bad_distances_meet_the_checks_of_a_file():
    with pytest.raises(kswitch.KSwitchError, match="symmetric"):
        kswitch.stats(SITES > 0, observe="mpd", distances=APART + np.tri(4, k=-1))


def test_dropped_species_stay_as_empty_columns_of_the_users_table():
    sites = SITES.assign(x=[5, 0, 1])[["a", "x", "b", "c", "d"]]
    with pytest.raises(kswitch.KSwitchError, match="'x'.*drop_unplaced=True"):
        kswitch.stats(sites, counts=True, distances=TREE)
    with pytest.warns(kswitch.KSwitchWarning, match="dropped"):
        sample = next(kswitch.sample(sites, counts=True, distances=TREE, drop_unplaced=True, seed=1))
        pairs = kswitch.pairs(sites, counts=True, observe="weight", distances=TREE, drop_unplaced=True, seed=1).table
    assert sample.sum().to_dict() == {**SITES.sum().to_dict(), "x": 0}
    assert pairs["observed"].unstack().to_numpy().tolist() == SITES.to_numpy().tolist()


def test_sets_come_as_a_dict_or_a_table_and_absent_members_are_named():
    graph, sets = nx.Graph(nx.karate_club_graph().edges), {"near": {4, 5, 6, 10, 16}, "far": [11, 14, 24, "4"]}
    rows = pd.DataFrame([(node, name) for name, nodes in sets.items() for node in nodes], columns=["node", "set"])
    for given in (sets, rows):
        with pytest.warns(kswitch.KSwitchWarning, match="1 of the 4 members of 'far'"):
            table = kswitch.sets(graph, given, shuffle="nodes", seed=1).table
        assert table.index.name == "set"
        assert table[["observed", "finding"]].to_numpy().tolist() == [[6, "high"], [0, "none"]]


def test_a_study_takes_sets_and_distances():
    table = kswitch.study({"x": SITES > 0}, nulls=["r0", "shuffle:right"], observe="mpd", distances=APART, seed=1).table
    assert table["observed"].tolist() == [3, 6, 5] * 2
    table = kswitch.study([nx.cycle_graph(9)], sets={"arc": [0, 1, 2]}, seed=1).table
    assert table[["observable", "observed"]].to_numpy().tolist() == [["edges:arc", 2]]


def test_a_list_of_sets_is_a_hypergraph():
    assert kswitch.stats(GROUPS, observe=["projection:triangles", "simplicial-fraction"]).tolist() == [2, 0.5]
    for sample in kswitch.sample(dict(zip("vwxyz", GROUPS)), 20, keep="distinct-groups", seed=1):
        assert {name: len(group) for name, group in sample.items()} == dict(zip("vwxyz", [3, 2, 2, 2, 3]))
        assert len(set(map(frozenset, sample.values()))) == 5


class View(dict):
    def members(self, dtype):
        return dtype(self.sets)


class Hypergraph:
    """Stands in for XGI's, which neither Debian nor conda-forge has, with the members that the package uses."""

    def __init__(self):
        self.nodes, self.edges = View(), View()
        self.edges.sets = {}

    def add_nodes_from(self, nodes):
        self.nodes.update(nodes)

    def add_edge(self, members, idx):
        self.edges[idx], self.edges.sets[idx] = {}, set(members)
        self.nodes.update({member: {} for member in members if member not in self.nodes})


def test_a_hypergraph_of_xgi_comes_back_with_its_attributes(monkeypatch):
    monkeypatch.setitem(sys.modules, "xgi", SimpleNamespace(Hypergraph=Hypergraph))
    hypergraph = Hypergraph()
    hypergraph.add_nodes_from([("alone", {"age": 3})])
    for name, group in enumerate(GROUPS):
        hypergraph.add_edge(group, name)
    hypergraph.edges[0]["year"] = 1999
    sample = next(kswitch.sample(hypergraph, seed=1))
    assert (sample.nodes, sample.edges) == (hypergraph.nodes, hypergraph.edges)
    assert [*map(len, sample.edges.sets.values())] == [3, 2, 2, 2, 3]


def test_distances_in_memory_reach_the_files_of_a_folder(tmp_path):
    SITES.clip(upper=1).to_csv(tmp_path / "web.csv")
    table = kswitch.study(tmp_path, nulls="shuffle:right", observe="mpd", distances=TREE, seed=1).table
    assert table["observed"].tolist() == [3, 6, 5]
