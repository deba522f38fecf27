"""The points, the other tables and the settings of one call, as the libraries' Subject."""
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._arrays import as_numbers, as_text, as_vector
from ._distances import Distances
from ._frames import Frame
from ._messages import counting_hint
from ._settings import number, to_toml
from ._tables import Table, array_table, as_names, as_references

_AMOUNTS = ("rate", "unserved_cost")
_REFERENCES = ("assigned", "current")


class Points:
    """The points with their weights, loads, names and so on, each a column's label or an array."""

    def __init__(self, points: Any, weights: object = None, load: object = None,
                 names: object = None, has_columns: bool = False, has_distances: bool = False,
                 **further: object) -> None:
        self.frame = Frame.of(points, "points", with_index=has_distances)
        self.source: Frame | Table | None
        if points is None and has_distances:
            arrays = [value for value in (weights, load, names, *further.values())
                      if np.ndim(value) > 0]  # type: ignore[arg-type]
            self.source = _without_coordinates(arrays[0]) if arrays else None
            points = arrays[0] if arrays else None
        else:
            self.source = self.frame or array_table(points, "points")
        self.index = points.index if hasattr(points, "iloc") else None
        self.keys: dict[str, Any] = {}  # For the problem file.
        self._arrays: dict[str, object] = {}
        self._suspects: list[object] = []  # Columns that an array may have been computed from.
        for option, value in [("weights", weights), ("load", load), ("names", names), *further.items()]:
            if option in _AMOUNTS and isinstance(value, (int, float, np.number)):
                self.keys[option] = number(value, option)
            elif value is not None:
                is_text = option in ("names", *_REFERENCES)
                self._take(option, value, may_be_column=not is_text and not has_columns)

    def reference(self, label: object, option: str) -> str:
        if self.frame is None:
            raise TypeError(f"{option} names a column, {label!r:.60}, but the points are no data frame")
        return self.frame.reference(label, option)

    def _take(self, option: str, value: Any, may_be_column: bool) -> None:
        if value is not False and isinstance(value, (str, int, float, np.generic)):
            self.keys[option] = self.reference(value, option)
            return
        self.keys[option] = "none" if option in ("weights", "names") else None
        if value is False:
            return
        if self.index is not None and hasattr(value, "iloc") and not value.index.equals(self.index):
            raise ValueError(f"{option} has another index than the points; reindex it, or use its to_numpy()")
        # A column that is given by its values must not become a coordinate too.
        if may_be_column and self.frame and (own := self.frame.find(as_numbers(value, option))):
            self.keys[option] = own
        else:
            self._arrays[option] = value
            if may_be_column:
                self._suspects += [getattr(value, "name", None), "weight", "demand"]

    def read(self, options: _core.ReadOptions) -> Table:
        assert self.source is not None
        table = self.source.read(options) if isinstance(self.source, Frame) else self.source
        size = table.shape[0]
        table.notes += [f'the column "{name}" is used as a coordinate (see columns=)'
                        for name in table.columns if name in self._suspects]
        if "weights" in self._arrays:
            table.weights = as_vector(self._arrays["weights"], "weights", size)
            table.weight_column = "weight"
        if "load" in self._arrays:
            table.loads, table.load_column = as_vector(self._arrays["load"], "load", size), "as given"
        if "names" in self._arrays:
            table.names = as_names(self._arrays["names"], size)
        for option, values in self._arrays.items():
            if option in _AMOUNTS:
                table.amounts = {**table.amounts, option: (as_vector(values, option, size), ("as given", ""))}
            if option in _REFERENCES:
                cells = as_references(values, option, size)
                table.references = {**table.references, option: ("as given", cells)}
        if table.loads is not None and np.isnan(table.loads).any():
            raise ValueError(f"point {np.isnan(table.loads).argmax() + 1} has no load")
        return table


def _without_coordinates(values: Any) -> Table:
    """The points that have these weights. The index of a pandas series holds their ids."""
    has_ids = hasattr(values, "iloc") and type(values.index).__name__ != "RangeIndex"
    return Table([np.empty((len(values), 0))], [], keys=list(map(as_text, values.index)) if has_ids else [],
                 key_column="the index" if has_ids else "")


def _with_own_blocks(table: Table) -> Table:
    return replace(table, blocks=[table.matrix.take() if table.matrix else np.hstack(table.blocks)],
                   matrix=None)


def _read_places(places: Any, name: str, options: _core.ReadOptions, points: Table | None,
                 has_distances: bool) -> Table:
    on_a_line = points is not None and len(points.columns) == 1
    is_series = hasattr(places, "iloc") and places.ndim == 1
    if is_series and not on_a_line and all(isinstance(label, str) for label in places.index):
        places = places.to_frame().T  # It is one row of a data frame.
    frame = Frame.of(places, name, with_index=has_distances and name != "demand")
    return frame.read(options) if frame else array_table(places, name, flat_is_one_row=not on_a_line)


class Problem:
    """It shares no memory with the user's arrays, and pickles."""

    _fixed_centers_take_sites = False  # For a pickle from before they did, whose sites are numbered so.
    _distances: _core.Distances | None = None

    def __init__(self, points: Points, settings: dict[str, Any], last_k: int | None = None,
                 named: list[str] | None = None, distances: Distances | None = None,
                 **places: object) -> None:
        self.index = points.index
        self.tables: dict[str, Table] = {}
        self._settings = to_toml({"points": "points" if points.source else None, **points.keys, **settings})
        self._last_k = last_k
        self._fixed_centers_take_sites = True
        self._places = [name for name, given in places.items() if given is not None]

        def read(name: str, options: Any) -> Table | _core.Distances:
            if distances and name == distances.name:
                self._distances = distances.read(options)
                return self._distances
            has_distances = self._distances is not None
            if name == "points":
                table = points.read(options)
            else:
                by_id = distances.places_by_id(places[name]) if distances else None
                table = by_id or _read_places(places[name], name, options, self.tables.get("points"),
                                              has_distances)
            # The solver takes over the points' coordinates, unless the distances make it change them.
            self.tables[name] = table if name == "points" and not has_distances else _with_own_blocks(table)
            return self.tables[name]

        self.notes: list[str] = []
        self._prepare(read, self.notes.append, named)

    def _prepare(self, read: Callable[[str, Any], object], note: Callable[[str], None],
                 named: list[str] | None = None) -> None:
        """With `named`, the settings that the user gave, it also checks that they go together."""
        with counting_hint():
            self.subject = _core.prepare(self._settings, self._last_k, self._places, read, note,
                                         self._fixed_centers_take_sites, named)
        if self._distances is None:
            self.tables["points"] = replace(self.tables["points"], blocks=[self.subject.points], matrix=None)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "subject"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, tables=dict(state["tables"]))
        self._prepare(lambda name, options: self.tables.get(name, self._distances), lambda note: None)
