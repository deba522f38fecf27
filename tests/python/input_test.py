"""What may be passed in, and what is said about the rest."""
import decimal
import re

import numpy as np
import pandas as pd
import polars
import pytest
import scipy.sparse
import weber

pytestmark = pytest.mark.filterwarnings("error")


def unaligned(values):
    return np.frombuffer(b"x" + values.tobytes(), values.dtype, offset=1).reshape(values.shape)


LAYOUTS = [
    *(lambda a, kind=kind: a.astype(kind) for kind in ("f2", "f4", ">f8", "g", "i1", "u8", "O")),
    np.asfortranarray, unaligned, np.ma.array, np.ndarray.tolist, memoryview,
    lambda a: np.repeat(a, 2, axis=0)[::2], lambda a: a[::-1].copy()[::-1],
    lambda a: np.vectorize(decimal.Decimal)(a.astype(object))]
FRAMES = [
    pd.DataFrame, lambda a: pd.DataFrame(a, columns=list("xyz")).astype({"x": "Int64", "y": "float32"}),
    polars.DataFrame, lambda a: dict(zip("xyz", a.T.tolist())), lambda a: np.rec.fromarrays(a.T)]


@pytest.mark.parametrize("convert", LAYOUTS + FRAMES)
def test_any_dtype_and_layout_gives_the_same_answer(points, convert):
    weights = points[:, 0] + 1
    expected = weber.solve(points, 4, weights=weights, bound=False)
    result = weber.solve(convert(points), 4, weights=convert(weights) if convert in LAYOUTS else weights,
                         bound=False)
    assert result.cost == expected.cost and np.array_equal(result.centers, expected.centers)


def test_the_input_is_neither_changed_nor_shared(points):
    given, weights = np.asfortranarray(points), np.ones(len(points))
    result = weber.solve(given, 4, weights=weights, sites=given[:9])
    assert np.array_equal(given, points) and given.flags.writeable and weights.tolist() == [1] * len(points)
    page, table = result.map().html, result.point_table()
    given[:], weights[:] = 0, 0
    assert result.map().html == page and result.point_table().equals(table)


@pytest.mark.parametrize("make", ["np.ones((40_000, 250), 'f4')", "np.ones((250, 80_000)).T[::2]",
                                  "pandas.DataFrame(np.ones((40_000, 250)), copy=False)"])
def test_a_large_array_is_copied_once(script, make):
    # NumPy tells tracemalloc of each array that it makes. The one copy is the solver's own matrix.
    largest = script(f"""import pandas, tracemalloc
points = {make}
tracemalloc.start()
weber.solve(points, 1, bound=False)
print(tracemalloc.get_traced_memory()[1])""")
    assert int(largest) < 40_000 * 250


def test_columns_are_chosen_as_in_a_file():
    frame = pd.DataFrame({"id": [7, 8, 9], "lng": [10.0, 11, 12], "Town": list("ABC"), "lat": [50.0, 51, 50],
                          "demand": [1, 9, 1]})
    result = weber.solve(frame, 1, geo=True)
    assert result.columns == ["lat", "lng"] and result.centers[0] == pytest.approx([51, 11])
    assert result.center_table().near[0] == "B"
    with pytest.warns(weber.Note, match="add geo=True") as notes:
        assert weber.solve(frame, 1).columns == ["lng", "lat"]
    assert notes[0].filename == __file__
    fixed = weber.solve(frame, 2, geo=True, fixed={"longitude": [10], "latitude": [50], "name": ["Old"]})
    assert fixed.centers[0].tolist() == [50, 10] and fixed.center_table().name[0] == "Old"
    with pytest.warns(weber.Note, match="fixed 11,50 lies far from the points, and looks swapped"):
        weber.solve(frame, 2, geo=True, fixed=[[11, 50]], capacity=10)


def test_a_column_of_weights_is_no_coordinate():
    frame = pd.DataFrame({0: [0, 1, 5], 1: [9, 1, 1], 2: [0, 1, 5]})
    for weights in (1, frame[1], [9, 1, 1]):
        result = weber.solve(frame, 1, weights=weights)
        assert result.columns == ["0", "2"] and result.centers[0] == pytest.approx([0, 0])
    frame.columns = ["a", "sales", "b"]
    with pytest.warns(weber.Note, match='"sales" is used as a coordinate'):
        weber.solve(frame, 1, weights=frame.sales / 11)


def test_labels_mean_what_they_mean_in_pandas():
    frame = pd.DataFrame([[1.0, 2, 3, 4]], columns=["3", "none", 7, "2"])
    result = weber.solve(frame, 1, columns=["2", 7], weights="none")
    assert result.centers.tolist() == [[4, 3]] and result.center_table().weight[0] == 2
    places = pd.DataFrame({"lon": [10.0, 11, 12], "lat": [12.0, 10, 11]})
    assert weber.solve(places, 2, geo=True, fixed=places.iloc[0]).centers[0].tolist() == [12, 10]
    with pytest.warns(weber.Note, match='"0" is taken as latitude'):
        assert weber.solve(pd.DataFrame([[12.0, 10]]), 1, geo=True).centers[0] == pytest.approx([12, 10])
    assert weber.geometric_median(pd.DataFrame({"y": [10.0], "x": [1.0]})) == pytest.approx([10, 1])


SQUARE = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])
FRAME = pd.DataFrame({"x": [0, 1, 2], "y": [0, 1, 5]})


