"""Whole studies: webs beside a loop over vegan's oecosimu, and connectomes beside a loop over a release's test."""
import random

from harness import HERE, Bench, heading, row, run

SUBJECTS, COPIES, SHARE_KEPT = 40, 5, 0.9


def webs(bench: Bench) -> None:
    """Ours is the whole process's time. That of vegan is oecosimu's alone, scaled to the same effective size."""
    paths = sorted((bench.options.data / "vazquez_webs").glob("*.csv")) * COPIES
    heading("statistic", "webs", "kswitch", "vegan", "ratio")
    for statistic in filter(bench.wants, ("nodf", "c-score")):
        ours = bench.kswitch("study", *paths, "--null", "curveball", "--observe", statistic, "--seed", 1)
        worth = [each["observables"][statistic]["ess"] for each in ours.json["results"]]
        lines = run("Rscript", HERE / "oecosimu_loop.R", statistic, *paths[:len(paths) // COPIES]).output.splitlines()
        rates = [float(line.split()[0]) / float(line.split()[1]) for line in lines] * COPIES
        theirs = sum(ess / rate for ess, rate in zip(worth, rates, strict=True))
        row(f"`{statistic}`", len(paths), f"{ours.seconds:.2f} s", f"{theirs:.1f} s", f"{theirs / ours.seconds:.0f}x")


def connectomes(bench: Bench) -> None:
    """Each subject has a random nine in ten of the links of one connectome."""
    links = [line.rsplit(",", 1)[0] for line in (bench.options.data / "lausanne219.csv").read_text().splitlines()]
    paths = [bench.scratch / f"subject{subject}.csv" for subject in range(SUBJECTS)]
    for subject, path in enumerate(paths):
        draw = random.Random(subject)
        path.write_text("\n".join([links[0], *(link for link in links[1:] if draw.random() < SHARE_KEPT), ""]))
    heading("rich-club curves", "one study", "a test each, of the release", "share of its time")
    for name, lengths in (("untuned", ""), ("1,000 samples", "--samples 1000")):
        if bench.wants(f"connectomes {name}"):
            options = ["--undirected", "--observe", "rich-club", "--seed", "1", *lengths.split()]
            ours = bench.kswitch("study", *paths, *options).seconds
            theirs = sum(run(bench.options.release, "test", path, *options, allowed=(0, 3)).seconds for path in paths)
            row(name, f"{ours:.1f} s", f"{theirs:.1f} s", f"{ours / theirs:.2f}")


if __name__ == "__main__":
    benchmark = Bench(__doc__, needs_release=True)
    webs(benchmark)
    connectomes(benchmark)
