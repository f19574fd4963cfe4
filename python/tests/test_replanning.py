"""Updates, shifts and priorities, as Python states them."""

import pickle
from datetime import date, datetime, timedelta

import dioid
import pandas as pd
import pytest

DAY = datetime(2026, 3, 2)
ORDERS = [("hub", DAY.replace(hour=hour), name) for hour, name in [(12, "A"), (16, "B"), (18, "C")]]


def mill(**hours):
    plant = dioid.Plant(not_before=DAY)
    plant.add_resource("mill", **hours)
    plant.add_subsystem("hub", "2 h")
    return plant


def hours(plant):
    return [(row["id"], row["start"].hour, row["finish"].hour) for row in plant.schedule(ORDERS)]


def test_an_update_says_only_what_has_changed():
    plant, now = mill(), DAY.replace(hour=11)
    plant.add_update(
        now,
        add=[("hub", "2026-03-02 11:30", "R")],
        cancel="B",
        move={"C": DAY.replace(hour=20)},
        outages={"mill": [(now, DAY.replace(hour=13))]},
    )
    expected = [("A", 10, 14), ("R", 14, 16), ("C", 18, 20)]
    assert hours(plant) == hours(pickle.loads(pickle.dumps(plant))) == expected
    assert {row["id"] for row in plant.schedule(ORDERS).changes()} == set("ABCR")


@pytest.mark.parametrize("kind", ["file", "frame"])
def test_an_export_and_real_dates_are_an_update(tmp_path, kind):
    export = pd.DataFrame(
        {"Order": ["C", "N"], "Termin": [DAY.replace(hour=20), DAY.replace(hour=15)]}
    )
    actual = pd.DataFrame({"id": ["A"], "transition": ["output"], "date": [DAY.replace(hour=9)]})
    if kind == "file":
        export.to_csv(tmp_path / "export.csv", index=False)
        actual.to_csv(tmp_path / "actual.csv", index=False)
        export, actual = tmp_path / "export.csv", tmp_path / "actual.csv"
    plant = mill()
    plant.add_update(DAY.replace(hour=11), orders=export, actual=actual, columns={"due": "Termin"})
    for each in (plant, dioid.Plant.parse(plant.to_toml())):
        with pytest.warns(UserWarning, match="have started: B"):
            assert hours(each) == [("A", 7, 9), ("N", 13, 15), ("C", 18, 20)]


def test_a_job_pauses_over_a_holiday_and_a_weekend():
    plant = mill(open=["06:00", "14:00"], days="Mon-Fri", holidays=[date(2026, 3, 6)], pause=True)
    (row,) = plant.schedule([("hub", datetime(2026, 3, 9, 7))])
    assert row["start"] == datetime(2026, 3, 5, 13)


def test_the_night_when_the_clocks_change_is_short():
    plant = dioid.Plant(time_zone="Europe/Berlin")
    plant.add_subsystem("hub", "4 h", due=[datetime(2026, 3, 29, 5)])
    assert [row["start"].hour for row in plant.schedule()] == [0]


def test_jobs_may_go_by_their_due_dates():
    plant = dioid.Plant(not_before=0, priority="due")
    plant.add_resource("mill")
    plant.add_subsystem("hub", 2, due=[5])
    plant.add_subsystem("pin", 4, due=[7])
    assert [(row["start"], row["finish"]) for row in plant.schedule()] == [(1, 3), (3, 7)]


def test_real_dates_in_a_file_have_the_unit_of_their_heading(tmp_path):
    plant = dioid.Plant(unit="min")
    plant.add_resource("oven")
    plant.add_subsystem("bread", 50)
    (tmp_path / "actual.csv").write_text("id,transition,date (h)\nA,input,1\n")
    plant.add_update(70, actual=tmp_path / "actual.csv")
    assert plant.schedule([("bread", 300, "A")]).rows()[0]["start"] == timedelta(hours=1)
