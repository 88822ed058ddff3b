"""Trees beside picante, and the time and memory of a large tree, of many sets, and of bins of length."""
import random
import statistics
from pathlib import Path

from harness import HERE, Bench, heading, row, run

SAMPLES, SITES, TIPS, SPECIES_PER_SITE, SETS, EDGES = 999, 100, 50_000, 2_500, 200, 140_000


def beside_picante(bench: Bench) -> None:
    """Ours is the whole process's time for 999 samples. picante's is for as many, from the time of fewer."""
    table, tree = (bench.options.data / f"wetland16s_{name}" for name in ("otus.csv", "tree.nwk"))
    heading("picante's", "kswitch", "picante", "ratio", "observed differ by", "null means, in standard errors")
    for name, job, draws, command in (("ses.mpd", "mpd", 49, "nodes --observe mpd"),
                                      ("ses.mntd", "mntd", 19, "nodes --observe mntd"),
                                      ("comdistnt", "beta", 1, "pairs --observe mntd --counts weight")):
        if not bench.wants(name):
            continue
        ours = bench.kswitch(*command.split(), table, "--input-format", "matrix", "--distances", tree,
                             "--shuffle", "right", "--samples", SAMPLES, "--seed", 1)
        each, *lines = run("Rscript", HERE / "picante.R", job, draws, table, tree).output.splitlines()
        both = list(zip(ours.json[command.split()[0]], ([*map(float, line.split())] for line in lines), strict=True))
        off = max(abs(item["observed"] / observed - 1) for item, (observed, _) in both)
        errors = statistics.fmean((item["mean"] - mean) ** 2 / (item["sd"] ** 2 / draws + item["mcse"] ** 2)
                                  for item, (_, mean) in both) ** 0.5
        theirs = float(each) * (SAMPLES + 1)
        row(f"`{name}`", f"{ours.seconds:.1f} s", f"{theirs:,.0f} s", f"{theirs / ours.seconds:,.0f}x", f"{off:.0e}",
            f"{errors:.2f}")


def large_tree(bench: Bench) -> tuple[Path, Path]:
    draw, table, tree = random.Random(1), bench.scratch / "sites.csv", bench.scratch / "tree.nwk"
    clades = [f"t{tip}" for tip in range(TIPS)]
    while len(clades) > 1:
        place = draw.randrange(len(clades) - 1)
        clades[place:place + 2] = [f"({clades[place]}:{draw.random():.4f},{clades[place + 1]}:{draw.random():.4f})"]
    tree.write_text(clades[0] + ";")
    own = TIPS // SITES
    table.write_text("source,target,weight\n" + "".join(
        f"s{site},t{tip},{draw.randint(1, 50)}\n" for site in range(SITES)
        for tip in {*draw.sample(range(TIPS), SPECIES_PER_SITE - own), *range(site * own, (site + 1) * own)}))
    return table, tree


def alone(bench: Bench) -> None:
    (table, tree), network, sets = large_tree(bench), bench.large_graph(EDGES), bench.scratch / "sets.gmt"
    draw, nodes, data = random.Random(1), sorted(set(network.read_text().split())), bench.options.data
    sets.write_text("".join(f"s{n}\tna\t" + "\t".join(draw.sample(nodes, 100)) + "\n" for n in range(SETS)))
    of_tree = [table, "--bipartite", "--counts", "weight", "--distances", tree, "--shuffle", "right", "--samples", 999]
    of_sets = ["sets", network, "--undirected", "--sets", sets, "--samples", 1000]
    dealt = ["--shuffle", "nodes:degree~100"]
    brain = [data / "lausanne219.csv", "--undirected", "--distances", data / "lausanne219_coords.csv"]
    jobs: dict[str, list[object]] = {
        "large tree, `mpd`": ["nodes", *of_tree],
        "large tree, `mntd` of pairs": ["pairs", *of_tree],
        "sets, `edges`, shuffled": [*of_sets, *dealt],
        "sets, `proximity`, shuffled": [*of_sets, *dealt, "--observe", "proximity:s0"],
        "sets, `edges`, rewired": of_sets,
        "lausanne219, `lengths:10`": ["test", *brain, "--keep", "lengths:10", "--observe", "transitivity"],
    }
    heading("job", "seconds", "peak MB", "status")
    for name in filter(bench.wants, jobs):
        done = bench.kswitch(*jobs[name], "--seed", 1)
        row(name, f"{done.seconds:.1f}", f"{done.megabytes:.0f}", done.json["status"])


if __name__ == "__main__":
    benchmark = Bench(__doc__)
    beside_picante(benchmark)
    alone(benchmark)
