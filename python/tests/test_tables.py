"""Rows, frames and networks are read as they were meant, or refused."""

import collections
import decimal
import io
import math
import pickle
import sqlite3
from datetime import datetime, timedelta, timezone
from fractions import Fraction

import dioid
import networkx
import numpy
import pandas
import pytest
from dioid import EventGraph, Matrix, Phases, Place, Plant

RING = pandas.DataFrame({"from": ["a", "b"], "to": ["b", "a"], "time": [5, 3], "tokens": [0, 2]})


def plant(**settings):
    made = Plant(**settings)
    made.add_subsystem("p", 0)
    return made


@pytest.mark.parametrize(
    "columns", [["from", "to", "time", "tokens"], ["time", "to", "tokens", "from"]]
)
def test_rows_with_names_are_read_by_them(columns):
    frame = RING[columns]
    database = sqlite3.connect(":memory:")
    frame.to_sql("places", database, index=False)
    database.row_factory = sqlite3.Row
    for rows in [
        frame.itertuples(index=False),
        frame.itertuples(),
        frame.iterrows(),
        (row for _, row in frame.iterrows()),
        frame.to_records(),
        frame.to_records(index=False),
        database.execute("select * from places").fetchall(),
    ]:
        assert EventGraph(rows).cycle_time() == 4
    database.close()


def test_names_that_mean_nothing_have_their_position_with_a_word():
    arc = collections.namedtuple("Arc", "u v marking delay")
    with pytest.warns(dioid.DioidWarning, match="by its position"):
        assert EventGraph([arc("a", "a", 2, 6)]).cycle_time() == 3
    with pytest.raises(dioid.ModelError, match="pass the DataFrame"):
        EventGraph(RING.rename(columns={"time": "time (min)"}).itertuples(index=False))


def test_orders_with_names_are_read_by_them():
    orders = pandas.DataFrame({"id": ["A"], "due": [7], "subsystem": ["p"]})
    for rows in [orders.itertuples(), orders.iterrows(), orders.to_records()]:
        assert [(row["id"], row["due"]) for row in plant().schedule(rows)] == [("A", 7)]


def test_a_float_is_the_fraction_that_it_stands_for():
    for time, exact in [(4 / 60, "1/15"), (0.1 + 0.2, "3/10"), (numpy.float32(1 / 3), "1/3")]:
        assert EventGraph([("a", "a", 1, time)]).cycle_time() == Fraction(exact)
    short = RING.assign(time=numpy.array([0.1, 0.7], "float32"))
    assert EventGraph(short).cycle_time() == Fraction(2, 5)
    for exact in ["0.30000000000000004", decimal.Decimal("0.30000000000000004")]:
        assert EventGraph([("a", "a", 1, exact)]).cycle_time() == Fraction("0.30000000000000004")
    with pytest.raises(dioid.RangeError, match="the place a -> a .* round"):
        EventGraph([("u", "a"), ("a", "a", 1, math.sqrt(2)), ("a", "y", 0, 5000)]).transfer(
            own_time=True
        )


def test_cells_of_a_frame_keep_their_types():
    orders = pandas.DataFrame({"due": [1.234, "1,5"], "id": [1001, None]})
    rows = [(row["due"], row["id"]) for row in plant().schedule(orders)]
    assert rows == [(Fraction("1.234"), "1001"), (Fraction("1.5"), None)]
    ids = [1234567890123456, 1234567890123457, None]
    rows = plant().schedule(pandas.DataFrame({"due": [1, 2, 3], "id": ids})).rows()
    assert [row["id"] for row in rows[:2]] == list(map(str, ids[:2]))
    with pytest.raises(dioid.ModelError, match="order 1.*lost its last digits"):
        plant().schedule(pandas.DataFrame({"due": [1, 2], "id": [9999999999999999, None]}))
    with pytest.raises(dioid.ModelError, match="#N/A"):
        EventGraph(RING.assign(to=["b", "#N/A"]))


def test_timedeltas_come_back_whole():
    long = timedelta(days=400, microseconds=1)
    with decimal.localcontext(prec=3):
        assert EventGraph([("a", "a", 1, long)]).cycle_time() == long
        assert plant().schedule([("p", long)]).rows()[0]["due"] == long
    times = [timedelta(hours=1), timedelta(minutes=25)]
    listed = EventGraph([("a", "b", 0, times[0]), ("b", "a", 2, "25 min")])
    for graph in [listed, EventGraph(RING.assign(time=times)), pickle.loads(pickle.dumps(listed))]:
        assert graph == listed and graph.cycle_time() == timedelta(minutes=42.5)
        assert (graph.unit, graph.time_unit) == ("min", timedelta(minutes=1))
        assert graph.simulate(1, inputs={"a": [times[1]]})["b"] == [sum(times, timedelta())]
    assert listed.replace(1, time="1/3 s").places[1].time == "1/3 s"
    assert "42.5 min" in listed.to_svg() and "60 min" in listed.simulate(2).to_svg()
    for places in [
        [("a", "b", 0, 5), ("b", "a", 1, times[0])],
        [("b", "a", 1, times[0]), ("a", "b", 0, 5)],
    ]:
        with pytest.raises(dioid.ModelError, match="unit="):
            EventGraph(places)
        assert EventGraph(places, unit="min").cycle_time() == timedelta(minutes=65)


