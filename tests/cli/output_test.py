"""--out and --plot."""
import csv
import io
import json
import math
import resource
import unittest

from user import User

NAMES = ["=1+1", "東京, \"east\"", "<script>$(touch x)`id`", "two\nlines"]


class Output(User):
    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.read(name))))

    def test_the_csv_files_add_up_to_the_cost(self):
        answer = self.solve("customers.csv", "-k", 3, "--out", "o.csv")
        rows, centers = self.rows("o.csv"), self.rows("o.centers.csv")
        self.assertEqual([row["name"] for row in rows], [row["name"] for row in self.rows("customers.csv")])
        self.assertEqual([[float(center["x"]), float(center["y"])] for center in centers], answer["centers"])
        for row in rows:
            point = float(row["x"]), float(row["y"])
            distances = [math.dist(center, point) for center in answer["centers"]]
            self.assertAlmostEqual(float(row["distance"]), min(distances))
            self.assertEqual(int(row["center"]), distances.index(min(distances)) + 1)
        self.assertAlmostEqual(sum(float(row["demand"]) * float(row["distance"]) for row in rows),
                               answer["cost"], 6)
        again = self.solve("customers.csv", "-k", 3, "--fixed", "o.centers.csv")
        self.assertEqual(again["centers"], answer["centers"])

    def test_text_stays_text_and_numbers_become_plain(self):
        text = io.StringIO()
        rows = [[name, "01067", f"5{i},5", "-3,25"] for i, name in enumerate(NAMES)]
        csv.writer(text, delimiter=";").writerows([["center", "zip", "lat", "lon"], *rows])
        self.write("p.csv", text.getvalue())
        self.solve("p.csv", "-k", 1, "--geo", "--out", "o.csv", "--out", "o.json", "--out", "o.geojson")
        rows = self.rows("o.csv")
        self.assertEqual([row["center"] for row in rows], ["'=1+1", *NAMES[1:]])
        self.assertEqual([rows[0][key] for key in ["zip", "lat", "center_2"]], ["01067", "50.5", "1"])
        self.assertEqual([row["center"] for row in json.loads(self.read("o.json"))["rows"]], NAMES)
        features = json.loads(self.read("o.geojson"))["features"]
        self.assertEqual([feature["properties"]["weber_role"] for feature in features],
                         ["point"] * 4 + ["center"])
        self.assertEqual(features[0]["geometry"]["coordinates"], [-3.25, 50.5])
        self.assertAlmostEqual(features[4]["geometry"]["coordinates"][0], -3.25, 5)

    def test_figures(self):
        self.solve("depots.toml", "--plot", "a.png", "--plot", "a.pdf")
        self.solve("customers.csv", "-k", "1..3", "--plot", "k.svg")
        for name, magic in [("a.png", b"\x89PNG"), ("a.pdf", b"%PDF"), ("k.svg", b"<svg")]:
            self.assertIn(magic, (self.folder / name).read_bytes()[:400])

    def test_a_bad_output_is_found_before_the_points_are_read(self):
        for option, path, cause in [("--out", "none/o.csv", "folder does not exist"),
                                    ("--out", "o.txt", ".geojson"), ("--plot", "o.gif", ".png")]:
            self.refused(["missing.csv", "-k", 2, option, path], cause)
        self.refused(["customers.csv", "-k", 2, "--out", "./customers.csv"], "overwrite the input")
        result = self.weber("solve", "missing.csv", "-k", 2, "--plot", "a.png", env={"PATH": "/none"}, code=1)
        self.assertIn("gnuplot", result.stderr)

    def test_a_failed_write_costs_neither_the_result_nor_the_old_file(self):
        self.write("o.csv", "old")
        result = self.weber("solve", "customers.csv", "-k", 2, "--json", "--out", "o.csv", code=1,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1100, 1100)))
        self.assertIn("cannot write o.csv", result.stderr)
        self.assertGreater(json.loads(result.stdout)["cost"], 0)
        self.assertEqual(self.read("o.csv"), "old")
        self.assertEqual(list(self.folder.glob(".*")), [])


if __name__ == "__main__":
    unittest.main()
