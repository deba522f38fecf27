"""Data frames, for the code that reads the tables in files."""
from collections.abc import Callable, Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import as_text, is_missing
from ._tables import Table

Cells = NDArray[Any] | Callable[[int, int], list[str]]

_READ_IN_PLACE = {np.dtype(name) for name in ("f8", "f4", "i8", "i4", "u1")}


class Frame:
    """Named columns: a data frame of pandas, GeoPandas or Polars, a dict, or a structured array."""

    def __init__(self, source: Any, what: str, with_index: bool = False) -> None:
        self.what = what
        if hasattr(source, "items"):
            pairs = list(source.items())
        else:
            names = source.dtype.names if isinstance(source, np.ndarray) else source.columns
            pairs = [(name, source[name]) for name in names or ()]
        # Beside given distances, the index of a pandas frame may hold the ids.
        if with_index and hasattr(source,
                                  "iloc") and source.index.nlevels == 1 and not _counts_rows(source.index):
            pairs.insert(0, ("" if source.index.name is None else source.index.name, source.index))
        self.labels = [label for label, _ in pairs]
        self.cells = [np.asarray(column) for _, column in pairs]
        if len({column.shape[:1] for column in self.cells}) != 1 or not self.cells[0].ndim or not self.size:
            raise ValueError(f"{what} must have columns of one length, and must not be empty")
        self.columns = [(as_text(label), *_kind_and_cells(column, cells))
                        for (label, column), cells in zip(pairs, self.cells)]
        self.geometry, self.system, self.in_degrees = _geometry_of(source, self.labels)

    @staticmethod
    def of(source: Any, what: str, with_index: bool = False) -> "Frame | None":
        if hasattr(source, "crs") and hasattr(source, "to_frame") and not hasattr(source, "columns"):
            source = source.to_frame("geometry")
        is_structured = isinstance(source, np.ndarray) and source.dtype.names is not None
        is_frame = is_structured or isinstance(source, Mapping) or hasattr(source, "columns")
        return Frame(source, what, with_index) if is_frame else None

    @property
    def size(self) -> int:
        return len(self.cells[0])

    def reference(self, label: object, option: str) -> str:
        """How a problem file names the column."""
        is_label = isinstance(label, Hashable) and not isinstance(label, (bool, np.bool_))
        count = self.labels.count(label) if is_label else 0
        if count != 1:
            raise ValueError(f"{option}: there is {'more than one' if count else 'no'} column {label!r:.60} "
                             f"among {self.labels!r:.300}")
        return _numbered(self.labels.index(label))

    def find(self, values: NDArray[Any]) -> str | None:
        """The same for the last column that holds just these values."""
        for column, cells in reversed(list(enumerate(self.cells))):
            if cells.dtype.kind in "biuf" and np.array_equal(cells, values):
                return _numbered(column)
        return None

    def read(self, options: _core.ReadOptions) -> Table:
        return Table([], **_core.read_frame(self, options))


def _counts_rows(index: Any) -> bool:
    return index.name is None and index.dtype.kind in "iu" and np.array_equal(index, np.arange(len(index)))


def _numbered(column: int) -> str:
    """With zeros in front, since a column that is named "2" would go before the second."""
    return f"{column + 1:020}"


def _geometry_of(source: Any, labels: list[Any]) -> tuple[int | None, str, bool]:
    """A GeoDataFrame's column of positions, the name of its system, and whether that is in degrees."""
    geometry = getattr(source, "geometry", None) if hasattr(type(source), "crs") else None
    if geometry is None:
        return None, "", False
    if not (crs := geometry.crs):
        return labels.index(geometry.name), "", False
    name = ":".join(crs.to_authority() or [crs.to_string()]).replace("OGC:CRS84", "EPSG:4326")
    return labels.index(geometry.name), name, bool(crs.is_geographic)


def _kind_and_cells(column: Any, cells: NDArray[Any]) -> tuple[str, Cells]:
    kind = cells.dtype.kind if cells.ndim == 1 else "O"
    own_type = getattr(column, "dtype", cells.dtype)
    type_name = "" if isinstance(own_type, np.dtype) else str(own_type).lower()
    is_category = type_name.startswith(("categor", "enum"))
    if type_name == "geometry":
        return "texts", lambda first, end: list(map(as_text, column.iloc[first:end].to_wkb(hex=True)))
    # A double would lose the last digits of a long id.
    if kind in "bf" or (kind in "iu" and -2**53 <= int(cells.min()) and int(cells.max()) <= 2**53):
        meaning = "categories" if is_category else {"b": "flags", "f": "fractions"}.get(kind, "whole")
        return meaning, _as_readable(cells.view("u1") if kind == "b" else cells)

    def texts(first: int, end: int) -> list[str]:
        return list(map(_cell_text, cells[first:end] if kind in "mM" else cells[first:end].tolist()))

    first_cell = next((cell for cell in cells[:20] if not is_missing(cell)), "")
    holds_numbers = hasattr(first_cell, "__float__") and not isinstance(first_cell, (bool, str, np.ndarray))
    return "fractions" if holds_numbers and kind in "Oiu" and not is_category else "texts", texts


def _as_readable(cells: NDArray[Any]) -> NDArray[Any]:
    if cells.dtype in _READ_IN_PLACE and cells.flags.aligned and cells.strides[0] % cells.itemsize == 0:
        return cells
    with np.errstate(over="ignore"):  # The libraries refuse what has become infinite.
        return cells.astype(np.float32 if cells.itemsize <= 2 else np.float64)


def _cell_text(cell: Any) -> str:
    if isinstance(cell, str):
        return as_text(cell)
    if isinstance(cell, (tuple, list, np.ndarray)):
        return "(" + ", ".join(map(_cell_text, cell)) + ")"
    return cell.hex() if isinstance(cell, bytes) and cell[:1] in (b"\0", b"\1") else as_text(cell)
