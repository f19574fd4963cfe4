"""Timed event graphs."""

from __future__ import annotations

import copy
import math
import os
from collections.abc import Iterable, Mapping
from datetime import timedelta
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsFloat, overload

from .. import _native
from .._errors import ModelError, Path, reading, warn
from .._native import Element, Matrix, Series, VariantSeries
from .._tables import by_column, in_order, is_frame, labels_of, records, rows_of, with_header
from . import networks, sizing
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
from .place import Name, Number, Phased, Place, Time, entries_of, from_native, name_of
from .sizing import Design, TradeOff, Varied

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph, MultiDiGraph

Names = Name | Iterable[Name]
Dates = Mapping[Any, Iterable[Number] | Number] | Iterable[Number]

_MOST_SHOWN = 200


def _names(given: Names) -> list[str]:
    if isinstance(given, Mapping):
        raise TypeError("a list of names is needed here, and a mapping would give only its keys")
    return list(map(name_of, [given] if isinstance(given, str | int) else given))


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


class EventGraph:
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

    _is_matrix = False

    def __init__(
        self,
        places: Iterable[Any] = (),
        *,
        transitions: Names = (),
        inputs: Names | None = None,
        outputs: Names | None = None,
        unit: str | None = None,
    ) -> None:
        if isinstance(places, str | os.PathLike) or hasattr(places, "is_directed"):
            raise TypeError("EventGraph takes places; see also EventGraph.read and .from_networkx")
        self._fill(places, transitions, inputs, outputs, unit)
        warn(self._native.lookalikes())

    def _fill(
        self,
        places: Any,
        transitions: Names,
        inputs: Names | None = None,
        outputs: Names | None = None,
        unit: str | None = None,
    ) -> None:
        self._native = _native.Graph(unit)
        for name in _names(transitions):
            self.add_transition(name)
        if not is_frame(places):
            for place in records(places):
                self._native.add_place(entries_of(place))
        elif len(places) > 0:
            warn(self._native.add_table(with_header(places)), depth=2)
        if inputs is not None:
            self.inputs = inputs
        if outputs is not None:
            self.outputs = outputs

    def _restore(self, unlisted: Mapping[str, object] | None) -> None:
        """What a file has told that no place shows, such as how long the actors of SDF3 work."""
        if unlisted is not None:
            self._native.set_unlisted(unlisted)

    @classmethod
    def _of(cls, native: _native.Graph) -> EventGraph:
        graph = cls.__new__(cls)
        graph._native = native
        return graph

    @classmethod
    def read(
        cls,
        path: Path,
        *,
        format: str | None = None,
        encoding: str | None = None,
        buffer_sizes: bool = False,
    ) -> EventGraph:
        """The graph in a TOML, CSV, .xlsx, .teg, DIMACS, TimedPetriNetEditor or SDF3 file.

        The format and the encoding are detected. What is guessed or left out gives a DioidWarning.
        `buffer_sizes` applies the `bufferSize` of each channel of an SDF3 file.
        """
        with reading(path):
            native = _native.Graph.read(path, format, encoding, buffer_sizes)
        warn(native.notes())
        return cls._of(native)

    @classmethod
    def parse(
        cls,
        contents: str | bytes,
        *,
        format: str | None = None,
        encoding: str | None = None,
        buffer_sizes: bool = False,
    ) -> EventGraph:
        """Like `read`, from the contents of a file.

        >>> EventGraph.parse("from;to;tokens;time\\noven;oven;2;4,5").cycle_time()
        Fraction(9, 4)
        """
        if isinstance(contents, str):
            contents, encoding = contents.encode(), "utf-8"
        native = _native.Graph.parse(contents, format, encoding, buffer_sizes)
        warn(native.notes())
        return cls._of(native)

    @classmethod
    def from_times(cls, times: Iterable[Iterable[Number]]) -> EventGraph:
        """The graph of x(k+1) = A x(k), for a numeric (max,+) matrix A in which `-inf` is ε.

        Its transitions have the labels of a DataFrame, or else "0", "1", and so on. Its cycle time
        is the greatest eigenvalue. The dates of a graph never go back, so with negative entries
        only `dioid.orbit` follows the recurrence.

        >>> EventGraph.from_times([[1, 5], [2, -math.inf]]).cycle_time()
        Fraction(7, 2)
        """
        rows = list(map(in_order, in_order(rows_of(times))))
        if any(len(row) != len(rows) for row in rows):
            raise ModelError("the matrix must be square")
        names = labels_of(times, len(rows))
        graph = cls(transitions=names)
        graph._is_matrix = True
        for target, row in zip(names, rows, strict=True):
            for source, time in zip(names, row, strict=True):
                if time is not None and time != -math.inf:
                    graph.add_place(source, target, 1, time)
        return graph

    @classmethod
    def from_matrices(
        cls,
        a: Matrix,
        b: Matrix | None = None,
        c: Matrix | None = None,
        *,
        states: Names | None = None,
        inputs: Names | None = None,
        outputs: Names | None = None,
    ) -> EventGraph:
        """A graph with the transfer of x = Ax ⊕ Bu, y = Cx, for causal series.

        Unless they are named, its transitions are "x0", "x1", …, then "u0", … and "y0", …. An
        entry that repeats gets one more.

        >>> press = EventGraph.from_matrices(Matrix([["g1.d5"]]), Matrix([["d1"]]), Matrix([["d4"]]))
        >>> print(press.transfer("u0", "y0"))
        (g0.d5).[g1.d5]*
        """
        count = Matrix(a).shape[0]
        b = Matrix.epsilon(count, 0) if b is None else b
        c = Matrix.epsilon(0, count) if c is None else c
        names = [None if own is None else _names(own) for own in (states, inputs, outputs)]
        return cls._of(_native.graph_of_matrices((a, b, c), names))

    @classmethod
    def from_networkx(
        cls, graph: DiGraph[Any], *, tokens: str = "tokens", time: str = "time"
    ) -> EventGraph:
        """A transition for each node, and a place for each edge of a DiGraph or MultiDiGraph.

        The two keywords name the attributes of an edge. `name`, `produce`, `consume`, `capacity`,
        `max_time` and `cost` are read too, and any other attribute gives a DioidWarning. The time of
        a node is added to the times of each edge that leaves it.
        """
        arguments = networks.arguments_of(graph, tokens, time)
        stated = {key: own for key, own in arguments.items() if own is not None}
        flaw = networks.drop_bad_costs(stated["places"])
        made = cls(stated.pop("places"), **stated)
        if flaw is not None:
            warn([f"a cost cannot be read, so the tokens cannot be sized: {flaw}"])
            made._native.set_unlisted({"durations": {}, "cost_flaw": (flaw, False)})
        return made

    def to_networkx(self) -> MultiDiGraph[str]:
        """A MultiDiGraph with an edge for each place, which `from_networkx` reads back exactly.

        It does so from GraphML too, in which fractions, timedeltas and lists are texts.
        networkx lists edges by their first node, so the places may come back in another order.

        >>> list(EventGraph([("a", "b", 1, 4)]).to_networkx().edges(data=True))
        [('a', 'b', {'tokens': 1, 'time': 4})]
        """
        return networks.network_of(self.transitions, self.places, self._settings())

    def add_transition(self, name: Name) -> None:
        """Adds a transition, unless it is there. A place adds its own two."""
        self._native.add_transition(name_of(name))

    def add_place(
        self,
        source: Name,
        target: Name,
        tokens: int = 0,
        time: Phased = 0,
        name: str | None = None,
        produce: Phased = 1,
        consume: Phased = 1,
        *,
        capacity: int | None = None,
        max_time: Number | None = None,
        cost: SupportsFloat | str | None = None,
    ) -> None:
        """Adds a place. A firing of `source` gives it `produce` tokens; `target` takes `consume`.

        The time and the weights may be lists, with a value for each firing in turn, or Phases.
        It holds at most `capacity` tokens: `source` waits for room, which `target` frees.
        No token but those of the start may stay for longer than `max_time`.
        With a `cost` for each token, `size` chooses how many it has.
        """
        entries = entries_of((source, target, tokens, time, name, produce, consume))
        self._native.add_place(entries | {"capacity": capacity, "max_time": max_time, "cost": cost})

    def _index(self, place: str | int) -> int:
        found = [
            index for index, own in enumerate(self._native.place_names()) if place in (index, own)
        ]
        if len(found) != 1:
            raise ModelError(f"{len(found) or 'no'} places have the name or the index {place!r}")
        return found[0]

    def set_place(self, place: str | int, **changes: Any) -> None:
        """Gives one place, named or by its index from 0, other fields. All transitions stay."""
        index = self._index(place)
        self._native.set_place(index, entries_of(self._place(index)._replace(**changes)))

    def replace(self, place: str | int, **changes: Any) -> EventGraph:
        """A copy in which one place, given by its name or its index from 0, has other fields.

        >>> cell = EventGraph([("start", "end", 0, 6), ("end", "start", 2, 1, "pallets")])
        >>> cell.replace("pallets", tokens=3).cycle_time()
        Fraction(7, 3)
        """
        old, twin = self._place(self._index(place)), self.copy()
        twin.set_place(place, **changes)
        if changes.keys() & {"source", "target"}:
            places = twin.places
            left = {old.source, old.target} - {end for own in places for end in own[:2]}
            transitions = [name for name in self.transitions if name not in left]
            twin._fill(places, transitions, **self._settings())
            twin._restore(self._native.unlisted())
        return twin

    @property
    def transitions(self) -> list[str]:
        """Their names, in the order of the rows of the matrices."""
        return self._native.transitions()

    @property
    def places(self) -> list[Place]:
        """Copies of the places, in the order in which they were added."""
        return [self._place(index) for index in range(self._native.counts()[1])]

    def _place(self, index: int) -> Place:
        fields = self._native.place(index)
        source, target, tokens, time, name, produce, consume, capacity, max_time, cost = fields
        return Place(
            source,
            target,
            tokens,
            from_native(time),
            name,
            from_native(produce),
            from_native(consume),
            capacity=capacity,
            max_time=max_time,
            cost=cost,
        )

    def _places(self, indices: list[int]) -> list[Place]:
        return list(map(self._place, indices))

    @property
    def inputs(self) -> list[str]:
        """Those that were set, or else the transitions with no place before them."""
        return self._native.ends(False)[0]

    @inputs.setter
    def inputs(self, names: Names) -> None:
        self._native.set_ends(False, _names(names))

    @property
    def outputs(self) -> list[str]:
        """Those that were set, or else the transitions with no place after them."""
        return self._native.ends(True)[0]

    @outputs.setter
    def outputs(self, names: Names) -> None:
        self._native.set_ends(True, _names(names))

    def _stated_ends(self) -> dict[str, list[str]]:
        sides = {"inputs": self._native.ends(False), "outputs": self._native.ends(True)}
        return {side: names for side, (names, is_stated) in sides.items() if is_stated}

    def _settings(self) -> dict[str, Any]:
        """What the model states beside its transitions and places."""
        return {**self._stated_ends(), **({"unit": self.unit} if self.unit else {})}

    @property
    def unit(self) -> str | None:
        """What throughputs are per, such as "min", if its times have units."""
        return self._native.unit()

    @property
    def is_weighted(self) -> bool:
        """Whether any place has a weight other than 1, or phases."""
        return self._native.is_weighted()

    @property
    def time_unit(self) -> Time:
        """What δ¹ stands for in its series without `own_time`: 1/10 if its times have one decimal."""
        return self._native.time_unit()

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
    def transfer(self, source: Name, target: Name, *, own_time: bool | None = None) -> Series | Any: ...
    def transfer(
        self, source: Name | None = None, target: Name | None = None, *, own_time: bool | None = None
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
        parts, graph = _native.controller(self._native, "output-feedback", reference, None, own_time)
        return ClosedLoop(parts[1], None if graph is None else self._of(graph))

    def controller(
        self,
        law: str,
        reference: str | Element | None = None,
        *,
        disturbed: Names | None = None,
        own_time: bool | None = None,
    ) -> Controller:
        """The controller of this law that holds the inputs back the longest, and the graph with it.

        The laws are "precompensator", "output-feedback", "precompensated-feedback",
        "state-feedback", "observer" and "observer-based". The last two take the transitions that
        are `disturbed`, by default all. The other arguments are those of `feedback`.

        >>> press = EventGraph([("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)])
        >>> found = press.controller("precompensator", "[g1.d8]*.H")
        >>> print(found.precompensator[0, 0])
        (g0.d0).[g1.d8]*
        >>> found.graph.simulate(3)["part"]
        [0, 8, 16]
        """
        r = None
        if disturbed is not None:
            numbers = self._native.numbers_of(_names(disturbed))
            r = _native.disturbances(self._native.counts()[0], numbers)
        parts, graph = _native.controller(self._native, law, reference, r, own_time)
        return Controller(*parts, None if graph is None else self._of(graph))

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
        parts, graph = _native.controller(self._native, own, reference, None, own_time)
        return Controller(*parts, None if graph is None else self._of(graph))

    def to_toml(self) -> str:
        """The text of a file that reads back as this graph."""
        return self._native.to_toml()

    def to_svg(self) -> str:
        """A picture of the net with its critical circuit, for up to 1,000 places."""
        return self._native.to_svg()

    def to_dot(self) -> str:
        """The net in the language of Graphviz, at any size."""
        return self._native.to_dot()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the net on Matplotlib axes, and returns them."""
        from .._plot import net

        return net(self.to_svg(), ax)

    def copy(self) -> EventGraph:
        """A graph that can change without this one."""
        return copy.copy(self)

    def __copy__(self) -> EventGraph:
        twin = type(self).__new__(type(self))
        vars(twin).update(vars(self), _native=self._native.copy())
        return twin

    def _arguments(self) -> dict[str, Any]:
        return {
            "transitions": self.transitions,
            "places": [own if vars(own) else tuple(own) for own in self.places],
            **self._settings(),
        }

    def __getstate__(self) -> dict[str, Any]:
        state, unlisted = {**vars(self), "_native": self._arguments()}, self._native.unlisted()
        return state if unlisted is None else {**state, "_unlisted": unlisted}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._fill(**state["_native"])
        self._restore(vars(self).pop("_unlisted", None))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EventGraph):
            return NotImplemented
        return self._arguments() == other._arguments()

    def __repr__(self) -> str:
        return "<EventGraph of {} transitions and {} places>".format(*self._native.counts())

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg() if 0 < max(self._native.counts()) <= _MOST_SHOWN else None
        except ModelError:
            # A graph in the making may have weights that do not balance yet.
            return None
