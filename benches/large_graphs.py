#!/usr/bin/env python3
"""Times `dioid analyze` on graphs of several shapes, with about three places for each transition.

    large_graphs.py DIOID [--size TRANSITIONS] [--format d|csv|toml]... [SHAPE...]

Each line gives the seconds and the peak memory, reading the file included, the ratio to the time of
the first format, and the cycle time.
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


def analyze(dioid: str, path: Path) -> tuple[float, float, str]:
    """The seconds, the megabytes and the cycle time."""
    answer, start = path.with_name("answer.json"), time.perf_counter()
    child = subprocess.Popen([dioid, "analyze", path, "-o", answer])
    _, child.returncode, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - start
    # Only the first field is read, since a child starts with the memory of its parent.
    with answer.open() as file:
        fields = json.loads((file.readline() + file.readline()).rstrip(",\n") + "}")
    return seconds, usage.ru_maxrss / 1000, fields["cycle_time"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("shapes", nargs="*", default=list(SHAPES))
    parser.add_argument("--size", type=int, default=1_000_000)
    parser.add_argument("--format", choices=list(FORMATS), action="append")
    arguments = parser.parse_intermixed_args()
    for shape in arguments.shapes:
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{shape}.{suffix}") for suffix in arguments.format or FORMATS]
            for path in paths:
                write(path, shape, arguments.size)
            rounds = [[analyze(arguments.dioid, path) for path in paths] for _ in range(3)]
        best = [min(runs) for runs in zip(*rounds, strict=True)]
        for path, (seconds, megabytes, cycle_time) in zip(paths, best, strict=True):
            figures = f"{seconds:7.2f} s{megabytes:7.0f} MB{seconds / best[0][0]:7.2f}x"
            print(f"{path.name:24}{figures}  {cycle_time}", flush=True)


if __name__ == "__main__":
    main()
