"""Errors and notes, in Python's words. The libraries speak of flags and of a problem file's keys."""
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_KEYWORDS = {"--prove": "prove=True", "--geo": "geo=True", "--miles": "miles=True", "-k K": "k",
             "--weights none": "weights=False", "--weights COLUMN": "weights=COLUMN",
             "--capacity none": 'capacity="none"', "--opening-cost none": 'opening_cost="none"',
             "--must-open none": 'must_open="none"', "--sites points": 'sites="points"',
             "--method search": 'method="search"', "--columns LATITUDE,LONGITUDE": "columns="}
# Text in quotes is the user's, and matches only to be passed over.
_FLAG = re.compile(r'"[^"]*"|(?<![^\s(])(' + "|".join([*_KEYWORDS, r"--[a-z][a-z-]*"]) + ")")
_KEY = re.compile(r"^settings(:\d+)?: (solver(\.|: ))?")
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


def _keyword(found: re.Match[str]) -> str:
    flag = found[0]
    return flag if flag.startswith('"') else _KEYWORDS.get(flag, flag[2:].replace("-", "_") + "=")


def reworded(text: str) -> str:
    text = re.sub(r"^center\[(\d+)\]\.within\[\d+\]([.\w]*): (center \d+: )?",
                  lambda key: f"within, center {key[1]}{key[2].replace('.', ', ')}: ", _KEY.sub("", text))
    text = re.sub(r"^(\w+): (?=\1 )", "", text).replace("a list in [brackets]", "a list of numbers")
    text = re.sub(r"--lat (\S+) --lon (\S+)", r"lat='\1', lon='\2'", text)
    text = re.sub(r"""(?<=[a-z]=) (?=['"])""", "", _FLAG.sub(_keyword, text))
    return text + (" (counting from 1)" if _NUMBERED.search(text) else "")


@contextmanager
def rewording() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        if type(error) in (ValueError, Infeasible):
            error.args = (reworded(str(error)),)
        raise


def warn(text: str) -> None:
    """Points to the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(reworded(text), Note, stacklevel=level)
