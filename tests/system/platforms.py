"""Runs the self-contained builds from their archives, with .NET hidden, and compares them with the installed tool.

usage: platforms.py KSWITCH PACKAGES

Arm runs under qemu and Windows under Wine. One seed must give one result: the same files to the byte, and the same JSON
but for timings and the last digits of what passes through the system's logarithm.
"""
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
RUNNERS = {
    "linux-x64": [],
    "linux-arm64": ["qemu-aarch64-static", "-L", "/usr/aarch64-linux-gnu",
                    "-E", "LD_LIBRARY_PATH=../openssl/usr/lib/aarch64-linux-gnu"],
    "win-x64": ["wine"],
}

# A job, and the file that it writes.
JOBS = [
    ("test karate.gml --keep triangles --observe cycles4 --draws draws.csv", "draws.csv"),
    ("test karate.gml --script leaders.csx --observe shared-friends --report report.html", "report.html"),
    ("test connectome.csv --undirected --weights weight --keep strengths~5% --observe weighted-clustering", None),
    ("test pollinators.csv --counts weight --labelling stub --observe h2", None),
    ("pairs species.csv --samples 2000", None),
    ("sample regulation.csv --keep mutual-degrees -o échantillon.graphml", "échantillon.graphml"),
]
SHARDED = "test karate.gml --keep connected --observe triangles --burn-in 1e4 --gap 500 --chains 3 --seed 1"


def run(command, job, folder):
    done = subprocess.run([*command, *job.split(), "--json"], cwd=folder, capture_output=True, timeout=600)
    if done.returncode != 0:
        raise AssertionError(f"exit code {done.returncode}: {done.stderr.decode(errors='replace')}")
    return json.loads(done.stdout)


def compare(found, wanted, where=""):
    if isinstance(wanted, dict):
        for key in (found.keys() | wanted.keys()) - {"seconds"}:
            compare(found[key], wanted[key], f"{where}.{key}")
    elif isinstance(wanted, list):
        for place, (one, other) in enumerate(zip(found, wanted, strict=True)):
            compare(one, other, f"{where}.{place}")
    elif found != wanted and not (isinstance(wanted, float) and math.isclose(found, wanted, abs_tol=1e-12)):
        raise AssertionError(f"{where} is {found}, and the tool has {wanted}")


def check_job(commands, platform, job, written, folder):
    results = []
    for command in (commands[platform], commands["tool"]):
        result = run(command, f"{job} --seed 1", folder)
        results.append((result, (folder / written).read_bytes() if written else b""))
        if written:
            (folder / written).unlink()
    (found, our_file), (wanted, tools_file) = results
    compare(found, wanted)
    if not (our_file.rstrip().endswith(b"</html>") if written == "report.html" else our_file == tools_file):
        raise AssertionError(f"{written} differs")


def check_checkpoints(commands, folder):
    """Each platform begins a shard, another goes on with it, and each merges them."""
    wanted = run(commands["tool"], f"{SHARDED} --samples 600", folder)
    platforms = list(RUNNERS)
    for shard, platform in enumerate(platforms):
        for runner, samples in ((platform, 300), (platforms[shard - 1], 600)):
            run(commands[runner], f"{SHARDED} --samples {samples} --checkpoint saved/{shard} --shard {shard}/3", folder)
    for platform in platforms:
        compare(run(commands[platform], "merge saved/0 saved/1 saved/2", folder)["observables"], wanted["observables"])


def main(scratch):
    folder = Path(shutil.copytree(HERE.parents[1] / "examples", scratch / "work"))
    subprocess.run([HERE / "arm-openssl", scratch / "openssl"], check=True)
    commands = {"tool": [sys.argv[1]]}
    for platform, runner in RUNNERS.items():
        [archive] = Path(sys.argv[2]).glob(f"kswitch-*-{platform}.[tz]*")
        shutil.unpack_archive(archive, scratch / platform)
        [program] = (scratch / platform).glob("*/kswitch.exe" if "win" in platform else "*/kswitch")
        commands[platform] = [HERE / "without-dotnet", *runner, program]
    checks = {f"{platform}: {job}": (check_job, commands, platform, job, written, folder)
              for platform in RUNNERS for job, written in JOBS}
    checks["checkpoints from one platform to another"] = (check_checkpoints, commands, folder)
    failed = 0
    for name, (check, *arguments) in checks.items():
        try:
            check(*arguments)
            print("ok  ", name, flush=True)
        except (AssertionError, KeyError, ValueError) as error:
            print("FAIL", name, repr(error), flush=True)
            failed += 1
    print(f"{len(checks) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        os.environ.update(WINEPREFIX=f"{name}/wine", WINEDEBUG="-all", LC_ALL="C.UTF-8")

        # Started apart, Wine's services hold none of our pipes, and stay up between the jobs.
        os.mkdir(f"{name}/wine")
        for start in (["wineserver", "--persistent"], ["wineboot", "--init"]):
            subprocess.run(start, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        try:
            sys.exit(main(Path(name)))
        finally:
            subprocess.run(["wineserver", "--kill"])
            subprocess.run(["wineserver", "--wait"])
