"""Distances that are given: an array, a sparse matrix or a data frame."""
from typing import Any

import numpy as np

from . import _core
from ._arrays import as_numbers, as_text
from ._frames import Frame
from ._settings import flag, text
from ._tables import Table


class Distances:
    """A table of distances, or the edges of a network. `keys` are its settings for the problem file."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.name = "distances" if given["network"] is None else "network"
        source = given[self.name]
        if hasattr(source, "iloc") and source.index.nlevels > 1:
            source = source.reset_index()
        self.is_sparse = hasattr(source, "tocoo")
        self.frame = None if source is None or self.is_sparse else Frame.of(source, self.name,
                                                                            with_index=True)
        self.source = source
        self.keys: dict[str, Any] = {"directed": flag(given["directed"], "directed"),
                                     "direction": text(given["direction"], "direction")}
        self.keys |= {name: name for name in ("distances", "network", "nodes") if given[name] is not None}
        if given["distance_column"] is not None:
            self.keys["distance_column"] = self._reference(given["distance_column"], "distance_column")
        if (ids := given["distance_ids"]) is not None:
            labels = ids if isinstance(ids, (list, tuple)) else [ids]
            self.keys["distance_ids"] = "none" if ids is False else [
                self._reference(label, "distance_ids") for label in labels]

    def _reference(self, label: object, option: str) -> str:
        if self.frame is None:
            raise TypeError(f"{option} names a column, but distances= or network= gives no data frame")
        return self.frame.reference(label, option)

    def read(self, options: _core.DistanceOptions) -> _core.Distances:
        if self.frame:
            return _core.frame_distances(self.frame, options)
        if self.is_sparse:
            return self._read_sparse()
        if self.name == "network":
            raise TypeError("network must be a data frame of edges, or a sparse matrix of their lengths")
        # A masked pair is absent, as one with NaN is.
        is_masked = isinstance(self.source, np.ma.MaskedArray)
        grid = as_numbers(self.source.astype(float).filled(np.nan) if is_masked else self.source, self.name)
        if grid.ndim != 2 or grid.size == 0:
            raise ValueError("distances must have a row for each point and a column for each site, not the "
                             f"shape {grid.shape}")
        return _core.dense_distances(Table([grid], [""] * grid.shape[1]))

    def _read_sparse(self) -> _core.Distances:
        """Each stored entry is a pair, even a 0."""
        pairs = self.source.tocsr(copy=True)
        pairs.sum_duplicates()
        pairs = pairs.tocoo()
        if len(pairs.shape) != 2 or (self.name == "network" and pairs.shape[0] != pairs.shape[1]):
            raise ValueError(f"{self.name} cannot have the shape {pairs.shape}")
        return _core.sparse_distances(pairs.shape[0], pairs.shape[1], pairs.row.astype(np.uint32),
                                      pairs.col.astype(np.uint32),
                                      as_numbers(pairs.data, self.name).astype(float), self.name == "network")

    def places_by_id(self, places: Any) -> Table | None:
        """From a flat list of ids. Those of an array's columns are their numbers, from 0."""
        if self.source is None or hasattr(places, "keys") or hasattr(places, "columns"):
            return None
        cells = np.atleast_1d(np.asarray(places, dtype=object))
        if cells.ndim != 1 or not cells.size or not all(
                isinstance(cell, (str, int, np.integer)) for cell in cells):
            return None
        counts_from_1 = self.frame is None and self.name == "distances"
        keys = [as_text(cell if isinstance(cell, str) else cell + counts_from_1) for cell in cells]
        return Table([np.empty((len(keys), 0))], [], keys=keys, key_column="as given")
