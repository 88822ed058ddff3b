"""Every network under each of the paper's constraints that fits its kind, untuned: which settle, and how soon."""
from harness import Bench, heading, row

SECONDS = 10

# For each kind: its flags, the constraints, and the files.
KINDS = [
    ("--undirected", ["triangles", "components"],
     "karate.gml dolphins.gml coauthors.txt polbooks.gml football.gml power.gml netscience.gml CA-GrQc.txt "
     "WormNet.v3.benchmark.txt lausanne219.csv usairport500.csv"),
    ("--directed", ["cycles3", "joint-degrees:out-out"],
     "celegansneural.gml celegans_w5.txt coliInterNoAutoRegVec.txt ecoli_colinet1.0.txt yeastinter_st.txt s*_st.txt "
     "foodweb_*.csv witvliet_worms/*.csv mouse_connectome.csv email-Eu-core.txt polblogs.gml wiki-Vote.txt www-*.txt "
     "NDwww.zip"),
    ("--bipartite", ["projection-degrees:left"],
     "davis.csv *finches.csv M_PL_010.csv memmott1999.csv motten1982.csv small1976.csv kato1990.csv "
     "vazquez_webs/*.csv dune.csv wetland16s_otus.csv brca_mutations.csv"),
]

if __name__ == "__main__":
    bench = Bench(__doc__)
    heading("keep", "networks", f"settled in {SECONDS} s", "the others")
    for flag, constraints, patterns in KINDS:
        paths = [path for pattern in patterns.split() for path in sorted(bench.options.data.glob(pattern))]
        for keep in filter(bench.wants, constraints):
            others = [path.stem for path in paths if bench.kswitch(
                "test", path, flag, "--keep", keep, "--seed", 1, "--max-time", f"{SECONDS}s", "--precision", 0.5,
            ).json["status"] not in ("settled", "unique")]
            row(f"`{keep}`", len(paths), len(paths) - len(others), ", ".join(others))
