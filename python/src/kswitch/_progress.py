"""One line that says how far a long run is."""
from __future__ import annotations

import sys


class Progress:
    def __init__(self, is_shown: bool | None) -> None:
        """None shows it in a terminal or a notebook."""
        is_watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
        self._is_shown = is_watched if is_shown is None else is_shown
        self._width = 0

    def show(self, stage: str, fraction: float | None) -> None:
        if self._is_shown:
            line = f"kswitch: {stage}" + ("" if fraction is None else f", {fraction:.0%}")
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = 0
