"""--distances and --network, on tables as routers and people write them."""
import csv
import itertools
import json
import math
import os
import random
import unittest
from pathlib import Path

from user import User

SHOPS, DEPOTS = ["007", "Old Mill", "3.10", "D", "E"], ["North", "Depot", "East"]
TIMES = [[1, 9, 7], [2, None, 6], [8, 1.5, 7], [None, 2, 3], [9, 8, 1]]
PAIRS = [(shop, depot, time) for shop, row in zip(SHOPS, TIMES) for depot, time in zip(DEPOTS, row)]
QUICK = ("--effort", 0.02)


def best(table, k, weights=None, fixed=()):
    def cost(sites):
        return sum(weight * min(math.inf if row[j] is None else row[j] for j in (*sites, *fixed))
                   for row, weight in zip(table, weights or itertools.repeat(1)))
    return min(map(cost, itertools.combinations(range(len(table[0])), k - len(fixed))))


def lines(header, rows, blank="", delimiter=","):
    return header + "\n" + "".join(
        delimiter.join(blank if cell is None else str(cell) for cell in row) + "\n" for row in rows)


class Tables(User):
    def setUp(self):
        super().setUp()
        self.write("pairs.csv", lines("from_id,to_id,travel_time", PAIRS, "NaN"))
        self.write("shops.csv", lines("row,code,demand", [(n, SHOPS[n], n + 1) for n in (3, 0, 4, 2, 1)]))

    def cost(self, *words):
        return self.solve(*words, *QUICK)["cost"]

    def test_each_layout_gives_the_same_problem(self):
        listed = [pair for pair in PAIRS if pair[2] is not None]
        across = [(depot, *column) for depot, column in zip(DEPOTS, zip(*TIMES))]
        layouts = {
            "r5py": self.read("pairs.csv"),
            "qneat": lines("origin_id;destination_id;entry_cost;network_cost;exit_cost;total_cost", [
                (a, b, 1, 2, 3, t and str(t).replace(".", ",")) for a, b, t in PAIRS], "NULL", ";"),
            "arcgis": lines("OriginOID,DestinationOID,DestinationRank,Total_Time", [
                (a, b, 1, t) for a, b, t in listed]), "reversed": lines("minutes,plant,code", [
                    (t, b, a) for a, b, t in listed]), "pandas": lines(",origin,destination,km", [
                        (n, *pair) for n, pair in enumerate(listed)]),
            "grid": lines("shop," + ",".join(DEPOTS), [(shop, *row) for shop, row in zip(SHOPS, TIMES)],
                          "-"), "across": lines("," + ",".join(SHOPS), across)}
        for name, text in layouts.items():
            with self.subTest(name):
                answer = self.solve("shops.csv", "--distances", self.write("t.csv", text), "-k", 2, *QUICK)
                self.assertEqual(answer["cost"], best(TIMES, 2, range(1, 6)))
                self.assertEqual(answer["tables"][-1]["points"], {"rows": 5, "matched": 5, "by": "id"})
                self.assertLessEqual({cluster["id"] for cluster in answer["clusters"]}, set(DEPOTS))

    def test_the_replies_of_routers(self):
        cells = [[{"time": time, "distance": 1} for time in row] for row in TIMES]
        self.write("osrm.json", json.dumps({"code": "Ok", "durations": TIMES}))
        self.write("valhalla.json", json.dumps({"sources_to_targets": cells}))
        self.assertEqual(self.cost("--distances", "osrm.json", "-k", 2), best(TIMES, 2))
        self.assertEqual(self.cost("--distances", "valhalla.json", "-k", 2, "--distance-column", "time"),
                         best(TIMES, 2))
        self.refused(["--distances", "valhalla.json", "-k", 2], "--distance-column")
        self.refused(
            ["--distances",
             self.write("no.json", '{"code": "TooBig", "message": "Too many"}'), "-k", 1], "Too many")
        self.refused(["customers.csv", "--distances", "osrm.json", "-k", 2], "has no ids",
                     "5 rows and 3 columns")

    def test_one_triangle_counts_both_ways(self):
        whole = [[0, 4, 9, 7], [4, 0, 3, 8], [9, 3, 0, 2], [7, 8, 2, 0]]
        ids = [101, 102, 103, 104]
        grid = lines(",101,102,103,104", [(ids[i], *whole[i][:i], *[None] * (4 - i)) for i in range(4)])
        listed = lines("from,to,km", [(ids[i], ids[j], whole[i][j]) for i in range(4) for j in range(i)])
        shifted = ",101,102,103\n102,4,,\n103,9,3,\n104,7,8,2\n"
        padded = ",A,B,C,D\nA,0,4,9,7\nB,0,0,3,8\nC,0,0,0,2\nD,0,0,0,0\n"
        for text in (grid, listed, shifted, padded):
            result = self.weber("solve", "--distances", self.write("t.csv", text), "-k", 1, "--json", *QUICK)
            self.assertEqual(json.loads(result.stdout)["cost"], best(whole, 1))
            self.assertIn("counts for both", result.stderr)

    def test_a_direction_in_doubt(self):
        uphill = [[0, 1, 1], [9, 0, 5], [9, 6, 0]]
        self.write("t.csv", lines(",A,B,C", [(name, *row) for name, row in zip("ABC", uphill)]))
        self.assertIn("--direction from-center",
                      self.weber("solve", "--distances", "t.csv", "-k", 1, *QUICK).stderr)
        self.assertEqual(self.cost("--distances", "t.csv", "-k", 1), 6)
        self.assertEqual(self.cost("--distances", "t.csv", "-k", 1, "--direction", "from-center"), 2)
        self.write("numbered.csv", "id,1,2\n1,5,1\n2,7,9\n")
        words = [self.write("p.csv", "id,demand\n1,1\n2,1\n"), "--distances", "numbered.csv", "-k", 1]
        self.refused(words, "could be the points, or the sites")
        self.assertEqual(self.cost(*words, "--direction", "from-center"), 6)

    def test_ids_that_do_not_match_are_named(self):
        self.write("lost.csv", "code,demand\n7,1\nD,2\n3.1,3\n")
        self.refused(["lost.csv", "--distances", "pairs.csv", "-k", 1], "1 of the 3 points match",
                     '"7", "3.1"')
        self.write("depots.csv", "name\nNorth\nWest End\nEast\n")
        result = self.weber("solve", self.write("two.csv", "code\nD\nE\n"), "--distances", "pairs.csv", "-k",
                            1, "--sites", "depots.csv", *QUICK)
        self.assertIn("2 of 2 points by id, and 2 of 3 sites by id", result.stdout)
        for name in ("West End", "Old Mill", "Depot"):
            self.assertIn(f'"{name}"', result.stderr)
        self.write("twins.csv", "id,zip\nD,E\nE,D\n")
        self.refused(["twins.csv", "--distances", "pairs.csv", "-k", 1], "--id")
        self.assertEqual(self.cost("twins.csv", "--distances", "pairs.csv", "-k", 1, "--id", "zip"), 4)

    def test_slips_in_a_table_do_not_pass_in_silence(self):
        self.write("t.csv", "from,to,km\nA,Mill,1\nB,mill.,2\nA,Port,5\nB,Port,5\n")
        result = self.weber("solve", "--distances", "t.csv", "-k", 1, *QUICK)
        self.assertIn('"Mill" and "mill." are taken as two places', result.stderr)
        self.write("t.csv", "Mill,shop,Port,remark\n1,A,5,open\n2,B,5,open\n")
        result = self.weber("solve", "--distances", "t.csv", "-k", 1, "--json", *QUICK)
        self.assertEqual((json.loads(result.stdout)["cost"], '"remark"' in result.stderr), (3, True))
        self.write("t.csv", "shop,Mill,Port\nA,1,5\nB,2,5\nTotal,3,10\n")
        self.refused(["--distances", "t.csv", "-k", 1], "looks like a total")
        self.write("t.csv", "shop,Mill,Port\nA,1,5\nB,2,5\ncapacity,2,2\n")
        self.refused(["--distances", "t.csv", "-k", 1], '"capacity" holds no distances')

    def test_numbers_that_are_no_distances(self):
        self.write("t.csv", "name,pallets,Mill,Port,Min\nAsh,2,4,19,4\nBirch,5,6,7,6\nCedar,1,21,3,3\n")
        self.assertEqual(self.cost("t.csv", "--distances", "t.csv", "--weights", "pallets", "-k", 1), 59)
        self.write("t.csv", "0,10115,20095\n80331,40,19\n50667,6,7\n60311,21,3\n")
        self.write("p.csv", "zip,demand\n60311,100\n50667,10\n80331,1\n")
        for words in ([], ["--distances-header", "yes"]):
            self.assertEqual(self.cost("p.csv", "--distances", "t.csv", "-k", 1, *words), 389)

    def test_ids_that_count_the_rows(self):
        self.write("t.csv", "OriginOID,DestinationOID,Total_Time\n1,2,2\n1,1,9\n2,2,3\n2,1,8\n3,1,4\n3,2,7\n")
        self.write("s.csv", "name,opening cost\nX,0\nY,100\n")
        words = [self.write("p.csv", "name,priority,demand\nA,3,3\nB,1,1\nC,2,2\n"), "--sites", "s.csv",
                 "--distances", "t.csv", "-k", 1]
        self.assertIn('"priority" is taken as the ids', self.weber("solve", *words, *QUICK).stderr)
        self.assertEqual(self.cost(*words, "--id", "none"), 43)

    def test_terms_the_proof_and_the_exports(self):
        self.write("depots.csv",
                   "name,code,capacity,opening cost\n=N,North,9,1\nMid,Depot,9,30\nFar,East,7,2\n")
        self.write("plan.toml",
                   'points = "shops.csv"\ndistances = "pairs.csv"\nsites = "depots.csv"\nmax_distance = 8\n')
        answer = self.solve("plan.toml", "--prove", "--certificate", "c.json", "--out", "o.csv", "--plot",
                            "p.html", *QUICK)
        costs = []
        for labels in itertools.product(range(3), repeat=5):
            loads = [sum(i + 1 for i in range(5) if labels[i] == j) for j in range(3)]
            times = [TIMES[i][j] or 99 for i, j in enumerate(labels)]
            if max(times) <= 8 and all(load <= most for load, most in zip(loads, (9, 9, 7))):
                costs.append(
                    sum((i + 1) * time for i, time in enumerate(times)) + sum(
                        (1, 30, 2)[j] for j in set(labels)))
        self.assertEqual(answer["cost"], min(costs))
        self.assertIn("Optimal", self.weber("verify", "c.json").stdout)
        rows = list(csv.DictReader(self.read("o.csv").splitlines()))
        for row in rows:
            self.assertEqual(float(row["distance"]),
                             TIMES[SHOPS.index(row["code"])][DEPOTS.index(row["center_id"])])
        self.assertIn("'=N", [row["center_name"] for row in rows])

        proof = json.loads(self.read("c.json"))
        proof["problem"]["distances"][1] = {"distances": [0] * 5}
        self.assertIn("FAILED", self.weber("verify", self.write("c.json", json.dumps(proof)), code=1).stdout)

    def test_fixed_centers_by_id_by_file_and_by_position(self):
        self.write("at.csv", lines("code,lon,lat", [(shop, n, 50) for n, shop in enumerate(SHOPS)]))
        self.write("depots.csv", lines("name,lon,lat", [(depot, n, 51) for n, depot in enumerate(DEPOTS)]))
        for fixed in ("East", "51,2", self.write("open.csv", "name\nEast\n")):
            answer = self.solve("at.csv", "--distances", "pairs.csv", "--sites", "depots.csv", "-k", 2,
                                "--fixed", fixed, "--out", "o.geojson", *QUICK)
            self.assertEqual((answer["cost"], answer["centers"][0]), (best(TIMES, 2, fixed=[2]), [51, 2]))
            self.assertEqual((answer["fixed_only_cost"], answer.get("unit")), (24, None))
        result = self.weber("solve", "at.csv", "--distances", "pairs.csv", "-k", "2..3", *QUICK)
        self.assertIn("there is no map", result.stderr)

    def test_what_has_no_meaning_is_refused(self):
        for words, cause in [("--method dca", "cannot use --distances"),
                             ("--gauge l1", "--gauge has no effect"),
                             ("--start 1,2", "--start does not combine"),
                             ("--weights demand", "needs a table of points"),
                             ("--directed", "needs --network"),
                             ("--plot p.png", "a picture needs the coordinates"), ("--fixed West", '"West"'),
                             ("--out pairs.csv", "would overwrite"),
                             ("--plot p.html --tiles http://127.0.0.1/{z}/{x}/{y}", "latitude and longitude"),
                             ("--max-distance 1.2", '"Old Mill"')]:
            self.refused(["--distances", "pairs.csv", "-k", 2, *words.split()], cause)
        self.refused(["customers.csv", "-k", 2, "--id", "name"], "needs --distances or --network")
        for text, cause in [("from,to,km\nA,B,1\nA,B,2\n", '"A" to "B" is listed with two distances'),
                            ("from,to,km\nA,B,1\nA,C,-1\n", 'line 3, column "km": "-1" is negative'),
                            ("from,to,km,time\nA,B,1,2\nA,C,1,2\n", "--distance-column"),
                            ("from,to,km\nA,B,1\n,B,2\n", 'line 3, column "from": the value is missing'),
                            ("from,to,km\nA,X,1\nB,Y,1\n", "proven infeasible")]:
            self.refused(["--distances", self.write("bad.csv", text), "-k", 1, *QUICK], cause)

    def test_san_francisco_as_it_is(self):
        files = sorted(
            Path(os.environ.get("WEBER_DATA", "")).resolve().glob("location/san_francisco/SF_*.csv"))
        if len(files) != 3:
            self.skipTest("SKIPPED: a test needs spopt's files in location/san_francisco")
        answer = self.solve(files[0], "--distances", files[1], "--sites", files[2], "-k", 4, "--weights",
                            "POP2000")
        self.assertAlmostEqual(answer["mean_distance"], 2982.1269, 4)
        self.assertLess(answer["gap"], 1e-6)
        words = [files[0], "--distances", files[1], "-k", 4, "--weights", "POP2000", "--objective"]
        cover, radius = self.solve(*words, "coverage", "--max-distance", 5000), self.solve(*words, "minimax")
        self.assertEqual((cover["covered"]["weight"], round(radius["cost"], 4)), (875_247, 7403.0638))
        self.assertLess(max(cover["gap"], radius["gap"]), 1e-6)


