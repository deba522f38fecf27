"""A table as the libraries get it, and arrays as such tables."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, as_rows, as_text


@dataclass
class Table:
    """The coordinates are a data frame's `matrix`, or still the user's own arrays, to stand side by side.

    A later field needs a plain default, for the pickles that lack it.
    """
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
    matrix: _core.Matrix | None = None
    must_open: Floats | None = None
    capacity_column: tuple[str, str] = ("", "")  # Its name, and the one that the user gave; likewise below.
    opening_cost_column: tuple[str, str] = ("", "")
    must_open_column: tuple[str, str] = ("", "")
    name_column: str = ""
    position_columns: Sequence[str] = ()
    unused: Sequence[str] = ()
    header: Sequence[str] = ()
    system: tuple[str, bool] = ("", False)
    keys: Sequence[str] = ()  # The ids in a table of distances.
    key_column: str = ""
    # Further columns, by their settings: values with a pair as above, and a name with its cells.
    amounts: Mapping[str, tuple[Floats, tuple[str, str]]] = field(default_factory=dict)
    references: Mapping[str, tuple[str, list[str]]] = field(default_factory=dict)
    texts: Sequence[tuple[str, list[str]]] = ()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"amounts": {}, "references": {}, **state})

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrix.rows if self.matrix else len(self.blocks[0]), len(self.columns)

    def fill(self, out: Floats) -> None:
        first = 0
        with np.errstate(over="ignore"):  # The libraries refuse what has become infinite.
            for block in self.blocks:
                width = block.shape[1]
                # `out` lies column by column, so rows are turned a cacheful at a time.
                step = len(block) if block.flags.f_contiguous else max(256, 32768 // max(width, 1))
                for row in range(0, len(block), step):
                    out[row:row + step, first:first + width] = block[row:row + step]
                first += width


def as_names(values: object, size: int) -> list[str]:
    cells = np.asarray(values, dtype=object)
    if cells.shape != (size,):
        raise ValueError(f"names must be one for each of the {size} rows, not the shape {cells.shape}")
    return list(map(as_text, cells.tolist()))


def as_references(values: object, what: str, size: int) -> list[str]:
    """None, NaN and -1 name no center."""
    cells = np.asarray(values, dtype=object)
    if cells.shape != (size,):
        raise ValueError(f"{what} must be one for each of the {size} rows, not the shape {cells.shape}")
    texts = [as_text(int(cell) if isinstance(cell, float) and cell.is_integer() else cell) for cell in cells]
    return ["" if text == "-1" else text.strip() for text in texts]


def array_table(values: object, what: str, *, flat_is_one_row: bool = False) -> Table:
    rows = as_rows(values, what, flat_is_one_row=flat_is_one_row)
    return Table([rows], [f"column {number + 1}" for number in range(rows.shape[1])])
