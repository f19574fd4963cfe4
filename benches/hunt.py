#!/usr/bin/env python3
"""Hunts for cliffs: operands and plants of ordinary shape at 1, 10 and 100 times the usual size.

    hunt.py DIOID [--seed N] [--patience SECONDS] [--stop] [NAME...]

Each line gives the CPU time at each size, then the microseconds for each term or line that the largest
case reads or prints. A cliff is a refusal, or a time far above the size of question and answer. With
--stop, each largest case gets a time limit at a few points, and the line gives the longest overrun.
A name may be a pattern, such as 'grid_*_transfer'.
"""

import argparse
import fnmatch
import os
import random
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import plants

SCALES = (1, 10, 100)
Entries = dict[tuple[int, int], str]
draw = random.randint


def polynomial(terms: int, start: tuple[int, int] = (0, 0)) -> tuple[str, tuple[int, int]]:
    """With its last corner."""
    (g, d), parts = start, []
    for _ in range(terms):
        g, d = g + draw(1, 3), d + draw(1, 20)
        parts.append(f"g{g}.d{d}")
    return f"({'+'.join(parts)})", (g, d)


def series(terms: int) -> str:
    transient, middle = polynomial(terms)
    pattern, end = polynomial(terms, middle)
    return f"({transient}+{pattern}.[g{end[0] - middle[0] + 1}.d{end[1] - middle[1] + 1}]*)"


def system(size: int, entries: Entries, expression: str) -> str:
    lines = [f"A=eps({size},{size}); B=eps({size},1); C=eps(1,{size})"]
    lines += [f"B(0,0)=e; C(0,{size - 1})=e"]
    return "\n".join([*lines, *(f"A({i},{j})={x}" for (i, j), x in entries.items()), expression])


def line(size: int, place: str = "") -> Entries:
    """Machines in a row, with a buffer of a few parts between each two."""
    entries = {(i, i): f"g1.d{draw(5, 20)}" for i in range(size)}
    for i in range(size - 1):
        entries |= {(i + 1, i): f"{place}d{draw(1, 20)}", (i, i + 1): f"g{draw(2, 4)}"}
    return entries


def net(size: int) -> Entries:
    """A ring with chords at random."""
    ends = [(draw(0, size - 1), draw(0, size - 1)) for _ in range(size)]
    ends += [((i + 1) % size, i) for i in range(size)]
    return {pair: f"g{draw(1, 3)}.d{draw(1, 20)}" for pair in ends}


def windows(size: int) -> Entries:
    entries = net(size)
    for i in range(0, size - 1, 3):
        entries |= {(i + 1, i): f"d{draw(1, 9)}", (i, i + 1): f"d-{draw(10, 30)}"}
    return entries


def batches(size: int) -> Entries:
    """A line whose machines work in turn on single parts and on batches."""
    entries = {(i, i): f"g1.d{draw(2, 9)}" for i in range(6)}
    for i in range(5):
        onward, back = (
            (f"m{size}", f"b{size}.g{2 * size}") if i % 2 else (f"b{size}", f"g{2 * size}.m{size}")
        )
        entries |= {(i + 1, i): f"{onward}.d{draw(1, 9)}", (i, i + 1): back}
    return entries


def clock(period: int) -> str:
    return f"(D{period}.d{draw(1, 9)}.[g1.d{draw(3, 13)}]*)"


def both(function: str, operand: Callable[[int], str], size: int) -> Callable[[int], str]:
    return lambda k: f"{function}({operand(size * k)},{operand(size * k)})"


def terms(count: int) -> str:
    return polynomial(count)[0]