class Networks(User):
    def test_random_networks_against_floyd_and_warshall(self):
        generator = random.Random(1)
        for words in ([], ["--directed"], ["--directed", "--direction", "from-center"]):
            edges = [(i, (i + 1) % 8, 30) for i in range(8)]
            edges += [
                (generator.randrange(8), generator.randrange(8), generator.randrange(25)) for _ in range(14)]
            paths = [[0 if i == j else math.inf for j in range(8)] for i in range(8)]
            for a, b, length in edges:
                for i, j in [(a, b), (b, a)] if not words else [(b, a)] if len(words) > 1 else [(a, b)]:
                    paths[i][j] = min(paths[i][j], length)
            for via, i, j in itertools.product(range(8), repeat=3):
                paths[i][j] = min(paths[i][j], paths[i][via] + paths[via][j])
            self.write("edges.csv",
                       lines("u,v,key,length,oneway", [(a, b, 0, length, True) for a, b, length in edges]))
            result = self.weber("solve", "--network", "edges.csv", "-k", 2, "--json", "--certificate",
                                "c.json", *words, *QUICK)
            self.assertEqual(json.loads(result.stdout)["cost"], best(paths, 2))
            self.assertEqual("--directed" in result.stderr, not words)
            self.weber("verify", "c.json")

    def test_points_go_to_their_nodes(self):
        self.write("edges.txt", "1 2 5\n2 3 7\n3 4 1\n8 9 1\n")
        self.write(
            "nodes.csv",
            "osmid,x,y\n1,1.50,42.5\n2,1.51,42.5\n3,1.52,42.5\n4,1.53,42.5\n5,1.6,42.6\n8,1.5,42.4\n9,1.5,42.41\n"
        )
        self.write("p.csv",
                   "id,name,lon,lat,demand\n4,Inn,1.5001,42.5,1\n3,Hut,1.6,42.6,3\n2,Farm,1.51,42.5,1\n")
        words = ["--network", "edges.txt", "--nodes", "nodes.csv", *QUICK]
        result = self.weber("solve", "p.csv", *words, "-k", 1, "--json")
        answer = json.loads(result.stdout)
        self.assertEqual((answer["cost"], answer["centers"], answer["clusters"][0]["id"]),
                         (21, [[42.5, 1.53]], "4"))
        self.assertRegex(result.stderr, r'1 point moved more than 1 km .* up to 12.5 km.*"Hut"')
        self.assertEqual(self.solve("p.csv", *words, "-k", 1, "--id", "id")["cost"], 8)
        self.assertIn('"8", "9"', self.weber("solve", *words, "-k", 2).stderr)

        self.write("q.csv", "name,node\nA,1\nB,9\n")
        self.refused(["q.csv", *words, "-k", 1, "--sites",
                      self.write("s.csv", "node\n3\n")], "proven infeasible", '"B"')
        self.refused([self.write("r.csv", "node\n1\n77\n"), *words, "-k", 1], 'no edge ends at "77"')
        self.refused(["customers.csv", "--network", "edges.txt", "-k", 1, "--id", "none"], "--nodes")

    def test_too_many_pairs_are_refused_before_any_path(self):
        self.write("line.csv", lines("from,to,km", [(i, i + 1, 1) for i in range(23000)]))
        self.refused(["--network", "line.csv", "-k", 2], "more than the limit", "maximum distance")


if __name__ == "__main__":
    unittest.main()
