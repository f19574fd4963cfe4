"""Writes a C test that passes NULL for each pointer argument of each function of dioid.h.

    null_arguments.py HEADER OUTPUT

It reads the header, so a new function is covered without a change here, and a new type of
argument stops the build.
"""

import re
import sys
from pathlib import Path

OPTIONAL = ("const char *format", "const char *encoding", "const char *orders")
PROLOGUE = """#include "c_check.h"
#include "c_samples.h"

int main(void) {
    samples x = make_samples();
"""


def sample(declaration: str) -> str:
    """A valid argument for a parameter such as `const struct dioid_series *a`."""
    kind = re.sub(r"\b(const|struct|enum)\b|\w+$|dioid_|\s", "", declaration)
    if kind == "char*":
        return '"e"' if "const" in declaration else "NULL"
    if kind == "char**" and "const" in declaration:
        return "&x.a_name"
    if kind == "place**":
        return "&x.a_new_place"
    name = kind.rstrip("*")
    is_object = name in OBJECTS or name == "char"
    return ("&" if kind.count("*") > is_object else "") + f"x.a_{name}"


def main() -> None:
    lines = []
    for status, function, parameters in re.findall(
        r"(dioid_status|void) (dioid_\w+)\((.*?)\);", HEADER, re.DOTALL
    ):
        declarations = [parameter.strip() for parameter in parameters.split(",")]
        for index, declaration in enumerate(declarations):
            if "*" not in declaration or declaration in OPTIONAL:
                continue
            arguments = [sample(other) for other in declarations]
            arguments[index] = "NULL"
            call = f"{function}({', '.join(arguments)})"
            name = declaration.split("*")[-1]
            lines.append(
                f"{call};"
                if status == "void"
                else f'FAILS({call}, DIOID_NULL_ARGUMENT, "`{name}` is NULL");'
            )
    if not lines:
        sys.exit("found no function in the header")
    body = "".join(f"    {line}\n" for line in lines)
    Path(sys.argv[2]).write_text(f"{PROLOGUE}{body}    free_samples(x);\n    return 0;\n}}\n")


HEADER = re.sub(r"//.*", "", Path(sys.argv[1]).read_text(encoding="utf-8"))
OBJECTS = set(re.findall(r"typedef struct dioid_(\w+) dioid_\w+;", HEADER))

if __name__ == "__main__":
    main()
