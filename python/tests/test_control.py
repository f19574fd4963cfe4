"""Controllers by name, series in a graph's own time, and plans that go on from the past."""

import pickle
from datetime import timedelta
from fractions import Fraction

import dioid
import pytest
from dioid import DioidWarning, EventGraph, Matrix, ModelError, Series, VariantSeries

PRESS = [("part", "press"), ("press", "press", 1, 5), ("press", "out", 0, 4)]
OVEN = [("in", "oven", 0, 0.5), ("oven", "oven", 1, 2), ("oven", "out", 0, 2)]
LAWS = ["precompensator", "output-feedback", "precompensated-feedback", "state-feedback"]


def delay(time):
    return EventGraph([("in", "out", 0, time)])


def test_series_in_ticks_give_a_warning_and_keep_their_meaning():
    oven = EventGraph(OVEN)
    for ask in (oven.transfer, oven.matrices, oven.feedback, lambda: oven.close_loop("g3")):
        with pytest.warns(DioidWarning, match="a time of 1 is written d10; pass own_time=True"):
            ask()
    with pytest.warns(DioidWarning, match="d1 stands for a time of 0.1") as caught:
        assert oven.feedback("[g1.d30]*.H").graph.cycle_time() == 3
    assert caught[0].filename == __file__
    assert oven.transfer("in", "out", own_time=False) == Series("d25.[g1.d20]*")


def test_series_in_own_time_compare_across_graphs():
    short, long = (delay(time).transfer(own_time=True) for time in (2.5, 3))
    assert short <= long and not long <= short and short[0, 0] == Series("d2.5")
    assert (short @ short)[0, 0] == Series("d5") and hash((short @ short)[0, 0]) == hash(
        Series("d5")
    )
    minutes, seconds = (
        delay(time).transfer("in", "out", own_time=True) for time in ("2 min", "90 s")
    )
    assert seconds < minutes == Series("d120", unit="s") and str(minutes * seconds) == "g0.d3.5"
    assert str(Series(minutes, unit="s")) == "g0.d120"


@pytest.mark.parametrize("law", LAWS + ["observer-based"])
def test_a_reference_in_own_time_sets_that_pace(law):
    oven = EventGraph(OVEN)
    assert oven.controller(law, "[g1.d30]*.H", own_time=True).graph.cycle_time() == 30
    slow = Series("[g1.d7/3]*") * oven.transfer(own_time=True)
    for found in (
        oven.controller(law, slow),
        dioid.controller(*oven.matrices(own_time=True), law, slow),
    ):
        assert found.graph.cycle_time() == Fraction(7, 3)
        assert found.graph.transfer(own_time=True) <= slow
        assert pickle.loads(pickle.dumps(found)) == found


def test_a_reference_may_have_another_unit_than_the_graph():
    press = EventGraph(
        [("in", "press"), ("press", "press", 1, "90 s"), ("press", "out", 0, "1 min")]
    )
    slow = Series("[g1.d2.5]*", unit="min") * press.transfer(own_time=True)
    assert press.feedback(slow).graph.cycle_time() == timedelta(seconds=150)
    with pytest.raises(ModelError, match="plain numbers"):
        EventGraph(PRESS).feedback(slow)


def test_a_series_with_a_unit_is_read_in_that_unit():
    series = Series("d25.[g1.d20]*", unit=0.1)
    assert repr(series) == "Series('(g0.d2.5).[g1.d2]*', unit=1)"
    assert series.dates(2).tolist() == [2.5, 4.5] and series.date_of(1) == Fraction(9, 2)
    assert [series.value_at(time) for time in (2.5, 2.51)] == [0, 1]
    assert series.values(6).tolist() == [0, 0, 0, 1, 1, 2]
    assert (series.throughput(), series.pattern, series.period) == (0.5, ((0, 2.5),), (1, 2))
    assert 2.5 in series.plot().lines[-1].get_xdata()
    for value in (
        series,
        Series("d3", unit="h"),
        Matrix([[series, "d1"]]),
        VariantSeries("b2.d0.5"),
    ):
        again = pickle.loads(pickle.dumps(value))
        assert (again, again.unit) == (value, value.unit) and eval(
            repr(value), vars(dioid).copy()
        ) == value
    assert str(VariantSeries("b2.d0.5").apply(Series.from_dates([0, 1]))) == "g0.d1.5+g1.d+inf"


