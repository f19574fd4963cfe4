"""Timed event graphs, and the answers about them."""

from .answers import Analysis, ClosedLoop, Component, CriticalGraph, Firings, Timetable
from .graph import EventGraph
from .place import Phases, Place

__all__ = [
    "Analysis",
    "ClosedLoop",
    "Component",
    "CriticalGraph",
    "EventGraph",
    "Firings",
    "Phases",
    "Place",
    "Timetable",
]
