"""One call of the engine, in the messages of docs/stream.md."""
from __future__ import annotations

import base64
import contextlib
import json
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _process
from ._errors import KSwitchError, warn
from ._progress import Progress

INT, REAL = "<i4", "<f8"

Message = dict[str, Any]


def pack(values: ArrayLike, dtype: str) -> str:
    return base64.b64encode(np.asarray(values, dtype).tobytes()).decode()


def unpack(text: str, dtype: str) -> NDArray[Any]:
    return np.frombuffer(bytearray(base64.b64decode(text)), dtype)


class Engine:
    """Closing it keeps the process for the next call. If this call is unfinished, as after Ctrl-C, it ends it."""

    def __init__(self, progress: bool | None = None) -> None:
        self._process, self._progress = _process.take(), Progress(progress)
        self._unanswered: bytes | None = None
        self._is_free = self.is_open = True

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self._progress.clear()
            if self._is_free:
                _process.give_back(self._process)
            else:
                self._process.stop()

    def ask(self, command: str, **members: Any) -> None:
        with contextlib.suppress(OSError):
            members["directory"] = os.getcwd()
        line = _line({"protocol": _process.PROTOCOL, "dialect": "python", "command": command, "stay": True, **members})
        self._is_free, self._unanswered = False, line
        self._process.send(line)

    def answer(self, command: str, **members: Any) -> Message:
        """That to a request which needs no more. Another may follow."""
        self.ask(command, **members)
        return self.receive()

    def send(self, message: Message) -> None:
        self._process.send(_line(message))

    def receive(self) -> Message:
        """The next message that is no warning, progress or error."""
        if not self._process.stop.alive:
            raise RuntimeError("This call's engine belongs to the process that this one was forked from.")
        other = b""
        for line in self._process.lines:
            if not (line.startswith(b'{"type"') and line.endswith(b"\n")):
                other += line[:1000]
                continue
            message: Message = json.loads(line)
            self._unanswered, self._is_free = None, message.get("stays", False)
            self._process.has_served = True
            if message["type"] == "progress":
                self._progress.show(message["stage"], message["fraction"])
            elif message["type"] == "warning":
                self._progress.clear()
                warn(message["text"])
            elif message["type"] == "error":
                raise (RuntimeError if message["fault"] else KSwitchError)(message["text"])
            else:
                return message

        # An engine may have died while it was idle.
        if self._unanswered and self._process.has_served:
            self._process = _process.start()
            self._process.send(self._unanswered)
            return self.receive()
        said = other.decode(errors="replace").strip()
        raise RuntimeError(f"The kswitch engine ended with code {self._process.child.wait()}, and no answer. {said}")


def _line(message: Message) -> bytes:
    return json.dumps(message, separators=(",", ":"), allow_nan=False).encode()
