"""Errors and notes."""
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_NUMBERED = re.compile(r"\b(point|center|site|row|coordinate) \d")


class Note(UserWarning):
    """Something that had to be decided, or that looks like a mistake."""


class Infeasible(ValueError):
    """No solution was found that keeps the limits.

    If it is `proven`, there is none. `points` holds the positions, from 0, of any points that are to blame.
    """

    def __init__(self, message: str, proven: bool = False, points: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.proven, self.points = proven, list(points)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `result` is what the call would have returned so far, or None."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result


def _with_hint(text: str) -> str:
    """The libraries count points and centers from 1, and Python's arrays from 0."""
    return text + (" (counting from 1)" if _NUMBERED.search(text) else "")


@contextmanager
def counting_hint() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if type(error) in (ValueError, Infeasible):
            error.args = (_with_hint(str(error)),)
        raise


def warn(text: str) -> None:
    """Points to the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(_with_hint(text), Note, stacklevel=level)
