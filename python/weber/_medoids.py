"""k-medoids as a scikit-learn estimator."""
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_non_negative

from ._arrays import Floats, Indices
from ._clusterer import Clusterer, as_weights
from ._result import Result
from ._settings import gauge_value
from ._shapes import Gauge
from ._solve import solve

_GAUGES = {"euclidean": "l2", "manhattan": "l1", "cityblock": "l1", "chebyshev": "linf"}


class KMedoids(Clusterer):
    """Clustering by the least sum of distances, with each center at one of the samples.

    Parameters
    ----------
    n_clusters : int, default=8
    metric : str, float, Ellipsoid or Polytope, default="euclidean"
        "euclidean", "manhattan", "chebyshev", any gauge of `weber.solve`, or "precomputed". Then X holds the
        distance from each sample, a row, to each sample of the training data, a column.
    effort, time_limit, prove, threads, random_state, verbose
        As in `KMedians`.

    Attributes
    ----------
    medoid_indices_ : array of shape (n_clusters,)
        The samples that are the centers.
    cluster_centers_ : array of shape (n_clusters, n_features), or None if the metric is "precomputed"
    labels_, inertia_, lower_bound_, n_features_in_, feature_names_in_
        As in `KMedians`.
    """

    def __init__(self, n_clusters: int = 8, *, metric: Gauge = "euclidean", effort: float | None = None,
                 time_limit: float | None = None, prove: bool = False, threads: int | None = None,
                 random_state: int | np.random.RandomState | None = None, verbose: bool = False) -> None:
        self.n_clusters = n_clusters
        self.metric = metric
        self.effort = effort
        self.time_limit = time_limit
        self.prove = prove
        self.threads = threads
        self.random_state = random_state
        self.verbose = verbose

    def fit(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> "KMedoids":
        """Finds the medoids. `y` is ignored."""
        samples = self._training_data(X)
        weights = as_weights(sample_weight, len(samples))
        self.cluster_centers_: Floats | None = None
        if self.metric == "precomputed":
            if samples.shape[0] != samples.shape[1]:
                raise ValueError(f"precomputed distances must be square, not of the shape {samples.shape}")
            check_non_negative(samples, "KMedoids")
            result = self._solve(distances=samples, weights=weights)
            self.medoid_indices_: Indices = np.sort(np.array(result.sites, np.int64))
        else:
            gauge = _GAUGES.get(self.metric, self.metric) if isinstance(self.metric, str) else self.metric
            self._measure = {"gauge": gauge_value(gauge)}
            rows, weights = _distinct_rows(samples, weights, self.n_clusters)
            result = self._solve(points=samples[rows], sites="points", weights=weights, gauge=gauge)
            self.medoid_indices_ = rows[np.sort(np.array(result.sites, np.int64))]
            self.cluster_centers_ = np.array(samples[self.medoid_indices_], float)
        self.labels_: Indices = self._nearest(samples)[0]
        self.inertia_: float = result.cost
        self.lower_bound_: float | None = result.lower_bound
        self._n_features_out = result.k
        return self

    def _solve(self, **problem: Any) -> Result:
        return solve(k=self.n_clusters, effort=self.effort, time_limit=self.time_limit, prove=self.prove,
                     bound=self.prove, threads=self.threads, seed=self._seed(), progress=bool(self.verbose),
                     **problem)

    def _distances(self, points: Any) -> Floats:
        if self.cluster_centers_ is not None:
            return super()._distances(points)
        distances = np.array(points[:, self.medoid_indices_], float)
        check_non_negative(distances, "KMedoids")
        return distances

    def _nearest(self, points: Any) -> tuple[Indices, Floats]:
        if self.cluster_centers_ is not None:
            return super()._nearest(points)
        distances = self._distances(points)
        return distances.argmin(axis=1), distances.min(axis=1)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.metric == "precomputed"
        return tags


def _distinct_rows(samples: Any, weights: Floats | None, least: int) -> tuple[Indices, Floats | None]:
    """Sorted, with their summed weights, and without those of weight 0.

    So a weight of 2 gives the same medoids as a sample that comes twice, even among ties.
    """
    counted = np.arange(len(samples)) if weights is None else np.flatnonzero(weights)
    _, first, twin = np.unique(samples[counted], axis=0, return_index=True, return_inverse=True)
    if len(first) < least:
        return np.arange(len(samples)), weights
    return counted[first], np.bincount(twin.ravel(),
                                       None if weights is None else weights[counted]).astype(float)


# Pickles name the class by where users find it.
KMedoids.__module__ = "weber"
