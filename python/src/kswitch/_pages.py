"""What every result has: words, and a report."""
from __future__ import annotations

import html
import os
import re
import shutil
import uuid
from pathlib import Path
from typing import Any

from ._engine import Engine, Message


def snake_case(key: str) -> str:
    return re.sub("([A-Z])", r"_\1", key).lower()


def _write_atomically(content: bytes, target: Path) -> None:
    """A new file has its folder's usual rights. One from tempfile would keep its owner's alone, on Windows."""
    draft = target.with_name(f".kswitch-{uuid.uuid4().hex}")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(content)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


class Reported:
    def __init__(self, message: Message) -> None:
        self._message = message
        self.summary: dict[str, Any] = message["summary"]
        """All that the tool's JSON has, such as the seed and the walks."""
        self.conclusion: list[str] = message["conclusion"]
        """The verdict and the findings, in sentences."""

    def report(self, path: str | os.PathLike[str] | None = None) -> str:
        """The report, one offline HTML page. With a path, also writes it there."""
        if "report" not in self._message:
            with Engine() as engine:
                engine.ask("report", state=self._message["state"])
                self._message["report"] = engine.receive()["report"]
        page: str = self._message["report"]
        if path is not None:
            _write_atomically(page.encode(), Path(os.path.realpath(path)))
        return page

    def __repr__(self) -> str:
        return str(self._message["text"])

    def _repr_html_(self) -> str:
        return (f'<iframe title="kswitch report" sandbox="allow-scripts allow-downloads" '
                f'srcdoc="{html.escape(self.report())}" '
                'style="width:100%;height:44em;border:0;resize:vertical"></iframe>')
