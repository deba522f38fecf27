"""The example methods in Octave and R, against the one in Python."""
import shutil
import sys
import unittest

import numpy

from researcher import Researcher, runs_of

# These languages change a matrix's shape for one center, one dimension, or as many centers as dimensions.
STUDY = """
starts = 2
bound_effort = 0
solver.method = ["python", "other"]
problem = [{ points = "customers.csv", k = [1, 2, 3] },
           { points = [[0.123456], [1], [3], [9], [11], [12]], k = [1, 2] },
           { points = "customers.csv", k = 2, gauge = "l1" },
           { points = "customers.csv", center = [{}, { fixed = [1, 2] }] }]
"""


class Languages(Researcher):
    def check(self, command):
        if not shutil.which(command.split()[0]):
            self.skipTest("`scripts/install-packages languages` installs it")
        said = self.weber("run", self.write("s.toml", STUDY), "--out", ".", "--no-figures", "--threads", 1,
                          "--method", f"python={sys.executable} cooper.py",
                          "--method", f"other={command}").stderr
        self.assertIn("8 of 28 runs failed", said)
        self.assertNotIn("killed", said)
        with self.stored("s.h5") as file:
            for problem in file["problems"].values():
                errors, centers = ([runs_of(problem, column, name) for name in ("python", "other")]
                                   for column in ("error", "centers"))
                numpy.testing.assert_array_equal(*errors)
                numpy.testing.assert_allclose(*centers, rtol=0, atol=5e-6)

    def test_octave(self):
        self.check("octave-cli --quiet --norc --no-history cooper.m")

    def test_r(self):
        self.check("Rscript cooper.R")


if __name__ == "__main__":
    unittest.main()
