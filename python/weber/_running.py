"""Waiting for a job, with progress and Ctrl-C."""
import atexit
import os
import select
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

from . import _core

_TICK_MILLISECONDS = 100
_running: set[_core.Job] = set()


@dataclass(frozen=True)
class Progress:
    """The state of a solve. What is not known at this stage is None."""
    seconds: float
    k: int | None  # In solve_each.
    fraction: float | None  # Of the search's planned work or time.
    cost: float | None  # The best so far. It is an estimate while a large problem is solved on a sample.
    lower_bound: float | None
    iterations: int | None  # Of the paper's methods.

    def __str__(self) -> str:
        parts = [("k = {}", self.k), ("{:.1f} s", self.seconds), ("{:.0%}", self.fraction),
                 ("iteration {}", self.iterations), ("cost {:.10g}", self.cost),
                 ("lower bound {:.10g}", self.lower_bound)]
        return ", ".join(form.format(value) for form, value in parts if value is not None)


class ProgressLine:
    """One line on standard error that rewrites itself, in a terminal or a notebook."""

    def __init__(self) -> None:
        self._width = 0

    def __call__(self, progress: Progress) -> None:
        text = str(progress).ljust(self._width)
        self._width = len(text)
        print("\r" + text, end="", file=sys.stderr, flush=True)

    def end(self) -> None:
        if self._width:
            print(file=sys.stderr, flush=True)


def _watcher(job: _core.Job) -> "select.poll":
    watcher = select.poll()
    watcher.register(job, select.POLLIN)
    return watcher


def _stop(job: _core.Job) -> None:
    job.stop()
    watcher = _watcher(job)
    while not watcher.poll(_TICK_MILLISECONDS):
        pass


def wait(job: _core.Job, on_progress: Callable[[Progress], object] | None = None) -> None:
    """Any exception on the way stops the job first, so that its best answer can still be had."""
    began = time.monotonic()
    try:
        _running.add(job)
        watcher = _watcher(job)
        while not watcher.poll(_TICK_MILLISECONDS):
            if on_progress:
                on_progress(Progress(time.monotonic() - began, *job.status()))
    except BaseException:
        _stop(job)
        raise
    finally:
        _running.discard(job)


@atexit.register
def _stop_all() -> None:
    """A daemon thread's solve must not outlive the libraries that it uses."""
    for job in list(_running):
        _stop(job)


os.register_at_fork(after_in_child=_running.clear)
