"""Keyword arguments as the engine's options."""
from __future__ import annotations

import os
import random
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

import numpy as np

from ._errors import KSwitchError

KINDS = ("undirected", "directed", "bipartite")
YES_OR_NO = ("header", "row_labels")


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def text_of(value: Any) -> str:
    """An option's value: a list has commas, and a range is A..B."""
    if is_path(value):
        return os.fsdecode(value)
    if callable(value):
        raise TypeError("Only observe takes functions. A constraint of your own is a few lines of C#, given to script.")
    if isinstance(value, range):
        return f"{value.start}..{value.stop - 1}" if value.step == 1 else str(value)
    if isinstance(value, timedelta):
        return f"{value.total_seconds()}s"
    if isinstance(value, Iterable):
        return ",".join(map(text_of, sorted(value) if isinstance(value, (set, frozenset)) else value))
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def seed_of(seed: Any) -> Any:
    """The engine's 64 bits: drawn from a generator, or mixed from a longer number."""
    if isinstance(seed, (np.random.Generator, np.random.RandomState)):
        return int.from_bytes(seed.bytes(8), "little") >> 1
    if isinstance(seed, random.Random):
        return seed.getrandbits(63)
    if isinstance(seed, int) and seed >= 1 << 64:
        seed = np.random.SeedSequence(seed)
    return int(seed.generate_state(1, np.uint64)[0]) >> 1 if isinstance(seed, np.random.SeedSequence) else seed


def arguments_of(kind: str | None, options: Mapping[str, Any]) -> list[str]:
    if kind is not None and kind not in KINDS:
        raise KSwitchError(f"kind is {kind!r}. Give one of {', '.join(map(repr, KINDS))}.")
    arguments = [f"--{kind}"] if kind else []
    for name, value in options.items():
        value = seed_of(value) if name == "seed" else value
        flag, is_switch = "--" + name.replace("_", "-"), isinstance(value, (bool, np.bool_))
        if is_switch and name in YES_OR_NO:
            arguments += [flag, "yes" if value else "no"]
        elif is_switch and value and name in ("weights", "counts"):
            arguments += [flag, "weight"]
        elif is_switch:
            arguments += [flag] if value else []
        elif value is not None and (text := text_of(value)):
            arguments += [flag, text]
    return arguments
