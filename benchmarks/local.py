"""Pairs beside vegan, their memory, the tetrads beside igraph, and the motifs of Milo and others' networks."""
import statistics
import time
from collections import Counter

from harness import HERE, Bench, heading, row, run

WEBS = ["little_rock_lake", "ythan_estuary", "st_martin_island", "chesapeake_bay", "coachella_valley", "skipwith_pond",
        "bridge_brook_lake"]
MILO = ["ecoli_colinet1.0.txt", "celegans_w5.txt", "s208_st.txt", "s420_st.txt", "s838_st.txt",
        *(f"foodweb_{web}.csv" for web in WEBS)]
MOTIFS = {"mutual-degrees": "triads:030T,triads:030C", "triads": "tetrads:204,tetrads:904,tetrads:4740"}


def pairs(bench: Bench) -> None:
    """One thread. Kswitch's time is that of the whole process, and the samples that fit its scores do not count."""
    whole, part = bench.options.data / "brca_mutations.csv", bench.scratch / "common.csv"
    header, *lines = whole.read_text().splitlines()
    tumours = Counter(line.split(",")[0] for line in lines)
    part.write_text("\n".join([header, *(line for line in lines if tumours[line.split(",")[0]] > 25), ""]))
    heading("the null shuffles", "samples a second", "vegan", "ratio", "effective", "vegan", "ratio")
    for name, path, samples in (("all genes", whole, 10_000), ("the 83 genes", part, 50_000)):
        done = bench.kswitch(
            "pairs", path, "--bipartite", "--min-degree", 26, "--samples", samples, "--threads", 1, "--seed", 1)
        ess = statistics.harmonic_mean([pair["ess"] for pair in done.json["pairs"]])
        _, *peers = map(float, run("Rscript", HERE / "curveball_pairs.R", path).output.split())
        row(name, *(cell for ours, theirs in zip((samples / done.seconds, ess / done.seconds), peers)
                    for cell in (f"{ours:,.0f}", f"{theirs:,.1f}", f"{ours / theirs:,.0f}x")))


def memory(bench: Bench) -> None:
    heading("pairs of the power grid", "status", "samples", "seconds", "peak memory", "for each further pair")
    first = None
    for least in (4, 3):
        done = bench.kswitch(
            "pairs", bench.options.data / "power.gml", "--min-degree", least, "--samples", 200, "--seed", 1)
        first = first or done
        further, grown = done.json["items"] - first.json["items"], 1e6 * (done.megabytes - first.megabytes)
        row(f"{done.json['items']:,}", done.json["status"], f"{done.json['samples']:,}", f"{done.seconds:.1f}",
            f"{done.megabytes:.0f} MB", f"{grown / further:.0f} bytes" if further else "")


def tetrads(bench: Bench) -> None:
    """A census is timed as a sample of a walk that all but stands still, so it is of the network itself."""
    heading("network", "kswitch", "igraph", "ratio")
    for name, samples in (("celegansneural.gml", 4000), ("polblogs.gml", 200)):
        path, graph = bench.network(name, directed=True)
        done = bench.kswitch("test", path, "--directed", "--observe", "tetrads", "--k", 2, "--burn-in", 0, "--gap", 1,
                             "--samples", samples, "--chains", 1)
        ours, start = done.json["walks"][0]["seconds"] / samples, time.perf_counter()
        graph.motifs_randesu(4)
        theirs = time.perf_counter() - start
        row(name, f"{1000 * ours:.2f} ms", f"{1000 * theirs:,.0f} ms", f"{theirs / ours:,.0f}x")


def milo(bench: Bench) -> None:
    heading("network", "feed-forward loops", "3-cycles", "bi-fans", "bi-parallels", "4-cycles")
    for name in MILO:
        cells = []
        for keep, names in MOTIFS.items():
            result = bench.kswitch("test", bench.options.data / name, "--directed", "--keep", keep, "--observe", names,
                                   "--seed", 1, "--max-time", "30s").json
            for each in map(result["observables"].get, names.split(",")):
                mark = "*" if each["finding"] == "low" else "**" if each["atypical"] else ""
                digits = 1 if each["mean"] < 20 else 0
                null = f"{each['mean']:,.{digits}f} ± {each['sd']:,.{digits}f}"
                null = null if result["status"] == "settled" else result["status"]
                cells.append(f"{mark}{each['observed']:,}{mark} ({null})")
        row(name, *cells)


if __name__ == "__main__":
    benchmark = Bench(__doc__)
    for part in (pairs, memory, tetrads, milo):
        if benchmark.wants(part.__name__):
            part(benchmark)
