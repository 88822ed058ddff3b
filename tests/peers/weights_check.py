"""Compares the weighted statistics with NetworkX, igraph, SciPy and vegan, and has them read weighted samples.

usage: weights_check.py PATH/TO/kswitch
"""
import json
import math
import random
import subprocess
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
from scipy import stats

from checking import Check, expect, main, run

VEGAN = """
m <- as.matrix(read.csv(commandArgs(TRUE), row.names = 1))
h <- vegan::diversity
sides <- c(h(rowSums(m)), h(colSums(m)))
cat(sprintf("%.15g", c(vegan::nestednodf(m, weighted = TRUE)$statistic["NODF"], h(c(m)),
                       (sum(sides) - h(c(m))) / min(sides))))
"""


def compare(tool: str, path: Path, flags: list[str], wanted: dict[str, float]) -> None:
    found = json.loads(run(tool, "stats", path, *flags, "--observe", ",".join(wanted), "--json"))["observables"]
    for name, value in wanted.items():
        if not math.isclose(found[name]["observed"], value, rel_tol=1e-9, abs_tol=1e-10):
            expect(name, found[name]["observed"], value)


def weighted(nodes: int, density: float, directed: bool) -> nx.Graph:
    graph, rng = nx.gnp_random_graph(nodes, density, seed=nodes, directed=directed), random.Random(1)
    nx.set_edge_attributes(graph, {edge: rng.lognormvariate(0, 1) for edge in graph.edges}, "weight")
    nx.set_node_attributes(graph, {node: "RGB"[node % 3] for node in graph}, "color")
    return graph


def check_graph(tool: str, path: Path, graph: nx.Graph) -> None:
    nx.write_graphml(graph, path)
    peer = igraph.Graph.from_networkx(graph)
    weights, colors = peer.es["weight"], [node % 3 for node in graph]
    distances = np.array(peer.distances(weights=[1 / weight for weight in weights]))[~np.eye(len(graph), dtype=bool)]
    mixing = np.zeros((3, 3))
    for a, b, weight in graph.to_directed().edges(data="weight"):
        mixing[colors[a], colors[b]] += weight
    compare(tool, path, ["--weights", "weight"], {
        "weighted-clustering": nx.average_clustering(graph, weight="weight"),
        "weighted-modularity:color": peer.modularity(colors, weights=weights),
        "weighted-assortativity:color": nx.algorithms.assortativity.correlation.attribute_ac(mixing),
        "strength-assortativity": nx.degree_pearson_correlation_coefficient(graph, weight="weight"),
        "weighted-distance": distances[np.isfinite(distances)].mean(),
        "weighted-efficiency": (1 / distances).mean(),
    })


def check_table(tool: str, path: Path, rows: int, columns: int) -> None:
    rng = np.random.default_rng(rows)
    cells = rng.poisson(np.outer(rng.lognormal(0, 1, rows), rng.lognormal(-1, 1, columns)))
    cells = cells[cells.any(axis=1)][:, cells.any(axis=0)]
    lines = [f"p{i}," + ",".join(map(str, line)) for i, line in enumerate(cells)]
    path.write_text("\n".join(["," + ",".join(f"a{j}" for j in range(cells.shape[1])), *lines, ""]))
    vegan = subprocess.run(["Rscript", "-e", VEGAN, path], capture_output=True, text=True, check=True).stdout
    wanted = dict(zip(["weighted-nodf", "entropy", "h2-continuous"], map(float, vegan.split()), strict=True))
    compare(tool, path, ["--counts", "weight"], wanted | {"chi-square": stats.chi2_contingency(cells)[0]})


def check_sample(tool: str, folder: Path, kind: str) -> None:
    graph = weighted(30, 0.3, directed=False)
    nx.write_graphml(graph, folder / "in.graphml")
    text = run(tool, "sample", folder / "in.graphml", "--weights", "weight", "--keep", "strengths~10%",
               "--samples", "1", "--seed", "1", "--format", kind)
    drawn = nx.Graph({"graphml": nx.parse_graphml, "gml": nx.parse_gml, "pajek": nx.parse_pajek}[kind](text))
    expect("weights", *(sorted(weight for _, _, weight in each.edges(data="weight")) for each in (drawn, graph)))
    ratios = [drawn.degree(str(node), "weight") / strength for node, strength in graph.degree(weight="weight")]
    expect("strengths moved, within 10%", 0.01 < max(abs(ratio - 1) for ratio in ratios) <= 0.1, True)


def checks(tool: str, folder: Path) -> Iterator[Check]:
    for nodes, density in ((40, 0.4), (300, 0.02)):
        for directed in (False, True):
            graph = weighted(nodes, density, directed)
            yield f"{graph}", partial(check_graph, tool, folder / "g.graphml", graph)
    for rows, columns in ((12, 30), (150, 60)):
        yield f"{rows} x {columns} counts", partial(check_table, tool, folder / "t.csv", rows, columns)
    for kind in ("graphml", "gml", "pajek"):
        yield f"a sample as {kind}", partial(check_sample, tool, folder, kind)


if __name__ == "__main__":
    main(checks, __doc__)
