"""GraphML has only numbers and texts. So exact times and lists are written as text, and read back.

The attributes of a network stay exact. networkx refuses a type that is not in its table, which
has no way in, so ours are added to it.
"""

import ast
import json
from datetime import timedelta
from fractions import Fraction
from typing import Any

from .place import Phases


class _Names(list[str]):
    pass


class _Cycle(tuple[Any, ...]):
    __slots__ = ()

    def __str__(self) -> str:
        return json.dumps(self, default=str)


class _Phases(Phases):
    __slots__ = ()

    def __str__(self) -> str:
        return json.dumps(self._asdict(), default=str)


def writable(value: Any) -> Any:
    """An equal value, of a type that `allow_our_types` names."""
    if isinstance(value, Phases):
        return _Phases(*value)
    if isinstance(value, tuple):
        return _Cycle(value)
    return _Names(value) if isinstance(value, list) else value


def from_text(value: Any) -> Any:
    """The list or the phases that a text stands for. All else stays as it is."""
    if not isinstance(value, str) or not value.startswith(("[", "{")):
        return value
    try:
        return ast.literal_eval(value)
    except (SyntaxError, ValueError):
        return value


def allow_our_types() -> None:
    from networkx.readwrite import graphml

    writer: Any = graphml.GraphML
    theirs = writer.construct_types

    def with_ours(self: Any) -> None:
        theirs(self)
        for kind in (Fraction, timedelta, _Names, _Cycle, _Phases):
            self.xml_type.setdefault(kind, "string")

    if theirs.__module__ != __name__:
        writer.construct_types = with_ours
