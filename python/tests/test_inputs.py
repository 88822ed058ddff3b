"""Each type of network is read as it is, and comes back as it went in."""
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import kswitch

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*(ignore the edge attributes|added up|is circular)")
CELLS = np.random.default_rng(1).poisson(0.9, (7, 5))


def one(graph, **options):
    return next(kswitch.sample(graph, seed=1, **options))


def test_networkx_keeps_labels_isolated_nodes_and_attributes(karate):
    karate.add_nodes_from([1, "1", "", "é\n\"", frozenset([2])], note=[1, 2])
    nx.set_edge_attributes(karate, {edge: place for place, edge in enumerate(list(karate.edges)[1:])}, "id")
    graph = one(karate)
    assert type(graph) is nx.Graph and graph.graph == karate.graph
    assert list(graph.nodes(data=True)) == list(karate.nodes(data=True))
    assert dict(graph.degree) == dict(karate.degree) and graph.edges != karate.edges
    assert sorted(nx.get_edge_attributes(graph, "id").values()) == list(range(77))


def test_a_digraph_with_every_arc_both_ways_stays_directed(karate):
    arcs = karate.to_directed()
    graph = one(arcs)
    assert dict(graph.in_degree) == dict(arcs.in_degree) and dict(graph.out_degree) == dict(arcs.out_degree)
    assert nx.reciprocity(graph) < 0.8


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_sides_may_be_in_any_order_and_arcs_lead_either_way(kind):
    graph = kind()
    graph.add_nodes_from((node, {"bipartite": node % 2}) for node in range(16))
    graph.add_edges_from((2 * column + 1, 2 * row) for row, column in zip(*CELLS.nonzero()))
    drawn = one(graph)
    assert dict(drawn.degree) == dict(graph.degree) and drawn.edges != graph.edges
    assert all((a + b) % 2 == 1 and (a % 2 == 1 or kind is nx.Graph) for a, b in drawn.edges)


def test_sides_that_do_not_hold_are_reported(karate):
    nx.set_node_attributes(karate, {node: node[1] % 2 for node in karate}, "bipartite")
    with pytest.warns(kswitch.KSwitchWarning, match="not taken as bipartite"):
        one(karate)
    with pytest.raises(kswitch.KSwitchError, match="same 'bipartite'"):
        one(karate, kind="bipartite")


def test_no_parallel_edge_is_lost(karate):
    multigraph = nx.MultiGraph([*karate.edges] * 2)
    assert dict(one(multigraph).degree) == dict(multigraph.degree)
    assert dict(one(multigraph, counts="rows").degree) == dict(multigraph.degree)
    assert dict(one(karate, allow="multi-edges").degree) == dict(karate.degree)


def test_weights_are_dealt_and_counts_keep_totals():
    club = nx.karate_club_graph()
    weights = Counter(nx.get_edge_attributes(club, "weight").values())
    assert Counter(nx.get_edge_attributes(one(club, weights="weight"), "weight").values()) == weights
    assert dict(one(club, counts="weight").degree(weight="weight")) == dict(club.degree(weight="weight"))


def test_layers_keep_their_degrees(karate):
    nx.set_edge_attributes(karate, {edge: "ab"[place % 3 == 0] for place, edge in enumerate(karate.edges)}, "layer")

    def ends(graph):
        return Counter((node, layer) for *edge, layer in graph.edges(data="layer") for node in edge)
    assert ends(one(karate, keep="degrees-by:layer")) == ends(karate)


def test_igraph_keeps_its_order_sides_and_attributes():
    graph = igraph.Graph([(2 * row + 1, 2 * column) for row, column in zip(*CELLS.nonzero())])
    graph.vs["type"], graph["title"] = [node % 2 == 0 for node in range(14)], "web"
    graph.es["id"] = range(graph.ecount())
    drawn = one(graph)
    assert (drawn.degree(), drawn.vs["type"], drawn["title"]) == (graph.degree(), graph.vs["type"], "web")
    assert all((a + b) % 2 for a, b in drawn.get_edgelist()) and drawn.get_edgelist() != graph.get_edgelist()
    assert sorted(drawn.es["id"]) == graph.es["id"]


@pytest.mark.parametrize("wrap", [
    np.asarray, scipy.sparse.csc_matrix, scipy.sparse.coo_array,
    lambda cells: pd.DataFrame(cells, index=list("abcdefg"), columns=[10, 20, 30, 40, 50])])
