"""Workbooks that pandas, openpyxl and XlsxWriter write, and ours as they read them."""

import io
import pickle
from datetime import datetime, timedelta
from fractions import Fraction

import dioid
import openpyxl
import pandas
import pytest
import xlsxwriter
from dioid import EventGraph, Plant

ENGINES = ["openpyxl", "xlsxwriter"]
RING = pandas.DataFrame({"from": ["a", "b"], "to": ["b", "a"], "tokens": [0, 1]})


def saved(frame, engine, **options):
    file = io.BytesIO()
    frame.to_excel(file, engine=engine, **{"index": False, **options})
    return file.getvalue()


@pytest.mark.parametrize("engine", ENGINES)
def test_what_pandas_saves(engine):
    def cycle_time(*times):
        return EventGraph.parse(saved(RING.assign(time=times), engine)).cycle_time()

    assert cycle_time(4 / 60, 0.1 + 0.2) == Fraction(11, 30)
    assert cycle_time(2.125, "1,5") == Fraction("3.625")
    assert cycle_time("1 days 06:00:00", "25 min") == timedelta(hours=30, minutes=25)
    with pytest.raises(dioid.FileError, match="cell D3.*no value yet"):
        cycle_time(1, "=2*30")
    with pytest.raises(dioid.FileError, match="cell D2.*timedelta"):
        cycle_time(timedelta(hours=30), timedelta(hours=1))
    # An index of two levels is saved as merged cells.
    fork = pandas.DataFrame({"from": "a", "to": ["b", "a"], "tokens": 1, "time": [2, 7]})
    merged = saved(fork.set_index(["from", "to"]), engine, index=True)
    assert EventGraph.parse(merged) == EventGraph(fork)


def test_duration_cells_hidden_rows_and_totals():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet, hours = book.add_worksheet(), book.add_format({"num_format": "[h]:mm"})
        columns = [
            {"header": "from", "total_string": "Total"},
            {"header": "to"},
            {"header": "tokens"},
        ]
        columns.append({"header": "time", "total_function": "sum", "format": hours})
        rows = [["a", "b", 0, timedelta(hours=30)], ["b", "a", 1, timedelta(seconds=12.5)]]
        sheet.add_table("A1:D4", {"data": rows, "columns": columns, "total_row": True})
        sheet.set_row(2, options={"hidden": True})
    with pytest.warns(dioid.DioidWarning) as notes:
        assert EventGraph.parse(file.getvalue()).cycle_time() == timedelta(hours=30, seconds=12.5)
    assert ["totals" in str(notes[0].message), "row 3 is hidden" in str(notes[1].message)] == [
        True
    ] * 2


def test_our_workbooks_have_typed_cells_and_read_back(tmp_path):
    plant = Plant()
    plant.add_subsystem("=1+1", "80 min")
    due = datetime(2026, 3, 2, 8, 30)
    schedule = plant.schedule([("=1+1", due, "10/3"), ("=1+1", due, "007")])
    (path := tmp_path / "plan.xlsx").write_bytes(schedule.to_xlsx())
    sheet = openpyxl.load_workbook(path)["jobs"]
    assert [cell.value for cell in sheet[2]] == list(schedule.rows()[0].values())
    assert {sheet["B2"].data_type, sheet["H2"].data_type} == {"s"}
    with pytest.warns(dioid.DioidWarning, match="is not used|sheet orders: it is not read"):
        again = plant.schedule(path)
    assert pickle.loads(pickle.dumps(again)).rows() == schedule.rows()
    dates = EventGraph([("a", "a", 1, "30 h")]).simulate(2)
    assert list(pandas.read_excel(io.BytesIO(dates.to_xlsx()))["date"]) == dates["a"]
