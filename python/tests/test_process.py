"""The engine never outlives its use."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import kswitch

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def children(parent):
    return [int(pid) for pid in subprocess.run(["pgrep", "-P", str(parent)], capture_output=True).stdout.split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_samples_are_lazy_and_end_their_engine_when_dropped(karate):
    samples = kswitch.sample(karate, 10**9, seed=1)
    assert len(next(samples)) == 34 and len(children(os.getpid())) == 1
    del samples
    assert children(os.getpid()) == []


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_long_run_shows_progress_and_leaves_nothing_when_stopped(examples, tmp_path, sent):
    code = f"import kswitch; kswitch.test({str(examples / 'karate.gml')!r}, burn_in=1e13, progress=True)"
    python = subprocess.Popen(
        [sys.executable, "-c", code], stderr=subprocess.PIPE, cwd=tmp_path, env={**os.environ, "TMPDIR": str(tmp_path)},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    assert python.stderr.read(9) == b"\rkswitch:"
    [engine] = children(python.pid)
    python.send_signal(sent)
    assert (b"KeyboardInterrupt" in python.communicate()[1]) == (sent == signal.SIGINT)
    for _ in range(300):
        time.sleep(0.1 if is_running(engine) else 0)
    assert not is_running(engine) and list(tmp_path.iterdir()) == []


def test_an_engine_that_is_named_must_exist_and_answer(karate, monkeypatch):
    monkeypatch.setenv("KSWITCH_ENGINE", "absent")
    with pytest.raises(kswitch.KSwitchError, match="KSWITCH_ENGINE"):
        kswitch.test(karate)
    monkeypatch.setenv("KSWITCH_ENGINE", "false")
    with pytest.raises(RuntimeError, match="ended with code 1"):
        kswitch.test(karate)
