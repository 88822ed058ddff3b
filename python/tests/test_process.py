"""The engine is kept between calls, survives what may happen to it, and never outlives Python."""
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx as nx
import pytest

import kswitch
from kswitch import _process

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def children(parent):
    return [int(pid) for pid in subprocess.run(["pgrep", "-P", str(parent)], capture_output=True).stdout.split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def ends(pid):
    for _ in range(300):
        time.sleep(0.1 if is_running(pid) else 0)
    return not is_running(pid)


def engine():
    [idle] = _process._idle
    return idle.child.pid


@pytest.fixture(autouse=True)
def no_idle_engine():
    while _process._idle:
        _process._idle.pop().stop()


def test_samples_are_lazy_and_end_their_engine_when_dropped(karate):
    samples = kswitch.sample(karate, 10**9, seed=1)
    assert len(next(samples)) == 34 and len(children(os.getpid())) == 1
    del samples
    assert children(os.getpid()) == []


def test_one_engine_serves_many_calls_each_in_its_own_folder(karate, tmp_path, monkeypatch):
    next(kswitch.sample(karate, seed=1))
    first = engine()
    with pytest.raises(kswitch.KSwitchError):
        kswitch.test(karate, keep="zebra")
    for edges in (2, 3):
        (tmp_path / str(edges)).mkdir()
        monkeypatch.chdir(tmp_path / str(edges))
        Path("net.txt").write_text("".join(f"0 {leaf + 1}\n" for leaf in range(edges)))
        assert kswitch.stats("net.txt", kind="undirected", observe="largest-component").item() == edges + 1
    with pytest.warns(kswitch.UnsettledWarning):
        kswitch.test(karate, observe=lambda graph: time.sleep(0.05), max_time="0.2s")
    assert kswitch.test(karate, seed=1).status == "settled" and engine() == first


def test_the_next_call_works_after_an_interrupt_or_the_engines_death(karate):
    def interrupt(graph):
        raise KeyboardInterrupt

    expected = kswitch.test(karate, seed=1).table
    with pytest.raises(KeyboardInterrupt):
        kswitch.test(karate, observe=interrupt)
    assert kswitch.test(karate, seed=1).table.equals(expected)
    os.kill(engine(), signal.SIGKILL)
    assert kswitch.test(karate, seed=1).table.equals(expected)


def mean_of(seed):
    return kswitch.test(nx.florentine_families_graph(), observe="triangles", seed=seed).table["mean"].item()


@pytest.mark.filterwarnings("ignore:.*fork")
def test_forks_and_threads_have_engines_of_their_own():
    expected, own = [mean_of(seed) for seed in range(4)], engine()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(mean_of, range(4)) == expected
    assert mean_of(0) == expected[0] and engine() == own
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(mean_of, range(4))) == expected


def test_an_idle_engine_ends_with_its_parent_though_a_fork_lives_on():
    code = ("import kswitch, os, sys; kswitch.catalog(); print(kswitch._process._idle[0].child.pid, flush=True); "
            "os.kill(os.getpid(), 9) if os.fork() else sys.stdin.read()")
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        assert ends(int(python.stdout.readline()))


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_long_run_shows_progress_and_leaves_nothing_when_stopped(examples, tmp_path, sent):
    code = f"import kswitch; kswitch.test({str(examples / 'karate.gml')!r}, burn_in=1e13, progress=True)"
    python = subprocess.Popen(
        [sys.executable, "-c", code], stderr=subprocess.PIPE, cwd=tmp_path, env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert python.stderr.read(9) == b"\rkswitch:"
    [child] = children(python.pid)
    python.send_signal(sent)
    assert (b"KeyboardInterrupt" in python.communicate()[1]) == (sent == signal.SIGINT)
    assert ends(child) and list(tmp_path.iterdir()) == []


def test_an_engine_that_is_named_must_exist_and_answer(karate, monkeypatch):
    monkeypatch.setenv("KSWITCH_ENGINE", "absent")
    with pytest.raises(kswitch.KSwitchError, match="KSWITCH_ENGINE"):
        kswitch.test(karate)
    monkeypatch.setenv("KSWITCH_ENGINE", "false")
    with pytest.raises(RuntimeError, match="ended with code 1"):
        kswitch.test(karate)


def test_another_program_named_kswitch_is_passed_over(karate, tmp_path, monkeypatch):
    for name in ("kerberos", "ours"):
        (tmp_path / name).mkdir()
    (tmp_path / "ours" / "kswitch").symlink_to(_process.find_engine())
    (tmp_path / "kerberos" / "kswitch").write_text("#!/bin/sh\necho 'One of -c or -p must be specified' >&2; exit 2\n")
    (tmp_path / "kerberos" / "kswitch").chmod(0o755)
    monkeypatch.setattr(_process, "BUNDLED", tmp_path / "absent")
    monkeypatch.delenv("KSWITCH_ENGINE", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "kerberos"))
    with pytest.raises(kswitch.KSwitchError, match="One of -c.*Kerberos"):
        kswitch.test(karate)
    monkeypatch.setenv("PATH", f"{tmp_path / 'kerberos'}:{tmp_path / 'ours'}")
    assert kswitch.test(karate, seed=1).status == "settled"


def test_the_package_runs_as_the_tool():
    done = subprocess.run([sys.executable, "-m", "kswitch", "stats", "absent.csv"], capture_output=True, text=True)
    assert done.returncode == 2 and "absent.csv" in done.stderr
