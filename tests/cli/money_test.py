"""Prices, service and today's network. All places lie on a line, so the answers can be worked out by hand."""
import csv
import json
import unittest

import openpyxl

from user import User

SHOPS = "id,name,x,y,demand,tariff,depot\n7,A,0,0,1,1,East\n8,B,10,0,2,5,East\n9,C,100,0,3,1,East\n"
SITES = "code,name,x,y,capacity,fixed cost,handling cost\nw,West,0,0,9,3,1\ne,East,10,0,5,4,2\n"
PLAN = ["shops.csv", "--sites", "sites.csv", "--effort", 0.1]


class Line(User):
    def setUp(self):
        super().setUp()
        self.write("shops.csv", SHOPS)
        self.write("sites.csv", SITES)

    def rows(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def proven(self, *words):
        """The answer, whose certificate holds, but not with a higher bound."""
        answer = self.solve(*words, "--prove", "--certificate", "proof.json")
        self.assertLess(answer["gap"], 1e-6)
        self.weber("verify", "proof.json")
        raised = json.loads(self.read("proof.json")) | {"lower_bound": answer["cost"] * 1.001 + 0.001}
        self.weber("verify", self.write("raised.json", json.dumps(raised)), code=1)
        return answer


class Money(Line):
    def test_the_parts_of_the_cost_in_each_output(self):
        words = [*PLAN, "--rate", "tariff", "--suppliers", "-10,0", "--inbound-rate", 0.1,
                 "--unserved-cost", 20]
        answer = self.proven(*words, "--out", "o.csv", "--out", "o.xlsx", "--out", "o.geojson")
        parts = dict(opening=7, transport=0, handling=5, inbound=5, unserved=60)
        self.assertEqual((answer["cost"], answer["cost_parts"]), (77, parts))
        self.assertEqual(answer["unserved"], dict(count=1, weight=3))
        self.assertEqual({one["name"]: sum(one["cost_parts"].values()) for one in answer["clusters"]},
                         dict(West=5, East=12))
        self.assertEqual([(row["center_name"], row["served"]) for row in self.rows("o.csv")],
                         [("West", "yes"), ("East", "yes"), ("", "no")])
        self.assertEqual(sorted(row["total"] for row in self.rows("o.centers.csv")), ["12", "5"])
        book = openpyxl.load_workbook(self.folder / "o.xlsx")
        self.assertEqual(dict(list(book["costs"].values)[1:]), parts | dict(total=77))
        unserved = json.loads(self.read("o.geojson"))["features"][2]["properties"]
        self.assertEqual((unserved["center"], unserved["distance"], unserved["served"]), (None, None, "no"))
        summary = self.weber("solve", *words, "--currency", "EUR", "--plot", "o.svg").stdout
        self.assertIn("5.00 EUR for inbound, and 60.00 EUR for unserved", summary)
        self.assertIn("unserved points", self.read("o.svg"))

    def test_a_simple_problem_shows_none_of_it(self):
        summary = self.weber("solve", "shops.csv", "-k", 2).stdout
        for word in ("Prices", "parts", "Unserved", "Covered", "Today", "Transport"):
            self.assertNotIn(word, summary)

    def test_suppliers_pull_a_free_center(self):
        self.write("plants.csv", "name,x,y,Supply share\nNear,-10,0,25%\nFar,200,0,75%\n")
        words = ["shops.csv", "-k", 1, "--suppliers", "plants.csv", "--inbound-rate", 4, "--effort", 0.1]
        by_shares, nearest = self.solve(*words), self.solve(*words, "--supplier-shares", "none")
        self.assertAlmostEqual(by_shares["centers"][0][0], 200, 4)
        self.assertAlmostEqual(by_shares["cost"], 200 + 380 + 300 + 6 * 210, 3)
        self.assertAlmostEqual(nearest["cost"], 10 + 40 + 330, 3)
        self.assertLessEqual(nearest["lower_bound"], nearest["cost"])

    def test_suppliers_join_tables_and_networks(self):
        self.write("km.csv", "from,to,km\nA,W,1\nA,E,6\nB,W,7\nB,E,2\nPlant,W,10\nPlant,E,1\n")
        answer = self.proven("--distances", "km.csv", "-k", 1, "--suppliers", "Plant", "--rate", 2)
        self.assertEqual((answer["points"], answer["cost"]), (2, 2 * 8 + 2 * 2 * 1))
        self.refused(["--distances", "km.csv", "-k", 1, "--suppliers", "Mine"], "Mine")
        self.write("edges.csv", "from,to,km\nP,A,1\nA,B,2\nB,A,5\nX,A,1\n")
        self.write("two.csv", "id,demand\nA,1\nB,1\n")
        for direction, cost in [("to-center", 5 + 2 * 1), ("from-center", 2 + 2 * 1)]:
            words = ["two.csv", "--network", "edges.csv", "--directed", "--direction", direction, "-k", 1,
                     "--suppliers", "P", "--sites", "points"]
            self.assertEqual(self.proven(*words)["cost"], cost)

    def test_each_site_has_its_own_minimum_load(self):
        self.write("sites.csv", "name,x,y,least\nWest,0,0,3\nEast,10,0,\n")
        self.assertEqual(self.proven(*PLAN, "-k", 2, "--min-load", "least")["cost"], 20 + 270)

    def test_handling_costs_alone_are_proven_too(self):
        self.write("sites.csv", "x,y,capacity,handling cost\n0,0,3,0\n10,0,2,5\n20,0,9,7\n")
        self.assertEqual(self.proven(*PLAN, "-k", 3, "--rate", 0)["cost"], 2 * 5 + 1 * 7)

    def test_a_problem_file_has_the_same_keys(self):
        self.write("plants.csv", "x,y\n-10,0\n")
        self.write("p.toml", """points = "shops.csv"\nsites = "sites.csv"\nrate = "tariff"\ncurrent = "depot"
            suppliers = "plants.csv"\ninbound_rate = 0.1\nunserved_cost = 20\ncurrency = "$"\n""")
        self.assertIn("Cost         $77.00", self.weber("solve", "p.toml").stdout)


class Service(Line):
    def test_coverage_prefers_the_shorter_distances(self):
        self.write("sites.csv", "x,y\n2,0\n8,0\n100,0\n")
        answer = self.proven(*PLAN, "-k", 2, "--objective", "coverage", "--max-distance", 8)
        self.assertEqual((answer["cost"], sorted(answer["centers"])), (0, [[8, 0], [100, 0]]))
        answer = self.proven(*PLAN, "-k", 1, "--objective", "coverage", "--max-distance", 3)
        self.assertEqual((answer["cost"], answer["covered"]), (3, dict(weight=3, share=0.5)))

    def test_a_minimum_coverage_still_serves_the_rest(self):
        words = ["shops.csv", "--sites", "points", "--max-distance", 5, "--min-coverage"]
        answer = self.proven(*words, "80%", "--out", "o.csv")
        self.assertEqual((answer["k"], answer["least_k"], answer["cost"]), (2, 2, 10))
        self.assertEqual([(row["distance"], row["covered"]) for row in self.rows("o.csv")][0], ("10", "no"))
        self.refused([*words, 0.9, "-k", 2], "proven infeasible", "at most 83.3333%")

    def test_minimax_among_sites_and_anywhere(self):
        words = ["shops.csv", "-k", 1, "--objective", "minimax", "--effort", 0.1]
        self.assertEqual(self.proven(*words, "--sites", "points")["cost"], 90)
        self.assertAlmostEqual(self.proven(*words)["cost"], 50, 6)

    def test_mixes_without_a_meaning(self):
        for words, cause in [("--objective coverage", "needs --max-distance"),
                             ("--min-coverage 0.5", "needs --max-distance"),
                             ("--min-coverage 95 --max-distance 1", "such as 0.95"),
                             ("--objective coverage --max-distance 1 --min-coverage 0.5", "does not combine"),
                             ("--objective minimax --unserved-cost 1", "does not combine"),
                             ("--objective median", "cost, coverage or minimax"),
                             ("--inbound-rate 1", "needs --suppliers"),
                             ("--rate tariff --suppliers 0,0", "needs --inbound-rate"),
                             ("--rate 2 --method dca", "use search"),
                             ("--rate tarif", "tariff"),
                             ("--handling-cost tariff", "column of the sites")]:
            self.refused(["shops.csv", "-k", 1, *words.split()], cause)
        self.refused(["shops.csv", "--objective", "minimax"], "needs -k")


class Today(Line):
    def test_its_cost_its_breaches_and_the_points_that_move(self):
        answer = self.solve(*PLAN, "--current", "depot", "--out", "o.csv", "--out", "o.xlsx")
        today = answer["current"]
        self.assertEqual((today["cost"], answer["cost"]), (4 + 10 + 270 + 12, 7 + 270 + 11))
        self.assertEqual(today["breaches"], ['"East" has a load of 6, above its capacity of 5'])
        self.assertEqual((answer["saving"], answer["moved"]), (8, 1))
        self.assertEqual([row["moved"] for row in self.rows("o.csv")], ["yes", "no", "no"])
        book = openpyxl.load_workbook(self.folder / "o.xlsx")
        self.assertEqual(list(book["costs"].values)[-1], ("total", 288, 296, 8))
        self.assertEqual(book["today"].max_row, 2)

    def test_a_cell_may_be_a_name_an_id_or_a_number(self):
        for cell in ("e", "2"):
            self.write("shops.csv", SHOPS.replace("East", cell))
            self.assertEqual(self.solve(*PLAN, "--current", "depot")["current"]["cost"], 296)
        self.write("shops.csv", SHOPS.replace("1,East\n8", "1,Eastt\n8"))
        self.refused([*PLAN, "--current", "depot"], 'shops.csv: line 2 ("A")', '"Eastt"', "East")
        self.write("shops.csv", SHOPS.replace("East", "B"))
        self.assertEqual(self.solve("shops.csv", "-k", 3, "--current", "depot")["saving"], 280)
        self.assertEqual(self.solve("shops.csv", "--fixed", "10,0", "--current", "depot")["moved"], 0)
        self.write("shops.csv", SHOPS.replace("East", "2"))
        self.write("sites.csv", "x,y,docks\n0,0,2\n10,0,1\n")
        self.assertEqual(self.solve(*PLAN, "-k", 1, "--current", "depot")["current"]["cost"], 280)

    def test_a_network_keeps_the_pairs_that_today_needs(self):
        self.write("edges.csv", "from,to,km\nA,B,4\nB,C,4\n")
        self.write("three.csv", "id,depot\nA,A\nB,A\nC,A\n")
        today = self.solve("three.csv", "--network", "edges.csv", "--max-distance", 5, "--current",
                           "depot")["current"]
        self.assertEqual((today["cost"], len(today["breaches"])), (12, 1))

    def test_an_assigned_point_opens_its_site(self):
        self.write("shops.csv", "name,x,y,tie\nA,0,0,East\nB,1,0,\n")
        answer = self.proven(*PLAN, "--assigned", "tie")
        self.assertEqual(answer["cost"], 4 + 12 + 3 + 2)
        self.refused([*PLAN, "--assigned", "tie", "--max-distance", 5], "proven infeasible", 'line 2 ("A")')

    def test_only_fixed_centers_need_no_k(self):
        answer = self.proven("shops.csv", "--fixed", "sites.csv")
        self.assertEqual((answer["k"], answer["cost"]), (2, 288))
        # More could open here, but these are the fewest.
        self.assertEqual(self.proven("shops.csv", "--fixed", "sites.csv", "--max-distance", 95)["cost"], 288)

    def test_orders_are_summed_for_each_point(self):
        self.write("shops.csv", "id,name,x,y\n7,A,0,0\n8,B,10,0\n9,C,100,0\n")
        orders = "order,shop,tons,pallets\n1,9,1,2\n2,7,1,2\n3,9,4,2\n"
        words = ["shops.csv", "-k", 1, "--demand", self.write("orders.csv", orders), "--weights", "tons"]
        answer = self.solve(*words, "--load", "pallets", "--out", "o.csv")
        self.assertEqual((answer["cost"], answer["clusters"][0]["load"]), (100, 6))
        self.assertEqual([row["tons"] for row in self.rows("o.csv")], ["1", "0", "5"])
        self.assertIn("no row for 1 point", self.weber("solve", *words).stderr)
        self.write("orders.csv", orders + "4,6,1,1\n")
        self.refused(words, "orders.csv: line 5", 'no point has "6"')
        self.write("orders.csv", "order,shop,tons\n7,9,1\n8,99,1\n")
        self.refused(words, "could join", "--demand-id")
        self.assertEqual(self.solve(*words, "--demand-id", "order")["cost"], 10)


if __name__ == "__main__":
    unittest.main(verbosity=2)
