import copy
import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import dioid
import numpy
import pandas
import pytest
from dioid import Matrix, Series, VariantSeries, e, eps, gd, top

TIMES = range(-30, 60)


def random_series(rng):
    def terms():
        return [(rng.randint(0, 9), rng.randint(-5, 20)) for _ in range(rng.randint(1, 3))]

    return Series.from_terms(terms(), terms(), (rng.randint(1, 4), rng.randint(1, 6)))


@pytest.mark.parametrize("seed", range(40))
def test_operators_follow_the_pointwise_definitions(seed):
    rng = random.Random(seed)
    a, b = random_series(rng), random_series(rng)
    x, y = a.values(TIMES), b.values(TIMES)
    assert x.tolist() == [a.value_at(time) for time in TIMES]
    assert ((a + b).values(TIMES) == numpy.minimum(x, y)).all()
    assert ((a & b).values(TIMES) == numpy.maximum(x, y)).all()
    assert (dioid.hadamard_prod(a, b).values(TIMES) == x + y).all()
    assert (dioid.hadamard_res(a, b).values(TIMES) == numpy.maximum.accumulate(x - y)).all()
    u, v = a.dates(20), b.dates(20)
    assert (a * b).dates(20).tolist() == [max(u[: k + 1] + v[k::-1]) for k in range(20)]
    assert a & b <= a <= a + b and a + b >= b and not a < a + eps
    assert (a * b) / b >= a and b * a.left_residual(b) <= a
    assert a**3 == a * a * a and a**0 == e and sum([a, b]) == a + b


def test_the_order_is_partial():
    a, b = gd(0, 1), gd(1, 5)
    assert not (a <= b or a >= b or a == b) and a != b and eps < a < top
    assert VariantSeries("N2") > e and Matrix([[a]]) <= Matrix([[a + b]])
    with pytest.raises(TypeError):
        _ = a <= Matrix([[a]])


def test_equal_series_have_one_hash_and_a_matrix_has_none():
    assert len({gd(1, 2), Series("1δ²"), VariantSeries("g1.d2"), VariantSeries("b2.m2.g1.d2")}) == 1
    assert Series("g-inf.d0+g1.d4") != VariantSeries("m2")
    with pytest.raises(TypeError):
        hash(Matrix([[e]]))
    with pytest.raises(AttributeError):
        e.period = (1, 1)


def test_numbers_are_exact_and_infinity_is_that_of_math():
    assert gd(math.inf, 0) == eps and gd(-math.inf, math.inf) == top
    assert gd(2, math.inf).transient == ((2, math.inf),)
    assert gd(numpy.int8(1), 2.0) == gd(Fraction(1), Decimal(2)) == gd(1, 2)
    assert gd(0, Fraction(2**60 + 1)).date_of(0) == 2**60 + 1
    assert Series("[g2.d6]*").throughput() == Fraction(1, 3) and e.throughput() == math.inf


@pytest.mark.parametrize(
    "make", [list, iter, numpy.array, pandas.Series, numpy.float32, numpy.uint8, numpy.float64]
)
def test_dates_come_from_any_sequence(make):
    series = Series.from_dates(make([1, 1, 4]))
    assert str(series) == "g0.d1+g2.d4+g3.d+inf"
    assert series.dates(make([2, 0])).tolist() == [4, 1]


def test_arrays_stay_exact():
    dates = numpy.arange(0, 300_000, 3)
    series = Series.from_dates(dates[::2])
    assert series.dates(50_000).dtype == numpy.int64 and (series.dates(50_000) == dates[::2]).all()
    assert Series.from_dates([2]).dates(range(-1, 2)).tolist() == [-math.inf, 2, math.inf]
    assert Series.from_dates([2**60 + 1]).dates(2).tolist() == [2**60 + 1, math.inf]
    assert Series.from_dates([]).dates(0).tolist() == []


def test_matrices():
    a = Matrix([[None, "g2.d1"], [gd(0, 3), None]])
    b = Matrix([[e], [eps]])
    assert a.solve(b) == a.star() @ b == a.star() * b and a**2 == a @ a
    assert (gd(1, 1) * a)[-1, 0] == gd(1, 4) and a.T[0, 1] == gd(0, 3)
    assert a @ b.left_residual(a) <= b and Matrix(a.to_latex()) == a
    twin = copy.copy(a)
    a[0, 0] = VariantSeries("N2")
    assert a[0, 0].gain == (2, 2) and twin[0, 0] == eps
    assert Matrix.from_entries((1, 1), [(0, 0, "g1.d5"), (0, 0, e)])[0, 0] == e + gd(1, 5)


def test_variant_series():
    batch = VariantSeries.nabla(2) * gd(0, 3)
    assert batch.kind == "event" and VariantSeries.delay([0, 2, 1]).kind == "time"
    assert VariantSeries.from_core(batch.core(), "event") == batch
    assert VariantSeries(batch.right_form()) == batch == VariantSeries(batch.to_latex())
    assert batch.apply(Series.from_dates([0, 1, 5])).dates(3).tolist() == [4, 4, math.inf]
    assert VariantSeries.beta([1, 2]).gain == (2, 3) and batch.impulse_response() == gd(0, 3)


