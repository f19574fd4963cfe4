"""Costs, designs and trade-offs."""

import copy
import io
import itertools
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from collections import namedtuple
from datetime import timedelta
from fractions import Fraction

import networkx
import numpy
import pandas
import pytest
from dioid import (
    DeadlockError,
    DioidError,
    DioidWarning,
    EventGraph,
    ModelError,
    Place,
    StoppedError,
    Stopper,
)

ACTORS = """<sdf3><applicationGraph><sdf>
<actor name="a"><port name="o" type="out" rate="1"/></actor>
<actor name="b"><port name="i" type="in" rate="1"/></actor>
<channel name="data" srcActor="a" srcPort="o" dstActor="b" dstPort="i"/>
</sdf><sdfProperties>
<actorProperties actor="a"><processor default="true"><executionTime time="2"/></processor></actorProperties>
<actorProperties actor="b"><processor default="true"><executionTime time="6"/></processor></actorProperties>
</sdfProperties></applicationGraph></sdf3>"""


def tied():
    """Two equally slow loops, so that one more card in either gains nothing."""
    machines = [(name, name, 1, 5) for name in "abc"]
    cards = [Place("b", "a", 1, 0, "first", cost=1), Place("c", "b", 1, 0, "second", cost=1)]
    return EventGraph([*machines, ("a", "b", 0, 16), ("b", "c", 0, 16), *cards])


