#!/usr/bin/env python3
"""Print what a small operation costs through C and C++, relative to the same call in Rust.

calls.py BUILD_OF_CALLS_CPP
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

RUST = ["cargo", "bench", "--quiet", "--no-default-features", "--bench", "calls"]


def series(g_step: int, d_step: int) -> str:
    """One corner and then a pattern of two, as in the small workloads."""
    corners = [(0, random.randint(1, d_step))]
    for _ in range(3):
        g, d = corners[-1]
        corners.append((g + random.randint(1, g_step), d + random.randint(1, d_step)))
    corners[3] = (corners[3][0] - corners[1][0], corners[3][1] - corners[1][1])
    return "{}+({}+{}).[{}]*".format(*(f"g{g}.d{d}" for g, d in corners))


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    random.seed(1)
    least: dict[str, dict[str, float]] = {}
    with tempfile.TemporaryDirectory() as folder:
        operands = Path(folder, "operands")
        operands.write_text("".join(f"{series(6, 5)}\n{series(3, 7)}\n" for _ in range(100)))
        for command in [RUST, sys.argv[1:]] * 5:
            environment = {**os.environ, "OPERANDS": str(operands)}
            for line in subprocess.check_output(command, env=environment, text=True).splitlines():
                language, operation, nanoseconds = line.split()
                times = least.setdefault(operation, {})
                times[language] = min(times.get(language, float("inf")), float(nanoseconds))
    for operation, times in least.items():
        rust = times.pop("Rust")
        ratios = "".join(f"{language:>6}{time / rust:5.2f}x" for language, time in times.items())
        print(f"{operation:18}Rust{rust:5.0f} ns{ratios}")


if __name__ == "__main__":
    main()
