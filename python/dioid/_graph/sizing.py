"""The cheapest tokens, or the smallest buffers, with which a graph is fast enough."""

from __future__ import annotations

import math
import operator
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from .. import _native
from .._errors import ModelError, warn
from .place import Number, Place, Time

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .graph import EventGraph

Varied = str | SupportsIndex | Place | Iterable[str | SupportsIndex | Place]
Plain = tuple[Time, Time, bool, Time | None, list[tuple[int, int]], bool]
"""The cost, the lower bound, the proof, the cycle time, the sizes, and whether of buffers."""

_FIGURES = ("cost", "cycle_time", "optimal", "lower_bound")


class _Source:
    """The graph as it was when it was sized. All designs of one search share it."""

    def __init__(self, graph: EventGraph) -> None:
        self.native = _native.Sizer(graph._native)
        self.kind = type(graph)

    @cached_property
    def keys(self) -> list[str | int]:
        labels = self.native.labels()
        counts = Counter(labels)
        return [label if counts[label] == 1 else index for index, label in enumerate(labels)]

    def __reduce__(self) -> tuple[type[_Source], tuple[EventGraph]]:
        return _Source, (self.kind._of(self.native.graph()),)


class Design:
    """A choice of tokens or capacities. `EventGraph.size` makes one. It prints as `dioid size` does.

    >>> line = EventGraph([("saw", "saw", 1, 2), ("saw", "drill", 0, 5), ("drill", "drill", 1, 1)])
    >>> design = line.size(buffers=True)
    >>> design.sizes, design.optimal
    ({'saw -> drill': 3}, True)
    >>> design.graph.places[1].capacity
    3
    """

    def __init__(self, source: _Source, plain: Plain) -> None:
        self._source, self._plain = source, plain

    @property
    def cost(self) -> int | Fraction:
        """That of all tokens in the places that vary, or the sum of their capacities."""
        return self._plain[0]

    @property
    def lower_bound(self) -> int | Fraction:
        """No design that meets the target costs less."""
        return self._plain[1]

    @property
    def optimal(self) -> bool:
        """Whether it is proved to be the cheapest. It is not if the search was cut short."""
        return self._plain[2]

    def _shown_time(self) -> Any:
        return None if self._plain[3] is None else self._source.native.shown(self._plain[3])

    @property
    def cycle_time(self) -> Fraction | None:
        """That of the sized graph, or None if it has no circuit. With units it is a timedelta."""
        time: Fraction | None = self._shown_time()
        return time if time is None or isinstance(time, timedelta) else Fraction(time)

    @property
    def throughput(self) -> Fraction | float:
        """The inverse of the cycle time, or `inf`. It is exact where a timedelta is rounded."""
        return 1 / Fraction(self._plain[3]) if self._plain[3] else math.inf

    @property
    def sizes(self) -> dict[str | int, int]:
        """The tokens or the capacity of each place that varies, in the order of the places.

        The key is its name, or without one "a -> b". If other places go by that too, it is its index.
        """
        keys = self._source.keys
        return {keys[index]: size for index, size in self._plain[4]}

    @cached_property
    def graph(self) -> EventGraph:
        """A copy of the graph with these sizes.

        In a graph from an SDF3 file each capacity is a place back, which holds the room until the
        actor ends.
        """
        return self._source.kind._of(self._source.native.with_design(self._plain))

    def __str__(self) -> str:
        return self._source.native.design_text(self._plain)

    def __repr__(self) -> str:
        proof = "" if self.optimal else ", not proved least"
        return f"<Design of cost {self.cost} and cycle time {self.cycle_time}{proof}>"


