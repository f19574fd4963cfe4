import copy
import json
import math
import pickle
import subprocess
import sys
from fractions import Fraction

import dioid
import networkx
import numpy
import pandas
import pytest
from dioid import EventGraph, Matrix, Phases, Place, Series


def command(*words):
    return json.loads(
        subprocess.check_output([sys.executable, "-m", "dioid", *words, "--format", "json"])
    )


@pytest.mark.parametrize("name", ["workshop.toml", "bakery.toml", "metro.csv"])
def test_answers_are_those_of_the_command(root, name):
    path = root / "examples" / name
    graph, told = (
        EventGraph.read(path),
        command("analyze", path, "--timetable", "--slack", "--bounds"),
    )
    analysis = graph.analyze()
    assert graph.cycle_time() == analysis.cycle_time == Fraction(told["cycle_time"])
    assert graph.throughput() == analysis.throughput == Fraction(told["throughput"])
    assert analysis.critical_circuit == told["critical_circuit"]
    assert analysis.critical_graph.transitions == told["critical_graph"]["transitions"]
    assert analysis.critical_graph.places == [
        graph.places[row["place"] - 1] for row in told["critical_graph"]["places"]
    ]
    assert [place.name for place in analysis.critical_places] == [
        place["name"] for place in told["critical_places"]
    ]
    assert [each.transitions for each in analysis.components] == [
        each["transitions"] for each in told["components"]
    ]
    assert graph.slack() == [
        math.inf if row["slack"] is None else Fraction(row["slack"]) for row in told["places"]
    ]
    assert graph.token_bounds() == [row["most_tokens"] or math.inf for row in told["places"]]
    for ours, rows in [
        (graph.timetable().dates, told["timetable"]),
        (graph.simulate(), command("simulate", path)["firings"]),
    ]:
        assert ours == {row["transition"]: list(map(Fraction, row["dates"])) for row in rows}


@pytest.mark.parametrize("name", ["workshop.toml", "bakery.toml"])
def test_series_are_those_of_the_command(root, name):
    path = root / "examples" / name
    graph = EventGraph.read(path)
    a, b, c = graph.matrices(own_time=True)
    h = graph.transfer(own_time=True)
    assert (
        h == c @ a.solve(b) == Matrix(graph.transfer(*graph.inputs, *graph.outputs, own_time=True))
    )
    assert str(h[0, 0]) == command("transfer", path, "--own-time")["transfer"][0]["series"]
    in_ticks = graph.transfer(own_time=False)
    assert str(in_ticks[0, 0]) == command("transfer", path)["transfer"][0]["series"]
    closed = graph.feedback(own_time=False)
    assert str(closed.feedback[0, 0]) == command("feedback", path)["feedback"][0]["series"]
    assert closed.graph is None if graph.is_weighted else closed.graph.transfer() == h


def test_a_reference_slows_the_loop(root):
    graph = EventGraph.read(root / "examples/workshop.toml")
    closed = graph.feedback("[g1.d9]*.H")
    assert closed.graph.cycle_time() == 9
    assert closed.feedback == graph.feedback(Series("[g1.d9]*") * graph.transfer()).feedback


def test_times_are_exact():
    graph = EventGraph(
        [("a", "b", 0, 0.1), ("b", "c", 0, numpy.float64(0.2)), ("c", "a", 2.0, "1/3")]
    )
    assert graph.cycle_time() == Fraction(19, 60) and graph.time_unit == Fraction(1, 30)
    line = EventGraph([(1, 2, 0, 2)])
    assert line.cycle_time() is None and line.throughput() == math.inf
    assert line.simulate(inputs={"1": numpy.array([2.5, 0])}).rows()[-1] == {
        "transition": "2",
        "firing": 2,
        "date": Fraction(9, 2),
    }


def odd_graph():
    places = [
        Place("b", "a", 7, [1, 2.5], "back", 2, Phases([1], [1, 3])),
        Place("a", "b", name="on"),
    ]
    return EventGraph(places, transitions=["lonely"], inputs="a", outputs=[])


def test_a_graph_survives_every_round_trip():
    for graph in [odd_graph(), EventGraph()]:
        assert pickle.loads(pickle.dumps(graph)) == copy.deepcopy(graph) == graph.copy() == graph
        twin = EventGraph.from_networkx(graph.to_networkx())
        assert sorted(twin.places) == sorted(graph.places)
        assert (twin.transitions, twin.inputs, twin.outputs) == (
            graph.transitions,
            graph.inputs,
            graph.outputs,
        )
    graph = odd_graph()
    assert EventGraph.parse(graph.to_toml()) == graph
    graph.copy().add_place("a", "c")
    assert graph == odd_graph()


def test_answers_can_be_pickled(root):
    graph = EventGraph.read(root / "examples/workshop.toml")
    for answer in [graph.analyze(), graph.timetable(), graph.feedback(), graph.simulate(3)]:
        assert pickle.loads(pickle.dumps(answer)) == answer
    assert "drill" in pickle.loads(pickle.dumps(graph.just_in_time([40, 50]))).to_svg()


def test_a_table_of_places():
    table = pandas.DataFrame(
        {"From": ["a", "b"], "To": ["b", "a"], "Tokens": [None, 2], "Time": [1.5, None]}
    )
    assert EventGraph(table).cycle_time() == Fraction(3, 4)
    with pytest.raises(dioid.ModelError, match='no "tokenz"'):
        EventGraph([{"from": "a", "to": "b", "tokenz": 1}])


