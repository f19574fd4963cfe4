"""The gains of a graph, and answers that print as the command does."""

import dataclasses
import pickle
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import pytest
from dioid import EventGraph, Place

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@pytest.mark.parametrize("name", ["workshop.toml", "bakery.toml", "anodizing.toml", "metro.csv"])
def test_answers_print_as_the_command_does(name):
    words = [sys.executable, "-m", "dioid", "analyze", EXAMPLES / name, "--gains"]
    graph = EventGraph.read(EXAMPLES / name)
    printed = subprocess.check_output(words, encoding="utf-8")
    assert f"{graph.analyze()}\n\n{graph.gains()}\n" == printed


def test_the_text_stays_with_its_analysis():
    graph = EventGraph([("a", "a", 1, 6)])
    analysis = graph.analyze()
    graph.set_place(0, tokens=2)
    assert str(pickle.loads(pickle.dumps(analysis))).startswith("Cycle time        6 per")
    assert repr(analysis).startswith("Analysis(cycle_time=Fraction(6, 1)")
    other = dataclasses.replace(analysis, cycle_time=None)
    assert str(other) == repr(other)


def test_gains_are_those_of_the_changed_graph():
    graph = EventGraph.read(EXAMPLES / "workshop.toml")
    gains = graph.gains()
    assert [gain.place.name for gain in gains.places] == ["drilling", "painting", "pallets"]
    assert gains.together is None
    for place, _, with_token, cut, with_cut in gains.places:
        assert graph.replace(place.name, tokens=place.tokens + 1).cycle_time() == with_token
        assert graph.replace(place.name, time=place.time - cut).cycle_time() == with_cut


def test_tied_circuits_change_together():
    hour = timedelta(hours=1)
    graph = EventGraph([Place("a", "b", 0, hour, capacity=1), ("b", "b", 1, hour)])
    joint = graph.gains().together
    assert joint.cycle_time == hour / 2
    changes = [(change.place.source, change.counts_with, change.tokens) for change in joint.changes]
    assert changes == [("a", "capacity", 1), ("b", "minimum", 1)]
