"""Compares the statistics of pairs and nodes, the tetrads and the nulls of --free with igraph, NetworkX and vegan.

usage: local_check.py PATH/TO/kswitch
"""
import json
import math
import random
import subprocess
from collections.abc import Iterator
from functools import cache, partial
from itertools import permutations
from pathlib import Path
from statistics import fmean, stdev
from typing import Any

import igraph
import networkx as nx
import numpy as np

from checking import Check, expect, main, run

VEGAN = """
arguments <- commandArgs(TRUE)
m <- as.matrix(read.csv(arguments[1], row.names = 1))
set.seed(1)
cat(apply(simulate(vegan::nullmodel(m, arguments[2]), 3000), 3, function(x) vegan::nestedchecker(t(x))$C.score))
"""
SPECIES = Path(__file__).resolve().parents[2] / "examples" / "species.csv"


def kswitch(tool: str, *arguments: str | Path) -> Any:
    return json.loads(run(tool, *arguments, "--json"))


def close(what: str, found: float | None, wanted: float, within: float = 1e-9) -> None:
    if not (math.isnan(wanted) if found is None else math.isclose(found, wanted, rel_tol=1e-9, abs_tol=within)):
        raise AssertionError(f"{what}: found {found}, expected {wanted}")


@cache
def saved(folder: Path, directed: bool) -> tuple[Path, nx.Graph, igraph.Graph]:
    graph = nx.powerlaw_cluster_graph(70, 3, 0.5, seed=1)
    if directed:
        rng = random.Random(1)
        graph = nx.DiGraph(arc for arc in graph.to_directed().edges if rng.random() < 0.6)
        graph = nx.convert_node_labels_to_integers(graph)
    nx.set_node_attributes(graph, {node: "RGB"[node % 3] for node in graph}, "color")
    nx.write_graphml(graph, folder / f"{directed}.graphml")
    return folder / f"{directed}.graphml", graph, igraph.Graph.from_networkx(graph)


def check_each(tool: str, folder: Path, directed: bool) -> None:
    path, graph, peer = saved(folder, directed)
    plain = nx.Graph(graph)
    for name, wanted in {
        "triangles": nx.triangles(plain), "clustering": nx.clustering(plain), "core": peer.coreness(),
        "neighbor-degree": nx.average_neighbor_degree(plain), "betweenness": peer.betweenness(),
    }.items():
        for item in kswitch(tool, "nodes", path, "--observe", name, "--samples", "400", "--seed", "1")["nodes"]:
            close(name, item["observed"], wanted[int(item["node"])])
    shared = {"shared:in": peer.cocitation(), "shared:out": peer.bibcoupling()} if directed else {}
    for name, wanted in (shared | {"shared": peer.as_undirected().cocitation()}).items():
        for item in kswitch(tool, "pairs", path, "--observe", name, "--samples", "400", "--seed", "1")["pairs"]:
            close(name, item["observed"], wanted[int(item["a"])][int(item["b"])])


def check_measures(tool: str, folder: Path, directed: bool) -> None:
    path, graph, peer = saved(folder, directed)
    wanted = {"efficiency": fmean(peer.harmonic_centrality(mode="out"))}
    if directed:
        wanted |= {"reciprocity": peer.reciprocity(), "directed-clustering": nx.average_clustering(graph)}
        for kind, count in enumerate(peer.motifs_randesu(4)):
            arcs = igraph.Graph.Isoclass(4, kind, directed=True).get_edgelist()
            number = min(sum(1 << 4 * order[a] + order[b] for a, b in arcs) for order in permutations(range(4)))
            wanted |= {} if math.isnan(count) else {f"tetrads:{number}": count}
    found = kswitch(tool, "stats", path, "--observe", ",".join([*wanted, "best-modularity"]))["observables"]
    for name, value in wanted.items():
        close(name, found[name]["observed"], value)
    random.seed(1)
    searches = [peer.as_undirected("each").community_multilevel().membership for _ in range(20)]
    close("best-modularity", found["best-modularity"]["observed"], max(map(peer.modularity, searches)), within=0.015)


def check_barber(tool: str, folder: Path) -> None:
    """Barber's modularity is that of the arcs from left to right."""
    graph = nx.bipartite.random_graph(20, 30, 0.2, seed=1)
    (folder / "two.csv").write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in graph.edges))
    (folder / "groups.csv").write_text("id,group\n" + "".join(f"{v},{v % 3}\n" for v in graph if graph.degree(v)))
    found = kswitch(tool, "stats", folder / "two.csv", "--bipartite", "--nodes", folder / "groups.csv",
                    "--observe", "barber-modularity:group")["observables"]["barber-modularity:group"]
    close("Barber's", found["observed"], igraph.Graph(50, list(graph.edges), True).modularity([v % 3 for v in graph]))


def check_small_world(tool: str, folder: Path) -> None:
    path, _, peer = saved(folder, False)
    random.seed(1)
    drawn, nulls = peer.copy(), []
    for _ in range(2000):
        drawn.rewire(10 * drawn.ecount())
        nulls.append((drawn.transitivity_undirected(), drawn.average_path_length()))
    closed, wide = np.mean(nulls, axis=0)
    found = kswitch(tool, "test", path, "--observe", "small-world", "--samples", "2000", "--seed", "1")["smallWorld"]
    close("index", found["index"], peer.transitivity_undirected() / closed * wide / peer.average_path_length(),
          within=6 * found["mcse"])
    close("spread", found["nullSd"], stdev(c / closed * wide / length for c, length in nulls), within=0.01)


def check_free(tool: str, free: str, method: str) -> None:
    vegan = subprocess.run(["Rscript", "-e", VEGAN, SPECIES, method], capture_output=True, text=True, check=True)
    draws = [float(word) for word in vegan.stdout.split()]
    found = kswitch(tool, "test", SPECIES, "--free", free, "--observe", "c-score", "--samples", "3000", "--seed", "1")
    expect("status", found["status"], "settled")
    close("mean", found["observables"]["c-score"]["mean"], fmean(draws), within=stdev(draws) / 8)
    close("sd", found["observables"]["c-score"]["sd"], stdev(draws), within=stdev(draws) / 10)


def checks(tool: str, folder: Path) -> Iterator[Check]:
    for directed in (False, True):
        yield f"pairs and nodes, directed: {directed}", partial(check_each, tool, folder, directed)
        yield f"measures, directed: {directed}", partial(check_measures, tool, folder, directed)
    yield "Barber's modularity", partial(check_barber, tool, folder)
    yield "the small-world index", partial(check_small_world, tool, folder)
    for free, method in (("right", "r0"), ("left", "c0"), ("all", "r00")):
        yield f"--free {free}", partial(check_free, tool, free, method)


if __name__ == "__main__":
    main(checks, __doc__)
