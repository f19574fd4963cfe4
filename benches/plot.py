#!/usr/bin/env python3
"""Draw time against size for two builds of workloads.cpp. It needs matplotlib.

plot.py OURS ETVO OUTPUT.svg
"""

import sys

from compare import run
from matplotlib import pyplot  # type: ignore[import-not-found, unused-ignore]

# For each workload: the title, the axis, our sizes, and those that ETVO can finish.
PANELS = {
    "star": ("Star of an event graph", "transitions", [5, 10, 20, 30, 50, 100, 300], 5),
    "hadamard": ("The three Hadamard operations", "terms", [10, 30, 100, 300, 10**4, 10**6], 4),
}


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    ours, etvo, output = sys.argv[1:]
    pyplot.rcParams["svg.fonttype"] = "none"
    figure, panels = pyplot.subplots(1, len(PANELS), figsize=(9, 3.5), layout="constrained")
    for panel, (workload, (title, axis, sizes, reached)) in zip(
        panels, PANELS.items(), strict=True
    ):
        for label, binary, tried in [("dioid", ours, sizes), ("ETVO", etvo, sizes[:reached])]:
            seconds = [run(binary, f"{workload}:{size}")[0] / 1e9 for size in tried]
            panel.loglog(tried, seconds, "o-", label=label)
        panel.set(title=title, xlabel=axis, ylabel="seconds")
        panel.grid(alpha=0.3)
        panel.legend()
    figure.savefig(output, metadata={"Date": None})


if __name__ == "__main__":
    main()
