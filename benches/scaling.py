#!/usr/bin/env python3
"""Print how much larger exponents slow each workload down.

scaling.py BUILD_OF_WORKLOADS
"""

import os
import subprocess
import sys
from pathlib import Path

SCALES: list[dict[str, str]] = [{}, {"DELTA_SCALE": str(10**9)}, {"GAMMA_SCALE": str(10**3)}]


def nanoseconds(binary: str, workload: str, scale: dict[str, str]) -> float:
    output = subprocess.check_output([binary, workload], env={**os.environ, **scale}, text=True)
    return float(output.split()[1])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    lines = Path(__file__).with_name("digests.txt").read_text().splitlines()
    for workload in (line.split()[0] for line in lines if not line.startswith("#")):
        rounds = [[nanoseconds(sys.argv[1], workload, scale) for scale in SCALES] for _ in range(6)]
        plain, delta, gamma = map(min, zip(*rounds, strict=True))
        print(
            f"{workload:24}delta x 10^9:{delta / plain:5.2f}x   gamma x 10^3:{gamma / plain:5.2f}x"
        )


if __name__ == "__main__":
    main()
