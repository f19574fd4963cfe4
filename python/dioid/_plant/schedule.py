"""The schedule of a plant."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from .. import _native
from .._errors import warn
from .._graph.place import Number, Time
from .._native import Series

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Moment = Number | datetime.date | datetime.time | datetime.timedelta
"""A date or a duration, as it may be given."""
Date = Time | datetime.datetime | datetime.timedelta
"""As it comes back. A time of day is a timedelta from midnight."""

Problem = tuple[str | None, str, Sequence[_native.Addition]]
"""The name of a file, its text, and what a program has added."""
Request = tuple[Problem, _native.Orders | None, Moment | None, int | None]


def _current(request: Any) -> Request:
    """The first pickles had a name and a text for the problem, and for the orders."""
    problem, orders, not_before, iteration_limit = request
    if len(problem) == 2:
        problem, orders = (*problem, ()), orders and _native.Orders(orders[1], orders[0])
    return problem, orders, not_before, iteration_limit


def _refuse_a_path(firings: object) -> None:
    if isinstance(firings, str | os.PathLike):
        raise TypeError(
            "this returns the contents; save them with Path(name).write_text or write_bytes"
        )


class Schedule:
    """The dates of all jobs of a plant, after its last update. `Plant.schedule` makes one.

    Jobs that never end are listed up to the 20th, unless `firings` says otherwise.

    >>> plant = Plant(not_before=0)
    >>> plant.add_resource("oven")
    >>> plant.add_subsystem("bread", 4, due=[5, 6])
    >>> schedule = plant.schedule()
    >>> pandas.DataFrame(schedule.rows())[["start", "finish", "due", "relaxed_to"]]
       start  finish  due  relaxed_to
    0      0       4    5         NaN
    1      4       8    6         8.0
    >>> schedule.relaxed, schedule.loads
    (1, {'oven': 1.0})
    """

    def __init__(self, request: Request) -> None:
        self._request = _current(request)
        self._native = _native.Solved(*self._request)

    def _note_a_cut(self, firings: int | None) -> None:
        if firings is None and self._native.is_cut(None):
            warn(["only the first firings are listed; pass firings=N for more"], depth=2)

    def rows(self, firings: int | None = None, *, history: bool = False) -> list[dict[str, Any]]:
        """A row for each job, with the columns of the CSV file, for `pandas.DataFrame`.

        With `history`, the schedules before each update come first. Dates are exact numbers,
        datetimes or timedeltas, like those of the plant.
        """
        self._note_a_cut(firings)
        return self._native.rows(firings, history)

    def orders(self, firings: int | None = None) -> list[dict[str, Any]]:
        """A row for each order, with its quantity, its number of jobs, its dates and `late_by`."""
        self._note_a_cut(firings)
        return self._native.orders(firings)

    def changes(self) -> list[dict[str, Any]]:
        """A row for each order with an id that the last update has added, dropped or moved."""
        return self._native.changes()

    def __iter__(self) -> Iterator[dict[str, Any]]:
        self._note_a_cut(None)
        return iter(self._native.rows(None, False))

    def dates(
        self, subsystem: str, transition: str, firings: int | None = None
    ) -> list[Date | None]:
        """When each job fires a transition. One that no input leads to has None."""
        dates = self._native.dates(subsystem, transition, firings)
        if len(dates) < self.jobs[subsystem]:
            self._note_a_cut(firings)
        return dates

    def series(self, subsystem: str, transition: str, *, own_time: bool | None = None) -> Series:
        """All dates of a transition, even endless ones.

        With `own_time=True`, the series has a unit. Otherwise its times are whole numbers of
        `time_unit`, and unless that is 1 or `own_time` is False, a DioidWarning says so.
        """
        series = self._native.series(subsystem, transition, bool(own_time))
        if own_time is None and self.time_unit != "1":
            advice = (
                "pass own_time=True for a series with a unit, or own_time=False to keep this one"
            )
            warn([f"d1 stands for a time of {self.time_unit} in this series; {advice}"])
        return series

    @property
    def time_unit(self) -> str:
        """What δ¹ stands for in `series`, such as "1" or "1 min"."""
        return self._native.time_unit()

    @property
    def jobs(self) -> dict[str, int | float]:
        """The number of jobs of each subsystem, or `inf`."""
        return dict(self._native.counts())

    @property
    def loads(self) -> dict[str, float]:
        """The share of each resource's time that jobs and their recovery take."""
        return dict(self._native.loads())

    @property
    def relaxed(self) -> int | float:
        """How many due dates could not be met, or `inf`."""
        return self._native.relaxed()

    def to_csv(self, firings: int | None = None) -> str:
        """What `dioid schedule --format csv` prints."""
        _refuse_a_path(firings)
        self._note_a_cut(firings)
        return self._native.report("csv", firings).decode()

    def to_xlsx(self, firings: int | None = None) -> bytes:
        """A workbook of the jobs, the orders and each resource, for `Path(name).write_bytes`."""
        _refuse_a_path(firings)
        self._note_a_cut(firings)
        return self._native.report("xlsx", firings)

    def to_json(self, firings: int | None = None) -> str:
        """What `dioid schedule --summary --format json` prints."""
        _refuse_a_path(firings)
        return self._native.report("json", firings).decode()

    def to_svg(
        self, firings: int | None = None, *, start: Moment | None = None, stop: Moment | None = None
    ) -> str:
        """The Gantt chart of the resources and the jobs, from `start` to `stop`."""
        _refuse_a_path(firings)
        return self._native.chart(start, stop, firings)

    def plot(self, ax: Axes | None = None, *, firings: int | None = None, **style: Any) -> Axes:
        """Draws the jobs with their due dates on Matplotlib axes, and returns them."""
        from .._plot import jobs

        self._note_a_cut(firings)
        return jobs(self._native.rows(firings, False), ax, **style)

    def __reduce__(self) -> tuple[type[Schedule], tuple[Request]]:
        """The problem is stored, and solved again on loading."""
        (name, text, additions), orders, not_before, iteration_limit = self._request
        problem = name, _native.problem_text(text, additions), ()
        return Schedule, ((problem, orders, not_before, iteration_limit),)

    def __str__(self) -> str:
        return self._native.report("text", None).decode().rstrip()

    def __repr__(self) -> str:
        return f"<Schedule of {sum(self.jobs.values())} jobs>"

    def _repr_svg_(self) -> str:
        return self.to_svg()
