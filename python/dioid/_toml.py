"""Python's values as a problem file writes them."""

import datetime
import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from ._native import Series
from ._tables import by_column

_UNITS = {"h": 3_600_000_000, "min": 60_000_000, "s": 1_000_000}


def plain(value: Any) -> str:
    """A name, a time or a series, as the cell of a table has it."""
    kind = type(value).__name__
    if kind in ("datetime64", "timedelta64"):
        value = value.astype(f"{kind}[us]").item()
    if isinstance(value, datetime.datetime | datetime.time):
        text = value.isoformat(timespec="auto" if value.second or value.microsecond else "minutes")
        return text.replace("T", " ")
    if isinstance(value, datetime.timedelta):
        micros = value // datetime.timedelta(microseconds=1)
        whole = (f"{micros // size} {unit}" for unit, size in _UNITS.items() if micros % size == 0)
        return next(whole, f"{Decimal(micros).scaleb(-6):f} s")
    if isinstance(value, str | Real | Decimal | datetime.date | Series) and not isinstance(
        value, bool
    ):
        return str(value)
    raise TypeError(f"a name, a number, a date or a duration is needed here, not {value!r}")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _value(value: Any) -> str:
    value = by_column(value)
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_entries(value)) + " }"
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        # An error shows the line of its item.
        items = list(map(_value, value))
        return "[" + (", " if sum(map(len, items)) < 60 else ",\n  ").join(items) + "]"
    text = plain(value)
    return text if isinstance(value, Integral) and text.lstrip("-").isdigit() else _quoted(text)


def _entries(table: Mapping[Any, Any]) -> Iterable[str]:
    for key, value in table.items():
        if value is not None:
            name = plain(key)
            yield f"{name if name.isascii() and name.isidentifier() else _quoted(name)} = {_value(value)}"


def lines(**table: Any) -> str:
    """A key whose value is None is left out."""
    return "".join(f"{entry}\n" for entry in _entries(table))
