"""Exact algebra for timed event graphs: series, throughput, controllers and schedules.

>>> press = EventGraph([("part", "start"), ("start", "end", 0, 4), ("end", "start", 2, 1)])
>>> press.cycle_time()
Fraction(5, 2)
>>> press.transfer("part", "end")
Series('(g0.d4).[g2.d5]*')

`e` is the identity, `eps` is ε, which is neutral for the sum, and `top` is ⊤.
"""

import sys as _sys

from . import _graph, _native, _plant
from ._control import Plan, Problem, Subsystem, controller
from ._errors import (
    DeadlockError,
    DioidError,
    DioidWarning,
    EntryError,
    FileError,
    InfeasibleError,
    LimitError,
    MissingFileError,
    ModelError,
    ParseError,
    RangeError,
    StoppedError,
    UndefinedError,
)
from ._graph import (
    Analysis,
    Buffer,
    Change,
    Circuit,
    ClosedLoop,
    Component,
    Controller,
    CriticalGraph,
    Design,
    EventGraph,
    Firings,
    Gain,
    Gains,
    JointGain,
    LateFiring,
    Lateness,
    Periods,
    Phases,
    Place,
    Timetable,
    TradeOff,
)
from ._native import (
    Element,
    Matrix,
    NumericMatrix,
    Series,
    Stopper,
    VariantSeries,
    corner_limit,
    coupling_time,
    cycle_times,
    eigenvalue,
    evaluate,
    feedback,
    gd,
    greatest_solution,
    hadamard_dualres,
    hadamard_prod,
    hadamard_res,
    observer,
    orbit,
    set_corner_limit,
    set_threads,
    threads,
)
from ._numeric import Eigen, eigen, least_circuit, least_circuit_mean
from ._plant import Plant, Schedule

# Stored pickles look for their classes in these modules.
_sys.modules.update({"dioid._answers": _graph, "dioid._place": _graph, "dioid._schedule": _plant})

__version__: str = _native.VERSION

e = Series("e")
eps = Series("eps")
top = Series("T")

__all__ = [
    "Analysis",
    "Buffer",
    "Change",
    "Circuit",
    "ClosedLoop",
    "Component",
    "Controller",
    "CriticalGraph",
    "DeadlockError",
    "Design",
    "DioidError",
    "DioidWarning",
    "Eigen",
    "Element",
    "EntryError",
    "EventGraph",
    "FileError",
    "Firings",
    "Gain",
    "Gains",
    "InfeasibleError",
    "JointGain",
    "LateFiring",
    "Lateness",
    "LimitError",
    "Matrix",
    "MissingFileError",
    "ModelError",
    "NumericMatrix",
    "ParseError",
    "Periods",
    "Phases",
    "Place",
    "Plan",
    "Plant",
    "Problem",
    "RangeError",
    "Schedule",
    "Series",
    "StoppedError",
    "Stopper",
    "Subsystem",
    "Timetable",
    "TradeOff",
    "UndefinedError",
    "VariantSeries",
    "controller",
    "corner_limit",
    "coupling_time",
    "cycle_times",
    "e",
    "eigen",
    "eigenvalue",
    "eps",
    "evaluate",
    "feedback",
    "gd",
    "greatest_solution",
    "hadamard_dualres",
    "hadamard_prod",
    "hadamard_res",
    "least_circuit",
    "least_circuit_mean",
    "observer",
    "orbit",
    "set_corner_limit",
    "set_threads",
    "threads",
    "top",
]
