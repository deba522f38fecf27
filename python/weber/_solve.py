"""The solver's entry points."""
import difflib
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats
from ._distances import Distances
from ._frames import Frame
from ._messages import Infeasible, Interrupted, counting_hint, warn
from ._problem import Points, Problem
from ._result import Result, Results
from ._running import Progress, ProgressLine, wait
from ._settings import center_tables, flag, floats, gauge_value, integer, number, text
from ._shapes import ConvexSet, Gauge

Column = str | int | ArrayLike | None
Within = Sequence[ConvexSet | Sequence[ConvexSet] | None]

_METHOD_SETTINGS = _core.method_settings()


def solve(points: Any = None, k: int | range | None = None, *, weights: Column = None,
          gauge: Gauge = "l2", geo: bool = False, miles: bool = False, road_factor: float | None = None,
          columns: Sequence[Any] | None = None, lat: Any = None, lon: Any = None, names: Column = None,
          fixed: Any = None, within: Within | None = None, sites: Any = None, load: Column = None,
          capacity: float | str | None = None, min_load: float | str | None = None,
          opening_cost: float | str | None = None, must_open: str | None = None,
          max_distance: float | None = None, share_within: Sequence[float] | None = None,
          rate: Column = None, handling_cost: float | str | None = None, suppliers: Any = None,
          supplier_shares: str | None = None, inbound_rate: float | None = None, unserved_cost: Column = None,
          currency: str | None = None, objective: str = "cost", min_coverage: float | None = None,
          assigned: Column = None, current: Column = None, demand: Any = None, demand_id: Any = None,
          distances: Any = None, network: Any = None, nodes: Any = None, directed: bool = False,
          direction: str | None = None, distance_column: Any = None, distance_ids: Any = None,
          id: Any = None, site_id: Any = None, fixed_id: Any = None, node_id: Any = None,
          supplier_id: Any = None,
          method: str = "search", start: Any = None, seed: int = 1, threads: int | None = None,
          effort: float | None = None, time_limit: float | None = None, prove: bool = False,
          bound: bool | None = None, gap: float | None = None,
          certificate: str | os.PathLike[str] | None = None,
          progress: bool | Callable[[Progress], object] = False, **parameters: float | str) -> Result:
    """Finds the k centers with the least sum of weight times distance. The options are `weber solve`'s.

    Parameters
    ----------
    points
        An array or a list with one point a row, a data frame, or a dict of columns.
        With `distances` or `network` it may be left out, and needs no coordinates.
    k
        The number of centers, fixed ones included. With opening costs it may be a range to choose from.
        Without it, `opening_cost` or `max_distance` chooses.
    weights, load, names
        One value for each point, or the label of a column. A data frame's column named weight or demand is
        used unless `weights=False`. The load counts against capacities, and is the weight unless given.
    gauge
        "l2", "l1", "linf", the p of another lp norm, an `Ellipsoid` or a `Polytope`.
    geo, miles, road_factor
        With `geo`, points are (latitude, longitude), and distances are great-circle kilometres or miles,
        times the road factor.
    columns, lat, lon
        The labels of a data frame's coordinates, where their names leave doubt.
    fixed, sites
        Existing centers, and the only places where new ones may be: arrays, or data frames whose rows may
        have a name, a capacity and an opening cost. `sites="points"` takes the points themselves.
    within
        For each of the first centers: a `Ball`, `Box`, `Halfspace` or `Polygon`, a list of them, or None.
        The fixed centers come after these.
    capacity, min_load, opening_cost, max_distance
        The most and the least load of a center, the cost of a new one, and how far it may be from a point.
        The first three may also name a column of the sites or the fixed centers, or be "none".
    must_open
        The column of the sites that marks those that are always open.
    share_within
        The distances for `Result.share_within`.
    rate, unserved_cost
        The cost of a unit of weight over a unit of distance, and that of leaving a unit of weight unserved:
        a number, one for each point, or the name of a column.
    handling_cost
        For each unit of a center's load: a number or a column, as for `capacity`.
    suppliers, supplier_shares, inbound_rate
        Places as for `fixed`. Each center pays `inbound_rate` for bringing a unit of load over a unit of
        distance: from the nearest, or from all by their column of shares, which is "share" unless given.
    currency
        A sign or a code for the amounts that the result and its map show.
    objective, min_coverage
        "coverage" brings the most weight within `max_distance`, and "minimax" makes the largest distance
        least. With `min_coverage`, only that share of the weight must be within `max_distance`.
    assigned, current
        The site or fixed center that must serve each point, and the one that does today: a column's label,
        or one name, id or row number for each point. None and -1 name none.
    demand, demand_id
        A data frame whose rows are summed for each point, and its column of the points' ids. `weights` and
        `load` then name its columns.
    distances
        Travel times or the like, with a row for each point and a column for each site: an array, a SciPy
        sparse matrix, or a data frame. That may also have a row for each pair. A pair that is NaN, or is not
        stored, cannot be used. `fixed` and `sites` may then be lists of ids, or of an array's columns.
    network, nodes, directed
        In place of `distances`: a data frame of edges, or a sparse matrix of their lengths. `nodes` is a data
        frame of ids and positions, and lets each point go to the nearest.
    direction, distance_column, distance_ids
        "from-center" makes the rows, or origins, the sites. The other two name a data frame's column of
        distances, and its two columns of ids.
    id, site_id, fixed_id, node_id, supplier_id
        The column that joins each of those data frames to the distances, or False to go by the order.
    method, start, **parameters
        "search", or the paper's "dca", "bdca" and "bdca-skip", with parameters such as `mu` and `merit`.
    seed, threads, effort, time_limit
        The same seed gives the same answer on any number of threads, unless the time is limited.
    prove, bound, gap, certificate
        `prove` goes on until the cost is within `gap` of the lower bound. `bound` asks for a quick bound, or
        for none. `certificate` names a file for the proof, which `verify` checks.
    progress
        True shows a line on standard error. A function is called with a `Progress` ten times a second.

    Raises
    ------
    ValueError, TypeError
        On bad input. `Infeasible`, a ValueError, says that no solution was found within the limits.
    Interrupted
        On Ctrl-C. It is a KeyboardInterrupt, and holds the best result so far.
    """
    result: Result = _run(dict(locals()), each=False)
    return result


