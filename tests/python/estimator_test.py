"""KMedians, by scikit-learn's own checks and by plain NumPy."""
import pickle

import numpy as np
import pandas as pd
import pytest
import weber
from sklearn.datasets import make_blobs
from sklearn.metrics.pairwise import haversine_distances
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks


@parametrize_with_checks([weber.KMedians()])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_the_same_answer_as_solve(points):
    weights = points[:, 0]
    model = weber.KMedians(4, gauge="l1", prove=True, random_state=3).fit(points, sample_weight=weights)
    result = weber.solve(points, 4, gauge="l1", prove=True, seed=3, weights=weights)
    assert model.cluster_centers_.tolist() == sorted(result.centers.tolist())
    assert np.array_equal(model.labels_, model.predict(points))
    assert (model.inertia_, model.lower_bound_) == (result.cost, result.lower_bound)


@pytest.mark.parametrize("gauge, order", [("l2", 2), ("l1", 1), ("linf", np.inf), (3, 3)])
@pytest.mark.parametrize("rows", [1, 700])
def test_distances_against_numpy(points, gauge, order, rows):
    model = pickle.loads(pickle.dumps(weber.KMedians(5, gauge=gauge, random_state=1).fit(points)))
    others = np.random.default_rng(2).normal(50, 40, (rows, 3))
    expected = np.linalg.norm(others[:, None] - model.cluster_centers_, order, axis=2)
    assert model.transform(others) == pytest.approx(expected, rel=1e-12)
    assert np.array_equal(model.predict(others), expected.argmin(axis=1))
    assert model.score(others, sample_weight=np.full(rows, 2)) == pytest.approx(-2 * expected.min(1).sum())
    assert model.score(points) == pytest.approx(-model.inertia_)


def test_on_the_globe():
    places = pd.read_csv("examples/cities.csv")[["latitude", "longitude"]]
    model = weber.KMedians(3, geo=True, random_state=1).fit(places)
    angles = haversine_distances(np.radians(places), np.radians(model.cluster_centers_))
    assert model.transform(places) == pytest.approx(6371.0088 * angles, abs=1e-6)
    swapped = places[["longitude", "latitude"]]
    assert model.fit(swapped).score(swapped) == pytest.approx(-6371.0088 * angles.min(axis=1).sum())


@pytest.mark.parametrize("seed", range(10))
def test_ties_are_broken_as_by_predict(seed):
    X = [[2], [2], [1], [0], [0]]
    model = weber.KMedians(2, random_state=seed).fit(X)
    assert np.array_equal(model.labels_, model.predict(X))


def test_clusters_of_equal_size(points):
    assert np.bincount(weber.KMedians(4, capacity=20).fit_predict(points)).tolist() == [20] * 4


def test_in_a_pipeline_and_a_grid_search():
    X, y = make_blobs(120, centers=[[0, 0], [9, 0], [0, 9]], random_state=1)
    pipeline = make_pipeline(StandardScaler(), weber.KMedians(random_state=1))
    search = GridSearchCV(pipeline, {"kmedians__n_clusters": [2, 3, 6]}, scoring="adjusted_rand_score",
                          n_jobs=2).fit(X, y)
    assert (search.best_params_, search.best_score_) == ({"kmedians__n_clusters": 3}, 1)
    table = search.best_estimator_.set_output(transform="pandas").transform(X)
    assert list(table.columns) == ["kmedians0", "kmedians1", "kmedians2"]
