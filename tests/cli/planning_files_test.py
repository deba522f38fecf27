"""Workbooks and GeoJSON as outputs, and centers that are given in files."""
import json
import os
import resource
import unittest

import openpyxl

from user import User

SITES = "name,lon,lat\nA,10.0,53.5\nB,11.6,48.1\nC,13.4,52.5\nD,6.9,50.9\n"


class PlanningFiles(User):
    def sheets(self, name):
        return {sheet.title: list(sheet.iter_rows()) for sheet in openpyxl.load_workbook(self.folder / name)}

    def notes(self, *words):
        return self.weber("solve", *words).stderr

    def test_a_workbook_keeps_text_as_text(self):
        names = ["=1+1", "東京 <b>&", "01067", "http://example.org", " +5 "]
        self.write("p.csv", "name,x,y\n" + "".join(f'"{name}",{i},0.5\n' for i, name in enumerate(names)))
        answer = self.solve("p.csv", "-k", 2, "--out", "o.xlsx")
        sheets = self.sheets("o.xlsx")
        self.assertEqual([(row[0].value, row[0].data_type) for row in sheets["rows"][1:]],
                         [(name, "s") for name in names])
        self.assertEqual([cell.value for cell in sheets["rows"][0]][3:5], ["center", "distance"])
        self.assertAlmostEqual(sum(row[4].value for row in sheets["rows"][1:]), answer["cost"])
        again = self.solve("p.csv", "-k", 2, "--fixed", "o.xlsx", "--fixed-sheet", "centers")
        self.assertAlmostEqual(again["cost"], answer["cost"])

        self.write("p.csv", "name,x,y\n_x000D_,1,2\n")
        self.solve("p.csv", "-k", 1, "--out", "o.xlsx")
        self.solve("o.xlsx", "--sheet", "rows", "-k", 1, "--out", "o.csv")
        self.assertIn("\n_x000D_,", self.read("o.csv"))

    def test_a_workbook_for_a_range_of_k(self):
        answers = self.solve("customers.csv", "-k", "1..3", "--out", "o.xlsx")["solutions"]
        for row, answer in zip(self.sheets("o.xlsx")["costs"][1:], answers, strict=True):
            self.assertAlmostEqual(row[1].value, answer["cost"])

    def test_a_workbook_that_cannot_be_written_leaves_the_old_one(self):
        self.write("o.xlsx", "old")
        words = ["solve", "customers.csv", "-k", 2, "--out", "o.xlsx"]
        (self.folder / "tmp").mkdir()
        for size in [1100, 12000]:
            result = self.weber(*words, code=1, env={**os.environ, "TMPDIR": str(self.folder / "tmp")},
                                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
            self.assertIn("cannot write o.xlsx", result.stderr)
        self.write("customers.csv", f"name,x,y\n{'a' * 40000},1,2\nb,3,4\n")
        self.assertIn("row 2, column 1", self.weber(*words, code=1).stderr)
        self.write("customers.csv", ("1.5," * 17000 + "2\n") * 2)
        self.refused(words[1:], "xlsx sheet", ".csv")
        self.assertEqual(self.read("o.xlsx"), "old")
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])

    def test_geojson_keeps_the_reference_system_and_the_ids(self):
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}
        features = [{"type": "Feature", "geometry": {"type": "Point", "coordinates": [7e5 + i, 5e6]},
                     "properties": {"id": "own", "a": i, "b": 2}, **name}
                    for i, name in enumerate([{"id": 7}, {}, {"id": 'f"1'}])]
        self.write("p.geojson", json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
        self.assertNotIn("longitude", self.notes("p.geojson", "-k", 1, "--out", "o.geojson"))
        written = json.loads(self.read("o.geojson"))
        self.assertEqual(written["crs"], crs)
        self.assertEqual([feature.get("id") for feature in written["features"]], [7, None, 'f"1', None])
        self.assertEqual(written["features"][0]["properties"]["id"], "own")
        self.solve("p.geojson", "-k", 1, "--columns", "a,b", "--out", "o.geojson")
        self.assertNotIn("crs", json.loads(self.read("o.geojson")))

    def test_fixed_centers_from_a_second_sheet(self):
        book = openpyxl.Workbook()
        for name, rows in [("customers", [[40, -3], [41, 2], [37, -6]]), ("depots", [[39.5, -0.5]])]:
            sheet = book.create_sheet(name)
            for row in [["lat", "lon"], *rows]:
                sheet.append(row)
        book.save(self.folder / "p.xlsx")
        words = ["p.xlsx", "-k", 2, "--geo", "--sheet", "customers"]
        self.assertEqual(self.solve(*words, "--fixed-sheet", "depots")["centers"][0], [39.5, -0.5])
        self.refused([*words, "--fixed", "p.xlsx"], "--fixed-sheet", "depots")

    def test_swapped_centers_and_balls_get_advice_that_works(self):
        self.write("d.csv", "10,53.5\n")
        words = [self.write("sites.csv", SITES), "-k", 2, "--geo", "--fixed", "d.csv"]
        self.assertRegex(self.notes(*words), "looks swapped.*--fixed-columns 2,1")
        self.assertEqual(self.notes(*words, "--fixed-columns", "2,1"), "")
        self.assertNotIn("--lat", self.notes(*words))
        self.write("d.csv", "lon,lat\n10,53.5\n")
        self.assertEqual(self.notes(*words), "")
        for center in ["within = [{ ball = { center = [10, 53.5], radius = 50 } }]", "fixed = [10, 53.5]"]:
            self.write("p.toml", f"geo = true\npoints = 'sites.csv'\n[[center]]\n{center}")
            self.assertRegex(self.notes("p.toml"), "p.toml:4.*looks swapped.*53.5,10")

    def test_lat_and_lon_as_flags_and_as_keys(self):
        self.write("p.csv", "lat,lon\n-122.4,37.7\n")
        self.write("p.toml", "points = 'p.csv'\nk = 1\ngeo = true\nlat = 'lon'\nlon = 1")
        for words in [["p.toml"], ["p.csv", "-k", 1, "--geo", "--lat", "lon", "--lon", "lat"]]:
            self.assertAlmostEqual(self.solve(*words)["centers"][0][0], 37.7)

    def test_a_far_row_is_named_and_costs_the_summary_no_digits(self):
        self.write("p.csv", "x,y\n0,0\n1,0\n0,1\n1,1\n1e9,1e9\n")
        result = self.weber("solve", "p.csv", "-k", 2)
        self.assertIn("line 6", result.stderr)
        self.assertIn("0.50000", result.stdout)


if __name__ == "__main__":
    unittest.main()
