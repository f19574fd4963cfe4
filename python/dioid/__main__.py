"""The `dioid` command, which `python -m dioid` runs too."""

import signal
import sys

from ._native import command


def main() -> int:
    # Python's handler would hold Ctrl-C back until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command(["dioid", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
