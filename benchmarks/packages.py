"""The installed Python package beside the tool and beside igraph, and the self-contained build beside the tool."""
import random
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import kswitch
import networkx

from harness import HERE, Bench, heading, row, run

REPEATS, SAMPLES, TRIALS_PER_EDGE = 21, 1000, 10
KARATE = HERE.parent / "examples" / "karate.gml"


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(name: str, peer: str, ours: Callable[[], object], theirs: Callable[[], object], repeats: int) -> None:
    """In turns; the medians of the times and of the ratios."""
    pairs = [(seconds(ours), seconds(theirs)) for _ in range(repeats)]
    mine, other = (f"{statistics.median(side):.3f} s" for side in zip(*pairs))
    row(name, mine, peer, other, f"{statistics.median(first / second for first, second in pairs):.2f}")


def main(bench: Bench) -> None:
    tool, engine = bench.options.tool, Path(kswitch.__file__).with_name("engine") / "kswitch"
    karate, (path, grid) = networkx.read_gml(KARATE, label="id"), bench.network("power.gml")
    small = ["test", KARATE, "--seed", 1]
    large = ["test", path, "--undirected", "--seed", 1, "--samples", 4000]

    def rewire() -> None:
        random.seed(1)
        graph = grid.copy()
        for _ in range(SAMPLES):
            graph.rewire(TRIALS_PER_EDGE * graph.ecount())

    heading("job", "time", "beside", "time", "ratio")
    compare("self-contained: karate", "the tool", lambda: run(engine, *small), lambda: run(tool, *small), REPEATS)
    compare("self-contained: power grid", "the tool", lambda: run(engine, *large), lambda: run(tool, *large), 3)
    compare("Python: karate", "the tool",
            lambda: kswitch.test(karate, seed=1).table, lambda: run(tool, *small), REPEATS)
    compare("Python: 1,000 edge arrays of the power grid", "igraph's `rewire`",
            lambda: list(kswitch.sample(grid, SAMPLES, seed=1, arrays=True, threads=1)), rewire, 1)


if __name__ == "__main__":
    main(Bench(__doc__))
