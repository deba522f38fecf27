"""From whatever holds numbers to NumPy's arrays, with the cause of any refusal."""
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def as_numbers(values: object, what: str) -> NDArray[Any]:
    """An array of numbers is returned as it is, whatever its type and layout."""
    if isinstance(values, (str, bytes, os.PathLike)):
        raise TypeError(f"{what} must be numbers, not text or a path; read a file with pandas or NumPy first")
    if hasattr(values, "toarray"):
        raise TypeError(f"{what} must be dense, not a sparse matrix; use its toarray()")
    if isinstance(values, np.ma.MaskedArray) and np.ma.getmaskarray(values).any():
        raise ValueError(f"{what} must have no masked values; fill them, or drop their rows")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{what} must have rows of one length") from error
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind != "O" or array.ndim == 0:
        held = "text" if array.dtype.kind in "SUT" else array.dtype if array.ndim else type(values).__name__
        raise TypeError(f"{what} must be an array of real numbers, not {held}")
    return np.array([_as_float(cell, what) for cell in array.flat], float).reshape(array.shape)


def is_missing(cell: object) -> bool:
    return cell is None or type(cell).__name__ in ("NAType", "NaTType") or (
        isinstance(cell, (float, np.floating)) and bool(np.isnan(cell)))


def _as_float(cell: Any, what: str) -> float:
    if is_missing(cell):
        return np.nan
    try:
        if not isinstance(cell, (str, bytes, complex, np.complexfloating)):
            return float(cell)
    except OverflowError:
        raise ValueError(f"{what} must have no number that is too large for a float") from None
    except TypeError:
        pass
    raise TypeError(f"{what} must be real numbers, not {cell!r:.60}")


def as_rows(values: object, what: str, *, flat_is_one_row: bool = False) -> NDArray[Any]:
    array = as_numbers(values, what)
    if array.ndim not in (1, 2):
        raise ValueError(f"{what} must have one row for each point, not the shape {array.shape}")
    if array.size == 0:
        raise ValueError(f"{what} must not be empty, but the shape is {array.shape}")
    return array if array.ndim == 2 else array[None, :] if flat_is_one_row else array[:, None]


def as_vector(values: object, what: str, size: int) -> Floats:
    """A copy, in double precision."""
    array = as_numbers(values, what)
    if array.shape != (size,):
        raise ValueError(f"{what} must be one number for each of {size} rows, not the shape {array.shape}")
    return np.array(array, dtype=np.float64)


def as_text(cell: object) -> str:
    """Fit for UTF-8, which a lone surrogate is not."""
    if isinstance(cell, str) and cell.isascii():
        return cell
    return "" if is_missing(cell) else str(cell).encode(errors="replace").decode()
