"""Runs the commands of the manual as a user of Windows would: command.py [wine] DIOID.EXE

The files have CRLF, and their paths have backslashes, spaces and letters of several scripts.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDER = "Fertigung ä Цех 工厂"


def run(desk: Path, *words: str, status: int = 0, given: str = "") -> str:
    done = subprocess.run(
        [*sys.argv[1:], *words], cwd=desk, input=given.encode(), capture_output=True, check=False
    )
    if done.returncode != status:
        sys.exit(f"{words} ended with {done.returncode}: {done.stderr.decode()}")
    return (done.stderr if status else done.stdout).decode().strip()


def expect(got: object, expected: object) -> None:
    if got != expected:
        sys.exit(f"got {got!r}, not {expected!r}")


def save(path: Path, text: str, encoding: str = "utf-8") -> None:
    path.write_text(text, encoding=encoding, newline="\r\n")


def the_manual(desk: Path) -> None:
    for example in (ROOT / "examples").iterdir():
        save(desk / FOLDER / example.name, example.read_text(encoding="utf-8"))
    pages = "".join(
        page.read_text(encoding="utf-8") for page in sorted((ROOT / "docs").glob("*.md"))
    )
    steps = re.findall(r"^\$ dioid (.*)\n((?:(?!\$ |```).*\n)*)", pages, re.MULTILINE)
    expect(len(steps) >= 10, True)
    for command, printed in steps:
        words = [word.replace("examples/", f"{FOLDER}\\") for word in shlex.split(command)]
        expect(run(desk, *words), printed.strip())
    expect(
        (desk / "foundry.svg").read_bytes().split(),
        (ROOT / "docs/foundry.svg").read_bytes().split(),
    )


def letters_and_files(desk: Path) -> None:
    save(desk / FOLDER / "σειρά.txt", "λ = γ²δ⁷  % Notepad's Unicode\nλ ⊙ λ\n", "utf-16")
    expect(run(desk, f".\\{FOLDER}\\σειρά.txt", "-e", "-1δ^0 λ"), "λ=g2.d7\ng4.d7\ng1.d7")
    expect(run(desk, given="a = γδ\r\na.a\r\n"), "a=g1.d1\ng2.d2")
    expect("γ²δ⁷" in run(desk, "--help"), True)
    for _ in range(2):
        run(desk, "plot", "γδ²", "-o", f"{FOLDER}\\γ.svg")
    expect("γδ²" in (desk / FOLDER / "γ.svg").read_text(encoding="utf-8"), True)
    save(desk / "loop.toml", 'places = [{ from = "a", to = "a", tokens = 1 }]\n')
    expect(run(desk, "analyze", "loop.toml", "-o", "NUL"), "")
    expect(
        "already reads or writes"
        in run(desk, "analyze", "loop.toml", "-o", ".\\LOOP.toml", status=1),
        True,
    )
    expect(f"{FOLDER}\\none.toml" in run(desk, "analyze", f"{FOLDER}\\none.toml", status=1), True)
    # The main thread has an eighth of the stack that it has on Linux.
    expect(run(desk, "-e", "inf(e," * 99 + "e" + ")" * 99), "g0.d0")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, FOLDER).mkdir()
        the_manual(Path(folder))
        letters_and_files(Path(folder))
