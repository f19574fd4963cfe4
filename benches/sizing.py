#!/usr/bin/env python3
"""Times the cheapest tokens for a target, beside the solvers HiGHS and CP-SAT.

sizing.py [--patience SECONDS] [--seeds N] [--only KIND] [SIZE...]

The solvers get the textbook integer program, with a date for each transition. No side is timed while
it takes the model in. A size is the number of places that vary. Exits 1 if a design is below the
lower bound of another.
"""

import argparse
import itertools
import math
import multiprocessing
import random
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple, cast

import dioid


class Place(NamedTuple):
    source: int
    target: int
    time: int
    tokens: int = 0
    cost: int | None = None


class Answer(NamedTuple):
    seconds: float
    cost: float
    bound: float


Plant = tuple[list[Place], int]
"""Its places, and the target."""
Cost = Callable[[], int]


def machines(count: int) -> list[Place]:
    return [Place(own, own, random.randint(5, 20), 1) for own in range(count)]


def tree(size: int, cost: Cost, reach: int = 4) -> Plant:
    """Each machine feeds one of the next few. Cards go back from there, or from further on."""
    count = 2 * size // 3 + 1
    onward = [min(own + random.randint(1, reach), count - 1) for own in range(count)]
    places = machines(count)
    places += [Place(own, onward[own], random.randint(10, 60)) for own in range(count - 1)]
    for card in range(size):
        own = end = card if card < count - 1 else random.randrange(count - 1)
        for _ in range(1 if card < count - 1 else random.randint(2, 6)):
            end = onward[end]
        places.append(Place(end, own, random.randint(0, 30), cost=cost()))
    return places, 20


def line(size: int, cost: Cost) -> Plant:
    return tree(size, cost, reach=1)


def ring(size: int, cost: Cost) -> Plant:
    """A closed line, in which both the parts and the free room of each buffer cost."""
    count = size // 2
    places = machines(count)
    for own in range(count):
        places.append(Place(own, (own + 1) % count, random.randint(10, 60), cost=cost()))
        places.append(Place((own + 1) % count, own, random.randint(0, 30), cost=cost()))
    return places, 20


def job_shop(jobs: int, stations: int, cost: Cost, varies: Callable[[int], bool]) -> Plant:
    """Each machine takes its jobs in a fixed order. The target is the load of the busiest."""
    times = [random.randint(1, 20) for _ in range(jobs * stations)]
    queues: list[list[int]] = [[] for _ in range(stations)]
    places = []
    for job in range(jobs):
        for step, station in enumerate(random.sample(range(stations), stations)):
            own, following = job * stations + step, job * stations + (step + 1) % stations
            queues[station].append(own)
            price = cost() if varies(step) else None
            places.append(Place(own, following, times[own], cost=price))
    for queue in queues:
        if all(map(varies, range(stations))):
            random.shuffle(queue)
        else:
            queue.sort(key=lambda own: (own % stations, own))
        for own, following in zip(queue, queue[1:] + queue[:1], strict=True):
            places.append(Place(own, following, times[own], int(following == queue[0])))
    return places, max(sum(times[own] for own in queue) for queue in queues)


