"""Plants, and their schedules."""

from .plant import Plant
from .schedule import Schedule

__all__ = ["Plant", "Schedule"]
