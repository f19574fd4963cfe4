"""A plant to schedule, from a file or built in code."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from .. import _native
from .._errors import ModelError, Path, reading, warn
from .._graph.graph import EventGraph
from .._graph.model import Names
from .._graph.place import entries_of, name_of
from .._native import Series
from .._rows import by_key
from .._tables import is_empty, is_frame, records, with_header
from .schedule import Moment, Schedule

Due = Iterable[Moment] | Mapping[str, Any] | Series | Moment
Use = str | Sequence[str] | Mapping[str, str]
Outage = tuple[Moment, Moment] | Mapping[str, Any]

_IN_CODE = "<plant>"
_ORDER = ("subsystem", "due", "id", "quantity")
_STEP = ("product", "step", "machine", "time", "lot")
_FACT = ("id", "transition", "date")
_USE = ("resource", "take", "release")


def _pairs(columns: Mapping[str, str] | None) -> list[tuple[str, str]]:
    return [(key, str(heading)) for key, heading in (columns or {}).items()]


def _table_of(
    table: Any, entries: Callable[[Any], Mapping[str, Any]], required: Sequence[str]
) -> Iterator[Iterable[Any]]:
    """A header, and the rows."""
    if is_frame(table) and len(table) > 0:
        yield from with_header(table)
        return
    rows = list(map(entries, records(table)))
    columns = list(dict.fromkeys(key for row in rows for key in row)) or required
    yield map(str, columns)
    yield from (map(row.get, columns) for row in rows)


def _as_named(row: Any) -> Mapping[str, Any] | None:
    """A row by the names that it has itself."""
    if hasattr(row, "_asdict"):
        return dict(row._asdict())
    return dict(row) if hasattr(row, "keys") else None


def _by_position(row: Any, keys: Sequence[str], least: int, rule: str) -> Mapping[str, Any]:
    """A tuple with the first so many of these keys, or more."""
    if not isinstance(row, Sequence) or isinstance(row, str) or not least <= len(row) <= len(keys):
        raise ModelError(f"{rule}: {row!r}")
    return dict(zip(keys, row, strict=False))


def _by_own_keys(row: Any, keys: Sequence[str], rule: str) -> Mapping[str, Any]:
    named = by_key(row, keys, lambda name: name if name in keys else None)
    return _by_position(row, keys, len(keys), rule) if named is None else named


def _step_entries(step: Any) -> Mapping[str, Any]:
    if (named := _as_named(step)) is not None:
        return named
    return _by_position(
        step, _STEP, 4, "a step is (product, step, machine, time), and then its lot"
    )


def _order_entries(order: Any) -> Mapping[str, Any]:
    # A field of another name is never taken for the quantity, wherever it stands.
    keys = _ORDER if "quantity" in getattr(order, "_fields", ()) else _ORDER[:3]
    if (named := by_key(order, keys, lambda name: _native.column_called(name, False))) is not None:
        return named
    return _by_position(
        order, _ORDER, 2, "an order is (subsystem, due), and then its id and quantity"
    )


def _orders_table(
    orders: Path | Iterable[Any] | None, encoding: str | None, columns: Mapping[str, str] | None
) -> _native.Orders | None:
    if isinstance(orders, str | os.PathLike):
        with reading(orders):
            return _native.Orders.read(orders, encoding, _pairs(columns))
    if orders is not None:
        entries = (lambda row: _as_named(row) or _order_entries(row)) if columns else _order_entries
        return _native.Orders(_table_of(orders, entries, ["due"]), None, _pairs(columns))
    if columns:
        raise ModelError("`columns` names those of the orders, and there are none; pass them")
    return None


def _stated_order(order: Any) -> dict[str, Any]:
    """By the keys of a problem file, which the columns of a table need not be called."""
    cells = ((str(key), cell) for key, cell in _order_entries(order).items() if not is_empty(cell))
    return {_native.column_called(key, False) or key: cell for key, cell in cells}


def _stated_fact(fact: Any) -> Mapping[str, Any]:
    return _by_own_keys(fact, _FACT, "a real date is (id, transition, date)")


class Plant:
    """Subsystems that share resources, in order of priority, with their due dates.

    The methods take the keys of a problem file. A time is a number, a datetime, a timedelta, a
    time of day, or a text such as "90 min". `unit` says what plain numbers mean beside those.
    Without `not_before`, which may be "now", a start can be negative. With `priority="due"`, jobs
    go by their due dates. A `time_zone` such as "Europe/Berlin" gives each night its real length.

    >>> plant = Plant()
    >>> plant.add_resource("oven", capacity=1, recovery=1)
    >>> plant.add_subsystem("bread", 4, due=[10])
    >>> plant.add_subsystem("cake", 2, due=[10])
    >>> [(row["subsystem"], row["start"]) for row in plant.schedule().rows()]
    [('bread', 6), ('cake', 3)]
    """

    def __init__(
        self,
        *,
        not_before: Moment | None = None,
        unit: str | None = None,
        priority: str | None = None,
        time_zone: str | None = None,
    ) -> None:
        settings = {
            "not_before": not_before,
            "unit": unit,
            "priority": priority,
            "time_zone": time_zone,
        }
        self._name, self._text = _IN_CODE, ""
        self._additions = [
            _native.Addition(*each) for each in settings.items() if each[1] is not None
        ]

    @classmethod
    def read(
        cls, path: Path, *, encoding: str | None = None, columns: Mapping[str, str] | None = None
    ) -> Plant:
        """The plant of a problem file. It is checked when it is scheduled.

        A CSV or .xlsx file is a table of routes, as for `from_routes`.
        """
        with reading(path):
            name, text, notes = _native.read_problem(path, encoding, _pairs(columns))
        warn(notes)
        plant = cls.parse(text)
        plant._name = name
        return plant

    @classmethod
    def from_routes(
        cls, routes: Iterable[Any], *, columns: Mapping[str, str] | None = None
    ) -> Plant:
        """The plant of a DataFrame, or of rows, with `product`, `step`, `machine` and `time`.

        A product may have a `lot` too. `columns` says what the table calls them.

        >>> plant = Plant.from_routes([("hub", 1, "lathe", 3), ("hub", 2, "mill", 2)])
        >>> [(row["start"], row["at mill"]) for row in plant.schedule([("hub", 10)])]
        [(5, 8)]
        """
        if isinstance(routes, str | os.PathLike):
            raise TypeError("this takes rows; for a file, use Plant.read")
        text, notes = _native.routes_text(_table_of(routes, _step_entries, _STEP), _pairs(columns))
        warn(notes)
        return cls.parse(text)

    @classmethod
    def parse(cls, text: str) -> Plant:
        """Like `read`, from the text of the file."""
        plant = cls()
        plant._text = text
        return plant

    def _add(self, table: str, **entries: Any) -> None:
        self._additions.append(_native.Addition(table, entries))

    def add_resource(
        self,
        name: str,
        capacity: int = 1,
        *,
        recovery: Moment | None = None,
        outages: Iterable[Outage] | None = None,
        open: Iterable[Any] | None = None,
        every: Moment | None = None,
        days: str | Iterable[str] | None = None,
        holidays: Iterable[Any] | None = None,
        pause: bool = False,
    ) -> None:
        """Adds so many units. Each rests for `recovery` after use.

        An outage is (from, to) for all units, or `{"from": …, "to": …, "units": 1}`. `open`, `every`
        and `days` give its hours, as for a window, and a holiday is a date or (first, last). A job
        must fit in the open hours, or with `pause` it stops at closing and goes on at opening.
        """
        hours = {"open": open, "every": every, "days": days, "holidays": holidays}
        stated = {"recovery": recovery, "outages": outages, "pause": "true" if pause else None}
        self._add("resource", name=name, capacity=capacity, **stated, **hours)

    def add_subsystem(
        self,
        name: str,
        model: EventGraph | Iterable[Any] | Series | Moment,
        *,
        due: Due | None = None,
        uses: Use | Iterable[Use] | None = None,
        windows: Mapping[str, Any] | Iterable[Mapping[str, Any]] | None = None,
        input: Names | None = None,
        output: Names | None = None,
        lot: int | None = None,
    ) -> None:
        """Adds a subsystem, with a lower priority than those before it.

        `model` is an EventGraph or its places, a duration, or a series from input to output.
        `due` is dates, a series, `{"first": …, "every": …, "count": …}`, or those by output.
        `uses` lists resources, or tuples (resource, take, release) with two transitions.
        A window is like `{"transition": "load", "open": ["08:00", "16:00"], "days": "Mon-Fri"}`.
        `lot` is the number of pieces that one job makes, for orders with a quantity.
        """
        entries: dict[str, Any] = {"input": input, "output": output}
        if isinstance(model, EventGraph):
            stated = model._stated_ends()
            entries = {
                key: stated.get(f"{key}s") if own is None else own for key, own in entries.items()
            }
            model = model.places
        if is_frame(model):
            _note_missing_times(model)
        if isinstance(model, Iterable) and not isinstance(model, str):
            entries["places"] = [entries_of(place) for place in records(model)]
        else:
            entries["transfer"] = model
        if uses is not None and not isinstance(uses, str | Mapping):
            uses = [use if isinstance(use, str | Mapping) else _use_entries(use) for use in uses]
        self._add("subsystem", name=name, **entries, uses=uses, windows=windows, due=due, lot=lot)

    def add_update(
        self,
        time: Moment,
        due: Mapping[str, Due] | None = None,
        *,
        add: Iterable[Any] | None = None,
        cancel: Names | None = None,
        move: Mapping[Any, Moment] | None = None,
        outages: Mapping[str, Iterable[Outage]] | None = None,
        actual: Path | Iterable[Any] | None = None,
        orders: Path | Iterable[Any] | None = None,
        encoding: str | None = None,
        columns: Mapping[str, str] | None = None,
    ) -> None:
        """Says what becomes known at this time, from which the plant is planned anew.

        `add` has orders, as `schedule` takes them. `cancel` has ids, and `move` a new due date for
        some. `outages` has those of each resource. `actual` is what really happened, as a file,
        a DataFrame or rows of (id, transition, date). `orders` is a new export of all orders, which
        are matched by id. It is read as in `schedule`. `due` replaces all due dates of some
        subsystems, so give the past ones too.

        >>> plant = Plant(not_before=0)
        >>> plant.add_resource("mill")
        >>> plant.add_subsystem("hub", 2)
        >>> plant.add_update(11, outages={"mill": [(11, 13)]})
        >>> [(row["id"], row["late_by"]) for row in plant.schedule([("hub", 12, "A")]).changes()]
        [('A', 2)]
        """
        listed = None
        if (table := _orders_table(orders, encoding, columns)) is not None:
            rows, notes = _native.order_rows(table)
            listed = list(map(_stated_order, rows))
            warn(notes)
        if isinstance(actual, str | os.PathLike):
            with reading(actual):
                actual, notes = _native.actual_rows(actual, encoding)
            warn(notes)
        added = None if add is None else list(map(_stated_order, records(add)))
        moves = None if move is None else {name_of(key): date for key, date in move.items()}
        facts = None if actual is None else list(map(_stated_fact, records(actual)))
        changes = {"add": added, "cancel": cancel, "move": moves, "outages": outages}
        self._add("update", time=time, due=due, **changes, actual=facts, orders=listed)

    def to_toml(self) -> str:
        """The text of its problem file."""
        return _native.problem_text(self._text, self._additions)

    def schedule(
        self,
        orders: Path | Iterable[Any] | None = None,
        *,
        not_before: Moment | None = None,
        encoding: str | None = None,
        iteration_limit: int | None = None,
        columns: Mapping[str, str] | None = None,
    ) -> Schedule:
        """The latest dates that meet the due dates, or those that relax them the least.

        `orders` adds due dates. It is a CSV or .xlsx file, a DataFrame, or rows with `subsystem`,
        `due` and optionally `id` and `quantity`. `iteration_limit` bounds the search for the rhythm
        of endless jobs. `columns` says what the table calls them, as in `{"due": "Liefertermin"}`.
        """
        table = _orders_table(orders, encoding, columns)
        name = None if self._name == _IN_CODE else self._name
        schedule = Schedule(
            ((name, self._text, tuple(self._additions)), table, not_before, iteration_limit)
        )
        warn(schedule._native.notes())
        return schedule

    def __getstate__(self) -> dict[str, Any]:
        """It is stored as its problem file, which every release can read."""
        return {**vars(self), "_text": self.to_toml(), "_additions": []}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _additions=[])

    def __repr__(self) -> str:
        return "<Plant>" if self._name == _IN_CODE else f"<Plant of {self._name}>"


def _use_entries(use: Any) -> Mapping[str, str]:
    # An array of names is no Sequence.
    row = use.tolist() if getattr(use, "ndim", 0) == 1 and not hasattr(use, "keys") else use
    return _by_own_keys(row, _USE, "a use is the name of a resource, or (resource, take, release)")


def _note_missing_times(places: Any) -> None:
    if "time" not in (_native.column_called(str(heading), True) for heading in places.columns):
        warn(['there is no column "time", so that is 0 for every place'], depth=2)
