"""Methods that are other programs."""
import json
import shlex
import sys
import unittest

import numpy

from researcher import Researcher, runs_of

STUDY = "points = 'customers.csv'\nk = 3\nstarts = 6\nbound_effort = 0\nsolver.method = ['dca', 'mine']\n"
# Answers with its start, and logs each request. FAULT stands for what it does on the third request of all.
ECHO = """
import json, os, signal, subprocess, sys, time
print("a banner")
print(json.dumps({"protocol": 1}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    reply = {"run": request["run"], "centers": request["start"]}
    with open("log", "a") as log:
        print(json.dumps({"pid": os.getpid(), **request}), file=log)
    if len(open("log").readlines()) == 3:
        FAULT
    print(json.dumps(reply), flush=True)
"""


def method(script):
    return ["--method", f"mine={shlex.quote(sys.executable)} {script}"]


class Programs(Researcher):
    def run_echo(self, fault="pass", *words, study=STUDY, **options):
        self.write("echo.py", ECHO.replace("FAULT", fault))
        self.write("log", "")
        return self.weber("run", self.write("s.toml", study), "--out", ".", "--no-figures",
                          *method("echo.py"), *words, **options)

    def requests(self):
        return [json.loads(line) for line in self.read("log").splitlines()]

    def resumed(self):
        with self.stored("s.h5") as file:
            return int(file["provenance"].attrs["resumed_runs"])

    def test_the_example_is_compared_swept_drawn_and_verified(self):
        self.write("s.toml", STUDY + "[[run]]\n[[run]]\nmethod = 'mine'\nepsilon = [1e-6, 1e-2]\n")
        self.weber("run", "s.toml", "--out", ".", *method("cooper.py"))
        with self.stored("s.h5") as file:
            mine, dca = (runs_of(file["problems/0"], "cost", name) for name in ("mine", "dca"))
            self.assertAlmostEqual(mine.min() / dca.min(), 1, 4)
            self.assertAlmostEqual(file["problems/0/traces/1/cost"][-1], mine[0])
        for name in ["s-ratios-mine.png", "s-sweep-epsilon.png", "s-convergence.png"]:
            self.assertTrue((self.folder / "s-report" / name).exists(), name)
        self.assertIn("24 runs repeated", self.weber("verify", "s.h5", *method("cooper.py")).stdout)

    def test_each_worker_keeps_one_process_that_gets_the_problem_once(self):
        study = STUDY + "[[center]]\nfixed = [1, 2]\n"
        self.run_echo("pass", "--threads", 2, study=study.replace("starts", "gauge = { lp = 3 }\nstarts"))
        requests = self.requests()
        problems = [request["problem"] for request in requests if "problem" in request]
        self.assertEqual(len(problems), len({request["pid"] for request in requests}))
        self.assertLessEqual(len(problems), 2)
        self.assertEqual(problems[0]["gauge"], {"lp": 3})
        self.assertEqual(problems[0]["centers"], [{"fixed": [1, 2]}, {}, {}])
        with self.stored("s.h5") as file:
            problem = file["problems/0"]
            numpy.testing.assert_array_equal(problems[0]["points"], problem["points"])
            numpy.testing.assert_array_equal(runs_of(problem, "centers", "mine"), problem["starts"])

    def test_a_crash_a_hang_or_a_malformed_answer_is_one_failed_run(self):
        for fault, cause in [("sys.exit(3)", "exit code 3"),
                             ("os.kill(os.getpid(), signal.SIGKILL)", "(signal 9|exit code 137)"),
                             ("subprocess.run(['sleep', '1000'])", "no answer within 3 seconds"),
                             ("print('debug')", "expected a JSON object"),
                             ("reply['centers'][0][0] = float('nan')", "NaN"),
                             ("reply['centers'][0].pop()", "all of one length"),
                             ("reply['centers'].pop()", "must be 3 rows"),
                             ("reply['centers'] = list(zip(*reply['centers']))", "a column for each center"),
                             ("reply['run'] = 0", "must repeat"),
                             ("reply['iterations'] = -1", "0 or more"),
                             ("reply['secnods'] = 1", "seconds"),
                             ("reply['error'] = 'é' * 300", "éé")]:
            with self.subTest(fault):
                said = self.run_echo(fault, "--threads", 1, "--method-timeout", 3).stderr
                self.assertRegex(said, f"1 of 12 runs failed, first mine: .*{cause}")
                for pid in {request["pid"] for request in self.requests()}:
                    self.assertFalse(is_running(pid))

    def test_a_changed_script_reruns_its_own_method_alone(self):
        self.run_echo()
        self.assertIn("up to date", self.run_echo().stderr)
        self.run_echo("pass  # changed")
        self.assertEqual(self.resumed(), 6)
        self.run_echo("pass  # changed", "--starts", 8)
        self.assertEqual(self.resumed(), 12)

    def test_the_same_command_tries_failed_runs_again(self):
        self.assertIn("1 of 12 runs failed", self.run_echo("sys.exit(1)", "--threads", 1).stderr)
        self.assertNotIn("runs failed", self.run_echo("sys.exit(1)", "--threads", 1).stderr)
        self.assertEqual(self.resumed(), 11)

    def test_only_the_command_line_starts_a_program(self):
        self.run_echo()
        (self.folder / "log").unlink()
        self.assertIn("runs of mine are not repeated", self.weber("verify", "s.h5").stderr)
        self.assertIn("--method NAME=COMMAND", self.weber("run", "s.toml", code=2).stderr)
        self.assertIn("unknown key", self.run_echo(study=STUDY + "command = 'touch x'", code=2).stderr)
        self.assertEqual(self.requests(), [])

    def test_a_method_keeps_a_name_that_a_baseline_has_too(self):
        self.write("echo.py", ECHO.replace("FAULT", "pass"))
        self.write("s.toml", STUDY.replace("mine", "vns"))
        own = ["--method", f"vns={sys.executable} echo.py"]
        self.weber("run", "s.toml", "--out", ".", "--no-figures", *own)
        with self.stored("s.h5") as file:
            problem = file["problems/0"]
            numpy.testing.assert_array_equal(runs_of(problem, "centers", "vns"), problem["starts"])
        self.assertIn("runs of vns are not repeated", self.weber("verify", "s.h5").stderr)
        self.assertIn("12 runs repeated", self.weber("verify", "s.h5", *own).stdout)
        self.weber("run", "s.toml", "--out", ".", "--no-figures")
        self.assertEqual(self.resumed(), 6)

    def test_under_a_time_budget_a_program_gets_the_time_that_is_left(self):
        self.run_echo("pass", "--threads", 1, "--starts", 1, study="time_budget = 0.05\n" + STUDY)
        requests = self.requests()
        self.assertEqual(requests[0]["time_limit"], 0.05)
        self.assertLess(requests[-1]["time_limit"], 0.05)

    def test_a_program_may_finish_its_log_after_its_input_ends(self):
        ending = "print('x' * 200_000)\ntime.sleep(1)\nopen('done', 'w')\n"
        self.write("slow.py", ECHO.replace("FAULT", "pass") + ending)
        self.weber("run", self.write("s.toml", STUDY), "--out", ".", "--no-figures", *method("slow.py"))
        self.assertTrue((self.folder / "done").exists())

    def test_mistakes_on_the_command_line(self):
        self.write("s.toml", STUDY)
        for words, cause in [(["--method", "mine"], "NAME=COMMAND"),
                             (["--method", "mine=./absent"], "exit code 127"),
                             (["--method", "mine=echo {}"], "protocol"),
                             (["--method", "dca=true"], "taken"),
                             (["--method-timeout", 1], "needs --method"),
                             ([*method("cooper.py"), "--method-timeout", 0], "above 0")]:
            self.assertIn(cause, self.weber("run", "s.toml", *words, code=2).stderr)
        self.assertIn("does not run it", self.run_echo(study=STUDY.replace(", 'mine'", ""), code=2).stderr)


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as stat:
            return stat.read().rpartition(")")[2].split()[0] not in "ZX"
    except (FileNotFoundError, ProcessLookupError):
        return False


if __name__ == "__main__":
    unittest.main()
