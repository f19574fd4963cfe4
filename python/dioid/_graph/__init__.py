"""Timed event graphs, and the answers about them."""

from .answers import (
    Analysis,
    Buffer,
    Change,
    Circuit,
    ClosedLoop,
    Component,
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
from .graph import EventGraph
from .place import Phases, Place

__all__ = [
    "Analysis",
    "Buffer",
    "Change",
    "Circuit",
    "ClosedLoop",
    "Component",
    "CriticalGraph",
    "EventGraph",
    "Firings",
    "Gain",
    "Gains",
    "JointGain",
    "LateFiring",
    "Lateness",
    "Periods",
    "Phases",
    "Place",
    "Timetable",
]