def test_a_weighted_plant_has_series_and_no_graph(root):
    bakery = EventGraph.read(root / "examples/bakery.toml")
    h = bakery.transfer(own_time=True)
    found = bakery.controller("precompensated-feedback", own_time=True)
    assert found.graph is None and h @ found.precompensator == h
    assert found.precompensator @ (found.feedback @ h).star() == found.precompensator


def test_an_observer_sees_a_delay_once_it_reaches_an_output():
    line = EventGraph([*PRESS, ("press", "side", 0, 9)], outputs="out")
    graph = line.controller("observer", disturbed="press").graph
    dates = graph.simulate(4, inputs={"press": [0, 20, 20, 20]})
    assert dates["press"] == [0, 20, 25, 30] and dates["estimate of press"] == [0, 5, 25, 30]


def test_a_controller_of_your_own_is_checked_against_a_reference():
    press = EventGraph(PRESS)
    assert press.close_loop("g1.d1", reference="H").graph.cycle_time() == 5
    with pytest.raises(ModelError, match="slower than the reference"):
        press.close_loop("g1.d2", reference="H")
    with pytest.raises(ModelError, match="must be a 1x3 matrix"):
        press.close_loop(state_feedback="g1")
    with pytest.raises(ModelError, match="name one of precompensator"):
        press.controller("pid")
    found = press.controller("observer based")
    parts = {
        name: getattr(found, name) for name in ("precompensator", "state_feedback", "observer")
    }
    assert press.close_loop(**parts).graph == found.graph


def test_a_graph_from_matrices_has_names_and_their_times():
    a = Matrix([["g1.d2.5", None], ["d1.[g2.d3]*", None]])
    graph = EventGraph.from_matrices(
        a, Matrix.identity(2)[:, 0], Matrix([[None, "e"]]), states=["a", "b"]
    )
    assert graph.transitions[:4] == ["a", "b", "u0", "y0"] and graph.cycle_time() == 2.5
    assert graph.transfer("u0", "y0", own_time=True) == a.star()[1, 0]
    with pytest.raises(ModelError, match="from x0 to x0: no place can hold -1 tokens"):
        EventGraph.from_matrices(Matrix([["g-1"]]))


def test_matrices_have_slices_and_blocks():
    a = Matrix([["d1", "d2", None], ["g1", None, "m2"]])
    assert Matrix.block([[a[:1, :2], a[0, 2:]], [a[-1, :]]]) == a
    assert a[::-1, [2, 0]] == Matrix([["m2", "g1"], [None, "d1"]]) and a[0:0, :].shape == (0, 3)
    with pytest.raises(dioid.EntryError):
        a[:, [3]]
    with pytest.raises(ModelError, match="do not fit"):
        Matrix.block([[a, a.T]])


def test_just_in_time_keeps_the_past_and_relaxes_what_it_must():
    press = EventGraph(PRESS)
    with pytest.warns(DioidWarning, match="relaxed: firing 2 of out at 24"):
        plan = press.just_in_time([20, 21], not_before=15)
    assert plan == {"part": [15, 20], "press": [15, 20], "out": [20, 24]}
    with pytest.raises(ModelError, match="cannot come before 8"):
        press.just_in_time([20, 21], past={"part": [3, 4], "press": [3, 4]})


def test_a_limit_that_the_past_has_broken_is_an_error():
    bath = EventGraph(
        [dioid.Place("in", "out", 0, 3, max_time=5), ("out", "in", 1)], inputs="in", outputs="out"
    )
    assert bath.just_in_time([30, 30], past=[10], not_before=12) == {
        "in": [10, 27],
        "out": [15, 30],
    }
    with pytest.raises(ModelError, match="a maximum time is broken"):
        bath.just_in_time([30, 30], past={"in": [10], "out": []}, not_before=16)


