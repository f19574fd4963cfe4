"""A place, as users state it."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, SupportsFloat

from .._errors import ModelError
from .._tables import is_empty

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


def entries_of(given: Sequence[Any] | Mapping[str, Any]) -> dict[str, Any]:
    """A place by its keys, from a tuple or a row. An empty cell of pandas is left out."""
    if isinstance(given, Mapping):
        return {key: cell for key, cell in given.items() if not is_empty(cell)}
    if isinstance(given, str) or not 2 <= len(given) <= len(Place._fields):
        raise ModelError(
            f"a place is (from, to, tokens, time), with at least the first two: {given!r}"
        )
    source, target, *rest = given
    ends = {"from": name_of(source), "to": name_of(target)}
    usual = Place._field_defaults
    stated = zip(usual, rest, strict=False)
    return ends | {key: own for key, own in stated if type(own) is not int or own != usual[key]}


def name_of(given: object) -> str:
    if isinstance(given, str) or hasattr(given, "__index__"):
        return str(given)
    raise TypeError(f"a name is a str or an int, not {type(given).__name__}")


def from_native(value: Time | tuple[tuple[Time, ...], tuple[Time, ...]]) -> Phased:
    if not isinstance(value, tuple):
        return value
    return Phases(*value) if value[0] else value[1]
