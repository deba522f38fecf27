"""Every column of every table has its role in the summary, or is said to be not used."""
import json
import random
import unittest

from user import SANITIZED, User

SHOPS = "name,x,y,demand\nAsh,0,0,60\nBirch,1,0,60\nCedar,10,0,10\nDale,11,1,10\n"
SITES = {"name": ["Mill", "Port", "Yard"], "x": [0, 10, 5], "y": [1, 1, 5]}
CAPACITIES = [70, 95, 83]
ROLES = ("weight", "capacity", "min_load", "opening_cost", "handling_cost", "must_open", "name")
# By brute force, for two centers.
UNLIMITED, LIMITED, WITH_YARD = 164.8528, 587.0092, 287.6745


def as_csv(columns):
    return "".join(",".join(map(str, row)) + "\n" for row in [columns, *zip(*columns.values())])


class Tables(User):
    def setUp(self):
        super().setUp()
        self.write("shops.csv", SHOPS)

    def with_sites(self, columns):
        return ["shops.csv", "--sites", self.write("sites.csv", as_csv(SITES | columns))]

    def answer(self, *words, cost=None):
        done = self.weber("solve", *words, "--json")
        answer = json.loads(done.stdout)
        if cost is not None:
            self.assertAlmostEqual(answer["cost"], cost, 4)
        return answer, done.stderr

    def test_units_and_periods_around_a_header_do_not_matter(self):
        answer, notes = self.answer(*self.with_sites({"capacity_units": CAPACITIES}), "-k", 2, cost=LIMITED)
        self.assertEqual((answer["tables"][1]["capacity"], notes), ("capacity_units", ""))
        self.refused([*self.with_sites({"capacity_units": CAPACITIES}), "-k", 1], "proven infeasible")
        for k in (["-k", 2], []):
            self.answer(*self.with_sites({"Annual_Fixed_Cost": [9000, 100, 100]}), *k, cost=1028.4515)

    def test_a_minimum_is_no_capacity(self):
        words = self.with_sites({"min_capacity": [70, 20, 70]})
        _, notes = self.answer(*words, "-k", 2, cost=UNLIMITED)
        self.assertIn('"min_capacity" is taken as the minimum load', notes)
        self.answer(*words, "-k", 1, cost=355.3516)
        self.answer(*self.with_sites({"min_capacity": [0] * 3, "max_capacity": CAPACITIES}), "-k", 2,
                    cost=LIMITED)

    def test_a_cost_for_each_unit_is_not_paid_once(self):
        words = self.with_sites({"fixed_cost": [50] * 3, "Cost ($/unit)": [2, 1, 1]})
        answer, _ = self.answer(*words, cost=UNLIMITED + 100 + 2 * 120 + 20)
        self.assertEqual(answer["tables"][1]["handling_cost"], "Cost ($/unit)")
        answer, _ = self.answer(*words, "--handling-cost", "none", cost=UNLIMITED + 100)
        self.assertEqual(answer["tables"][1]["not_used"], ["Cost ($/unit)"])

    def test_any_column_can_be_named(self):
        words = self.with_sites({"room": [70, 95, ""], "rent": [1, 2, 3], "capacity": [1, 1, 1]})
        self.answer(*words, "-k", 2, "--capacity", "room", "--capacity", 83, "--opening-cost", "RENT",
                    cost=LIMITED + 4)
        notes = self.answer(*words, "-k", 2, "--capacity", "none", cost=UNLIMITED)[1]
        self.assertIn("give --opening-cost 'rent'", notes)
        self.refused([*words, "-k", 2, "--capacity", "rooms"], 'did you mean "room"')
        self.refused(["shops.csv", "-k", 2, "--capacity", "room"], "column of the sites")
        self.write("p.toml", "points = 'shops.csv'\nsites = 'sites.csv'\nk = 2\ncapacity = ['room', 83]")
        self.answer("p.toml", cost=LIMITED)
        self.write("bare.csv", "0,1,70\n10,1,95\n5,5,83\n")
        self.answer("shops.csv", "-k", 2, "--sites", "bare.csv", "--capacity", "column 3", cost=LIMITED)

    def test_two_clear_headers_are_a_question_that_a_flag_answers(self):
        words = [*self.with_sites({"capacity_kg": CAPACITIES, "capacity_m3": [9, 9, 9]}), "-k", 2]
        self.refused(words, "capacity_m3", "--capacity 'capacity_kg'")
        self.answer(*words, "--capacity", "capacity_kg", cost=LIMITED)

    def test_sites_that_must_open(self):
        for columns, flag in [({"fixed": [0, 0, 1]}, []),
                              ({"ours": ["", "no", "Yes"]}, ["--must-open", "ours"])]:
            answer, _ = self.answer(*self.with_sites(columns), "-k", 2, *flag, cost=WITH_YARD)
            self.assertEqual({(one["name"], one["site"]) for one in answer["clusters"]},
                             {("Mill", 1), ("Yard", 3)})
        answer, _ = self.answer(*self.with_sites({"fixed": [1, 0, 0]}), "--opening-cost", 7, "--certificate",
                                "proof.json", "--plot", "plan.html", cost=UNLIMITED + 14)
        self.assertEqual([one["site"] for one in answer["clusters"]], [1, 2])
        self.weber("verify", "proof.json")
        self.refused([*self.with_sites({"a": [0, 2, 1]}), "-k", 2, "--must-open", "a"], "line 3",
                     "neither yes")
        self.refused(["shops.csv", "-k", 2, "--must-open", "a"], "needs --sites")
        _, notes = self.answer(*self.with_sites({"fixed": [9, 8, 7]}), "-k", 2)
        self.assertIn("--opening-cost 'fixed'", notes)

    def test_a_plan_with_a_site_that_must_open_serves_as_a_start(self):
        words = self.with_sites({"fixed": [0, 0, 1]})
        self.answer(*words, "-k", 2, "--out", "plan.csv")
        self.answer(*words, "--start", "plan.centers.csv", cost=WITH_YARD)

    def test_a_feature_is_no_term(self):
        self.write("p.csv", "age,monthly_cost,fixed\n0.5,10.5,0\n1.5,2.5,1\n9.5,5.5,0\n")
        answer, notes = self.answer("p.csv", "--sites", "points", "-k", 2)
        self.assertEqual(answer["columns"], ["age", "monthly_cost", "fixed"])
        self.assertIn("--opening-cost 'monthly_cost'", notes)

    def test_no_center_is_free_once_all_sites_are_open(self):
        words = self.with_sites({"must open": [1, 1, 1]})
        self.answer(*words, "-k", 3, cost=UNLIMITED)
        self.answer(*words, "--opening-cost", 1, cost=UNLIMITED + 3)
        self.refused([*words, "-k", 4], "proven infeasible")
        self.refused([*words, "-k", 2], "at least 3")

    def test_a_fixed_center_that_is_also_a_site_is_one_place(self):
        words = self.with_sites({"capacity": CAPACITIES, "fixed cost": [50] * 3})
        self.write("mill.csv", "name,x,y,capacity\nMill,0,1,70\n")
        self.write("p.toml", "points = 'shops.csv'\nsites = 'sites.csv'\n[[center]]\nfixed = [0, 1]")
        for given in ([*words, "--fixed", "mill.csv"], [*words, "--fixed", "0,1"], ["p.toml"]):
            answer, notes = self.answer(*given, cost=564.1875)
            self.assertIn("one place", notes)
            self.assertEqual({one["name"]: one.get("site") for one in answer["clusters"]},
                             {"Mill": None, "Port": 2, "Yard": 3})

    def test_a_name_at_two_places_gets_a_note(self):
        self.write("mill.csv", "name,x,y\nMill,0.5,1\n")
        self.assertIn("two places", self.answer(*self.with_sites({}), "-k", 2, "--fixed", "mill.csv")[1])

    def test_a_blank_term_gets_a_note(self):
        notes = self.answer(*self.with_sites({"opening cost": ["", 300, 200], "capacity": [999, "", 999]}))[1]
        self.assertRegex(notes, 'blank for "Mill".*counts as 0')
        self.assertRegex(notes, 'blank for "Port".*no limit')

    def test_columns_that_are_paired_by_their_order_get_a_note(self):
        self.write("pupils.csv", "name,rank,minutes\nAsh,3,84\nBirch,1,18\n")
        self.write("schools.csv", "name,places,priority\nMill,1,2\nPort,4,3\n")
        words = ["pupils.csv", "--sites", "schools.csv", "-k", 1]
        self.assertRegex(self.answer(*words)[1], '"places", "priority".*"rank", "minutes".*--sites-columns')
        answer, notes = self.answer(*words, "--sites-columns", "priority,places")
        self.assertEqual(answer["tables"][1]["coordinates"], ["priority", "places"])
        self.assertNotIn("paired", notes)
        for header, is_noted in [("easting,northing", False), ("V1,V2", False), ("lon,lat", True),
                                 ("y1,x1", True)]:
            notes = self.answer("shops.csv", "-k", 1, "--sites", self.write("s.csv", f"{header}\n1,2\n"))[1]
            self.assertEqual("paired" in notes, is_noted, header)

    def geojson(self, name, code, position):
        crs = {"crs": {"properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}} if code else {}
        return self.write(name, json.dumps({"type": "Point", "coordinates": position, **crs}))

    def test_coordinate_systems_must_agree(self):
        points = [self.geojson("p.geojson", 25832, [393600, 5708000]), "-k", 1, "--sites"]
        self.refused([*points, self.geojson("s.geojson", 25833, [391800, 5820000])], "25832", "25833")
        self.refused([*points, self.geojson("s.geojson", None, [7, 51])], "25832", "longitude")
        self.refused([*points, self.write("s.csv", "geom\nSRID=3857;POINT (1 2)\n")], "25832", "3857")
        self.refused([self.write("p.csv", "x,y\n393600,5708000\n"), "-k", 1, "--sites", "s.geojson"],
                     "degrees")
        self.answer(*points, self.write("s.csv", "geom\nSRID=25832;POINT (393600 5708001)\n"), cost=1)
        self.assertIn("add --geo", self.answer(self.geojson("p.geojson", 4283, [151, -34]), "-k", 1)[1])

    def test_the_points_decimal_mark_settles_a_doubt_among_the_sites(self):
        words = [*self.with_sites({"capacity": ['"1,200"'] * 3}), "-k", 1]
        self.refused(words, "--decimal point")
        self.assertEqual(self.answer(*words, "--decimal", "point")[0]["clusters"][0]["capacity"], 1200)

    def test_the_summary_names_each_role_in_each_table(self):
        self.write("old.csv", "x,y,staff\n20,20,4\n")
        self.write("start.csv", "x,y,open\n0,1,true\n")
        words = self.with_sites({"Max Throughput": CAPACITIES, "area": [1, 2, 3]})
        text = self.weber("solve", *words, "-k", 2, "--weights", "none", "--fixed", "old.csv",
                          "--start", "start.csv").stdout
        for line in ["Names        name", "Not used     demand",
                     "Sites        3 from sites.csv; coordinates: x, y; capacity: Max Throughput; "
                     "name: name; not used: area",
                     "Fixed        1 from old.csv; coordinates: x, y; not used: staff",
                     "Start        1 from start.csv; coordinates: x, y; not used: open"]:
            self.assertIn(line + "\n", text)

    def test_renamed_and_shuffled_columns_are_used_as_stated_or_said_to_be_unused(self):
        words = ["capacity", "cap", "cost", "fixed", "opening", "max", "min", "used", "annual", "tons", "usd",
                 "per unit", "demand", "weight", "load", "rent", "id", "(%)", "truck", "open", "Throughput"]
        solved, seeds = 0, 15 if SANITIZED else 60
        for seed in range(seeds):
            draw = random.Random(seed)

            def table(name, rows, low, high):
                columns = {"x": draw.sample(range(50), rows), "y": draw.sample(range(50), rows)}
                while len(columns) < 6:
                    header = draw.choice(" _").join(draw.sample(words, draw.choice([1, 1, 2, 3])))
                    is_flag = draw.random() < 0.2 and low > 1
                    amounts = draw.sample(range(low, high), rows)
                    columns[header] = [1] + [0] * (rows - 1) if is_flag else amounts
                self.write(name, as_csv(dict(draw.sample(list(columns.items()), len(columns)))))
                return columns

            points, sites = table("p.csv", 5, 1, 9), table("s.csv", 3, 100, 999)
            done = self.weber("solve", "p.csv", "--sites", "s.csv", "-k", 2, "--json", code=None)
            with self.subTest(seed=seed, points=list(points), sites=list(sites)):
                if done.returncode != 0:
                    self.assertRegex(done.stderr, "could be the .* choose with --|proven infeasible")
                    continue
                solved += 1
                answer = json.loads(done.stdout)
                for report, columns in zip(answer["tables"], (points, sites), strict=True):
                    roles = [report[role] for role in ROLES if role in report]
                    self.assertCountEqual(report["coordinates"] + roles + report["not_used"], columns)
                self.assert_roles_took_effect(answer, points, sites)
        self.assertGreater(solved, seeds / 2)

    def assert_roles_took_effect(self, answer, points, sites):
        of_points, of_sites = answer["tables"]
        self.assertEqual(sum(one["weight"] for one in answer["clusters"]),
                         sum(points.get(of_points.get("weight"), [1] * 5)))
        rows = [one["site"] - 1 for one in answer["clusters"]]
        self.assertEqual(answer["centers"], [[sites["x"][row], sites["y"][row]] for row in rows])
        for role in ("capacity", "min_load", "opening_cost", "handling_cost"):
            values = sites.get(of_sites.get(role), [None] * 3)
            self.assertEqual([one.get(role) for one in answer["clusters"]], [values[row] for row in rows])
        self.assertEqual([row for row, one in zip(rows, answer["clusters"]) if one["fixed"]],
                         [0] if "must_open" in of_sites else [])


if __name__ == "__main__":
    unittest.main()