def solve_each(points: Any = None, k: range | None = None, **options: Any) -> Results:
    """`solve` for each number of centers in a range. They share any time limit."""
    if not isinstance(k, range):
        raise TypeError(f"k must be a range, such as range(2, 13), not {k!r:.60}")
    defaults = solve.__kwdefaults__ or {}
    parameters = {name: options.pop(name) for name in list(options) if name not in defaults}
    results: Results = _run({**defaults, **options, "points": points, "k": k, "parameters": parameters}, True)
    return results


def geometric_median(points: Any, weights: Column = None, *, gauge: Gauge = "l2",
                     geo: bool = False) -> Floats:
    """The one center with the least sum of weight times distance, in the order of the input's columns."""
    result = solve(points, 1, weights=weights, gauge=gauge, geo=geo, bound=False)
    origins = result._problem.tables["points"].origins
    center: Floats = result.centers[0, np.argsort(origins)] if origins else result.centers[0]
    return center


def _k_range(k: object) -> tuple[int | None, int | None]:
    if not isinstance(k, range):
        return integer(k, "k"), None
    if k.step != 1 or not k:
        raise ValueError(f"k must be a range that rises in steps of 1, not {k!r}")
    return integer(k[0], "k"), integer(k[-1], "k")


def _solver_table(given: dict[str, Any]) -> dict[str, Any]:
    table = {"method": text(given["method"], "method"), "seed": integer(given["seed"], "seed"),
             "threads": integer(given["threads"], "threads"), "effort": number(given["effort"], "effort"),
             "time_limit": number(given["time_limit"], "time_limit")}
    for name, value in given["parameters"].items():
        if name not in _METHOD_SETTINGS:
            near = difflib.get_close_matches(name, [*(solve.__kwdefaults__ or ()), *_METHOD_SETTINGS], 1)
            raise TypeError(f"unknown option {name!r}" + (f"; did you mean {near[0]!r}?" if near else ""))
        table[name] = text(value, name) if name == "merit" else number(value, name)
    return table


def _id_columns(given: dict[str, Any], points: Points) -> dict[str, str]:
    columns = {}
    for option, table in [("id", "points"), ("site_id", "sites"), ("fixed_id", "fixed"),
                          ("node_id", "nodes"), ("supplier_id", "suppliers"), ("demand_id", "demand")]:
        if given[option] is None:
            continue
        if given[option] is False:
            columns[option] = "none"
        elif frame := points.frame if option == "id" else Frame.of(given[table], table, table != "demand"):
            columns[option] = frame.reference(given[option], option)
        else:
            raise TypeError(f"{option} names a column, but {table} is no data frame")
    return columns


