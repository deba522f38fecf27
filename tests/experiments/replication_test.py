"""The paper's examples, and the report on them."""
import html
import math
import os
import re
import unittest

from researcher import Researcher, runs_of
from user import ROOT, SANITIZED


class Replication(Researcher):
    def example(self, name, starts):
        self.program(f"weber-{name}", "--starts", starts, "--seed", 1, "--threads", 2, "--out", "o",
                     "--no-figures")
        return self.rows(f"o/{name}.csv")

    def study_of(self, name, starts):
        """The example's problem, with the paper's main comparison alone."""
        text = self.program(f"weber-{name}", "--definition").stdout.split("[[run]]")[0]
        self.write("main.toml", text + '[[run]]\nmethod = ["dca", "bdca-skip"]\nmerit = "released"')
        self.weber("run", "main.toml", "--starts", starts, "--out", ".", "--no-figures")
        return self.rows(f"{name}.csv")[1]

    def test_the_triangle_and_the_square_reach_their_optimal_costs(self):
        optima = {"triangle": {"l2": 1}, "square": {"l2": math.sqrt(2 + math.sqrt(3)), "l1": 2, "linf": 1.5}}
        for name, costs in optima.items():
            for row in self.example(name, 10 if SANITIZED else 30):
                self.assertAlmostEqual(float(row["best_cost"]), costs[row["gauge"]], 4, row)
                self.assertTrue(1 - 1e-6 <= float(row["lower_bound"]) / costs[row["gauge"]] <= 1, row)

    def test_the_report_says_which_global_solutions_are_proven(self):
        self.program("weber-square", "--starts", 10, "--out", "o", "--figures", "f")
        self.assertEqual(self.read("f/global-solutions.csv").count(",proven global"), 3)
        self.assertIn("search,3,0%,0%,0%,3 of 3", self.read("f/study-optimum-gaps.csv"))

        with self.stored("o/square.h5", "r+") as file:
            file["problems/0"].attrs.modify("lower_bound", 1.9)
            file["problems/1"].attrs.modify("lower_bound", 2.1)
        self.weber("report", "o/square.h5", "--out", "g")
        self.assertIn("not proven: at most 1.7% above", self.read("g/global-solutions.csv"))
        self.assertIn("less than the lower bound", self.weber("verify", "o/square.h5", code=1).stdout)

    @unittest.skipIf(SANITIZED, "the other tests run the same code on fewer starts")
    def test_the_iteration_ratios_are_the_published_ones(self):
        for name, published in [("four-circles", 1.776), ("eil76", 1.406), ("us-cities", 1.75)]:
            with self.subTest(name):
                row = self.study_of(name, 20)
                if row["stand_in"] == "true":
                    print(f"SKIPPED: a test needs the data of {name}; `make datasets` downloads it")
                    continue
                self.assertAlmostEqual(float(row["iteration_ratio"]) / published, 1, delta=0.05)

    def claim_in_page(self, folder, text):
        """The cells of the claim's row in the HTML table."""
        row = next(line for line in self.read(f"{folder}/report.html").splitlines() if text in line)
        return [html.unescape(cell) for cell in re.findall(r"<td[^>]*>(.*?)</td>", row)]

    def test_the_report_holds_the_stored_numbers_and_follows_the_published_ones(self):
        self.example("four-circles", 5)
        self.weber("report", "o/four-circles.h5", "--out", "a")
        with self.stored("o/four-circles.h5") as file:
            problem = file["problems/0"]
            for column, word in [("seconds", "time"), ("iterations", "iteration")]:
                text = f"{word} ratio with skipping"
                ratios = runs_of(problem, column, "dca") / runs_of(problem, column, "bdca-skip", "released")
                ours, low, high = re.findall(r"[\d.]+", self.claim_in_page("a", text)[3])
                self.assertEqual(ours, f"{ratios.mean():.3f}")
                nested = [ratios.min() - 1e-3, float(low), float(ours), float(high), ratios.max() + 1e-3]
                self.assertEqual(nested, sorted(nested))
            mean = runs_of(problem, "iterations", "bdca", "smoothed").mean()
            counts = self.claim_in_page("a", '>bdca, smoothed</td><td class="number" data-column="Runs"')
            self.assertEqual(counts[3], f"{mean:.0f}")
        self.assertEqual(self.claim_in_page("a", text)[4], "reproduced")
        page = self.read("a/report.html")
        self.assertEqual(re.findall(r"<figcaption>Figure (\d+)", page), ["4", "5", "6", "7", "8"])
        self.assertNotRegex(page, r'(src|href)="(?!data:|#)')

        self.write("p.toml", (ROOT / "results/published.toml").read_text("utf-8").replace("1.776", "2.5"))
        self.weber("report", "o/four-circles.h5", "--out", "b", "--published", "p.toml")
        self.assertEqual(self.claim_in_page("b", text)[2:5:2], ["2.5", "not reproduced"])

    @unittest.skipIf((ROOT / "datasets/external/eil76.tsp").exists(), "the original data cannot be hidden")
    def test_a_stand_in_is_labelled_and_not_scored(self):
        original = os.environ.pop("WEBER_DATA", "")
        self.addCleanup(os.environ.update, WEBER_DATA=original)
        result = self.program("weber-eil76", "--starts", 1 if SANITIZED else 5, "--out", "o",
                              "--figures", "f")
        self.assertIn("make datasets", result.stderr)
        self.assertEqual({row["dataset"] for row in self.rows("o/eil76.csv")}, {"eil76 (stand-in)"})
        self.assertEqual({(row["verdict"], row["reason"]) for row in self.rows("f/claims.csv")},
                         {("not comparable", "stand-in data")})
        for text in [result.stdout, self.read("f/report.md"), self.read("f/eil76-methods.tex")]:
            self.assertIn("stand-in", text)


if __name__ == "__main__":
    unittest.main()
