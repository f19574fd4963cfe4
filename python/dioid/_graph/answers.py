"""What the questions about a graph give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from .._native import Matrix
from .place import Place, Time

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .graph import EventGraph


class _Worded:
    """An answer that prints as the command does."""

    def _worded(self, text: str) -> None:
        # It is no field, so that a changed copy does not keep words that are no longer true.
        vars(self)["_text"] = text

    def __str__(self) -> str:
        text: str | None = vars(self).get("_text")
        return repr(self) if text is None else text


@dataclass(frozen=True)
class Component:
    """Transitions that all lead to one another, and so keep one pace."""

    transitions: list[str]
    cycle_time: Fraction
    """That of the slowest component upstream, or its own."""
    throughput: Fraction | float
    own_cycle_time: Fraction
    """What it would be if the component never lacked input."""


@dataclass(frozen=True)
class CriticalGraph:
    """All circuits that set the cycle time. The graph gets faster only if each of them does."""

    transitions: list[str]
    places: list[Place]
    is_complete: bool
    """False if only one such circuit could be found, as when an iteration has too many firings."""
    capacities: Sequence[Place] = ()
    """The places whose capacity is on such a circuit."""
    maxima: Sequence[Place] = ()
    """The places whose maximum time is."""


@dataclass(frozen=True)
class Analysis(_Worded):
    """How fast a graph can run, and what holds it back. It prints as `dioid analyze` does."""

    cycle_time: Fraction | None
    throughput: Fraction | float
    critical_circuit: list[str]
    """The transitions of the bottleneck, in the direction of the places."""
    critical_places: list[Place]
    components: list[Component]
    """Those that have a circuit, upstream ones first."""
    firings_per_iteration: dict[str, int]
    critical_graph: CriticalGraph | None = None
    """None only in an analysis that was stored without one."""
    critical_capacities: Sequence[Place] = ()
    """The places that the critical circuit passes backwards, since it waits for room in them."""
    critical_maxima: Sequence[Place] = ()
    """Those that it passes backwards for their maximum time."""


class Gain(NamedTuple):
    """What a change in one place of the critical graph would gain, with all others as they are."""

    place: Place
    counts_with: str
    """What the critical circuits pass: its "minimum" time, its "maximum" or its "capacity"."""
    cycle_time_with_token: Fraction | None
    """With one more token, or for a "capacity" with room for one more. None if that cannot run."""
    cut: Time
    """How far its time can be cut, or its "maximum" raised, before another circuit takes over."""
    cycle_time_with_cut: Fraction


class Change(NamedTuple):
    """What is done to one place, together with others."""

    place: Place
    counts_with: str
    tokens: int
    """The tokens that are added, or for a "capacity" how much that grows."""
    cut: Time
    """What is taken off its time, or for a "maximum" how much that grows."""


@dataclass(frozen=True)
class JointGain:
    """Changes that make a graph faster only if all are made."""

    changes: list[Change]
    cycle_time: Fraction


@dataclass(frozen=True)
class Gains(_Worded):
    """What would make a graph faster. It prints as the table of `dioid analyze --gains`."""

    places: list[Gain]
    together: JointGain | None
    """If one more token helps nowhere: some tokens, or else some cuts, that help together."""


@dataclass(frozen=True)
class Circuit:
    """A circuit that bounds the period."""

    period: Fraction | None
    """The bound, or None if the circuit allows no period at all."""
    transitions: list[str]
    places: list[tuple[Place, str]]
    """Each with what it counts with: its "minimum", its "maximum" or its "capacity"."""


@dataclass(frozen=True)
class Periods:
    """All periods at which the whole graph can run: those from the least to the greatest."""

    least: Fraction | None
    """None if there is no common period."""
    greatest: Fraction | None
    """None if no period is too long, or there is no common one."""
    least_circuit: Circuit | None
    greatest_circuit: Circuit | None
    """With no common period, the two circuits are in conflict."""
    runs_for_ever: bool
    """It may do so with no common period, its components at different paces."""
    breaks_a_limit: bool
    """If both are False, any finite number of firings is possible."""


class Buffer(NamedTuple):
    """The times that a timetable has to spare in one place. A negative one is broken."""

    place: Place
    time: Time
    """How much longer a token stays than it must."""
    to_max_time: Time | None
    """How much longer it could stay."""
    room: Time | None
    """For how long there has been room when a token comes."""
    is_broken: bool


class LateFiring(NamedTuple):
    """A firing that comes after its date in the timetable."""

    transition: str
    firing: int
    """Its number from 1, as in the rows of Firings."""
    planned: Time
    date: Time
    delay: Time


@dataclass(frozen=True)
class Lateness:
    """What a delay does to a run by a timetable."""

    firings: list[LateFiring]
    """In the order in which they happen."""
    dies_out: bool
    """Whether all later firings are on time."""


@dataclass(frozen=True)
class Timetable:
    """The dates of one iteration, which can be repeated for ever with the period."""

    period: Time
    dates: dict[str, list[Time]]
    first_firings: dict[str, int]
    """The number from 0 of the firing that has the first date. Only opening phases raise it."""


@dataclass(frozen=True)
class ClosedLoop:
    """A plant's feedback, with a row for each input and a column for each output."""

    feedback: Matrix
    graph: EventGraph | None
    """The plant with its controller as places and transitions. A weighted plant has None."""


@dataclass(frozen=True)
class Controller:
    """The series of u = P(v ⊕ Fy ⊕ Kx), and the plant with them. A part that it lacks is None."""

    precompensator: Matrix | None
    """P, from the requests v to the inputs u."""
    feedback: Matrix | None
    """F, from the outputs to the requests."""
    state_feedback: Matrix | None
    """K, from all transitions to the requests. With an observer, it reads their estimates."""
    observer: Matrix | None
    """L, from the outputs to the estimates."""
    graph: EventGraph | None
    """The plant with its controller as places and transitions. A weighted plant has None."""


class Firings(dict[str, list[Time]]):
    """For each transition, the dates of its firings."""

    def __init__(self, graph: EventGraph, dates: list[list[Time]]) -> None:
        super().__init__(zip(graph.transitions, dates, strict=True))
        self._graph = graph

    def __missing__(self, name: object) -> list[Time]:
        if isinstance(name, int):
            return self[str(name)]
        raise KeyError(name)

    def rows(self) -> list[dict[str, Any]]:
        """A row for each firing, numbered from 1, for `pandas.DataFrame`."""
        return self._graph._native.rows(list(self.items()))

    def to_xlsx(self) -> bytes:
        """The same rows as a workbook with typed cells, for `Path(name).write_bytes`."""
        return self._graph._native.workbook(list(self.items()))

    def to_svg(self) -> str:
        """The Gantt chart."""
        return self._graph._native.chart(list(self.items()))

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws a mark for each firing on Matplotlib axes, and returns them."""
        from .._plot import firings

        return firings(self, ax, **style)
