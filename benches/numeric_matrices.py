#!/usr/bin/env python3
"""Times questions about dense (max,+) matrices in Python, beside PetriTUB.

numeric_matrices.py [SIZE...]

Each side starts from lists of numbers, and ends with its own kind of answer. The entries are whole,
or have two decimals. Exits 1 if the answers differ.
"""

import contextlib
import io
import random
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import dioid
import numpy
from dioid import NumericMatrix
from petritub import max_plus

Rows = list[list[float]]
STEPS = 20


def their_eigenvector(rows: Rows) -> Any:
    vector = max_plus.mp(rows).eigenvectors().T().elements[0]
    return [each - vector[0] for each in vector]


def eigenvector(rows: Rows) -> Any:
    vector = dioid.eigen(rows).vectors[0]
    return [each - vector[0] for each in vector]


def their_orbit(rows: Rows) -> Any:
    with contextlib.redirect_stdout(io.StringIO()):
        return max_plus.trajectory(max_plus.mp(rows), rows[0], STEPS - 1).T().elements


QUESTIONS: dict[str, tuple[Callable[[Rows], Any], Callable[[Rows], Any]]] = {
    "eigenvalue": (dioid.eigenvalue, lambda rows: max_plus.mp(rows).eigenvalue()),
    "eigenvector": (eigenvector, their_eigenvector),
    "cyclicity": (
        lambda rows: dioid.eigen(rows).cyclicity,
        lambda rows: max_plus.mp(rows).cyclicity(),
    ),
    "square": (
        lambda rows: NumericMatrix(rows) ** 2,
        lambda rows: (max_plus.mp(rows) ** 2).elements,
    ),
    "power 10": (
        lambda rows: NumericMatrix(rows) ** 10,
        lambda rows: (max_plus.mp(rows) ** 10).elements,
    ),
    "star": (
        lambda rows: NumericMatrix(rows).star(),
        lambda rows: max_plus.mp(rows).star().elements,
    ),
    "star, listed": (
        lambda rows: NumericMatrix(rows).star().tolist(),
        lambda rows: max_plus.mp(rows).star().elements,
    ),
    "orbit": (lambda rows: dioid.orbit(rows, rows[0], STEPS), their_orbit),
}


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    """The answer, and the least seconds of the runs that start within half a second."""
    begun, least = time.perf_counter(), float("inf")
    while (start := time.perf_counter()) < begun + 0.5:
        answer = work()
        least = min(least, time.perf_counter() - start)
    return answer, least


def compare(name: str, rows: Rows, label: str) -> None:
    ours, own = timed(partial(QUESTIONS[name][0], rows))
    line = f"{name:12}{len(rows):4} {label:9}{1e3 * own:9.3f} ms"
    # The other toolbox lists all circuits for it, which ends only on a small matrix.
    if name == "cyclicity" and len(rows) > 8:
        print(line)
        return
    try:
        theirs, other = timed(partial(QUESTIONS[name][1], rows))
    except IndexError:
        print(f"{line}   PetriTUB's rounding finds none")
        return
    if not numpy.allclose(numpy.array(ours, dtype=float), theirs):
        sys.exit(f"the {name} of size {len(rows)} differs")
    print(f"{line}{1e3 * other:11.2f} ms{other / own:8.0f}x")


def main() -> None:
    random.seed(1)
    for size in map(int, sys.argv[1:] or ["5", "20", "60"]):
        # No circuit is positive, so the star is finite.
        whole: Rows = [[random.randint(-999, -1) for _ in range(size)] for _ in range(size)]
        decimal = [[each / 100 for each in row] for row in whole]
        for name in QUESTIONS:
            compare(name, whole, "whole")
            compare(name, decimal, "decimal")


if __name__ == "__main__":
    main()