def tangle(count=60):
    """Its first design of buffers comes long before the proof."""
    rates = [[2, 3, 5, 7][i % 4] for i in range(count)]
    places = [(i, i, 1, 210 // rate) for i, rate in enumerate(rates)]
    for j in range(count):
        for i in range(max(0, j - 3), j):
            places.append((i, j, 0, 50 + (37 * i + 11 * j) % 100, None, rates[j], rates[i]))
    return EventGraph(places)


def pickled(value):
    return pickle.loads(pickle.dumps(value))


def test_a_cost_goes_wherever_its_place_does():
    place = Place("a", "b", 1, 4, "pallets", cost=Fraction(1, 3))
    assert len(place) == 7 and place != place._replace(cost=None) == tuple(place)
    assert repr(place).endswith("cost=Fraction(1, 3))")
    graph = EventGraph([place, ("b", "a")])
    graph.add_place("a", "a", 1, cost=2.5)
    file = io.BytesIO()
    networkx.write_graphml(graph.to_networkx(), file)
    frame = pandas.DataFrame([own._asdict() for own in graph.places])
    for twin in (
        pickled(graph),
        graph.replace("pallets", tokens=1),
        EventGraph.parse(graph.to_toml()),
        EventGraph(frame),
        EventGraph(frame.itertuples()),
        EventGraph.from_networkx(networkx.parse_graphml(file.getvalue())),
    ):
        costs = {own[:2]: own.cost for own in twin.places}
        assert costs == {("a", "b"): Fraction(1, 3), ("b", "a"): None, ("a", "a"): 2.5}
    assert graph.replace("pallets", cost=None).places[0].cost is None
    with pytest.raises(ModelError, match="negative"):
        graph.set_place(0, cost=-1)


def test_costs_that_cannot_be_read_stop_only_the_sizing():
    network = networkx.DiGraph([("a", "a", {"tokens": 1, "time": 6, "cost": "high"})])
    with pytest.warns(DioidWarning, match="cannot be sized"):
        table = EventGraph.parse("from,to,tokens,time,cost\na,a,1,6,high")
    with pytest.warns(DioidWarning, match="cannot be sized"):
        converted = EventGraph.from_networkx(network)
    for graph in (table, converted):
        assert graph.cycle_time() == 6
        refusals = set()
        for twin in (graph, pickled(graph), graph.replace(0, target="a")):
            with pytest.raises(DioidError, match="high") as caught:
                twin.size(2, vary=0)
            refusals.add((caught.type, str(caught.value)))
        assert len(refusals) == 1


@pytest.mark.parametrize("buffers", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_the_trade_off_is_that_of_all_designs(seed, buffers):
    rng = random.Random(seed)
    ends = ["ab", "bc", "ac"] if buffers else ["ab", "ba", rng.choice(["ab", "ba"])]
    places = [Place(*pair, 0, rng.randint(1, 6), cost=rng.randint(1, 4)) for pair in ends]
    # No circuit is longer than 12, so 4 of anything reach the machine's cycle time.
    graph = EventGraph([*places, ("a", "a", 1, 3)])
    pairs = set()
    for sizes in itertools.product(range(buffers, 5), repeat=3):
        for index, size in enumerate(sizes):
            graph.set_place(index, **{"capacity" if buffers else "tokens": size})
        prices = [1 if buffers else place.cost for place in places]
        try:
            pairs.add((int(numpy.dot(prices, sizes)), graph.cycle_time()))
        except DeadlockError:
            continue
    best = [a for a in sorted(pairs) if not any(b < a and b[1] <= a[1] for b in pairs)]
    designs = graph.trade_off(buffers=buffers)
    assert designs.complete and [(each.cost, each.cycle_time) for each in designs] == best
    for cost, time in best:
        design = graph.size(time, buffers=buffers)
        assert design.optimal and design.cost == design.lower_bound == cost
        assert design.graph.cycle_time() == design.cycle_time == 1 / design.throughput == time


@pytest.mark.parametrize("buffers", [False, True])
def test_answers_print_as_the_command_does(tmp_path, buffers):
    graph = tied().replace("first", tokens=9).replace("second", tokens=9)
    (tmp_path / "tied.toml").write_text(graph.to_toml())

    def command(*flags):
        words = [sys.executable, "-m", "dioid", "size", tmp_path / "tied.toml", *flags]
        return subprocess.check_output(words + ["--buffers"] * buffers, encoding="utf-8")

    assert f"{graph.size(8, buffers=buffers)}\n" == command("--cycle-time", "8")
    designs = graph.trade_off(buffers=buffers)
    assert f"{designs}\n" == command("--trade-off", "--plot", tmp_path / "plot.svg")
    assert designs._repr_svg_().strip() == (tmp_path / "plot.svg").read_text("utf-8").strip()


def test_a_trade_off_is_a_sequence_with_rows_and_a_plot():
    designs = pickled(tied().trade_off())
    assert repr(designs) == "<TradeOff of 4 designs>"
    assert repr(designs[-2:][0]) == "<Design of cost 6 and cycle time 16/3>"
    frame = pandas.DataFrame(designs.rows())
    assert list(frame) == ["cost", "cycle_time", "optimal", "lower_bound", "first", "second"]
    assert list(frame["first"]) == [1, 2, 3, 4]
    ax = designs.plot(color="red")
    assert ax.lines[0].get_xydata().tolist() == [[2, 16], [4, 8], [6, 16 / 3], [8, 5]]
    assert (ax.get_xlabel(), ax.lines[0].get_color()) == ("cost", "red")


def test_a_design_stays_with_the_graph_as_it_was():
    graph = tied()
    design, text = graph.size(), str(graph.size())
    graph.set_place("first", name="other", tokens=7)
    for twin in (pickled(design), copy.deepcopy(design), design):
        assert (str(twin), twin.sizes) == (text, {"first": 4, "second": 4})
        assert twin.graph == tied().replace("first", tokens=4).replace("second", tokens=4)


def test_the_ways_to_name_what_varies():
    graph = tied().replace("second", tokens=4)
    first = graph.places[5]
    for vary in ("first", "b -> a", 5, numpy.int64(5), first, [first], {"first"}, numpy.array([5])):
        assert graph.size(vary=vary).sizes == {"first": 4}
    for vary in ("second, first", [6, first], iter(["first", "c -> b"])):
        assert graph.size(8, vary=vary).sizes == {"first": 2, "second": 2}


def test_places_that_go_by_one_name_have_their_indices():
    graph = EventGraph([("a", "a", 1, 6), ("a", "a", 1, 6), ("b", "b", 1, 4, "cost")])
    design = graph.size(2, vary=graph.places)
    assert design.sizes == {0: 3, 1: 3, "cost": 2} == graph.size(2, vary=list(design.sizes)).sizes
    row = graph.trade_off(2, vary=range(3)).rows()[-1]
    assert (row["cost"], row[0], row[1], row[2]) == (8, 3, 3, 2)
    with pytest.raises(ModelError, match="give the index"):
        graph.size(2, vary=graph.places[0])


def test_targets_take_units():
    graph = EventGraph([Place("a", "a", 1, "1 h", cost=1)], unit="min")
    for target in (timedelta(minutes=20), "1200 s", 20):
        assert graph.size(target).cycle_time == timedelta(minutes=20)
    for rate in ("3/h", "24 per 8 h", 0.05, Fraction(1, 20)):
        assert graph.size(throughput=rate, time_limit=math.inf).sizes == {"a -> a": 3}
    rounded = graph.size("9 min", time_limit=timedelta(hours=1))
    assert graph.size(throughput=rounded.throughput).cost == rounded.cost == 7
    assert graph.trade_off(30).plot().get_ylabel() == "cycle time (min)"


@pytest.mark.parametrize(
    "arguments, error, words",
    [
        ({"cycle_time": 4}, ModelError, "out of reach: the best is 5"),
        ({"cycle_time": 0}, ModelError, "above 0"),
        ({"cycle_time": math.nan}, ModelError, "cycle_time"),
        ({"cycle_time": "5 min"}, ModelError, "unit"),
        ({"cycle_time": [5]}, TypeError, "a number"),
        ({"throughput": 0}, ModelError, "above 0"),
        ({"throughput": -0.5}, ModelError, "above 0"),
        ({"throughput": timedelta(1)}, TypeError, "as cycle_time"),
        ({"cycle_time": 5, "throughput": 1}, TypeError, "not both"),
        ({"vary": "frist"}, ModelError, 'did you mean "first"'),
        ({"vary": []}, ModelError, "empty"),
        ({"vary": ["first", 5]}, ModelError, "twice"),
        ({"vary": tied().places[5:6] * 2}, ModelError, "twice"),
        ({"vary": -1}, ModelError, "no place number -1"),
        ({"vary": 2**200}, ModelError, "no place number"),
        ({"vary": Place("x", "y")}, ModelError, "the graph has no"),
        ({"vary": True}, TypeError, "a place to vary"),
        ({"vary": [1.5]}, TypeError, "a place to vary"),
        ({"vary": {"first": 3}}, TypeError, "not dict"),
        ({"time_limit": -1}, ModelError, "at least 0"),
        ({"time_limit": "soon"}, ModelError, "time_limit"),
        ({"time_limit": 0}, StoppedError, "longer time_limit"),
    ],
)
def test_a_bad_question_says_why(arguments, error, words):
    for ask in (tied().size, tied().trade_off):
        with pytest.raises(error, match=words):
            ask(**arguments)


def test_an_actor_holds_its_room_in_every_copy():
    graph = EventGraph.parse(ACTORS)
    moved = graph.copy()
    moved.add_place("c", "c", 1, 1, "spare")
    for twin in (
        graph,
        copy.deepcopy(graph),
        pickled(graph),
        graph.replace("data", tokens=0),
        moved.replace("spare", source="a", target="a"),
    ):
        design = twin.size(2, buffers=True)
        assert design.sizes == {"data": 4} and design.graph.cycle_time() == 2
        assert pickled(design.graph).size(4, buffers=True).sizes == {"data": 2}
    assert EventGraph(graph.places).size(2, buffers=True).sizes == {"data": 1}


def test_the_work_of_an_actor_follows_a_change_of_unit():
    graph = EventGraph.parse(ACTORS.replace('time="2"', 'time="0"'))
    graph.add_place("c", "c", 1, "1 min")
    before = graph.size("2 min", buffers=True).sizes
    assert (
        graph.replace(1, target="a", time="1 s").size("2 min", vary="data", buffers=True).cost == 3
    )
    graph.add_place("c", "c", 1, "1 s")
    assert graph.size("2 min", buffers=True).sizes == before == {"data": 3}


def at_a_time_limit(ask, seconds):
    return ask(time_limit=seconds)


def at_a_stopper(ask, seconds):
    with Stopper(seconds):
        answer = ask()
        assert "not proved least" in str(answer) and answer.graph.places
        return answer


def at_ctrl_c(ask, seconds, handler=signal.default_int_handler):
    usual = signal.signal(signal.SIGINT, handler)
    timer = threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT))
    try:
        timer.start()
        return ask()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, usual)


