"""Tables of pandas and NumPy, which are recognized without importing either."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any


def is_frame(table: object) -> bool:
    return hasattr(table, "columns")


def is_empty(cell: object) -> bool:
    is_nan = isinstance(cell, float) and math.isnan(cell)
    return cell is None or is_nan or type(cell).__name__ in ("NAType", "NaTType")


def records(table: Any) -> Iterable[Any]:
    """The rows of a DataFrame as mappings. Any other list is its own rows."""
    if isinstance(table, str | bytes | Mapping):
        raise TypeError(
            f"a list of rows or a DataFrame is needed here, not a {type(table).__name__}"
        )
    rows: Iterable[Any] = table.to_dict("records") if is_frame(table) else table
    return rows


def with_header(frame: Any) -> Iterator[Iterable[Any]]:
    """The headings of a DataFrame, and then its rows."""
    yield map(str, frame.columns)
    yield from frame.itertuples(index=False, name=None)


def rows_of(matrix: Any) -> Iterable[Iterable[Any]]:
    """A DataFrame would give its headings, and a numpy.matrix more matrices."""
    rows: Iterable[Iterable[Any]] = matrix
    if is_frame(matrix):
        rows = matrix.to_numpy()
    elif hasattr(matrix, "getA"):
        rows = matrix.getA()
    return rows


def by_column(table: Any) -> Any:
    """A DataFrame as a list for each heading, without its empty cells. All else stays as it is."""
    if not is_frame(table):
        return table
    return {name: [cell for cell in cells if not is_empty(cell)] for name, cells in table.items()}


def plain(value: Any) -> Any:
    """What has named parts as a mapping: a DataFrame, or Phases. All else stays as it is."""
    return (
        value._asdict() if getattr(value, "_fields", ()) == ("once", "cycle") else by_column(value)
    )
