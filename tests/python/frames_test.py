"""A data frame is read as the same table in a file is."""
import warnings

import geopandas
import numpy as np
import pandas as pd
import polars
import pytest
import shapely
import weber

pytestmark = pytest.mark.filterwarnings("ignore::weber.Note")

SHOPS = "name,x,y,demand\nAsh,0,0,60\nBirch,1,0,60\nCedar,10,0,10\nDale,11,1,10\n"
TABLES = {
    "flags": ("a,b,active\n.1,.1,True\n.2,.15,False\n.9,.9,False\n.8,.85,True\n", None, []),
    "wkt": ("name,geometry\nA,POINT (9.1 48.2)\nB,POINT (9.4 48.9)\nC,POINT (10.2 48.4)\n", None, ["geo"]),
    "pairs": ('place,demand\n"51.5,-0.12",$40\n"52.5,-1.9",$25\n"53.4,-3",$9\n', None, ["geo"]),
    "hemispheres": ("lat,NS,lon (°W),zip\n33.9,S,70,8320\n12,N,61,1067\n4.5,N,74,1101\n", None, ["geo"]),
    "terms": (SHOPS, "depot,y,x,capacity_tons,Fixed cost,min_load,fixed\nMill,1,0,70,5,1,False\n"
                     "Port,1,10,,6.5,1,False\nYard,5,5,83,7,2,True\n", []),
}


@pytest.mark.parametrize("read", [pd.read_csv, polars.read_csv, lambda path: pd.read_csv(path, dtype=str),
                                  lambda path: pd.read_csv(path).convert_dtypes()])
@pytest.mark.parametrize("case", TABLES)
def test_files_and_frames_give_the_same_problem(command, tmp_path, read, case):
    points, sites, switches = TABLES[case]
    (tmp_path / "p.csv").write_text(points)
    (tmp_path / "s.csv").write_text(sites or "")
    expected = command("solve", "p.csv", "-k", 2, "--json", *(["--sites", "s.csv"] if sites else []),
                       *(f"--{name}" for name in switches))
    result = weber.solve(read("p.csv"), 2, sites=read("s.csv") if sites else None,
                         **dict.fromkeys(switches, True))
    assert (result.cost, result.centers.tolist()) == (expected["cost"], expected["centers"])
    assert result.tables == [{key: value for key, value in table.items() if key != "source"}
                             for table in expected["tables"]]
    assert [site + 1 for site in result.sites] == [one["site"] for one in expected["clusters"] if sites]
    assert "<html" in result.map().html


def test_categories_and_strings_of_digits_are_no_coordinates():
    frame = pd.DataFrame({"a": [.1, .2, .9], "b": [.3, .1, .8], "zone": pd.Categorical([10, 10, 30]),
                          "area": ["7", "7", "7"]})
    result = weber.solve(frame, 2, names=False)
    assert (result.columns, result.tables[0]["not_used"]) == (["a", "b"], ["zone", "area"])
    assert "Not used     zone, area" in repr(result)
    assert weber.solve(pd.DataFrame({"a": [True, False], "b": [True, True]}), 1).columns == ["a", "b"]


def test_pairs_and_geometries_in_cells():
    pairs = [(1.5, 2.0), (np.float64(4.5), 6.0)]
    for frame in [pd.DataFrame({"xy": pairs}), polars.DataFrame({"xy": np.array(pairs).tolist()}),
                  {"xy": np.array(pairs)}, pd.DataFrame({"shape": shapely.points(pairs)}),
                  polars.DataFrame({"shape": list(shapely.to_wkb(shapely.points(pairs)))})]:
        assert weber.solve(frame, 1).cost == pytest.approx(5)


def test_terms_can_be_named():
    sites = {"x": [0, 10, 5], "y": [1, 1, 5], "room": [70, 95, 83], "rent": [1, 2, 3], "ours": [0, 1, 0]}
    shops = {"x": [0, 1, 10, 11], "y": [0, 0, 0, 1], "demand": [60, 60, 10, 10]}
    with pytest.warns(weber.Note, match="give opening_cost='rent'"):
        assert weber.solve(shops, 2, sites=sites, capacity="room").cost == pytest.approx(587.0092)
    assert weber.solve(shops, 2, sites=sites, must_open="ours", opening_cost="rent").sites == [1, 0]
    with pytest.raises(ValueError, match='capacity="rooms" is neither.*did you mean "room"'):
        weber.solve(shops, 2, sites=sites, capacity="rooms")


def places(x, y, crs=25832, **columns):
    return geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy(x, y), crs=crs)


def test_a_geodataframes_geometry_is_its_position():
    homes = places([0, 1, 10, 11], [0, 0, 0, 1], people=[60, 60, 10, 10], income=[900, 950, 400, 420])
    plots = places([0, 10, 5], [1, 1, 5], area=[30, 410, 920]).assign(x=[7, 8, 9], y=[7, 8, 9])
    squares = plots.set_geometry(plots.buffer(2, cap_style="square"))
    for sites in (plots, plots.geometry, squares):
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            result = weber.solve(homes, 2, weights="people", sites=sites)
        assert (sorted(result.sites), result.cost) == ([0, 1], pytest.approx(164.8528))
        assert any("centroid" in str(note.message) for note in notes) == (sites is squares)
    with pytest.raises(ValueError, match="EPSG:25833.*EPSG:25832"):
        weber.solve(homes, 2, sites=plots.to_crs(25833))
    with pytest.raises(ValueError, match="EPSG:25832, not in degrees"):
        weber.solve(homes, 2, geo=True)
    with pytest.raises(ValueError, match="points or polygons"):
        weber.solve(squares.set_geometry(squares.boundary), 1)


def test_kmedians_and_solve_agree_on_the_latitude():
    cities = places([2.35, 13.4, 12.5, -3.7, 18.07], [48.86, 52.52, 41.9, 40.42, 59.33], 4326)
    expected = weber.solve(cities, 2, geo=True)
    with pytest.warns(weber.Note, match="add geo=True"):
        weber.solve(cities, 2)
    xy = cities.get_coordinates()
    model = weber.KMedians(2, geo=True, random_state=1).fit(xy)
    assert model.inertia_ == weber.solve(xy, 2, geo=True).cost == expected.cost
    assert sorted(expected.centers[:, ::-1].tolist()) == model.cluster_centers_.tolist()
    assert model.score(xy) == pytest.approx(-expected.cost)
    assert np.array_equal(model.predict(xy), model.labels_)