posix = pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")


@pytest.mark.parametrize(
    "stop", [at_a_time_limit, at_a_stopper, pytest.param(at_ctrl_c, marks=posix)]
)
def test_a_stopped_search_gives_its_best_design(stop):
    graph = tangle()

    def first_design(seconds):
        try:
            return stop(lambda **limit: graph.size(buffers=True, **limit), seconds)
        except (StoppedError, KeyboardInterrupt):
            pass
        return first_design(1.5 * seconds)

    with pytest.warns(DioidWarning, match="a cheaper design may exist") as caught:
        design = first_design(0.02)
    assert caught[0].filename == __file__
    assert not design.optimal and design.lower_bound < design.cost == sum(design.sizes.values())
    assert design.graph.cycle_time() == design.cycle_time == 210


def test_a_stopped_trade_off_gives_its_first_designs():
    endless = EventGraph([Place("a", "a", 1, 10**12, cost=1)])
    with pytest.warns(DioidWarning, match="lacks its faster designs"):
        designs = endless.trade_off(1, time_limit=0.3)
    assert not designs.complete and "not complete" in repr(designs)
    assert designs[0].sizes == {"a -> a": 1} and "cut short" in str(designs)
    assert sum(len(line.get_xdata()) for line in designs.plot().lines) >= len(designs)


@posix
def test_any_other_exception_of_a_signal_handler_is_raised():
    endless = EventGraph([Place("a", "a", 1, 10**12, cost=1)])
    with pytest.raises(SystemExit):
        at_ctrl_c(lambda: endless.trade_off(1), 0.2, lambda *_: sys.exit())


def test_a_field_called_cost_may_mean_something_else():
    def row(fields, *cells):
        return [namedtuple("Row", f"source target {fields}")("a", "a", *cells)]

    assert EventGraph(row("tokens time cost", 1, 5, 3)).places[0].cost == 3
    with pytest.warns(DioidWarning, match="read as time"):
        assert EventGraph(row("tokens cost", 1, 5)).cycle_time() == 5
    with pytest.warns(DioidWarning, match="not used"):
        assert EventGraph(row("time tokens cost", 5, 1, "high")).cycle_time() == 5
