import json
import math
import os
import pty
import random
import select
import signal
import subprocess
import unittest

from user import WEBER, User

RING = "x,y\n" + "".join(f"{math.cos(math.tau * i / 7)},{math.sin(math.tau * i / 7)}\n" for i in range(7))


class Proof(User):
    def points(self, count, dimension):
        generator = random.Random(count)
        rows = (",".join(f"{generator.random():.6f}" for _ in range(dimension)) for _ in range(count))
        return self.write("points.csv", "\n".join(rows))

    def test_a_small_answer_is_proven_unasked(self):
        summary = self.weber("solve", "customers.csv", "-k", 3).stdout
        self.assertIn("Optimal: proven to within 0.0001%", summary)
        answer = self.solve("customers.csv", "-k", 3)
        self.assertEqual(answer["gap"], 1 - answer["lower_bound"] / answer["cost"])
        self.assertTrue(0 <= answer["gap"] <= 1e-6)
        self.assertEqual(answer["verdict"], "local_optimum")
        plain = self.solve("customers.csv", "-k", 3, "--no-bound")
        self.assertNotIn("lower_bound", plain)
        self.assertEqual(plain["centers"], answer["centers"])

    def test_the_papers_methods_and_many_dimensions_get_a_bound_only_when_asked(self):
        words = ["customers.csv", "--method", "dca", "--start", "0,0", "--start", "1,1", "--start", "200,200"]
        local = self.solve(*words)
        self.assertNotIn("lower_bound", local)
        proven = self.solve(*words, "--prove")
        self.assertEqual(proven["centers"], local["centers"])
        optimum = self.solve("customers.csv", "-k", 3)["cost"]
        self.assertAlmostEqual(proven["lower_bound"] / optimum, 1, places=5)
        self.assertGreater(proven["gap"], 0.01)

        wide = self.points(12, 30)
        self.assertNotIn("lower_bound", self.solve(wide, "-k", 2))
        self.assertTrue(0 < self.solve(wide, "-k", 2, "--bound", "--certificate", "c.json")["gap"] < 0.8)
        self.weber("verify", "c.json")

    def test_a_proof_replaces_a_poor_answer(self):
        words = [self.points(200, 2), "-k", 20, "--effort", 1e-6]
        poor = self.solve(*words, "--no-bound")
        proven = self.solve(*words, "--prove", "--out", "plan.csv")
        self.assertLess(proven["cost"], poor["cost"])
        self.assertLessEqual(proven["gap"], 1e-6)
        distances = [float(line.split(",")[3]) for line in self.read("plan.csv").splitlines()[1:]]
        self.assertAlmostEqual(sum(distances), proven["cost"], places=9)

    def test_each_row_of_a_range_has_its_gap(self):
        text = self.weber("solve", "customers.csv", "-k", "2..4", "--prove", "--out", "k.csv").stdout
        self.assertEqual(text.count("at most 0.0001%"), 3)
        lines = self.read("k.csv").splitlines()
        self.assertTrue(lines[0].endswith(",lower_bound,gap"))
        self.assertTrue(all(float(line.split(",")[-1]) <= 1e-6 for line in lines[1:]))

    def test_centers_outside_their_sets_are_not_called_optimal(self):
        self.write("far.toml", 'points = "customers.csv"\n[[center]]\n'
                               "within = [{ ball = { center = [500, 500], radius = 1 } }]\n")
        words = ["solve", "far.toml", "--method", "dca", "--tau-final", 2, "--bound"]
        self.assertIn("Proof        The centers lie outside", self.weber(*words, "-k", 1).stdout)
        self.assertIn("outside its sets", self.weber(*words, "-k", "1..2").stdout)

    def test_certificates_hold_for_every_kind_of_problem(self):
        self.write("open.toml", 'points = "customers.csv"\nk = 2\n[[center]]\n'
                                "within = [{ box = { min = [-inf, 50], max = [30, inf] } }]\n")
        for words in (["depots.toml"], ["open.toml"], ["cities.csv", "-k", 3, "--geo", "--fixed", "40,-100"],
                      ["customers.csv", "-k", 2, "--gauge", "l1.5"],
                      ["customers.csv", "-k", 2, "--gauge", "{ polytope = [[2, 0], [0, 1], [-1, -1]] }"],
                      ["customers.csv", "-k", 2, "--gauge",
                       "{ ellipsoid = { shape = [[4, 0], [0, 1]], center = [0.5, 0] } }"]):
            with self.subTest(words):
                self.weber("solve", *words, "--prove", "--certificate", "c.json")
                self.assertIn("Optimal: proven", self.weber("verify", "c.json").stdout)

    def test_a_changed_certificate_is_refused(self):
        self.weber("solve", self.write("ring.csv", RING), "-k", 2, "--prove", "--certificate", "c.json")

        def verdict(change, code=1):
            file = json.loads(self.read("c.json"))
            change(file)
            result = self.weber("verify", self.write("changed.json", json.dumps(file, indent=1)), code=code)
            return result.stdout + result.stderr

        self.assertIn("ok", verdict(lambda file: None, code=0))
        self.assertIn("less than", verdict(lambda file: file.update(lower_bound=file["cost"] * 1.001)))
        self.assertIn("the centers cost", verdict(lambda file: file.update(cost=file["lower_bound"])))
        self.assertIn("lacks", verdict(lambda file: file["parts"][0]["solutions"].pop("more")))
        self.assertIn("FAILED", verdict(lambda file: file["problem"].update(weights=[0.9] * 7)))
        self.assertIn("problem.points[0]: item 1",
                      verdict(lambda file: file["problem"].update(points=[[0, "a"]]), code=2))
        self.assertIn("not a cost", verdict(lambda file: file.update(lower_bound=-1, parts=[])))
        self.assertIn("exactly one", verdict(lambda file: file["problem"].update(gauge={}), code=2))
        self.assertIn("newer weber", verdict(lambda file: file.update(version=2), code=2))
        cut = self.write("cut.json", '{"format":')
        self.assertIn("not whole JSON", self.weber("verify", cut, code=2).stderr)

    def test_a_certificate_keeps_its_components(self):
        angles = (math.tau * i / 7 for i in range(63))
        rows = (f"{math.cos(angle)},{math.sin(angle) + 20 * (i // 7)}\n" for i, angle in enumerate(angles))
        self.weber("solve", self.write("rings.csv", "".join(rows)), "-k", 18, "--effort", 0.01, "--prove",
                   "--certificate", "c.json")
        self.assertIn("Optimal: proven", self.weber("verify", "c.json").stdout)
        file = json.loads(self.read("c.json"))
        components = file["parts"][0]["components"]
        self.assertEqual(len(components), 9)
        components.pop()
        self.write("c.json", json.dumps(file))
        self.assertIn("less than", self.weber("verify", "c.json", code=1).stdout)

    def test_ctrl_c_keeps_the_bound_so_far(self):
        terminal, errors = pty.openpty()
        self.addCleanup(os.close, terminal)
        words = [WEBER, "solve", self.points(3000, 3), "-k", "40", "--effort", "0.01", "--prove", "--json"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=errors) as process:
            os.close(errors)
            shown = b""
            while b"%, cost" not in shown and select.select([terminal], [], [], 300)[0]:
                shown += os.read(terminal, 4096)
            process.send_signal(signal.SIGINT)
            answer = json.loads(process.communicate()[0])
        self.assertEqual((process.returncode, answer["proof"]["end"]), (0, "interrupted"))
        self.assertTrue(0 < answer["lower_bound"] < answer["cost"])

    def test_flags_that_cannot_work_are_refused_before_the_solve(self):
        self.refused(["customers.csv", "-k", 3, "--prove", "--no-bound"], "contradict")
        self.refused(["customers.csv", "-k", 3, "--gap", 0], "gap = 0")
        self.refused(["customers.csv", "-k", "2..3", "--certificate", "c.json"], "one k")
        self.refused(["customers.csv", "-k", 3, "--certificate", "./customers.csv"], "would overwrite")
        self.refused(["customers.csv", "-k", 3, "--out", "a.csv", "--certificate", "a.centers.csv"],
                     "would overwrite")


if __name__ == "__main__":
    unittest.main()
