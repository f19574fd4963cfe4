#!/usr/bin/env python3
"""Times the periods of lines with maximum holding times, and a timetable, beside the solver HiGHS.

periods.py [SIZE...]

Neither side is timed while it takes the model in. HiGHS solves for the least period and then for the
greatest. Exits 1 if the answers differ.
"""

import math
import random
import sys
import time

import highspy
from dioid import EventGraph, Place

PATIENCE = 60.0


def plant(size: int) -> EventGraph:
    """Machines in a row, some of which also serve one further on."""
    places = []
    for at in range(size):
        own, onward = f"m{at}", f"m{min(at + random.choice([1, 1, 1, 7]), size - 1)}"
        places += [
            Place(own, own, 1, random.randint(5, 20), max_time=random.randint(40, 90)),
            Place(own, f"m{at + 1}", 0, random.randint(5, 20), max_time=random.randint(30, 60)),
            Place(onward, own, 8, random.randint(0, 60)),
        ]
    return EventGraph(places)


def linear_program(graph: EventGraph) -> highspy.Highs:
    """Its first variable is the period, and the others are the dates of a timetable."""
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("time_limit", PATIENCE)
    columns = {name: column for column, name in enumerate(graph.transitions, 1)}
    for _ in range(1 + len(columns)):
        solver.addVar(0, math.inf)
    for place in graph.places:
        ends = {columns[place.target]: 1, columns[place.source]: -1}
        stay = {0: place.tokens} | (ends if len(ends) == 2 else {})
        most = math.inf if place.max_time is None else float(place.max_time)
        solver.addRow(float(place.time), most, len(stay), list(stay), list(stay.values()))
    return solver


def ends_by(solver: highspy.Highs) -> list[float | None]:
    """The least period and the greatest, where there is one."""
    ends: list[float | None] = []
    for cost in (1, -1):
        solver.changeColCost(0, cost)
        solver.run()
        if solver.getModelStatus() == highspy.HighsModelStatus.kTimeLimit:
            raise TimeoutError
        is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        ends.append(solver.getSolution().col_value[0] if is_solved else None)
    return ends


def agree(graph: EventGraph, ends: list[float | None]) -> bool:
    periods = graph.periods()
    return all(
        own is None if other is None else own is not None and math.isclose(own, other, abs_tol=1e-6)
        for own, other in zip([periods.least, periods.greatest], ends, strict=True)
    )


def main() -> None:
    for size in map(int, sys.argv[1:] or ["100", "1000", "10000", "100000"]):
        random.seed(size)
        graph = plant(size)
        solver, start = linear_program(graph), time.perf_counter()
        graph.periods()
        graph.timetable()
        ours = time.perf_counter() - start
        print(f"{size:8}{1e3 * ours:12.2f} ms", end="", flush=True)
        try:
            ends = ends_by(solver)
        except TimeoutError:
            print(f"   HiGHS takes over {PATIENCE:.0f} s")
            continue
        theirs = time.perf_counter() - start - ours
        print(f"{1e3 * theirs:12.2f} ms{theirs / ours:8.0f}x")
        if not agree(graph, ends):
            sys.exit(f"HiGHS finds {ends}")


if __name__ == "__main__":
    main()
