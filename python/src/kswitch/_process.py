"""The engine as a child process: finding it, keeping it for the next call, and ending it."""
from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import sys
import threading
import weakref
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, cast

from ._errors import KSwitchError

PROTOCOL = 1
BUNDLED = Path(__file__).with_name("engine") / ("kswitch.exe" if os.name == "nt" else "kswitch")

# Kerberos has a program named kswitch too.
COMMANDS = ("kswitch-null", "kswitch")

# Set for a child, so that a command which is this package itself does not look for an engine in turn.
IS_SOUGHT = "KSWITCH_IS_SOUGHT"

# A run with a checkpoint saves it in this time, once it is told to stop.
SECONDS_TO_STOP = 5
SECONDS_TO_GREET, MOST_IDLE = 20, 4


class NoEngine(KSwitchError, RuntimeError):
    """The program that was to be the engine is none."""


class Process:
    """It ends when this is stopped or collected, or when Python ends in any way."""

    def __init__(self, program: str) -> None:
        # In a group of its own, the engine is spared Ctrl-C and ends when it is told to.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
        self.program, self.environment, self.has_served = program, dict(os.environ), False
        self.child = subprocess.Popen(
            [program, "stream"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            bufsize=1 << 16, start_new_session=True, creationflags=flags,
            env={**os.environ, "DOTNET_EnableDiagnostics": "0", IS_SOUGHT: "1"})
        self._input, self.lines = cast(IO[bytes], self.child.stdin), cast(IO[bytes], self.child.stdout)
        self.stop = weakref.finalize(self, _stop, self.child, [self._input, self.lines])
        _all.add(self)

    def send(self, line: bytes) -> None:
        # If the engine has ended, the next line that is read says why.
        with contextlib.suppress(OSError):
            self._input.write(line + b"\n")
            self._input.flush()

    def fault(self) -> str | None:
        """Shakes hands. What shows that the program is no engine of this release, if anything does."""
        timer = threading.Timer(SECONDS_TO_GREET, self.child.kill)
        timer.start()
        try:
            self.send(json.dumps({"protocol": PROTOCOL, "command": "hello", "stay": True}).encode())
            line = self.lines.readline(1000)
        finally:
            timer.cancel()
        if line.startswith(b'{"type":"result"'):
            return None
        self.stop()
        if line.startswith(b'{"type"'):
            return f"{self.program} is of another release of kswitch"
        said = line.decode(errors="replace").strip()
        return f"{self.program} ended with code {self.child.returncode}" + (f" and wrote {said!r}" if said else "")

    def disown(self) -> None:
        """In a forked child, lets go of the parent's engine without a word to it."""
        if self.stop.detach():
            self.child.returncode = 0
            with open(os.devnull, "r+b") as nothing:
                for pipe in (self._input, self.lines):
                    os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)


_all: weakref.WeakSet[Process] = weakref.WeakSet()
_idle: list[Process] = []


def take() -> Process:
    """An idle engine that began in today's environment, or a new one. Calls that overlap have one each."""
    with contextlib.suppress(IndexError):
        while True:
            process = _idle.pop()
            if process.child.poll() is None and process.environment == dict(os.environ):
                return process
            process.stop()
    return start()


def give_back(process: Process) -> None:
    if process.stop.alive and len(_idle) < MOST_IDLE:
        _idle.append(process)
    else:
        process.stop()


def start() -> Process:
    named = os.environ.get("KSWITCH_ENGINE")
    if not named and BUNDLED.exists():
        return Process(str(BUNDLED))
    if named and not shutil.which(named):
        raise KSwitchError(f"KSWITCH_ENGINE is {named!r}, which is no program. Name the kswitch command, or unset it.")
    faults = []
    for program in dict.fromkeys(os.path.abspath(found) for found in _on_path([named] if named else COMMANDS)):
        try:
            process = Process(program)
            if (fault := process.fault()) is None:
                return process
        except OSError as error:
            fault = f"{program} could not be started ({error.strerror})"
        faults.append(f" {fault}.")
    lead = "KSWITCH_ENGINE names no engine for this package." if named else "This copy of kswitch has no engine."
    raise NoEngine(f"{lead}{''.join(faults)} Install the package's wheel, or set KSWITCH_ENGINE to the kswitch command "
                   "of this release, which is not that of Kerberos.")


def find_engine() -> str:
    if not os.environ.get("KSWITCH_ENGINE") and BUNDLED.exists():
        return str(BUNDLED)
    process = start()
    process.stop()
    return process.program


def _on_path(names: Iterable[str]) -> Iterator[str]:
    return filter(None, (shutil.which(name, path=folder) for name in names for folder in os.get_exec_path()))


def _stop(child: subprocess.Popen[bytes], pipes: list[IO[bytes]]) -> None:
    try:
        for pipe in pipes:
            with contextlib.suppress(OSError):
                pipe.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            child.wait(SECONDS_TO_STOP)
    finally:
        child.kill()
        child.wait()


def _disown_all() -> None:
    for process in list(_all):
        process.disown()
    _idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)
