"""Shows the values of both toolboxes in gdb, each in its toolbox's notation.

The library carries this script, and gdb runs it from there. It must not hold three single quotes.

Ordinary values are read from memory, which also works in a core file, and is safe on a variable
that has not been constructed yet. Only the library can put a variant value into words, so for
those gdb calls it, after checking that the value is a real one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import partial
from typing import NamedTuple

import gdb

INFINITY = 2147483647
EPSILON = (INFINITY, -INFINITY)
SEAL = 0x64696F6964212121
# No function of a real value has so long a period.
MOST_VALUES = 1 << 28

Term = tuple[int, int]


class NotConstructedError(Exception):
    pass


class Terms(NamedTuple):
    """The first terms of a polynomial, and whether there are more."""

    first: list[Term]
    is_cut: bool = False

    def is_epsilon(self) -> bool:
        return all(g == INFINITY or d == -INFINITY for g, d in self.first) and not self.is_cut

    def is_top(self) -> bool:
        return self.first[0][0] == -INFINITY and self.first[0][1] != -INFINITY

    def joined(self, text_of: Callable[[Term], str]) -> str:
        return "+".join(map(text_of, self.first)) + ("+..." if self.is_cut else "")


def most_elements() -> int | None:
    limit = gdb.parameter("print elements")
    return limit if isinstance(limit, int) and limit > 0 else None


def plain(atomic: gdb.Value) -> gdb.Value:
    return atomic["value_"]


def term_of(value: gdb.Value) -> Term:
    return int(value["g"]), int(value["d"])


def listed(count: int, term_at: Callable[[int], Term]) -> Terms:
    shown = min(count, most_elements() or count)
    return Terms([term_at(index) for index in range(shown)] or [EPSILON], shown < count)


def terms_of(polynomial: gdb.Value) -> Terms:
    terms = polynomial["terms_"]
    size, capacity, spill = int(terms["size_"]), int(plain(terms["capacity_"])), terms["spill_"]
    head = plain(terms["heap_"]) if plain(terms["heap_"]) else terms["inline_"]
    if size == 0 or capacity < 3 or (size > capacity and not spill):
        raise NotConstructedError

    def term_at(index: int) -> Term:
        if index < capacity:
            return term_of(head[index])
        block, offset = divmod(index - int(spill["first"]), 1024)
        return term_of(spill["blocks"][block][offset])

    return listed(size, term_at)


def parts_of(series: gdb.Value) -> tuple[Terms, Terms, Term]:
    """p, q and r, as the getters would give them."""
    parts = plain(series["storage_"]["parts_"])
    if parts:
        return terms_of(parts["p"]), terms_of(parts["q"]), term_of(parts["r"])
    packed = series["storage_"]["value_"]["packed_"]
    count, start, period = int(packed["count"]), int(packed["start"]), term_of(packed["period"])
    if start > count or count > int(packed["capacity"]):
        raise NotConstructedError

    def corner_at(index: int) -> Term:
        marked = {2**63 - 1: INFINITY, -(2**63): -INFINITY}
        g, d = term_of(packed["corners"][index])
        return marked.get(g, g), marked.get(d, d)

    length = max(min(start, count - 1), 0)
    pattern = listed(count - length, lambda index: corner_at(length + index))
    if start == count:
        period = (0, INFINITY if period[0] == 0 and not pattern.is_top() else 0)
    return listed(length, corner_at), pattern, period


def etvo_term(term: Term) -> str:
    g, d = ({INFINITY: "+inf", -INFINITY: "-inf"}.get(exponent, exponent) for exponent in term)
    return f"g{g}.d{d}"


def etvo_poly(value: gdb.Value) -> str:
    terms = terms_of(value)
    return "eps" if terms.is_epsilon() else "T" if terms.is_top() else terms.joined(etvo_term)


def etvo_series(value: gdb.Value) -> str:
    p, q, r = parts_of(value)
    if p.is_top() or q.is_top():
        return "T"
    if p.is_epsilon() and q.is_epsilon():
        return "eps"
    text = ("" if p.is_epsilon() else p.joined(etvo_term) + "+") + f"({q.joined(etvo_term)})"
    return text if r == (0, 0) or INFINITY in map(abs, r) else f"{text}.[{etvo_term(r)}]*"


def mmgd_term(term: Term) -> str:
    return f" g^{term[0]} d^{term[1]}"


def mmgd_serie(value: gdb.Value) -> str:
    p, q, r = parts_of(value)
    text = "" if p.is_epsilon() else p.joined(mmgd_term) + "+"
    return text + ("eps" if q.is_epsilon() else f"({q.joined(mmgd_term)})[{mmgd_term(r)}]*")


class Shown(IntEnum):
    """What the library's dioid_detail_shown is given."""

    STEP = 0
    FUNCTION = 1
    TABLE = 2
    TERM = 3
    POLYNOMIAL = 4
    LEFT_SERIES = 5
    RIGHT_SERIES = 6


def asked(shown: Shown, kind: int, pointer: int, *numbers: int) -> str:
    # A call in the middle of a backtrace would upset gdb, and before version 13 it does not tell.
    if not hasattr(gdb, "print_options"):
        return "<call toString(), or use gdb 13 or later>"
    if gdb.print_options().get("summary"):
        return "..."
    signature = "const char *(*)(int, int, unsigned long, int, int, int, int, int)"
    arguments = ", ".join(map(str, [int(shown), kind, pointer, *numbers, 0, 0, 0, 0, 0][:8]))
    try:
        text = gdb.parse_and_eval(f"(({signature}) dioid_detail_shown)({arguments})")
    except gdb.error as error:
        return f"<gdb cannot ask the program for this value: {str(error).splitlines()[0]}>"
    whole, limit = text.string(), 10 * (most_elements() or INFINITY)
    return whole if len(whole) <= limit else whole[:limit] + "..."


