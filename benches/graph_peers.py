#!/usr/bin/env python3
"""Compares the cycle time of graph files with Boost.Graph or with Kiter, in one run.

    graph_peers.py OURS --boost PEER FILE...
    graph_peers.py DIOID --boost-process PEER FILE...
    graph_peers.py OURS --kiter KITER FILE...

OURS and PEER are builds of cycle_time.cpp. Against Boost the times include reading the unpacked file.
Against Kiter they do not, since it reports the time of its K-periodic method alone. With
--boost-process, `DIOID analyze` and the peer are timed from start to exit. Exits 1 if an answer
differs.
"""

import argparse
import gzip
import json
import math
import re
import statistics
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path
from time import perf_counter_ns

PATIENCE = 60


def timed(program: str, path: Path) -> list[float]:
    """The answer, and the nanoseconds with reading and without."""
    return [float(word) for word in subprocess.check_output([program, path]).split()]


def kiter(program: str, path: Path) -> tuple[float, float]:
    """The answer, and the median nanoseconds of up to five runs."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 5e9:
        command = [program, "-f", str(path), "-aKPeriodicThroughput"]
        printed = subprocess.check_output(command, text=True, timeout=PATIENCE)
        figures = dict(re.findall(r"KPeriodic (Period|Execution Time) is +(\S+)", printed))
        times.append(float(figures["Execution Time"]) * 1e6)
    return float(figures["Period"]), statistics.median(times)


def processes(ours: str, peer: str, path: Path) -> list[tuple[float, float]]:
    """For each, the answer and the median nanoseconds. They take turns, since the machine drifts."""
    commands = [[ours, "analyze", str(path)], [peer, str(path), "--once"]]
    times: list[list[int]] = [[], []]
    for _ in range(21):
        for command, taken in zip(commands, times, strict=True):
            start = perf_counter_ns()
            subprocess.run(command, check=True, capture_output=True)
            taken.append(perf_counter_ns() - start)
    report = json.loads(subprocess.check_output([*commands[0], "--format", "json"]))
    answers = float(Fraction(report["cycle_time"])), float(subprocess.check_output(commands[1]))
    return [
        (answer, statistics.median(taken)) for answer, taken in zip(answers, times, strict=True)
    ]


def measure(arguments: argparse.Namespace, path: Path) -> list[tuple[float, float]]:
    """The answer and the nanoseconds: ours, then the peer's."""
    if arguments.boost_process:
        return processes(arguments.ours, arguments.boost_process, path)
    answer, whole, alone = timed(arguments.ours, path)
    if arguments.boost:
        expected, time, _ = timed(arguments.boost, path)
        return [(answer, whole), (expected, time)]
    try:
        return [(answer, alone), kiter(arguments.kiter, path)]
    except subprocess.TimeoutExpired:
        return [(answer, alone)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ours")
    peers = parser.add_mutually_exclusive_group(required=True)
    peers.add_argument("--boost")
    peers.add_argument("--boost-process")
    peers.add_argument("--kiter")
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_intermixed_args()
    ratios, wrong = [], []
    for file in arguments.files:
        with tempfile.TemporaryDirectory() as folder:
            path, contents = Path(folder, file.name.removesuffix(".gz")), file.read_bytes()
            path.write_bytes(gzip.decompress(contents) if file.suffix == ".gz" else contents)
            (answer, own), *peer = measure(arguments, path)
        print(f"{path.name:36}{own / 1e6:10.3f} ms", end="")
        if not peer:
            print(f"   the peer takes over {PATIENCE} s")
            continue
        [(expected, time)] = peer
        ratios.append(time / own)
        print(f"{time / 1e6:12.3f} ms{ratios[-1]:9.1f}x", flush=True)
        if not math.isclose(answer, expected, rel_tol=1e-6):
            wrong.append(f"{path.name}: {answer} against {expected}")
    print(f"geometric mean {statistics.geometric_mean(ratios):.1f}x")
    sys.exit("\n".join(wrong) or None)


if __name__ == "__main__":
    main()
