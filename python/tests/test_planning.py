"""What planners have, and hand on: quantities, headings, routes and workbooks."""

import datetime
import io
import pickle

import dioid
import openpyxl
import pytest


def test_an_order_is_as_many_jobs_as_its_lots():
    plant = dioid.Plant()
    plant.add_resource("mill")
    plant.add_subsystem("hub", 2, lot=10)
    plant.add_update(1, add=[{"due": 50, "id": "B", "quantity": 11}])
    schedule = pickle.loads(pickle.dumps(plant.schedule([("hub", 20, "A", 25)])))
    lines = [(row["id"], row["quantity"], row["jobs"], row["start"]) for row in schedule.orders()]
    assert lines == [("A", 25, 3, 14), ("B", 11, 2, 46)]


def test_columns_may_have_other_names(tmp_path):
    plant = dioid.Plant()
    plant.add_subsystem("hub", "2 h")
    (tmp_path / "o.csv").write_text("Tag;Uhrzeit\n02.03.2026;08:30\n")
    rows = [{"Tag": datetime.date(2026, 3, 2), "Uhrzeit": datetime.time(8, 30)}]
    for orders in (rows, tmp_path / "o.csv"):
        schedule = plant.schedule(orders, columns={"due": "Tag", "due_time": "Uhrzeit"})
        (job,) = pickle.loads(pickle.dumps(schedule)).rows()
        assert job["start"] == datetime.datetime(2026, 3, 2, 6, 30)
    with pytest.raises(dioid.DioidError, match='no column has the heading "Nr"'):
        plant.schedule(rows, columns={"due": "Tag", "id": "Nr"})


def test_routes_are_a_plant(tmp_path):
    (tmp_path / "r.csv").write_text("product,step,Platz,time\nhub,20,mill,2\nhub,10,lathe,3\n")
    read = dioid.Plant.read(tmp_path / "r.csv", columns={"machine": "Platz"})
    built = dioid.Plant.from_routes([("hub", 20, "mill", 2), ("hub", 10, "lathe", 3)])
    assert read.to_toml() == built.to_toml()
    schedule = pickle.loads(pickle.dumps(read)).schedule([("hub", 10, "A", 2)])
    jobs = pickle.loads(pickle.dumps(schedule)).rows()
    assert [(job["start"], job["at mill"]) for job in jobs] == [(2, 6), (5, 8)]
    with pytest.raises(dioid.DioidError, match=r"row 2: .* has a step 1 already"):
        dioid.Plant.from_routes([("hub", 1, "mill", 2), ("hub", 1, "lathe", 3)])


def test_a_workbook_has_the_orders_and_the_work_of_each_machine():
    long = "a very long name of a machine, no. "
    machines = ["mill", "Jobs", "'a/b' <&\"", "History", long + "1", long + "2", "'"]
    steps = [("hub", step, machine, 2) for step, machine in enumerate(machines)]
    plant = dioid.Plant.from_routes([*steps, ("pin", 1, "mill", 1)])
    schedule = plant.schedule([("hub", 20, "A"), ("hub", 30, "B"), ("pin", 10, "C")])
    book = openpyxl.load_workbook(io.BytesIO(schedule.to_xlsx()))
    odd = ["Jobs 2", "a-b' <&\"", "History 2", long[:30], long[:29] + " 2", "sheet"]
    assert book.sheetnames == ["jobs", "orders", "mill", *odd]
    assert list(book["orders"].values)[1] == ("hub", "A", 1, 1, 6, 20, 20, None)
    work = [("hub", 1, "A", 6, 8, 20), ("pin", 1, "C", 9, 10, 10), ("hub", 2, "B", 16, 18, 30)]
    assert list(book["mill"].values)[1:] == work
