"""This build beside an earlier release, in turns: whole untuned jobs, and trials a second on one thread."""
import statistics
from collections.abc import Callable, Iterable

from harness import Bench, heading, row, run

REPEATS = 5
MILLION = "1 M edges"

# The command, the network, its options, and the number of seeds.
Job = tuple[str, str, str, int]
JOBS: list[Job] = [
    ("test", "dolphins.gml", "--observe triangles", 15),
    ("test", "ecoli_colinet1.0.txt", "--directed --keep triads", 5),
    ("test", "memmott1999.csv", "--counts weight --keep fill", 5),
    ("test", "lausanne219.csv", "--undirected --weights weight --keep strengths~10%", 3),
    ("test", "power.gml", "--free all", 5),
    ("pairs", "M_PL_010.csv", "", 5),
    ("sample", "power.gml", "--keep connected", 3),
    ("sample", "dolphins.gml", "--samples 50000", 5),
]

# Tests that take seconds, and whose times vary much with the seed: the network, and its options.
SLOW_JOBS = [
    ("coauthors.txt", "--keep triangles"),
    ("email-Eu-core.txt", "--undirected --keep triangles"),
    ("netscience.gml", "--keep components"),
    ("karate.gml", "--keep node-triangles"),
    ("email-Eu-core.txt", "--directed --keep mutual-degrees"),
    (MILLION, "--undirected --observe assortativity"),
    ("dolphins.gml", "--keep triangles --observe cliques4"),
]

# The network, what is kept, the paper's k or None for the default walk, and trials for a second or two.
TRIALS: list[tuple[str, str, int | None, float]] = [
    ("power.gml", "", 2, 2e8),
    ("power.gml", "connected", None, 5e5),
    ("coauthors.txt", "triangles", 2, 1e8),
    ("coauthors.txt", "triangles", 3, 4e7),
    ("dolphins.gml", "triangles", None, 3e6),
    ("dolphins.gml", "node-triangles", 3, 1e7),
    ("CA-GrQc.txt", "triangles", 3, 1e7),
    ("CA-GrQc.txt", "joint-degrees", None, 1e8),
    ("WormNet.v3.benchmark.txt", "components", 2, 3e6),
    (MILLION, "triangles", 2, 1e7),
]


def whole_jobs(bench: Bench, title: str, jobs: list[Job], average: Callable[[Iterable[float]], float]) -> None:
    """From the start of the process to its end, on all cores. A run that does not settle ends the benchmark."""
    heading("job", "seeds", "now", "release", "ratio")
    for verb, name, options, seeds in jobs:
        if not bench.wants(f"{title} {name}"):
            continue
        path = bench.large_graph(10**6) if name == MILLION else bench.options.data / name
        tools = (bench.options.tool, bench.options.release)
        pairs = [[run(tool, verb, path, *options.split(), "--seed", seed + 1).seconds for tool in tools]
                 for seed in range(seeds)]
        now, then = (average(side) for side in zip(*pairs))
        row(f"`{verb}` {name} `{options}`", seeds, f"{now:.2f} s", f"{then:.2f} s", f"{then / now:.2f}x")


def trials_a_second(bench: Bench) -> None:
    heading("network", "keep", "walk", "now", "release", "ratio")
    for name, keep, k, trials in TRIALS:
        if not bench.wants(f"trials {name} {keep}"):
            continue
        path = bench.large_graph(10**6) if name == MILLION else bench.network(name)[0]
        command = [
            "test", path, "--undirected", *(["--keep", keep] if keep else []), *(["--k", k] if k else []),
            "--burn-in", int(trials), "--gap", 1, "--samples", 1, "--chains", 1, "--observe", "overlap", "--seed", 1,
        ]

        def rate(tool: str) -> float:
            walk = run(tool, *command, "--json").json["walks"][0]
            return float(walk["trials"] / walk["seconds"])

        pairs = [(rate(bench.options.tool), rate(bench.options.release)) for _ in range(REPEATS)]
        rates = (f"{statistics.median(side) / 1e6:.3g} M" for side in zip(*pairs))
        ratio = statistics.median(now / then for now, then in pairs)
        row(name, keep, f"k={k}" if k else "default", *rates, f"{ratio:.2f}x")


if __name__ == "__main__":
    benchmark = Bench(__doc__, needs_release=True)
    whole_jobs(benchmark, "jobs", JOBS, statistics.mean)
    whole_jobs(benchmark, "slow", [("test", *job, 3) for job in SLOW_JOBS], statistics.median)
    trials_a_second(benchmark)
