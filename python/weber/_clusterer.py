"""What the scikit-learn estimators share."""
import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, check_random_state, validate_data

from . import _core
from ._arrays import Floats, Indices, as_vector
from ._messages import counting_hint
from ._problem import Points, Problem
from ._settings import integer


class Clusterer(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin,  # type: ignore[misc]
                BaseEstimator):  # type: ignore[misc]
    """A subclass has `n_clusters` and `random_state`. Its `fit` sets `cluster_centers_` and `_measure`."""

    _axes = slice(None)  # From the order of the features to the solver's, and back.

    def _training_data(self, X: ArrayLike) -> Any:
        samples = validate_data(self, X, dtype="numeric")
        if not 1 <= (integer(self.n_clusters, "n_clusters") or 0) <= len(samples):
            raise ValueError(f"n_clusters={self.n_clusters} must be from 1 to n_samples={len(samples)}")
        return samples

    def predict(self, X: ArrayLike) -> Indices:
        """Each sample's nearest center."""
        return self._nearest(self._checked(X))[0]

    def transform(self, X: ArrayLike) -> Floats:
        """The distance from each sample to each center."""
        return self._distances(self._checked(X))

    def score(self, X: ArrayLike, y: object = None, sample_weight: ArrayLike | None = None) -> float:
        """Minus the sum of weight times distance to the nearest center, so that higher is better."""
        distances = self._nearest(self._checked(X))[1]
        weights = as_weights(sample_weight, len(distances))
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


def as_weights(sample_weight: Any, size: int) -> Floats | None:
    if sample_weight is None:
        return None
    given = np.full(size, sample_weight) if isinstance(sample_weight, numbers.Real) else sample_weight
    weights = as_vector(given, "sample_weight", size)
    if not np.all(np.isfinite(weights) & (weights >= 0)):
        raise ValueError("sample_weight must be finite, and not negative")
    return weights
