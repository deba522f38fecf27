"""The solver as a scikit-learn estimator."""
import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Indices, as_rows
from ._clusterer import Clusterer, as_weights
from ._problem import Points, Problem
from ._settings import gauge_value
from ._shapes import Gauge
from ._solve import solve


class KMedians(Clusterer):
    """Clustering by the least sum of distances, where KMeans takes the least sum of their squares.

    Parameters
    ----------
    n_clusters : int, default=8
    gauge : str, float, Ellipsoid or Polytope, default="l2"
        Under "l2" each center is a geometric median, and under "l1" a median in each coordinate.
    geo : bool, default=False
        The two features are latitude and longitude, and distances are great-circle kilometres. Their
        order is that of `weber.solve`: the latitude first, unless a data frame's names say otherwise.
    init : array of shape (n_clusters, n_features), default=None
        Centers to start from.
    capacity, min_load : float, default=None
        The most and the least total weight of a cluster. They bind `labels_`, but not `predict`.
    effort, time_limit : float, default=None
        A factor on the planned work, or seconds to spend in its place.
    prove : bool, default=False
        Go on until the answer is proven optimal, or the time is up.
    threads : int, default=None
        All cores, as far as threadpoolctl or joblib allows. The answer does not depend on it.
    random_state : int, RandomState or None, default=None
        An integer is the `seed` of `weber.solve`.
    verbose : bool, default=False
        Show progress.

    Attributes
    ----------
    cluster_centers_ : array of shape (n_clusters, n_features)
        Sorted by their first coordinate, then by the second, and so on.
    labels_ : array of shape (n_samples,)
    inertia_ : float
        The sum of weight times distance from the samples to their centers.
    lower_bound_ : float or None
        With `prove`: no clustering has a lower inertia.
    n_features_in_, feature_names_in_
        As everywhere in scikit-learn.
    """

    def __init__(self, n_clusters: int = 8, *, gauge: Gauge = "l2", geo: bool = False,
                 init: ArrayLike | None = None, capacity: float | None = None, min_load: float | None = None,
                 effort: float | None = None, time_limit: float | None = None, prove: bool = False,
                 threads: int | None = None, random_state: int | np.random.RandomState | None = None,
                 verbose: bool = False) -> None:
        self.n_clusters = n_clusters
        self.gauge = gauge
        self.geo = geo
        self.init = init
        self.capacity = capacity
        self.min_load = min_load
        self.effort = effort
        self.time_limit = time_limit
        self.prove = prove
        self.threads = threads
        self.random_state = random_state
        self.verbose = verbose

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> "KMedians":
        """Finds the centers. `y` is ignored."""
        points = self._training_data(X)
        self._axes = _axes_on_the_globe(X) if self.geo else slice(None)
        if isinstance(self.init, str):
            raise ValueError(f"init must be an array of centers, or None to search, not {self.init!r}")
        start = None if self.init is None else as_rows(self.init, "init")[:, self._axes]
        weights = as_weights(sample_weight, len(points))
        result = solve(points[:, self._axes], self.n_clusters, weights=weights, gauge=self.gauge,
                       geo=self.geo, start=start, capacity=self.capacity, min_load=self.min_load,
                       effort=self.effort, time_limit=self.time_limit, prove=self.prove, bound=self.prove,
                       threads=self.threads, seed=self._seed(), progress=bool(self.verbose))
        # Then a cluster's number depends neither on the seed nor on the order of the samples.
        centers = result.centers[:, self._axes]
        order = np.lexsort(centers.T[::-1])
        self.cluster_centers_: Floats = centers[order]
        self.labels_: Indices = np.argsort(order)[result.labels]
        self.inertia_: float = result.cost
        self.lower_bound_: float | None = result.lower_bound
        self._n_features_out = result.k
        self._measure = {"gauge": gauge_value(self.gauge), "geo": bool(self.geo)}
        # Of two nearest centers, `predict` takes the first.
        may_have_ties = result.verdict != "local_optimum" or weights is not None
        if may_have_ties and self.capacity is None and self.min_load is None:
            self.labels_ = result._problem.subject.nearest(self._centers())[0]
        return self


def _axes_on_the_globe(X: object) -> slice:
    try:
        origins = Problem(Points(X), {"k": 1, "geo": True}).tables["points"].origins
    except (ValueError, TypeError):  # `solve` would ask. Here each column is a feature, so their order says.
        origins = []
    return slice(None, None, -1 if origins == [1, 0] else 1)


# Pickles name the class by where users find it.
KMedians.__module__ = "weber"
