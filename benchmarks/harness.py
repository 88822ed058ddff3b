"""What the benchmarks share: the tool, the networks, the baseline and the table that they print."""
import argparse
import json
import os
import random
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import igraph

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Finished:
    """A command's output, its wall-clock time and its peak resident memory."""
    output: str
    seconds: float
    megabytes: float

    @property
    def json(self) -> Any:
        return json.loads(self.output)


def run(*command: object, allowed: Sequence[int] = (0,)) -> Finished:
    with tempfile.NamedTemporaryFile("r") as usage:
        start = time.perf_counter()
        done = subprocess.run(
            ["/usr/bin/time", "-q", "-f", "%M", "-o", usage.name, *map(str, command)], capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode not in allowed:
            raise SystemExit(f"{command} ended with {done.returncode}: {done.stderr}")
        return Finished(done.stdout, seconds, int(usage.read()) * 1024 / 1e6)


class Bench:
    """The command line of a benchmark, and a scratch folder."""

    def __init__(self, description: str | None, needs_data: bool = True, needs_release: bool = False) -> None:
        parser = argparse.ArgumentParser(description=description)
        parser.add_argument("tool", help="the path of kswitch")
        if needs_release:
            parser.add_argument("release", help="the path of the kswitch to compare it with")
        if needs_data:
            parser.add_argument("data", type=Path, help="the folder of networks that docs/performance.md lists")
        parser.add_argument("--only", default="", help="run only the rows whose name has this text")
        self.options = parser.parse_args()
        self._scratch = tempfile.TemporaryDirectory()
        self.scratch = Path(self._scratch.name)

    def wants(self, name: str) -> bool:
        return self.options.only in name

    def kswitch(self, *arguments: object) -> Finished:
        return run(self.options.tool, *arguments, "--json", allowed=(0, 3))

    def network(self, name: str, directed: bool = False) -> tuple[Path, igraph.Graph]:
        """The network as a simple graph, and as a file of numbered pairs, which every peer reads."""
        path = self.options.data / name
        if path.suffix == ".gml":
            graph = igraph.Graph.Read_GML(str(path))
        elif path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                lines = archive.read(archive.namelist()[0]).decode().splitlines()
            rows = [line.split() for line in lines if line[:1] != "*"]
            graph = igraph.Graph(
                [(int(row[0]) - 1, int(other) - 1) for row in rows for other in row[1:]], directed=directed)
        else:
            pairs = (line.split()[:2] for line in path.read_text().splitlines() if line[:1] != "#")
            graph = igraph.Graph.TupleList(pairs, directed=directed)
        graph.simplify()
        numbered = self.scratch / f"{path.stem}.txt"
        graph.write_edgelist(str(numbered))
        return numbered, graph

    def large_graph(self, edges: int) -> Path:
        """A seeded random graph with a mean degree of 10 and power-law degrees of exponent 3."""
        path = self.scratch / f"{edges}.txt"
        if not path.exists():
            random.seed(1)
            igraph.Graph.Static_Power_Law(edges // 5, edges, 3).write_edgelist(str(path))
        return path

    def baseline(self, path: Path, keep: str, k: int, trials: float, every: float) -> dict[str, list[float]]:
        """Runs the paper's algorithm in plain C++, and returns its columns by name."""
        kind = "directed" if keep == "joint-degrees:out-out" else "undirected"
        model = [] if kind == "directed" else [keep]
        return self.columns(kind, path, *model, k, trials, every, 1)

    def columns(self, kind: str, *arguments: object) -> dict[str, list[float]]:
        program = self.scratch / kind
        if not program.exists():
            run(os.environ.get("CXX", "g++"), "-O3", "-march=native", "-o", program, HERE / "baseline" / f"{kind}.cpp")
        header, *rows = run(program, *arguments).output.splitlines()
        return {name: [float(row.split()[i]) for row in rows] for i, name in enumerate(header.split())}


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
