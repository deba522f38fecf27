"""The example methods in Octave and R, against the one in Python."""
import shutil
import sys
import unittest

import numpy

from researcher import Researcher, runs_of

# One center, one dimension, and as many centers as dimensions are where these languages change a matrix's shape.
STUDY = """
starts = 2
bound_effort = 0
solver.method = ["python", "other"]
problem = [{ points = "customers.csv", k = [1, 2, 3] }, { points = [[0.123456], [1], [3], [9], [11], [12]], k = [1, 2] },
           { points = "customers.csv", k = 2, gauge = "l1" },
           { points = "customers.csv", center = [{}, { fixed = [1, 2] }] }]
"""


class Languages(Researcher):
    def check(self, command):
        if not shutil.which(command.split()[0]):
            self.skipTest("`scripts/install-packages languages` installs it")
        said = self.weber("run", self.write("s.toml", STUDY), "--out", ".", "--no-figures", "--threads", 1,
                          "--method", f"python={sys.executable} cooper.py", "--method", f"other={command}").stderr
        self.assertIn("8 of 28 runs failed", said)
        self.assertNotIn("killed", said)
        with self.stored("s.h5") as file:
            for problem in file["problems"].values():
                numpy.testing.assert_array_equal(*(runs_of(problem, "error", name) for name in ("python", "other")))
                numpy.testing.assert_allclose(*(runs_of(problem, "centers", name) for name in ("python", "other")),
                                              rtol=0, atol=5e-6)

    def test_octave(self):
        self.check("octave-cli --quiet --norc --no-history cooper.m")

    def test_r(self):
        self.check("Rscript cooper.R")


if __name__ == "__main__":
    unittest.main()
