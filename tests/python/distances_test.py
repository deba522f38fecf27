"""Distances that are given, against brute force."""
import itertools
import pickle
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
import weber
from scipy import sparse
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist
from sklearn.utils.estimator_checks import parametrize_with_checks

TIMES = np.random.default_rng(3).integers(0, 60, (12, 6)).astype(float)
TIMES[np.random.default_rng(4).random(TIMES.shape) < 0.2] = np.nan
WEIGHTS = np.arange(1.0, 13)
SHOPS, DEPOTS = [f"0{i}" for i in range(12)], list("UVWXYZ")


def best(table, k, weights=1, fixed=()):
    table = np.nan_to_num(table, nan=np.inf)
    return min((weights * table[:, [*sites, *fixed]].min(axis=1)).sum()
               for sites in itertools.combinations(range(table.shape[1]), k - len(fixed)))


def forms():
    rows, columns = np.nonzero(~np.isnan(TIMES))
    pairs = {"from": np.array(SHOPS)[rows], "to": np.array(DEPOTS)[columns], "minutes": TIMES[rows, columns]}
    grid = pd.DataFrame(TIMES, SHOPS, DEPOTS)
    return [
        TIMES,
        TIMES.astype("f4").copy("F"),
        np.ma.masked_invalid(TIMES),
        pd.DataFrame(TIMES), grid,
        sparse.csr_array((TIMES[rows, columns], (rows, columns)), TIMES.shape),
        pd.DataFrame(pairs),
        pl.DataFrame(pairs),
        pd.DataFrame(pairs).set_index(["from", "to"])["minutes"]]


@pytest.mark.parametrize("form", forms(), ids=lambda form: type(form).__name__)
def test_each_form_gives_the_proven_optimum_and_pickles(form):
    result = weber.solve(distances=form, k=3, prove=True, certificate="proof.json")
    assert result.cost == result.lower_bound == best(TIMES, 3)
    assert result.centers.shape == (3, 0) and weber.verify("proof.json")
    again = pickle.loads(pickle.dumps(result))
    assert (repr(again), again.tables, again.map().html) == (repr(result), result.tables, result.map().html)


def test_an_array_joins_by_order():
    result = weber.solve(distances=TIMES, k=3, weights=WEIGHTS, fixed=[4])
    assert result.cost == best(TIMES, 3, WEIGHTS, [4])
    assert np.array_equal(
        result.distances,
        TIMES[range(12), [4 if site is None else site for site in np.take(result.sites, result.labels)]])
    opening = np.array([5, 90, 0, 40, 70, 20.0])
    cheapest = min(np.nan_to_num(TIMES[:, sites], nan=np.inf).min(axis=1).sum() + opening[list(sites)].sum()
                   for k in range(1, 7) for sites in itertools.combinations(range(6), k))
    assert weber.solve(distances=TIMES, sites={"opening_cost": opening}).cost == cheapest
    assert weber.solve(distances=TIMES.T, k=3, direction="from-center").cost == best(TIMES, 3)
    assert [one.cost
            for one in weber.solve_each(distances=TIMES, k=range(3, 5))] == [best(TIMES, 3),
                                                                             best(TIMES, 4)]


def test_frames_join_by_id_in_any_order_and_keep_their_positions():
    shops = pd.DataFrame({"lon": WEIGHTS, "lat": -WEIGHTS, "demand": WEIGHTS}, SHOPS).iloc[::-1]
    depots = pd.DataFrame({"code": DEPOTS, "lon": np.arange(6.0), "lat": 0.5}).iloc[::-1]
    result = weber.solve(shops, 3, sites=depots, distances=pd.DataFrame(TIMES.T, DEPOTS, SHOPS), fixed=["W"])
    assert result.cost == best(TIMES, 3, WEIGHTS, [2]) and result.ids[0] == "W"
    assert result.columns == ["lat", "lon"] and result.centers[0].tolist() == [0.5, 2]
    assert pickle.loads(pickle.dumps(result)).point_table().equals(result.point_table())
    assert result.point_table().loc["03", "lon"] == 4
    assert "img-src data: http://127.0.0.1:9" in result.map("http://127.0.0.1:9/{z}/{x}/{y}.png").html
    by_series = weber.solve(k=3, weights=shops["demand"], distances=pd.DataFrame(TIMES, SHOPS, DEPOTS))
    assert by_series.cost == best(TIMES, 3, WEIGHTS)


@pytest.mark.parametrize("directed", [False, True])
def test_a_network_as_a_frame_and_as_a_matrix(directed):
    generator = np.random.default_rng(5)
    edges = pd.DataFrame({"u": np.tile(np.arange(9), 2), "v": np.r_[np.arange(1, 10), np.arange(4, 13)] % 9,
                          "length": generator.integers(1, 30, 18)})
    matrix = sparse.csr_array((edges["length"], (edges["u"], edges["v"])))
    for network in (edges, matrix):
        result = pickle.loads(pickle.dumps(weber.solve(network=network, k=2, directed=directed)))
        assert result.cost == best(shortest_path(matrix, directed=directed), 2) and len(result.ids) == 2


@pytest.mark.parametrize("error, cause, options", [
    (ValueError, "row 1, column 1 of the distances is -1", dict(distances=-np.ones((2, 2)))),
    (ValueError, "a row for each point", dict(distances=[1, 2])),
    (ValueError, "must list the 2 points in their order", dict(distances=TIMES, weights=[1, 2])),
    (ValueError, "cannot use distances=", dict(distances=TIMES, method="dca")),
    (ValueError, "directed=True needs network=", dict(distances=TIMES, directed=True)),
    (ValueError, "choose with distance_column=",
     dict(distances={"from": "ab", "to": "ba", "km": [1, 2], "time": [1, 2]})),
    (weber.Infeasible, "no site can be reached from 1 point", dict(distances=[[1, 2], [None, None]])),
    (TypeError, "unless there are distances or a network", {})])
def test_bad_input_is_refused_with_its_cause(error, cause, options):
    if isinstance(options.get("distances"), dict):
        options = {"distances": {name: list(cells) for name, cells in options["distances"].items()}}
    with pytest.raises(error, match=cause):
        weber.solve(k=1, **options)


@parametrize_with_checks([weber.KMedoids(effort=0.1), weber.KMedoids(metric="precomputed", effort=0.1)])
def test_scikit_learns_checks(estimator, check):
    # These give features to an estimator that takes distances, whatever its tags say.
    if estimator.metric == "precomputed" and check.func.__name__ in ("check_clustering",):
        pytest.skip("the check has no distances to give")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", weber.Note)
        check(estimator)


@pytest.mark.parametrize("metric", ["euclidean", "cityblock"])
def test_medoids_are_the_best_samples(points, metric):
    samples, others = points[:14], points[14:]
    table = cdist(samples, samples, metric)
    by_features = weber.KMedoids(3, metric=metric, prove=True, random_state=1).fit(samples)
    by_table = pickle.loads(pickle.dumps(weber.KMedoids(3, metric="precomputed", random_state=1).fit(table)))
    for model, new in [(by_features, others), (by_table, cdist(others, samples, metric))]:
        to_medoids = cdist(points, samples[model.medoid_indices_], metric)
        assert model.inertia_ == pytest.approx(best(table, 3)) == to_medoids[:14].min(axis=1).sum()
        assert model.transform(new) == pytest.approx(to_medoids[14:])
        assert np.array_equal(np.r_[model.labels_, model.predict(new)], to_medoids.argmin(axis=1))
    assert by_features.lower_bound_ == pytest.approx(by_features.inertia_, rel=2e-6)
