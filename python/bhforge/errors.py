"""What a call can raise, or warn of."""

import sys
import warnings
from types import FrameType
from typing import Optional


class InputError(ValueError):
    """A mistake in a theory, an option or a file. The message gives its place and its cause."""


class NoSolution(ArithmeticError):
    """No solution was found. The message gives the likely reason."""


class ServerError(RuntimeError):
    """The `bhforge` command is missing, keeps dying, or has a fault."""


class BhforgeWarning(UserWarning):
    """The call went on, but not all was as asked: an option changed nothing, or a figure lacks a letter."""


def warn(message: str) -> None:
    """In the name of the user's line, however deep in the package this is called."""
    level = 1
    frame: Optional[FrameType] = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, BhforgeWarning, stacklevel=level)
