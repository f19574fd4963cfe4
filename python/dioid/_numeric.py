"""Numeric (max,+) matrices: the tables that stand for one, and the answers that have parts."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _native
from ._errors import ModelError
from ._native import Element, NumericMatrix
from ._tables import in_order, is_frame, rows_of

Exact = int | Fraction | float
"""A float is only ever `inf` or `-inf`."""


@dataclass(frozen=True)
class Eigen:
    """The greatest eigenvalue of a (max,+) matrix, and what goes with it."""

    value: Exact
    """The greatest mean of a circuit, or `-inf` if there is none."""
    vectors: list[list[Exact]]
    """A basis. Each component of the critical graph has one, which is 0 at its first node."""
    cyclicity: int
    """After how many steps the critical circuits are all back where they started."""
    critical_graph: list[tuple[int, int]]
    """The arcs (from, to) of the circuits with that mean. Entry (i, j) is the arc (j, i)."""


def eigen(a: Any) -> Eigen:
    """The greatest eigenvalue, and the vectors v with A v = value + v.

    >>> eigen([[1, 5], [3, -math.inf]])
    Eigen(value=4, vectors=[[0, -1]], cyclicity=2, critical_graph=[(0, 1), (1, 0)])
    """
    value, vectors, critical_graph, periods = _native.eigen(a)
    return Eigen(value, vectors, math.lcm(*periods), critical_graph)


def _least(a: Any) -> tuple[Exact, list[Any]]:
    is_network = hasattr(a, "is_directed")
    mean, nodes = _native.least_circuit(_of_network(a, min) if is_network else a) or (math.inf, [])
    return mean, list(map(list(a).__getitem__, nodes)) if is_network else nodes


def least_circuit_mean(a: Any) -> Exact:
    """The least mean of a circuit, or `inf` if there is none. `inf` and `-inf` both mean no arc.

    >>> least_circuit_mean([[4, 1], [2, 9]])
    Fraction(3, 2)
    """
    return _least(a)[0]


def least_circuit(a: Any) -> list[Any]:
    """The nodes of a circuit that has the least mean, along its arcs.

    >>> least_circuit([[4, 1], [2, 9]])
    [0, 1]
    """
    return _least(a)[1]


def _of_network(graph: Any, choose: Callable[[Any, Any], Any]) -> NumericMatrix:
    """An edge without a weight has 1, as in networkx. `choose` picks one of two parallel ones."""
    if not graph.is_directed():
        raise TypeError("a directed graph is needed here; see its to_directed()")
    number = {node: index for index, node in enumerate(graph)}
    weights: dict[tuple[int, int], Any] = {}
    for source, target, weight in graph.edges(data="weight", default=1):
        if weight is None or weight == -math.inf:
            continue
        key = number[target], number[source]
        weights[key] = choose(weights.get(key, weight), weight)
    return _of_entries(len(number), weights)


def _of_entries(size: int, entries: Mapping[tuple[int, int], Any]) -> NumericMatrix:
    triples = ((row, column, entry) for (row, column), entry in entries.items())
    return NumericMatrix.from_entries((size, size), triples)


def _listed(items: Any) -> list[Any]:
    """An array gives Python's own numbers, which are read much faster than NumPy's."""
    if hasattr(items, "filled") and items.dtype.kind == "f":
        items = items.filled(-math.inf)
    is_exact = getattr(items, "dtype", None) not in ("float32", "float16")
    return in_order(items.tolist() if is_exact and hasattr(items, "tolist") else items)


def plain(table: Any) -> NumericMatrix | list[list[Any]]:
    """Any kind of table, as a matrix or as a list of lists."""
    if hasattr(table, "is_directed"):
        return _of_network(table, max)
    if hasattr(table, "tocoo"):
        stored = table.tocoo(copy=True)
        stored.sum_duplicates()
        entries = zip(stored.row.tolist(), stored.col.tolist(), _listed(stored.data), strict=True)
        return NumericMatrix.from_entries(stored.shape, entries)
    if isinstance(table, Mapping):
        if not all(isinstance(key, tuple) and len(key) == 2 for key in table):
            raise TypeError("the keys of a sparse matrix are pairs (row, column)")
        return _of_entries(max((max(key) + 1 for key in table), default=0), table)
    if isinstance(table, Element):
        raise TypeError("a matrix of numbers is needed here; dates() gives those of a Matrix")
    rows = in_order(rows_of(table))
    if any(map(_is_number, rows)):
        raise ModelError("a matrix is a list of rows, and each row a list of numbers")
    return list(map(_listed, rows))


def _is_number(item: object) -> bool:
    return isinstance(item, str) or not isinstance(item, Iterable)


def is_vector(given: Any) -> bool:
    """Whether it is a flat list, array or pandas.Series."""
    if hasattr(given, "ndim") and not is_frame(given):
        return bool(given.ndim == 1)
    return isinstance(given, list | tuple | range) and all(map(_is_number, given))