def test_networkx_loses_nothing_in_silence():
    ring = networkx.DiGraph([(0, 1, {"weight": 3}), (1, 0, {"weight": 4, "tokens": 2})])
    assert EventGraph.from_networkx(ring, time="weight").cycle_time() == Fraction(7, 2)
    with pytest.warns(dioid.DioidWarning, match='time="weight"'):
        EventGraph.from_networkx(ring)
    for wrong in [networkx.path_graph(2), networkx.DiGraph([(1, "1")])]:
        with pytest.raises(dioid.ModelError):
            EventGraph.from_networkx(wrong)


def test_faults(tmp_path):
    with pytest.raises(dioid.DeadlockError) as caught:
        EventGraph([("a", "b"), ("b", "a")]).cycle_time()
    assert sorted(caught.value.circuit) == ["a", "b"]
    with pytest.raises(FileNotFoundError) as caught:
        EventGraph.read(tmp_path / "none.toml")
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), dioid.FileError)
    with pytest.raises(dioid.FileError, match=":2:"):
        EventGraph.parse("from,to,tokens\na,b,many")
    with pytest.raises(dioid.ModelError, match="whole"):
        EventGraph([("a", "b", 1.5)])
    with pytest.raises(dioid.ModelError, match="has no input"):
        EventGraph([("a", "a", 1)]).transfer()
    with pytest.warns(dioid.DioidWarning, match="colour") as notes:
        EventGraph.parse("from,to,tokens,time,colour\na,a,1,1,red")
    assert notes[0].filename == __file__


class Ring(EventGraph):
    def __init__(self, tokens):
        super().__init__([("a", "a", tokens, 6)], transitions="only")
        self.label = "ring"


def test_a_subclass_is_copied_whole():
    for twin in [Ring(2).copy(), pickle.loads(pickle.dumps(Ring(2)))]:
        assert (type(twin), twin.label, twin.transitions, twin.cycle_time()) == (
            Ring,
            "ring",
            ["only", "a"],
            3,
        )


def test_a_frame_may_have_the_headings_of_a_spreadsheet():
    frame = pandas.DataFrame(
        {"From": ["a"], "To": ["a"], "Tokens": [2], "Time (s)": [[4.5, 4.5]], "Comment": ["new"]}
    )
    with pytest.warns(dioid.DioidWarning, match="Comment"):
        assert EventGraph(frame) == EventGraph([("a", "a", 2, [4.5, 4.5])])


def test_a_slip_in_a_name_warns_once():
    with pytest.warns(dioid.DioidWarning, match="piant"):
        graph = EventGraph([("drill", "piant"), ("paint", "drill", 1), ("paint", "paint", 1)])
    assert pickle.loads(pickle.dumps(graph)) == graph


def test_one_place_can_be_replaced_in_a_copy():
    cell = EventGraph([("a", "b", 0, 6), ("b", "a", 2, 0, "pallets")], inputs="a", outputs="b")
    assert cell.replace(0, time=8).cycle_time() == 4
    assert cell.replace("pallets", tokens=3).replace(1, tokens=2) == cell
    assert cell.just_in_time(30)["a"] == cell.just_in_time({"b": 30})["a"] == [24]
    assert EventGraph([("u", "y")]).replace(0, target="z").transitions == ["u", "z"]
    with pytest.raises(dioid.ModelError, match="no places"):
        cell.replace("palets", tokens=3)
    with pytest.raises(TypeError, match="inputs="):
        cell.simulate([0, 5])


def test_a_place_changes_in_its_graph():
    cell = EventGraph([("a", "b", 0, 6), ("b", "a", 2, 0.5, "pallets")])
    assert cell.cycle_time() == Fraction(13, 4)
    cell.set_place("pallets", time=2)
    assert (cell.cycle_time(), cell.time_unit, cell.places[1].name) == (4, 1, "pallets")


def test_an_overflow_or_a_limit_is_one_and_is_still_caught_as_it_was():
    ring = EventGraph([("a", "a", 1, 10**25)])
    for call, classes in [
        (lambda: ring.add_place("a", "b", time=10**35), (dioid.RangeError, dioid.ModelError)),
        (lambda: ring.add_place("a", "b", 2**70), (dioid.RangeError,)),
        (lambda: ring.simulate(10**12), (dioid.LimitError, dioid.ModelError)),
        (
            lambda: EventGraph.parse("from,to,time\na,b,1\nb,a,1e35"),
            (dioid.RangeError, dioid.FileError),
        ),
    ]:
        with pytest.raises(dioid.DioidError) as caught:
            call()
        error = pickle.loads(pickle.dumps(caught.value))
        assert all(isinstance(error, each) for each in classes) and "--" not in str(error)


def test_remedies_are_in_the_words_of_python():
    with pytest.raises(dioid.LimitError, match=r"dioid\.set_corner_limit"):
        EventGraph([("a", "b")]).simulate(10**12)
    with pytest.raises(dioid.FileError, match=r"Plant\.read"):
        EventGraph.parse("[[subsystem]]")
    with pytest.warns(dioid.DioidWarning, match="encoding="):
        EventGraph.parse(b"from,to,tokens,time\n\xcf\xe5\xf7\xfc,b,1,1")
    with pytest.raises(dioid.ModelError, match='{"u"'):
        EventGraph([("u", "y"), ("v", "y")]).simulate(inputs=[1])


def test_a_reference_warns_of_the_unit_as_the_command_does():
    with pytest.warns(dioid.DioidWarning, match="written d10") as notes:
        EventGraph([("u", "m", 0, 0.5), ("m", "m", 1, 2), ("m", "y")]).feedback("[g1.d30]*.H")
    assert notes[0].filename == __file__


def test_headings_follow_one_rule():
    row = {"From": "a", "TO": "a", "Initial_Tokens": 2, "Holding time (min)": 3}
    frame = pandas.DataFrame([row])
    assert EventGraph([row]) == EventGraph(frame) == EventGraph.parse(frame.to_csv(index=False))
    assert EventGraph([row]).cycle_time() == Fraction(3, 2)
