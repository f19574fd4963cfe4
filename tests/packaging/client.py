"""Uses the installed package, with none of the optional ones."""

from pathlib import Path

import dioid

assert str(dioid.hadamard_res(dioid.gd(5, 2), dioid.gd(3, 2))) == "g2.d+inf"
assert dioid.EventGraph([("oven", "oven", 2, 4)]).cycle_time() == 2
assert all(Path(dioid.__file__).with_name(name).exists() for name in ("py.typed", "_native.pyi"))
