"""The engine as a child process, and the messages of docs/stream.md."""
from __future__ import annotations

import base64
import contextlib
import json
import os
import shutil
import subprocess
import sys
import weakref
from pathlib import Path
from typing import IO, Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import KSwitchError, warn
from ._progress import Progress

PROTOCOL = 1
INT, REAL = "<i4", "<f8"

# A run with a checkpoint saves it in this time, once it is told to stop.
SECONDS_TO_STOP = 5

Message = dict[str, Any]


def pack(values: ArrayLike, dtype: str) -> str:
    return base64.b64encode(np.asarray(values, dtype).tobytes()).decode()


def unpack(text: str, dtype: str) -> NDArray[Any]:
    return np.frombuffer(bytearray(base64.b64decode(text)), dtype)


def find_engine() -> str:
    if named := os.environ.get("KSWITCH_ENGINE"):
        if found := shutil.which(named):
            return found
        raise KSwitchError(f"KSWITCH_ENGINE is {named!r}, which is no program. Name the kswitch command, or unset it.")
    bundled = Path(__file__).with_name("engine") / ("kswitch.exe" if os.name == "nt" else "kswitch")
    if found := str(bundled) if bundled.exists() else shutil.which("kswitch"):
        return found
    raise KSwitchError("This copy of kswitch has no engine. Install its wheel, or set KSWITCH_ENGINE to the command.")


class Engine:
    """One call. The process ends when this is closed or collected, or when Python ends in any way."""

    def __init__(self, progress: bool | None = None) -> None:
        # In a group of its own, the engine is spared Ctrl-C and ends when it is told to.
        apart: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP}
        without_socket = {**os.environ, "DOTNET_EnableDiagnostics": "0"}
        self._process = subprocess.Popen(
            [find_engine(), "stream"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            bufsize=1 << 16, env=without_socket, **apart)
        self._input, self._output = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        self._progress = Progress(progress)
        self.close = weakref.finalize(self, _stop, self._process, [self._input, self._output], self._progress)

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def ask(self, command: str, **members: Any) -> None:
        self.send({"protocol": PROTOCOL, "dialect": "python", "command": command, **members})

    def send(self, message: Message) -> None:
        # If the engine has ended, the next message that is read says why.
        with contextlib.suppress(OSError):
            self._input.write(json.dumps(message, separators=(",", ":"), allow_nan=False).encode() + b"\n")
            self._input.flush()

    def receive(self) -> Message:
        """The next message that is no warning, progress or error."""
        other = b""
        for line in self._output:
            if not (line.startswith(b'{"type"') and line.endswith(b"\n")):
                other += line[:1000]
                continue
            message: Message = json.loads(line)
            if message["type"] == "progress":
                self._progress.show(message["stage"], message["fraction"])
            elif message["type"] == "warning":
                self._progress.clear()
                warn(message["text"])
            elif message["type"] == "error":
                raise (RuntimeError if message["fault"] else KSwitchError)(message["text"])
            else:
                return message
        said = other.decode(errors="replace").strip()
        raise RuntimeError(f"The kswitch engine ended with code {self._process.wait()}, and no answer. {said}")


def _stop(process: subprocess.Popen[bytes], pipes: list[IO[bytes]], progress: Progress) -> None:
    try:
        progress.clear()
        for pipe in pipes:
            with contextlib.suppress(OSError):
                pipe.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(SECONDS_TO_STOP)
    finally:
        process.kill()
        process.wait()
