"""Checks the C interface against its record, and what the shared library exports.

    interface.py HEADER RECORD LIBRARY

A line of the record is a promise: it is never changed or removed. New lines are added at the end.
"""

import re
import subprocess
import sys
from pathlib import Path

OURS = re.compile(r"(.* (for|to) )?(mmgd|etvo|dioid|global)::")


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
    symbols = subprocess.check_output(["nm", "-DC", "--defined-only", library], text=True)
    exported = {line.split(maxsplit=2)[2] for line in symbols.splitlines()}
    functions = set(re.findall(r"(dioid_\w+)\(", "\n".join(recorded)))
    problems = [
        *(f"changed or removed: {line}" for line in recorded if line not in declared),
        *(f"not recorded: {line}" for line in declared if line not in recorded),
        *(f"not exported: {name}" for name in sorted(functions - exported)),
        *(f"exported: {name}" for name in sorted(exported - functions) if not OURS.match(name)),
    ]
    sys.exit("\n".join(problems) or None)


if __name__ == "__main__":
    main()
