"""Checks the C interface against its record, and what the shared library exports.

    interface.py HEADER RECORD LIBRARY

A line of the record is a promise: it is never changed or removed. New lines are added at the end.
"""

import re
import subprocess
import sys
from pathlib import Path

OURS = re.compile(r"_Z(T[A-Z]|Thn\d+_)?NK?(4mmgd|4etvo|5dioid|6global)|dioid_detail_")
# A program's flags change the layout of these. Fper's table would lead to its toString.
FRAGILE = re.compile(r"std::(__cxx11|__debug|vector|map|basic_string)|\[abi:|vtable for etvo::Fper")


def declarations(header: str) -> list[str]:
    """Each enumerator, struct and function, without the names of parameters."""
    code = " ".join(re.sub(r"//.*", "", header).split())
    functions = re.findall(r"(?<=[;{] )[\w ]+ \*?dioid_\w+\(.*?\)", code)
    return [
        *re.findall(r"DIOID_\w+ = -?\d+", code),
        *re.findall(r"struct dioid_\w+ \{.*?\}", code),
        *(
            re.sub(r"(?<=[ *])\w+(?=[,)])", "", function).replace(" ,", ",").replace(" )", ")")
            for function in functions
        ),
    ]


def main() -> None:
    header, record, library = sys.argv[1:]
    declared = declarations(re.sub(r"(?m)^#.*", "", Path(header).read_text(encoding="utf-8")))
    recorded = Path(record).read_text().splitlines()
    mangled, symbols = (
        subprocess.check_output(["nm", options, "--defined-only", library], text=True)
        for options in ("-D", "-DC")
    )
    exported = {line.split()[2] for line in mangled.splitlines()}
    # A weak function is an inline one, of which the program has its own copy. It never sees a State.
    called = re.findall(r"(?m)^\w+ [^W] (?!.*Variant::State::)(.*)", symbols)
    functions = set(re.findall(r"(dioid_\w+)\(", "\n".join(recorded)))
    problems = [
        *(f"changed or removed: {line}" for line in recorded if line not in declared),
        *(f"not recorded: {line}" for line in declared if line not in recorded),
        *(f"not exported: {name}" for name in sorted(functions - exported)),
        *(f"exported: {name}" for name in sorted(exported - functions) if not OURS.match(name)),
        *(f"not for every program: {name}" for name in called if FRAGILE.search(name)),
    ]
    sys.exit("\n".join(problems) or None)


if __name__ == "__main__":
    main()
