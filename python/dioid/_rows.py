"""Rows that have names: named tuples, and those of pandas, NumPy and databases."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from . import _native
from ._errors import DioidError, ModelError, warn
from ._tables import is_empty

_NAMELESS = re.compile(r"_?\d+")
"""What pandas calls a column that has no heading, or one that is no identifier, as `from` is."""


def _labels(row: Any) -> Sequence[Any] | None:
    if hasattr(row, "keys"):
        return list(row.keys())
    labels: Sequence[Any] | None = getattr(row, "_fields", None)
    return labels or getattr(getattr(row, "dtype", None), "names", None)


def _settle_cost(found: list[str | None], usual: Sequence[str | None], cell: Any) -> None:
    """Takes the name "cost" from a field that stands for the tokens or the time, or holds no price."""
    position = found.index("cost")
    found[position] = None
    is_in_order = all(key in (None, own) for key, own in zip(found, usual, strict=False))
    if not (is_in_order and usual[position] in ("tokens", "time")) and cost_flaw(cell) is None:
        found[position] = "cost"


def cost_flaw(cost: Any) -> Exception | None:
    """Why no place can have this cost, if none can."""
    try:
        _native.Graph(None).add_place(
            {"from": "a", "to": "b", "cost": None if is_empty(cost) else cost}
        )
    except (DioidError, TypeError) as error:
        return error
    return None


def by_key(
    row: Any, keys: Sequence[str], key_called: Callable[[str], str | None]
) -> Mapping[str, Any] | None:
    """A row with names as a mapping, or None for a plain sequence. `keys` are in their usual order.

    A name that means nothing has the key of its position, as long as the other names have theirs.
    """
    if type(row) is tuple and len(row) == 2 and hasattr(row[1], "keys"):
        row = row[1]  # From iterrows, which gives the index first.
    if isinstance(row, Mapping):
        return row
    if isinstance(row, set | frozenset):
        raise TypeError("a row has an order, so give it as a tuple, not as a set")
    if (labels := _labels(row)) is None:
        return None
    cells = [(str(label), cell) for label, cell in zip(labels, row, strict=True)]
    cells = cells[1:] if cells and cells[0][0] in ("Index", "index") else cells
    found = [key_called(label) for label, _ in cells]
    usual = [*keys, *[None] * len(cells)]
    if "cost" in found:
        _settle_cost(found, usual, cells[found.index("cost")][1])
    nameless = [index for index, (label, _) in enumerate(cells) if _NAMELESS.fullmatch(label)]
    if "from" in keys and "from" not in found and len(nameless) == 1:
        found[nameless[0]] = "from"
    is_in_order = all(key in (None, own) for key, own in zip(found, usual, strict=False))
    entries: dict[str, Any] = {}
    for position, (label, cell) in enumerate(cells):
        key = found[position] or (usual[position] if is_in_order else None)
        if key in entries:
            raise ModelError(f'two fields of a row stand for "{key}"; keep one')
        if key is None and position in nameless:
            raise ModelError(f"the field {label} of a row has lost its name; pass the DataFrame")
        if key is None:
            warn([f'the field "{label}" of a row is not used'], depth=4)
            continue
        if found[position] is None and key in ("tokens", "time") and not label.isdigit():
            warn([f'the field "{label}" of a row is read as {key}, by its position'], depth=4)
        entries[key] = cell
    return entries
