#!/usr/bin/env python3
"""Compare two builds of single_calls_etvo.cpp, or of single_calls_mmgd.cpp, call by call.

single_calls.py OURS PEER

The programs take turns, so both time a call at nearly the same moment, and each ratio is the median
of several rounds. Exits 1 if a call takes more than three times the peer's time plus 50 ns.
"""

import statistics
import sys
from collections import defaultdict
from collections.abc import Iterator
from subprocess import PIPE, Popen

from compare import ENVIRONMENT

ROUNDS = 5


def timings(binary: str) -> Iterator[tuple[str, float]]:
    """Each call's name and nanoseconds. The program rests until the next one is asked for."""
    with Popen([binary], stdin=PIPE, stdout=PIPE, env=ENVIRONMENT, text=True, bufsize=1) as program:
        assert program.stdin and program.stdout
        for line in program.stdout:
            name, nanoseconds = line.split("\t")
            yield name, float(nanoseconds)
            program.stdin.write("\n")
    if program.returncode != 0:
        sys.exit(f"{binary} ended with status {program.returncode}")


def share_of_allowance(times: tuple[float, float]) -> float:
    ours, peer = times
    return ours / (3 * peer + 50)


def main() -> int:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    rounds: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for _ in range(ROUNDS):
        for (name, ours), (_, peer) in zip(timings(sys.argv[1]), timings(sys.argv[2]), strict=True):
            rounds[name].append((ours, peer))
    calls = {name: sorted(all, key=share_of_allowance)[ROUNDS // 2] for name, all in rounds.items()}
    print(f"{'':52}{'ours, ns':>12}{'peer, ns':>12}{'ratio':>8}{'allowance':>11}")
    for name, (ours, peer) in sorted(calls.items(), key=lambda call: share_of_allowance(call[1])):
        share = share_of_allowance((ours, peer))
        print(f"{name:52}{ours:12.1f}{peer:12.1f}{ours / peer:8.2f}{share:11.0%}")
    over = sum(share_of_allowance(times) > 1 for times in calls.values())
    mean = statistics.geometric_mean(ours / peer for ours, peer in calls.values())
    print(f"{len(calls)} calls, geometric mean ratio {mean:.2f}, {over} over the allowance")
    return 1 if over else 0


if __name__ == "__main__":
    sys.exit(main())
