"""Counts beside vegan, a connectome beside the baseline, and tables with ever more events. All on one thread."""
import random

from harness import HERE, Bench, heading, row, run
from mixing import bulk_ess

NULLS = {"r2dtable": ["--labelling", "stub"], "quasiswap_count": ["--keep", "fill"]}


def rate(bench: Bench, names: list[str], *arguments: object) -> tuple[list[float], str]:
    """Effective samples a second of an untuned run that aims at a number of them, from the start of the process."""
    done = bench.kswitch("test", *arguments, "--observe", ",".join(names), "--threads", 1, "--seed", 1)
    return [done.json["observables"][name]["ess"] / done.seconds for name in names], done.json["status"]


def against_vegan(bench: Bench) -> None:
    heading("table", "vegan's null", "statistic", "kswitch", "status", "vegan", "ratio")
    for name, samples in (("memmott1999.csv", (100_000, 20_000)), ("kato1990.csv", (20_000, 4_000))):
        for (method, flags), count in zip(NULLS.items(), samples):
            for statistic in ("entropy", "weighted-nodf") if bench.wants(f"{name} {method}") else ():
                path = bench.options.data / name
                (ours,), status = rate(bench, [statistic], path, "--counts", "weight", *flags, "--samples", count)
                peer = run("Rscript", HERE / "oecosimu_counts.R", path, method, statistic, 2)
                draws, seconds = map(float, peer.output.split())
                row(name, f"`{method}`", f"`{statistic}`", f"{ours:,.0f}", status, f"{draws / seconds:,.1f}",
                    f"{ours * seconds / draws:,.1f}x")


def against_baseline(bench: Bench) -> None:
    path, plain = bench.options.data / "lausanne219.csv", bench.scratch / "connectome.txt"
    plain.write_text("".join(line.replace(",", " ") + "\n" for line in path.read_text().splitlines()[1:]))
    names = ["weighted-clustering", "strength-assortativity", "weighted-overlap"]
    heading("tolerance", "statistic", "kswitch", "status", "baseline", "ratio")
    for percent in (5, 1):
        ours, status = rate(bench, names, path, "--weights", "weight", "--keep", f"strengths~{percent}%",
                            "--samples", 4000)
        columns = bench.columns("strengths", plain, percent / 100, 3e8, 5e4, 1)
        for name, own in zip(names, ours):
            theirs = bulk_ess(bench, columns[name]) / columns["seconds"][-1]
            row(f"{percent}%", f"`{name}`", f"{own:,.0f}", status, f"{theirs:,.0f}", f"{own / theirs:.1f}x")


def reads(bench: Bench) -> None:
    """Tables of 200 taxa by 50 samples, of one shape and ever more reads."""
    rng = random.Random(1)
    taxa, depths = ([rng.lognormvariate(0, spread) for _ in range(size)] for spread, size in ((2, 200), (0.5, 50)))
    shape = [[taxon * depth * rng.lognormvariate(0, 1) for depth in depths] for taxon in taxa]
    total = sum(cell for cells in shape for cell in cells)
    heading("reads", "labelling", "status", "seconds", "peak memory")
    for power in (6, 8, 10, 12):
        scale, path = 10 ** power / total, bench.scratch / f"reads{power}.csv"
        lines = [f"t{i}," + ",".join(str(round(scale * cell)) for cell in cells) for i, cells in enumerate(shape)]
        path.write_text("\n".join(["," + ",".join(f"s{j}" for j in range(len(depths))), *lines, ""]))
        for labelling in ("stub", "vertex"):
            done = bench.kswitch("test", path, "--counts", "weight", "--labelling", labelling, "--observe", "h2",
                                 "--samples", 1000, "--threads", 1, "--seed", 1)
            row(f"10^{power}", labelling, done.json["status"], f"{done.seconds:.2f}", f"{done.megabytes:.0f} MB")


if __name__ == "__main__":
    benchmark = Bench(__doc__)
    against_vegan(benchmark)
    if benchmark.wants("lausanne219.csv"):
        against_baseline(benchmark)
    if benchmark.wants("reads"):
        reads(benchmark)
