"""The questions about a timed event graph."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from datetime import timedelta
from fractions import Fraction
from typing import Any, SupportsFloat, overload

from .. import _native
from .._native import Element, Matrix, Series, VariantSeries
from .._tables import by_column
from . import sizing
from .answers import (
    Analysis,
    Buffer,
    Change,
    Circuit,
    ClosedLoop,
    Component,
    Controller,
    CriticalGraph,
    Firings,
    Gain,
    Gains,
    JointGain,
    LateFiring,
    Lateness,
    Periods,
    Timetable,
)
from .model import Model, Names, names_of
from .place import Name, Number, Time, name_of
from .sizing import Design, TradeOff, Varied

Dates = Mapping[Any, Iterable[Number] | Number] | Iterable[Number]


def _by_name(dates: Dates) -> list[tuple[str | None, Iterable[Number]]]:
    dates = by_column(dates)
    named: list[tuple[str | None, Any]] = (
        [(name_of(name), own) for name, own in dates.items()]
        if isinstance(dates, Mapping)
        else [(None, dates)]
    )
    return [
        (name, own if isinstance(own, Iterable) and not isinstance(own, str) else [own])
        for name, own in named
    ]


def _exact(time: Any) -> Any:
    return time if time is None or isinstance(time, timedelta) else Fraction(time)


def _rate(value: Time | None) -> Fraction | float:
    return math.inf if value is None else Fraction(value)


class EventGraph(Model):
    """Named transitions, joined by places that hold tokens for a time.

    A place is given as a Place, a tuple (from, to, tokens, time), or a mapping with those keys.
    `places` may also be a DataFrame. Times are exact: the float 0.1 is a tenth, and 1 / 3 a third.

    Times may be timedeltas, or texts such as "25 min". All times then come back as timedeltas, and
    `unit` says what plain numbers mean beside them.

    >>> cell = EventGraph([("start", "end", 0, 3), ("end", "start", 1)])
    >>> cell.add_place("end", "start", tokens=2, time=4, name="pallets")
    >>> cell.cycle_time()
    Fraction(7, 2)
    >>> [place.name for place in cell.analyze().critical_places]
    [None, 'pallets']
    """

    def cycle_time(self) -> Fraction | None:
        """The time between firings in the long run, or with weights between iterations.

        It is None if there is no circuit. A graph that comes to a halt raises DeadlockError.
        With maximum times it is the least of the `periods`, and one that cannot run raises ModelError.
        If the times have units, it is a timedelta, and `1 / throughput()` is its exact value in `unit`.
        """
        time: Fraction | None = _exact(self._native.pace()[0])
        return time

    def throughput(self) -> Fraction | float:
        """The inverse of the cycle time, or `inf` if nothing bounds it."""
        return _rate(self._native.pace()[1])

    def analyze(self) -> Analysis:
        """The cycle time, the bottleneck, and the pace of each component."""
        time, rate, circuit, on_circuit, components, firings = self._native.analyze()
        all_transitions, on_any, is_complete = self._native.critical_graph()
        places, rooms, maxima = map(self._places, on_circuit)
        all_places, all_rooms, all_maxima = map(self._places, on_any)
        analysis = Analysis(
            _exact(time),
            _rate(rate),
            circuit,
            places,
            [
                Component(names, _exact(time), _rate(rate), _exact(own))
                for names, time, rate, own in components
            ],
            dict(zip(self.transitions, firings, strict=True)),
            CriticalGraph(all_transitions, all_places, is_complete, all_rooms, all_maxima),
            rooms,
            maxima,
        )
        analysis._worded(self._native.analysis_text())
        return analysis

    def gains(self) -> Gains:
        """What one more token or a shorter time would gain, for each place of the critical graph.

        >>> cell = EventGraph([("drill", "drill", 2, 12, "pallets"), ("drill", "drill", 1, 5)])
        >>> pallets = cell.gains().places[0]
        >>> print(pallets.cycle_time_with_token, pallets.cut, pallets.cycle_time_with_cut)
        5 2 5
        """
        singles, joint, text = self._native.gains()
        places = [
            Gain(self._place(index), counts_with, _exact(with_token), cut, _exact(with_cut))
            for (index, counts_with), with_token, cut, with_cut in singles
        ]
        together = None
        if joint is not None:
            changes = [
                Change(self._place(index), counts_with, tokens, cut)
                for (index, counts_with), tokens, cut in joint[0]
            ]
            together = JointGain(changes, _exact(joint[1]))
        gains = Gains(places, together)
        gains._worded(text)
        return gains

    def size(
        self,
        cycle_time: Number | None = None,
        *,
        throughput: SupportsFloat | str | None = None,
        vary: Varied | None = None,
        buffers: bool = False,
        time_limit: Number | None = None,
    ) -> Design:
        """The cheapest tokens, or with `buffers` the smallest capacities, that meet a target.

        The target is a `cycle_time`, or a `throughput` such as 0.2 or "12/h". Without one, it is
        the best cycle time that any design has. A target out of reach raises ModelError.

        `vary` is a place or a list of places, each a name, "a -> b", an index or a Place. By default
        it is those with a `cost`, or with `buffers` all between two different transitions. Tokens
        vary from 0 upwards, and cost 1 in a place that has no cost.

        The search can take long. At `time_limit`, in seconds or as a timedelta, at a Stopper, or at
        Ctrl-C, it gives its best design so far, not marked `optimal`, and a DioidWarning. If it has
        none yet, it raises StoppedError or KeyboardInterrupt.

        >>> cell = EventGraph([("drill", "drill", 1, 3)])
        >>> cell.add_place("drill", "drill", time=13, name="pallets", cost=40)
        >>> design = cell.size(5)
        >>> design.sizes, design.cost, design.cycle_time
        ({'pallets': 3}, 120, Fraction(13, 3))
        """
        asked = sizing.question(self, cycle_time, throughput, vary, buffers, time_limit)
        return sizing.size(self, asked)

    def trade_off(
        self,
        cycle_time: Number | None = None,
        *,
        throughput: SupportsFloat | str | None = None,
        vary: Varied | None = None,
        buffers: bool = False,
        time_limit: Number | None = None,
    ) -> TradeOff:
        """What each faster cycle time costs, up to the target. The arguments are those of `size`.

        A search that is cut short gives its designs so far, not marked `complete`.

        >>> cell = EventGraph([("drill", "drill", 1, 5), ("drill", "drill", 1, 12, "pallets")])
        >>> pandas.DataFrame(cell.trade_off(vary="pallets").rows())
           cost  cycle_time  optimal  lower_bound  pallets
        0     1          12     True            1        1
        1     2           6     True            2        2
        2     3           5     True            3        3
        """
        asked = sizing.question(self, cycle_time, throughput, vary, buffers, time_limit)
        return sizing.trade_off(self, asked)

    def periods(self) -> Periods:
        """All periods that keep the maximum times, and the circuits that set the two ends.

        >>> bath = EventGraph([Place("in", "out", 0, 3, max_time=5), Place("out", "in", 1, 1, max_time=2)])
        >>> print(bath.periods().least, bath.periods().greatest)
        4 7
        """
        (least, greatest), circuits, runs_for_ever, breaks_a_limit = self._native.periods()
        floor, ceiling = (None if own is None else self._circuit(*own) for own in circuits)
        return Periods(
            _exact(least), _exact(greatest), floor, ceiling, runs_for_ever, breaks_a_limit
        )

    def _circuit(
        self, period: Any, transitions: list[str], steps: list[tuple[int, str]]
    ) -> Circuit:
        places = [(self._place(index), counts_with) for index, counts_with in steps]
        return Circuit(_exact(period), transitions, places)

    def firings_possible(self) -> int | str:
        """How often every transition can fire before a maximum time must break.

        It may also be "unbounded", "any finite number", or past a limit "at least" a number.
        """
        return self._native.firings_possible()

    def margin(self, period: Number) -> Time:
        """How much longer this period is than the least. ModelError says why one is impossible."""
        return self._native.margin(period)

    def timetable(self, period: Number | None = None) -> Timetable:
        """The earliest dates from 0 on that repeat with the period, by default the cycle time."""
        (own, dates, first), names = self._native.timetable(period), self.transitions
        return Timetable(
            own, dict(zip(names, dates, strict=True)), dict(zip(names, first, strict=True))
        )

    def check_timetable(self, period: Number, dates: Dates) -> list[Buffer]:
        """For each place, what is left if these dates of the first period are repeated for ever.

        >>> shuttle = EventGraph([("east", "west", 0, 25), ("west", "east", 1, 25)])
        >>> [buffer.time for buffer in shuttle.check_timetable(60, {"east": 0, "west": 28})]
        [3, 7]
        """
        buffers = zip(
            self.places, self._native.check_timetable(period, _by_name(dates)), strict=True
        )
        return [
            Buffer(place, time, to_max_time, room, is_broken)
            for place, (time, (to_max_time, room), is_broken) in buffers
        ]

    def spread_delay(
        self, period: Number, dates: Dates, delays: Dates, periods: int = 10
    ) -> Lateness:
        """Runs to a timetable, with these delays of the first firings of some transitions.

        If the delay never dies out, the run ends after so many `periods`.

        >>> shuttle = EventGraph([("east", "west", 0, 25), ("west", "east", 1, 25)])
        >>> late = shuttle.spread_delay(60, {"east": 0, "west": 28}, {"east": 12})
        >>> [firing.delay for firing in late.firings], late.dies_out
        ([12, 9, 2], True)
        """
        late, dies_out = self._native.spread_delay(
            period, _by_name(dates), _by_name(delays), periods
        )
        firings = [LateFiring(name, number + 1, *times) for name, number, *times in late]
        return Lateness(firings, dies_out)

    def max_time_slack(self) -> list[Time | None]:
        """For each place that has a `max_time`, how far it may shrink before no period is left."""
        return self._native.max_time_slack()

    def slack(self) -> list[Time | float]:
        """For each place, how much its time may grow before the cycle time does, or `inf`."""
        return [math.inf if slack is None else slack for slack in self._native.slack()]

    def token_bounds(self) -> list[int | float]:
        """For each place, the most tokens that it can hold, or `inf`."""
        return [math.inf if most is None else most for most in self._native.token_bounds()]

    def simulate(self, firings: int | None = None, *, inputs: Dates | None = None) -> Firings:
        """The earliest dates of so many firings: by default 10, or all that `inputs` bring about.

        `inputs` has dates by transition, or is the dates of the only input. Without dates, an
        input is always there.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> press.simulate(inputs=[0, 1, 20])["out"]
        [4, 9, 24]
        """
        if isinstance(firings, Iterable):
            raise TypeError("the first argument is a number of firings; give dates as inputs=...")
        given = [] if inputs is None else _by_name(inputs)
        return Firings(self, self._native.simulate(given, firings, self._is_matrix))

    def just_in_time(
        self, due: Dates, *, not_before: Number | None = None, past: Dates | None = None
    ) -> Firings:
        """The latest dates that meet due dates, given by transition or for the only output.

        `past` has all firings so far of some transitions, or of the only input. They stay, and no
        new one comes before the last of them, nor before `not_before`. A due date that can then no
        longer be met is relaxed, with a DioidWarning.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> press.just_in_time([20, 21])["part"]
        [12, 17]
        >>> press.just_in_time([20, 21], past=[3], not_before=10)["part"]
        [3, 17]
        """
        done = [] if past is None else _by_name(past)
        return Firings(self, self._native.just_in_time(_by_name(due), done, not_before))

    def matrices(self, *, own_time: bool | None = None) -> tuple[Matrix, Matrix, Matrix]:
        """A, B and C of x = Ax ⊕ Bu, y = Cx. `own_time` is as in `transfer`."""
        a, b, c = self._native.matrices(own_time)
        return a, b, c

    @overload
    def transfer(
        self, source: None = None, target: None = None, *, own_time: bool | None = None
    ) -> Matrix: ...
    @overload
    def transfer(
        self, source: Name, target: Name, *, own_time: bool | None = None
    ) -> Series | Any: ...
    def transfer(
        self,
        source: Name | None = None,
        target: Name | None = None,
        *,
        own_time: bool | None = None,
    ) -> Matrix | Series | VariantSeries:
        """The series from one transition to another.

        Without names it is CA*B, with a row for each output and a column for each input.

        With `own_time=True`, its times are those of the graph. Otherwise they are whole numbers of
        `time_unit`, and unless that is 1 or `own_time` is False, a DioidWarning says so.

        >>> print(EventGraph([("in", "out", 0, 2.5)]).transfer("in", "out", own_time=True))
        g0.d2.5
        """
        if source is not None and target is not None:
            return self._native.transfer((name_of(source), name_of(target)), own_time)
        if source is not None or target is not None:
            raise TypeError("name both transitions, or neither")
        return self._native.transfer(None, own_time)

    def feedback(
        self,
        reference: str | Matrix | Series | VariantSeries | None = None,
        *,
        own_time: bool | None = None,
    ) -> ClosedLoop:
        """The feedback that holds the inputs back the longest, and keeps the transfer H.

        A reference allows a slower transfer. As text it may use H, as in "[g1.d9]*.H". `own_time`
        is as in `transfer`, for the reference too. One that has a unit implies it.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> closed = press.feedback()
        >>> print(closed.feedback[0, 0])
        (g1.d1).[g1.d5]*
        >>> closed.graph.transfer() == press.transfer()
        True
        """
        parts, graph = _native.controller(
            self._native, "output-feedback", reference, None, own_time, True
        )
        return ClosedLoop(parts[1], None if graph is None else self._of(graph))

    def controller(
        self,
        law: str,
        reference: str | Element | None = None,
        *,
        disturbed: Names | None = None,
        own_time: bool | None = None,
        graph: bool = True,
    ) -> Controller:
        """The controller of this law that holds the inputs back the longest, and the graph with it.

        The laws are "precompensator", "output-feedback", "precompensated-feedback",
        "state-feedback", "observer" and "observer-based". The last two take the transitions that
        are `disturbed`, by default all but the outputs. `graph=False` gives only the series, which
        for a large plant is much quicker. The other arguments are those of `feedback`.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> found = press.controller("precompensator", "[g1.d8]*.H")
        >>> print(found.precompensator[0, 0])
        (g0.d0).[g1.d8]*
        >>> found.graph.simulate(3)["part"]
        [0, 8, 16]
        """
        r = None
        if disturbed is not None:
            numbers = self._native.numbers_of(names_of(disturbed))
            r = _native.disturbances(self._native.counts()[0], numbers)
        parts, closed = _native.controller(self._native, law, reference, r, own_time, graph)
        return Controller(*parts, None if closed is None else self._of(closed))

    def close_loop(
        self,
        feedback: str | Element | None = None,
        *,
        precompensator: str | Element | None = None,
        state_feedback: str | Element | None = None,
        observer: str | Element | None = None,
        reference: str | Element | None = None,
        own_time: bool | None = None,
    ) -> Controller:
        """The graph with causal series of your own, which are the parts of a Controller.

        A term that would bring it to a halt is dropped, with a DioidWarning. With a `reference`,
        it raises ModelError if the transfer is slower than that.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> press.close_loop("g2.d0").graph.simulate(4)["part"]
        [0, 0, 4, 9]
        """
        own = precompensator, feedback, state_feedback, observer
        parts, graph = _native.controller(self._native, own, reference, None, own_time, True)
        return Controller(*parts, None if graph is None else self._of(graph))
