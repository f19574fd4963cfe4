"""What an event graph holds, and how it is made, changed, stored and drawn."""

from __future__ import annotations

import copy
import math
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsFloat

from .. import _native
from .._errors import ModelError, Path, reading, warn
from .._native import Matrix, NumericMatrix
from .._tables import in_order, is_frame, labels_of, records, rows_of, with_header
from . import networks
from .place import Name, Number, Phased, Place, Time, entries_of, from_native, name_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from networkx import DiGraph, MultiDiGraph
    from typing_extensions import Self

Names = Name | Iterable[Name]

_MOST_SHOWN = 200


def names_of(given: Names) -> list[str]:
    if isinstance(given, Mapping):
        raise TypeError("a list of names is needed here, and a mapping would give only its keys")
    return list(map(name_of, [given] if isinstance(given, str | int) else given))


class Model:
    """The half of EventGraph that asks it nothing."""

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
        for name in names_of(transitions):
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
    def _of(cls, native: _native.Graph) -> Self:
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
    ) -> Self:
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
    ) -> Self:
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
    def from_times(cls, times: Any) -> Self:
        """The graph of x(k+1) = A x(k), for a numeric (max,+) matrix A in which `-inf` is ε.

        Its transitions have the labels of a DataFrame, or else "0", "1", and so on. Its cycle time
        is the greatest eigenvalue. The dates of a graph never go back, so with negative entries
        only `dioid.orbit` follows the recurrence.

        >>> EventGraph.from_times([[1, 5], [2, -math.inf]]).cycle_time()
        Fraction(7, 2)
        """
        if (
            isinstance(times, NumericMatrix | Mapping)
            or hasattr(times, "tocoo")
            or hasattr(times, "is_directed")
        ):
            sparse = NumericMatrix(times)
            size, is_square, entries = sparse.shape[0], len({*sparse.shape}) == 1, sparse.entries()
        else:
            rows = list(map(in_order, in_order(rows_of(times))))
            size, is_square = len(rows), all(len(row) == len(rows) for row in rows)
            entries = [(i, j, time) for i, row in enumerate(rows) for j, time in enumerate(row)]
        if not is_square:
            raise ModelError("the matrix must be square")
        names = (
            list(map(name_of, times)) if hasattr(times, "is_directed") else labels_of(times, size)
        )
        graph = cls(transitions=names)
        graph._is_matrix = True
        for target, source, time in entries:
            if time is not None and time != -math.inf:
                graph.add_place(names[source], names[target], 1, time)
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
    ) -> Self:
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
        names = [None if own is None else names_of(own) for own in (states, inputs, outputs)]
        return cls._of(_native.graph_of_matrices((a, b, c), names))

    @classmethod
    def from_networkx(
        cls, graph: DiGraph[Any], *, tokens: str = "tokens", time: str = "time"
    ) -> Self:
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

    def replace(self, place: str | int, **changes: Any) -> Self:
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
        self._native.set_ends(False, names_of(names))

    @property
    def outputs(self) -> list[str]:
        """Those that were set, or else the transitions with no place after them."""
        return self._native.ends(True)[0]

    @outputs.setter
    def outputs(self, names: Names) -> None:
        self._native.set_ends(True, names_of(names))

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

    def copy(self) -> Self:
        """A graph that can change without this one."""
        return copy.copy(self)

    def __copy__(self) -> Self:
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
        if not isinstance(other, Model):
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