SOLVE = "C.solve(A,B)"
FEEDBACK = "H=C.solve(A,B)\npr+(rfrac(lfrac(H,H),H))"
BINARY = ("oplus", "inf", "otimes", "frac", "hadamard_prod", "hadamard_res")
SCRIPTS: dict[str, Callable[[int], str]] = {
    **{f"{name}_polynomials": both(name, terms, 1000) for name in BINARY},
    **{f"{name}_series": both(name, series, 10) for name in BINARY},
    "star_polynomial": lambda k: f"[{terms(10 * k)}]*",
    "star_series": lambda k: f"[{series(10 * k)}]*",
    "star_near_periods": lambda k: f"[g{10 * k}.d{10 * k}+g{10 * k + 1}.d{10 * k + 1}]*",
    "solve_line": lambda k: system(50 * k, line(50 * k), SOLVE),
    "solve_net": lambda k: system(1000 * k, net(1000 * k), SOLVE),
    "solve_windows": lambda k: system(100 * k, windows(100 * k), SOLVE),
    "solve_long_input": lambda k: system(30, line(30), f"C.solve(A,B.{terms(1000 * k)})"),
    "star_line": lambda k: system(8 * k, line(8 * k), "C.[A]*.B"),
    "star_net": lambda k: system(8 * k, net(8 * k), "C.[A]*.B"),
    "feedback_line": lambda k: system(20 * k, line(20 * k), FEEDBACK),
    "dense_product": lambda k: system(k + 5, net(k + 5), "C.([A]*.[A]*).B"),
    "dense_residual": lambda k: system(k + 5, net(k + 5), "C.lfrac([A]*,[A]*).B"),
    "batches_solve": lambda k: system(6, batches(50 * k), SOLVE),
    "batches_star": lambda k: system(6, batches(3 * k), "C.[A]*.B"),
    "batches_feedback": lambda k: system(6, batches(5 * k), FEEDBACK),
    "clocks_product": lambda k: f"right({clock(144 * k)}.{clock(6 * k)})",
    "clocks_sum": lambda k: f"right({clock(144 * k)}+{clock(6 * k)})",
    "clocks_lfrac": both("lfrac", clock, 36),
    "clocks_rfrac": both("rfrac", clock, 36),
    "clocks_star": lambda k: f"[g1.D{864 * k}.d7+g2.D{6 * k}.d{9 * k}]*",
    "clocked_line": lambda k: system(8, line(8, f"D{15 * k}."), SOLVE),
    "clocked_feedback": lambda k: system(4, line(4, f"D{15 * k}."), FEEDBACK),
}
VERBS = {
    "analyze": "analyze --timetable --slack --bounds",
    "simulate": "simulate --firings 1000 --show y",
    "transfer": "transfer",
    "feedback": "feedback",
    "draw": "draw --output picture.svg",
}


def plant(shape: str, style: plants.Style, scale: int) -> str:
    return plants.table(shape, style, 30 * scale)


# The command's arguments, and its standard input at a scale.
CASES: dict[str, tuple[str, Callable[[int], str]]] = {
    **{name: ("", script) for name, script in SCRIPTS.items()},
    **{
        f"{shape}_{name}_{verb}": (words, partial(plant, shape, style))
        for shape in plants.SHAPES
        for name, style in plants.STYLES.items()
        for verb, words in VERBS.items()
    },
}


class Result(NamedTuple):
    cpu: float
    wall: float
    terms: int
    error: str


def run(command: list[str], script: str, limit: float) -> Result:
    with (
        tempfile.TemporaryDirectory() as folder,
        tempfile.TemporaryFile("w+") as text,
        tempfile.TemporaryFile("w+") as output,
    ):
        text.write(script)
        text.seek(0)
        start = time.perf_counter()
        command = [*command, "--time-limit", str(limit), "-"]
        child = subprocess.Popen(command, stdin=text, stdout=output, stderr=output, cwd=folder)
        _, child.returncode, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        output.seek(0)
        printed = output.read()
    error = re.search(r"error: (.{0,70})|$", printed[-1000:] if child.returncode else "")
    failure = (error and error[1]) or ("crashed" if child.returncode else "")
    size = len(re.findall(r"d[-+\d]|\n", script + printed))
    return Result(usage.ru_utime + usage.ru_stime, wall, size, failure)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dioid")
    parser.add_argument("names", nargs="*", default=["*"])
    parser.add_argument("--patience", type=float, default=20, help="seconds for each run")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--stop", action="store_true")
    arguments = parser.parse_intermixed_args()
    dioid = os.path.abspath(shutil.which(arguments.dioid) or arguments.dioid)
    for name in (name for pattern in arguments.names for name in fnmatch.filter(CASES, pattern)):
        random.seed(f"{arguments.seed} {name}")
        words, text = CASES[name]
        command, scripts = [dioid, *words.split()], [text(scale) for scale in SCALES]
        results = [run(command, script, arguments.patience) for script in scripts]
        times = "".join(f"{result.cpu:9.3f} s" for result in results)
        report = f"{1e6 * results[-1].cpu / results[-1].terms:10.1f} µs"
        if arguments.stop:
            limits = [min(results[-1].wall, 3) * share for share in (0.2, 0.5, 0.8)]
            late = max(run(command, scripts[-1], limit).wall - limit for limit in limits)
            report += f"{late:8.3f} s late"
        errors = next((result.error for result in results if result.error), "")
        print(f"{name:26}{times}{report}  {errors}", flush=True)


if __name__ == "__main__":
    main()
