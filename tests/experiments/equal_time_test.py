"""Suites, baselines and time budgets. No test here depends on how fast a method is."""
import os
import unittest

import numpy

from researcher import Researcher, runs_of
from user import ROOT

CUSTOMERS = "points = 'customers.csv'\nstarts = 2\nbound_effort = 0\n"
QUIET = ["--out", ".", "--no-figures"]


class EqualTime(Researcher):
    def test_a_local_method_restarts_until_its_time_is_used(self):
        self.write("s.toml", CUSTOMERS + "k = [4, 7]\ntime_budget = 0.1\nstart = 'k-means++'\n"
                                         "solver.method = ['alt', 'vns', 'search']\n")
        self.assertIn("mean rank", self.weber("run", "s.toml", "--out", ".").stdout)
        with self.stored("s.h5") as file:
            problem = file["problems/1"]
            self.assertGreater(runs_of(problem, "restarts", "alt").min(), 0)
            self.assertGreaterEqual(problem["runs/seconds"][:].min(), 0.097)
            ends = problem["histories/size"][:].cumsum().astype(int)
            for name, sign in [("seconds", 1), ("cost", -1)]:
                for history in numpy.split(problem["histories"][name][:], ends[:-1]):
                    self.assertTrue((sign * numpy.diff(history) >= 0).all())
            numpy.testing.assert_array_equal(problem["histories/cost"][:][ends - 1], problem["runs/cost"])
            for center in problem["starts"][0]:
                self.assertIn(list(center), problem["points"][:].tolist())
            gap = runs_of(problem, "cost", "alt").mean() / problem["runs/cost"][:].min() - 1
        self.assertAlmostEqual(float(self.rows("s.csv")[3]["mean_gap"]), gap)
        table = self.rows("s-report/s-gaps.csv")
        self.assertAlmostEqual(float(table[1]["alt: mean (%)"]), 100 * gap, delta=0.006)
        ranks = [float(row["Mean rank"]) for row in self.rows("s-report/s-ranks.csv")]
        self.assertAlmostEqual(sum(ranks), 6, 1)
        self.assertTrue((self.folder / "s-report/s-targets.png").exists())
        self.assertIn("time_budget are not repeated", self.weber("verify", "s.h5").stderr)
        self.write("s.toml", self.read("s.toml").replace("0.1", "0.001"))
        self.assertNotIn("resuming", self.weber("run", "s.toml", *QUIET).stderr)

    def test_the_quick_suite_needs_no_download_and_its_runs_repeat(self):
        self.write("s.toml", "suite = 'quick'\nstarts = 1\nbound_effort = 0\n"
                             "solver = { method = ['alt', 'vns'], shakes = 5 }\n"
                             "[[problem]]\npoints = 'cities.csv'\ngeo = true\nk = 2\n")
        self.weber("run", "s.toml", *QUIET, env={**os.environ, "WEBER_DATA": ""})
        self.assertEqual(len({row["problem"] for row in self.rows("s.csv")}), 13)
        self.assertIn("26 runs repeated", self.weber("verify", "s.h5").stdout)

    def test_the_classic_suite_takes_every_optimum_from_the_table(self):
        self.write("s.toml", "suite = 'classic'\nstarts = 1\nsolver.method = 'alt'\n")
        done = self.weber("run", "s.toml", *QUIET, code=None)
        if "is not here" in done.stderr:
            self.assertIn("make datasets", done.stderr)
            self.skipTest("it needs the TSPLIB files; `make datasets` downloads them")
        table = {(row["instance"], row["k"]): row for row in self.rows(ROOT / "results/optima.csv")}
        self.assertEqual(len(self.rows("s.csv")), 61)
        for row in self.rows("s.csv"):
            listed = table[row["dataset"], row["k"]]
            self.assertEqual((float(row["best_known_cost"]), row["proven"]), (float(listed["cost"]), "true"))
            self.assertGreaterEqual(float(row["best_cost"]), float(listed["lower_bound"]))

    def test_mistakes(self):
        for text, cause in [("suite = 'clasic'", "classic"),
                            ("suite = 'quick'\nk = 3", "s.toml:2: k: a suite has its own"),
                            ("suite = 'quick'\nfigures = ['steps']", "traces = true"),
                            ("suite = 'quick'\ntime_budget = 0", "s.toml:2: time_budget"),
                            ("suite = 'quick'\ntime_budget = 1\nsolver.effort = 2", "effort or time_budget"),
                            ("suite = 'quick'\ntime_budget = 1\nsolver.time_limit = 2", "or time_limit"),
                            ("suite = 'quick'\nsolver = { method = 'vns', shakes = 0.5 }", "whole number"),
                            ("suite = 'quick'\nsolver = { method = 'alt', mu = 2 }", "no effect"),
                            ("k = 1\ngenerate.blobs = { count = 3, dimension = 2, clusters = 4 }", "1 to 3")]:
            self.assertIn(cause, self.weber("run", self.write("s.toml", text), *QUIET, code=2).stderr)


if __name__ == "__main__":
    unittest.main()
