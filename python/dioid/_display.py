"""How series and matrices show at a prompt and in a notebook. Large ones are cut short."""

import html
import re

from ._native import Element, Matrix, NumericMatrix, Series

_MOST_CORNERS = 100
_MOST_ROWS, _MOST_COLUMNS = 20, 10
_SIGNS = {
    "gamma": "γ", "delta": "δ", "mu": "μ", "beta": "β", "Delta": "Δ", "varepsilon": "ε", "top": "⊤", "infty": "∞", "oplus": "⊕",
}  # fmt: skip


def _is_small(value: Element) -> bool:
    rows, columns = value.shape if isinstance(value, Matrix | NumericMatrix) else (1, 1)
    return rows <= _MOST_ROWS and columns <= _MOST_COLUMNS and value._size() <= _MOST_CORNERS * rows


def text(value: Element) -> str:
    kind = type(value).__name__
    unit = "" if value.unit is None else f", unit={value.unit!r}"
    if isinstance(value, Matrix | NumericMatrix):
        rows, columns = value.shape
        if rows == 0:
            return f"{kind}.epsilon(0, {columns})"
        if not _is_small(value):
            return f"<{kind} of {rows} rows and {columns} columns>"
        if isinstance(value, NumericMatrix):
            lines = map(repr, value.tolist())
        else:
            lines = map(repr, ([str(value[i, j]) for j in range(columns)] for i in range(rows)))
        return f"{kind}([" + f",\n{' ' * len(kind)}  ".join(lines) + f"]{unit})"
    if _is_small(value):
        return f"{kind}({str(value)!r}{unit})"
    pace = f", throughput {value.throughput()}" if isinstance(value, Series) else ""
    return f"<{kind} of {value._size()} corners{pace}; print it for all>"


def formula(value: Element) -> str | None:
    return f"${value.to_latex()}$" if _is_small(value) else None


def _cell(entry: Element) -> str:
    """Not every notebook sets LaTeX that stands within HTML."""
    if not _is_small(entry):
        return html.escape(text(entry))
    marked = re.sub(r"\\([A-Za-z]+)", lambda command: _SIGNS[command[1]], entry.to_latex())
    marked = re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", marked.replace("-", "−"))
    return re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", marked)


def table(matrix: Matrix) -> str:
    rows, columns = matrix.shape
    shown = range(min(columns, _MOST_COLUMNS))
    lines = ["<th></th>" + "".join(f"<th>{j}</th>" for j in shown)]
    for i in range(min(rows, _MOST_ROWS)):
        lines.append(f"<th>{i}</th>" + "".join(f"<td>{_cell(matrix[i, j])}</td>" for j in shown))
    is_cut = rows > _MOST_ROWS or columns > _MOST_COLUMNS
    caption = f"<caption>The first entries of {rows} × {columns}</caption>" if is_cut else ""
    return f"<table>{caption}" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
