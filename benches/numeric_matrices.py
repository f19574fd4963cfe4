#!/usr/bin/env python3
"""Times the cycle time and the star of dense (max,+) matrices in Python, beside PetriTUB.

numeric_matrices.py [SIZE...]

Each side starts from lists of numbers, so building its own objects is timed too. Exits 1 if the
answers differ.
"""

import random
import sys
import time
from collections.abc import Callable
from functools import partial

from dioid import EventGraph, Matrix
from petritub import max_plus

Rows = list[list[int]]


def their_star(rows: Rows) -> Rows:
    star = max_plus.mp(rows).star()
    return [[star[i, j] for j in range(len(rows))] for i in range(len(rows))]


QUESTIONS: dict[str, tuple[Callable[[Rows], object], Callable[[Rows], object]]] = {
    "cycle time": (
        lambda rows: float(EventGraph.from_times(rows).cycle_time() or 0),
        lambda rows: max_plus.mp(rows).eigenvalue(),
    ),
    "star": (lambda rows: Matrix.from_times(rows).star().dates().tolist(), their_star),
}


def timed(work: Callable[[], object]) -> tuple[object, float]:
    """The answer, and the least seconds of the runs that start within a second."""
    begun, least = time.perf_counter(), float("inf")
    while (start := time.perf_counter()) < begun + 1:
        answer = work()
        least = min(least, time.perf_counter() - start)
    return answer, least


def main() -> None:
    random.seed(1)
    for size in map(int, sys.argv[1:] or ["5", "20", "60"]):
        # No circuit is positive, so the star is finite.
        rows = [[random.randint(-999, -1) for _ in range(size)] for _ in range(size)]
        for name, sides in QUESTIONS.items():
            (ours, own), (theirs, other) = (timed(partial(side, rows)) for side in sides)
            if ours != theirs:
                sys.exit(f"the {name} of size {size} differs")
            print(f"{name:12}{size:4}{1e3 * own:10.3f} ms{1e3 * other:11.2f} ms{other / own:8.0f}x")


if __name__ == "__main__":
    main()
