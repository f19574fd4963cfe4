"""Draws on Matplotlib axes. Only `plot()` imports this, since Matplotlib is optional."""

import datetime
import heapq
import math
import re
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any, SupportsFloat
from xml.etree import ElementTree

try:
    from matplotlib import dates as calendar
    from matplotlib.axes import Axes
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Circle, PathPatch, Rectangle
    from matplotlib.path import Path
    from matplotlib.ticker import MaxNLocator
except ImportError:
    raise ImportError("plot() needs Matplotlib: pip install matplotlib") from None

from ._errors import ModelError
from ._native import Element, Matrix, NumericMatrix, Series, VariantSeries

_MOST_LABELS = 60


def _axes(given: Axes | None, size: tuple[float, float] | None = None) -> Axes:
    """Like Matplotlib's own functions, it goes on with the current axes if there are any."""
    if given is not None:
        return given
    from matplotlib import pyplot

    return (
        pyplot.gca()
        if pyplot.get_fignums()
        else pyplot.figure(figsize=size, layout="constrained").gca()
    )


def _literal(name: object) -> str:
    return str(name).replace("$", r"\$")


def staircases(
    value: Element, ax: Axes | None, start: float | None, stop: float | None, **style: Any
) -> Axes:
    if start is not None and stop is not None and start >= stop:
        raise ModelError("the plot must start before it stops")
    if isinstance(value, NumericMatrix):
        raise TypeError(
            "only series have staircases; EventGraph.from_times(a).plot() draws the arcs"
        )
    entries = (
        [(f"({i}, {j})", entry) for i, j, entry in value.entries()]
        if isinstance(value, Matrix)
        else [(None, value)]
    )
    series = [
        each.impulse_response() if isinstance(each, VariantSeries) else each for _, each in entries
    ]
    ax, (first, all_steps, ticks) = _axes(ax), Series._steps(series, start, stop)
    for (label, _), steps in zip(entries, all_steps, strict=True):
        # A value holds up to and including the time of its corner.
        times = [first / ticks, *(end / ticks for end, _ in steps)]
        counts = [count if math.isfinite(count) else math.nan for _, count in [steps[0], *steps]]
        dots = (
            {"marker": "o", "markersize": 4, "markevery": slice(1, -1)} if len(steps) < 80 else {}
        )
        (line,) = ax.plot(
            times, counts, **{"drawstyle": "steps-pre", "label": label, **dots, **style}
        )
        if len(steps) > 1 and steps[-1][1] == math.inf and math.isfinite(counts[-2]):
            ax.annotate(
                "+∞",
                (times[-2], counts[-2]),
                (2, 5),
                textcoords="offset points",
                color=line.get_color(),
            )
    for axis, label in ((ax.xaxis, "time"), (ax.yaxis, "events")):
        axis.set_major_locator(MaxNLocator(integer=True))
        axis.set_label_text(axis.get_label_text() or label)
    if 0 < len(ax.get_legend_handles_labels()[1]) <= 12:
        ax.legend()
    return ax


def firings(dates: Mapping[str, Sequence[SupportsFloat]], ax: Axes | None, **style: Any) -> Axes:
    ax = _axes(ax)
    for row, own in enumerate(dates.values()):
        ax.plot(
            list(map(_position, own)), [row] * len(own), **{"linestyle": "", "marker": "o", **style}
        )
    ax.set_yticks(range(len(dates)), list(map(_literal, dates)))
    has_units = any(
        isinstance(date, datetime.timedelta) for own in dates.values() for date in own[:1]
    )
    ax.set(xlabel="hours" if has_units else "time", ylim=(len(dates) - 0.5, -0.5))
    return ax


def trade_off(
    points: Sequence[tuple[SupportsFloat, SupportsFloat, bool]],
    labels: tuple[str, str],
    ax: Axes | None,
    **style: Any,
) -> Axes:
    """Each point is a cost, a cycle time, and whether it is proved. One that is not is hollow."""
    ax = _axes(ax)
    costs, times = ([float(point[axis]) for point in points] for axis in (0, 1))
    proved = [index for index, point in enumerate(points) if point[2]]
    look = {"drawstyle": "steps-post", "marker": "o", "markevery": proved, **style}
    (line,) = ax.plot(costs, times, **look)
    if unproved := [(float(cost), float(time)) for cost, time, is_own in points if not is_own]:
        ax.plot(*zip(*unproved, strict=True), "o", color=line.get_color(), markerfacecolor="white")
    if all(cost.is_integer() for cost in costs):
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set(xlabel=labels[0], ylabel=labels[1])
    return ax


def _position(date: Any) -> float:
    if isinstance(date, datetime.datetime):
        return float(calendar.date2num(date.replace(tzinfo=None)))  # type: ignore[no-untyped-call]
    return (
        date / datetime.timedelta(hours=1) if isinstance(date, datetime.timedelta) else float(date)
    )


def _lanes(bars: Sequence[tuple[float, float]]) -> list[int]:
    """Bars that overlap get lanes of their own. They come in the order of their starts."""
    lanes: list[int] = []
    ends: list[tuple[float, int]] = []
    for start, finish in bars:
        lanes.append(heapq.heappop(ends)[1] if ends and ends[0][0] <= start else len(ends))
        heapq.heappush(ends, (finish, lanes[-1]))
    return lanes


