"""Checks what gdb shows of debugged.cpp: while it runs, and in its core file.

debugger.py GDB PROGRAM
"""

import re
import subprocess
import sys
import tempfile

GDB, PROGRAM = sys.argv[1:]
UNMADE = "poly series polyEd seriesTg Ed E_op Fminp matrix<etvo::series>"
EXPECTED = {
    "dense": "2x3 matrix = {[1,2] = g0.d0+(g1.d2)}",
    "sparse": "100000x100000 matrix = {[7,8] = g0.d0+g1.d2, [99999,0] = g0.d0+g1.d2}",
    "square": "2x2 matrix = {[0,1] = ( g^1 d^2)[ g^0 d^0]*}",
    "machine": "{number = 7, transfer = g0.d0+(g1.d2)}",
    **{f"*(etvo::{name}*) garbage": "<not constructed>" for name in UNMADE.split()},
}
EXPECTED_WHILE_RUNNING = {
    "batches": "1x1 matrix = {[0,0] = (m2.b2.d0)}",
    "term.ToString().c_str()": '"g1.d+inf"',
    "few.ToString().c_str()": '"g0.d0+g1.d2"',
    "finite.ToString().c_str()": '"g0.d0+(g1.d2)"',
    "no_events.toString().c_str()": '"eps"',
}


def faults(start: list[str], expected: dict[str, str]) -> list[str]:
    commands = [*start, "set print elements unlimited", "backtrace", "frame function main"]
    for expression in expected:
        commands += [f"echo \\n{expression} gives ", f"output {expression}"]
    commands += ["set print elements 2", "echo \\ncut gives ", "output many"]
    run = subprocess.run(
        [GDB, "-batch", "-nx", "-iex", "set auto-load safe-path /", PROGRAM]
        + [word for command in commands for word in ("-ex", command)],
        capture_output=True,
        text=True,
        check=False,
    )
    shown = dict(re.findall(r"(?m)^(.*) gives *(?:\(.*?&\) )?(?:@?0x\w+:? )?(.*)", run.stdout))
    wrong = [
        f"{expression} shows as {shown.get(expression)}, not as {text}"
        for expression, text in {**expected, "cut": "g0.d0+g1.d2+..."}.items()
        if shown.get(expression) != text
    ]
    return [*wrong, run.stderr] if wrong or "Python Exception" in run.stderr else []


def main() -> None:
    output = subprocess.check_output([PROGRAM], text=True)
    printed = {name: text.strip() for name, text in re.findall(r"(\w+) => (.*)", output)}
    ordinary = {name: printed[name] for name in ("many", "periodic", "opened", "s", "spilled")}
    with tempfile.TemporaryDirectory() as folder:
        start = ["break stop_here", "run > /dev/null", f"generate-core-file {folder}/core"]
        copies = {f"$copy = {name}": printed[name] for name in ("step", "event", "left")}
        found = faults(start, {**printed, **copies, **EXPECTED, **EXPECTED_WHILE_RUNNING})
        found += faults([f"core-file {folder}/core"], {**ordinary, **EXPECTED})
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
