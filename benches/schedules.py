#!/usr/bin/env python3
"""Times `dioid schedule` on large problems, reading and writing included.

    schedules.py DIOID [--jobs N] [--format csv|json|txt] [CASE...]

Each line gives the seconds and the peak memory, at a tenth of the jobs and at all of them.
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path
from typing import TextIO

DURATIONS = (5, 8, 12, 15)


def due_dates(count: int, jobs: int) -> list[int]:
    """Spread so that all the jobs, at 10 each, make a load of 95%."""
    return [random.randrange(int(jobs * 10 / 0.95)) for _ in range(count)]


def subsystem(file: TextIO, name: str, duration: object, due: list[int]) -> None:
    file.write(f'[[subsystem]]\nname = "{name}"\ntransfer = {duration}\ndue = {due}\n')


def loaded(file: TextIO, _: TextIO, jobs: int) -> None:
    for duration in DURATIONS:
        subsystem(file, f"p{duration}", duration, due_dates(jobs // 4, jobs))


def updated(file: TextIO, orders: TextIO, jobs: int) -> None:
    """A quarter of the jobs fall due at once, and make most others late."""
    loaded(file, orders, jobs)
    file.write(f"[update]\ntime = 1000\ndue.p5 = {[2000] * (jobs // 4)}\n")


def many_subsystems(file: TextIO, _: TextIO, jobs: int) -> None:
    for index in range(jobs // 1000):
        subsystem(file, f"p{index}", random.randint(1, 19), due_dates(1000, jobs))


def calendar_orders(file: TextIO, orders: TextIO, jobs: int) -> None:
    orders.write("id,subsystem,due\n")
    for duration in DURATIONS:
        subsystem(file, f"p{duration}", f'"{duration} min"', [])
    for job in range(jobs):
        due = datetime(2026, 1, 1) + timedelta(minutes=due_dates(1, jobs)[0])
        orders.write(f"O-{job},p{DURATIONS[job % 4]},{due:%Y-%m-%d %H:%M}\n")


def second_day(file: TextIO, orders: TextIO, jobs: int) -> None:
    """A breakdown and a rush order."""
    calendar_orders(file, orders, jobs)
    file.write(
        "[update]\ntime = 2026-02-01\noutages.resource = [[2026-02-01 00:00, 2026-02-01 02:00]]\n"
        f'add = {{ subsystem = "p{DURATIONS[0]}", due = 2026-02-01 03:00, id = "rush" }}\n'
    )


CASES: dict[str, Callable[[TextIO, TextIO, int], None]] = {
    "loaded": loaded,
    "due_at_once": lambda file, _, jobs: subsystem(file, "p", 7, [10**9] * jobs),
    "updated": updated,
    "many_subsystems": many_subsystems,
    "calendar_orders": calendar_orders,
    "second_day": second_day,
}


def measure(dioid: str, case: str, jobs: int, extension: str) -> str:
    random.seed(case)
    with tempfile.TemporaryDirectory() as folder:
        problem, table = Path(folder, "problem.toml"), Path(folder, "orders.csv")
        with problem.open("w") as file, table.open("w") as orders:
            file.write("[resource]\ncapacity = 1\n")
            CASES[case](file, orders, jobs)
        command = [dioid, "schedule", str(problem), "-o", f"{folder}/plan.{extension}"]
        start = time.perf_counter()
        child = subprocess.Popen(command + ["--orders", str(table)] * bool(table.stat().st_size))
        _, child.returncode, usage = os.wait4(child.pid, 0)
        if child.returncode:
            raise SystemExit(f"{case} failed")
        return f"{time.perf_counter() - start:8.2f} s{usage.ru_maxrss / 1000:6.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("cases", nargs="*", default=list(CASES))
    parser.add_argument("--jobs", type=int, default=1_000_000)
    parser.add_argument("--format", choices=["csv", "json", "txt"], default="csv")
    arguments = parser.parse_intermixed_args()
    for case in arguments.cases:
        sizes = (arguments.jobs // 10, arguments.jobs)
        figures = (measure(arguments.dioid, case, jobs, arguments.format) for jobs in sizes)
        print(f"{case:18}{''.join(figures)}", flush=True)


if __name__ == "__main__":
    main()
