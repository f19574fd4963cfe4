#!/usr/bin/env python3
"""Times the slack and the token bounds of graph files, beside their cycle time.

    questions.py DIOID FILE...

Each time is that of the whole command, and the best of three.
"""

import argparse
import subprocess
import time
from pathlib import Path


def seconds(*command: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("files", nargs="+")
    arguments = parser.parse_args()
    for file in arguments.files:
        plain, slack, bounds = (
            min(seconds(arguments.dioid, "analyze", file, *flags) for _ in range(3))
            for flags in ([], ["--slack"], ["--bounds"])
        )
        print(f"{Path(file).name:28}{plain:8.3f} s", end="")
        print(f"   slack{slack:8.3f} s{slack / plain:6.0f}x", end="")
        print(f"   bounds{bounds:8.3f} s{bounds / plain:6.0f}x", flush=True)


if __name__ == "__main__":
    main()
