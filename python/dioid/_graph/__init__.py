"""Timed event graphs, and the answers about them."""

from .answers import (
    Analysis,
    Buffer,
    Circuit,
    ClosedLoop,
    Component,
    CriticalGraph,
    Firings,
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
    "Circuit",
    "ClosedLoop",
    "Component",
    "CriticalGraph",
    "EventGraph",
    "Firings",
    "LateFiring",
    "Lateness",
    "Periods",
    "Phases",
    "Place",
    "Timetable",
]