def test_what_would_shift_or_swap_is_refused():
    line = EventGraph([("u", "y", 0, 1), ("v", "y")])
    inputs = pandas.DataFrame({"u": [0, None, 9], "v": [0, 1, None]})
    for dates in [inputs, {"u": inputs["u"]}]:
        with pytest.raises(dioid.ModelError, match="blank"):
            line.simulate(inputs=dates)
    assert line.simulate(inputs=inputs.fillna({"u": 5}))["y"] == [1, 6]
    with pytest.raises(dioid.ModelError, match="twice"):
        EventGraph([{"from": "a", "to": "a", "time": 1, "duration": 2}])
    for wrong in [
        lambda: line.add_place("a", "a", 1, {2, 1}),
        lambda: line.simulate(inputs={"u": collections.Counter({5: 1})}),
        lambda: EventGraph([{"a", "b"}]),
        lambda: EventGraph([("a", "b")], inputs={"a": [0, 5]}),
        lambda: EventGraph.from_times([{0: 5}]),
        lambda: Matrix.from_times([collections.OrderedDict({0: 5})]),
    ]:
        with pytest.raises(TypeError):
            wrong()


def test_what_is_assumed_gets_a_word():
    with pytest.warns(dioid.DioidWarning, match='no column "time"'):
        EventGraph(RING.drop(columns="time"))
    with pytest.warns(dioid.DioidWarning, match='no column "time"'):
        Plant().add_subsystem("p", RING.drop(columns="time"))
    noon = datetime(2026, 3, 2, 12)
    with pytest.warns(dioid.DioidWarning, match="time zone"):
        plant().schedule([("p", noon), ("p", noon.replace(tzinfo=timezone.utc))])
    with pytest.warns(dioid.DioidWarning, match="run out") as notes:
        EventGraph([("u", "y")]).simulate(3, inputs=[0])
    assert notes[0].filename == __file__


def test_the_labels_of_a_matrix_name_and_order_it():
    frame = pandas.DataFrame([[2, -math.inf], [1, 5]], index=["b", "a"], columns=["a", "b"])
    graph = EventGraph.from_times(frame)
    assert sorted(graph.places) == [
        Place("a", "a", 1, 1),
        Place("a", "b", 1, 2),
        Place("b", "a", 1, 5),
    ]
    assert Matrix.from_times(frame) == Matrix.from_times([[1, 5], [2, -math.inf]])
    assert EventGraph.from_times(frame.reset_index(drop=True)).transitions == ["a", "b"]
    with pytest.raises(dioid.ModelError, match="same labels"):
        EventGraph.from_times(frame.rename(index={"a": "c"}))


def test_a_network_may_have_times_on_its_nodes_and_blanks():
    ring = networkx.DiGraph(
        [(0, 1, {"time": math.nan, "name": math.nan}), (1, 0, {"tokens": 2, "time": 0.2})]
    )
    networkx.set_node_attributes(ring, {0: 5, 1: 0.1}, "time")
    assert EventGraph.from_networkx(ring).cycle_time() == Fraction("2.65")
    ring.add_node(2, time=4, duration=1)
    with pytest.warns(dioid.DioidWarning) as notes:
        EventGraph.from_networkx(ring)
    assert '"duration"' in str(notes[0].message) and '"2"' in str(notes[1].message)


def test_a_network_survives_graphml():
    places = [
        Place("a", "b", 0, Fraction(1, 3), "belt", capacity=4),
        Place("b", "a", 9, Phases([0.1], [1, 2])),
    ]
    for graph in [EventGraph(places, inputs="a"), EventGraph([("a", "a", 1, "30 h")])]:
        file = io.BytesIO()
        networkx.write_graphml(graph.to_networkx(), file)
        assert EventGraph.from_networkx(networkx.parse_graphml(file.getvalue().decode())) == graph
        assert EventGraph.from_networkx(graph.to_networkx()) == graph
    assert EventGraph(places).to_networkx()["a"]["b"][0]["time"] == Fraction(1, 3)


def test_a_capacity_is_kept_on_every_way():
    graph = EventGraph([("u", "a")])
    graph.add_place("a", "b", time=10, name="belt", capacity=2)
    belt = graph.places[1]
    assert len(belt) == 7 and belt != belt._replace(capacity=None) == tuple(belt)
    assert (
        graph.analyze().critical_capacities == graph.analyze().critical_graph.capacities == [belt]
    )
    for twin in [
        pickle.loads(pickle.dumps(graph)),
        EventGraph(graph.places),
        EventGraph(pandas.DataFrame(place._asdict() for place in graph.places)),
        EventGraph.parse(graph.to_toml()),
        graph.replace("belt", tokens=0),
    ]:
        assert twin == graph and twin.cycle_time() == 5
    assert graph.replace("belt", capacity=None).cycle_time() is None
    made = Plant()
    made.add_subsystem("p", graph, due=[50, 50, 50])
    assert [row["start"] for row in pickle.loads(pickle.dumps(made)).schedule()] == [30, 40, 40]
