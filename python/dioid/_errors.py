"""The exceptions. Each is a DioidError, and also the built-in one that fits."""

import errno
import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

Path = str | os.PathLike[str]


class DioidError(Exception):
    """Any error of dioid. The operands are as they were, and the next call works."""

    def __init_subclass__(cls, *, is_public: bool = True) -> None:
        if is_public and cls.__module__ == __name__:
            cls.__module__ = "dioid"


DioidError.__module__ = "dioid"


class ParseError(DioidError, ValueError):
    """Text that is no formula. `line` and `column` count from 1."""

    def __init__(self, message: str, line: int = 1, column: int = 1) -> None:
        super().__init__(message)
        self.line, self.column = line, column


class ModelError(DioidError, ValueError):
    """A graph, a plant or an operand that is not valid, or does not suit the question."""


class DeadlockError(ModelError):
    """The graph comes to a halt. `circuit` names the transitions that wait for one another."""

    def __init__(self, message: str, circuit: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.circuit = list(circuit)


class InfeasibleError(ModelError):
    """No schedule serves the `subsystem`."""

    def __init__(self, message: str, subsystem: str = "") -> None:
        super().__init__(message)
        self.subsystem = subsystem


class FileError(DioidError, OSError, ValueError):
    """A file cannot be read, or is not what its format asks for."""


class MissingFileError(FileError, FileNotFoundError):
    """There is no such file."""


class UndefinedError(DioidError, ArithmeticError, ValueError):
    """The result does not exist, or is no periodic series."""


class RangeError(DioidError, OverflowError):
    """An exponent does not fit in 64 bits, or the numbers of a graph or a plant are too large."""


class EntryError(DioidError, IndexError):
    """The matrix has no such entry."""


class LimitError(DioidError, MemoryError):
    """The work is past a limit, which the message names, or the system refused the memory."""


class StoppedError(DioidError, TimeoutError):
    """A Stopper was cancelled, or its time is up."""


class ModelRangeError(RangeError, ModelError, is_public=False):
    """The numbers of a graph or a plant are too large to compute with exactly."""


class FileRangeError(FileError, RangeError, is_public=False):
    """So are those in a file."""


class ModelLimitError(LimitError, ModelError, is_public=False):
    """A graph or a plant is asked for more dates, or a larger picture, than a limit allows."""


class DioidWarning(UserWarning):
    """Something had to be guessed or left out, or looks like a slip."""


def warn(notes: Iterable[str], depth: int = 1) -> None:
    """`depth` is the number of our own calls between the user's line and this one."""
    for note in notes:
        warnings.warn(note, DioidWarning, stacklevel=depth + 2)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except FileError:
        if os.fspath(path) == "-" or os.path.exists(path):
            raise
        raise MissingFileError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path)) from None
