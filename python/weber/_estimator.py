"""The solver as a scikit-learn estimator."""
import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, check_random_state, validate_data

from . import _core
from ._arrays import Floats, Indices, as_rows, as_vector
from ._messages import counting_hint
from ._problem import Points, Problem
from ._settings import gauge_value, integer
from ._shapes import Gauge
from ._solve import solve


class KMedians(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin,  # type: ignore[misc]
               BaseEstimator):  # type: ignore[misc]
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

    _axes = slice(None)  # From the order of the features to the solver's, and back.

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
        points = validate_data(self, X, dtype="numeric")
        if not 1 <= (integer(self.n_clusters, "n_clusters") or 0) <= len(points):
            raise ValueError(f"n_clusters={self.n_clusters} must be from 1 to n_samples={len(points)}")
        self._axes = _axes_on_the_globe(X) if self.geo else slice(None)
        if isinstance(self.init, str):
            raise ValueError(f"init must be an array of centers, or None to search, not {self.init!r}")
        start = None if self.init is None else as_rows(self.init, "init")[:, self._axes]
        weights = _weights(sample_weight, len(points))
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

    def predict(self, X: ArrayLike) -> Indices:
        """Each sample's nearest center."""
        return self._nearest(self._checked(X))[0]

    def transform(self, X: ArrayLike) -> Floats:
        """The distance from each sample to each center."""
        return self._distances(self._checked(X))

    def score(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> float:
        """Minus the sum of weight times distance to the nearest center, so that higher is better."""
        distances = self._nearest(self._checked(X))[1]
        weights = _weights(sample_weight, len(distances))
        return -float(distances.sum() if weights is None else weights @ distances)

    def _seed(self) -> int:
        if isinstance(self.random_state, numbers.Integral):
            return integer(self.random_state, "random_state") or 0
        return int(check_random_state(self.random_state).randint(2**31 - 1))

    def _checked(self, X: ArrayLike) -> Any:
        check_is_fitted(self, "cluster_centers_")
        return validate_data(self, X, dtype="numeric", reset=False)[:, self._axes]

    def _centers(self) -> Floats:
        return np.ascontiguousarray(np.asarray(self.cluster_centers_)[:, self._axes], float)

    def _subject(self, points: Any, k: int) -> _core.Subject:
        return Problem(Points(points), {"k": k, **self._measure}).subject

    def _distances(self, points: Any) -> Floats:
        subject = self._subject(points, 1)
        with counting_hint():
            return subject.distances(self._centers())

    def _nearest(self, points: Any) -> tuple[Indices, Floats]:
        if len(points) < len(self.cluster_centers_):  # A problem has no more centers than points.
            distances = self._distances(points)
            return distances.argmin(axis=1), distances.min(axis=1)
        subject = self._subject(points, len(self.cluster_centers_))
        with counting_hint():
            return subject.nearest(self._centers())


def _axes_on_the_globe(X: object) -> slice:
    try:
        origins = Problem(Points(X), {"k": 1, "geo": True}).tables["points"].origins
    except (ValueError, TypeError):  # `solve` would ask. Here each column is a feature, so their order says.
        origins = []
    return slice(None, None, -1 if origins == [1, 0] else 1)


def _weights(sample_weight: Any, size: int) -> Floats | None:
    if sample_weight is None:
        return None
    given = np.full(size, sample_weight) if isinstance(sample_weight, numbers.Real) else sample_weight
    weights = as_vector(given, "sample_weight", size)
    if not np.all(np.isfinite(weights) & (weights >= 0)):
        raise ValueError("sample_weight must be finite, and not negative")
    return weights


# Pickles name the class by where users find it.
KMedians.__module__ = "weber"