class TradeOff(Sequence[Design]):
    """A Design for each pair of cost and cycle time that no other beats in both, the cheapest first.

    `EventGraph.trade_off` makes one. It prints as `dioid size --trade-off` does.
    """

    def __init__(self, source: _Source, designs: list[Plain], complete: bool) -> None:
        self._source, self._plain, self._complete = source, designs, complete
        self._designs = [Design(source, plain) for plain in designs]

    @property
    def complete(self) -> bool:
        """False if the search was cut short. Faster designs are then lacking."""
        return self._complete

    @overload
    def __getitem__(self, index: int) -> Design: ...
    @overload
    def __getitem__(self, index: slice) -> list[Design]: ...
    def __getitem__(self, index: int | slice) -> Design | list[Design]:
        return self._designs[index]

    def __len__(self) -> int:
        return len(self._designs)

    def rows(self) -> list[dict[Any, Any]]:
        """A row for each design, with its figures and its `sizes`, for `pandas.DataFrame`.

        A place that has the name of a figure, such as "cost", goes by its index.
        """
        keys, rows = self._source.keys, []
        for design in self:
            figures = design.cost, design._shown_time(), design.optimal, design.lower_bound
            row: dict[Any, Any] = dict(zip(_FIGURES, figures, strict=True))
            for index, size in design._plain[4]:
                row[index if keys[index] in _FIGURES else keys[index]] = size
            rows.append(row)
        return rows

    def to_svg(self) -> str:
        """The staircase of the cycle time against the cost."""
        return self._source.native.chart(self._plain, self._complete)

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws that staircase on Matplotlib axes, and returns them."""
        from .._plot import trade_off

        points = [(cost, time or 0, optimal) for cost, _, optimal, time, *_ in self._plain]
        unit = self._source.native.unit()
        labels = (
            "total capacity" if self._plain[0][5] else "cost",
            f"cycle time ({unit})" if unit else "cycle time",
        )
        return trade_off(points, labels, ax, **style)

    def __str__(self) -> str:
        return self._source.native.trade_off_text(self._plain, self._complete)

    def __repr__(self) -> str:
        count = f"{len(self)} design{'' if len(self) == 1 else 's'}"
        return f"<TradeOff of {count}{'' if self.complete else ', not complete'}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()


def _indices(graph: EventGraph, wanted: list[Place]) -> list[int]:
    """Places that are alike in everything can be told apart only if all of them are wanted."""
    indices: defaultdict[Place, list[int]] = defaultdict(list)
    for index, place in enumerate(graph.places):
        indices[place].append(index)
    try:
        counts = Counter(wanted)
    except TypeError:
        raise TypeError("vary takes a Place as the graph gives it; use its `places`") from None
    found = []
    for place, count in counts.items():
        own = indices[place]
        if not own:
            raise ModelError(f"the graph has no {place!r}; give one of its `places`, or a name")
        if count < len(own):
            raise ModelError(f"{len(own)} places are {place!r}; give the index of the one to vary")
        # The library refuses a place that is listed twice.
        found += own + own[:1] * (count - len(own))
    return found


def _varied(graph: EventGraph, vary: Varied) -> list[str | int]:
    if isinstance(vary, Mapping | bytes):
        raise TypeError(f"vary takes a place or a list of places, not {type(vary).__name__}")
    is_one = isinstance(vary, str | Place) or not isinstance(vary, Iterable)
    given: Any = [vary] if is_one else vary
    keys: list[str | int] = []
    places = []
    for each in given:
        if isinstance(each, Place):
            places.append(each)
        elif isinstance(each, str):
            keys.append(each)
        elif isinstance(each, bool) or not isinstance(each, SupportsIndex):
            raise TypeError(f'a place to vary is a name, "a -> b", an index or a Place: {each!r}')
        elif not 0 <= (index := operator.index(each)) < graph._native.counts()[1]:
            raise ModelError(f"there is no place number {index}; they are counted from 0")
        else:
            keys.append(index)
    return [*keys, *_indices(graph, places)] if places else keys


def question(
    graph: EventGraph,
    cycle_time: Number | None,
    throughput: Number | None,
    vary: Varied | None,
    buffers: bool,
    time_limit: Number | None,
) -> dict[str, object]:
    return {
        "cycle_time": cycle_time,
        "throughput": throughput,
        "vary": None if vary is None else _varied(graph, vary),
        "buffers": bool(buffers),
        "time_limit": time_limit,
    }


def size(graph: EventGraph, asked: Mapping[str, object]) -> Design:
    source = _Source(graph)
    design = Design(source, source.native.size(asked))
    if not design.optimal:
        warn(["the search was cut short, so a cheaper design may exist"], depth=2)
    return design


def trade_off(graph: EventGraph, asked: Mapping[str, object]) -> TradeOff:
    source = _Source(graph)
    found = TradeOff(source, *source.native.trade_off(asked))
    if not found.complete:
        warn(["the search was cut short, so the trade-off lacks its faster designs"], depth=2)
    return found