def shop(size: int, cost: Cost) -> Plant:
    """The parts between any two steps of a job vary."""
    stations = 5 if size <= 50 else 10
    return job_shop(size // stations, stations, cost, lambda _: True)


def pallets(size: int, cost: Cost) -> Plant:
    """Only the pallets of each job vary. The target is the pace with any number of them."""
    places, _ = job_shop(size, 5, cost, lambda step: step == 4)
    pace = graph_of([place for place in places if place.cost is None]).cycle_time()
    return places, math.ceil(cast(Fraction, pace))


KINDS = {kind.__name__: kind for kind in (line, tree, ring, shop, pallets)}


def graph_of(places: list[Place]) -> dioid.EventGraph:
    return dioid.EventGraph(
        dioid.Place(str(source), str(target), tokens, wait, cost=cost)
        for source, target, wait, tokens, cost in places
    )


def by_dioid(plant: Plant, patience: float) -> Answer:
    graph, start = graph_of(plant[0]), time.perf_counter()
    design = graph.size(plant[1], time_limit=patience)
    return Answer(time.perf_counter() - start, float(design.cost), float(design.lower_bound))


def extent(plant: Plant) -> tuple[int, int]:
    """The number of transitions, and a date that no schedule needs to pass."""
    count = 1 + max(max(place.source, place.target) for place in plant[0])
    return count, sum(place.time for place in plant[0]) + count * plant[1]


def by_highs(plant: Plant, patience: float) -> Answer:
    import highspy

    (places, period), solver = plant, highspy.Highs()
    solver.silent()
    solver.setOptionValue("time_limit", patience)
    solver.setOptionValue("mip_rel_gap", 0.0)
    dates = [solver.addVariable(0) for _ in range(extent(plant)[0])]
    for source, target, wait, tokens, cost in places:
        if cost is not None:
            solver.addConstr(
                dates[target] - dates[source] + period * solver.addIntegral(0, obj=cost) >= wait
            )
        elif source != target:
            solver.addConstr(dates[target] - dates[source] >= wait - period * tokens)
    start = time.perf_counter()
    solver.run()
    seconds, found = time.perf_counter() - start, solver.getInfo()
    cost = round(found.objective_function_value, 3)
    return Answer(seconds, cost, math.ceil(found.mip_dual_bound - 1e-4))


def by_cp_sat(plant: Plant, patience: float) -> Answer:
    from ortools.sat.python import cp_model

    (places, period), (count, horizon) = plant, extent(plant)
    model, solver, costs = cp_model.CpModel(), cp_model.CpSolver(), []
    dates = [model.new_int_var(0, horizon, "") for _ in range(count)]
    for source, target, wait, tokens, cost in places:
        own = tokens if cost is None else model.new_int_var(0, horizon // period + 1, "")
        model.add(dates[target] - dates[source] + period * own >= wait)
        costs.append((cost or 0) * own)
    model.minimize(sum(costs))
    solver.parameters.max_time_in_seconds = patience
    # Its full set of strategies, which it would cut down on a machine with few cores.
    solver.parameters.num_workers = 8
    is_solved = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    found = solver.objective_value if is_solved else math.inf
    return Answer(solver.wall_time, found, solver.best_objective_bound)


def apart(solve: Callable[[Plant, float], Answer], plant: Plant, patience: float) -> Answer:
    """In a process of its own, since the two solvers bring different builds of one library."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(solve, (plant, patience))


def shown(answer: Answer) -> str:
    gap = "" if answer.bound >= answer.cost else f" >={answer.bound:.0f}"
    return f"{answer.seconds:9.4f} s {f'{answer.cost:.0f}{gap}':11}"


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[10, 50, 100, 200])
    parser.add_argument("--patience", type=float, default=20.0)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--only", choices=KINDS)
    arguments = parser.parse_args()
    print(f"{'':17}{'dioid':>11}{'HiGHS':>23}{'CP-SAT':>23}{'the better':>25}")
    for name in [arguments.only] if arguments.only else KINDS:
        for size, seed in itertools.product(arguments.sizes, range(arguments.seeds)):
            plant = plant_of(name, size, seed)
            ours = by_dioid(plant, arguments.patience)
            theirs = [apart(solve, plant, arguments.patience) for solve in (by_highs, by_cp_sat)]
            ratio = min(answer.seconds for answer in theirs) / ours.seconds
            answers = [ours, *theirs]
            print(
                f"{name:8}{size:4}{seed:3}  {''.join(map(shown, answers))}{ratio:11.1f}x",
                flush=True,
            )
            if min(answer.cost for answer in answers) < max(answer.bound for answer in answers):
                sys.exit("the answers contradict each other")


def plant_of(name: str, size: int, seed: int) -> Plant:
    """With an even seed each token costs 1, and with an odd one from 1 to 9."""
    random.seed(1000 * size + seed)
    return KINDS[name](size, lambda: random.randint(1, 9 if seed % 2 else 1))


if __name__ == "__main__":
    main()
