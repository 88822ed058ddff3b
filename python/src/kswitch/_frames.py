"""What a DataFrame holds. Unless that is plain, the engine reads its first rows as it would a file's."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._engine import Engine, Message
from ._errors import KSwitchError
from ._matrices import Matrix
from ._network import Network, cell_of
from ._options import text_of
from ._tables import EdgeTable

if TYPE_CHECKING:
    from pandas import DataFrame

MOST_ROWS, MOST_CELLS = 200, 100_000
USUAL_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))
# A file may have these as the nodes of its first edge, and a DataFrame cannot.
SHORT_ENDS = (("u", "v"), ("node1", "node2"))


def network_of_frame(table: DataFrame, options: dict[str, Any], engine: Engine) -> Network:
    from pandas.api.types import is_numeric_dtype
    if not table.columns.is_unique:
        raise KSwitchError("Two columns of the table have the same name. Rename one.")
    given, is_matrix = options.pop("columns", None), options.get("input_format") == "matrix"
    if is_matrix:
        del options["input_format"]
    has_labelled_rows = not is_numeric_dtype(table.index.dtype)
    names_ends = any(_places(table, pair) for pair in USUAL_ENDS + SHORT_ENDS) and not table.index.equals(table.columns)
    if given is None and all(map(is_numeric_dtype, table.dtypes)) and (is_matrix or not names_ends and (
            has_labelled_rows or table.columns.name is not None
            or (table.shape[1] > 2 and set(table.index) == set(table.columns)))):
        return _told(Matrix(table, options), None)

    # The index is a column of labels, as in the file that the table would be saved as.
    is_indexed = has_labelled_rows and given is None and not names_ends and table.index.nlevels == 1
    shown = table.reset_index(names="") if is_indexed and "" not in table.columns else table
    frame = _top_of(shown)
    frame.update(isMatrix=is_matrix, skip=text_of(options["skip"]).split(",") if options.get("skip") else [])
    frame["ends"] = _given_ends(shown, given) if given is not None else _short_ends(shown)
    layout = frame if frame["ends"] else engine.answer("layout", frame=frame)["summary"]
    options["kind"] = options.get("kind") or layout.get("kind")
    if "ends" in layout:
        return _told(EdgeTable(table, list(shown.columns[layout["ends"]]), options), frame)
    cells = shown.iloc[:, layout["cells"]]
    labels = [shown.iloc[:, place].rename(shown.columns[place] or None) for place in layout["labels"]]
    return _told(Matrix(cells.set_index(labels) if labels else cells, options), frame)


def _told(network: Network, frame: Message | None) -> Network:
    network.told.update(isTable=True, frame=frame)
    return network


def _top_of(table: DataFrame) -> Message:
    top = table.head(min(MOST_ROWS, max(4, MOST_CELLS // max(1, table.shape[1]))))
    return {"names": list(map(str, table.columns)), "isWhole": len(top) == len(table),
            "rows": [list(map(cell_of, row)) for row in top.to_numpy(object).tolist()]}


def _places(table: DataFrame, pair: tuple[str, str]) -> list[int] | None:
    lower = [str(name).lower() for name in table.columns]
    return [lower.index(end) for end in pair] if set(pair) <= set(lower) else None


def _short_ends(table: DataFrame) -> list[int] | None:
    if any(_places(table, pair) for pair in USUAL_ENDS):
        return None
    return next(filter(None, (_places(table, pair) for pair in SHORT_ENDS)), None)


def _given_ends(table: DataFrame, given: Any) -> list[int]:
    """By name; or in text by number from 1, as the engine's advice has them."""
    names = list(table.columns)
    ends = given.split(",") if isinstance(given, str) else list(given)
    numbered = {str(place + 1): name for place, name in enumerate(names)} if isinstance(given, str) else {}
    ends = [end if end in names else numbered.get(end, end) for end in ends]
    if len(ends) != 2 or not all(end in names for end in ends):
        raise KSwitchError(f"columns is {given!r}. Give the names of two of the table's columns.")
    return [names.index(end) for end in ends]
