"""The package's exceptions. The compiled module finds them here by name."""

import sys
import warnings
from collections.abc import Iterable


class Error(Exception):
    """The base of every exception that twobody defines."""


class InputError(Error, ValueError):
    """An argument or a file is at fault. The message is the one that the command line gives."""


class MachineError(Error, OSError):
    """The machine, the disk or the network failed, or the program `twobody` is not installed."""


class NoAnswerError(Error, TimeoutError):
    """The time limit passed before there was anything to return."""


class InternalError(Error, RuntimeError):
    """One of twobody's checks on its own work failed. Please report it."""


class InputWarning(UserWarning):
    """The input was read, but may not say what was meant: for example, entries were purged."""


def warn(messages: Iterable[str]) -> None:
    """Gives each message as a warning about the line of the user's code that called us."""
    for message in messages:
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        warnings.warn(message, InputWarning, stacklevel=level)
