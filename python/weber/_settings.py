"""From keyword arguments to a problem file, whose reader holds all the rules."""
import json
import numbers
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import as_numbers, as_text
from ._shapes import ConvexSet, Ellipsoid, Polygon, Polytope

_LARGEST_INTEGER = 2**63 - 1


def integer(value: Any, what: str) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{what} must be an integer, not {value!r:.60}")
    if not 0 <= int(value) <= _LARGEST_INTEGER:
        raise ValueError(f"{what} must not be {'negative' if int(value) < 0 else 'above 2**63 - 1'}")
    return int(value)


def number(value: Any, what: str) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{what} must be a number, not {value!r:.60}")
    return float(as_numbers([value], what)[0])


def flag(value: object, what: str) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{what} must be True or False, not {value!r:.60}")
    return bool(value)


def text(value: object, what: str) -> str | None:
    if value is not None and not isinstance(value, str):
        raise TypeError(f"{what} must be a string, not {value!r:.60}")
    return value


def floats(values: object, what: str) -> Any:
    return None if values is None else as_numbers(values, what).astype(float).tolist()


def _shape_table(shape: ConvexSet | Ellipsoid | Polytope) -> dict[str, Any]:
    kind = type(shape).__name__
    fields = {name: floats(value, f"the {name} of a {kind}") for name, value in vars(shape).items()}
    return {kind.lower(): fields["vertices"] if isinstance(shape, (Polygon, Polytope)) else fields}


def gauge_value(gauge: object) -> Any:
    if isinstance(gauge, (Ellipsoid, Polytope)):
        return _shape_table(gauge)
    if not isinstance(gauge, str):
        if not isinstance(gauge, numbers.Real):
            raise TypeError(f"gauge must be a name, a number, an Ellipsoid or a Polytope, not {gauge!r:.60}")
        return {"lp": number(gauge, "gauge")}
    if gauge in ("l2", "l1", "linf"):
        return gauge
    if not re.fullmatch(r"l\d+(\.\d+)?", gauge, re.ASCII):
        raise ValueError(f"unknown gauge {gauge!r:.60}; the choices are 'l2', 'l1', 'linf', another lp norm "
                         "such as 1.5, an Ellipsoid and a Polytope")
    return {"lp": float(gauge[1:])}


def center_tables(within: object) -> list[dict[str, Any]] | None:
    if within is None:
        return None
    if not isinstance(within, (list, tuple)):
        raise TypeError("within must be a list, with a set, a list of sets or None for each center")
    tables = []
    for entry in within:
        sets = [] if entry is None else entry if isinstance(entry, (list, tuple)) else [entry]
        for one in sets:
            if not isinstance(one, ConvexSet):
                raise TypeError(f"within takes a Ball, a Box, a Halfspace or a Polygon, not {one!r:.60}")
        tables.append({"within": [_shape_table(one) for one in sets]})
    return tables


def _toml_value(value: object) -> str:
    if isinstance(value, dict):
        return "{" + to_toml(value, ", ") + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml_value, value)) + "]"
    if isinstance(value, str):
        # A long run of dots would look like a key that is nested too deep.
        escaped = json.dumps(as_text(value), ensure_ascii=False)
        return escaped.replace("\x7f", r"\u007f").replace(".", r"\u002e")
    return repr(value).lower()


def to_toml(table: Mapping[str, object], separator: str = "\n") -> str:
    """Leaves out the keys whose value is None."""
    pairs = [f"{key} = {_toml_value(value)}" for key, value in table.items() if value is not None]
    return separator.join(pairs)
