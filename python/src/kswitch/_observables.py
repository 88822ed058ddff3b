"""What is to be observed: the engine's observables, and the user's functions."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Union

Function = Callable[[Any], Any]
Observable = Union[str, Function, Mapping[str, Function]]
Observe = Union[Observable, Iterable[Observable], None]


class Observables:
    def __init__(self, observe: Observe) -> None:
        self.functions: dict[str, Function] = {}
        self.builtins: list[str] = []
        for each in _listed(observe):
            if isinstance(each, str):
                self.builtins.append(each)
            else:
                for name, function in each.items() if isinstance(each, Mapping) else [(self._name(each), each)]:
                    if not callable(function) or name in self.functions:
                        raise TypeError(f"The observable {name!r} must be a name or a function, and given once.")
                    self.functions[name] = function

    def sides(self, is_weighted: bool) -> tuple[int, int]:
        """The sides of a bipartite graph that the two nodes of a tested pair are on."""
        name = "".join(self.builtins) or ("weight" if is_weighted else "shared")
        return (1, 1) if name.endswith(":right") else (0, 1) if name in ("link", "weight") else (0, 0)

    def _name(self, function: object) -> str:
        stem = getattr(getattr(function, "func", function), "__name__", "function").strip("<>")
        names = (stem if count == 1 else f"{stem}{count}" for count in range(1, len(self.functions) + 2))
        return next(name for name in names if name not in self.functions)


def _listed(observe: Any) -> Iterable[Any]:
    if isinstance(observe, Iterable) and not isinstance(observe, (str, Mapping)):
        return observe
    return [] if observe is None else [observe]
