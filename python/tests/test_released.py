"""What the release 1c1d3b2 offered and stored, as it recorded that itself in `released/`.

Running this file under a release writes its records. Those of an earlier one are never changed.
"""

import contextlib
import inspect
import json
import os
import pickle
import re
import subprocess
import sys
from datetime import datetime, time, timedelta
from fractions import Fraction
from pathlib import Path

import dioid
import pytest

FOLDER = Path(__file__).resolve().parent / "released"
VERBS = ["", "analyze", "transfer", "simulate", "feedback", "draw", "plot", "schedule"]
RUNS = [
    "analyze workshop.toml --timetable --slack --bounds",
    "analyze bakery.toml --timetable --slack --bounds",
    "analyze metro.csv",
    "transfer workshop.toml",
    "feedback workshop.toml",
    "simulate metro.csv -n 3",
    "schedule foundry.toml --orders foundry-orders.csv",
    "schedule foundry.toml --orders foundry-orders.csv --summary",
    "schedule train-station.toml -n 2",
]


def command(words):
    arguments = [sys.executable, "-m", "dioid", *words.split()]
    return subprocess.check_output(arguments, cwd=FOLDER, encoding="utf-8")


def parameters(function):
    """Each as `name/kind=default`."""
    with contextlib.suppress(TypeError, ValueError):
        return [
            f"{each.name}/{each.kind.name.lower()}"
            + ("" if each.default is each.empty else f"={each.default!r}")
            for each in inspect.signature(function).parameters.values()
        ]
    return []


def interface():
    found = {}
    for name in dioid.__all__:
        value = getattr(dioid, name)
        found[name] = parameters(value)
        if not inspect.isclass(value):
            continue
        found |= {f"{name} is a {base.__name__}": [] for base in value.__mro__[1:-1]}
        own = [base for base in value.__mro__ if base.__module__.startswith("dioid")]
        for member in sorted({member for base in own for member in vars(base)}):
            is_special = member.endswith("_") and callable(getattr(value, member, None))
            if is_special or not member.startswith("_"):
                own_parameters = [] if is_special else parameters(getattr(value, member))
                found[f"{name}.{member}"] = own_parameters
    for verb in VERBS:
        flags = re.findall(r"(?m)^ +(-\w)?,? *(--[\w-]+)", command(f"{verb} -h"))
        found |= {f"dioid {verb} {flag}": [] for pair in flags for flag in pair if flag}
    return found


def values():
    graph = dioid.EventGraph.read("workshop.toml")
    phased = dioid.Place("a", "a", 7, [1, 2.5], "loop", 2, dioid.Phases([1], [1, 3]))
    plant = dioid.Plant(not_before=datetime(2026, 3, 2, 6))
    plant.add_resource("oven", recovery=timedelta(minutes=10))
    hours = {"transition": "input", "open": (time(6), time(20))}
    plant.add_subsystem("bread", "50 min", due=[datetime(2026, 3, 2, 9)], windows=hours)
    plant.add_update("2026-03-02 07:00", {"bread": ["2026-03-02 07:30", "2026-03-02 09:00"]})
    foundry = dioid.Plant.read("foundry.toml")
    return {
        "series": [dioid.Series("g1.d2.[g2.d5]*"), dioid.VariantSeries("m3.b2"), graph.transfer()],
        "graphs": [graph, dioid.EventGraph([phased], inputs="a"), phased],
        "answers": [
            graph.timetable(),
            graph.feedback(),
            graph.simulate(2, inputs=[Fraction(1, 3)]),
        ],
        "analysis": graph.analyze(),
        "plants": [plant, foundry],
        "schedules": [
            plant.schedule([("bread", datetime(2026, 3, 3, 8), 17)], not_before="2026-03-02 06:30"),
            foundry.schedule("foundry-orders.csv"),
        ],
        "errors": [dioid.ParseError("here", 2, 3), dioid.DeadlockError("stuck", ["a"])],
    }


def outputs():
    runs = (f"{run} --format {style}" for run in RUNS for style in ("table", "csv", "json"))
    return {run: json.loads(command(run)) if "json" in run else command(run) for run in runs}


def recorded(name):
    return json.loads((FOLDER / name).read_text(encoding="utf-8"))


def test_every_name_argument_and_flag_is_kept():
    present = interface()
    for name, old in recorded("interface.json").items():
        # An argument that had to be given may have gained a default.
        new = [bare if (bare := each.split("=")[0]) in old else each for each in present[name]]
        assert [each for each in new if each in old] == old, name
        positional = [each for each in old if "positional" in each]
        assert new[: len(positional)] == positional, name
        assert all("=" in each or "/var_" in each for each in new if each not in old), name


@pytest.mark.filterwarnings("ignore:the input dates", "ignore:.*drop these orders")
def test_pickles_open_whole(monkeypatch):
    monkeypatch.chdir(FOLDER)
    old, new = pickle.loads((FOLDER / "values.pickle").read_bytes()), values()
    for kind in ("series", "graphs", "answers"):
        assert old[kind] == new[kind]
    assert vars(old["analysis"]).items() <= vars(new["analysis"]).items()
    assert "cycle_time" in repr(old["analysis"]) and "drill" in old["answers"][2].to_svg()
    for stored, made in zip(old["schedules"], new["schedules"], strict=True):
        assert stored.rows(history=True) == made.rows(history=True) != []
    for plant in (old["plants"][0], new["plants"][0]):
        plant.add_subsystem("cake", "30 min", due=["2026-03-02 12:00"])
    assert old["plants"][0].schedule().rows() == new["plants"][0].schedule().rows()
    assert old["plants"][1].to_toml() == new["plants"][1].to_toml()
    assert [vars(error) for error in old["errors"]] == [vars(error) for error in new["errors"]]


def is_within(old, new):
    if isinstance(old, dict):
        return all(key in new and is_within(old[key], new[key]) for key in old)
    if isinstance(old, list):
        return len(old) == len(new) and all(map(is_within, old, new))
    return old == new


def corrected(outputs):
    """The load of the moulding line counted the hours in which its windows let no job work."""
    loads = {"0.20398009950248755": "0.3007518796992481", "0.2040": "0.3008", "20.4%": "30.1%"}
    for wrong, right in loads.items():
        outputs = outputs.replace(wrong, right)
    return outputs


@pytest.mark.parametrize("run", [f"{run} --format" for run in RUNS])
def test_output_loses_nothing(run):
    old = json.loads(corrected((FOLDER / "outputs.json").read_text(encoding="utf-8")))
    assert command(f"{run} csv") == old[f"{run} csv"]
    assert is_within(old[f"{run} json"], json.loads(command(f"{run} json")))
    lines = iter(command(f"{run} table").splitlines())
    assert all(line in lines for line in old[f"{run} table"].splitlines())


if __name__ == "__main__":
    os.chdir(FOLDER)
    for name, record in (("interface.json", interface()), ("outputs.json", outputs())):
        entries = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in record.items())
        (FOLDER / name).write_text("{\n" + ",\n".join(entries) + "\n}\n", encoding="utf-8")
    (FOLDER / "values.pickle").write_bytes(pickle.dumps(values()))
