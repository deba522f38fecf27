"""Place k centers so that the summed distance from each point to its center is least.

    result = weber.solve(points, 3)
    result.centers, result.labels, result.cost, result.lower_bound
"""
from typing import TYPE_CHECKING

from ._core import version as __version__
from ._experiments import read_results
from ._map import Map
from ._messages import Infeasible, Interrupted, Note
from ._result import Result, Results
from ._running import Progress
from ._shapes import Ball, Box, Ellipsoid, Halfspace, Polygon, Polytope
from ._solve import geometric_median, solve, solve_each
from ._verify import Check, verify

# The estimators are left out, since `import *` must work without scikit-learn.
__all__ = ["Ball", "Box", "Check", "Ellipsoid", "Halfspace", "Infeasible", "Interrupted", "Map", "Note",
           "Polygon", "Polytope", "Progress", "Result", "Results", "__version__", "geometric_median",
           "read_results", "solve", "solve_each", "verify"]

if TYPE_CHECKING:
    from ._estimator import KMedians as KMedians
    from ._medoids import KMedoids as KMedoids
else:
    def __getattr__(name: str) -> object:
        if name not in ("KMedians", "KMedoids"):
            raise AttributeError(f"module 'weber' has no attribute {name!r}")
        from ._extras import require
        require("sklearn", f"weber.{name}")
        from . import _estimator, _medoids
        return _estimator.KMedians if name == "KMedians" else _medoids.KMedoids
