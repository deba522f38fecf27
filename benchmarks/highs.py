"""The textbook's integer program for an instance, solved by HiGHS."""
from typing import Any

import highspy
import numpy
from command import timed
from instances import Instance
from scipy import sparse


def _constraints(instance: Instance, points: Any, sites: Any) -> list[tuple[Any, float, float]]:
    """On a variable for each site, and then one for each pair."""
    n, m = instance.costs.shape
    pairs = numpy.arange(len(points))

    def block(rows: Any, columns: Any, values: Any, height: int) -> Any:
        return sparse.coo_array((numpy.broadcast_to(values, len(rows)), (rows, columns)),
                                (height, m + len(pairs)))

    rows = [(block(points, m + pairs, 1.0, n), 1.0, 1.0),
            (block(pairs, sites, 1.0, len(pairs)) - block(pairs, m + pairs, 1.0, len(pairs)), 0.0, numpy.inf)]
    each = numpy.arange(m)
    if instance.k:
        rows.append((block(0 * each, each, 1.0, 1), instance.k, instance.k))
    if instance.capacities is not None:
        room = block(each, each, instance.capacities, m) - block(sites, m + pairs, instance.loads[points], m)
        rows.append((room, 0.0, numpy.inf))
    return rows


def _minimize(costs: Any, rows: list[tuple[Any, float, float]], whole: int,
              seconds: float) -> dict[str, float]:
    """The first `whole` variables are 0 or 1, and the others lie between."""
    matrix = sparse.vstack([block for block, _, _ in rows]).tocsr()
    lowest, highest = (numpy.concatenate([numpy.full(row[0].shape[0], row[side], float) for row in rows])
                       for side in (1, 2))
    solver = highspy.Highs()
    for option, value in [("output_flag", False), ("time_limit", float(seconds)), ("mip_rel_gap", 1e-6)]:
        solver.setOptionValue(option, value)
    count = len(costs)
    solver.addVars(count, numpy.zeros(count), numpy.ones(count))
    solver.changeColsCost(count, numpy.arange(count), costs)
    solver.changeColsIntegrality(whole, numpy.arange(whole), numpy.ones(whole, numpy.uint8))
    solver.addRows(len(lowest), lowest, highest, matrix.nnz, matrix.indptr, matrix.indices, matrix.data)
    _, taken = timed(solver.run)
    info = solver.getInfo()
    return {"cost": info.objective_function_value, "lower_bound": max(info.mip_dual_bound, 0), "whole": taken}


def solve_instance(instance: Instance, seconds: float) -> dict[str, float]:
    points, sites = numpy.nonzero(numpy.isfinite(instance.costs))
    m = instance.costs.shape[1]
    opening_costs = numpy.zeros(m) if instance.opening_costs is None else instance.opening_costs
    costs = numpy.concatenate([opening_costs, instance.costs[points, sites]])
    return _minimize(costs, _constraints(instance, points, sites),
                     m if instance.capacities is None else len(costs), seconds)


def solve_cover(reaches: Any, seconds: float) -> dict[str, float]:
    m = reaches.shape[1]
    return _minimize(numpy.ones(m), [(sparse.coo_array(reaches.astype(float)), 1.0, numpy.inf)], m, seconds)
