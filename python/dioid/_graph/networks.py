"""Graphs of networkx, which is imported only to make one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from .._errors import ModelError, warn
from .place import Place

if TYPE_CHECKING:
    from networkx import DiGraph, MultiDiGraph

_RARE = [field for field in Place._field_defaults if field not in ("tokens", "time")]


def places_of(graph: DiGraph[Any], tokens: str, time: str) -> list[Place]:
    if not graph.is_directed():
        raise ModelError("places have a direction; give a DiGraph or a MultiDiGraph")
    if len(set(map(str, graph))) < len(graph):
        raise ModelError("two nodes print the same, and so would be one transition; rename one")
    fields = {field: field for field in _RARE} | {tokens: "tokens", time: "time"}
    edges = list(graph.edges(data=True))
    unused = sorted({key for *_, data in edges for key in data if key not in fields})
    advice = 'the attribute "{0}" is not read; if it is the time, pass time="{0}"'
    warn(map(advice.format, unused), depth=2)
    return [
        Place(str(source), str(target), **{fields[key]: data[key] for key in data if key in fields})
        for source, target, data in edges
    ]


def network_of(
    transitions: Sequence[str], places: Sequence[Place], ends: Mapping[str, list[str]]
) -> MultiDiGraph[str]:
    import networkx

    graph: MultiDiGraph[str] = networkx.MultiDiGraph()
    graph.graph.update(ends)
    graph.add_nodes_from(transitions)
    for place in places:
        rare = {key: getattr(place, key) for key in _RARE}
        rare = {key: value for key, value in rare.items() if value != Place._field_defaults[key]}
        graph.add_edge(place.source, place.target, tokens=place.tokens, time=place.time, **rare)
    return graph
