"""Sites, capacities, opening costs and the maximum distance, as a planner uses them."""
import csv
import io
import itertools
import json
import math
import unittest

import openpyxl
from user import User

SHOPS = "name,x,y,sales,pallets\nA,0,0,1,4\nB,1,0,2,4\nC,2,0,1,4\nD,10,0,1,1\nE,11,0,3,1\n"
SITES = "depot,x,y,capacity,opening cost\nWest,0,1,8,2\n=Mid,2,1,,5\nEast,11,1,9,\nFar,50,50,99,0\n"


class Plans(User):
    def setUp(self):
        super().setUp()
        self.shops = [self.write("shops.csv", SHOPS), "--weights", "sales"]
        self.write("sites.csv", SITES)

    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.read(name))))

    def test_sites_bring_their_own_terms_and_the_answer_is_the_best_of_all(self):
        shops, sites = self.rows("shops.csv"), self.rows("sites.csv")

        def cost_of(choice):
            loads = [sum(int(shop["pallets"]) for shop, own in zip(shops, choice) if own is site)
                     for site in sites]
            if any(load > int(site["capacity"] or 6) for load, site in zip(loads, sites)):
                return math.inf
            return (sum(float(site["opening cost"] or 1) for load, site in zip(loads, sites) if load) +
                    sum(int(shop["sales"]) * math.hypot(int(shop["x"]) - int(site["x"]), int(site["y"]))
                        for shop, site in zip(shops, choice)))

        answer = self.solve(*self.shops, "--sites", "sites.csv", "--load", "pallets", "--capacity", 6,
                            "--opening-cost", 1,
                            "--out", "plan.csv", "--out", "plan.xlsx", "--out", "plan.geojson")
        self.assertAlmostEqual(answer["cost"], min(map(cost_of, itertools.product(sites, repeat=5))))
        self.assertLess(answer["gap"], 1e-6)
        self.assertEqual(answer["verdict"], "does_not_apply")
        self.assertEqual({(one["name"], one["site"], one["load"], one["capacity"])
                          for one in answer["clusters"]},
                         {("West", 1, 8, 8), ("=Mid", 2, 4, 6), ("East", 3, 2, 9)})
        rows = self.rows("plan.csv")
        self.assertEqual([row["center_name"] for row in rows], ["West", "West", "'=Mid", "East", "East"])
        self.assertAlmostEqual(sum(float(row["sales"]) * float(row["distance"]) for row in rows) + 8,
                               answer["cost"])
        self.assertEqual(sum(float(row["opening_cost"]) for row in self.rows("plan.centers.csv")), 8)
        json.loads(self.read("plan.geojson"))

    def test_a_workbook_and_a_problem_file_say_the_same_as_the_flags(self):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, text in [("shops", SHOPS), ("sites", SITES), ("old", "name,x,y,capacity\nHome,1,0,4\n")]:
            sheet = book.create_sheet(name)
            for row in csv.reader(io.StringIO(text)):
                sheet.append([int(cell) if cell.isdigit() else cell.lstrip("=") or None for cell in row])
        book.save(self.folder / "book.xlsx")
        flags = self.solve("book.xlsx", "--sheet", "shops", "--weights", "sales", "--load", "pallets",
                           "--sites-sheet", "sites", "--fixed-sheet", "old",
                           "--max-distance", 3, "--min-load", 2)
        self.write("plan.toml", """points = "book.xlsx"\nsheet = "shops"\nweights = "sales"\nload = "pallets"
            sites_sheet = "sites"\nmax_distance = 3\nmin_load = 2
            [[center]]\nfixed = [1, 0]\nname = "Home"\ncapacity = 4""")
        self.assertEqual(self.solve("plan.toml")["clusters"], flags["clusters"])
        self.assertEqual([flags["clusters"][0][key] for key in ("name", "load", "fixed")], ["Home", 4, True])
        self.assertEqual(flags["fixed_only_cost"], 1 + 1 + 9 + 30)

    def test_opening_costs_choose_within_a_range(self):
        solutions = self.solve("customers.csv", "-k", "1..8")["solutions"]
        costs = [one["cost"] + 2000 * one["k"] for one in solutions]
        self.assertAlmostEqual(self.solve("customers.csv", "--opening-cost", 2000)["cost"], min(costs), 4)
        within = self.solve("customers.csv", "--opening-cost", 2000, "-k", "1..2", "--out", "plan.geojson")
        self.assertAlmostEqual(within["cost"], costs[1], 4)
        self.assertEqual(within["opening_cost"], 4000)

    def test_a_maximum_distance_alone_takes_the_fewest_centers(self):
        answer = self.solve(*self.shops, "--max-distance", 1)
        self.assertEqual((answer["k"], answer["least_k"]), (2, 2))
        self.assertAlmostEqual(answer["cost"], 3)
        self.assertIn("proven to be the fewest", self.weber("solve", *self.shops, "--max-distance", 1).stdout)

    def test_a_certificate_of_the_fewest_sites_keeps_its_dominated_ones(self):
        self.solve("customers.csv", "--sites", "points", "--max-distance", 15, "--certificate", "proof.json")
        self.weber("verify", "proof.json")
        proof = json.loads(self.read("proof.json"))
        step = proof["count"]["dominated"][0]
        step["by"] = step["facility"]
        self.write("proof.json", json.dumps(proof))
        self.assertIn("cannot be dominated", self.weber("verify", "proof.json", code=1).stdout)

    def test_a_range_leaves_out_the_numbers_that_cannot_work_and_says_so(self):
        result = self.weber("solve", *self.shops, "-k", "1..4", "--capacity", 3, "--json")
        self.assertEqual([one["k"] for one in json.loads(result.stdout)["solutions"]], [3, 4])
        self.assertIn("with k = 2, the problem is proven infeasible", result.stderr)

    def test_miles_and_roads_scale_every_distance(self):
        cities = ["cities.csv", "--geo", "--sites", "points"]
        factor = 1.25 / 1.609344
        km = self.solve(*cities, "--max-distance", 800, "--share-within", 300)
        miles = self.solve(*cities, "--max-distance", 800 * factor, "--share-within", 300 * factor, "--miles",
                           "--road-factor", 1.25, "--certificate", "proof.json")
        self.assertAlmostEqual(miles["cost"] / km["cost"], factor)
        self.assertEqual((miles["unit"], miles["share_within"][0]["share"]),
                         ("miles", km["share_within"][0]["share"]))
        self.assertIn("No solution has fewer than", self.weber("verify", "proof.json").stdout)

    def test_the_summary_speaks_a_planners_language(self):
        text = self.weber("solve", "cities.csv", "--geo", "--weights", "population", "-k", 6,
                          "--capacity", 2e7, "--fixed", "41.85,-87.65", "--share-within", "100,500").stdout
        self.assertRegex(text, r"Cost +\d\d,\d{3},\d{3},\d{3}\n")
        self.assertRegex(text, r"Served +[\d.]+% of the weight within 100 km, [\d.]+% within 500 km")
        self.assertRegex(text, r"20,000,000 +[\d.]+% .* fixed, near Chicago")
        self.assertIn("against the fixed centers alone", text)
        self.assertNotIn("e+", text)

    def test_a_certificate_fails_once_its_plan_or_its_terms_are_changed(self):
        for sites in ([], ["--sites", "points"]):
            self.solve(*self.shops, "-k", 2, "--load", "pallets", "--capacity", 8, *sites,
                       "--certificate", "proof.json")
            self.weber("verify", "proof.json")
            for change in (lambda proof: proof["problem"]["terms"].update(capacity=12),
                           lambda proof: proof.update(labels=[0] * 5),
                           lambda proof: proof.update(lower_bound=1.01 * proof["cost"])):
                proof = json.loads(self.read("proof.json"))
                change(proof)
                forged = self.write("bad.json", json.dumps(proof))
                self.assertIn("FAILED", self.weber("verify", forged, code=1).stdout)

    def test_no_answer_comes_with_its_reason_and_writes_nothing(self):
        self.refused([*self.shops, "-k", 4, "--capacity", 2.5, "--out", "plan.csv"], "proven infeasible",
                     "largest load is 3", 'line 6 ("E")')
        self.refused([*self.shops, "--sites", "sites.csv", "--max-distance", 1],
                     "no site is within 1 of 2 points", 'line 3 ("B"), line 5 ("D")')
        self.write("odd.csv", "x,y,weight\n0,0,4\n1,0,4\n2,0,2\n3,0,2\n4,0,2\n")
        self.refused(["odd.csv", "-k", 2, "--capacity", 7], "proven infeasible", "no assignment")
        self.write("wide.csv", "x,y\n0,0\n1.9,0\n0.95,1.65\n")
        failed = self.weber("solve", "wide.csv", "-k", 1, "--max-distance", 1, code=1)
        self.assertIn("not proven infeasible", failed.stderr)
        self.assertFalse((self.folder / "plan.csv").exists())

    def test_more_centers_than_points_or_sites(self):
        self.write("two.csv", "x,y\n0,0\n10,0\n")
        answer = self.solve("two.csv", "--fixed", "100,0", "--opening-cost", 1, "--certificate", "proof.json")
        self.assertEqual((answer["k"], answer["cost"]), (3, 2))
        self.assertIn("k from 1 to 3", self.weber("verify", "proof.json").stdout)
        done = self.weber("solve", *self.shops, "-k", "2..3", "--sites", "two.csv")
        self.assertIn("with k = 3, the problem is proven infeasible", done.stderr)

    def test_the_papers_methods_say_that_they_use_no_capacities(self):
        self.write("old.csv", "x,y,capacity\n0,0,1\n")
        done = self.weber("solve", *self.shops, "-k", 2, "--fixed", "old.csv", "--method", "dca")
        self.assertIn("capacities and opening costs are not used", done.stderr)

    def test_bad_requests_are_refused(self):
        shops = [*self.shops, "-k", 2]
        self.write("bad.csv", "x,y,capacity\n0,0,5\n1,1,lots\n")
        self.write("bad.toml", 'points = "shops.csv"\nk = 2\ncapacity = -1')
        for words, cause in [([*shops, "--capacity", 9, "--method", "dca"], "use search"),
                             ([*shops, "--sites", "bad.csv"], 'bad.csv: line 3, column "capacity": "lots"'),
                             ([*shops, "--load", "palets"], 'did you mean "pallets"'),
                             ([*shops, "--min-load=-1"], "--min-load must be from 0"),
                             ([*shops, "--miles"], "--miles needs --geo"),
                             ([*shops, "--sites", "sites.csv", "--out", "sites.csv"], "would overwrite"),
                             ([*self.shops, "--capacity", 9], "how many centers?"),
                             ([*self.shops, "--sites", "points"], "how many centers?"),
                             ([*self.shops, "-k", 5, "--sites", "sites.csv"], "4 sites for 5 centers"),
                             (["bad.toml"], "bad.toml:3: capacity")]:
            self.refused(words, cause)


if __name__ == "__main__":
    unittest.main()
