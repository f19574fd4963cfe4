import math
from xml.etree import ElementTree

import pytest
from dioid import EventGraph, Matrix, Plant, Series, VariantSeries, gd
from matplotlib import pyplot


def test_a_notebook_gets_formulas_and_tables():
    assert Series("d4.[g1.d5]*")._repr_latex_() == r"$\delta^{4}(\gamma\delta^{5})^{*}$"
    table = ElementTree.fromstring(Matrix([["g1.d-2+g3.d+inf", None], ["m2", "T"]])._repr_html_())
    assert ["".join(cell.itertext()) for cell in table.iter("td")] == [
        "γδ−2 ⊕ γ3δ+∞",
        "ε",
        "μ2",
        "⊤",
    ]


def test_what_is_large_is_cut_short():
    long = Series.from_dates(range(10_000))
    assert long._repr_latex_() is None and "10001 corners" in repr(long)
    assert (
        "1000 × 1000" in Matrix.identity(1000)._repr_html_()
        and len(repr(Matrix.identity(1000))) < 80
    )
    assert EventGraph((i, i + 1) for i in range(2000))._repr_svg_() is None


@pytest.mark.parametrize("text", ["g-1.d0+(g5.d2).[g2.d1]*", "g0.d1+g3.d+inf", "g2.d5"])
def test_a_staircase_has_the_values_of_its_series(text):
    series = Series(text)
    ax = pyplot.subplots()[1]
    assert series.plot(ax, start=-3, stop=9, label="s", color="red") is ax
    (line,) = ax.lines
    points = [(time, count) for time, count in line.get_xydata() if math.isfinite(count)]
    assert line.get_drawstyle() == "steps-pre" and line.get_color() == "red" and len(points) > 1
    assert all(series.value_at(time) == count for time, count in points)
    ax.figure.canvas.draw()


def test_a_matrix_draws_each_entry():
    assert [
        line.get_label() for line in Matrix([[gd(1, 2), None, VariantSeries("m2")]]).plot().lines
    ] == ["(0, 0)", "(0, 2)"]


def test_a_graph_shows_as_its_net(root):
    graph = EventGraph.read(root / "examples/workshop.toml")
    graph.add_place("ship", "$\\nonsense$")
    ax = graph.plot()
    ax.figure.canvas.draw()
    assert {"drill", "pallets"} <= {text.get_text() for text in ax.texts}
    assert (
        len(ax.patches)
        == sum(graph._repr_svg_().count(f"<{shape}") for shape in ("path", "circle", "rect")) - 1
    )
    assert len(graph.simulate(3).plot(pyplot.subplots()[1]).lines) == len(graph.transitions)


def test_a_schedule_shows_as_its_chart(root):
    schedule = Plant.read(root / "examples/foundry.toml").schedule(
        root / "examples/foundry-orders.csv"
    )
    assert "P-103" in schedule._repr_svg_() and "P-103" not in schedule.to_svg(
        stop="2026-03-02 18:00"
    )
    ax = schedule.plot()
    ax.figure.canvas.draw()
    assert sum(len(bars.get_paths()) for bars in ax.collections) == len(ax.texts) == 10
