"""Arrays and data frames as the tables that the libraries would read from files."""
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, as_numbers, as_rows, as_text, as_vector, is_missing


@dataclass
class Table:
    """The coordinates are still the user's own arrays, to stand side by side."""
    blocks: list[NDArray[Any]]
    columns: list[str]
    weights: Floats | None = None
    weight_column: str = ""
    loads: Floats | None = None
    load_column: str = ""
    capacities: Floats | None = None  # NaN is a blank cell, here and in the next.
    opening_costs: Floats | None = None
    names: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    lon_lat: bool = False
    lat_lon: bool = False
    origins: list[int] = field(default_factory=list)  # Where each coordinate stood in its data frame.

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.blocks[0]), len(self.columns)

    def fill(self, out: Floats) -> None:
        first = 0
        with np.errstate(over="ignore"):  # The libraries refuse what has become infinite.
            for block in self.blocks:
                width = block.shape[1]
                # `out` lies column by column, so rows are turned a cacheful at a time.
                step = len(block) if block.flags.f_contiguous else max(256, 32768 // width)
                for row in range(0, len(block), step):
                    out[row:row + step, first:first + width] = block[row:row + step]
                first += width


class Frame:
    """Named columns: a data frame of pandas or Polars, a dict, or a structured array."""

    def __init__(self, source: Any, what: str) -> None:
        self.what = what
        if hasattr(source, "items"):
            pairs = list(source.items())
        else:
            names = source.dtype.names if isinstance(source, np.ndarray) else source.columns
            pairs = [(name, source[name]) for name in names or ()]
        self.labels = [label for label, _ in pairs]
        self.cells = [column if isinstance(column, np.ndarray) else np.asarray(column) for _, column in pairs]
        if len({column.shape for column in self.cells}) != 1 or self.cells[0].ndim != 1 or not self.size:
            raise ValueError(f"{what} must have columns of one length, and must not be empty")

    @staticmethod
    def of(source: object, what: str) -> "Frame | None":
        is_structured = isinstance(source, np.ndarray) and source.dtype.names is not None
        is_frame = is_structured or isinstance(source, Mapping) or hasattr(source, "columns")
        return Frame(source, what) if is_frame else None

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
        header = list(map(as_text, self.labels))
        rows = _core.rows_to_choose_by(len(header))
        samples = [_sample(column[:rows]) for column in self.cells]
        try:
            chosen = _core.choose_columns(header, samples, options)
        except ValueError as error:
            raise ValueError(f"{self.what}: {error}") from None

        def title(column: int | None) -> str:
            return "" if column is None else header[column].strip() or f"column {column + 1}"

        def described(column: int) -> str:
            return f"the column {self.labels[column]!r:.60} of {self.what}"

        def amounts(column: int | None) -> Floats | None:
            return None if column is None else as_vector(self.cells[column], described(column), self.size)

        blocks = [as_numbers(self.cells[column], described(column))[:, None] for column in chosen.coordinates]
        return Table(blocks, [title(column) for column in chosen.coordinates],
                     amounts(chosen.weight), title(chosen.weight), amounts(chosen.load), title(chosen.load),
                     amounts(chosen.capacity), amounts(chosen.opening_cost),
                     [] if chosen.name is None else as_names(self.cells[chosen.name], self.size),
                     [f"{self.what}: {note}" for note in chosen.notes], chosen.lon_lat, chosen.lat_lon,
                     chosen.coordinates)


def _numbered(column: int) -> str:
    """With zeros in front, since a column that is named "2" would go before the second."""
    return f"{column + 1:020}"


def _sample(cells: NDArray[Any]) -> Floats | list[str]:
    if cells.dtype.kind in "iu":
        return list(map(str, cells.tolist()))
    if cells.dtype.kind in "bf":
        with np.errstate(over="ignore"):
            return np.array(cells, np.float64)
    # Quotes keep a string of digits, such as a postcode, from passing for a number.
    return ["" if is_missing(cell) else as_text(repr(cell) if isinstance(cell, str) else cell)
            for cell in cells]


def as_names(values: object, size: int) -> list[str]:
    cells = np.asarray(values, dtype=object)
    if cells.shape != (size,):
        raise ValueError(f"names must be one for each of the {size} rows, not the shape {cells.shape}")
    return list(map(as_text, cells.tolist()))


def array_table(values: object, what: str, *, flat_is_one_row: bool = False) -> Table:
    rows = as_rows(values, what, flat_is_one_row=flat_is_one_row)
    return Table([rows], [f"column {number + 1}" for number in range(rows.shape[1])])
