"""A test case that runs experiments, and reads their results with h5py alone."""
import csv
import io
import subprocess
from pathlib import Path

import h5py

from user import User, WEBER

BIN = Path(WEBER).parent


class Researcher(User):
    def program(self, name, *words):
        result = subprocess.run([BIN / name, *map(str, words)], cwd=self.folder, capture_output=True,
                                encoding="utf-8")
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.read(name))))

    def stored(self, name, mode="r"):
        return h5py.File(self.folder / name, mode)


def runs_of(problem, column, method, merit=""):
    """One value for each start, of the compared configuration with this method and merit."""
    table = problem["configurations"]
    chosen = (table["method"][:] == method.encode()) & (table["merit"][:] == merit.encode())
    (index,) = (chosen & (table["compared"][:] == 1)).nonzero()[0]
    return problem["runs"][column][:][problem["runs/configuration"][:] == index]
