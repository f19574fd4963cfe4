"""Numeric (max,+) matrices, against an independent toolbox."""

import math
import random

import dioid
import pytest
from dioid import EventGraph, Matrix, NumericMatrix
from petritub import max_plus


def random_times(rng, size, low, high):
    return [
        [rng.randint(low, high) if rng.random() < 0.6 else -math.inf for _ in range(size)]
        for _ in range(size)
    ]


def listed(theirs):
    rows, columns = theirs.size()
    return [[theirs[i, j] for j in range(columns)] for i in range(rows)]


@pytest.mark.parametrize("seed", range(60))
def test_sum_product_star_and_eigenvalue(seed):
    rng = random.Random(seed)
    size = rng.randint(1, 8)
    x, y = random_times(rng, size, -20, 50), random_times(rng, size, -30, 0)
    a, b = Matrix.from_times(x), Matrix.from_times(y)
    assert (a + b).dates().tolist() == listed(max_plus.mp(x) + max_plus.mp(y))
    assert (a @ b).dates().tolist() == listed(max_plus.mp(x) * max_plus.mp(y))
    assert b.star().dates().tolist() == listed(max_plus.mp(y).star())
    assert Matrix.from_times(x, tokens=1).star().dates(1).tolist() == listed(
        max_plus.eye(size) + max_plus.mp(x)
    )
    time = EventGraph.from_times(x).cycle_time()
    assert (-math.inf if time is None else float(time)) == max_plus.mp(x).eigenvalue()


@pytest.mark.parametrize("seed", range(40))
def test_powers_eigenvectors_cyclicity_and_orbits(seed):
    rng = random.Random(seed)
    size = rng.randint(2, 5)
    # Each mean is whole, so that the other toolbox rounds nothing.
    rows = [[60 * rng.randint(0, 3) for _ in range(size)] for _ in range(size)]
    theirs, eigen = max_plus.mp(rows), dioid.eigen(rows)
    assert (NumericMatrix(rows) ** 5).tolist() == listed(theirs**5)
    assert (eigen.value, eigen.cyclicity) == (theirs.eigenvalue(), theirs.cyclicity())
    levelled = [
        sorted([each - vector[0] for each in vector] for vector in basis)
        for basis in (eigen.vectors, listed(theirs.eigenvectors().T()))
    ]
    assert levelled[0] == levelled[1]
    assert dioid.orbit(rows, rows[0], 5) == listed(max_plus.trajectory(theirs, rows[0], 4).T())
