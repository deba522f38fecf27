"""What users can state on the command line, checked against closed forms."""
import json
import math
import os
import pty
import random
import resource
import select
import signal
import subprocess
import unittest
from pathlib import Path

from user import WEBER, User

SQUARE = "0 0\n1 0\n0 1\n1 1\n"


class Solve(User):
    def test_common_slips_get_a_hint(self):
        self.refused(["customers.csv", "-k", "2-6"], "2..12")
        self.refused(["customers.csv", "-k", 2, "--fixed", "51,3;9,5"], "51.3,9.5")
        self.refused([self.write("study.toml", 'points = "customers.csv"\nstarts = 5\n')], "weber run")
        swapped = self.weber("solve", "cities.csv", "-k", 2, "--fixed", "40,-74")
        self.assertIn("did you mean -74,40?", swapped.stderr)

    def test_the_square_under_each_gauge(self):
        for gauge, k, cost in [("l2", 2, math.sqrt(2 + math.sqrt(3))), ("l1", 2, 2), ("linf", 2, 1.5),
                               ("l3", 1, 2 * 2 ** (1 / 3)), ("{ lp = 3 }", 1, 2 * 2 ** (1 / 3))]:
            answer = self.solve("-", "-k", k, "--gauge", gauge, input=SQUARE)
            self.assertAlmostEqual(answer["cost"], cost, 6, gauge)
            self.assertEqual(len(answer["centers"]), k)

    def test_the_summary_says_what_was_read(self):
        result = self.weber("solve", "customers.csv", "-k", 3)
        for line in [r"Points +60 ", r"Coordinates +x, y", r"Weights +demand", r"Verdict +local optimum"]:
            self.assertRegex(result.stdout, line)
        self.assertEqual(result.stderr, "")

    def test_more_centers_than_places(self):
        result = self.weber("solve", "-", "-k", 2, "--json", input="1 1\n1 1\n1 1\n")
        self.assertEqual(json.loads(result.stdout)["cost"], 0)
        self.assertIn("center 2 serves no point", result.stderr)
        self.refused(["customers.csv", "-k", 61], "number of points")

    def test_a_weight_pulls_the_center(self):
        self.write("p.csv", "x,y,w\n0,0,1\n3,4,5\n6,0,1\n")
        answer = self.solve("p.csv", "-k", 1, "--weights", "w")
        self.assertAlmostEqual(answer["cost"], 10)
        self.assertAlmostEqual(answer["clusters"][0]["mean_distance"], 10 / 7)
        self.assertAlmostEqual(answer["clusters"][0]["max_distance"], 5)

    def test_geo_crosses_the_date_line_and_is_suggested(self):
        self.write("p.csv", "lon,lat\n179,0\n-179,0\n")
        self.assertAlmostEqual(self.solve("p.csv", "-k", 1, "--geo")["cost"], 6371.0088 * math.radians(2), 5)
        self.assertIn("--geo", self.weber("solve", "p.csv", "-k", 1).stderr)
        self.refused(["p.csv", "-k", 1, "--geo", "--method", "dca"], "search")
        self.refused(["p.csv", "-k", 1, "--geo", "--gauge", "l1"], "--geo")

    def test_fixed_centers_by_flag_and_by_file(self):
        self.write("p.csv", "x,y\n-5,0\n10,0\n10,0\n")
        self.write("old.csv", "name,y,x\nOld,3,-1\n")
        for fixed in ["-1,3", "old.csv"]:
            answer = self.solve("p.csv", "-k", 2, "--fixed", fixed)
            self.assertEqual(answer["centers"][0], [-1, 3])
            self.assertAlmostEqual(answer["cost"], 5)
        self.refused(["p.csv", "-k", 1, "--fixed", "1,1", "--fixed", "2,2"], "at least 2")
        self.refused(["p.csv", "-k", 2, "--fixed", "1,1,1"], "3 coordinates")

    def test_a_local_method_stays_at_its_start(self):
        self.write("p.txt", SQUARE)
        self.write("p.toml", 'points = "p.txt"\nstart = [[0.5, 0], [0.5, 1]]\n[solver]\nmethod = "dca"\n')
        by_flag = self.solve("p.txt", "--method", "dca", "--start", "0.5,0", "--start", "0.5,1")
        self.assertAlmostEqual(by_flag["cost"], 2, 4)
        self.assertEqual(by_flag["stage_iterations"], self.solve("p.toml")["stage_iterations"])
        self.assertLess(len(self.solve("p.toml", "--delta", 0.1)["stage_iterations"]),
                        len(by_flag["stage_iterations"]))
        self.assertLess(self.solve("p.toml", "--method", "search")["cost"], 1.94)

    def test_a_problem_file_finds_its_points_from_anywhere(self):
        (self.folder / "sub").mkdir()
        self.write("sub/p.txt", "0 0\n")
        self.write("sub/p.toml",
                   'points = "p.txt"\n[[center]]\nwithin = [{ball = {center = [3, 4], radius = 1}}]')
        answer = self.solve("sub/p.toml")
        self.assertAlmostEqual(answer["cost"], 4)
        self.assertLess(answer["max_violation"], 1e-9)

    def test_a_range_of_k(self):
        solutions = self.solve("customers.csv", "-k", "2..4", "--out", "k.csv")["solutions"]
        self.assertEqual([solution["k"] for solution in solutions], [2, 3, 4])
        self.assertEqual(solutions[1]["cost"], self.solve("customers.csv", "-k", 3)["cost"])
        self.assertEqual([float(line.split(",")[1]) for line in self.read("k.csv").splitlines()[1:]],
                         [solution["cost"] for solution in solutions])

    def test_no_option_is_ignored(self):
        for words, cause in [("--delta 0.5", "--delta has no effect under the method search"),
                             ("--method dca --merit printed", "--merit has no effect"),
                             ("--method bdca --lambda-skip 5", "--lambda-skip has no effect"),
                             ("--method dca --sigma 5", "without constraint sets"),
                             ("--method dca --effort 2", "--effort has no effect"),
                             ("--effort 2 --time-limit 1", "either"), ("--effort 0", "effort"),
                             ("--sheet a", "--sheet has no effect"), ("--seed 1 --seed 2", "more than once"),
                             ("--gauges l1", 'did you mean "--gauge"'), ("--seed -1", "whole number"),
                             ("--time-limit nan", "finite"), ("--time-limit 0", "time"),
                             ("more", "unexpected"), ("--gauge manhattan", "l1"), ("--out --json", "--out")]:
            self.refused(["customers.csv", "-k", 2, *words.split()], cause)
        for k in ["0", "-1", "2.5", "5..2", "2..", "1..5000", "99999999999"]:
            self.refused(["customers.csv", "-k", k], "-k")
        self.refused(["customers.csv"], "-k")
        self.write("p.toml", 'points = "customers.csv"\nk = 2\n[solver]\ndelta = 0.5\n')
        self.assertIn("p.toml:4: solver.delta has no effect", self.weber("solve", "p.toml").stderr)

    def test_a_memory_cap_ends_in_a_message(self):
        if b"__asan_init" in Path(WEBER).read_bytes():
            self.skipTest("ASan cannot start under a memory cap")
        with open(self.folder / "vast.csv", "w") as file:
            file.truncate(2 ** 30)
        cap = 200 * 2 ** 20
        result = self.weber("solve", "vast.csv", "-k", 2, code=1, timeout=100, env={},
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))
        self.assertIn("out of memory", result.stderr)

    def test_progress_on_a_terminal_and_ctrl_c(self):
        draw = random.Random(1).random
        self.write("p.txt", "".join(f"{draw()} {draw()}\n" for _ in range(2000)))
        terminal, device = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, device)
        command = [WEBER, "solve", "p.txt", "-k", "30", "--time-limit", "120", "--threads", "1", "--json"]
        with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=device) as process:
            shown = b""
            while b"best cost" not in shown and select.select([terminal], [], [], 60)[0]:
                shown += os.read(terminal, 1000)
            process.send_signal(signal.SIGINT)
            answer = json.load(process.stdout)
        self.assertIn(b"best cost", shown)
        self.assertEqual((process.returncode, answer["stop_reason"]), (0, "interrupted"))
        self.assertEqual(len(answer["centers"]), 30)


if __name__ == "__main__":
    unittest.main()