def jobs(rows: Sequence[Mapping[str, Any]], ax: Axes | None, **style: Any) -> Axes:
    groups = {name: list(own) for name, own in groupby(rows, lambda row: row["subsystem"])}
    ax = _axes(ax, (9, min(1.5 + 0.8 * len(groups), 12)))
    for index, own in enumerate(groups.values()):
        bars = [(_position(row["start"]), _position(row["finish"])) for row in own]
        lanes = _lanes(bars)
        height = 0.8 / (max(lanes) + 1)
        tops = [index - 0.4 + lane * height for lane in lanes]
        boxes = [
            [(a, y), (b, y), (b, y + height), (a, y + height)]
            for (a, b), y in zip(bars, tops, strict=True)
        ]
        is_legible = len(rows) <= _MOST_LABELS
        look = {
            "facecolor": f"C{index}",
            "edgecolor": "white" if is_legible else "face",
            "alpha": 0.7,
            **style,
        }
        ax.add_collection(PolyCollection(boxes, **look))
        middles = [(row, top + height / 2) for row, top in zip(own, tops, strict=True)]
        for is_missed, colour, label in ((False, "black", "due"), (True, "red", "missed")):
            marks = [
                (_position(row["due"]), y)
                for row, y in middles
                if row["due"] is not None and (row["relaxed_to"] is not None) == is_missed
            ]
            if marks:
                is_new = label not in ax.get_legend_handles_labels()[1]
                ax.plot(
                    *zip(*marks, strict=True),
                    "d",
                    color=colour,
                    markersize=4 if is_legible else 1,
                    label=label if is_new else None,
                )
        for (row, y), (a, b) in zip(middles if is_legible else [], bars, strict=False):
            ax.text(
                (a + b) / 2,
                y,
                _literal(row.get("id") or row["firing"]),
                ha="center",
                va="center",
                size=8,
                clip_on=True,
            )
    ax.autoscale_view()
    ax.set_yticks(range(len(groups)), list(map(_literal, groups)))
    ax.set_ylim(max(len(groups), 1) - 0.5, -0.5)
    if rows:
        _label_time(ax, rows[0]["start"])
        ax.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False)
    return ax


def _label_time(ax: Axes, sample: object) -> None:
    if isinstance(sample, datetime.datetime):
        ax.xaxis_date()
        ax.xaxis.set_major_formatter(calendar.ConciseDateFormatter(ax.xaxis.get_major_locator()))  # type: ignore[no-untyped-call]
    else:
        ax.set_xlabel("hours" if isinstance(sample, datetime.timedelta) else "time")


def _path(outline: str) -> Path:
    """The commands of SVG that a net has."""
    codes = {
        "M": Path.MOVETO,
        "L": Path.LINETO,
        "V": Path.LINETO,
        "C": Path.CURVE4,
        "Z": Path.CLOSEPOLY,
    }
    points: list[tuple[float, float]] = []
    kinds = []
    for command, text in re.findall(r"([MLVCZ])([^MLVCZ]*)", outline):
        numbers = list(map(float, text.split()))
        numbers = [points[-1][0], *numbers] if command == "V" else numbers or [0, 0]
        points += zip(numbers[::2], numbers[1::2], strict=True)
        kinds += [codes[command]] * (len(numbers) // 2)
    return Path(points, kinds)


def net(picture: str, ax: Axes | None) -> Axes:
    """Replays the SVG, so that both pictures have one layout."""
    root = ElementTree.fromstring(picture)
    width, height = float(root.attrib["width"]), float(root.attrib["height"])
    shrink = min(1, 1600 / max(width, height)) / 80
    ax = _axes(ax, (width * shrink, height * shrink))
    ax.set(xlim=(0, width), ylim=(height, 0), aspect="equal")
    ax.set_axis_off()
    frame = ax.get_window_extent()
    points = 72 / ax.figure.dpi * min(frame.width / width, frame.height / height)
    for shape in root:
        kind, own = shape.tag.rpartition("}")[2], shape.attrib
        x, y = float(own.get("x", own.get("cx", 0))), float(own.get("y", own.get("cy", 0)))
        look: dict[str, Any] = {
            "facecolor": own.get("fill"),
            "edgecolor": own.get("stroke", "none"),
            "linewidth": points * float(own.get("stroke-width", 0)),
        }
        if kind == "text":
            side = {"middle": "center", "end": "right"}.get(own["text-anchor"], "left")
            ax.text(
                x,
                y,
                _literal((shape.text or "").strip()),
                ha=side,
                color=own["fill"],
                size=13 * points,
            )
        elif kind == "path":
            ax.add_patch(PathPatch(_path(own["d"]), **look))
        elif kind == "circle":
            ax.add_patch(Circle((x, y), float(own["r"]), **look))
        elif kind == "rect" and "x" in own:
            ax.add_patch(Rectangle((x, y), float(own["width"]), float(own["height"]), **look))
    return ax
