"""`weber studies` and `make optima`. The whole of either takes minutes, so small problems stand in."""
import re
import subprocess
import sys
import unittest

import numpy

from researcher import Researcher
from user import ROOT, WEBER

SMALL = "generate.blobs = { count = 24, dimension = 2, clusters = 3 }\nk = [2, 3]\n"


class Studies(Researcher):
    def run_small(self, name):
        """The study's own methods on small problems, marked as the study."""
        text = self.weber("studies", name, "--definition").stdout
        text = re.sub(r"(?ms)^suite = .*?$|^problem = \[.*?^\]|^\[\[problem\]\].*?(?=^\[solver)", "", text)
        self.write("s.toml", SMALL + re.sub(r"time_budget = .*", "time_budget = 0.002", text))
        self.weber("run", "s.toml", "--out", ".", "--starts", 1, "--no-figures")
        with self.stored(f"{name}.h5", "r+") as file:
            file.attrs["builtin"] = numpy.uint64(1)
        return f"{name}.h5"

    def test_the_report_opens_with_findings_that_the_runs_bear_out(self):
        files = map(self.run_small, ["classic", "smoothing", "scale", "skipping"])
        self.weber("report", *files, "--out", "r")
        opening = self.read("r/report.md").partition("## Terms")[0]
        self.assertEqual(opening.count("\n- **"), 4)
        self.assertNotRegex(opening, r"\b(nan|inf)\b")
        faster = [row for row in self.rows("scale.csv")
                  if row["merit"] == "released" and row["lambda_skip"] == "30"
                  and float(row["time_ratio"]) > 1]
        self.assertIn(f"of 6 problems, and with skipping on {6 - len(faster)}.", opening)

        work = {}
        for row in self.rows("skipping.csv"):
            passes = float(row["mean_iterations"]) + float(row["mean_merit_evaluations"])
            work.setdefault((row["method"], row["merit"]), {}).setdefault(row["problem"], []).append(passes)
        ratios = [own[0] / min(work["bdca-skip", "printed"][problem])
                  for problem, own in work["bdca-backoff", "printed"].items()]
        (backoff,) = [row for row in self.rows("r/skipping-summary.csv") if row["Rule"] == "bdca-backoff"]
        typical = numpy.exp(numpy.log(ratios).mean())
        self.assertAlmostEqual(float(backoff["printed: work"]), typical, delta=0.006)

    def test_an_unknown_study(self):
        self.assertIn("scale", self.weber("studies", "scael", code=2).stderr)

    def prove(self, *words):
        command = [sys.executable, "-B", ROOT / "scripts/prove_optima.py", "line", "--weber", WEBER,
                   "--table", "table.csv", "--out", "proofs", *words]
        return subprocess.run(command, cwd=self.folder, env={"WEBER_DATA": str(self.folder)},
                              capture_output=True, encoding="utf-8")

    def test_optima_are_proven_kept_and_held_to_the_table(self):
        points = "".join(f"{i} {x} 0\n" for i, x in enumerate([0, 1, 3, 50, 54], 1))
        head = "NAME: line\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        self.write("line.tsp", f"{head}{points}EOF\n")
        self.write("table.csv", "instance,k,cost,lower_bound\nline,2,9,1\n")
        self.assertEqual(self.prove("--update").returncode, 0)
        (row,) = self.rows("table.csv")
        self.assertEqual((round(float(row["cost"]), 6), row["proven"]), (7, "true"))
        (self.folder / "line.tsp").unlink()  # A row that is done needs it no more.
        self.write("table.csv", "instance,k,cost,lower_bound\nline,2,6.9,6.9\n")
        done = self.prove()
        self.assertEqual(done.returncode, 1)
        self.assertIn("CONTRADICTS", done.stdout)


if __name__ == "__main__":
    unittest.main()
