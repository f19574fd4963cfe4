#!/usr/bin/env python3
"""Times the trade-off of buffers and cycle time of SDF3 files beside Kiter, both as whole processes.

    buffers.py DIOID KITER FILE... [--patience SECONDS] [--fastest]

With --fastest, dioid looks only for the smallest design of the best cycle time. Exits 1 if a design
that Kiter tries beats those that dioid has proved.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path


def timed(command: list[str], patience: float) -> tuple[float, str]:
    """The median seconds of up to five runs, and what the last one has printed by its end."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 3:
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            limit = ["timeout", str(patience)]
            subprocess.run(
                [*limit, *command], stdout=output, stderr=subprocess.DEVNULL, check=False
            )
            times.append(time.perf_counter() - start)
            output.seek(0)
            printed = output.read()
    return statistics.median(times), printed


def tried_by_kiter(printed: str) -> list[tuple[int, float]]:
    """The size and the throughput of each design that it has tried."""
    rows = (line.split(";") for line in printed.splitlines())
    return [(int(row[0]), float(row[1])) for row in rows if len(row) > 3 and row[0].isdigit()]


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("kiter")
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--patience", type=float, default=60.0)
    parser.add_argument("--fastest", action="store_true")
    arguments = parser.parse_args()
    patience, beaten = arguments.patience, []
    for file in arguments.files:
        flags = ["--buffers", "--format=json", f"--time-limit={patience}"]
        flags += [] if arguments.fastest else ["--trade-off"]
        ours, printed = timed([arguments.dioid, "size", str(file), *flags], 2 * patience)
        designs = json.loads(printed).get("designs") or [json.loads(printed)]
        peer = [arguments.kiter, "-f", str(file), "-aThroughputBufferingDSE"]
        theirs, printed = timed(peer, patience)
        last, tried = designs[-1], tried_by_kiter(printed)
        # Kiter prints six digits.
        rates = [(int(own["lower_bound"]), 1 / Fraction(own["cycle_time"])) for own in designs]
        as_fast = [size for size, rate in tried if rate > rates[-1][1] * (1 - 5e-6)]
        for size, rate in tried:
            if any(size < bound and rate > own * (1 + 5e-6) for bound, own in rates):
                beaten.append(f"{file.name}: the size {size} has the throughput {rate}")
        print(
            f"{file.name:36}{ours:8.3f} s {len(designs):4} up to {last['cost']:>8}"
            f" >= {last['lower_bound']:8} Kiter {theirs:7.3f} s {min(as_fast, default='none'):>8}"
            f"{theirs / ours:9.1f}x",
            flush=True,
        )
    sys.exit("\n".join(beaten) or None)


if __name__ == "__main__":
    main()
