"""Cuts the C and C++ examples out of Markdown pages.

    examples.py OUTPUT_FOLDER PAGE...

It writes each example, and beside it what the example should print: the comments that end its
lines. It prints the names of the examples as a CMake list.
"""

import re
import sys
from pathlib import Path


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main() -> None:
    folder, *pages = map(Path, sys.argv[1:])
    names = []
    for page in pages:
        blocks = re.findall(r"```(c|cpp)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
        for number, (language, code) in enumerate(blocks):
            names.append(f"example_{page.stem}_{number}.{language}")
            write_if_changed(folder / names[-1], code)
            printed = "".join(f"{line}\n" for line in re.findall(r";  // (.*)", code))
            write_if_changed(folder / f"{names[-1]}.txt", printed)
    print(";".join(names), end="")


if __name__ == "__main__":
    main()
