"""Timed event graphs, and the answers about them."""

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
from .graph import EventGraph
from .place import Phases, Place
from .sizing import Design, TradeOff

__all__ = [
    "Analysis",
    "Buffer",
    "Change",
    "Circuit",
    "ClosedLoop",
    "Component",
    "Controller",
    "CriticalGraph",
    "Design",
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
    "TradeOff",
]
