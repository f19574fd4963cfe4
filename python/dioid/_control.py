"""Controllers for a plant that is given by its matrices, and schedules that are stated in series."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from . import _native
from ._errors import EntryError, ModelError
from ._graph import Controller, EventGraph
from ._graph.place import Number
from ._native import Element, Matrix, Series


def controller(
    a: Matrix,
    b: Matrix,
    c: Matrix,
    law: str,
    reference: str | Element | None = None,
    *,
    disturbed: Matrix | Iterable[int] | None = None,
    graph: bool = True,
) -> Controller:
    """`EventGraph.controller` for x = Ax ⊕ Bu ⊕ Rw, y = Cx.

    `disturbed` is R, or the numbers of the states at which disturbances enter: by default all.

    >>> a, b, c = Matrix([["g1.d5"]]), Matrix([["d1"]]), Matrix([["d4"]])
    >>> print(controller(a, b, c, "state-feedback").state_feedback)
    [0,0]=(g1.d4).[g1.d5]*
    """
    if disturbed is not None and not isinstance(disturbed, Matrix):
        count, states = Matrix(a).shape[0], list(disturbed)
        for state in states:
            if state not in range(count):
                raise EntryError(f"the states have the numbers 0 to {count - 1}, and not {state!r}")
        disturbed = _native.disturbances(count, states)
    parts, closed = _native.controller((a, b, c), law, reference, disturbed, None, graph)
    return Controller(*parts, None if closed is None else EventGraph._of(closed))


class Subsystem(NamedTuple):
    """A user of the resource. Its input takes one unit, and its output gives that unit back."""

    name: str
    transfer: Series | str
    reference: Series | str
    """The dates by which its outputs are due."""


class Plan(NamedTuple):
    """What one subsystem is to do."""

    input: Series
    output: Series
    reference: Series
    """The one that it meets."""
    relaxed: bool
    """Whether that is later than the one asked for."""


@dataclass
class Problem:
    """Subsystems that share one resource, all stated as series. The first has the highest priority.

    The resource γⁿδᵗ is n units that each recover for a time t after use.

    >>> due = Series.from_dates([10])
    >>> problem = Problem("g1.d1", [("urgent", "d4", due), ("other", "d2", due)])
    >>> [plan.input.date_of(0) for plan in problem.solve()]
    [6, 3]
    """

    resource: Series | str
    subsystems: list[Subsystem | tuple[str, Series | str, Series | str]] = field(
        default_factory=list
    )
    iteration_limit: int | None = None

    def solve(self) -> list[Plan]:
        """The latest inputs that meet the references, a plan for each subsystem."""
        return self._plans(None)

    def update(self, previous: Iterable[Plan], time: Number) -> list[Plan]:
        """New plans for the present references, when the previous ones have run until this time.

        What has fired stays, and a reference that can no longer be met is relaxed.
        """
        inputs = [plan.input for plan in previous]
        if len(inputs) != len(self.subsystems):
            counts = f"{len(inputs)} previous plans for {len(self.subsystems)} subsystems"
            raise ModelError(f"there are {counts}; give one for each, in their order")
        return self._plans((inputs, time))

    def _plans(self, update: tuple[list[Series], Number] | None) -> list[Plan]:
        subsystems = [(name, (transfer, due)) for name, transfer, due in self.subsystems]
        plans = _native.plans(self.resource, subsystems, self.iteration_limit, update)
        return [Plan(*plan) for plan in plans]
