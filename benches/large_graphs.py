#!/usr/bin/env python3
"""Times `dioid analyze` on graphs of several shapes, with about three places for each transition.

    large_graphs.py DIOID [--size TRANSITIONS] [--format d|csv|toml] [SHAPE...]

Each line gives the seconds and the peak memory, reading the file included, and the cycle time.
"""

import argparse
import json
import math
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

# From, to, tokens and time.
Places = Iterator[tuple[int, int, int, int]]
draw = random.randint


def scattered(n: int, reach: int, tokens: Callable[[int, int], int]) -> Places:
    """A ring, and two more places from each transition to one within reach."""
    for i in range(n):
        for j in ((i + 1) % n, (i + draw(-reach, reach)) % n, (i + draw(-reach, reach)) % n):
            yield i, j, tokens(i, j), draw(1, 1000)


def forwards(i: int, j: int) -> int:
    return 0 if i < j else draw(1, 3)


def line(n: int, duration: Callable[[int], int]) -> Places:
    """Machines with buffers between them."""
    for i in range(n - 1):
        yield i, i, 1, duration(i)
        yield i, i + 1, 0, duration(i)
        yield i + 1, i, draw(1, 3), draw(0, 20)


def torus(n: int) -> Places:
    side = math.isqrt(n)
    for i in range(side * side):
        row, column = divmod(i, side)
        for down, right in ((0, 1), (1, 0), (1, 1)):
            j = (row + down) % side * side + (column + right) % side
            yield i, j, draw(1, 3), draw(1, 1000)


def cells(n: int) -> Places:
    """Rings of four, each of which feeds later ones."""
    for i in range(n):
        yield i, i - i % 4 + (i + 1) % 4, int(i % 4 == 3), draw(1, 1000)
        for _ in range(2):
            yield i, min(i + draw(4, 400), n - 1), draw(1, 3), draw(1, 1000)


SHAPES: dict[str, Callable[[int], Places]] = {
    "random": lambda n: scattered(n, n, lambda i, j: draw(1, 5)),
    "random_few_tokens": lambda n: scattered(n, n, forwards),
    "local": lambda n: scattered(n, 30, lambda i, j: draw(1, 5)),
    "local_few_tokens": lambda n: scattered(n, 30, forwards),
    "line": lambda n: line(n, lambda i: draw(1, 1000)),
    "ever_slower_line": lambda n: line(n, lambda i: i),
    "ever_faster_line": lambda n: line(n, lambda i: n - i),
    "torus": torus,
    "cells": cells,
}
# The start of a file, each place, and the end.
FORMATS = {
    "d": ("p graph {0} {1}\n", "a {0} {1} {3} {2}\n", ""),
    "csv": ("from,to,tokens,time\n", "t{0},t{1},{2},{3}\n", ""),
    "toml": ("places = [\n", '{{ from = "t{0}", to = "t{1}", tokens = {2}, time = {3} }},\n', "]"),
}


def write(path: Path, shape: str, size: int) -> None:
    start, row, end = FORMATS[path.suffix[1:]]
    random.seed(shape)
    count = sum(1 for _ in SHAPES[shape](size))
    random.seed(shape)
    with path.open("w") as file:
        file.write(start.format(size, count))
        file.writelines(row.format(i + 1, j + 1, *rest) for i, j, *rest in SHAPES[shape](size))
        file.write(end)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("shapes", nargs="*", default=list(SHAPES))
    parser.add_argument("--size", type=int, default=1_000_000)
    parser.add_argument("--format", choices=list(FORMATS), default="d")
    arguments = parser.parse_intermixed_args()
    for shape in arguments.shapes:
        with tempfile.TemporaryDirectory() as folder:
            path, answer = Path(folder, f"graph.{arguments.format}"), Path(folder, "answer.json")
            write(path, shape, arguments.size)
            start = time.perf_counter()
            child = subprocess.Popen([arguments.dioid, "analyze", path, "-o", answer])
            _, child.returncode, usage = os.wait4(child.pid, 0)
            seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss / 1000
            # Only the first field is read, since a child starts with the memory of its parent.
            with answer.open() as file:
                cycle_time = json.loads((file.readline() + file.readline()).rstrip(",\n") + "}")
            print(f"{shape:20}{seconds:7.2f} s{megabytes:7.0f} MB  {cycle_time['cycle_time']}")


if __name__ == "__main__":
    main()
