"""Random graphs, drawn as they are asked for."""
from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

from ._engine import Message
from ._question import Question


class Samples(Iterator[Any]):
    """An iterator over random graphs. Its run ends with the last one, on close(), or when this is dropped."""

    def __init__(self, question: Question, count: int) -> None:
        self._question, self._count, self._drawn = question, count, 0
        self.seed: int = question.reading["seed"]
        """Repeats these samples."""
        self.nodes: list[Hashable] = question.network.nodes
        """The node that each number in an array of edges stands for."""

    def __next__(self) -> Any:
        try:
            if (message := self._receive()) is None:
                raise StopIteration

            # Nobody may ask again after the last, and the engine is free only once its call has ended.
            self._drawn += 1
            if self._drawn == self._count:
                self._receive()
            return self._question.network.sample_of(message)
        except BaseException:
            self.close()
            raise

    def _receive(self) -> Message | None:
        engine = self._question.engine
        while engine.is_open and (message := engine.receive())["type"] != "result":
            if message["type"] == "sample":
                return message
        self.close()
        return None

    def close(self) -> None:
        self._question.engine.close()

    def __enter__(self) -> Samples:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
