#!/usr/bin/env python3
"""Print what a small operation costs through C, C++ and Python, beside the same call in Rust.

calls.py BUILD_OF_CALLS_CPP

The Python package must be installed.
"""

import os
import random
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Iterator
from pathlib import Path

import dioid

RUST = ["cargo", "bench", "--quiet", "--no-default-features", "--bench", "calls"]


def series(g_step: int, d_step: int) -> str:
    """One corner and then a pattern of two, as in the small workloads."""
    corners = [(0, random.randint(1, d_step))]
    for _ in range(3):
        g, d = corners[-1]
        corners.append((g + random.randint(1, g_step), d + random.randint(1, d_step)))
    corners[3] = (corners[3][0] - corners[1][0], corners[3][1] - corners[1][1])
    return "{}+({}+{}).[{}]*".format(*(f"g{g}.d{d}" for g, d in corners))


def in_python(texts: list[str]) -> Iterator[str]:
    """The lines that the other programs print. The time includes that of the loop."""
    pairs = [
        (dioid.Series(a), dioid.Series(b)) for a, b in zip(texts[::2], texts[1::2], strict=True)
    ]
    calls = {
        name: f"{name}(a, b)" for name in ("hadamard_prod", "hadamard_res", "hadamard_dualres")
    }
    for name, call in {**calls, "oplus": "a + b"}.items():
        timer = timeit.Timer(f"for a, b in pairs: {call}", globals={**vars(dioid), "pairs": pairs})
        yield f"Python {name} {1e9 * min(timer.repeat(1000, 1)) / len(pairs)}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    random.seed(1)
    texts = [text for _ in range(100) for text in (series(6, 5), series(3, 7))]
    lines: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        operands = Path(folder, "operands")
        operands.write_text("\n".join(texts) + "\n")
        environment = {**os.environ, "OPERANDS": str(operands)}
        for _ in range(5):
            for command in (RUST, sys.argv[1:]):
                lines += subprocess.check_output(command, env=environment, text=True).splitlines()
            lines += in_python(texts)
    least: dict[str, dict[str, float]] = {}
    for language, operation, nanoseconds in map(str.split, lines):
        times = least.setdefault(operation, {})
        times[language] = min(times.get(language, float("inf")), float(nanoseconds))
    for operation, times in least.items():
        rust = times.pop("Rust")
        extra = "".join(f"{language:>8} {time - rust:+4.0f} ns" for language, time in times.items())
        print(f"{operation:18}Rust{rust:5.0f} ns{extra}")


if __name__ == "__main__":
    main()