VALUES = [
    eps, top, Series("g-1.d0+(g5.d2).[g2.d1]*"), VariantSeries("m3.b2.[g2.d5]*"), VariantSeries("D4.d1"),
    Matrix([["g1", None]]), Matrix([["N2"], ["d1"]]), Matrix.epsilon(0, 3),
]  # fmt: skip


@pytest.mark.parametrize("value", VALUES, ids=range(len(VALUES)))
def test_values_survive_pickle_and_repr(value):
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        twin = pickle.loads(pickle.dumps(value, protocol))
        assert twin == value and type(twin) is type(value)
    assert eval(repr(value), vars(dioid)) == value


FAULTS = [
    ("Series('g2.5')", dioid.ParseError, ValueError, "finer unit"),
    ("gd(2.5, 1)", dioid.ModelError, ValueError, "finer unit"),
    ("gd(1, math.nan)", dioid.ModelError, ValueError, "NaN"),
    ("gd(1, 2**63 - 1)", dioid.RangeError, OverflowError, "64 bits"),
    ("e.dates(range(2**62, 2**64, 2**62))", dioid.RangeError, OverflowError, "64 bits"),
    ("gd(1, 1e30)", dioid.RangeError, OverflowError, "64 bits"),
    ("gd(1, 2**62) ** 2", dioid.RangeError, OverflowError, "overflow"),
    ("gd(Decimal('1e400'), 1)", dioid.RangeError, OverflowError, "64 bits"),
    ("Series('e + \\top')", dioid.ParseError, ValueError, "as an escape"),
    ("Matrix.identity(-1)", dioid.ModelError, ValueError, "at least 0"),
    ("e ** -1", dioid.ModelError, ValueError, "at least 0"),
    ("gd(-1, 1).star()", dioid.UndefinedError, ArithmeticError, "not causal"),
    ("hadamard_dualres(gd(0, 5), gd(0, 4))", dioid.UndefinedError, ValueError, "undefined"),
    ("Series.from_dates([2, 1])", dioid.ModelError, ValueError, "sort the dates"),
    ("Series.from_dates([0, 9], period=(2, 5))", dioid.ModelError, ValueError, "within that time"),
    ("Series(VariantSeries('m2'))", dioid.ModelError, ValueError, "not a"),
    ("VariantSeries('m2') + e", dioid.ModelError, ValueError, "gains"),
    ("e.dates(10**15)", dioid.LimitError, MemoryError, "limit"),
    ("e.dual_residual(e + gd(1, 1))", dioid.ModelError, ValueError, "monomial"),
    ("Matrix([[e], [e, e]])", dioid.ModelError, ValueError, "row 1 has 2"),
    ("Matrix([[e, e]]) @ Matrix([[e, e]])", dioid.ModelError, ValueError, "1x2 and 1x2"),
    ("Matrix([[e]])[-2, 0]", dioid.EntryError, IndexError, "(-2, 0)"),
    ("Matrix.epsilon(10**12, 1)", dioid.LimitError, MemoryError, "set_corner_limit"),
    ("Matrix.epsilon(10**5, 10**5).dates()", dioid.LimitError, MemoryError, "limit"),
    ("evaluate('g1', g1=e)", dioid.ModelError, ValueError, "not names"),
    ("Series('(' * 10**5)", dioid.ParseError, ValueError, "nested"),
]


@pytest.mark.parametrize("code, own, built_in, words", FAULTS)
def test_errors_are_of_the_family_and_built_in(code, own, built_in, words):
    with pytest.raises(own) as caught:
        eval(code, {**vars(dioid), "math": math, "Decimal": Decimal})
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, built_in) and isinstance(error, dioid.DioidError)
    assert words in str(error) and vars(error) == vars(caught.value)


@pytest.mark.parametrize(
    "code",
    [
        "e + 1",
        "1 + e",
        "e @ e",
        "Series(3)",
        "Matrix([[3]])",
        "Matrix([e])",
        "Matrix([[e]])[0]",
        "gd('1', 2)",
        "Element()",
    ],
)
def test_a_wrong_type_is_a_type_error(code):
    with pytest.raises(TypeError):
        eval(code, vars(dioid))


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_a_table_is_never_read_as_its_headings():
    times = [[1, 2], [3, 1]]
    for table in [pandas.DataFrame(times, columns=["10", "20"]), numpy.matrix(times)]:
        assert Matrix.from_times(table).dates().tolist() == times
        assert dioid.EventGraph.from_times(table).cycle_time() == Fraction(5, 2)
        with pytest.raises(TypeError):
            Series.from_dates(table)
    with pytest.raises(TypeError, match="unit of time"):
        Series.from_dates(numpy.array([1], dtype="timedelta64[ns]"))
    line = dioid.EventGraph([(0, 1, 0, 2)])
    assert line.simulate(inputs=pandas.DataFrame([[10], [20], [math.inf]]))[1] == [12, 22]


@pytest.mark.parametrize(
    "read",
    [Series, dioid.evaluate, lambda text: Matrix([[text]])[0, 0]],
)
def test_the_toolboxes_infinity_stays_finite_with_a_warning(read):
    with pytest.warns(dioid.DioidWarning, match=r"write d\+inf") as caught:
        assert read("g1.d2147483647") == gd(1, 2147483647)
    assert [warning.filename for warning in caught] == [__file__]
