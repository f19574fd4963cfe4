"""Graph files in the shapes of real plants, for hunt.py. Each has the input u and the output y."""

import math
import random
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

# Two machines, and the parts that stand between them at the start.
Link = tuple[int, int, int]


def line(size: int) -> Iterable[Link]:
    return [(i, i + 1, 0) for i in range(size - 1)]


def ring(size: int) -> Iterable[Link]:
    """A line whose pallets come back."""
    return [*((i, i + 1, int(i % 3 == 2)) for i in range(size - 1)), (size - 1, 0, 1)]


def tree(size: int) -> Iterable[Link]:
    """Each machine assembles the parts of two others."""
    return [(size - 1 - i, size - 1 - (i - 1) // 2, 0) for i in range(1, size)]


def grid(size: int) -> Iterable[Link]:
    width = math.isqrt(size)
    across = [(i, i + 1, 0) for i in range(size - 1) if (i + 1) % width]
    return across + [(i, i + width, 0) for i in range(size - width)]


def job_shop(size: int) -> Iterable[Link]:
    """Jobs of five operations, on machines that serve theirs in a fixed order, round after round."""
    links = [(i, i + 1, 0) for i in range(size - 1) if (i + 1) % 5]
    queues: list[list[int]] = [[] for _ in range(math.isqrt(size))]
    for operation in range(size):
        random.choice(queues).append(operation)
    for queue in filter(lambda queue: len(queue) > 1, queues):
        links += [*((a, b, 0) for a, b in pairwise(queue)), (queue[-1], queue[0], 1)]
    return links


def railway(size: int) -> Iterable[Link]:
    """Routes of ten stops with two trains each, which wait for one another's passengers."""
    stops = [(i, i - i % 10 + (i + 1) % 10, int(i % 5 == 4)) for i in range(size)]
    changes = [
        (random.randrange(i - 10, i), random.randrange(i, i + 10)) for i in range(10, size, 10)
    ]
    return stops + [link for a, b in changes for link in ((a, b, 1), (b, a, 1))]


class Style(NamedTuple):
    decimals: int = 0
    room: tuple[int, int] = (2, 4)
    batches: tuple[int, ...] = (1,)


SHAPES: dict[str, Callable[[int], Iterable[Link]]] = {
    shape.__name__: shape for shape in (line, ring, tree, grid, job_shop, railway)
}
STYLES = {
    "plain": Style(),
    "decimal": Style(decimals=3),
    "roomy": Style(room=(10**8, 10**9)),
    "batches": Style(batches=(1, 2, 3, 4, 6, 12)),
}


def table(shape: str, style: Style, size: int) -> str:
    """So many machines, a multiple of ten, with a finite buffer on each link."""
    batches = random.choices(style.batches, k=size)
    times = [f"{batch * random.uniform(5, 20):.{style.decimals}f}" for batch in batches]
    rows = ["from,to,time,tokens,produce,consume", "u,m0,0,0,1,1", f"m{size - 1},y,0,0,1,1"]
    rows += [f"m{i},m{i},{time},1,1,1" for i, time in enumerate(times)]
    # With parts in whole multiples of every batch, no circuit runs dry.
    lot = math.lcm(*style.batches)
    for a, b, parts in SHAPES[shape](size):
        rows.append(f"m{a},m{b},{times[a]},{parts * lot},{batches[a]},{batches[b]}")
        rows.append(f"m{b},m{a},0,{random.randint(*style.room) * lot},{batches[b]},{batches[a]}")
    return "\n".join(rows) + "\n"
