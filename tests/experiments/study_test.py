"""A user's own experiment, and the tools that check its result."""
import os
import unittest

import numpy

from researcher import Researcher, runs_of

SWEEP = """
points = "customers.csv"
k = 3
starts = 4

[[run]]
method = ["dca", "bdca-skip"]
delta = [0.3, 0.5, 0.7]
"""


class Study(Researcher):
    def sweep(self, *words, **options):
        return self.weber("run", self.write("sweep.toml", SWEEP), "--out", "o", *words, **options)

    def test_a_sweep_gives_a_figure_and_costs_that_numpy_confirms(self):
        self.sweep()
        for name in ["sweep-sweep-delta.png", "sweep-sweep-delta.pdf", "sweep-sweeps.tex", "report.html"]:
            self.assertGreater((self.folder / "o/sweep-report" / name).stat().st_size, 500)
        self.assertEqual([row["delta"] for row in self.rows("o/sweep.csv")], ["0.3", "0.5", "0.7"] * 2)
        table = numpy.array([[float(row[name]) for name in ("x", "y", "demand")]
                             for row in self.rows("customers.csv")])
        with self.stored("o/sweep.h5") as file:
            runs = file["problems/0/runs"]
            distances = numpy.linalg.norm(runs["centers"][:][:, :, None] - table[:, :2], axis=3)
            numpy.testing.assert_allclose(runs["cost"], distances.min(axis=1) @ table[:, 2], rtol=1e-12)
            self.assertLessEqual({"commit", "dirty", "compiler", "armadillo", "hdf5", "cpu", "vector_target"},
                                 set(file["provenance"].attrs))

    def test_swept_methods_are_shown_beside_search(self):
        study = SWEEP.replace('"bdca-skip"', '"bdca", "bdca-skip"') + "[[run]]\nmethod = 'search'\n"
        self.weber("run", self.write("s.toml", "baseline = 'bdca'" + study), "--out", ".", "--figures", "f")
        rows = self.rows("f/s-methods.csv")
        self.assertEqual(len(rows), 10)
        self.assertEqual([row["Iteration ratio"] == "1.00" for row in rows[:6]], [False] * 3 + [True] * 3)
        self.assertEqual(self.rows("s.csv")[1]["baseline"], "bdca, smoothed, delta = 0.5")
        drawn = {path.stem for path in (self.folder / "f").glob("*.png")}
        self.assertLessEqual({"s-performance-profiles", "s-final-costs", "s-sweep-delta-ratios",
                              "s-delta-0-3-ratios-dca", "s-delta-0-7-convergence"}, drawn)

        for kind, files in [("profiles", {"s-targets", "s-performance-profiles", "s-final-costs"}),
                            ("solution", {"s-solution"})]:
            self.write("s.toml", f"figures = ['{kind}']" + study)
            self.weber("run", "s.toml", "--out", ".", "--figures", kind)
            self.assertEqual({path.stem for path in (self.folder / kind).glob("*.png")}, files)

    def test_verify_passes_until_one_cost_is_altered(self):
        self.sweep("--no-figures")
        (self.folder / "customers.csv").unlink()
        self.assertIn("ok; 24 costs recomputed, 24 runs repeated", self.weber("verify", "o/sweep.h5").stdout)
        with self.stored("o/sweep.h5", "r+") as file:
            file["problems/0/runs/cost"][6] *= 1 + 1e-9
        said = self.weber("verify", "o/sweep.h5", "--sample", 0, code=1).stdout
        self.assertIn("dca, delta = 0.5, start 2: the stored cost", said)

    def test_compare(self):
        self.sweep("--no-figures", "--threads", 1)
        self.assertIn("previous/sweep-1.h5", self.sweep("--no-figures", "--threads", 2, "--restart").stderr)
        said = self.weber("compare", "o/previous/sweep-1.h5", "o/sweep.h5", "--check").stdout
        self.assertIn("threads: 1 -> 2", said)
        self.assertIn("24 runs that both have are identical", said)
        self.sweep("--no-figures", "--seed", 9)
        said = self.weber("compare", "o/previous/sweep-1.h5", "o/sweep.h5", "--check", code=1).stdout
        self.assertIn("seed: 1 -> 9", said)
        self.assertIn("runs differ", said)

    def test_a_newer_or_damaged_file(self):
        self.sweep("--no-figures")
        with self.stored("o/sweep.h5", "r+") as file:
            file.attrs["format_version"] = 2
        self.assertIn("use a newer weber", self.weber("report", "o/sweep.h5", code=2).stderr)
        os.truncate(self.folder / "o/sweep.h5", 5000)
        self.assertIn("o/sweep.h5 is damaged", self.weber("verify", "o/sweep.h5", code=2).stderr)
        self.assertIn("is damaged", self.sweep("--no-figures").stderr)
        self.assertEqual((self.folder / "o/previous/sweep-1.h5").stat().st_size, 5000)

    def test_a_missing_gnuplot_or_an_unwritable_folder_is_found_before_any_run(self):
        bare = {**os.environ, "PATH": str(self.folder)}
        self.assertIn("--no-figures", self.sweep(code=1, env=bare).stderr)
        self.assertIn("cannot make", self.sweep("--figures", "customers.csv/f", code=2).stderr)
        self.assertFalse((self.folder / "o").exists())
        self.sweep("--no-figures", env=bare)

    def test_the_summary_never_replaces_a_data_file(self):
        before = self.read("customers.csv")
        result = self.weber("run", self.write("customers.toml", SWEEP), "--out", ".", "--no-figures", code=2)
        self.assertIn("would be replaced", result.stderr)
        self.assertEqual(self.read("customers.csv"), before)

    def test_a_users_text_stays_text(self):
        name = "=`touch x`$(touch x)<script>'\"_%"
        self.write(f"{name}.csv", "`touch x`,<script>\n0,0\n1,5\n4,2\n")
        self.write("s.toml", f"title = '<script>'\npoints = '''{name}.csv'''\ncolumns = [1, 2]\nk = 1\n"
                             "starts = 2\nsolver.method = ['dca', 'bdca']")
        self.weber("run", "s.toml", "--out", ".", "--figures", "f")
        self.assertFalse((self.folder / "x").exists())
        self.assertEqual(self.rows("s.csv")[0]["dataset"], "'" + name)
        for file in ["report.html", "report.md", "s-methods.tex"]:
            self.assertIn("touch x", self.read(f"f/{file}"))
            self.assertNotIn("<script", self.read(f"f/{file}"))

    def test_geographic_data(self):
        self.write("c.csv", "lat,lon\n0,179\n0,-179\n")
        self.write("geo.toml", "points = 'c.csv'\ngeo = true\nk = 1\nstarts = 1\nfigures = ['solution']\n")
        self.weber("run", "geo.toml", "--out", ".")
        self.assertAlmostEqual(float(self.rows("geo.csv")[0]["best_cost"]), 6371.0088 * numpy.radians(2), 5)
        self.weber("verify", "geo.h5")
        self.write("geo.toml", self.read("geo.toml") + "solver.method = 'dca'")
        self.assertIn("not with `geo`", self.weber("run", "geo.toml", code=2).stderr)

    def test_the_custom_method_example(self):
        self.program("custom-method", ".")
        with self.stored("cooper.h5") as file:
            for problem in file["problems"].values():
                cooper, dca = (runs_of(problem, "cost", method).min() for method in ("cooper", "dca"))
                self.assertAlmostEqual(cooper / dca, 1, delta=0.05)
        self.assertIn("runs of cooper are not repeated", self.weber("verify", "cooper.h5").stderr)


if __name__ == "__main__":
    unittest.main()
