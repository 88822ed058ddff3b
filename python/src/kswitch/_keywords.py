"""The keywords of each function, for type checkers and editors. docs/cli.md says what they mean."""
from __future__ import annotations

import random
from collections.abc import Hashable, Iterable, Mapping
from datetime import timedelta
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Union

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from pandas import DataFrame

Names = Union[str, Iterable[str], None]
Path = Union[str, PathLike[str]]
Pairs = Union[Path, Iterable[Any], None]
Sets = Union[Path, Mapping[Any, Iterable[Any]], Iterable[Iterable[Any]], "DataFrame"]
Seed = Union[int, "np.integer[Any]", np.random.Generator, np.random.RandomState, np.random.SeedSequence, random.Random,
             None]


class Reading(TypedDict, total=False):
    kind: Literal["undirected", "directed", "bipartite"] | None
    undirected: bool
    directed: bool
    bipartite: bool
    weights: str | bool | None
    counts: str | bool | None
    nodes: DataFrame | Path | None
    distances: DataFrame | NDArray[Any] | Mapping[Any, Any] | Path | None
    drop_unplaced: bool
    min_weight: float | None
    strongest: float | str | None
    allow: Names
    input_format: str | None
    columns: str | Iterable[Hashable] | None
    header: bool | str | None
    row_labels: bool | str | None
    zeros: Literal["drop", "keep"] | None
    skip: Names
    sheet: str | None
    encoding: str | None
    script: Path | None
    form: Literal["edges", "sparse", "matrix"] | None
    progress: bool | None


class Model(Reading, total=False):
    free: Literal["left", "right", "in", "out", "all"] | None
    shuffle: str | None
    labelling: Literal["vertex", "stub"] | None
    forbid: Pairs
    pin: Pairs


class Walk(Model, total=False):
    k: int | range | str | None
    burn_in: float | None
    gap: float | None
    chains: int | None
    threads: int | None
    max_time: float | str | timedelta | None
    checkpoint: Path | None
    shard: str | None


class Findings(Walk, total=False):
    samples: float | None
    alpha: float | None
    fdr: bool
    exact_p: bool


class Test(Findings, total=False):
    precision: float | None


class Nodes(Findings, total=False):
    min_degree: int | None
    among: Iterable[Hashable] | None


class EachPair(Nodes, total=False):
    pairs: Pairs
