"""What the questions about a graph give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from .._native import Matrix
from .place import Place, Time

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .graph import EventGraph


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
    """False if an iteration has too many firings to find more than one such circuit."""
    capacities: Sequence[Place] = ()
    """The places whose capacity is on such a circuit."""


@dataclass(frozen=True)
class Analysis:
    """How fast a graph can run, and what holds it back."""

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
