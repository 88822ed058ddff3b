"""Random graphs, drawn as they are asked for."""
from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np

from ._engine import INT, REAL, unpack
from ._question import Question


class Samples(Iterator[Any]):
    """An iterator over random graphs. Its engine ends with the last one, on close(), or when this is dropped."""

    def __init__(self, question: Question, as_arrays: bool) -> None:
        self._question, self._as_arrays = question, as_arrays
        self.seed: int = question.reading["seed"]
        """Repeats these samples."""
        self.nodes: list[Hashable] = question.network.nodes
        """The node that each number in an array of edges stands for."""

    def __next__(self) -> Any:
        engine = self._question.engine
        try:
            while engine.close.alive and (message := engine.receive())["type"] != "result":
                if message["type"] != "sample":
                    continue
                if not self._as_arrays:
                    return self._question.network.graph_of(message, carries=True)
                ends = unpack(message["edges"], INT).reshape(-1, 2)
                return np.column_stack([ends, unpack(message["weights"], REAL)]) if "weights" in message else ends
            raise StopIteration
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._question.engine.close()

    def __enter__(self) -> Samples:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