def _demand_columns(given: dict[str, Any]) -> dict[str, str]:
    if given["demand"] is None:
        return {}
    if not (frame := Frame.of(given["demand"], "demand")):
        raise TypeError("demand must be a data frame, with a column of the points' ids")
    return {name: "none" if given[name] is False else frame.reference(given[name], name)
            for name in ("weights", "load") if given[name] is not None}


def _problem(given: dict[str, Any]) -> Problem:
    distances = Distances(given)
    if given["points"] is None and distances.source is None:
        raise TypeError("points must be numbers, not NoneType, unless there are distances or a network")
    demand = _demand_columns(given)
    weights, load = (None, None) if given["demand"] is not None else (given["weights"], given["load"])
    points = Points(given["points"], weights, load, given["names"],
                    given["columns"] is not None or given["lat"] is not None, distances.source is not None,
                    **{name: given[name] for name in ("rate", "unserved_cost", "assigned", "current")})
    first_k, last_k = _k_range(given["k"])
    settings: dict[str, Any] = {
        "k": first_k, "gauge": gauge_value(given["gauge"]), "center": center_tables(given["within"]),
        "share_within": floats(given["share_within"], "share_within"), "solver": _solver_table(given)}
    settings |= {name: flag(given[name], name) for name in ("geo", "miles")}
    settings |= {name: number(given[name], name)
                 for name in ("road_factor", "max_distance", "inbound_rate", "min_coverage")}
    settings |= {name: given[name] if isinstance(given[name], str) else number(given[name], name)
                 for name in ("capacity", "opening_cost", "min_load", "handling_cost")}
    settings |= {name: text(given[name], name)
                 for name in ("must_open", "supplier_shares", "currency", "objective")}
    settings |= {name: points.reference(given[name], name)
                 for name in ("lat", "lon") if given[name] is not None}
    if given["columns"] is not None:
        if isinstance(given["columns"], str):
            raise TypeError("columns must be a list of labels, not one string")
        settings["columns"] = [points.reference(label, "columns") for label in given["columns"]]
    if first_k and len(settings["center"] or ()) > first_k:
        raise ValueError(f"within has {len(settings['center'])} entries, but k is {first_k}")
    sites = given["sites"]
    if isinstance(sites, str) and sites == "points":
        settings["sites"], sites = "points", None
    settings |= distances.keys | _id_columns(given, points) | demand
    named = [*given["parameters"], *([] if given["effort"] is None else ["effort"])]
    return Problem(points, settings, last_k, named, distances, fixed=given["fixed"], start=given["start"],
                   sites=sites, nodes=given["nodes"], suppliers=given["suppliers"], demand=given["demand"])


def _check_entry_point(given: dict[str, Any], subject: _core.Subject, each: bool) -> None:
    """`solve` returns one result, and `solve_each` one for each k."""
    if each and subject.chooses_k:
        raise ValueError("opening costs choose one k of the range: use solve")
    if each and given["certificate"] is not None:
        raise ValueError("a certificate is for one k: use solve")
    if isinstance(given["k"], range) and not each and not subject.chooses_k:
        raise ValueError("without opening costs nothing chooses among a range of k: use solve_each")


def _run(given: dict[str, Any], each: bool) -> Any:
    prove = flag(given["prove"], "prove")
    bound = None if given["bound"] is None else flag(given["bound"], "bound")
    certificate = None if given["certificate"] is None else Path(given["certificate"])
    progress, line = given["progress"], ProgressLine()
    watch = progress if callable(progress) else line if flag(progress, "progress") else None
    problem = _problem(given)
    for note in problem.notes:
        warn(note)
    _check_entry_point(given, problem.subject, each)
    with counting_hint():
        job = problem.subject.start_solving(prove, bound, number(given["gap"], "gap"), certificate,
                                            watch is not None, warn)

    def outcome() -> Result | Results:
        with counting_hint():
            answers, notes = job.finish()
        for note in notes:
            warn(note)
        results = [Result(problem, values) for values in answers]
        return Results(problem, results) if each else results[0]

    try:
        wait(job, watch)
    except KeyboardInterrupt as stop:
        try:
            so_far = outcome()
        except Infeasible:
            so_far = None
        raise Interrupted(so_far) from stop
    finally:
        line.end()
    return outcome()
