"""A place, as users state it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, SupportsFloat

from ._errors import ModelError, warn
from ._tables import is_empty, records

Time = int | Fraction
"""An exact time, as it comes back."""
Name = str | int
Number = SupportsFloat | str
"""A time, as it may be given. The float 0.1 is exactly a tenth, and so is "1/10"."""


class Phases(NamedTuple):
    """Values for the first firings, and then a cycle. A plain list is a cycle alone."""

    once: Sequence[Number]
    cycle: Sequence[Number]


Phased = Number | Sequence[Number] | Phases


class Place(NamedTuple):
    """Each firing of `source` gives it tokens, which stay for the `time`; `target` takes them.

    The time and the two weights are each a number, a list with one for each firing, or Phases.
    """

    source: str
    target: str
    tokens: int = 0
    time: Any = 0
    name: str | None = None
    produce: Any = 1
    consume: Any = 1


_FIELDS = {
    "from": "source",
    "to": "target",
    "token": "tokens",
    "initial tokens": "tokens",
    "holding time": "time",
    "duration": "time",
    "place": "name",
}


def place_of(given: Sequence[Any] | Mapping[str, Any]) -> Place:
    """From a tuple, or from a row with the keys of a file. An empty cell of pandas is left out."""
    if isinstance(given, Mapping):
        keys = (str(key).strip().lower() for key in given)
        row = {_FIELDS.get(key, key): cell for key, cell in zip(keys, given.values(), strict=True)}
        if unknown := [key for key in row if key not in Place._fields]:
            raise ModelError(
                f'a place has no "{unknown[0]}", but from, to, tokens, time, name, produce and consume'
            )
        row = {key: cell for key, cell in row.items() if not is_empty(cell)}
        if "source" in row and "target" in row:
            return Place(**row)
    elif not isinstance(given, str) and 2 <= len(given) <= len(Place._fields):
        return Place(*given)
    raise ModelError(f"a place is (from, to, tokens, time), with at least the first two: {given!r}")


def place_rows(frame: Any) -> list[dict[str, Any]]:
    """The rows of a DataFrame whose columns are headed as in a spreadsheet, such as `Time (s)`."""
    fields: dict[Any, str] = {}
    for heading in frame.columns:
        words = " ".join(re.findall(r"[^\W_]+", re.split(r"[(\[]", str(heading))[0].lower()))
        field = _FIELDS.get(words, words)
        if field in Place._fields and field not in fields.values():
            fields[heading] = field
        else:
            warn([f'the column "{heading}" is not used'], depth=2)
    return [{field: row[heading] for heading, field in fields.items()} for row in records(frame)]


def name_of(given: object) -> str:
    if isinstance(given, str) or hasattr(given, "__index__"):
        return str(given)
    raise TypeError(f"a name is a str or an int, not {type(given).__name__}")


def to_native(value: Phased) -> object:
    if isinstance(value, int | float | str | bytes) or not isinstance(value, Iterable):
        return value
    if isinstance(value, Mapping):
        return Phases(**value)
    return value if isinstance(value, Phases) else ((), value)


def from_native(value: Time | tuple[tuple[Time, ...], tuple[Time, ...]]) -> Phased:
    if not isinstance(value, tuple):
        return value
    return Phases(*value) if value[0] else value[1]
