"""Graphs of networkx, which is imported only to make one."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from .. import _native
from .._errors import ModelError, warn
from .._rows import cost_flaw
from .._tables import is_empty
from .graphml import allow_our_types, from_text, writable
from .place import Phases, Place

if TYPE_CHECKING:
    from networkx import DiGraph, MultiDiGraph

_RARE = ("name", "produce", "consume", "capacity", "max_time", "cost")
_PHASED = ("time", "produce", "consume")
_OF_PLACES = ("tokens", "time", "capacity", "max_time")
_SETTINGS = ("inputs", "outputs", "unit")


def arguments_of(graph: DiGraph[Any], tokens: str, time: str) -> dict[str, Any]:
    """Those of EventGraph."""
    if not graph.is_directed():
        raise ModelError("places have a direction; give a DiGraph or a MultiDiGraph")
    if len(set(map(str, graph))) < len(graph):
        raise ModelError("two nodes print the same, and so would be one transition; rename one")
    maxima = {"max": "max_time", "maximum": "max_time"}
    fields = {field: field for field in _RARE} | maxima | {tokens: "tokens", time: "time"}
    warn(_notes(graph, fields, time), depth=2)
    places = []
    for source, target, data in graph.edges(data=True):
        own = {fields[key]: data[key] for key in data if key in fields and not is_empty(data[key])}
        own |= {key: from_text(own[key]) for key in _PHASED if key in own}
        if not is_empty(work := graph.nodes[source].get(time)):
            own["time"] = _later(own["time"], work) if "time" in own else work
            own |= {key: _later(own[key], work) for key in ["max_time"] if _is_finite(own.get(key))}
        places.append({"from": str(source), "to": str(target), **own})
    settings = {key: from_text(graph.graph.get(key)) for key in _SETTINGS}
    return {"places": places, "transitions": list(map(str, graph)), **settings}


def drop_bad_costs(places: list[dict[str, Any]]) -> str | None:
    """Takes out the costs that no place can have, and tells why the first is refused.

    A network may have costs for another purpose. Only sizing needs them, so it opens all the same.
    """
    flaw = None
    for place in places:
        if "cost" in place and (error := cost_flaw(place["cost"])) is not None:
            flaw = flaw or f"the edge {place['from']} -> {place['to']}: {error}"
            del place["cost"]
    return flaw


def _is_finite(time: Any) -> bool:
    return time is not None and time != math.inf


def _later(time: Any, work: Any) -> Any:
    """The time of an edge, or each of its phases, after that of its node."""
    if isinstance(time, Phases | Mapping):
        parts = time._asdict() if isinstance(time, Phases) else time
        return {key: _later(part, work) for key, part in parts.items()}
    if isinstance(time, list | tuple):
        return [_later(phase, work) for phase in time]
    return _native.sum_of_times(work, time)


def _notes(graph: DiGraph[Any], fields: Mapping[str, str], time: str) -> list[str]:
    on_edges = {key for *_, data in graph.edges(data=True) for key in data} - {*fields, "id"}
    on_nodes = {
        key
        for _, data in graph.nodes(data=True)
        for key in data
        if key != time and _native.column_called(str(key), True) in _OF_PLACES
    }
    advice = 'the attribute "{0}" is not read; if it is the time, pass time="{0}"'
    last = [node for node in graph if not (is_empty(graph.nodes[node].get(time)) or graph[node])]
    return [advice.format(key) for key in sorted(map(str, on_edges | on_nodes))] + [
        f'the time of "{node}" is not used, since no edge leaves it; add one to an output'
        for node in last[:5]
    ]


def network_of(
    transitions: Sequence[str], places: Sequence[Place], settings: Mapping[str, Any]
) -> MultiDiGraph[str]:
    import networkx

    def stored(attributes: Mapping[str, Any]) -> dict[str, Any]:
        return {key: writable(own) for key, own in attributes.items()}

    allow_our_types()
    graph: MultiDiGraph[str] = networkx.MultiDiGraph()
    graph.graph.update(stored(settings))
    graph.add_nodes_from(transitions)
    usual = Place("", "")
    for place in places:
        rare = [key for key in _RARE if getattr(place, key) != getattr(usual, key)]
        attributes = {key: getattr(place, key) for key in ("tokens", "time", *rare)}
        graph.add_edge(place.source, place.target, **stored(attributes))
    return graph