@pytest.mark.parametrize("error, cause, options", [
    (ValueError, "point 2 has nan as coordinate 1", dict(points=[[0, 0], [np.nan, 1]])),
    (ValueError, "point 1 has nan", dict(points=[[None, 0], [1, 1]])),
    (ValueError, 'row 2, column "x": the value is missing',
     dict(points=pd.DataFrame({"x": [1, None], "y": [1, 2]}, dtype="Int64"))),
    (ValueError, "has inf", dict(points=np.array([[0], ["1e400"]], np.longdouble))),
    (ValueError, "too large", dict(points=[[10**400], [1]])),
    (ValueError, "rows of one length", dict(points=[[0, 0], [1]])),
    (ValueError, "must not be empty", dict(points=np.zeros((0, 2)))),
    (ValueError, "must not be empty", dict(points=pd.DataFrame())),
    (ValueError, "shape (2, 2, 2)", dict(points=np.zeros((2, 2, 2)))),
    (ValueError, "masked", dict(points=np.ma.masked_equal(SQUARE, 1))),
    (TypeError, "not NoneType", dict(points=None)),
    (TypeError, "not generator", dict(points=(row for row in SQUARE))),
    (TypeError, "not complex128", dict(points=SQUARE * 1j)),
    (TypeError, "not text", dict(points=[["1", "2"]])),
    (TypeError, "read a file with pandas", dict(points="examples/customers.csv")),
    (TypeError, "sparse", dict(points=scipy.sparse.eye(3))),
    (ValueError, 'row 2, column "y": "a" is not a number', dict(points=FRAME.assign(y=[1, "a", 2]))),
    (ValueError, "no column holds coordinates", dict(points={"a": ["u", "v"]})),
    (ValueError, "no column 'sales'", dict(points=FRAME, weights="sales")),
    (ValueError, "another index", dict(points=FRAME, weights=pd.Series([1, 2, 3], index=[2, 1, 0]))),
    (TypeError, "no data frame", dict(weights="demand")),
    (ValueError, "each of 4 rows", dict(weights=[1, 2])),
    (ValueError, "point 2 has weight -1", dict(weights=[1, -1, 1, 1])),
    (ValueError, "point 2 has no load", dict(load=[1, np.nan, 1, 1], capacity=9)),
    (ValueError, "names must be one for each", dict(names=["a"])),
    (ValueError, "k = 5 must be from 1 to the number of points", dict(k=5)),
    (ValueError, "k: ", dict(k=0)),
    (ValueError, "k must not be negative", dict(k=-1)),
    (TypeError, "k must be an integer", dict(k=2.0)),
    (ValueError, "how many centers?", dict(k=None)),
    (ValueError, "how many centers?", dict(k=None, fixed=[7, 7], sites="points")),
    (ValueError, "use solve_each", dict(k=range(1, 3))),
    (ValueError, "unknown gauge", dict(gauge="cosine")),
    (ValueError, "0.5", dict(gauge=0.5)),
    (ValueError, "has dimension 3", dict(gauge=weber.Ellipsoid(np.eye(3)))),
    (ValueError, "cannot be combined with a gauge", dict(gauge="l1", geo=True)),
    (ValueError, "miles=True needs geo=True", dict(miles=True)),
    (TypeError, "True or False", dict(geo="no")),
    (ValueError, "fixed has 3 coordinates, but the points have 2", dict(fixed=[1, 2, 3])),
    (ValueError, "within, center 2, ball: ", dict(within=[None, weber.Ball([0, 0], -1)])),
    (ValueError, "within has 3 entries", dict(within=[None] * 3)),
    (TypeError, "within must be a list", dict(within=weber.Ball([0, 0], 1))),
    (ValueError, "capacity: ", dict(capacity=np.nan)),
    (ValueError, "knows no sites", dict(method="dca", capacity=3)),
    (ValueError, "bdca-skip", dict(method='"\n\x7f\ud800')),
    (ValueError, "mu has no effect under the method search", dict(mu=2)),
    (ValueError, "either effort or time_limit", dict(effort=2, time_limit=1)),
    (ValueError, "threads", dict(threads=10**6)),
    (ValueError, "contradict", dict(bound=False, prove=True)),
    (ValueError, "gap", dict(gap=2)),
    (ValueError, "no--where", dict(certificate="no--where/proof.json")),
    (ValueError, "no column True", dict(points=pd.DataFrame(SQUARE), weights=True)),
    (TypeError, "did you mean 'weights'?", dict(weight=[1] * 4)),
])
def test_bad_input_is_refused_with_its_cause(error, cause, options):
    with pytest.raises(error, match=re.escape(cause)) as raised:
        weber.solve(**{"points": SQUARE, "k": 2, **options})
    assert not re.search(r" --[a-z]|settings|\[\[", str(raised.value))


def test_infeasible_says_whether_it_is_proven():
    with pytest.raises(weber.Infeasible, match='point 3 \\("C"\\)') as raised:
        weber.solve(SQUARE, 4, weights=[1, 1, 5, 1], names=list("ABCD"), capacity=3)
    assert (raised.value.proven, raised.value.points) == (True, [2])


def test_any_odd_value_for_any_option_gives_an_answer_or_a_clear_error():
    odd = [-1, 0, 1, 2**70, 10**400, np.nan, np.inf, 1e-320, "", "\0", b"x", [], [[]], [np.nan] * 2, {}, True,
           {"a": 1}, 1j, object(), np.zeros((2, 2)), np.zeros(4), range(0), range(10**30), SQUARE, FRAME, len]
    for name in {"points", "k", "mu", *weber.solve.__kwdefaults__} - {"certificate"}:
        for value in odd:
            if name in ("effort", "time_limit") and value is odd[3]:
                continue
            try:
                with pytest.MonkeyPatch.context() as patch:
                    patch.setattr("warnings.warn", lambda *_, **__: None)
                    result = weber.solve(**{"points": FRAME, "k": 2, name: value})
                assert np.isfinite(result.cost) and np.isfinite(result.centers).all()
            except (ValueError, TypeError) as error:
                assert "incompatible function arguments" not in str(error), (name, value)
