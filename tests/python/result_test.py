"""What a result shows."""
import html
import locale
import pickle
import re
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import weber

SHOPS = pd.DataFrame({"name": ["A", "B", "</script><b>", "D"], "x": [0, 0, 10, 10], "y": [0, 2, 0, 1],
                      "demand": [3, 1, 1, 2]}, index=list("pqrs"))
SITES = {"name": ["West", "East", "Far"], "x": [0, 10, 99], "y": [0, 1, 99], "capacity": [4, None, 1]}


def test_tables():
    result = weber.solve(SHOPS, 2, sites=SITES, share_within=[1])
    centers = result.center_table().set_index("name").loc[["West", "East"]]
    assert centers[["x", "y", "count", "load", "max_distance", "site"]].values.tolist() == [
        [0, 0, 2, 4, 2, 0], [10, 1, 2, 3, 1, 1]]
    assert centers.capacity.fillna(-1).tolist() == [4, -1]
    rows = result.point_table()
    assert list(rows.index) == list("pqrs") and rows.distance.tolist() == [0, 2, 1, 0]
    assert result.center_table().name[rows.center].tolist() == ["West", "West", "East", "East"]
    assert result.share_within == {1: 6 / 7}


def test_a_coordinate_keeps_its_name_and_values():
    rows = weber.solve({"distance": [1, 5, 6], "count": [0, 0, 0]}, 1).point_table()
    assert (rows.distance.tolist(), rows.distance_2.tolist()) == ([1, 5, 6], pytest.approx([4, 0, 1]))


def test_repr():
    text = repr(weber.solve(SHOPS, 2))
    assert text.startswith("weber.Result for 4 points: 2 centers, l2")
    assert re.search(r"Cost +3\n", text) and "Optimal" in text and "local optimum" in text


def test_the_map_is_the_commands_page(command):
    def data(page):
        return re.search(r'"plans":.*', page)[0]

    command("solve", "examples/cities.csv", "--geo", "--weights", "population", "-k", "2..3",
            "--plot", "a.html")
    cities = pd.read_csv("examples/cities.csv")
    weber.solve_each(cities, range(2, 4), geo=True, weights="population").map().save("b.html")
    assert data(Path("b.html").read_text()) == data(Path("a.html").read_text())


def test_a_notebook_gets_the_map_in_a_frame_of_its_own():
    result = weber.solve(SHOPS, 2)
    shown = result._repr_html_()
    assert re.findall("<[a-z/]+", shown) == ["<div", "<iframe", "</iframe", "</div"]
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown)[1]) == result.map().html
    assert "</script><b>" not in result.map().html
    with pytest.raises(OSError, match="nowhere"):
        result.map().save("nowhere/map.html")


def test_changed_arrays_are_refused_by_the_map():
    result = weber.solve(SHOPS, 2)
    result.labels[0] = -1
    with pytest.raises(ValueError, match="a label below 2"):
        result.map()


def test_results_and_errors_pickle():
    result = weber.solve(SHOPS, 3, sites=SITES, fixed={"y": [2], "x": [1], "name": ["Old"]})
    copy = pickle.loads(pickle.dumps(result))
    assert (repr(copy), copy.map().html) == (repr(result), result.map().html)
    assert copy.point_table().equals(result.point_table())
    error = pickle.loads(pickle.dumps(weber.Infeasible("why", True, [4])))
    assert (str(error), error.proven, error.points) == ("why", True, [4])


def test_a_locale_with_a_decimal_comma_changes_nothing(monkeypatch, tmp_path):
    Path("comma").write_text('LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n')
    Path("ascii").write_text("CHARMAP\n" + "".join(f"<U{c:04X}> \\x{c:02x}\n" for c in range(128))
                             + "END CHARMAP\n")
    subprocess.run(["localedef", "-c", "-i", "./comma", "-f", "./ascii", "./xx_XX"], capture_output=True)
    points = np.random.default_rng(1).random((20, 2))
    before = weber.solve(points, 2).map().html
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    try:
        locale.setlocale(locale.LC_NUMERIC, "xx_XX")
        assert locale.localeconv()["decimal_point"] == ","
        assert weber.solve(points, 2).map().html == before
    finally:
        locale.setlocale(locale.LC_NUMERIC, "C")
