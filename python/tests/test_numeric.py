"""Numeric (max,+) matrices, from each kind of table."""

import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import dioid
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from dioid import DioidWarning, EventGraph, ModelError, NumericMatrix

EPS = -math.inf
ROWS = [[0.1, 5], [2.5, EPS]]


@pytest.mark.parametrize(
    "table",
    [
        ROWS,
        (("0.1", Decimal(5)), (Fraction(5, 2), None)),
        np.array(ROWS),
        np.array(ROWS, dtype=np.float32),
        np.ma.masked_invalid(ROWS),
        np.ma.masked_invalid(np.array(ROWS, dtype=np.float32)),
        pd.DataFrame(ROWS[::-1], index=["b", "a"], columns=["a", "b"]),
        scipy.sparse.csr_array([[0.1, 5], [2.5, 0]]),
        {(0, 0): 0.1, (1, 0): 2.5, (0, 1): 5},
        nx.MultiDiGraph(
            [(0, 0, {"weight": 0.1}), (0, 1), (0, 1, {"weight": 2.5}), (1, 0, {"weight": 5})]
        ),
        "[0.1, 5; 2.5, eps]",
    ],
)
def test_each_kind_of_table_is_the_same_matrix(table):
    assert NumericMatrix(table).tolist() == [[Fraction(1, 10), 5], [Fraction(5, 2), EPS]]
    assert dioid.eigen(table) == dioid.Eigen(
        Fraction(15, 4), [[0, Fraction(-5, 4)]], 2, [(0, 1), (1, 0)]
    )


def test_floats_are_fractions_unless_some_are_measurements():
    assert dioid.eigenvalue([[1 / 3, None], [0.1 + 0.2, None]]) == Fraction(1, 3)
    rng = np.random.default_rng(1)
    hourly = 3600 / rng.integers(50, 200, (20, 20))
    assert float(dioid.eigenvalue(hourly)) == pytest.approx(
        EventGraph.from_times(hourly).cycle_time()
    )
    measured = rng.normal(size=(120, 120))
    eigen = dioid.eigen(measured)
    (vector,) = eigen.vectors
    assert NumericMatrix(measured) @ vector == [eigen.value + each for each in vector]
    assert np.allclose(NumericMatrix(measured), measured, rtol=1e-15, atol=0)


def test_the_operators_take_matrices_vectors_and_numbers():
    a = NumericMatrix([[1, 5], [2, EPS]])
    assert a @ a == a * a == a**2 == a @ a.tolist() == np.asarray(a) @ a
    assert (a @ np.array([0, 1]), [0, 1] @ a) == ([6, 2], [3, 5])
    assert (np.float64(-3.5) * a).star().tolist() == [[0, 1.5], [-1.5, 0]]
    assert a.star()[0, 0] == math.inf and a <= a + a.T and a != dioid.Matrix.identity(2)
    assert dioid.greatest_solution(a, a) == a.left_residual(a)
    assert dioid.evaluate("eigenvalue(A)", A=a) == 3.5 and dioid.evaluate("A(:, 0)", A=a) == a[:, 0]
    a[1, -1] = Fraction(1, 3)
    assert pickle.loads(pickle.dumps(a)) == eval(repr(a)) == NumericMatrix(str(a)) == a


def test_the_least_circuit_of_a_network_has_its_nodes():
    roads = nx.MultiDiGraph()
    roads.add_weighted_edges_from(
        [("a", "b", 9), ("a", "b", 1), ("b", "c", 2), ("c", "a", 4), ("c", "c", 3)]
    )
    assert (dioid.least_circuit_mean(roads), dioid.least_circuit(roads)) == (
        Fraction(7, 3),
        ["a", "b", "c"],
    )
    assert dioid.least_circuit_mean([[math.inf, 1], [math.inf, math.inf]]) == math.inf


def test_a_cyclicity_may_pass_64_bits():
    primes = [p for p in range(2, 60) if all(p % q for q in range(2, p))]
    starts = [sum(primes[:index]) for index in range(len(primes))]
    rings = {
        (s + (k + 1) % p, s + k): 1 for s, p in zip(starts, primes, strict=True) for k in range(p)
    }
    assert dioid.eigen(rings).cyclicity == math.prod(primes) > 2**64


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: dioid.eigen([[1, 2]]), ModelError, "must be square"),
        (lambda: dioid.eigen([[1, 2], [3]]), ModelError, "row 1 has 1 entries"),
        (lambda: dioid.eigen([1, 2]), ModelError, "list of rows"),
        (lambda: dioid.eigen([[math.nan]]), ModelError, "NaN"),
        (lambda: dioid.eigen([[math.inf]]), ModelError, "write -inf"),
        (lambda: dioid.eigen([[10**37]]), dioid.RangeError, "too large"),
        (lambda: dioid.eigen(dioid.Matrix.identity(1)), TypeError, "dates"),
        (lambda: dioid.orbit([[1]], [0, 0], 3), ModelError, "2 entries"),
        (lambda: dioid.orbit([[1]], [0], 10**12), dioid.LimitError, "limit"),
        (lambda: dioid.Matrix(NumericMatrix([[1]])), TypeError, "from_times"),
    ],
)
def test_bad_input_gets_an_error_that_says_why(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize("seed", range(60))
def test_a_simulation_warns_exactly_where_it_is_not_the_orbit(seed, recwarn):
    rng = random.Random(seed)
    size, least = rng.randint(1, 3), rng.choice([0, -4])
    a = [
        [rng.randint(least, 6) if rng.random() < 0.7 else EPS for _ in range(size)]
        for _ in range(size)
    ]
    simulated = list(map(list, zip(*EventGraph.from_times(a).simulate(6).values(), strict=True)))
    assert (simulated != dioid.orbit(a, [0] * size, 6)) == (len(recwarn) == 1)


def test_a_timetable_warns_of_a_negative_cycle_time():
    with pytest.warns(DioidWarning, match="period 0, though the cycle time is -1"):
        assert EventGraph.from_times([[-1]]).timetable().period == 0


def test_a_sparse_matrix_is_a_graph_too():
    ring = {((node + 1) % 20_000, node): 2.5 for node in range(20_000)}
    for table in (ring, NumericMatrix(ring), scipy.sparse.csr_array([[2.5]])):
        assert EventGraph.from_times(table).cycle_time() == 2.5
    assert EventGraph.from_times(nx.DiGraph([("a", "b")])).places == [dioid.Place("a", "b", 1, 1)]
