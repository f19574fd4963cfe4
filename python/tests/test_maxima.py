import importlib
import math
import pickle
import random
from datetime import timedelta

import dioid
import networkx
import pandas
import pytest
from dioid import EventGraph, Place


def bath():
    return EventGraph([Place("in", "out", 0, 3, max_time=5), Place("out", "in", 1, 1, max_time=2)])


def test_the_periods_are_those_of_a_linear_program(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "benches")
    judge, draw, kinds = importlib.import_module("periods"), random.Random(1), set()
    for _ in range(300):
        size, play, graph = draw.randint(2, 25), draw.choice([10, 40, 200]), EventGraph()
        for _ in range(2 * size):
            source, target, time = draw.randrange(size), draw.randrange(size), draw.randint(0, 20)
            most = draw.choice([None, None, time + draw.randint(0, play)])
            graph.add_place(source, target, draw.randint(source >= target, 2), time, max_time=most)
        ends = judge.ends_by(judge.linear_program(graph))
        assert judge.agree(graph, ends), graph.to_toml()
        kinds.add(ends.count(None))
    assert kinds == {0, 1, 2}


def test_a_maximum_survives_each_way_out_and_in():
    graph = bath()
    graph.add_place("out", "done", max_time=0)
    frame = pandas.DataFrame(place._asdict() for place in graph.places)
    for twin in [
        pickle.loads(pickle.dumps(graph)),
        EventGraph.parse(graph.to_toml()),
        EventGraph.from_networkx(graph.to_networkx()),
        EventGraph(frame),
        graph.replace(0, tokens=0),
    ]:
        assert [place.max_time for place in twin.places] == [5, 2, 0]
    assert graph.replace(0, max_time=math.inf).places[0] == ("in", "out", 0, 3, None, 1, 1)
    assert graph.places[0] != graph.places[0]._replace(max_time=6)
    assert repr(graph.places[0]).endswith("max_time=5)")


def test_a_maximum_has_units_and_follows_the_time_of_a_node():
    graph = EventGraph([Place("a", "a", 1, timedelta(minutes=5), max_time="1 h")])
    graph.add_place("a", "b", time="30 s")
    assert graph.periods().greatest == timedelta(hours=1)
    assert graph.margin("7 min") == timedelta(minutes=2)
    network = networkx.DiGraph([("a", "b", {"max": 2})])
    network.nodes["a"]["time"] = 10
    assert EventGraph.from_networkx(network).places[0].max_time == 12


def test_a_graph_that_cannot_run_names_its_limits():
    graph = bath()
    assert (graph.firings_possible(), graph.max_time_slack()) == ("unbounded", [2, 1])
    graph.add_place("in", "in", 1, 8)
    periods = graph.periods()
    assert (periods.least, periods.breaks_a_limit, graph.firings_possible()) == (None, True, 1)
    assert [counts_with for _, counts_with in periods.greatest_circuit.places] == ["maximum"] * 2
    with pytest.raises(dioid.ModelError, match="raise the max_time of in -> out or of out -> in"):
        graph.cycle_time()


def test_a_timetable_is_checked_and_delayed():
    graph = bath()
    dates = graph.timetable(7).dates
    assert dates == {"in": [0], "out": [5]}
    assert [own[1:] for own in graph.check_timetable(5, dates)] == [
        (2, 0, None, False),
        (-1, 2, None, True),
    ]
    late = graph.spread_delay(7, dates, {"out": 1})
    assert late.dies_out
    assert late.firings == [("in", 1, 0, 1, 1), ("out", 1, 5, 6, 1)]
    with pytest.raises(dioid.ModelError, match="too long"):
        graph.timetable(8)


def test_a_plant_keeps_a_maximum():
    plant = dioid.Plant()
    places = [("bake", "baked", 0, 30), Place("baked", "pack", max_time=10)]
    windows = [{"transition": "baked", "open": [0, 50]}]
    plant.add_subsystem("bread", places, windows=windows, due=[100])
    assert "max_time = 10" in plant.to_toml()
    assert plant.schedule().rows()[0]["start"] == 20
