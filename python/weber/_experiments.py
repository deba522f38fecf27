"""An experiment's HDF5 file, as docs/result-format.md lays it out."""
import os
from typing import TYPE_CHECKING, Any

import numpy as np

from ._extras import require

if TYPE_CHECKING:
    import pandas

_FORMAT, _NEWEST_VERSION = "weber-experiment", 1
_OUTCOMES = ("start", "cost", "max_violation", "iterations", "merit_evaluations", "seconds", "stop_reason",
             "error")


def _plain(value: Any) -> Any:
    return value.decode() if isinstance(value, bytes) else value


def _column(dataset: Any) -> Any:
    values = dataset[...]
    if values.dtype.kind == "S":
        return np.array([_plain(text) for text in values], object)
    # Differences of counts must not wrap around.
    return values.astype(np.int64) if values.dtype.kind in "iu" else values


def _runs(problem: Any) -> dict[str, Any]:
    about, runs, configurations = problem.attrs, problem["runs"], problem["configurations"]
    own = _column(runs["configuration"])
    columns = {"problem": _plain(about["label"]), "dataset": _plain(about["dataset"]),
               "stand_in": bool(about["stand_in"]), "gauge": _plain(about["gauge"]), "k": int(about["k"]),
               "configuration": own}
    columns |= {name: _column(configurations[name])[own] for name in ("method", "merit")}
    columns |= {name: _column(runs[name]) for name in _OUTCOMES}
    columns["lower_bound"] = float(about.get("lower_bound", np.nan))
    for name, values in configurations["parameters"].items():
        columns[f"{name}_parameter" if name in [*columns, "centers"] else name] = _column(values)[own]
    return columns | {"centers": list(runs["centers"][...])}


def read_results(path: str | os.PathLike[str]) -> "pandas.DataFrame":
    """One row for each run, with its problem, its method, that method's parameters and its outcome.

    A failed run has NaN as its cost. `attrs` holds the experiment's name, title, seed and provenance.
    """
    h5py, tables = require("h5py", "weber.read_results"), require("pandas", "weber.read_results")
    with open(os.fspath(path), "rb") as stream:
        try:
            with h5py.File(stream) as file:
                if _plain(file.attrs.get("format")) != _FORMAT:
                    raise ValueError(f"{path} is an HDF5 file, but no result of a weber experiment")
                if (version := int(file.attrs["format_version"])) > _NEWEST_VERSION:
                    raise ValueError(f"{path} has format {version}, which needs a later release of weber")
                problems = [_runs(file["problems"][str(number)]) for number in range(len(file["problems"]))]
                frame: pandas.DataFrame = tables.concat(map(tables.DataFrame, problems), ignore_index=True)
                frame.attrs = {"name": _plain(file.attrs["name"]), "title": _plain(file.attrs["title"]),
                               "seed": int(file.attrs["seed"]),
                               "provenance": {key: _plain(value.item()) for key, value
                                              in file["provenance"].attrs.items()}}
        except (OSError, KeyError, IndexError, RuntimeError, OverflowError, UnicodeError) as error:
            raise ValueError(f"{path} is damaged, or is no result of a weber experiment: {error}") from None
    return frame