def fields_of(function: gdb.Value) -> tuple[int, int, int]:
    """Where the values of an Fper are, how many, and its rise."""
    values, rise = function["function_"]["values"], int(function["function_"]["rise"])
    pointer, count = int(values["items_"]), int(values["count_"])
    if not 0 < count < MOST_VALUES or rise <= 0:
        raise NotConstructedError
    gdb.selected_inferior().read_memory(pointer, 4 * count)
    return pointer, count, rise


def step(kind: int, value: gdb.Value) -> str:
    fields = {
        name: int(value["step_"][name]) for name in ("left", "rise", "centre", "span", "right")
    }
    if not fields["span"] or not fields["rise"]:
        raise NotConstructedError
    return asked(Shown.STEP, kind, 0, *fields.values())


def operator(kind: int, value: gdb.Value) -> str:
    return asked(Shown.FUNCTION, kind, *fields_of(value["function_"]))


def monomial(kind: int, value: gdb.Value) -> str:
    function = fields_of(value["operator_"]["function_"])
    return asked(Shown.TERM, kind, *function, int(value["exponent_"]))


def polynomial(kind: int, value: gdb.Value, shown: Shown = Shown.POLYNOMIAL) -> str:
    state = value["value_"]["state_"]
    if not state:
        return "eps"
    if int(state.cast(gdb.lookup_type("unsigned long long").pointer()).dereference()) != SEAL:
        raise NotConstructedError
    return asked(shown, kind, int(state))


def series(kind: int, value: gdb.Value) -> str:
    return polynomial(kind, value, Shown.RIGHT_SERIES if value["right_"] else Shown.LEFT_SERIES)


def table(value: gdb.Value) -> str:
    return asked(Shown.TABLE, 0, *fields_of(value))


# For events, and for dates.
VARIANT_CLASSES: dict[Callable[[int, gdb.Value], str], tuple[str, str]] = {
    step: ("gNg", "dDd"),
    operator: ("E_op", "T_op"),
    monomial: ("Ed", "Tg"),
    polynomial: ("polyEd", "polyTg"),
    series: ("seriesEd", "seriesTg"),
}
TEXTS: dict[str, Callable[[gdb.Value], str]] = {
    "mmgd::gd": lambda value: mmgd_term(term_of(value)),
    "mmgd::poly": lambda value: terms_of(value).joined(mmgd_term),
    "mmgd::serie": mmgd_serie,
    "etvo::gd": lambda value: etvo_term(term_of(value)),
    "etvo::poly": etvo_poly,
    "etvo::series": etvo_series,
    **dict.fromkeys(["etvo::Fper", "etvo::Fminp", "etvo::Fmaxp"], table),
    **{
        f"etvo::{name}": partial(text_of, kind)
        for text_of, names in VARIANT_CLASSES.items()
        for kind, name in enumerate(names)
    },
}


class Scalar:
    def __init__(self, value: gdb.Value, text_of: Callable[[gdb.Value], str]) -> None:
        self._value, self._text_of = value, text_of

    def to_string(self) -> str:
        try:
            return self._text_of(self._value).strip()
        except (NotConstructedError, gdb.MemoryError):
            return "<not constructed>"
        except gdb.error as error:
            return f"<{error}>"


class Matrix:
    """Its shape, and as children the entries that are not epsilon."""

    def __init__(self, value: gdb.Value) -> None:
        self._grid = value["entries_"]

    def _shape(self) -> tuple[int, int]:
        rows, columns = int(self._grid["rows_"]), int(self._grid["columns_"])
        if max(rows, columns) >= 2**32 or (self._grid["dense_"] and rows * columns > 2**19):
            raise NotConstructedError
        return rows, columns

    def _made(self) -> Iterator[tuple[int, int, gdb.Value]]:
        (rows, columns), dense = self._shape(), self._grid["dense_"]
        for row in range(rows if dense else 0):
            entries = plain(dense[row])
            yield from ((row, column, entries[column]) for column in range(columns) if entries)
        cell, cells = self._grid["sparse_"]["newest_"], {}
        while cell and (place := (int(cell["row"]), int(cell["column"]))) not in cells:
            cells[place], cell = cell["entry"], cell["older"]
        pointer = self._grid.type.strip_typedefs().template_argument(0).pointer()
        yield from ((*place, cells[place].cast(pointer).dereference()) for place in sorted(cells))

    def to_string(self) -> str:
        try:
            return "{}x{} matrix".format(*self._shape())
        except (NotConstructedError, gdb.error):
            return "<not constructed>"

    def children(self) -> Iterator[tuple[str, gdb.Value]]:
        try:
            for row, column, entry in self._made():
                printer = printer_of(entry)
                text = printer.to_string() if printer else ""
                if text == "<not constructed>":
                    return
                if text != "eps":
                    yield f"[{row},{column}]", entry
        except (NotConstructedError, gdb.error):
            return


def printer_of(value: gdb.Value) -> Scalar | Matrix | None:
    name = value.type.unqualified().strip_typedefs().tag or ""
    if name in TEXTS:
        return Scalar(value, TEXTS[name])
    is_matrix = name.startswith("etvo::matrix<") and name.endswith(">")
    return Matrix(value) if is_matrix or name == "mmgd::smatrix" else None


(gdb.current_objfile() or gdb).pretty_printers.append(printer_of)
