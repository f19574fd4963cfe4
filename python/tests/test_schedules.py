import io
import json
import math
import pickle
import subprocess
import sys
from datetime import date, datetime, time, timedelta, timezone
from fractions import Fraction

import dioid
import numpy
import pandas
import pytest
from dioid import EventGraph, Plant, Series


def foundry_in_code():
    def casting(*hours):
        stages = ["mould", "moulded", "pour", "poured", "ship"]
        return [
            (a, b, 0, timedelta(hours=h))
            for a, b, h in zip(stages, stages[1:], hours, strict=False)
        ]

    plant = Plant(not_before=datetime(2026, 3, 2, 6))
    plant.add_resource("moulding line", recovery=timedelta(minutes=15))
    plant.add_resource(
        "furnace",
        2,
        recovery="30 min",
        outages=[(numpy.datetime64("2026-03-03T12:00"), "2026-03-03 20:00")],
    )
    shared = {
        "uses": [("moulding line", "mould", "moulded"), ("furnace", "pour", "poured")],
        "windows": {"transition": "mould", "open": (time(6), time(20)), "days": "Mon-Fri"},
    }
    plant.add_subsystem("pump", casting(1.5, 0, 4, 2), **shared)
    plant.add_subsystem(
        "valve",
        [*casting(1, 0, 3, 1), ("ship", "mould", 2)],
        input="mould",
        output="ship",
        **shared,
    )
    plant.add_subsystem("ingot", timedelta(hours=5), uses="furnace")
    return plant


def test_code_files_and_the_command_agree(root):
    problem, orders = root / "examples/foundry.toml", root / "examples/foundry-orders.csv"
    schedule = Plant.read(problem).schedule(orders)
    words = [sys.executable, "-m", "dioid", "schedule", problem, "--orders", orders, "--format"]
    printed = subprocess.check_output([*words, "csv"], text=True)
    assert schedule.to_csv() == printed
    assert json.loads(schedule.to_json()) == json.loads(
        subprocess.check_output([*words, "json", "--summary"])
    )
    table = pandas.DataFrame(schedule.rows())
    dated = ["start", "finish", "due", "relaxed_to", "at pour"]
    pandas.testing.assert_frame_equal(
        table, pandas.read_csv(io.StringIO(printed), parse_dates=dated), check_dtype=False
    )
    in_code = foundry_in_code().schedule(pandas.read_csv(orders, parse_dates=["Due"]))
    assert in_code.rows() == schedule.rows() == list(pickle.loads(pickle.dumps(in_code)))
    assert pandas.DataFrame(schedule).equals(table)
    assert schedule.dates("pump", "pour") == list(table[table.subsystem == "pump"]["at pour"])
    assert schedule.relaxed == table.relaxed_to.count() > 0 and schedule.time_unit == "1 min"


@pytest.mark.parametrize(
    "duration, due, start",
    [
        (1.5, 10, Fraction(17, 2)),
        (Fraction(1, 3), numpy.int64(1), Fraction(2, 3)),
        ("90 min", time(10), timedelta(hours=8.5)),
        (timedelta(microseconds=5), timedelta(seconds=1), timedelta(microseconds=999_995)),
        (timedelta(days=1), date(2026, 3, 1), datetime(2026, 2, 28)),
        (
            "1 h",
            datetime(2026, 3, 1, tzinfo=timezone(timedelta(hours=-3))),
            datetime(2026, 3, 1, 2, tzinfo=timezone.utc),
        ),
        (Series("0δ^4"), 9, 5),
    ],
)
def test_times_come_back_in_their_kind(duration, due, start):
    for has_orders in (False, True):
        plant = Plant()
        plant.add_subsystem('a "job", é', duration, due=None if has_orders else [due])
        (row,) = plant.schedule([('a "job", é', due, 7)] if has_orders else None)
        assert row["start"] == start and row.get("id") == ("7" if has_orders else None)


def test_an_update_and_endless_jobs():
    plant = Plant()
    plant.add_resource("oven")
    plant.add_subsystem("bread", EventGraph([("in", "out", 0, 4)]), due={"first": 10, "every": 10})
    plant.add_subsystem("cake", 3, due=[20])
    plant.add_update(11, {"cake": [12]})
    schedule = pickle.loads(pickle.dumps(plant)).schedule()
    assert schedule.jobs == {"bread": math.inf, "cake": 1}
    assert schedule.series("bread", "in") == Series("d6.[g1.d10]*")
    cakes = [row for row in schedule.rows(1, history=True) if row["subsystem"] == "cake"]
    assert [(row["schedule"], row["start"]) for row in cakes] == [("initial", 13), ("updated", 11)]
    with pytest.warns(dioid.DioidWarning, match="firings="):
        assert len(schedule.rows()) == 21
    with pytest.raises(dioid.LimitError, match="fewer firings"):
        schedule.rows(10**12)


def test_faults_say_what_is_wrong():
    plant = Plant()
    plant.add_resource("oven")
    plant.add_subsystem("bread", 4, due={"first": 10, "every": 3})
    with pytest.raises(dioid.InfeasibleError, match="133%") as caught:
        plant.schedule()
    assert caught.value.subsystem == "bread"
    plant.add_resource("mixer", 0)
    with pytest.raises(dioid.ModelError, match="capacity must be at least 1"):
        plant.schedule()
    with pytest.raises(dioid.ModelError, match="weights"):
        plant.add_subsystem("cake", EventGraph([dioid.Place("a", "b", produce=2)]))
    with pytest.raises(dioid.ModelError, match="did you mean"):
        foundry_in_code().schedule([("pomp", date(2026, 3, 9))])
    with pytest.raises(TypeError):
        plant.add_subsystem("cake", 2, due=[object()])


def test_a_plant_in_code_is_its_problem_file(root):
    plant, orders = foundry_in_code(), root / "examples/foundry-orders.csv"
    assert (
        Plant.parse(plant.to_toml()).schedule(orders).to_json() == plant.schedule(orders).to_json()
    )
    plant.add_subsystem("cake", 2, uses=[], due=[date(2026, 3, 9), "soon"])
    with pytest.raises(dioid.ModelError, match=r'subsystem "cake", due\[1\]: "soon"'):
        plant.schedule()
    with pytest.raises(dioid.ModelError, match="order 2: "):
        foundry_in_code().schedule([("pump", date(2026, 3, 9)), ("pump", "soon")])
