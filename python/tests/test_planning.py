"""What planners have, and hand on: quantities, headings, routes and workbooks."""

import pickle

import dioid


def test_an_order_is_as_many_jobs_as_its_lots():
    plant = dioid.Plant()
    plant.add_resource("mill")
    plant.add_subsystem("hub", 2, lot=10)
    plant.add_update(1, add=[{"due": 50, "id": "B", "quantity": 11}])
    schedule = pickle.loads(pickle.dumps(plant.schedule([("hub", 20, "A", 25)])))
    lines = [(row["id"], row["quantity"], row["jobs"], row["start"]) for row in schedule.orders()]
    assert lines == [("A", 25, 3, 14), ("B", 11, 2, 46)]