def test_a_table_of_counts_keeps_its_type_and_totals(wrap):
    table = wrap(CELLS.astype(np.int16))
    drawn = one(table, counts=True)
    cells = drawn.toarray() if scipy.sparse.issparse(drawn) else np.asarray(drawn)
    assert type(drawn) is type(table) and cells.dtype == np.int16 and (cells != CELLS).any()
    assert (cells.sum(0) == CELLS.sum(0)).all() and (cells.sum(1) == CELLS.sum(1)).all()


def test_an_adjacency_matrix_goes_by_its_labels():
    matrix = nx.to_pandas_adjacency(nx.florentine_families_graph(), dtype=bool).iloc[:, ::-1]
    assert kswitch.stats(matrix, observe="triangles")["triangles"] == 3
    drawn = one(matrix)
    assert drawn.columns.equals(matrix.columns) and drawn.sum().equals(matrix.sum()) and not drawn.equals(matrix)
    assert drawn.loc[drawn.columns].equals(drawn.T[drawn.columns])


def test_an_edge_table_keeps_its_columns_and_types():
    table = nx.to_pandas_edgelist(nx.karate_club_graph())[["weight", "target", "source"]].astype({"source": "int16"})
    drawn = one(table, kind="directed")
    assert drawn.dtypes.equals(table.dtypes) and not drawn.equals(table)
    assert all(Counter(drawn[name]) == Counter(table[name]) for name in table)


def test_zeros_in_a_long_table_are_no_links():
    table = pd.DataFrame(CELLS).stack().rename_axis(["plant", "site"]).reset_index(name="count")
    with pytest.warns(kswitch.KSwitchWarning, match="as no links"):
        assert len(one(table, kind="bipartite", columns=("plant", "site"))) == np.count_nonzero(CELLS)


def test_a_table_of_nodes_adds_attributes_and_isolated_nodes():
    club = nx.karate_club_graph()
    club.add_node(99, club="Officer")
    nodes = pd.DataFrame({"node": list(club), "club": [name for _, name in club.nodes(data="club")]})[::-1]
    result = kswitch.test(nx.to_pandas_edgelist(club), kind="undirected", nodes=nodes, observe="assortativity:club")
    assert result.summary["graph"]["nodes"] == 35
    assert result.table["observed"].iloc[0] == pytest.approx(nx.attribute_assortativity_coefficient(club, "club"))


def test_a_path_gives_edge_tables(examples):
    drawn = one(examples / "pollinators.csv", counts="weight")
    totals = pd.read_csv(examples / "pollinators.csv", index_col=0).sum(axis=1)
    assert drawn.groupby("source")["weight"].sum().to_dict() == totals.to_dict()


def test_arrays_are_the_same_graphs(karate):
    samples = kswitch.sample(karate, 3, arrays=True)
    for ends, graph in zip(samples, kswitch.sample(karate, 3, seed=samples.seed)):
        assert nx.Graph((samples.nodes[a], samples.nodes[b]) for a, b in ends).edges == graph.edges


def test_forbidden_and_pinned_pairs_go_by_label(karate):
    pinned, forbidden = (("member", 0), ("member", 11)), (("member", 0), ("member", 33))
    for graph in kswitch.sample(karate, 30, pin=[pinned], forbid=[forbidden], seed=1):
        assert graph.has_edge(*pinned) and not graph.has_edge(*forbidden)


@pytest.mark.parametrize("graph, message", [
    (pd.DataFrame(CELLS), "has no labels for its rows"),
    (pd.DataFrame({"source": [1, 2, None], "target": [2, 3, 4]}), "Row 2 .* lacks an end"),
    (pd.DataFrame({"source": [1, 2, 3], "target": ["2", "3", "4"]}), "different types"),
    (pd.DataFrame(np.eye(3), index=["0", "1", "2"]), "different types"),
    (np.array([[0, 1], [1, 2], [2, 3], [3, 4]]), "may be a list of edges"),
    (np.where(CELLS == 2, np.nan, CELLS), "missing cells"),
    (nx.empty_graph(3), "no edges"),
    ("absent.csv", "absent.csv"),
])
def test_what_could_be_misread_is_refused(graph, message):
    with pytest.raises(kswitch.KSwitchError, match=message):
        kswitch.stats(graph)
