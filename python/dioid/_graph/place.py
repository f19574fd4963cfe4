"""A place, as users state it."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import timedelta
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsFloat

from .. import _native
from .._errors import ModelError
from .._rows import by_key
from .._tables import is_empty

if TYPE_CHECKING:
    from typing_extensions import Self, disjoint_base
else:

    def disjoint_base(cls: type) -> type:
        return cls


Time = int | Fraction
"""An exact time, as it comes back. In a graph whose times have units, it is a timedelta instead."""
Name = str | int
Number = SupportsFloat | str | timedelta
"""A time, as it may be given. The float 0.1 is exactly a tenth, and so is "1/10"."""


class Phases(NamedTuple):
    """Values for the first firings, and then a cycle. A plain list is a cycle alone."""

    once: Sequence[Number]
    cycle: Sequence[Number]


Phased = Number | Sequence[Number] | Phases
_KEYWORDS = ("capacity", "max_time", "cost")


class _Fields(NamedTuple):
    source: str
    target: str
    tokens: int = 0
    time: Any = 0
    name: str | None = None
    produce: Any = 1
    consume: Any = 1


@disjoint_base
class Place(_Fields):
    """Each firing of `source` gives it tokens, which stay for the `time`; `target` takes them.

    The time and the two weights are each a number, a list with one for each firing, or Phases.
    It is a tuple of seven. `capacity`, `max_time` and `cost` are only attributes.
    """

    def __new__(
        cls,
        source: str,
        target: str,
        tokens: int = 0,
        time: Any = 0,
        name: str | None = None,
        produce: Any = 1,
        consume: Any = 1,
        *,
        capacity: int | None = None,
        max_time: Any = None,
        cost: Any = None,
    ) -> Self:
        place = tuple.__new__(cls, (source, target, tokens, time, name, produce, consume))
        for key, own in zip(_KEYWORDS, (capacity, max_time, cost), strict=True):
            if own is not None:
                vars(place)[key] = own
        return place

    @property
    def capacity(self) -> int | None:
        """The most tokens. Room is claimed when `source` fires, and is freed when `target` does."""
        return vars(self).get("capacity")

    @property
    def max_time(self) -> Any:
        """The longest that a token may stay. Those at the start have no limit."""
        return vars(self).get("max_time")

    @property
    def cost(self) -> Any:
        """What one token costs. `EventGraph.size` chooses the tokens of the places that have one."""
        return vars(self).get("cost")

    def _asdict(self) -> dict[str, Any]:
        return super()._asdict() | vars(self)

    def _replace(self, /, **changes: Any) -> Place:
        keywords = {key: changes.pop(key, getattr(self, key)) for key in _KEYWORDS}
        return type(self)(*super()._replace(**changes), **keywords)

    __replace__ = _replace

    def __eq__(self, other: object) -> bool:
        is_alike = all(getattr(self, key) == getattr(other, key, None) for key in _KEYWORDS)
        return tuple.__eq__(self, other) if is_alike else False

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __repr__(self) -> str:
        extra = "".join(f", {key}={own!r}" for key, own in vars(self).items())
        return f"{super().__repr__()[:-1]}{extra})"


_KEYS = ("from", "to", *Place._field_defaults)


def _key_called(name: str) -> str | None:
    return _native.column_called(name, True)


def entries_of(given: Any) -> dict[str, Any]:
    """A place by its keys, from a tuple or a row. An empty cell of pandas is left out."""
    if isinstance(given, Place):
        return _entries_in_order(given) | vars(given)
    if (row := by_key(given, _KEYS, _key_called)) is None:
        return _entries_in_order(given)
    return {key: cell for key, cell in row.items() if not is_empty(cell)}


def _entries_in_order(given: Sequence[Any]) -> dict[str, Any]:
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
