"""A plant to schedule, from a file or built in code."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _native, _toml
from ._errors import FileError, ModelError, Path, reading, warn
from ._graph import EventGraph, Names
from ._native import Series
from ._place import place_of
from ._schedule import Moment, Schedule, text_of
from ._tables import is_empty, records

Due = Iterable[Moment] | Mapping[str, Any] | Series | Moment
Use = str | Sequence[str] | Mapping[str, str]

_IN_CODE = "<plant>"


def _table_of(orders: Iterable[Any]) -> str:
    rows = [row if isinstance(row, Mapping) else _order_entries(row) for row in records(orders)]
    text = io.StringIO()
    columns = list(dict.fromkeys(key for row in rows for key in row)) or ["due"]
    writer = csv.DictWriter(text, columns, quoting=csv.QUOTE_ALL)
    writer.writeheader()
    writer.writerows({key: _cell(cell) for key, cell in row.items()} for row in rows)
    return text.getvalue()


def _order_entries(order: Sequence[Any]) -> dict[str, Any]:
    if not isinstance(order, Sequence) or isinstance(order, str) or len(order) not in (2, 3):
        raise ModelError(f"an order is (subsystem, due) or (subsystem, due, id): {order!r}")
    return dict(zip(("subsystem", "due", "id"), order, strict=False))


def _cell(value: object) -> str:
    try:
        return "" if is_empty(value) else _toml.plain(value)
    except TypeError:
        # The reader refuses it with its row, unless the column is one that it does not use.
        return str(value)


class Plant:
    """Subsystems that share resources, in order of priority, with their due dates.

    The methods take the keys of a problem file. A time is a number, a datetime, a timedelta, a
    time of day, or a text such as "90 min". `unit` says what plain numbers mean beside those.
    Without `not_before`, a start can be negative.

    >>> plant = Plant()
    >>> plant.add_resource("oven", capacity=1, recovery=1)
    >>> plant.add_subsystem("bread", 4, due=[10])
    >>> plant.add_subsystem("cake", 2, due=[10])
    >>> [(row["subsystem"], row["start"]) for row in plant.schedule().rows()]
    [('bread', 6), ('cake', 3)]
    """

    def __init__(self, *, not_before: Moment | None = None, unit: str | None = None) -> None:
        self._name, self._text = _IN_CODE, _toml.lines(not_before=not_before, unit=unit)

    @classmethod
    def read(cls, path: Path, *, encoding: str | None = None) -> Plant:
        """The plant of a problem file. It is checked when it is scheduled."""
        with reading(path):
            name, text, notes = _native.read_problem(path, encoding)
        warn(notes)
        plant = cls.parse(text)
        plant._name = name
        return plant

    @classmethod
    def parse(cls, text: str) -> Plant:
        """Like `read`, from the text of the file."""
        plant = cls()
        plant._text = text
        return plant

    def _add(self, table: str, **entries: Any) -> None:
        self._text += f"\n[[{table}]]\n{_toml.lines(**entries)}"

    def add_resource(
        self,
        name: str,
        capacity: int = 1,
        *,
        recovery: Moment | None = None,
        outages: Iterable[tuple[Moment, Moment]] | None = None,
    ) -> None:
        """Adds so many units. Each rests for `recovery` after use, and all are out in `outages`."""
        self._add("resource", name=name, capacity=capacity, recovery=recovery, outages=outages)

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
    ) -> None:
        """Adds a subsystem, with a lower priority than those before it.

        `model` is an EventGraph or its places, a duration, or a series from input to output.
        `due` is dates, a series, `{"first": …, "every": …, "count": …}`, or those by output.
        `uses` lists resources, or tuples (resource, take, release) with two transitions.
        A window is like `{"transition": "load", "open": ["08:00", "16:00"], "days": "Mon-Fri"}`.
        """
        entries: dict[str, Any] = {"input": input, "output": output}
        if isinstance(model, EventGraph):
            stated = model._stated_ends()
            entries = {
                key: stated.get(f"{key}s") if own is None else own for key, own in entries.items()
            }
            model = model.places
        if isinstance(model, Iterable) and not isinstance(model, str):
            entries["places"] = [_place_entries(place) for place in records(model)]
        else:
            entries["transfer"] = model
        if uses is not None and not isinstance(uses, str | Mapping):
            uses = [use if isinstance(use, str | Mapping) else _use_entries(use) for use in uses]
        self._add("subsystem", name=name, **entries, uses=uses, windows=windows, due=due)

    def add_update(self, time: Moment, due: Mapping[str, Due]) -> None:
        """From this time on, these subsystems have other due dates. Give the past ones too."""
        self._add("update", time=time, due=due)

    def to_toml(self) -> str:
        """The text of its problem file."""
        return self._text

    def schedule(
        self,
        orders: Path | Iterable[Any] | None = None,
        *,
        not_before: Moment | None = None,
        encoding: str | None = None,
        iteration_limit: int | None = None,
    ) -> Schedule:
        """The latest dates that meet the due dates, or those that relax them the least.

        `orders` adds due dates. It is a CSV or .xlsx file, a DataFrame, or rows with `subsystem`,
        `due` and optionally `id`. `iteration_limit` bounds the search for the rhythm of endless jobs.
        """
        table = None
        if isinstance(orders, str | os.PathLike):
            with reading(orders):
                name, text, notes = _native.read_orders(orders, encoding)
            warn(notes)
            table = name, text
        elif orders is not None:
            table = "<orders>", _table_of(orders)
        start = text_of(not_before)
        try:
            schedule = Schedule(((self._name, self.to_toml()), table, start, iteration_limit))
        except FileError as error:
            if str(error).startswith((_IN_CODE, "<orders>")):
                raise ModelError(*error.args) from None
            raise
        warn(schedule._native.notes())
        return schedule

    def __repr__(self) -> str:
        return "<Plant>" if self._name == _IN_CODE else f"<Plant of {self._name}>"


def _place_entries(given: Any) -> dict[str, Any]:
    source, target, tokens, time, name, produce, consume = place_of(given)
    if (produce, consume) != (1, 1) or isinstance(time, tuple | list):
        raise ModelError(
            f"the place {source} -> {target} has weights or phases, which a subsystem cannot have"
        )
    return {
        "from": source,
        "to": target,
        "tokens": tokens or None,
        "time": time or None,
        "name": name,
    }


def _use_entries(use: Sequence[str]) -> dict[str, str]:
    if len(use) != 3:
        raise ModelError(f"a use is the name of a resource, or (resource, take, release): {use!r}")
    return dict(zip(("resource", "take", "release"), use, strict=True))
