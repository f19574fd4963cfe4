#!/usr/bin/env python3
"""Fails if a layer of src/ uses one below it, or if files use one another in a circle.

The order of the layers is that of the `mod` lines in src/lib.rs. A name is followed through
re-exports to the file that defines it. A module may use its own descendants freely, since a `mod.rs`
and the files beside it implement one type together.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]
USE = re.compile(r"\buse\s+([^;]+);")
INLINE_PATH = re.compile(r"\b(?:crate|super)(?:::\w+)+")


def code_of(file: Path) -> str:
    """Without comments and unit tests, which may mention anything."""
    return re.sub(r"//.*", "", file.read_text(encoding="utf-8").split("#[cfg(test)]")[0])


def expanded(tree: str) -> Iterator[Module]:
    """The paths of a `use` tree, such as a::{b, c::{d, e}}."""
    tree = re.sub(r"\s+as\s+\w+|\s", "", tree)
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        paths = ",".join(group[1] + item for item in group[2].split(",") if item)
        tree = tree[: group.start()] + paths + tree[group.end() :]
    for path in tree.split(","):
        yield tuple(path.removesuffix("::self").split("::"))


class Crate:
    def __init__(self, root: Path) -> None:
        self.code: dict[Module, str] = {(): code_of(root)}
        for file in sorted(root.parent.rglob("*.rs")):
            module = file.relative_to(root.parent).with_suffix("").parts
            if file != root and module[0] != "bin":
                self.code[module[:-1] if module[-1] == "mod" else module] = code_of(file)

    def imports(self, module: Module) -> Iterator[Module]:
        return (path for tree in USE.findall(self.code[module]) for path in expanded(tree))

    def home_of(self, path: Module, module: Module) -> Module | None:
        """The file that defines what `module` calls `path`, unless another crate does."""
        if path[0] not in ("crate", "self", "super") and (*module, path[0]) not in self.code:
            return None
        for name in path:
            if name in ("crate", "self", "super"):
                module = {"crate": (), "self": module, "super": module[:-1]}[name]
            elif (*module, name) in self.code:
                module = (*module, name)
            else:
                origins = (origin for origin in self.imports(module) if origin[-1] == name)
                return next((self.home_of(origin, module) for origin in origins), module)
        return module

    def used_by(self, module: Module) -> set[Module]:
        inline = INLINE_PATH.findall(USE.sub("", self.code[module]))
        paths = [*self.imports(module), *(tuple(path.split("::")) for path in inline)]
        homes = (self.home_of(path, module) for path in paths)
        return {home for home in homes if home and home[: len(module)] != module}


def faults(crate: Crate) -> Iterator[str]:
    uses = {module: crate.used_by(module) for module in crate.code if module}
    layers = re.findall(r"\bmod (\w+);", crate.code[()])
    for module, homes in uses.items():
        for home in sorted(homes):
            if layers.index(home[0]) > layers.index(module[0]):
                yield f"{'/'.join(module)} uses {'/'.join(home)}, which is in a lower layer"
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        yield "a circle: " + " uses ".join("/".join(module) for module in error.args[1][::-1])


def main() -> int:
    found = list(faults(Crate(Path(__file__).parent.parent / "src/lib.rs")))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