def test_a_problem_in_series_is_solved_and_updated():
    problem = dioid.Problem("g1.d1", [dioid.Subsystem("job", "d4.5", Series.from_dates([20]))])
    (plan,) = problem.solve()
    assert (plan.input.date_of(0), plan.relaxed) == (15.5, False)
    problem.subsystems[0] = ("job", "d4.5", Series.from_dates([10]))
    (plan,) = problem.update([plan], 8.25)
    assert (plan.reference.date_of(0), plan.relaxed) == (12.75, True)


def test_the_series_of_a_schedule_has_a_unit_too():
    plant = dioid.Plant()
    plant.add_resource("oven")
    plant.add_subsystem("bread", 2.5, due=[10])
    with pytest.warns(DioidWarning, match="d1 stands for"):
        plant.schedule().series("bread", "input")
    assert plant.schedule().series("bread", "input", own_time=True).date_of(0) == 7.5


def test_a_series_without_a_unit_counts_ticks_beside_one_that_has_one():
    oven = EventGraph(OVEN)
    with pytest.warns(DioidWarning, match="d1 stands for"):
        checked = oven.close_loop("g1.d30", reference="[g1.d99.5]*.H")
    assert checked.graph == oven.close_loop("g1.d30", own_time=False).graph
    assert str(checked.feedback[0, 0]) == "g1.d3"
    with pytest.raises(ModelError, match="while ticks are asked for"):
        oven.feedback("[g1.d7.5]*.H", own_time=False)


def test_the_parts_of_a_series_with_a_unit_make_it_again():
    h = EventGraph(OVEN).transfer("in", "out", own_time=True)
    assert (
        Series.from_terms(h.transient, h.pattern, h.period)
        == h
        == dioid.gd(0, 2.5) * Series("[g1.d2]*")
    )
    assert Series.from_dates(iter(h.dates(3)), period=(1, 2)) == h
    assert h.values([2.5, 2.6, float("inf")]).tolist() == [0, 1, float("inf")]
    assert Matrix.from_times([[2.5, 1], [1 / 3, 0]]).dates().tolist() == [
        [2.5, 1],
        [Fraction(1, 3), 0],
    ]
    terms = [Series("d2", unit="min"), Series("g1.d150", unit="s")]
    assert repr(Series.from_terms(terms)) == "Series('g0.d2+g1.d2.5', unit='min')"


def test_times_that_depend_on_the_date_keep_their_unit():
    clock = VariantSeries("D120", unit="s")
    assert clock.apply(Series("d1", unit="min")) == Series("d2", unit="min")
    assert clock != Series("d0.5")
    for change in (lambda: VariantSeries(clock, unit="min"), lambda: VariantSeries("D4", unit=0.5)):
        with pytest.raises(ModelError, match="depend on the date"):
            change()


def test_an_observer_tells_of_tokens_that_it_takes_for_late_parts():
    stocked = EventGraph([("u", "x"), ("x", "x", 1, 5), ("x", "y", 1, 1)])
    with pytest.warns(DioidWarning, match="estimates can be late"):
        stocked.controller("observer")
    assert stocked.controller("observer", graph=False).graph is None
    press = EventGraph(PRESS)
    assert press.controller("observer") == press.controller("observer", disturbed="press")


def test_a_maximum_time_tells_what_else_has_happened():
    places = [("u", "a"), ("a", "b", 0, 4), dioid.Place("b", "a", 1, max_time=3), ("b", "y", 0, 2)]
    with pytest.warns(DioidWarning, match="firing 2 of y at 18"):
        plan = EventGraph(places).just_in_time([8, 12], past={"b": [6], "y": [8]}, not_before=16)
    assert plan["a"] == [2, 9]
