"""The field's standard instances, from the files that docs/performance.md names."""
import csv
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import numpy


@dataclass
class Instance:
    """`costs` has a row for each point and a column for each site, and NaN where a pair cannot be used."""
    name: str
    costs: Any
    known: Optional[float] = None
    k: Optional[int] = None
    opening_costs: Any = None
    capacities: Any = None
    loads: Any = None
    edges: Any = None  # If there are any, weber gets them in place of the costs.


def original(name: str) -> Optional[Path]:
    folders = [Path(os.environ.get("WEBER_DATA", "")), Path(__file__).parents[1] / "datasets" / "external"]
    found = next((folder / name for folder in folders if (folder / name).is_file()), None)
    if not found:
        print(f"  {name}: skipped, as it is in neither $WEBER_DATA nor datasets/external/")
    return found


def listed(name: str) -> Iterator[tuple[Path, dict[str, str]]]:
    """Each row of a table of known values, with the folder of its instances."""
    if file := original(f"location/{name}"):
        yield from ((file.parent, row) for row in csv.DictReader(file.read_text().splitlines()))


def numbers(file: Path, skipped_lines: int = 0) -> Any:
    return numpy.array(" ".join(file.read_text().splitlines()[skipped_lines:]).split(), float)


def tsplib_points(name: str) -> Any:
    file = original(f"{name}.tsp" if name in ("p654", "u1060", "pcb3038",
                                              "usa13509") else f"location/tsplib/{name}.tsp")
    text = file.read_text().split("NODE_COORD_SECTION")[1].replace("EOF", "") if file else ""
    return numpy.array(text.split(), float).reshape(-1, 3)[:, 1:]


def graph(file: Path, known: float) -> Instance:
    from scipy.sparse.csgraph import shortest_path
    values = numbers(file).astype(int).reshape(-1, 3)
    lengths = {
        (min(a, b), max(a, b)): length for a, b, length in values[1:]}  # Of repeated edges the last counts.
    edges = numpy.array([(*ends, length) for ends, length in lengths.items()])
    table = numpy.zeros((values[0, 0], values[0, 0]))
    table[edges[:, 0] - 1, edges[:, 1] - 1] = edges[:, 2]
    return Instance(file.stem, shortest_path(table, directed=False), known, int(values[0, 2]), edges=edges)


def uncapacitated(file: Path, known: float) -> Instance:
    if file.name.startswith("ga"):
        values = numbers(file, 1)
        rows = values[3:].reshape(int(values[0]), -1)
        return Instance(file.name, rows[:, 2:].T, known, opening_costs=rows[:, 1])
    values = numbers(file)
    sites, points = values[:2].astype(int)
    return Instance(file.stem, values[2 + 2 * sites:].reshape(points, -1)[:, 1:], known,
                    opening_costs=values[3:2 + 2 * sites:2])


def capacitated(file: Path, known: float) -> Instance:
    values = numbers(file)
    sites, points = values[:2].astype(int)
    capacities, opening_costs, loads, costs = numpy.split(values[2:], numpy.cumsum([sites, sites, points]))
    return Instance(f"{file.parent.name} {file.name}", costs[:sites * points].reshape(points, sites), known,
                    None, opening_costs, capacities, loads)
