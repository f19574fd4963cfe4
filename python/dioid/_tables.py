"""Tables of pandas and NumPy, which are recognized without importing either."""

import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from ._errors import ModelError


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
    if is_frame(table) and len(set(table.columns)) < len(table.columns):
        raise ModelError("two columns have the same heading; remove or rename one")
    rows: Iterable[Any] = table.to_dict("records") if is_frame(table) else table
    return rows


def with_header(frame: Any) -> Iterator[Iterable[Any]]:
    """The headings of a DataFrame, and then its rows."""
    yield map(str, frame.columns)
    yield from frame.itertuples(index=False, name=None)


def rows_of(matrix: Any) -> Iterable[Iterable[Any]]:
    """A DataFrame would give its headings, and a numpy.matrix more matrices.

    Rows that have the labels of the columns come in the order of those.
    """
    rows: Iterable[Iterable[Any]] = matrix
    if is_frame(matrix):
        rows, labels = matrix.to_numpy(), list(map(str, matrix.columns))
        positions = {str(label): index for index, label in enumerate(matrix.index)}
        if len(matrix) == len(labels) and sorted(positions) == sorted(labels):
            rows = matrix.to_numpy()[[positions[label] for label in labels]]
    elif hasattr(matrix, "getA"):
        rows = matrix.getA()
    return rows


def labels_of(matrix: Any, size: int) -> list[str]:
    """Those of a square DataFrame, or else the numbers from 0."""
    numbers = list(map(str, range(size)))
    if not is_frame(matrix):
        return numbers
    above, beside = list(map(str, matrix.columns)), list(map(str, matrix.index))
    if len(set(above)) < size or len(set(beside)) < size:
        raise ModelError("two rows or two columns of the matrix have the same label")
    if set(above) == set(beside) or beside == numbers:
        return above
    if above != numbers:
        raise ModelError("the rows and the columns of the matrix must have the same labels")
    return beside


def in_order(items: Any) -> list[Any]:
    """Refuses what would give its letters, its keys, or its items in any order."""
    if isinstance(items, str | bytes | Mapping | set | frozenset):
        raise TypeError(f"a list or an array is needed here, not a {type(items).__name__}")
    return list(items)


def by_column(table: Any) -> Any:
    """A DataFrame as a list of dates for each heading. All else stays as it is."""
    if not is_frame(table):
        return table
    return {name: _dates(name, list(cells)) for name, cells in table.items()}


def _dates(name: object, cells: list[Any]) -> list[Any]:
    """Blanks at the end only fill up a column that is shorter than another."""
    while cells and is_empty(cells[-1]):
        cells.pop()
    for number, cell in enumerate(cells, 1):
        if is_empty(cell):
            raise ModelError(
                f'date {number} of "{name}" is blank, and later ones would move up; '
                "fill it, or drop it if there is no such firing"
            )
    return cells


def plain(value: Any) -> Any:
    """A DataFrame or Phases as a mapping, and a set in order. All else stays as it is."""
    if getattr(value, "_fields", ()) == ("once", "cycle"):
        return value._asdict()
    if isinstance(value, set | frozenset):
        with suppress(TypeError):
            return sorted(value)
    return by_column(value)
