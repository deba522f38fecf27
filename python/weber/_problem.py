"""The points, the other tables and the settings of one call, as the libraries' Subject."""
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._arrays import as_vector
from ._messages import rewording, warn
from ._settings import to_toml
from ._tables import Frame, Table, array_table, as_names


class Points:
    """The points with their weights, loads and names, each of which is a column's label or an array."""

    def __init__(self, points: Any, weights: object = None, load: object = None,
                 names: object = None) -> None:
        self.frame = Frame.of(points, "points")
        self.source = self.frame or array_table(points, "points")
        self.index = points.index if hasattr(points, "iloc") else None
        self.keys: dict[str, Any] = {}  # For the problem file.
        self._arrays: dict[str, object] = {}
        for option, value in [("weights", weights), ("load", load), ("names", names)]:
            if value is not None:
                self._take(option, value)

    def reference(self, label: object, option: str) -> str:
        if self.frame is None:
            raise TypeError(f"{option} names a column, {label!r:.60}, but the points are no data frame")
        return self.frame.reference(label, option)

    def _take(self, option: str, value: Any) -> None:
        if value is not False and isinstance(value, (str, int, float, np.generic)):
            self.keys[option] = self.reference(value, option)
        elif self._is_own_column(value):
            self.keys[option] = self.reference(value.name, option)
        else:
            self.keys[option] = None if option == "load" else "none"
            if value is not False:
                self._check_order(option, value)
                self._arrays[option] = value

    def _is_own_column(self, value: Any) -> bool:
        """Then it must not become a coordinate too."""
        if self.frame is None or not hasattr(value, "iloc") or value.ndim != 1:
            return False
        if self.frame.labels.count(value.name) != 1:
            return False
        own = self.frame.cells[self.frame.labels.index(value.name)]
        given = np.asarray(value)
        return own.dtype.kind in "biuf" and given.dtype.kind in "biuf" and np.array_equal(own, given)

    def _check_order(self, option: str, value: Any) -> None:
        if self.index is None or not hasattr(value, "iloc") or value.index.equals(self.index):
            return
        if len(value) == len(self.index) and value.index.isin(self.index).all():
            raise ValueError(f"{option} has the index of the points in another order; reindex it first")

    def read(self, options: _core.ReadOptions) -> Table:
        table = self.source.read(options) if isinstance(self.source, Frame) else self.source
        size = table.shape[0]
        if "weights" in self._arrays:
            table.weights = as_vector(self._arrays["weights"], "weights", size)
            table.weight_column = "weight"
        if "load" in self._arrays:
            table.loads, table.load_column = as_vector(self._arrays["load"], "load", size), "as given"
        if "names" in self._arrays:
            table.names = as_names(self._arrays["names"], size)
        if table.loads is not None and np.isnan(table.loads).any():
            raise ValueError(f"point {np.isnan(table.loads).argmax() + 1} has no load")
        return table


class Problem:
    """It shares no memory with the user's arrays, and pickles."""

    def __init__(self, points: Points, settings: dict[str, Any], last_k: int | None = None,
                 **places: object) -> None:
        self.index = points.index
        self.tables: dict[str, Table] = {}
        self._settings = to_toml({"points": "points", **points.keys, **settings})
        self._last_k = last_k
        self._places = [name for name, given in places.items() if given is not None]

        def read(name: str, options: _core.ReadOptions) -> Table:
            if name == "points":
                table = points.read(options)
            elif frame := Frame.of(places[name], name):
                table = frame.read(options)
            else:
                on_a_line = len(self.tables["points"].columns) == 1
                table = array_table(places[name], name, flat_is_one_row=not on_a_line)
            self.tables[name] = table
            return table

        notes: list[str] = []
        self._prepare(read, notes.append)
        for note in notes:
            warn(note)

    def _prepare(self, read: Callable[[str, _core.ReadOptions], Table], note: Callable[[str], None]) -> None:
        with rewording():
            self.subject = _core.prepare(self._settings, self._last_k, self._places, read, note)
        for name, table in self.tables.items():
            own = self.subject.points if name == "points" else np.hstack(table.blocks)
            self.tables[name] = replace(table, blocks=[own])

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "subject"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, tables=dict(state["tables"]))
        self._prepare(lambda name, options: self.tables[name], lambda note: None)
